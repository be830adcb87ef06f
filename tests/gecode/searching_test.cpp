// Propagators under Gecode's engines: clones, recomputation, threads, restarts, lack of memory.
#include "board.hh"
#include "failing_new.hh"

#include <gtest/gtest.h>

#include <future>

namespace {

using namespace Gecode;

/// Adds a makespan, as the variable to minimise.
void add_makespan(Board &home, const IntVarArgs &s, const IntArgs &p) {
  const IntVar makespan = home.integer(0, Int::Limits::max);
  for (int i = 0; i < s.size(); i++)
    linear(home, IntArgs({1, -1}), IntVarArgs({s[i], makespan}), IRT_LQ, -p[i]);
}

/// Two resources and a machine over the same tasks, posted by Ergon or, without options, by Gecode.
template <class... Options>
void add_project(Board &home, int horizon, const Options &...options) {
  const IntArgs p{3, 2, 4, 1, 2, 3, 2}, first{2, 1, 3, 2, 1, 1, 2}, second{1, 3, 1, 2, 2, 3, 1};
  IntVarArgs s;
  for (const int duration : p)
    s << home.integer(0, horizon - duration);
  const IntVarArgs machine{s[0], s[3], s[4]};
  const IntArgs on_machine{p[0], p[3], p[4]};
  const BoolVarArgs m{BoolVar(home, 1, 1), home.boolean(), home.boolean()};
  if constexpr (sizeof...(options) == 0) {
    cumulative(home, 4, s, p, first);
    cumulative(home, 4, s, p, second);
    unary(home, machine, on_machine, m);
  } else {
    Ergon::cumulative(home, 4, s, p, first, options...);
    Ergon::cumulative(home, 4, s, p, second, options...);
    Ergon::unary(home, machine, on_machine, m, options...);
  }
  add_makespan(home, s, p);
}

template <class... Options>
int count_schedules(const Search::Options &search, const Options &...options) {
  Board home;
  add_project(home, 9, options...);
  rel(home, home.integers.back(), IRT_EQ, 9);
  return home.count_solutions(search);
}

template <class Engine>
int best(Engine &&engine) {
  int makespan = -1;
  while (const std::unique_ptr<Board> solution{engine.next()})
    makespan = solution->integers.back().val();
  return makespan;
}

int least_makespan(Board &home) {
  home.add_branching();
  return best(BAB<Board>(&home));
}

TEST(Search, RecomputationKeepsEverySolution) {
  const int expected = count_schedules({});
  ASSERT_GT(expected, 100);
  for (const IntPropLevel level : {IPL_DEF, IPL_BASIC, IPL_ADVANCED, IPL_DOM})
    for (const unsigned distance : {1U, 4U, 1000U}) {
      Search::Options search;
      search.c_d = search.a_d = distance;
      EXPECT_EQ(count_schedules(search, Ergon::Options(level)), expected)
          << "level " << level << ", distance " << distance;
    }
}

int native_optimum() {
  Board native;
  add_project(native, 17);
  return least_makespan(native);
}

int best_with_restarts(Board &home, double threads) {
  home.add_branching();
  Search::Options search;
  search.threads = threads;
  search.cutoff = Search::Cutoff::geometric(16, 3);
  search.nogoods_limit = 16;
  return best(RBS<Board, BAB>(&home, search));
}

TEST(Threads, RestartingOnClonesOfOneSpaceFindTheOptimum) {
  const int optimum = native_optimum();
  for (const IntPropLevel level : {IPL_DEF, IPL_BASIC, IPL_ADVANCED, IPL_DOM}) {
    const Ergon::Counters counters;
    Board home;
    add_project(home, 17, Ergon::Options(level).count(counters));
    ASSERT_TRUE(home.consistent());
    std::vector<std::future<int>> results;
    while (results.size() < 3)
      results.push_back(
          std::async(std::launch::async, [clone = static_cast<Board *>(home.clone())] {
            return best_with_restarts(*std::unique_ptr<Board>(clone), 1);
          }));
    for (auto &result : results)
      EXPECT_EQ(result.get(), optimum);
    EXPECT_GT(counters[ERGON_TIME_TABLING].prunings, 0U);
  }
}

// Gecode's work stealing can end a search early, so its last schedule need not be the best.
TEST(Threads, StealingWorkWithRestartsNeverPassTheOptimum) {
  Board home;
  add_project(home, 17, Ergon::Options().count(Ergon::Counters()));
  EXPECT_GE(best_with_restarts(home, 2), native_optimum());
}

TEST(Search, OneThreadGivesTheSameTreeEachRun) {
  const auto nodes = [] {
    Board home;
    add_project(home, 17, Ergon::Options());
    home.add_branching();
    BAB<Board> engine(&home);
    best(engine);
    return engine.statistics().node;
  };
  const auto first = nodes();
  EXPECT_EQ(nodes(), first);
}

TEST(Search, ACloneOutlivesItsOriginalAndTheOptions) {
  auto original = std::make_unique<Board>();
  add_project(*original, 9, Ergon::Options().count(Ergon::Counters()));
  rel(*original, original->integers.back(), IRT_EQ, 9);
  ASSERT_TRUE(original->consistent());
  const std::unique_ptr<Board> clone(static_cast<Board *>(original->clone()));
  original.reset();
  EXPECT_EQ(clone->count_solutions(), count_schedules({}));
}

TEST(Search, CostDoesNotGrowWithTheHorizon) {
  for (const IntPropLevel level : {IPL_DEF, IPL_BASIC, IPL_ADVANCED, IPL_DOM}) {
    Board two, three;
    const IntVarArgs s = two.several(2, 0, 2'000'000'000), t = three.several(3, 0, 1'000'000'000);
    Ergon::cumulative(two, 3, s, IntArgs({5, 5}), IntArgs({2, 2}), level);
    add_makespan(two, s, {5, 5});
    EXPECT_EQ(least_makespan(two), 10);
    Ergon::cumulative(three, 2, t, IntArgs({2, 2, 2}), IntArgs({1, 1, 1}), level);
    add_makespan(three, t, {2, 2, 2});
    EXPECT_EQ(least_makespan(three), 4);
  }
}

TEST(Search, TenThousandUnitTasks) {
  const IntArgs ones = IntArgs::create(10'000, 1, 0);
  for (const int makespan : {99, 100}) {
    Board home;
    const IntVarArgs s = home.several(ones.size(), 0, makespan - 1);
    Ergon::cumulative(home, 100, s, ones, ones);
    // Fill each time in turn: propagation must move all other tasks on.
    for (int i = 0; i < s.size() && (i % 100 != 0 || home.consistent()); i++)
      rel(home, s[i], IRT_EQ, s[i].min());
    EXPECT_EQ(home.consistent(), makespan == 100);
  }
}

TEST(Memory, AFailedAllocationIsANamedException) {
  const auto solve = [](Board &home) {
    const Ergon::Options options = Ergon::Options(IPL_DOM).count(Ergon::Counters());
    const Ergon::IntervalArgs tasks{{home, 0, 4, 2}, {home, 0, 4, 2, Ergon::Presence::optional}};
    Ergon::alternative(home, {home, 0, 4, 2}, {tasks[1]});
    Ergon::unary(home, tasks, options);
    Ergon::cumulative(home, 2, tasks, IntArgs({1, 2}), options);
    rel(home, tasks[0].start(), IRT_EQ, 0);
    return home.consistent() ? tasks[1].start().min() : -1;
  };
  long refused = 0;
  for (int start = 0; start != 2; refused++) {
    Board home;
    try {
      const FailingNew failing(refused);
      start = solve(home);
    } catch (const std::bad_alloc &) {
      continue;
    } catch (const MemoryExhausted &) {
      continue;
    }
    ASSERT_EQ(start, 2) << "after " << refused << " allocations";
  }
  EXPECT_GT(refused, 1);
}

TEST(Memory, AWorkspaceThatCannotGrowIsANamedException) {
  Board home;
  Ergon::unary(home, home.several(3, 0, 4), IntArgs({2, 2, 2}));
  // A new thread has no workspace yet.
  auto propagation = std::async(std::launch::async, [&] {
    const FailingNew failing(0);
    return home.consistent();
  });
  EXPECT_THROW(propagation.get(), MemoryExhausted);
}

} // namespace
