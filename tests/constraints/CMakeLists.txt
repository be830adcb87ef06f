ergon_test(constraints_test SOURCES core_test.cpp gecode_test.cpp
  LIBRARIES ergon_reference Ergon::gecode Gecode::gecodesearch)
target_include_directories(constraints_test PRIVATE "${PROJECT_SOURCE_DIR}/gecode_binding/src")
