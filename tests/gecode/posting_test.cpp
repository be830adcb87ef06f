// The posting functions on models with known answers: exceptions, options, intervals.
#include "board.hh"

#include <reference/generator.hh>

#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <typeinfo>

namespace {

using namespace Gecode;
using Ergon::Interval;
using Ergon::Options;

constexpr auto optional = Ergon::Presence::optional;
constexpr IntPropLevel levels[] = {IPL_DEF, IPL_BASIC, IPL_ADVANCED, IPL_DOM};

template <class Post>
std::string thrown(Post post) {
  try {
    post();
  } catch (const Exception &error) {
    return typeid(error).name();
  }
  return "nothing";
}

/// Arguments for two tasks, one of which a test spoils.
struct Arguments {
  Board home;
  int c = 3;
  IntVarArgs s = home.several(2, 0, 9), p = home.several(2, 1, 2), e = home.several(2, 0, 11);
  IntVarArgs u = home.several(2, 1, 2), machine = home.several(2, 0, 0);
  IntArgs fixed_p{1, 2}, fixed_u{1, 2}, fixed_machine{0, 0}, limits{3};
  BoolVarArgs m{home.boolean(), home.boolean()};
  TaskTypeArgs t{TT_FIXP, TT_FIXS};
};

/// Each of Gecode's overloads throws what Ergon's does. Returns how many throw.
int expect_same_exceptions(const std::function<void(Arguments &)> &spoil) {
  int throwing = 0;
  int overload = 0;
  const auto compare = [&](auto native, auto ours, auto... members) {
    const auto outcome = [&](auto post) {
      Arguments a;
      spoil(a);
      return thrown([&] { post(a, a.*members...); });
    };
    const std::string expected = outcome(native);
    EXPECT_EQ(outcome(ours), expected) << "overload " << overload;
    throwing += expected != "nothing" ? 1 : 0;
    overload++;
  };
  using A = Arguments;
  const auto cumulative = [&](auto... members) {
    compare([](A &a, auto &...x) { Gecode::cumulative(a.home, a.c, x...); },
            [](A &a, auto &...x) { Ergon::cumulative(a.home, a.c, x...); }, members...);
    compare([](A &a, auto &...x) { Gecode::cumulative(a.home, a.home.integer(a.c, a.c), x...); },
            [](A &a, auto &...x) { Ergon::cumulative(a.home, a.home.integer(a.c, a.c), x...); },
            members...);
  };
  const auto unary = [&](auto... members) {
    compare([](A &a, auto &...x) { Gecode::unary(a.home, x...); },
            [](A &a, auto &...x) { Ergon::unary(a.home, x...); }, members...);
  };
  const auto both = [&](auto... times) {
    cumulative(times..., &A::fixed_u);
    cumulative(times..., &A::fixed_u, &A::m);
    unary(times...);
    unary(times..., &A::m);
  };
  both(&A::s, &A::fixed_p);
  both(&A::t, &A::s, &A::fixed_p);
  both(&A::s, &A::p, &A::e);
  const auto cumulatives = [&](auto machine, auto p, auto u) {
    compare([](A &a, auto &...x) { Gecode::cumulatives(a.home, x..., a.limits, true); },
            [](A &a, auto &...x) { Ergon::cumulatives(a.home, x..., a.limits, true); }, machine,
            &A::s, p, &A::e, u);
  };
  const auto on_machines = [&](auto machine) {
    cumulatives(machine, &A::p, &A::u);
    cumulatives(machine, &A::p, &A::fixed_u);
    cumulatives(machine, &A::fixed_p, &A::u);
    cumulatives(machine, &A::fixed_p, &A::fixed_u);
  };
  on_machines(&A::machine);
  on_machines(&A::fixed_machine);
  return throwing;
}

TEST(Exceptions, NoneForGoodArguments) {
  EXPECT_EQ(expect_same_exceptions([](Arguments &) {}), 0);
  EXPECT_EQ(expect_same_exceptions([](Arguments &a) { a.home.fail(); }), 0);
}

TEST(Exceptions, MismatchedSizes) {
  for (const auto array :
       {&Arguments::s, &Arguments::p, &Arguments::e, &Arguments::u, &Arguments::machine})
    EXPECT_GT(expect_same_exceptions([&](Arguments &a) { a.*array << a.home.integer(0, 1); }), 0);
  for (const auto array : {&Arguments::fixed_p, &Arguments::fixed_u, &Arguments::fixed_machine})
    EXPECT_GT(expect_same_exceptions([&](Arguments &a) { a.*array << 0; }), 0);
  EXPECT_GT(expect_same_exceptions([](Arguments &a) { a.m << a.home.boolean(); }), 0);
  EXPECT_GT(expect_same_exceptions([](Arguments &a) { a.t << TT_FIXP; }), 0);
}

TEST(Exceptions, ValuesOutOfRange) {
  constexpr int max = Int::Limits::max;
  const std::function<void(Arguments &)> spoilers[] = {
      [](Arguments &a) { a.c = -1; },
      [](Arguments &a) { a.fixed_p[0] = -1; },
      [](Arguments &a) { a.fixed_p[1] = -1; },
      [](Arguments &a) { a.fixed_p[1] = INT_MAX; },
      [](Arguments &a) { a.fixed_u[1] = -1; },
      [](Arguments &a) { a.fixed_u[1] = INT_MAX; },
      [](Arguments &a) { a.s[0] = a.home.integer(0, max); },
      [](Arguments &a) { a.p[0] = a.home.integer(0, max); },
      [](Arguments &a) { a.fixed_u[0] = -1, a.home.fail(); },
  };
  for (const auto &spoil : spoilers) {
    SCOPED_TRACE(&spoil - spoilers);
    EXPECT_GT(expect_same_exceptions(spoil), 0);
  }
}

TEST(Exceptions, ErgonsOwnOverloads) {
  Arguments a;
  const Ergon::IntervalArgs one{Interval(a.home, 0, 5, 2)};
  EXPECT_THROW(Ergon::cumulative(a.home, 3, one, a.fixed_u), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Ergon::cumulative(a.home, 3, one, a.u), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Ergon::cumulative(a.home, 3, one, IntArgs({-1})), Int::OutOfLimits);
  EXPECT_THROW(Ergon::cumulative(a.home, -1, a.s, a.fixed_p, a.u), Int::OutOfLimits);
  EXPECT_THROW(Ergon::cumulative(a.home, 3, a.s, a.fixed_p, a.u + a.u), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Interval(a.home, 0, 5, -1), Int::OutOfLimits);
  EXPECT_THROW(Interval(a.home, 0, INT_MAX, 1), Int::OutOfLimits);
  EXPECT_THROW(Interval(a.home, 0, 5, 3, 2), Int::VariableEmptyDomain);
  EXPECT_THROW(Options().enable(1U << 31U), Int::OutOfLimits);
  EXPECT_THROW(Ergon::Counters()[static_cast<ergon_rule>(3)], Int::OutOfLimits);
}

TEST(EdgeCases, OneVariableForTwoTasks) {
  for (const IntPropLevel level : levels) {
    Board a, b;
    const IntVar x = a.integer(0, 3), y = b.integer(0, 3);
    Ergon::cumulative(a, 3, {x, x}, IntArgs({1, 1}), IntArgs({2, 2}), level);
    Ergon::unary(b, {y, y}, IntArgs({1, 1}), level);
    EXPECT_EQ(a.count_solutions() + b.count_solutions(), 0);
  }
}

TEST(EdgeCases, EnergiesBeyond64BitsLoseNothing) {
  constexpr int max = Int::Limits::max;
  for (const IntPropLevel level : levels) {
    Board home;
    const IntVarArgs s{home.integer(-max, -max + 1), home.integer(-1, 0)};
    Ergon::cumulative(home, max, s, IntArgs({max, max}), IntArgs({max, max}), level);
    EXPECT_EQ(home.count_solutions(), 1);
  }
}

TEST(EdgeCases, AnOverloadIsSeenWhereEnergiesDoNotFit) {
  constexpr int c = 2'000'000'000;
  for (const IntPropLevel level : levels) {
    Board home;
    const IntVarArgs s = home.several(2, 0, 0) + home.integer(1'500'000'000, 1'500'000'000);
    Ergon::cumulative(home, c, s, IntArgs({1, 1, 1}), IntArgs({c - 5, 10, 1}), level);
    EXPECT_FALSE(home.consistent());
  }
}

TEST(EdgeCases, AWindowLongerThanAnyDurationReachesAFixpoint) {
  for (const IntPropLevel level : levels) {
    Board home;
    const IntVarArgs s =
        IntVarArgs{home.integer(-2'000'000'000, 2'000'000'000)} + home.several(2, 0, 9);
    const IntVarArgs p = IntVarArgs{home.integer(1, 10)} + home.several(2, 1, 1);
    const IntVarArgs e =
        IntVarArgs{home.integer(-2'000'000'000, 2'000'000'000)} + home.several(2, 1, 10);
    Ergon::cumulative(home, 2, s, p, e, IntArgs({2, 1, 1}), level);
    ASSERT_TRUE(home.consistent());
    EXPECT_EQ(p[0].max(), 10);
  }
}

TEST(Levels, OnlyDomainConsistencyMustRemoveInnerValues) {
  Board home;
  const IntVarArgs s{home.integer(3, 3), home.integer(0, 6), home.integer(0, 20)};
  Ergon::cumulative(home, 3, s, IntArgs({1, 2, 1}), IntArgs({2, 2, 1}), IPL_DOM);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[1].size(), 5U);
  EXPECT_FALSE(s[1].in(2) || s[1].in(3));
}

