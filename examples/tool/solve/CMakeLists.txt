# `solve`: the library's searches, taking turns on an instance.
add_library(ergon_tool_solve STATIC
  board.cpp implied.cpp reformulation.cpp sampling.cpp solve.cpp tabu.cpp tree_search.cpp turns.cpp)
ergon_target(ergon_tool_solve)
target_link_libraries(ergon_tool_solve PUBLIC ergon_tool_model ergon_tool_io)
