// The core's search calls, against plain definitions.
#include "search/project.hh"

namespace SearchTests {
namespace {

Project random_project(unsigned seed) {
  Reference::Dice dice(seed);
  Project p;
  const int n = dice.integer(1, 14);
  for (int i = 0; i < n; i++) {
    p.start_min.push_back(dice.one_in(3) ? dice.integer(-5, 9) : -5);
    p.start_max.push_back(p.start_min.back() + dice.integer(10, 50));
    p.duration.push_back(dice.integer(0, 6));
    p.presence.push_back(dice.one_in(8) ? ERGON_ABSENT : ERGON_PRESENT);
    if (const int other = dice.integer(0, n); other < i) {
      p.before.push_back(i);
      p.after.push_back(other);
    }
  }
  for (int r = dice.integer(0, 4); r > 0; r--) {
    p.capacity.push_back(dice.integer(1, 8));
    for (Values &demands = p.demand.emplace_back(); static_cast<int>(demands.size()) < n;)
      demands.push_back(dice.integer(0, p.capacity.back()));
  }
  return p;
}

Values greedy_starts(Project &p, int samples, unsigned seed) {
  const Built built(p, ERGON_GREEDY_SCHEDULE, seed);
  const ergon_tasks tasks = p.tasks();
  Values start(p.size());
  EXPECT_EQ(ergon_greedy_schedule(built.search, &tasks, samples, start.data()), ERGON_CHANGED);
  return start;
}

TEST(SearchCore, GreedySchedulesAreValidAndNoTaskCouldStartEarlier) {
  for (unsigned seed = 0; seed < Reference::cases(300); seed++) {
    Project p = random_project(seed);
    const Values start = greedy_starts(p, 1 + static_cast<int>(seed % 60), seed);
    ASSERT_TRUE(p.obeys_precedences(start) && p.fits_resources(start)) << "seed " << seed;
    for (int i = 0; i < p.size(); i++) {
      ASSERT_GE(start[i], p.start_min[i]);
      for (Values earlier = start; earlier[i]-- > p.start_min[i];)
        ASSERT_FALSE(p.obeys_precedences(earlier) && p.fits_resources(earlier)) << "seed " << seed;
    }
  }
}

TEST(SearchCore, GreedyScheduleIsTheSameOnTheTableAndOnSteps) {
  for (unsigned seed = 0; seed < Reference::cases(200); seed++) {
    Project p = random_project(seed), wide = p, slow = p;
    wide.capacity.insert(wide.capacity.end(), 3, INT32_MAX);
    wide.demand.insert(wide.demand.end(), 3, Values(p.size(), 1));
    ASSERT_EQ(greedy_starts(wide, 40, seed), greedy_starts(p, 40, seed)) << "seed " << seed;
    Values expected = greedy_starts(p, 1, seed);
    for (Values *times : {&slow.start_min, &slow.start_max, &slow.duration, &expected})
      for (std::int32_t &time : *times)
        time *= 1'000'000;
    ASSERT_EQ(greedy_starts(slow, 1, seed), expected) << "seed " << seed;
  }
}

TEST(SearchCore, PartialOrderHoldsInTheScheduleAndRulesOutOverloads) {
  for (unsigned seed = 0; seed < Reference::cases(300); seed++) {
    Project p = random_project(seed);
    p.start_min = p.start_max = greedy_starts(p, 1, seed);
    const Built built(p, ERGON_PARTIAL_ORDER, seed);
    Project order = p;
    order.before = order.after = {};
    const auto note = [](void *context, std::int32_t before, std::int32_t after) {
      static_cast<Project *>(context)->before.push_back(before);
      static_cast<Project *>(context)->after.push_back(after);
    };
    const ergon_tasks tasks = p.tasks();
    ASSERT_EQ(ergon_partial_order(built.search, &tasks, 25, order.presence.data(), note, &order),
              ERGON_CHANGED);
    const auto present = std::count(p.presence.begin(), p.presence.end(), ERGON_PRESENT);
    ASSERT_EQ(std::count(order.presence.begin(), order.presence.end(), 1), present * 3 / 4);
    ASSERT_TRUE(order.obeys_precedences(p.start_min)) << "seed " << seed;
    Reference::Dice dice(seed);
    for (int trial = 0; trial < 10; trial++) {
      Values start(p.size());
      std::generate(start.begin(), start.end(), [&] { return dice.integer(0, 12); });
      while (!order.obeys_precedences(start))
        for (std::size_t k = 0; k < order.before.size(); k++)
          start[order.after[k]] =
              std::max(start[order.after[k]], start[order.before[k]] + p.duration[order.before[k]]);
      ASSERT_TRUE(order.fits_resources(start)) << "seed " << seed;
    }
  }
}

/// Applies each precedence, and each pair with one order left, until nothing moves.
bool plain_fixpoint(Project &p) {
  for (Values low, high; low != p.start_min || high != p.start_max;) {
    low = p.start_min;
    high = p.start_max;
    const auto apply = [&](int a, int b) {
      if (p.present(a) && p.present(b)) {
        p.start_min[b] = std::max(p.start_min[b], p.start_min[a] + p.duration[a]);
        p.start_max[a] = std::min(p.start_max[a], p.start_max[b] - p.duration[a]);
      }
    };
    for (std::size_t k = 0; k < p.before.size(); k++)
      apply(p.before[k], p.after[k]);
    for (int a = 0; a < p.size(); a++)
      for (int b = 0; b < p.size(); b++)
        if (p.exclusive(a, b) && p.duration[a] > 0 && p.duration[b] > 0 &&
            p.start_min[b] + p.duration[b] > p.start_max[a])
          apply(a, b);
    for (int i = 0; i < p.size(); i++)
      if (p.start_min[i] > p.start_max[i])
        return false;
  }
  return true;
}

TEST(SearchCore, OrderedPairsReachThePlainFixpointAlongAPath) {
  int orders = 0, failures = 0;
  for (unsigned seed = 0; seed < Reference::cases(500); seed++) {
    Project p = random_project(seed), plain = p;
    Built built(p, ERGON_ORDER_PAIRS);
    Reference::Dice dice(seed);
    for (int step = 0; step < 40; step++) {
      const bool feasible = plain_fixpoint(plain);
      ASSERT_EQ(built.propagate(p) != ERGON_INFEASIBLE, feasible) << "seed " << seed;
      if (!feasible) {
        failures++;
        break;
      }
      ASSERT_EQ(p.start_min, plain.start_min) << "seed " << seed;
      ASSERT_EQ(p.start_max, plain.start_max) << "seed " << seed;
      const int a = dice.integer(0, p.size() - 1), b = dice.integer(0, p.size() - 1);
      if (p.exclusive(a, b) && ergon_search_order(built.search, built.node.data(), a, b) == 0 &&
          p.duration[a] > 0 && p.duration[b] > 0) {
        ASSERT_EQ(built.order(a, b), ERGON_CHANGED);
        ASSERT_EQ(ergon_search_order(built.search, built.node.data(), b, a), -1);
        plain.before.push_back(a);
        plain.after.push_back(b);
        orders++;
      } else if (dice.one_in(3)) {
        plain.presence[a] = p.presence[a] = ERGON_PRESENT;
        plain.duration[a] = ++p.duration[a];
      } else if (p.start_min[a] < p.start_max[a]) {
        plain.start_max[a] = --p.start_max[a];
      }
    }
  }
  EXPECT_GT(orders, 2 * Reference::cases(500));
  EXPECT_GT(failures, Reference::cases(500) / 5);
}

Project three_on_a_machine() {
  return {Values(3, -INT32_MAX),
          Values(3, INT32_MAX - 1),
          Values(3, 1),
          {},
          {},
          {1},
          {Values(3, 1)},
          {ERGON_PRESENT, ERGON_PRESENT, ERGON_PRESENT}};
}

TEST(SearchCore, CycleOfPairsFailsOnAnyHorizon) {
  Project p = three_on_a_machine();
  Built built(p, ERGON_ORDER_PAIRS);
  for (int i = 0; i < 3; i++)
    ASSERT_EQ(built.order(i, (i + 1) % 3), ERGON_CHANGED);
  EXPECT_EQ(built.order(1, 0), ERGON_INFEASIBLE);
  EXPECT_EQ(built.propagate(p), ERGON_INFEASIBLE);
}

TEST(SearchCore, TaskThatFitsOnNeitherSideTurnsAbsent) {
  Project p = three_on_a_machine();
  p.start_min = {0, 0, 0};
  p.start_max = {0, 0, 1};
  p.presence = {ERGON_PRESENT, ERGON_OPTIONAL, ERGON_OPTIONAL};
  EXPECT_EQ(Built(p, ERGON_ORDER_PAIRS).propagate(p), ERGON_CHANGED);
  EXPECT_EQ(p.presence, (std::vector<std::uint8_t>{ERGON_PRESENT, ERGON_ABSENT, ERGON_OPTIONAL}));
  EXPECT_EQ(p.start_min[2], 0);
}

TEST(SearchCore, FailuresDrawTheNextDecisionToThem) {
  for (const ergon_strategy strategy : {ERGON_ORDER_PAIRS, ERGON_FAILURE_DIRECTED})
    for (int culprit = 0; culprit < 3; culprit++) {
      Project p = three_on_a_machine();
      p.presence.assign(3, ERGON_OPTIONAL);
      const Built built(p, strategy);
      const ergon_tasks tasks = p.tasks();
      ergon_decision decision;
      for (int i = 0; i < 3; i++)
        p.presence[i] = i == culprit ? ERGON_OPTIONAL : ERGON_ABSENT;
      ASSERT_EQ(ergon_search_decide(built.search, built.node.data(), &tasks, &decision),
                ERGON_CHANGED);
      std::vector<std::uint64_t> child = built.node;
      ergon_search_commit(built.search, child.data(), &decision, 0);
      ergon_search_failed(built.search, child.data());
      p.presence.assign(3, ERGON_OPTIONAL);
      ergon_search_decide(built.search, built.node.data(), &tasks, &decision);
      EXPECT_EQ(decision.branch[0].task, culprit) << "strategy " << strategy;
    }
}

TEST(SearchCore, DecisionsSplitTheWidestWindows) {
  for (const ergon_strategy strategy :
       {ERGON_SCHEDULE_OR_POSTPONE, ERGON_SCHEDULE_UNDOMINATED, ERGON_FAILURE_DIRECTED}) {
    Project p = three_on_a_machine();
    const Built built(p, strategy);
    const ergon_tasks tasks = p.tasks();
    ergon_decision decision;
    ASSERT_EQ(ergon_search_decide(built.search, built.node.data(), &tasks, &decision),
              ERGON_CHANGED);
    ASSERT_EQ(decision.count, 2);
    EXPECT_EQ(std::abs(decision.branch[0].value - decision.branch[1].value), 1);
    p.start_max.assign(3, -INT32_MAX);
    EXPECT_EQ(ergon_search_decide(built.search, built.node.data(), &tasks, &decision),
              ERGON_UNCHANGED);
  }
}

TEST(SearchCore, MistakesGetNamedErrors) {
  Project p = three_on_a_machine();
  Built built(p, ERGON_GREEDY_SCHEDULE);
  ergon_structure structure = built.structure;
  ergon_search *search = nullptr;
  std::size_t bytes = 0;
  EXPECT_EQ(ergon_search_size(nullptr, ERGON_ORDER_PAIRS, &bytes), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_search_size(&structure, static_cast<ergon_strategy>(7), &bytes),
            ERGON_ERROR_OPTION);
  EXPECT_EQ(ergon_search_init(&structure, ERGON_GREEDY_SCHEDULE, 0, built.memory.data(),
                              built.bytes - 1, &search),
            ERGON_ERROR_WORKSPACE);
  structure.task_count = 2;
  EXPECT_EQ(ergon_search_size(&structure, ERGON_ORDER_PAIRS, &bytes), ERGON_ERROR_RANGE);
  structure.size = 0;
  EXPECT_EQ(ergon_search_size(&structure, ERGON_ORDER_PAIRS, &bytes), ERGON_ERROR_SIZE);

  ergon_tasks tasks = p.tasks();
  ergon_decision decision;
  Values start(3);
  EXPECT_EQ(ergon_search_decide(built.search, built.node.data(), &tasks, &decision),
            ERGON_ERROR_OPTION);
  EXPECT_EQ(built.propagate(p), ERGON_ERROR_OPTION);
  EXPECT_EQ(built.order(0, 1), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_greedy_schedule(built.search, &tasks, 0, start.data()), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_greedy_schedule(built.search, &tasks, 1, nullptr), ERGON_ERROR_NULL);
  p.duration.assign(3, INT32_MAX);
  EXPECT_EQ(ergon_greedy_schedule(built.search, &tasks, 1, start.data()), ERGON_ERROR_RANGE);
  p.duration.assign(3, -1);
  EXPECT_EQ(ergon_greedy_schedule(built.search, &tasks, 1, start.data()), ERGON_ERROR_RANGE);
  p.duration.assign(3, 1);
  p.demand[0][1] = 2;
  EXPECT_EQ(ergon_greedy_schedule(Built(p, ERGON_GREEDY_SCHEDULE).search, &tasks, 1, start.data()),
            ERGON_INFEASIBLE);
}

TEST(Inspection, TheCallJudgesAModelAndChecksItsArguments) {
  Project p{{0, 0}, {9, 9}, {2, 2}, {}, {}, {1}, {{1, 1}}, {ERGON_PRESENT, ERGON_PRESENT}};
  const ergon_tasks tasks = p.tasks();
  // The model says that task 1 starts at least `lag` after task 0, which the structure does not.
  const auto inspect = [&](ergon_strategy strategy, int lag, ergon_var second) {
    Built built(p, strategy);
    ergon_model *m = ergon_model_new();
    const ergon_var a = ergon_model_variable(m, 0, 9), b = ergon_model_variable(m, 0, 9);
    const ergon_addend difference[] = {{1, a}, {-1, b}};
    const ergon_term start[] = {{a, 0}, {second, 0}};
    ergon_model_linear(m, difference, 2, ERGON_AT_MOST, -lag, {0, 0});
    const ergon_status status =
        ergon_search_inspect(built.search, built.node.data(), &tasks, m, start, nullptr);
    ergon_model_free(m);
    return status;
  };
  EXPECT_EQ(inspect(ERGON_SCHEDULE_UNDOMINATED, -9, 4), ERGON_UNCHANGED);
  EXPECT_EQ(inspect(ERGON_SCHEDULE_UNDOMINATED, -8, 4), ERGON_CHANGED);
  EXPECT_EQ(inspect(ERGON_SCHEDULE_UNDOMINATED, -9, 6), ERGON_ERROR_RANGE);
  EXPECT_EQ(inspect(ERGON_SCHEDULE_OR_POSTPONE, -9, 4), ERGON_ERROR_OPTION);

  Built built(p, ERGON_SCHEDULE_UNDOMINATED);
  ergon_decision decision;
  EXPECT_EQ(ergon_search_inspect(built.search, nullptr, &tasks, nullptr, nullptr, nullptr),
            ERGON_ERROR_NULL);
  EXPECT_EQ(
      ergon_search_inspect(built.search, built.node.data(), &tasks, nullptr, nullptr, nullptr),
      ERGON_CHANGED);
  ASSERT_EQ(ergon_search_decide(built.search, built.node.data(), &tasks, &decision), ERGON_CHANGED);
  EXPECT_EQ(decision.branch[0].kind, ERGON_START_AT_MOST);
  EXPECT_EQ(decision.branch[0].value + 1, decision.branch[1].value);
}

} // namespace
} // namespace SearchTests