TEST(Levels, DomainConsistencyRemovesTheInstantsOfATaskOfLengthZero) {
  Board home;
  const IntVarArgs s{home.integer(0, 0), home.integer(0, 6), home.integer(0, 20)};
  Ergon::cumulative(home, 3, s, IntArgs({3, 0, 1}), IntArgs({2, 2, 1}), IPL_DOM);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[1].size(), 5U);
  EXPECT_FALSE(s[1].in(1) || s[1].in(2));
}

/// The last task's earliest start: 0 by time-tabling, and 4 by any rule of the edge-finding family.
int pushed_start(const Options &options) {
  Board home;
  const IntVarArgs s = home.several(4, 0, 2) + home.integer(0, 20);
  Ergon::cumulative(home, 2, s, IntArgs({2, 2, 2, 2, 3}), IntArgs({1, 1, 1, 1, 1}), options);
  return home.consistent() ? s[4].min() : -1;
}

TEST(Options, ChooseTheRules) {
  EXPECT_EQ(pushed_start(IPL_BASIC), 0);
  EXPECT_EQ(pushed_start(IPL_ADVANCED), 4);
  EXPECT_EQ(pushed_start(IPL_BASIC_ADVANCED), 4);
  EXPECT_EQ(pushed_start(Options(IPL_ADVANCED).disable(ERGON_ENERGETIC_REASONING)), 0);
  for (const std::uint32_t rule :
       {ERGON_EDGE_FINDING, ERGON_EXTENDED_EDGE_FINDING, ERGON_TIME_TABLE_EDGE_FINDING,
        ERGON_ENERGETIC_RELAXED, ERGON_ENERGETIC_DETECTION, ERGON_ENERGETIC_EDGE_FINDING}) {
    EXPECT_EQ(pushed_start(Options(IPL_BASIC).enable(rule)), 4) << ergon_rule_name(rule);
    EXPECT_EQ(pushed_start(Options().only(rule)), 4) << ergon_rule_name(rule);
    EXPECT_EQ(pushed_start(Options(IPL_BASIC).enable(rule).disable(rule)), 0);
    EXPECT_EQ(pushed_start(Options(IPL_BASIC).disable(rule).enable(rule)), 4);
  }
}

