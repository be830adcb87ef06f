# The `ergon` command. All but its command line is in libraries, which tests and benchmarks share.
add_subdirectory(io)

add_library(ergon_tool_model STATIC
  model/bounds.cpp model/branching.cpp model/claims.cpp model/model.cpp model/overrun.cpp
  model/shaving.cpp model/solve.cpp model/solvers.cpp model/wide_resource.cpp model/windows.cpp)
ergon_target(ergon_tool_model)
target_include_directories(ergon_tool_model PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(ergon_tool_model PUBLIC Ergon::gecode ergon_tool_io)

add_library(ergon_tool_compare STATIC
  compare/comparison.cpp compare/known_bounds.cpp compare/plot.cpp)
ergon_target(ergon_tool_compare)
target_link_libraries(ergon_tool_compare PUBLIC ergon_tool_model ergon_tool_io)

add_executable(ergon_tool
  cli/commands.cpp cli/files.cpp cli/interrupt.cpp cli/main.cpp cli/progress.cpp
  cli/report_json.cpp cli/report_text.cpp)
ergon_target(ergon_tool)
set_target_properties(ergon_tool PROPERTIES OUTPUT_NAME ergon)
target_link_libraries(ergon_tool PRIVATE
  ergon_tool_compare CLI11::CLI11 nlohmann_json::nlohmann_json)
