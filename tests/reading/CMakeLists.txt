ergon_test(reading_test SOURCES readers_test.cpp LIBRARIES ergon_reference Ergon::gecode_static)