TEST(Options, CopiesAreIndependent) {
  const Options original(IPL_BASIC);
  Options copy = original;
  EXPECT_EQ(pushed_start(copy.enable(ERGON_EDGE_FINDING)), 4);
  EXPECT_EQ(pushed_start(original), 0);
}

/// Moves out of the value, by construction and by assignment.
template <class Value>
void move_from(Value &value) {
  Value taken(std::move(value));
  taken = std::move(value); // NOLINT(bugprone-use-after-move)
}

TEST(Options, AndCountersStayUsableAfterAMove) {
  Ergon::Counters counters;
  Options options(IPL_BASIC);
  move_from(counters);
  move_from(options);
  EXPECT_EQ(pushed_start(options.enable(ERGON_EDGE_FINDING).count(counters)), 4);
  EXPECT_GT(counters[ERGON_EDGE_FINDING].prunings, 0U);
}

TEST(Structure, CopiesAreIndependentAndStayUsableAfterAMove) {
  auto original = std::make_unique<Ergon::Structure>();
  original->precedence(2, 3).cumulative(5, {0, 1}, {4, 2});
  Ergon::Structure arcs = *original, machines = *original, crews;
  crews = *original;
  move_from(arcs);
  arcs.precedence(0, 1);
  machines.unary({1, 2});
  crews.cumulative(1, {3}, {1});
  const auto counts = [](const Ergon::Structure &structure) {
    return std::pair(structure.describe(4).precedence_count, structure.describe(4).resource_count);
  };
  EXPECT_EQ(counts(*original), std::pair(1, 1));
  original.reset();
  EXPECT_EQ(counts(arcs), std::pair(2, 1));
  EXPECT_EQ(counts(machines), std::pair(1, 2));
  EXPECT_EQ(counts(crews), std::pair(1, 2));
  EXPECT_EQ(arcs.describe(4).resources[0].demand[1], 2);
}

