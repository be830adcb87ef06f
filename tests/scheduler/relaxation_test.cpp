// The linear relaxation and its cuts: the bounds that they give, and that they lose no solution.
#include "written.hh"

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

/// A model whose cost is a weighted sum.
struct Weighted : Written {
  Term defined(Value min, Value max, std::function<Value(const Values &)> definition) {
    variables.push_back({min, max, 1, std::move(definition)});
    return {static_cast<ergon_var>(2 * variables.size() - 2), 0};
  }
  Term sum(Addends addends) {
    const Term result = defined(-2'000'000'000, 2'000'000'000,
                                [addends](const Values &at) { return sum_of(at, addends); });
    addends.push_back({-1, result.var});
    linear(addends, ERGON_EQUAL, 0);
    return result;
  }
};

ergon_task rigid(Term start, Value duration, Value demand = 1, Literal present = always) {
  return {start, plus(start, duration), constant(duration), constant(demand), present};
}

void expect_bounds(const Model &model, Value without, Value with) {
  const Built built = prepared(model);
  EXPECT_EQ(propagated_bound(built.get(), true), with);
  EXPECT_TRUE(drop_relaxation(built.get()));
  EXPECT_LE(propagated_bound(built.get(), true), without);
}

TEST(Relaxation, HasTheBoundOfSmithsRule) {
  const Values durations{2, 3, 4, 5, 7, 6, 9}, weights{9, 8, 7, 5, 4, 2, 1}; // by falling ratio
  Weighted model;
  std::vector<ergon_task> tasks;
  Addends costs;
  Value optimum = 0, time = 0;
  for (std::size_t k = 0; k < durations.size(); time += durations[k++]) {
    tasks.push_back(rigid(model.variable(0, 99), durations[k]));
    costs.push_back({weights[k], tasks.back().start.var});
    optimum += weights[k] * time;
  }
  model.cumulative(tasks, 1);
  model.cost = model.sum(costs).var;
  expect_bounds(model, optimum / 2, optimum);
}

TEST(Relaxation, FitsOptionalTasksIntoTheirWindow) {
  Weighted model;
  std::vector<ergon_task> tasks;
  Addends values;
  for (int k = 0; k < 12; k++) { // five of them fit, and the best five are worth 45
    const Literal present{model.variable(0, 1).var, 1};
    tasks.push_back(rigid(model.variable(0, 16), 4, 2, present));
    values.push_back({k, present.var});
  }
  model.cumulative(tasks, 2);
  model.cost = model.sum(values).var ^ 1;
  expect_bounds(model, -55, -45);
}

TEST(Relaxation, SpendsABudgetAlongAPath) {
  Weighted model;
  model.cost = model.variable(0, 99).var;
  Term previous = constant(0);
  Addends prices;
  std::vector<ergon_task> tasks;
  for (int k = 0; k < 8; k++) { // each takes 5, or 2 at a price of 1
    const Term fast = model.variable(0, 1), start = model.variable(0, 99);
    const Term duration = model.variable(2, 5), end = model.variable(0, 99);
    model.linear({{1, duration.var}, {3, fast.var}}, ERGON_EQUAL, 5);
    model.linear({{1, start.var}, {1, duration.var}, {-1, end.var}}, ERGON_EQUAL, 0);
    model.before(previous, start);
    tasks.push_back({start, end, duration, constant(1), always});
    prices.push_back({1, fast.var});
    previous = end;
  }
  model.before(previous, {model.cost, 0});
  model.cumulative(tasks, 4);
  model.linear(prices, ERGON_AT_MOST, 3);
  expect_bounds(model, 20, 31);
}

