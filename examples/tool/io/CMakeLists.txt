# Files in and out: the readers, the checker and the pictures. Nothing here needs Gecode.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ergon_tool_io STATIC ${sources})
ergon_target(ergon_tool_io)
target_include_directories(ergon_tool_io PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}/..")
