# The benchmark of the data-transfer rules uses the same missions and model.
add_library(ergon_missions STATIC generate.cpp memories.cpp picture.cpp)
ergon_target(ergon_missions)
target_include_directories(ergon_missions PUBLIC ..)
target_link_libraries(ergon_missions PUBLIC Ergon::gecode PRIVATE ergon_tool_io)

add_executable(example_mission main.cpp)
ergon_target(example_mission)
target_link_libraries(example_mission PRIVATE ergon_missions CLI11::CLI11)
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  add_test(NAME example_mission COMMAND example_mission --tasks 20 --time-limit 60 --svg mission.svg)
  set_tests_properties(example_mission PROPERTIES
    PASS_REGULAR_EXPRESSION "which is optimal" FAIL_REGULAR_EXPRESSION "Cannot write")
endif()
