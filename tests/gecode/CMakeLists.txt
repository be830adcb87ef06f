ergon_test(gecode_test
  SOURCES differential_test.cpp failing_new.cpp model.cpp posting_test.cpp searching_test.cpp
  LIBRARIES ergon_reference Ergon::gecode Gecode::gecodesearch)
