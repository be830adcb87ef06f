// The filters of <ergon/constraints.h> against enumeration and against their rules' definitions.
#include "bounds.hh"

#include <climits>
#include <memory>

namespace Defined {
namespace {

using Reference::cases;

#define FOR_EACH_SEED(count)                                                                       \
  for (long seed = 0; seed < cases(count) && !testing::Test::HasFailure(); seed++)

Filtering setup_filter(const Setups &setups, Bounds bounds) {
  const ergon_tasks tasks = bounds.tasks();
  const auto memory = std::make_shared<Memory>(ergon_setups_size(tasks.count, setups.kinds));
  const auto workspace = std::make_shared<Memory>(ergon_workspace_size(tasks.count));
  const ergon_setups *built = nullptr;
  EXPECT_EQ(ergon_setups_build(&tasks, setups.kind.data(), setups.kinds, setups.time.data(),
                               memory->data(), memory->size(), &built),
            ERGON_UNCHANGED);
  return [memory, workspace, built](ergon_tasks &t) {
    return ergon_disjunctive_setup(&t, built, workspace->data(), workspace->size());
  };
}

Filtering break_filter(const Breaks &breaks, bool pausing) {
  const auto count = static_cast<std::int32_t>(breaks.from.size());
  const auto memory = std::make_shared<Memory>(ergon_breaks_size(count));
  const ergon_breaks *built = nullptr;
  EXPECT_EQ(ergon_breaks_build(count, breaks.from.data(), breaks.to.data(), memory->data(),
                               memory->size(), &built),
            ERGON_UNCHANGED);
  return [memory, built, pausing](ergon_tasks &t) {
    return pausing ? ergon_calendar(&t, t.demand_min, t.demand_max, built)
                   : ergon_avoid_breaks(&t, built);
  };
}

Filtering step_filter(const Steps &steps, std::uint32_t rules) {
  return [steps, rules](ergon_tasks &t) {
    const ergon_steps given{sizeof given, static_cast<std::int32_t>(steps.since.size()),
                            steps.since.data(), steps.capacity.data()};
    std::vector<std::uint8_t> settled(t.count);
    ergon_options options{};
    options.size = sizeof options;
    options.rules = rules;
    options.settled = settled.data();
    Memory workspace(ergon_steps_workspace_size(t.count, given.count));
    return ergon_cumulative_steps(&t, &given, &options, workspace.data(), workspace.size());
  };
}

Filtering level_filter(Reservoir limits) {
  return [limits](ergon_tasks &t) {
    ergon_events events{sizeof events, t.count,      t.start_min, t.start_max,
                        t.demand_min,  t.demand_max, t.presence};
    Memory workspace(ergon_workspace_size(t.count));
    return ergon_reservoir(&events, limits.low, limits.high, workspace.data(), workspace.size());
  };
}

Filtering span_filter() {
  return [](ergon_tasks &t) { return ergon_span(&t); };
}

TEST(CoreSetups, HaveTheSolutionsOfTheDefinition) {
  FOR_EACH_SEED(2500) {
    Dice dice(seed);
    const bool instants = seed % 3 == 0;
    const Bounds bounds =
        random_bounds(dice, {{0, 5}, {-2, instants ? 1 : 12}, {0, instants ? 1 : 3}, {1, 1}});
    const Setups setups(dice, bounds.size(), roll(dice, 1, 5), 5);
    expect_sound(bounds, setups, setup_filter(setups, bounds));
  }
}

TEST(CoreSetups, AreCheckedBetweenFixedTasksWhileOthersAreOpen) {
  Dice dice(0);
  Setups setups(dice, 3, 1, 1);
  setups.time = {2};
  Bounds bounds;
  bounds.add_rigid({0, 0}, 3);
  bounds.add_rigid({4, 4}, 3);
  bounds.add_rigid({20, 30}, 3);
  EXPECT_EQ(run_filter(setup_filter(setups, bounds), bounds), ERGON_INFEASIBLE);
}

TEST(CoreSetups, OrderTasksOfLengthZeroAtOneInstant) {
  FOR_EACH_SEED(1500) {
    Dice dice(seed);
    Runs runs(roll(dice, 3, 6));
    for (auto &run : runs) {
      const int time = roll(dice, 0, 1);
      run = Placed{time, time, 1};
    }
    const Setups setups(dice, static_cast<int>(runs.size()), roll(dice, 2, 5), 2);
    Bounds fixed = fixed_at(runs);
    EXPECT_EQ(run_filter(setup_filter(setups, fixed), fixed) != ERGON_INFEASIBLE, setups(runs))
        << seed;
  }
}

/// The least time for the tasks of `set` in any order, up to the start of `next` if there is one.
int least_length(const Bounds &b, const Setups &setups, unsigned set, int next) {
  std::vector<int> order;
  for (int i = 0; i < b.size(); i++)
    if ((set >> i & 1) != 0)
      order.push_back(i);
  int least = INT_MAX;
  do {
    int length = next >= 0 ? setups.between(order.back(), next) : 0;
    for (std::size_t k = 0; k < order.size(); k++)
      length += b.min[duration][order[k]] + (k > 0 ? setups.between(order[k - 1], order[k]) : 0);
    least = std::min(least, length);
  } while (std::next_permutation(order.begin(), order.end()));
  return least;
}

/// Expects that no set makes overload checking, edge-finding, detectable precedences or not-last
/// deduce more.
void expect_rules_exhausted(const Bounds &b, const Setups &setups) {
  for (unsigned set = 1; set < 1U << b.size(); set++) {
    int est = INT_MAX, lct = INT_MIN;
    for (int j = 0; j < b.size(); j++)
      if ((set >> j & 1) != 0) {
        est = std::min(est, b.min[start][j]);
        lct = std::max(lct, b.max[end][j]);
      }
    EXPECT_LE(est + least_length(b, setups, set, -1), lct) << b.text();
    for (int i = 0; i < b.size(); i++) {
      if ((set >> i & 1) != 0)
        continue;
      bool all_precede = true;
      int in_time = INT_MIN;
      for (int j = 0; j < b.size(); j++)
        if ((set >> j & 1) != 0) {
          all_precede &= b.min[end][i] + setups.between(i, j) > b.max[start][j];
          in_time = std::max(in_time, b.max[start][j] - setups.between(i, j));
        }
      const int with_i =
          std::min(est, b.min[start][i]) + least_length(b, setups, set | 1U << i, -1);
      const int after_set = est + least_length(b, setups, set, i);
      EXPECT_TRUE(!(all_precede || with_i > lct) || b.min[start][i] >= after_set) << b.text();
      EXPECT_TRUE(after_set <= b.max[start][i] || b.max[end][i] <= in_time) << b.text();
    }
  }
}

TEST(CoreSetups, ReachTheFixpointOfTheRules) {
  int pruned = 0;
  FOR_EACH_SEED(2500) {
    Dice dice(seed);
    Bounds bounds;
    for (int count = roll(dice, 2, 5); count > 0; count--) {
      const int est = roll(dice, 0, 14);
      bounds.add_rigid({est, est + roll(dice, 0, 24)}, roll(dice, 3, 6));
    }
    Setups setups(dice, bounds.size(), bounds.size(), 3); // no task is shorter, so no shortcut
    std::iota(setups.kind.begin(), setups.kind.end(), 0);
    const ergon_status status = run_filter(setup_filter(setups, bounds), bounds);
    pruned += status == ERGON_CHANGED ? 1 : 0;
    if (status != ERGON_INFEASIBLE)
      expect_rules_exhausted(bounds, setups);
  }
  EXPECT_GT(pruned, cases(2500) / 4);
}

/// Tasks in their order with no time to spare, in windows around that, at either end of time.
TEST(CoreSetups, KeepAPlantedSequence) {
  FOR_EACH_SEED(600) {
    Dice dice(seed);
    const int count = roll(dice, 6, 60), unit = dice.one_in(3) ? 100000 : 1;
    Setups setups(dice, count, roll(dice, 2, 30), 8 * unit);
    for (int k = 0; k < setups.kinds * setups.kinds && seed % 2 == 0; k++)
      setups.time[k] += k % (setups.kinds + 1) == 0 ? 0 : 3 * unit; // a change of kind always costs
    Bounds bounds;
    Runs planted;
    int time = std::array{0, -INT_MAX + 100 * unit, INT_MAX - 1100 * unit}[dice.index(3)];
    for (int i = 0, slack = roll(dice, 0, 60) * unit; i < count; i++) {
      time += i > 0 ? setups.between(i - 1, i) : 0;
      const int length = roll(dice, 1, 6 * unit);
      bounds.add_rigid({time - roll(dice, 0, slack), time + roll(dice, 0, slack)}, length, 1,
                       dice.one_in(8) ? ERGON_OPTIONAL : ERGON_PRESENT);
      planted.emplace_back(Placed{time, time + length, 1});
      time += length;
    }
    ASSERT_NE(run_filter(setup_filter(setups, bounds), bounds), ERGON_INFEASIBLE) << seed;
    for (int i = 0; i < count; i++)
      EXPECT_TRUE(bounds.allow(i, planted[i])) << seed;
  }
}

/// Two clusters of kinds, so that the cheapest entries alone miss the change between them.
TEST(CoreSetups, CountThemInAnOverloadWithFewKindsOrMany) {
  for (const int kinds : {4, 12, 13, 40})
    for (const int slack : {-1, 0}) {
      Dice dice(0);
      Setups setups(dice, kinds, kinds, 1);
      std::iota(setups.kind.begin(), setups.kind.end(), 0);
      for (int k = 0; k < kinds * kinds; k++)
        setups.time[k] = k / kinds % 2 == k % kinds % 2 ? 1 : 7;
      Bounds bounds;
      while (bounds.size() < kinds)
        bounds.add_rigid({0, 10 * (kinds - 1) + (kinds - 2) + 7 + slack}, 10);
      EXPECT_EQ(run_filter(setup_filter(setups, bounds), bounds) == ERGON_INFEASIBLE, slack < 0)
          << kinds;
    }
}

/// Task 1 would be a shortcut from task 0, but it is absent. The other two must not keep pushing
/// each other a unit at a time.
TEST(CoreSetups, ApplyADirectSetupAtOnce) {
  const int far = 1000000000;
  Dice dice(0);
  Setups setups(dice, 4, 3, 1);
  setups.kind = {0, 1, 2, 2};
  setups.time = {0, 0, far, 0, 0, 0, 0, 0, 0};
  Bounds bounds;
  bounds.add_rigid({0, 0}, 1);
  bounds.add_rigid({0, 9}, 1, 1, ERGON_ABSENT);
  bounds.add_rigid({0, 2 * far}, 1);
  bounds.add_rigid({0, 2 * far}, 1);
  EXPECT_EQ(run_filter(setup_filter(setups, bounds), bounds), ERGON_CHANGED);
  EXPECT_EQ(bounds.min[start][2], far + 1);
}

TEST(CoreCalendar, HasTheSolutionsOfTheDefinition) {
  FOR_EACH_SEED(12000) {
    Dice dice(seed);
    const Breaks breaks(dice, seed % 10 == 0 ? 40 : roll(dice, 0, 6));
    Bounds bounds = random_bounds(dice, {{1, 1}, {-6, 25}, {0, 14}, {0, 8}});
    const bool any_duration = !bounds.sparse && seed % 2 == 0;
    if (any_duration) {
      bounds.min[duration][0] = 0;
      bounds.max[duration][0] = 50;
    }
    const auto holds = [&](const Runs &runs) { return !runs[0] || breaks.are_paused_in(*runs[0]); };
    const Verdict verdict = expect_sound(bounds, holds, break_filter(breaks, true));
    if (any_duration || bounds.min[amount][0] == bounds.max[amount][0])
      expect_supported(verdict, {start, end, amount});
  }
}

TEST(CoreCalendar, AvoidingHasTheBoundsOfTheDefinition) {
  FOR_EACH_SEED(6000) {
    Dice dice(seed);
    const Breaks breaks(dice, roll(dice, 0, 6));
    const auto holds = [&](const Runs &runs) {
      return !runs[0] || breaks.are_avoided_by(*runs[0]);
    };
    const Bounds bounds = random_bounds(dice, {{1, 1}, {-6, 25}, {0, 5}, {1, 1}});
    expect_supported(expect_sound(bounds, holds, break_filter(breaks, false)), {start, end});
  }
}

/// With a step for each unit of time, these would take a billion.
TEST(CoreCalendar, SkipsShiftsWhateverTheUnit) {
  const int far = 1000000000;
  Dice dice(0);
  Breaks breaks(dice, 0);
  breaks.from = {-far - 1, 0};
  breaks.to = {-far, 1};
  Bounds unpaused;
  unpaused.add({-2 * far, far}, {-INT_MAX, INT_MAX}, {0, far + 1}, {far + 1, far + 1});
  EXPECT_EQ(run_filter(break_filter(breaks, true), unpaused), ERGON_CHANGED);
  EXPECT_EQ(unpaused.min[start][0], 1);
  Bounds twice;
  twice.add({-2 * far, far}, {-INT_MAX, INT_MAX}, {far + 4, INT_MAX}, {far + 2, far + 2});
  EXPECT_EQ(run_filter(break_filter(breaks, true), twice), ERGON_CHANGED);
  EXPECT_EQ(twice.text(), "-1000000002..-1000000002 2..2 1000000004..1000000004 "
                          "1000000002..1000000002 presence 1\n");
}

TEST(CoreCalendar, KnowsThatALongTaskPauses) {
  Dice dice(0);
  Breaks nights(dice, 0);
  nights.from = {8, 32, 56};
  nights.to = {24, 48, 72};
  Bounds bounds;
  bounds.add({0, 40}, {0, 99}, {0, 99}, {10, 10});
  run_filter(break_filter(nights, true), bounds);
  EXPECT_EQ(bounds.min[duration][0], 26);
}

/// Only the last start does not pause. There are fewer shifts than are searched, or more.
TEST(CoreCalendar, KeepsTheShortestRunAmongManyShifts) {
  Dice dice(0);
  Breaks breaks(dice, 0);
  for (int count = 1; count < 40; count++) {
    breaks.from.push_back(2 * count - 1);
    breaks.to.push_back(2 * count);
    Bounds bounds;
    bounds.add({0, 2 * count}, {0, 99}, {0, 99}, {2, 2});
    run_filter(break_filter(breaks, true), bounds);
    EXPECT_EQ(bounds.min[duration][0], 2) << count;
  }
}

TEST(CoreSteps, HaveTheSolutionsOfTheDefinition) {
  FOR_EACH_SEED(1500) {
    Dice dice(seed);
    const Steps steps(dice);
    const std::uint32_t rules = seed % 2 == 0 ? ERGON_BASIC : ERGON_CUMULATIVE_ADVANCED;
    expect_sound(random_bounds(dice, {{0, 3}, {-4, 7}, {0, 4}, {0, 3}}), steps,
                 step_filter(steps, rules));
  }
}

TEST(CoreSteps, CountInTheEnergeticRulesAndAtTheEndsOfTime) {
  Dice dice(0);
  Steps steps(dice);
  steps.since = {0, 4};
  steps.capacity = {1, 3};
  Bounds bounds;
  while (bounds.size() < 6)
    bounds.add_rigid({0, 4}, 2);
  EXPECT_EQ(run_filter(step_filter(steps, ERGON_TIME_TABLING), bounds), ERGON_UNCHANGED);
  EXPECT_EQ(run_filter(step_filter(steps, ERGON_ENERGETIC_CHECK), bounds), ERGON_INFEASIBLE);

  steps.since = {0, INT_MAX - 5};
  Bounds wide;
  wide.add_rigid({-INT_MAX, INT_MAX - 2}, 2, 2);
  EXPECT_EQ(run_filter(step_filter(steps, ERGON_BASIC), wide), ERGON_CHANGED);
  EXPECT_EQ(wide.min[start][0], INT_MAX - 5);
}

/// Time-tabling: whether the level can keep each limit at each time, if event i is as given.
bool is_plausible(const Bounds &b, int i, const std::optional<Placed> &given, Reservoir limits) {
  for (int time = -5; time <= 15; time++) {
    const auto change = [&](const std::optional<Placed> &e) {
      return e && e->start <= time ? e->amount : 0;
    };
    int lowest = change(given), highest = lowest;
    for (int j = 0; j < b.size(); j++) {
      std::vector<int> changes;
      for (const auto &event : j == i ? Runs(1) : b.choices(j))
        changes.push_back(change(event));
      lowest += *std::min_element(changes.begin(), changes.end());
      highest += *std::max_element(changes.begin(), changes.end());
    }
    if (lowest > limits.high || highest < limits.low)
      return false;
  }
  return true;
}

TEST(CoreReservoir, HasTheSolutionsOfTheDefinitionAndTheStrengthOfTimeTabling) {
  FOR_EACH_SEED(3000) {
    Dice dice(seed);
    const Reservoir limits{roll(dice, -3, 0), roll(dice, 0, 4)};
    Bounds bounds = random_bounds(dice, {{0, 5}, {-2, 5}, {0, 0}, {-3, 3}});
    bounds.min[end] = bounds.min[start];
    bounds.max[end] = bounds.max[start];
    const Verdict verdict = expect_sound(bounds, limits, level_filter(limits));
    const Bounds &left = verdict.left;
    for (int i = 0; i < left.size() && verdict.feasible; i++) {
      EXPECT_TRUE(left.presence[i] == ERGON_PRESENT || is_plausible(left, i, {}, limits)) << seed;
      if (left.presence[i] == ERGON_ABSENT || left.min[amount][i] < left.max[amount][i])
        continue;
      for (const int time : {left.min[start][i], left.max[start][i]})
        EXPECT_TRUE(is_plausible(left, i, Placed{time, time, left.min[amount][i]}, limits)) << seed;
    }
  }
}

TEST(CoreReservoir, KeepsPlantedEventsWithLargeChanges) {
  FOR_EACH_SEED(300) {
    Dice dice(seed);
    const Reservoir limits{-roll(dice, 0, INT_MAX / 2), roll(dice, 0, INT_MAX / 2)};
    Bounds bounds;
    Runs planted;
    for (int count = roll(dice, 1, 200), level = 0, time = -INT_MAX + 99; count > 0; count--) {
      const int change = roll(dice, limits.low, limits.high) - level;
      level += change;
      time += roll(dice, 0, 1) * roll(dice, 1, seed % 2 == 0 ? 9 : 20000000);
      bounds.add_rigid({time - roll(dice, 0, 9), time + roll(dice, 0, 9)}, 0, change,
                       dice.one_in(30) ? ERGON_OPTIONAL : ERGON_PRESENT);
      planted.emplace_back(Placed{time, time, change});
    }
    ASSERT_NE(run_filter(level_filter(limits), bounds), ERGON_INFEASIBLE) << seed;
    for (int i = 0; i < bounds.size(); i++)
      EXPECT_TRUE(bounds.allow(i, planted[i])) << seed;
  }
}

TEST(CoreReservoir, BoundsTheChanges) {
  Bounds bounds;
  bounds.add({0, 0}, {0, 0}, {0, 0}, {-9, 9});
  bounds.add_rigid({1, 5}, 0, -3);
  run_filter(level_filter({0, 7}), bounds);
  EXPECT_EQ(bounds.min[amount][0], 3);
  EXPECT_EQ(bounds.max[amount][0], 7);
}

TEST(CoreSpan, HasTheSolutionsOfTheDefinition) {
  FOR_EACH_SEED(6000) {
    Dice dice(seed);
    const Bounds bounds = random_bounds(dice, {{1, 4}, {0, 4}, {0, 4}, {1, 1}});
    const Verdict verdict = expect_sound(bounds, first_spans_the_rest, span_filter());
    if (bounds.size() <= 2)
      expect_supported(verdict, {start, end, duration});
  }
}

TEST(CoreSpan, DoesNotCreepAfterAShortPart) {
  const int far = 1000000000;
  Bounds bounds;
  bounds.add_rigid({0, far}, far);
  bounds.add_rigid({0, far}, far - 1);
  bounds.add_rigid({far + 1, far + 1}, 1);
  EXPECT_EQ(run_filter(span_filter(), bounds), ERGON_CHANGED);
  EXPECT_EQ(bounds.min[start][1], 2);
  EXPECT_EQ(bounds.max[start][1], 2);
}

TEST(CoreLag, HasTheSolutionsOfTheDefinition) {
  FOR_EACH_SEED(6000) {
    Dice dice(seed);
    const Lag lag(dice);
    const Bounds bounds = random_bounds(dice, {{1, 2}, {0, 6}, {0, 4}, {1, 1}});
    const Verdict verdict = expect_sound(bounds, lag, [&](ergon_tasks &t) {
      return (lag.exact ? ergon_time_at
                        : ergon_time_before)(&t, lag.from_end ? ERGON_END : ERGON_START,
                                             lag.to_end ? ERGON_END : ERGON_START, lag.lag);
    });
    if (bounds.presence.front() == ERGON_PRESENT && bounds.presence.back() == ERGON_PRESENT)
      expect_supported(verdict, {start, end, duration});
  }
}

TEST(CoreErrors, NameTheirCause) {
  Bounds bounds;
  bounds.add_rigid({0, 5}, 1);
  ergon_tasks tasks = bounds.tasks();
  Memory memory(1 << 20);
  const std::array<std::int32_t, 2> rising{0, 3}, falling{3, 0}, late{4, 5}, negative{-1, -1};

  const ergon_setups *setups = nullptr;
  const auto build_setups = [&](const std::int32_t *kind, const std::int32_t *time, size_t size) {
    return ergon_setups_build(&tasks, kind, 1, time, memory.data(), size, &setups);
  };
  EXPECT_EQ(build_setups(falling.data(), rising.data(), memory.size()), ERGON_ERROR_RANGE);
  EXPECT_EQ(build_setups(rising.data(), negative.data(), memory.size()), ERGON_ERROR_RANGE);
  EXPECT_EQ(build_setups(rising.data(), nullptr, memory.size()), ERGON_ERROR_NULL);
  EXPECT_EQ(build_setups(rising.data(), rising.data(), 9), ERGON_ERROR_WORKSPACE);
  EXPECT_EQ(ergon_disjunctive_setup(&tasks, setups, memory.data(), 9), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_setups_size(1, ERGON_KINDS_MAX + 1), 0U);

  const ergon_breaks *breaks = nullptr;
  const auto build_breaks = [&](const std::int32_t *from, const std::int32_t *to) {
    return ergon_breaks_build(2, from, to, memory.data(), memory.size(), &breaks);
  };
  EXPECT_EQ(build_breaks(rising.data(), late.data()), ERGON_ERROR_ORDER);
  EXPECT_EQ(build_breaks(rising.data(), falling.data()), ERGON_ERROR_ORDER);
  EXPECT_EQ(build_breaks(rising.data(), rising.data()), ERGON_UNCHANGED);
  std::int32_t work = -1;
  EXPECT_EQ(ergon_calendar(&tasks, &work, nullptr, breaks), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_calendar(&tasks, nullptr, nullptr, breaks), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_avoid_breaks(nullptr, breaks), ERGON_ERROR_NULL);

  Dice dice(0);
  Steps steps(dice);
  steps.since = {1, 1};
  steps.capacity = {1, 1};
  EXPECT_EQ(step_filter(steps, ERGON_BASIC)(tasks), ERGON_ERROR_ORDER);
  steps.capacity = {-1, 1};
  EXPECT_EQ(step_filter(steps, ERGON_BASIC)(tasks), ERGON_ERROR_RANGE);
  EXPECT_EQ(level_filter({1, 0})(tasks), ERGON_ERROR_ORDER);
  EXPECT_EQ(level_filter({1, 2})(tasks), ERGON_INFEASIBLE); // the level starts at 0

  bounds.min[duration][0] = -1;
  EXPECT_EQ(ergon_span(&tasks), ERGON_ERROR_RANGE);
  tasks.count = 0;
  EXPECT_EQ(ergon_time_at(&tasks, ERGON_START, ERGON_END, 0), ERGON_ERROR_RANGE);
  tasks.size = 1;
  EXPECT_EQ(ergon_span(&tasks), ERGON_ERROR_SIZE);
  EXPECT_STREQ(ergon_status_name(ERGON_ERROR_ORDER), "not in ascending order");
}

} // namespace
} // namespace Defined
