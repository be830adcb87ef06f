ergon_test(test_search SOURCES branchers_test.cpp core_test.cpp solve_test.cpp
  LIBRARIES ergon_tool_solve)