TEST(Guide, AndTasksStayUsableAfterAMove) {
  Board home;
  const IntVarArgs s = home.several(2, 0, 9);
  Ergon::Tasks tasks(s, IntArgs({2, 2}));
  move_from(tasks);
  Ergon::Guide guide = Ergon::order_pairs(home, tasks, Ergon::Structure().unary({0, 1}));
  move_from(guide);
  guide.follow({5, 0});
  const std::unique_ptr<Board> first(dfs(&home));
  EXPECT_EQ(first->integers[0].val(), 2);
}

TEST(Options, AnySetOfRulesHasTheSameSolutions) {
  const auto count = [](bool is_unary, const auto &...last) {
    Board home;
    const IntVarArgs s = home.several(4, 0, 4);
    const BoolVarArgs m{BoolVar(home, 1, 1), BoolVar(home, 1, 1), home.boolean(), home.boolean()};
    const IntArgs p{2, 1, 3, 0}, u{2, 1, 2, 3};
    if constexpr (sizeof...(last) == 0)
      is_unary ? unary(home, s, p, m) : cumulative(home, 3, s, p, u, m);
    else
      is_unary ? Ergon::unary(home, s, p, m, last...)
               : Ergon::cumulative(home, 3, s, p, u, m, last...);
    return home.count_solutions();
  };
  Reference::Dice dice(1);
  for (const bool is_unary : {false, true}) {
    const int expected = count(is_unary);
    EXPECT_EQ(count(is_unary, Options().only(0)), expected);
    for (int round = 0; round < 30; round++) {
      const auto rules =
          static_cast<std::uint32_t>(dice.between(0, 16383) & dice.between(0, 16383));
      EXPECT_EQ(count(is_unary, Options().only(rules)), expected) << rules;
    }
  }
}

TEST(Counters, TellWhichRulePruned) {
  const Ergon::Counters counters;
  EXPECT_EQ(pushed_start(Options(IPL_BASIC).enable(ERGON_EDGE_FINDING).count(counters)), 4);
  EXPECT_GT(counters[ERGON_EDGE_FINDING].prunings, 0U);
  EXPECT_EQ(counters[ERGON_EDGE_FINDING].failures, 0U);
  EXPECT_GT(counters[ERGON_TIME_TABLING].calls, 0U);
  EXPECT_EQ(counters[ERGON_TIME_TABLING].prunings, 0U);
  EXPECT_EQ(counters[ERGON_ENERGETIC_REASONING].calls, 0U);

  Board home;
  Ergon::unary(home, home.several(3, 0, 3), IntArgs({2, 2, 2}), Options(IPL_BASIC).count(counters));
  EXPECT_FALSE(home.consistent());
  EXPECT_EQ(counters[ERGON_OVERLOAD].failures, 1U);
}

TEST(Options, TheEnvironmentChoosesTheInstructions) {
  const char *set = std::getenv("ERGON_ISA");
  const std::string original = set != nullptr ? set : "";
  setenv("ERGON_ISA", "portable", 1);
  EXPECT_STREQ(Ergon::isa(), "portable");
  EXPECT_EQ(pushed_start(IPL_ADVANCED), 4);
  setenv("ERGON_ISA", "auto", 1);
  EXPECT_STREQ(Ergon::isa(), ergon_isa(0));
  setenv("ERGON_ISA", "mmx", 1);
  EXPECT_THROW(pushed_start(IPL_BASIC), Exception);
  setenv("ERGON_ISA", original.c_str(), 1);
}

