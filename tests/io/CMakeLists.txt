add_library(ergon_io_promises STATIC promises.cpp)
ergon_target(ergon_io_promises)
target_link_libraries(ergon_io_promises PUBLIC ergon_tool_io)

ergon_test(io_test SOURCES read_test.cpp use_test.cpp LIBRARIES ergon_io_promises)
target_compile_definitions(io_test PRIVATE
  ERGON_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(ERGON_FUZZ)
  add_executable(fuzz_readers ../fuzz/readers.cpp)
  ergon_target(fuzz_readers)
  target_include_directories(fuzz_readers PRIVATE ..)
  target_link_libraries(fuzz_readers PRIVATE ergon_io_promises)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
