ergon_test(search_test SOURCES branchers_test.cpp core_test.cpp inspection_test.cpp pruning_test.cpp solve_test.cpp
  LIBRARIES ergon_reference ergon_tool_model)