TEST(Cumulative, TasksThatExcludeEachOtherGetTheUnaryRules) {
  // Figure 2 of Vilím, Barták and Čepek, where only detectable precedences move the third task.
  // Then the same beside another such task, and one that excludes nothing.
  for (const int count : {3, 5}) {
    Board home;
    const IntVarArgs s =
        IntVarArgs{home.integer(0, 14), home.integer(1, 17), home.integer(14, 30)} +
        home.several(count - 3, 0, 90);
    Ergon::cumulative(home, 10, s, IntArgs({11, 10, 5, 1, 1}).slice(0, 1, count),
                      IntArgs({6, 6, 6, 6, 1}).slice(0, 1, count), IPL_ADVANCED);
    ASSERT_TRUE(home.consistent());
    EXPECT_EQ(s[2].min(), 21) << count << " tasks";
  }
}

/// The same four tasks that exclude each other, and so many light ones, of which the last is past.
/// Returns whether the unary rules have moved the third task once the capacity has fallen to 11.
template <class Demands>
bool part_gets_unary_rules(int light, bool posted_late) {
  Board home;
  const IntVarArgs s = IntVarArgs{home.integer(0, 14), home.integer(1, 17), home.integer(14, 30)} +
                       home.several(light, 0, 90) + home.integer(-5, 90);
  const IntVar capacity = home.integer(11, 12);
  Demands u;
  for (int i = 0; i < s.size(); i++)
    if constexpr (std::is_same_v<Demands, IntArgs>)
      u << (i < 4 ? 6 : 1);
    else
      u << home.integer(i < 4 ? 6 : 1, i < 4 ? 6 : 1);
  const auto post = [&] {
    const IntArgs p = IntArgs({11, 10, 5}) + IntArgs::create(light + 1, 1, 0);
    Ergon::cumulative(home, capacity, s, p, u, IPL_ADVANCED);
  };
  if (!posted_late)
    post();
  EXPECT_TRUE(home.consistent());
  rel(home, s[s.size() - 1], IRT_EQ, -5);
  rel(home, capacity, IRT_EQ, 11);
  if (posted_late)
    post();
  EXPECT_TRUE(home.consistent());
  return s[2].min() == 21;
}

TEST(Cumulative, WhetherAPartGetsTheUnaryRulesDoesNotDependOnTheTimeOfPosting) {
  for (const bool late : {false, true}) {
    EXPECT_TRUE(part_gets_unary_rules<IntArgs>(4, late));
    EXPECT_FALSE(part_gets_unary_rules<IntArgs>(5, late));
    EXPECT_TRUE(part_gets_unary_rules<IntVarArgs>(5, late));
  }
}

TEST(Cumulative, TasksThatExcludeEachOtherKeepMaxEnergy) {
  for (const IntPropLevel level : {IPL_DEF, IPL_ADVANCED}) {
    Board home;
    const Ergon::IntervalArgs tasks{
        {home, -1, 8, 3, 20}, {home, 3, 10, 2, 20}, {home, 2, 10, 3, 20}, {home, 3, 14, 5, 20}};
    Ergon::cumulative(home, 3, tasks, IntArgs({3, 3, 3, 3}), level);
    ASSERT_TRUE(home.consistent());
    // The four need 13 of the 15 units from -1 to 14.
    EXPECT_EQ(tasks[1].duration().max(), 4);
    EXPECT_EQ(tasks[2].duration().max(), 5);
    EXPECT_EQ(tasks[3].duration().max(), 7);
  }
}

/// Whether the core's call would tighten a bound of the intervals, each of which has this demand.
bool core_prunes(decltype(ergon_unary) filter, std::uint32_t rules,
                 const Ergon::IntervalArgs &intervals, int demand, int capacity) {
  std::array<std::vector<std::int32_t>, 6> b;
  for (const Interval &task : intervals) {
    std::size_t k = 0;
    for (const IntVar &x : {task.start(), task.end(), task.duration()}) {
      b[k++].push_back(x.min());
      b[k++].push_back(x.max());
    }
  }
  const auto n = static_cast<std::int32_t>(intervals.size());
  std::vector<std::int32_t> demands(n, demand);
  ergon_tasks tasks{sizeof tasks, n,           b[0].data(), b[1].data(),    b[2].data(),
                    b[3].data(),  b[4].data(), b[5].data(), demands.data(), nullptr,
                    nullptr,      capacity,    capacity};
  const ergon_options options{sizeof options, rules, 0, nullptr, nullptr, nullptr};
  std::vector<char> workspace(ergon_workspace_size(n));
  return filter(&tasks, &options, workspace.data(), workspace.size()) != ERGON_UNCHANGED;
}

