// Each documented limit of the C++ calls holds at the limit, and is refused by name past it.
#include "board.hh"

#include <gtest/gtest.h>

#include <cstdlib>
#include <functional>

namespace LimitTests {
namespace {

using namespace Gecode;

constexpr int most = Int::Limits::max;

void expect_refusal(const std::string &cause, const std::function<void()> &call) {
  try {
    call();
    ADD_FAILURE() << "nothing was thrown for " << cause;
  } catch (const Int::OutOfLimits &error) {
    EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
  }
}

IntVarArgs repeated(int count, const IntVar &x) {
  IntVarArgs all(count);
  std::fill(all.begin(), all.end(), x);
  return all;
}

IntArgs repeated(int count, int value) {
  return IntArgs::create(count, value, 0);
}

TEST(Limits, IntervalsSpanGecodesWholeRange) {
  for (const auto presence : {Ergon::Presence::required, Ergon::Presence::optional}) {
    Board home;
    const Ergon::Interval first = home.watch({home, -most, most, most, presence});
    const Ergon::Interval second = home.watch({home, -most, most, most - 1, most, presence});
    const Ergon::Interval option(home, -most, most, 0, most, Ergon::Presence::optional);
    Ergon::alternative(home, second, {option});
    Ergon::within(home, first, -most, most);
    Ergon::unary(home, {first, second});
    Ergon::cumulative(home, most, {first, second}, IntArgs({most, most}));
    Ergon::end_before_start(home, first, second, 1);
    rel(home, BoolVarArgs(home.booleans), IRT_EQ, 1);
    EXPECT_EQ(home.count_solutions(), 1);
    EXPECT_EQ(second.start().min(), 1);
  }
  Board home;
  const Ergon::Interval task(home, 0, 9, 1);
  expect_refusal("Ergon::Interval", [&] { Ergon::Interval(home, -most - 1, 0, 1); });
  expect_refusal("Ergon::Interval", [&] { Ergon::Interval(home, 0, 1, 0, most + 1); });
  expect_refusal("Ergon::within", [&] { Ergon::within(home, task, 0, most + 1); });
  EXPECT_THROW(Ergon::Tasks(Ergon::IntervalArgs(1)), Exception);
}

TEST(Limits, LagsSpanGecodesWholeRange) {
  Board home;
  const IntVarArgs x = home.several(3, -most, most);
  Ergon::precedences(home, x, {most, most, -most}, {x[1], x[2], x[1]});
  EXPECT_EQ(home.count_solutions(), 1);
  const Ergon::Interval a(home, -most, most, 0), b(home, -most, most, 0);
  Ergon::end_before_start(home, a, b, most);
  Ergon::end_before_start(home, b, a, -most);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(b.start().min(), 0);
  for (const int lag : {most + 1, -most - 1}) {
    expect_refusal("Ergon::precedences", [&] { Ergon::precedences(home, x, {0, 0, lag}, x); });
    expect_refusal("Ergon::end_before_start", [&] { Ergon::end_before_start(home, a, b, lag); });
  }
}

TEST(Limits, EverySearchTakesTheLargestTimesAndDemands) {
  const IntArgs p{most, most - 1}, u{most, most};
  const Ergon::Structure structure = Ergon::Structure().cumulative(most, {0, 1}, u);
  for (int search = 0; search < 5; search++) {
    Board home;
    const IntVarArgs s{home.integer(-most, 0), home.integer(-most, 1)};
    Ergon::cumulative(home, most, s, p, u);
    if (search == 0)
      Ergon::schedule_or_postpone(home, {s, p});
    else if (search == 1)
      Ergon::schedule_or_postpone(home, {s, p}, structure);
    else if (search == 2)
      Ergon::order_pairs(home, {s, p}, structure);
    else if (search == 3)
      Ergon::failure_directed(home, {s, p});
    else
      Ergon::start_greedily(home, {s, p}, structure, 1);
    const std::unique_ptr<Board> found(dfs(&home));
    ASSERT_TRUE(found && IntVarArgs(found->integers).assigned()) << search;
    const long long gap = 0LL + found->integers[1].val() - found->integers[0].val();
    EXPECT_TRUE(gap >= p[0] || -gap >= p[1]) << search;
  }
  expect_refusal("Ergon::Structure", [] { Ergon::Structure().cumulative(most + 1, {0}, {1}); });
  expect_refusal("Ergon::Structure", [] { Ergon::Structure().cumulative(1, {0}, {-1}); });
}

TEST(Limits, ASearchNamesWhatItRefuses) {
  using Ergon::Structure;
  Board home;
  const Ergon::Tasks tasks(home.several(2, 0, 9), IntArgs({2, 2}));
  const Structure machine = Structure().unary({0, 1});
  expect_refusal("unknown task", [&] { Ergon::order_pairs(home, tasks, Structure().unary({2})); });
  expect_refusal("twice", [&] { Ergon::order_pairs(home, tasks, Structure().unary({1, 1})); });
  expect_refusal("cycle",
                 [&] { Ergon::start_greedily(home, tasks, Structure().precedence(0, 0)); });
  expect_refusal("samples", [&] { Ergon::start_greedily(home, tasks, machine, 0); });
  for (const int percent : {-1, 101})
    expect_refusal("percent",
                   [&] { Ergon::keep_partial_order(home, tasks, tasks, {}, percent, 0); });
  expect_refusal("overloads",
                 [&] { Ergon::keep_partial_order(home, tasks, tasks, machine, 0, 0); });
  const int too_many = ERGON_TASKS_MAX + 1;
  expect_refusal("ERGON_TASKS_MAX", [&] {
    Ergon::failure_directed(home, {repeated(too_many, home.integers[0]), repeated(too_many, 1)});
  });
  EXPECT_EQ(home.count_solutions(), 100) << "a refusal has changed the space";
}

TEST(Limits, PairsUpToTheirMaximum) {
  constexpr int sizes[] = {2896, 68, 12};
  static_assert(2896 * 2895 / 2 + 68 * 67 / 2 + 12 * 11 / 2 == ERGON_PAIRS_MAX);
  Board home;
  Ergon::Structure structure;
  for (const int size : sizes) {
    structure.unary(IntArgs::create(size, static_cast<int>(home.integers.size())));
    home.several(size, 0, 10'000);
  }
  const IntVarArgs s(home.integers);
  const Ergon::Tasks tasks(s, repeated(s.size(), 1));
  Ergon::order_pairs(home, tasks, structure);
  ASSERT_EQ(home.status(), SS_BRANCH);
  EXPECT_EQ(std::unique_ptr<const Choice>(home.choice())->alternatives(), 2U);
  structure.unary({0, s.size() - 1});
  expect_refusal("ERGON_PAIRS_MAX", [&] { Ergon::order_pairs(home, tasks, structure); });
}

/// These take gigabytes, so they belong to the long runs.
class LargestModels : public testing::Test {
  void SetUp() override {
    if (std::getenv("ERGON_TEST_EFFORT") == nullptr)
      GTEST_SKIP() << "it runs only if ERGON_TEST_EFFORT is set";
  }

protected:
  Board home;
};

TEST_F(LargestModels, OfAResource) {
  const int n = ERGON_TASKS_MAX;
  IntVarArgs s = repeated(n - 1, home.integer(0, 0)) + home.integer(0, 1);
  Ergon::cumulative(home, n - 1, s, repeated(n, 1), repeated(n, 1));
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(s[n - 1].min(), 1);
  s << home.integer(0, 1);
  expect_refusal("ERGON_TASKS_MAX", [&] { Ergon::unary(home, s, repeated(n + 1, 1)); });
}

TEST_F(LargestModels, OfASearch) {
  const int n = ERGON_TASKS_MAX;
  const Ergon::Tasks tasks(repeated(n - 1, home.integer(0, 0)) + home.integer(0, 5),
                           repeated(n, 1));
  Ergon::schedule_or_postpone(home, tasks, {});
  const std::unique_ptr<Board> found(dfs(&home));
  ASSERT_TRUE(found);
  EXPECT_EQ(found->integers[1].val() + found->integers[0].val(), 0);
}

TEST_F(LargestModels, OfPrecedencesByTheirVariables) {
  const int n = ERGON_TASKS_MAX;
  IntVarArgs x(home, n + 1, 0, n);
  Ergon::precedences(home, x.slice(0, 1, n - 1), repeated(n - 1, 1), x.slice(1, 1, n - 1));
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(x[n - 1].min(), n - 1);
  expect_refusal("ERGON_TASKS_MAX", [&] { Ergon::precedences(home, x, repeated(n + 1, 0), x); });
}

TEST_F(LargestModels, OfPrecedencesByTheirArcs) {
  const int n = ERGON_ARCS_MAX;
  const IntVar first = home.integer(0, n), second = home.integer(0, n);
  Ergon::precedences(home, repeated(n, first), IntArgs::create(n, 1), repeated(n, second));
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(second.min(), n);
  const IntVarArgs too_many = repeated(n + 1, first);
  expect_refusal("ERGON_ARCS_MAX",
                 [&] { Ergon::precedences(home, too_many, repeated(n + 1, 0), too_many); });
}

} // namespace
} // namespace LimitTests
