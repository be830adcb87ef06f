file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)

add_library(ergon_gecode STATIC ${sources})
add_library(Ergon::gecode ALIAS ergon_gecode)
ergon_target(ergon_gecode)
set_target_properties(ergon_gecode PROPERTIES
  OUTPUT_NAME ergon-gecode POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(ergon_gecode PUBLIC cxx_std_17)
target_include_directories(ergon_gecode PUBLIC include PRIVATE src)
target_link_libraries(ergon_gecode PUBLIC Ergon::core
  Gecode::gecodeminimodel Gecode::gecodesearch Gecode::gecodeint Gecode::gecodekernel
  Gecode::gecodesupport)
