#include "precedence/plain.hh"

#include <ergon/precedence.hh>

#include <gecode/search.hh>
#include <gtest/gtest.h>

#include <memory>
#include <set>

namespace {

using namespace Gecode;
using Plain::Dice;
using Plain::Network;
using Solutions = std::multiset<std::vector<int>>;

struct Times : Space {
  Times() = default;
  Times(Times &other) : Space(other) { x.update(*this, other.x); }
  Space *copy() override { return new Times(*this); }

  IntVarArray x;
};

/// Every variable gets a hole or two. `together` picks one propagator or Gecode's, one an arc.
std::unique_ptr<Times> model_of(const Network &network, unsigned seed, bool together) {
  Dice dice(seed);
  auto model = std::make_unique<Times>();
  model->x = IntVarArray(*model, network.times());
  for (int i = 0; i < network.times(); i++) {
    model->x[i] = IntVar(*model, network.min[i], network.max[i]);
    for (int holes = 0; holes < 2 && model->x[i].size() > 2; holes++)
      rel(*model, model->x[i], IRT_NQ, dice.integer(network.min[i], network.max[i]));
  }
  IntVarArgs before, after;
  IntArgs lags;
  for (int k = 0; k < network.arcs(); k++) {
    before << model->x[network.before[k]];
    lags << network.lag[k];
    after << model->x[network.after[k]];
    if (!together)
      linear(*model, IntArgs({1, -1}), IntVarArgs({before[k], after[k]}), IRT_LQ, -network.lag[k]);
  }
  if (together)
    Ergon::precedences(*model, before, lags, after);
  return model;
}

Solutions solutions_of(Times &model, const Search::Options &options) {
  Solutions found;
  DFS<Times> engine(&model, options);
  while (const std::unique_ptr<Times> solution{engine.next()}) {
    std::vector<int> values;
    for (const IntVar &variable : solution->x)
      values.push_back(variable.val());
    found.insert(values);
  }
  return found;
}

TEST(Precedences, HaveTheEnumeratedSolutionsUnderRecomputationAndThreads) {
  Dice dice(1);
  std::size_t total = 0;
  for (unsigned round = 0; round < 1500; round++) {
    const Network network = Plain::random_network(dice, dice.integer(1, 5), 3);
    const std::unique_ptr<Times> model = model_of(network, round, true);
    const std::unique_ptr<Times> domains =
        model_of({network.min, network.max, {}, {}, {}}, round, true);
    Solutions expected;
    Plain::enumerate(network.min, network.max, [&](const std::vector<int> &values) {
      bool holds = network.holds(values);
      for (int i = 0; i < network.times(); i++)
        holds = holds && domains->x[i].in(values[i]);
      if (holds)
        expected.insert(values);
    });
    branch(*model, model->x, INT_VAR_SIZE_MAX(), round % 2 == 0 ? INT_VAL_MED() : INT_VAL_MAX());
    Search::Options options;
    options.c_d = dice.integer(1, 6);
    options.threads = round % 100 == 0 ? 2 : 1;
    ASSERT_EQ(solutions_of(*model, options), expected) << round;
    total += expected.size();
  }
  EXPECT_GT(total, 5000U);
}

TEST(Precedences, PruneAsSeparatePropagatorsDoDownToSubsumption) {
  Dice dice(2);
  int solved = 0;
  for (unsigned round = 0; round < 200; round++) {
    const Network network = Plain::random_network(dice, dice.integer(1, 150), 20);
    std::unique_ptr<Times> one = model_of(network, round, true);
    const std::unique_ptr<Times> many = model_of(network, round, false);
    for (int fixed = 0; fixed <= network.times(); fixed++) {
      ASSERT_EQ(one->status(), many->status()) << round;
      if (one->failed())
        break;
      for (int i = 0; i < network.times(); i++)
        ASSERT_TRUE(one->x[i].min() == many->x[i].min() && one->x[i].max() == many->x[i].max());
      if (fixed == network.times()) {
        EXPECT_EQ(PropagatorGroup::all.size(*one), 0U);
        solved++;
        break;
      }
      one.reset(static_cast<Times *>(one->clone()));
      const int value = dice.integer(0, 1) == 0 ? one->x[fixed].min() : one->x[fixed].max();
      for (Times *model : {one.get(), many.get()})
        rel(*model, model->x[fixed], IRT_EQ, value);
    }
  }
  EXPECT_GT(solved, 50);
}

TEST(Precedences, TakeMinimumAndMaximumLags) {
  Times home;
  const IntVar pour(home, 0, 100), smooth(home, 0, 100), paint(home, 0, 40);
  // Smooth 2 to 5 after pouring, and paint at least 30 after that.
  Ergon::precedences(home, {pour, smooth, smooth}, {2, -5, 30}, {smooth, pour, paint});
  rel(home, smooth, IRT_GQ, 9);
  ASSERT_NE(home.status(), SS_FAILED);
  EXPECT_EQ(pour.min(), 4);
  EXPECT_EQ(pour.max(), 8);
  EXPECT_EQ(paint.min(), 39);
}

TEST(Precedences, FailAtPostingOnAPositiveCycle) {
  Times home;
  const IntVarArgs x(home, 3, Int::Limits::min, Int::Limits::max);
  Ergon::precedences(home, x, {5, 5, -9}, {x[1], x[2], x[0]});
  EXPECT_TRUE(home.failed());
}

TEST(Precedences, CatchUpAfterBeingDisabled) {
  Times home;
  home.x = IntVarArray(home, 2, 0, 20);
  PropagatorGroup group;
  Ergon::precedences(group(home), {home.x[0]}, IntArgs({3}), {home.x[1]});
  ASSERT_NE(home.status(), SS_FAILED);
  group.disable(home);
  rel(home, home.x[0], IRT_GQ, 5);
  ASSERT_NE(home.status(), SS_FAILED);
  const std::unique_ptr<Times> clone(static_cast<Times *>(home.clone()));
  EXPECT_EQ(clone->x[1].min(), 3);
  group.enable(*clone);
  ASSERT_NE(clone->status(), SS_FAILED);
  EXPECT_EQ(clone->x[1].min(), 8);
}

TEST(Precedences, ThrowGecodesExceptions) {
  Times home;
  const IntVarArgs x(home, 2, 0, 9);
  EXPECT_THROW(Ergon::precedences(home, x, IntArgs({1}), x), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Ergon::precedences(home, x, {0, INT32_MAX}, x), Int::OutOfLimits);
  const Ergon::Interval task(home, 0, 9, 1);
  EXPECT_THROW(Ergon::end_before_start(home, task, task, INT32_MIN), Int::OutOfLimits);
}

TEST(EndBeforeStartOnIntervals, CutsAnOptionalWindowAndThenEmptiesIt) {
  Times home;
  const Ergon::Interval weld(home, 0, 20, 5);
  const Ergon::Interval inspect(home, 0, 12, 3, Ergon::Presence::optional);
  Ergon::end_before_start(home, weld, inspect, 1);
  ASSERT_NE(home.status(), SS_FAILED);
  EXPECT_EQ(inspect.start().min(), 6);
  EXPECT_EQ(weld.end().max(), 20);
  rel(home, weld.start(), IRT_GQ, 4);
  ASSERT_NE(home.status(), SS_FAILED);
  EXPECT_TRUE(inspect.present().zero());
}

/// Three values an interval: whether it is present, and if so its start and duration.
TEST(EndBeforeStartOnIntervals, HasTheEnumeratedSolutions) {
  Dice dice(3);
  std::size_t total = 0;
  for (int round = 0; round < 600; round++) {
    Times home;
    Ergon::IntervalArgs tasks;
    std::vector<int> min, max, deadlines, holes;
    IntVarArgs shown;
    for (int i = dice.integer(2, 3); i > 0; i--) {
      const int est = dice.integer(-2, 2), shortest = dice.integer(0, 2),
                longest = shortest + dice.integer(0, 1);
      const bool optional = dice.integer(0, 2) > 0;
      deadlines.push_back(est + longest + dice.integer(2, 3));
      holes.push_back(est + dice.integer(0, 5));
      const Ergon::Interval task(home, est, deadlines.back(), shortest, longest,
                                 optional ? Ergon::Presence::optional : Ergon::Presence::required);
      rel(home, task.start(), IRT_NQ, holes.back());
      tasks.push_back(task);
      min.insert(min.end(), {optional ? 0 : 1, est, shortest});
      max.insert(max.end(), {1, deadlines.back() - shortest, longest});
      const IntVarArgs values(home, 3, -9, 9);
      channel(home, task.present(), values[0]);
      ite(home, task.present(), task.start(), IntVar(home, est, est), values[1]);
      ite(home, task.present(), task.duration(), IntVar(home, shortest, shortest), values[2]);
      shown << values;
    }
    home.x = IntVarArray(home, shown);
    Network arcs;
    const int last = static_cast<int>(tasks.size()) - 1;
    for (int k = dice.integer(1, 3); k > 0; k--) {
      arcs.add(dice.integer(0, last), dice.integer(-4, 2), dice.integer(0, last));
      Ergon::end_before_start(home, tasks[arcs.before.back()], tasks[arcs.after.back()],
                              arcs.lag.back());
    }
    Solutions expected;
    Plain::enumerate(min, max, [&](const std::vector<int> &v) {
      bool holds = true;
      for (int i = 0, at = 0; i <= last; i++, at += 3)
        holds =
            holds && (v[at] == 1 ? v[at + 1] != holes[i] && v[at + 1] + v[at + 2] <= deadlines[i]
                                 : v[at + 1] == min[at + 1] && v[at + 2] == min[at + 2]);
      for (int k = 0; k < arcs.arcs(); k++) {
        const int a = 3 * arcs.before[k], b = 3 * arcs.after[k];
        holds = holds && (v[a] + v[b] < 2 || v[a + 1] + v[a + 2] + arcs.lag[k] <= v[b + 1]);
      }
      if (holds)
        expected.insert(v);
    });
    branch(home, home.x, INT_VAR_NONE(), INT_VAL_MED());
    ASSERT_EQ(solutions_of(home, Search::Options()), expected) << round;
    total += expected.size();
  }
  EXPECT_GT(total, 5000U);
}

} // namespace
