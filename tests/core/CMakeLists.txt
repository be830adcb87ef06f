add_library(ergon_claims STATIC call.cpp claims.cpp)
ergon_target(ergon_claims)
target_link_libraries(ergon_claims PUBLIC ergon_reference Ergon::core_static)

ergon_test(core_test
  SOURCES examples_test.cpp interface_test.cpp lanes_test.cpp paths_test.cpp relaxations_test.cpp rules_test.cpp
  LIBRARIES ergon_claims)

if(ERGON_FUZZ)
  add_executable(fuzz_core ../fuzz/core.cpp)
  ergon_target(fuzz_core)
  target_link_libraries(fuzz_core PRIVATE ergon_claims)
  target_link_options(fuzz_core PRIVATE -fsanitize=fuzzer)
endif()