/// Tasks with releases on one or two resources, which pay for their starts or their lateness. Some
/// are optional, and some count time backwards. Large values take rows to the limit of their size.
Model draw_weighted(Dice &dice, int count, Value longest) {
  Weighted model;
  const Value unit = count > 4 && dice.one_in(4) ? 3600 : 1, height = dice.one_in(4) ? 1 << 24 : 1;
  const Value origin = dice.one_in(3) ? dice.between(-9'000'000, 9'000'000) : 0;
  const Value capacity = dice.between(1, 4), horizon = longest * count / 2;
  std::vector<ergon_task> tasks[2];
  Addends costs;
  for (int k = 0; k < count; k++) {
    const Value first = origin + unit * dice.between(0, horizon / 2);
    const Value last = first + unit * (horizon + 1), weight = dice.between(1, 5);
    const Value offset = dice.one_in(3) ? origin : 0;
    const Term start = plus(dice.one_in(5) ? minus(model.variable(offset - last, offset - first))
                                           : model.variable(first - offset, last - offset),
                            offset);
    const Literal present = dice.one_in(3) ? Literal{model.variable(0, 1).var, 1} : always;
    const Value duration = unit * dice.between(1, longest);
    for (std::vector<ergon_task> &users : tasks)
      if (!dice.one_in(5))
        users.push_back(rigid(start, duration, height * dice.between(1, capacity), present));
    Term paid = start;
    if (dice.one_in(2)) {
      const Term late = plus(start, -first - unit * dice.between(0, longest));
      paid = model.defined(0, last - first, [late](const Values &at) {
        return std::max<Value>(0, value_of(at, late));
      });
      model.before(late, paid);
    }
    costs.push_back({weight, paid.var});
    if (present.var > 0)
      costs.push_back({-unit * dice.between(1, 6 * longest), present.var});
  }
  for (int r = dice.integer(0, 1); r < 2; r++)
    model.cumulative(tasks[r], height * capacity);
  model.cost = model.sum(costs).var;
  return model;
}

TEST(Relaxation, KeepsTheOptimumOfEnumeration) {
  long lifted = 0;
  for (long seed = 0; seed < cases(300); seed++) {
    Dice dice(seed);
    const Model model = draw_weighted(dice, dice.integer(3, 4), dice.between(2, 3));
    SCOPED_TRACE(testing::Message() << "seed " << seed << '\n' << model);
    const Values best = model.enumerate(10'000'000).value();
    const Value optimum = best.empty() ? no_solution : model.cost_of(best);
    const Built built = prepared(model);
    Trial trial(model, built, optimum, seed);
    ASSERT_TRUE(trial.finish(500, seed % 2 == 0 ? "learning" : ""));
    ASSERT_EQ(trial.cost(), optimum);
    const Value bound = propagated_bound(built.get(), true);
    ASSERT_LE(bound, optimum);
    lifted += drop_relaxation(built.get()) && propagated_bound(built.get(), true) < bound ? 1 : 0;
  }
  EXPECT_GE(lifted, cases(300) / 40);
}

/// At this size cuts are made below the root, and dropped again.
TEST(Relaxation, KeepsTheSolutionsOfASearchWithoutIt) {
  std::int64_t lessons = 0;
  for (long seed = 0; seed < std::max(cases(60), 20L); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const Model model = draw_weighted(dice, dice.integer(7, 11), 9);
    const Built with = prepared(model), without = prepared(model);
    ASSERT_TRUE(drop_relaxation(without.get()));
    Trial plain(model, without, no_solution);
    ASSERT_TRUE(plain.advance(30));
    Trial relaxed(model, with, plain.cost());
    ASSERT_TRUE(relaxed.advance(30));
    ASSERT_GE(relaxed.cost(), plain.progress().bound);
    const auto count =
        static_cast<std::int32_t>(plain.inner_solutions.size()) / inner_size(plain.team());
    const std::int64_t checked =
        count > 0 ? check_lessons(with.get(), plain.inner_solutions.data(), count, 120) : 0;
    ASSERT_GE(checked, 0);
    lessons += checked;
  }
  EXPECT_GT(lessons, 100);
}

} // namespace
} // namespace Plain
