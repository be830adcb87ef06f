ergon_test(precedence_test SOURCES core_test.cpp gecode_test.cpp LIBRARIES Ergon::gecode)

if(ERGON_WITH_TOOL)
  add_executable(precedence_benchmark precedence_benchmark.cpp)
  ergon_target(precedence_benchmark)
  target_link_libraries(precedence_benchmark PRIVATE ergon_tool_model ergon_tool_io)
endif()
