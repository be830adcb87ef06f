// The incremental parts of the learning solver, each against a plain reference.
#include "inside.h"
#include "reference/generator.hh"

#include <gtest/gtest.h>

namespace {

using Reference::cases;

/// Returns the sum of the walks' counts.
std::int64_t walk_all(std::int64_t (*walk)(std::uint64_t), long count) {
  std::int64_t sum = 0;
  for (long seed = 0; seed < count; seed++) {
    const std::int64_t checked = walk(seed);
    EXPECT_GE(checked, 0) << "seed " << seed;
    sum += checked;
  }
  return sum;
}

TEST(LearningTimeTable, HasTheFixpointOfThePlainRuleAndReasonsThatImplyItsDeductions) {
  EXPECT_GT(walk_all(walk_time_table, cases(200)), 10 * cases(200));
}

TEST(Simplex, FindsTheBestVertexAndProvesIt) {
  EXPECT_GT(walk_all(walk_simplex, cases(40)), 50 * cases(40));
}

} // namespace
