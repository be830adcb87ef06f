// What the core's GoogleTest files share.
#ifndef ERGON_TESTS_CORE_TESTING_HH
#define ERGON_TESTS_CORE_TESTING_HH

#include "claims.hh"

#include <gtest/gtest.h>

namespace Reference {

inline void PrintTo(const Resource &resource, std::ostream *out) {
  *out << describe(resource);
}

inline void PrintTo(const Range &range, std::ostream *out) {
  *out << range.min << ".." << range.max;
}

} // namespace Reference

#endif