TEST(Cumulative, TasksThatExcludeEachOtherGetTheRulesOfBothKinds) {
  Reference::Dice dice(3);
  long consistent = 0;
  for (long left = Reference::cases(4000); left > 0; left--) {
    Board home;
    const int n = dice.integer(3, 7), stretch = dice.one_in(2) ? 0 : 6, demand = dice.integer(2, 3);
    Ergon::IntervalArgs tasks;
    while (static_cast<int>(tasks.size()) < n) {
      const int est = dice.integer(0, 2 * n), p = dice.integer(1, 6);
      tasks.emplace_back(home, est, est + p + dice.integer(1, 3 * n), p, p + stretch);
    }
    Ergon::cumulative(home, 3, tasks, IntArgs::create(n, demand, 0), IPL_ADVANCED);
    if (!home.consistent())
      continue;
    consistent++;
    ASSERT_FALSE(core_prunes(ergon_unary, ERGON_UNARY_ADVANCED, tasks, demand, 3)) << left;
    ASSERT_FALSE(core_prunes(ergon_cumulative, ERGON_CUMULATIVE_ADVANCED, tasks, demand, 3))
        << left;
  }
  EXPECT_GT(consistent, Reference::cases(4000) / 10);
}

TEST(Cumulatives, TurnToErgonsRulesOnceNoDemandIsNegative) {
  Board home;
  const IntVarArgs s{home.integer(0, 2)}, p{home.integer(1, 2)}, e{home.integer(1, 2)};
  const IntVarArgs u{home.integer(-1, 2)};
  Ergon::cumulatives(home, IntArgs({0}), s, p, e, u, IntArgs({1}), true, IPL_BASIC);
  ASSERT_TRUE(home.consistent());
  rel(home, u[0], IRT_GQ, 0);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(u[0].max(), 1);
}

TEST(Cumulatives, SumsBeyond32BitsAreExact) {
  constexpr int max = Int::Limits::max;
  for (const bool at_most : {true, false}) {
    Board home;
    const IntVarArgs s = home.several(3, 0, 1), e = home.several(3, 1, 2);
    for (int i = 0; i < 3; i++)
      linear(home, IntArgs({1, -1}), IntVarArgs({e[i], s[i]}), IRT_EQ, 1);
    Ergon::cumulatives(home, IntArgs({0, 0, 0}), s, IntArgs({1, 1, 1}), e, IntArgs({max, max, -1}),
                       IntArgs({max}), at_most);
    // The first two run apart under an upper limit. Under a lower one the third needs them both.
    EXPECT_EQ(home.count_solutions(), at_most ? 4 : 2);
  }
}

TEST(Cumulative, AnAbsentTaskDoesNotKeepTheOthersFromTheUnaryRules) {
  Board home;
  const IntVarArgs s{home.integer(1, 4), home.integer(6, 7), home.integer(0, 0)};
  const BoolVar yes(home, 1, 1), no(home, 0, 0);
  Ergon::cumulative(home, 1, s, IntArgs({4, 0, 1}), IntArgs({1, 1, 1}), {yes, yes, no},
                    IPL_ADVANCED);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[0].max(), 3);
}

TEST(Cumulative, UnitTasksThatExcludeEachOtherAreDistinctUnderAVariableCapacityToo) {
  Board home;
  const IntVarArgs s = home.several(2, 0, 1) + home.integer(1, 2);
  Ergon::cumulative(home, home.integer(1, 2), s, IntArgs({1, 1, 1}), IntArgs({2, 2, 2}),
                    static_cast<IntPropLevel>(IPL_BASIC | IPL_BND));
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[2].min(), 2);
}

