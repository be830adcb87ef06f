ergon_test(gecode_test
  SOURCES contracts_test.cpp differential_test.cpp failing_new.cpp limits_test.cpp model.cpp
          posting_test.cpp searching_test.cpp
  LIBRARIES ergon_reference Ergon::gecode Gecode::gecodesearch)
target_include_directories(gecode_test PRIVATE "${PROJECT_SOURCE_DIR}/gecode_binding/src")
# GCC misjudges a replaced operator delete once it can inline it.
set_source_files_properties(failing_new.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
