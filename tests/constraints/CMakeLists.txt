ergon_test(constraints_test SOURCES core_test.cpp gecode_test.cpp model_test.cpp
  LIBRARIES ergon_reference Ergon::gecode Gecode::gecodesearch)
target_include_directories(constraints_test PRIVATE "${PROJECT_SOURCE_DIR}/gecode_binding/src")

# The solver's internal headers are C only.
add_executable(explanations_test explanations_test.c)
ergon_target(explanations_test)
target_link_libraries(explanations_test PRIVATE Ergon::core_static)
if(ERGON_SANITIZE)
  target_compile_definitions(explanations_test PRIVATE ERGON_FEW_CASES)
endif()
add_test(NAME explanations_test COMMAND explanations_test)