TEST(Cumulative, AnOptionalTasksVariablesAreCutOnlyOnceItIsPresent) {
  Board home;
  const IntVarArgs s{home.integer(0, 0), home.integer(0, 9)},
      u{home.integer(2, 2), home.integer(2, 7)};
  const BoolVarArgs m{BoolVar(home, 1, 1), home.boolean()};
  Ergon::cumulative(home, 3, s, IntArgs({4, 2}), u, m);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[1].size() * u[1].size(), 60U);
  rel(home, m[1], IRT_EQ, 1);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[1].min(), 4);
  EXPECT_EQ(u[1].max(), 3);
}

TEST(Subsumption, ComesOnceTasksCannotMeet) {
  for (const IntPropLevel level : levels) {
    Board home;
    const IntVarArgs s = home.several(3, 0, 30);
    Ergon::cumulative(home, 2, s, IntArgs({2, 2, 2}), IntArgs({1, 1, 1}), level);
    Ergon::unary(home, s, IntArgs({2, 2, 2}), level);
    ASSERT_TRUE(home.consistent());
    EXPECT_GT(home.propagators(), 0U);
    for (int i = 0; i < 3; i++)
      rel(home, s[i], IRT_EQ, 10 * i);
    ASSERT_TRUE(home.consistent());
    EXPECT_EQ(home.propagators(), 0U);
  }
}

TEST(Interval, ThatDoesNotFitIsAbsentOrFails) {
  Board home;
  const Interval task = home.watch(Interval(home, 0, 3, 4, optional));
  ASSERT_TRUE(home.consistent());
  EXPECT_TRUE(task.present().zero());
  EXPECT_EQ(home.count_solutions(), 1);
  Board other;
  other.watch(Interval(other, 0, 3, 4));
  EXPECT_FALSE(other.consistent());
}

TEST(Interval, IsCutWhileOptional) {
  Board home;
  const Interval task(home, 0, 10, 2, 8, optional);
  Ergon::unary(home, {Interval(home, 0, 4, 4), task});
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(task.start().min(), 4);
  EXPECT_EQ(task.duration().max(), 6);
  Ergon::within(home, task, 5, 7);
  ASSERT_TRUE(home.consistent());
  EXPECT_TRUE(task.present().none());
  EXPECT_EQ(task.end().max(), 7);
  Ergon::within(home, task, 6, 20);
  ASSERT_TRUE(home.consistent());
  EXPECT_TRUE(task.present().zero());
}

TEST(Interval, ThatIsRequiredMustLieWithin) {
  Board home;
  Ergon::within(home, Interval(home, 0, 10, 3), 4, 6);
  EXPECT_FALSE(home.consistent());
}

TEST(Alternative, BoundsTheTaskByItsOptions) {
  Board home;
  const Interval task(home, 0, 100, 0, 100);
  const Interval early(home, 5, 20, 4, optional), late(home, 30, 50, 7, optional);
  Ergon::alternative(home, task, {early, late});
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(task.start().min(), 5);
  EXPECT_EQ(task.end().max(), 50);
  EXPECT_EQ(task.duration().min(), 4);
  rel(home, task.start(), IRT_GQ, 35);
  ASSERT_TRUE(home.consistent());
  EXPECT_TRUE(early.present().zero() && late.present().one());
  EXPECT_EQ(late.start().min(), 35);
}

TEST(Alternative, HasOneSolutionForEachPlaceOfEachOption) {
  Reference::Dice dice(2);
  const auto number = [&](int min, int max) { return static_cast<int>(dice.between(min, max)); };
  for (long left = Reference::cases(500); left > 0; left--) {
    Board home;
    const bool required = dice.one_in(2);
    const int est = number(-2, 2), lct = number(2, 9), shortest = number(0, 2),
              longest = number(2, 4);
    const Interval task = home.watch(Interval(home, est, lct, shortest, longest,
                                              required ? Ergon::Presence::required : optional));
    Ergon::IntervalArgs options;
    int expected = required ? 0 : 1;
    for (int count = number(0, 3); count > 0; count--) {
      const int from = number(-3, 4), to = from + number(0, 7), min = number(0, 4),
                max = min + number(0, 2);
      options.push_back(home.watch(Interval(home, from, to, min, max, optional)));
      for (int p = std::max(min, shortest); p <= std::min(max, longest); p++)
        expected += std::max(0, std::min(to, lct) - std::max(from, est) - p + 1);
    }
    Ergon::alternative(home, task, options);
    ASSERT_EQ(home.count_solutions(), expected) << options.size() << " options, case " << left;
  }
}

} // namespace
