ergon_test(precedence_test SOURCES core_test.cpp gecode_test.cpp order_test.cpp
  LIBRARIES Ergon::gecode ergon_reference)
