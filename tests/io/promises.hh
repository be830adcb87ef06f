// What must hold for any bytes at all: the fuzzer and the seeded tests both check it.
#ifndef ERGON_TESTS_IO_PROMISES_HH
#define ERGON_TESTS_IO_PROMISES_HH

#include "io/read.hh"

#include <string>
#include <string_view>

/// The whole instance but its name, on one line, such as "R1=4 | 1: 3 R1*2 > 2 | 2: 1 / 2 R1*1".
std::string describe(const Tool::Instance &instance);

/// The first promise of Instance that this one breaks, or "".
std::string broken_promise(const Tool::Instance &instance);

/// Reading must refuse the bytes with a printable message that names file and line, or give
/// instances that keep their promises and can be checked and drawn. Returns what went wrong, or "".
std::string fault_in_reading(std::string_view bytes, Tool::Format format);

#endif
