find_package(nlohmann_json REQUIRED)

ergon_test(tool_test SOURCES bounds_test.cpp command_test.cpp
  LIBRARIES ergon_reference ergon_tool_compare nlohmann_json::nlohmann_json)
add_dependencies(tool_test ergon_tool)
target_compile_definitions(tool_test PRIVATE
  ERGON_COMMAND="$<TARGET_FILE:ergon_tool>" ERGON_SAMPLES="${PROJECT_SOURCE_DIR}/examples/samples")
