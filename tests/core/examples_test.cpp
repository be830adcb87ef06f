// Small resources with known answers: those on which the papers are wrong as printed, and those
// that have broken other solvers.
#include "testing.hh"

namespace Reference {
namespace {

constexpr auto optional = Presence::optional;
constexpr std::uint32_t complete[] = {ERGON_ENERGETIC_DETECTION, ERGON_ENERGETIC_EDGE_FINDING,
                                      ERGON_ENERGETIC_REASONING};

/// The earliest start of a task, numbered from 1 as in the papers, or -1 if the resource fails.
Value est(std::size_t number, const Resource &resource, std::uint32_t rules,
          std::uint32_t flags = 0) {
  const Resource after = filtered(resource, rules, flags);
  return after.failed ? -1 : after.tasks[number - 1].start.min;
}

/// Every rule of the resource keeps every solution, in both directions of time.
void expect_sound(const Resource &resource) {
  for (const Claim &claim : claims())
    if (claim.unary == resource.unary) {
      EXPECT_EQ(fault(check_solutions, claim, resource), "");
      EXPECT_EQ(fault(check_solutions, claim, mirrored(resource)), "");
    }
}

TEST(Tesch, NeedsTheSymmetricIntervals) {
  for (const std::uint32_t rule : complete)
    EXPECT_EQ(est(1, cumulative(3, {task(0, 8, 4, 2), task(0, 5, 2, 3)}), rule), 2);
}

TEST(Tesch, UnsoundFormsAreNotFollowed) {
  expect_sound(cumulative(1, {task(0, 5, 4), task(0, 3, 1)}));        // rule (8)
  expect_sound(cumulative(1, {task(0, 3, 2), task(0, 4, 2)}));        // omega-tilde outside T_B
  expect_sound(cumulative(4, {task(0, 12, 6, 3), task(0, 7, 3, 4)})); // Algorithm 3, line 7
  expect_sound(cumulative(5, {task(0, 1, 1, 3), task(0, 3, 3, 1), task(1, 3, 1, 4), // rule (21)
                              task(0, 2, 1, 2)}));
}

TEST(Tesch, AWeakerPassStillReachesTheFixpoint) {
  const Resource resource = cumulative(2, {task(0, 3, 3, 1), task(0, 4, 2, 2)});
  for (const std::uint32_t rule : complete)
    EXPECT_TRUE(filtered(resource, rule).failed); // est 3 leaves the second task no room
}

TEST(Tesch, TheUpdatePhaseCountsTheLastBlock) {
  const Resource resource = cumulative(2, {task(0, 3, 3, 1), task(0, 5, 2, 2)});
  EXPECT_EQ(est(2, resource, ERGON_ENERGETIC_EDGE_FINDING, ERGON_ONE_PASS), 3);
}

TEST(Tesch, TheRelaxationSubsumesEdgeFinding) {
  const Resource resource = cumulative(2, {task(1, 2, 1, 2), task(0, 5, 3, 1)});
  EXPECT_EQ(est(2, resource, ERGON_ENERGETIC_RELAXED, ERGON_ONE_PASS), 2);
}

TEST(Tesch, Example1NeedsDetectablePrecedences) {
  const Value p = 10;
  const Resource resource = cumulative(
      2, {task(0, 3 * p - 1, p), task(0, 2 * p, p), task(0, 2 * p, p), task(0, 100 * p, 2 * p)});
  for (const std::uint32_t rule : complete) {
    EXPECT_EQ(est(4, resource, rule), 1);
    EXPECT_EQ(est(4, resource, rule | ERGON_ENERGETIC_PRECEDENCES), p);
    EXPECT_EQ(filtered(mirrored(resource), rule | ERGON_ENERGETIC_PRECEDENCES).tasks[3].end.max,
              -p);
  }
  EXPECT_EQ(est(4, resource, ERGON_ENERGETIC_REASONING, null_arrays), 1);
  EXPECT_EQ(est(4, resource, ERGON_CUMULATIVE_ADVANCED, null_arrays), p);
  EXPECT_EQ(filtered(mirrored(resource), ERGON_CUMULATIVE_ADVANCED, null_arrays).tasks[3].end.max,
            -p);
  EXPECT_EQ(est(4, resource, ERGON_ENERGETIC_RELAXED | ERGON_ENERGETIC_PRECEDENCES), p);
}

TEST(Tesch, Example2NeedsEnergy) {
  const Resource resource = cumulative(1, {task(0, 20, 10), task(0, 20, 10), task(0, 1000, 1)});
  for (const std::uint32_t rule : complete)
    EXPECT_EQ(est(3, resource, rule | ERGON_ENERGETIC_PRECEDENCES, ERGON_ONE_PASS), 20);
}

TEST(DerrienPetit, FindsTheOverloadsThatThePrintedCheckerMisses) {
  for (const Resource &resource : {
           cumulative(3, {task(0, 4, 2, 3), task(1, 4, 3, 2)}),                   // row E
           cumulative(2, {task(0, 3, 2, 1), task(0, 4, 2, 2), task(2, 3, 1, 2)}), // row G
           cumulative(3, {task(0, 3, 3, 2), task(0, 4, 2, 3)}),                   // row H
           cumulative(2, {task(0, 1, 1, 1), task(0, 1, 1, 2)}),                   // heights
           cumulative(1, {task(0, 2, 2, 1), task(0, 2, 1, 1)}),                   // start events
       })
    for (const Resource &direction : {resource, mirrored(resource)})
      EXPECT_TRUE(filtered(direction, ERGON_ENERGETIC_CHECK, ERGON_ONE_PASS).failed)
          << describe(direction);
}

/// A task within [0, lct) that may be as long as that.
Task elastic(Value lct) {
  return {{0, lct - 1}, {1, lct}, {1, lct}, {1, 1}};
}

TEST(MaxEnergy, LeavesEachTaskTheEnergyThatFits) {
  const Resource twins = filtered(cumulative(1, {elastic(3), elastic(3)}), ERGON_MAX_ENERGY);
  EXPECT_EQ(twins.tasks[0].duration, (Range{1, 2}));
  EXPECT_EQ(twins.tasks[1].duration, (Range{1, 2}));
  const Resource nested = filtered(cumulative(1, {task(0, 1, 1), elastic(2)}), ERGON_MAX_ENERGY);
  ASSERT_FALSE(nested.failed);
  EXPECT_EQ(nested.tasks[1].duration, (Range{1, 1}));
}

TEST(MaxEnergy, DividesByNoZero) {
  Resource resource = cumulative(2, {task(0, 2, 2, 2), {{0, 2}, {0, 2}, {0, 2}, {0, 2}}});
  resource.zero_duration_free = true;
  EXPECT_EQ(filtered(resource, ERGON_MAX_ENERGY), resource);
}

TEST(MaxEnergy, ExcludesAnOptionalTaskWithoutAWindow) {
  const Resource after =
      filtered(cumulative(1, {task(0, 3, 1), task(2, 1, 1, 1, optional)}), ERGON_MAX_ENERGY);
  EXPECT_EQ(after, cumulative(1, {task(0, 3, 1), task(0, 0, 0, 0, Presence::absent)}));
}

TEST(VilimBartakCepek, UnsoundFormsAreNotFollowed) {
  expect_sound(unary({task(0, 2, 1), task(0, 3, 1), task(0, 3, 1)})); // the gray recursion
  expect_sound(unary({task(0, 1, 1), task(0, 1, 1, 1, optional)}));   // gray where plain is meant
}

TEST(VilimBartakCepek, EdgeFindingChecksTheWholeSet) {
  EXPECT_TRUE(filtered(unary({task(0, 1, 1), task(0, 1, 1)}), ERGON_EDGE_FINDING).failed);
}

TEST(VilimBartakCepek, OverloadLooksAgainAfterAnOptionalTask) {
  const Resource after =
      filtered(unary({task(0, 1, 1), task(0, 2, 2, 1, optional)}), ERGON_OVERLOAD);
  EXPECT_EQ(after, unary({task(0, 1, 1), task(0, 0, 0, 0, Presence::absent)}));
}

TEST(VilimBartakCepek, EdgeFindingTightensAndExcludesOptionalTasks) {
  const Resource resource =
      unary({task(0, 4, 2), task(0, 4, 2), task(0, 9, 2, 1, optional), task(0, 5, 2, 1, optional)});
  const Resource after = filtered(resource, ERGON_EDGE_FINDING);
  EXPECT_EQ(after, unary({task(0, 4, 2), task(0, 4, 2), task(4, 9, 2, 1, optional),
                          task(0, 0, 0, 0, Presence::absent)}));
}

TEST(Hebrard, ShorthandIsNotReadAsBoundRules) {
  expect_sound(cumulative(3, {task(0, 3, 3, 2), task(1, 2, 1, 1)}));
  expect_sound(cumulative(1, {task(0, 2, 1), task(1, 3, 1), task(0, 3, 1)}));
}

TEST(TimeTabling, ReachesItsFixpoint) {
  EXPECT_EQ(est(2, cumulative(4, {task(2, 5, 3, 3), task(0, 20, 3, 2)}), ERGON_TIME_TABLING), 5);
}

TEST(EnergeticReasoning, CountsTheCompulsoryPartOfAVariableDuration) {
  // The first task starts by 1 and ends at 5 or later, though it may be as short as 4.
  const Resource resource = cumulative(1, {{{0, 1}, {5, 9}, {4, 9}, {1, 1}}, task(1, 20, 1)});
  for (const std::uint32_t rule : complete)
    EXPECT_EQ(est(2, resource, rule), 5);
}

/// Counts solutions as a solver would: filter, then split a range.
// NOLINTNEXTLINE(misc-no-recursion)
int solutions(const Resource &resource, const Claim &claim) {
  const Resource node = filtered(resource, claim.rules | ERGON_TIME_TABLING, claim.flags);
  if (node.failed)
    return 0;
  for (std::size_t k = 0; k <= 4 * node.tasks.size(); k++) {
    const auto range = [&](Resource &r) -> Range & {
      return k == 0 ? r.capacity : r.tasks[(k - 1) / 4].*task_ranges[(k - 1) % 4];
    };
    Resource left = node;
    Resource right = node;
    if (range(left).fixed())
      continue;
    range(left).max = range(right).min++;
    return solutions(left, claim) + solutions(right, claim);
  }
  return 1;
}

void expect_solutions(const Resource &resource, int count) {
  for (const Claim &claim : claims())
    if (claim.unary == resource.unary) {
      EXPECT_EQ(solutions(resource, claim), count) << claim.name << " on " << describe(resource);
    }
}

Resource loose(Resource resource) {
  resource.zero_duration_free = true;
  return resource;
}

TEST(EdgeCases, DurationsThatMayBeZero) {
  const Task maybe = task({0, 0}, {0, 1}, {1, 1});
  expect_solutions(loose(cumulative(2, {task(0, 500, 500), maybe, maybe})), 3);
}

TEST(EdgeCases, DemandOverCapacity) {
  const Resource resource = cumulative(3, {task({0, 0}, {0, 1}, {7, 7})});
  EXPECT_EQ(filtered(loose(resource), ERGON_BASIC).tasks[0].duration, (Range{0, 0}));
  expect_solutions(loose(resource), 1);
  expect_solutions(resource, 0);
  expect_solutions(cumulative(3, {task(3, 4, 1, 4), task(6, 7, 1, 4)}), 0);
}

TEST(EdgeCases, StrictAgainstLoose) {
  const std::vector<Task> tasks{task(0, 2, 2), task(1, 1, 0)};
  for (const Resource &resource : {unary(tasks), cumulative(1, tasks)}) {
    expect_solutions(resource, 0);
    expect_solutions(loose(resource), 1);
  }
}

TEST(EdgeCases, StrictTasksOfLengthZero) {
  const std::vector<Task> tasks{task(0, 8, 2), task(2, 2, 0), task(5, 5, 0)};
  expect_solutions(unary(tasks), 5);
  expect_solutions(cumulative(1, tasks), 5);
  expect_solutions(cumulative(1, {task(2, 2, 0), task(2, 2, 0)}), 1);
}

TEST(EdgeCases, NoTaskAndOneTask) {
  expect_solutions(unary({}), 1);
  expect_solutions(cumulative(0, {}), 1);
  expect_solutions(cumulative(10, {task(0, 10, 5, 2)}), 6);
}

TEST(EdgeCases, NegativeTimes) {
  expect_solutions(unary({task(-3, 2, 2), task(-3, 2, 2)}), 6);
}

TEST(EdgeCases, VariableCapacity) {
  expect_solutions({{0, 2}, {task(0, 2, 1), task(0, 2, 1)}}, 6);
}

TEST(EdgeCases, CapacityBlockedForAWhile) {
  expect_solutions(cumulative(4, {task(2, 5, 3, 2), task(0, 5, 2, 2), task(0, 5, 2, 2)}), 9);
}

TEST(EdgeCases, ALongHorizonNeitherOverflowsNorTakesLong) {
  const Resource two = cumulative(3, {task(0, 5, 5, 2), task(0, 2'000'000'005, 5, 2)});
  const Resource three = cumulative(2, {task(0, 2, 2), task(0, 2, 2), task(0, 1'000'000'002, 2)});
  for (const Claim &claim : claims())
    if (!claim.unary) {
      EXPECT_EQ(est(2, two, claim.rules | ERGON_TIME_TABLING, claim.flags), 5) << claim.name;
      EXPECT_EQ(est(3, three, claim.rules | ERGON_TIME_TABLING, claim.flags), 2) << claim.name;
    }
}

TEST(EdgeCases, AFixedTaskAfterAllOthersStillExcludesAnOptionalOne) {
  const Resource resource = unary({task(0, 6, 3), task(9, 12, 3), task(3, 9, 3), task(0, 9, 3),
                                   task(3, 6, 3, 1, Presence::optional)});
  for (const Claim &claim : claims())
    if (claim.unary) {
      EXPECT_EQ(check_stages(claim, resource), "") << claim.name;
    }
}

TEST(EdgeCases, TenThousandUnitTasks) {
  const auto within_horizon = [](Value makespan) {
    return cumulative(100, std::vector<Task>(10'000, task(0, makespan, 1)));
  };
  EXPECT_TRUE(filtered(within_horizon(99), ERGON_BASIC).failed);
  EXPECT_TRUE(filtered(within_horizon(100), ERGON_CUMULATIVE_ADVANCED) == within_horizon(100));
}

TEST(Margins, NotLastUsesTheTasksThatStartEarlierWhenTheyEndOneUnitLate) {
  const Resource after =
      filtered(unary({task(0, 6, 4), task(0, 4, 1)}), ERGON_NOT_FIRST_NOT_LAST, ERGON_ONE_PASS);
  EXPECT_EQ(after.tasks[1].end.max, 2);
}

TEST(Margins, NotLastExcludesATaskBeforeACompulsoryPartOfOneUnit) {
  // Five unit tasks would have to end by 4, where the long task starts at the latest.
  Resource resource = unary(std::vector<Task>(5, task(0, 4, 1)));
  resource.tasks[0].presence = optional;
  resource.tasks.push_back(task(3, 6, 2));
  for (const Resource &direction : {resource, mirrored(resource)})
    EXPECT_TRUE(filtered(direction, ERGON_NOT_FIRST_NOT_LAST, ERGON_ONE_PASS).tasks[0].absent());
}

TEST(Margins, ATaskThatStretchesIsTestedInsideAnIntervalWhicheverWayATieFalls) {
  // From 0 the first task would last until 3, which leaves the second no room in [0, 4).
  Resource resource = cumulative(1, {task({0, 3}, {1, 3}, {1, 1}), task(0, 4, 3)});
  resource.tasks[0].end = {3, 4};
  EXPECT_EQ(est(1, resource, ERGON_TIME_TABLE_EXTENDED_EDGE_FINDING, ERGON_ONE_PASS), 2);
  std::swap(resource.tasks[0], resource.tasks[1]);
  EXPECT_EQ(est(2, resource, ERGON_TIME_TABLE_EXTENDED_EDGE_FINDING, ERGON_ONE_PASS), 2);
}

} // namespace
} // namespace Reference
