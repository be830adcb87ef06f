ergon_test(transfer_test SOURCES core_test.cpp gecode_test.cpp LIBRARIES Ergon::gecode ergon_reference)
