// The linear relaxation, its cuts, and the prices on time: the bounds that they give, and that they
// lose no solution.
#include "written.hh"

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

/// A model whose cost is a weighted sum.
struct Weighted : Written {
  Term excess(Term of, Value most) {
    const Term result =
        defined(0, most, [of](const Values &at) { return std::max<Value>(0, value_of(at, of)); });
    before(of, result);
    return result;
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
  drop_start_costs(built.get());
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

TEST(Prices, BoundTheTardinessOnAMachine) {
  Weighted model;
  std::vector<ergon_task> tasks;
  Addends costs;
  for (int k = 0; k < 9; k++) {
    tasks.push_back(rigid(model.variable(0, 60), 2 + k * k % 7));
    costs.push_back({1 + k % 4, model.excess(plus(tasks.back().start, -5 - k), 60).var});
  }
  model.cumulative(tasks, 1);
  model.cost = model.sum(costs).var;
  const Value optimum = optimum_of(model);
  const Built built = prepared(model);
  drop_relaxation(built.get());
  EXPECT_LE(propagated_bound(built.get(), true), optimum);
  EXPECT_GT(propagated_bound(built.get(), true), optimum * 3 / 4);
  EXPECT_TRUE(drop_start_costs(built.get()));
  EXPECT_LT(propagated_bound(built.get(), true), optimum / 2);
}

/// Tasks with releases on two resources, which pay for their starts, their lateness or their
/// earliness. Some are optional or choose a resource, and some count time backwards. Large values
/// take rows to the limit of their size, and make the tables coarse or cut them short.
class WeightedDraw {
public:
  WeightedDraw(Dice &dice, int count, Value longest)
      : dice_(dice), longest_(longest), unit_(count > 4 && dice.one_in(3) ? 3600 : 1),
        grain_(dice.one_in(2) ? unit_ : 1), height_(dice.one_in(4) ? 1 << 24 : 1),
        origin_(dice.one_in(3) ? dice.between(-9'000'000, 9'000'000) : 0),
        capacity_(dice.between(1, count > 4 ? 3 : 2)), horizon_(longest * count / 2),
        leeway_(count > 4 && unit_ == 1 && dice.one_in(4) ? 100'000 : 1) {
    for (int k = 0; k < count; k++)
      add_task();
    for (const std::vector<ergon_task> &users : tasks_)
      model.cumulative(users, height_ * capacity_);
    model.cost = model.sum(costs_).var;
  }

  Weighted model;

private:
  Value time(Value least, Value most) {
    return grain_ * dice_.between(least * unit_ / grain_, most * unit_ / grain_);
  }

  void add_task() {
    const Value first = origin_ + time(0, horizon_ / 3), range = unit_ * (horizon_ + leeway_);
    const Value offset = dice_.one_in(3) ? origin_ : 0, least = first - offset;
    const Term start = plus(dice_.one_in(5) ? minus(model.variable(-least - range, -least))
                                            : model.variable(least, least + range),
                            offset);
    const Literal present = dice_.one_in(3) ? Literal{model.variable(0, 1).var, 1} : always;
    const bool chooses = present.var > 0 && dice_.one_in(2);
    const Value duration = time(1, longest_);
    for (int r = 0; r < 2; r++)
      if (r == 0 || dice_.one_in(2) || chooses)
        tasks_[r].push_back(rigid(start, r == 1 && chooses ? time(1, longest_) : duration,
                                  height_ * dice_.between(1, capacity_),
                                  r == 1 && chooses ? negation(present) : present));
    const Term late = plus(start, -first - time(0, longest_));
    costs_.push_back(
        {dice_.between(1, 5), (dice_.one_in(3) ? start : model.excess(late, range)).var});
    if (dice_.one_in(4))
      costs_.push_back({dice_.between(1, 5), model.excess(minus(late), range).var});
    if (present.var > 0)
      costs_.push_back({-time(1, chooses ? 2 : 8 * longest_), present.var});
  }

  Dice &dice_;
  const Value longest_, unit_, grain_, height_, origin_, capacity_, horizon_, leeway_;
  std::vector<ergon_task> tasks_[2];
  Addends costs_;
};

/// Either bound may hide a fault of the other, so two models in three have only one.
Built prepared_for(const Model &model, long seed) {
  Built built = prepared(model);
  if (seed % 3 > 0)
    (seed % 3 == 1 ? drop_relaxation : drop_start_costs)(built.get());
  return built;
}

TEST(Relaxations, KeepTheOptimumOfEnumeration) {
  long lifted[3] = {0, 0, 0};
  for (long seed = 0; seed < cases(450); seed++) {
    Dice dice(seed);
    const Model model = WeightedDraw(dice, dice.integer(3, 4), dice.between(2, 3)).model;
    SCOPED_TRACE(testing::Message() << "seed " << seed << '\n' << model);
    const Value optimum = enumerated_optimum(model, 10'000'000);
    const Built built = prepared_for(model, seed);
    Trial trial(model, built, optimum, seed);
    ASSERT_TRUE(trial.finish(500, seed % 2 == 0 ? "learning" : ""));
    ASSERT_EQ(trial.cost(), optimum);
    const Value bound = propagated_bound(built.get(), true);
    ASSERT_LE(bound, optimum);
    drop_relaxation(built.get());
    drop_start_costs(built.get());
    lifted[seed % 3] += propagated_bound(built.get(), true) < bound ? 1 : 0;
  }
  EXPECT_GE(std::min(lifted[1], lifted[2]), cases(450) / 100);
}

TEST(Relaxations, GiveReasonsThatImplyTheirDeductions) {
  std::int64_t reasons = 0;
  for (long seed = 0; seed < cases(150); seed++) {
    Dice dice(seed);
    const Model model = WeightedDraw(dice, dice.integer(4, 5), 4).model;
    const Built built = prepared_for(model, seed);
    const Value optimum = optimum_of(model);
    if (optimum == no_solution)
      continue;
    const std::int64_t checked = walk_relaxations(seed, built.get(), optimum + dice.between(0, 12));
    ASSERT_GE(checked, 0) << "seed " << seed << '\n' << model;
    reasons += checked;
  }
  EXPECT_GT(reasons, 3 * cases(150));
}

/// At this size cuts are made below the root, and dropped again.
TEST(Relaxations, KeepTheSolutionsOfASearchWithoutThem) {
  std::int64_t lessons = 0;
  for (long seed = 0; seed < std::max(cases(36), 9L); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const Model model = WeightedDraw(dice, dice.integer(7, 11), 9).model;
    const Built with = prepared_for(model, seed), without = prepared(model);
    ASSERT_TRUE(drop_relaxation(without.get()));
    drop_start_costs(without.get());
    Trial plain(model, without, no_solution);
    ASSERT_TRUE(plain.advance(30));
    Trial relaxed(model, with, plain.cost());
    ASSERT_TRUE(relaxed.advance(30));
    ASSERT_GE(relaxed.cost(), plain.progress().bound);
    const std::vector<std::int32_t> &solutions = plain.inner_solutions;
    const std::int32_t size = inner_size(plain.team());
    for (std::size_t at = 0; at < solutions.size(); at += size)
      ASSERT_TRUE(start_costs_admit(with.get(), &solutions[at]));
    const auto count = static_cast<std::int32_t>(solutions.size()) / size;
    const std::int64_t checked =
        count > 0 ? check_lessons(with.get(), solutions.data(), count, 120) : 0;
    ASSERT_GE(checked, 0);
    lessons += checked;
  }
  EXPECT_GT(lessons, 100);
}

TEST(Annealing, BeginsProperlyAfterAStoppedTurn) {
  Weighted model;
  std::vector<ergon_task> tasks;
  Addends costs;
  for (int k = 0; k < 300; k++) { // so many that the root's propagation asks whether to stop
    tasks.push_back(rigid(model.variable(0, 2500), k == 0 ? 500 : 1 + k % 9));
    costs.push_back({1, tasks.back().start.var});
  }
  model.cumulative(tasks, 1);
  model.cost = model.sum(costs).var;
  const Built built = prepared(model);
  int stops = 1;
  ergon_host host{};
  host.size = sizeof host;
  host.context = &stops;
  host.stop = [](void *left) { return (*static_cast<int *>(left))-- > 0 ? 1 : 0; };
  Trial trial(model, built, no_solution, 0, &host);
  ASSERT_TRUE(trial.advance(1, "annealing"));
  EXPECT_EQ(trial.cost(), no_solution);
  ASSERT_TRUE(trial.advance(1, "annealing"));
  EXPECT_LT(trial.cost(), no_solution);
}

TEST(Annealing, ComesNearTheOptimumAlone) {
  long near = 0, tried = 0;
  for (long seed = 0; seed < std::max(cases(16), 4L); seed++) {
    Dice dice(seed);
    const Model model = WeightedDraw(dice, 8, 9).model;
    const Built built = prepared(model);
    Trial all(model, built, no_solution), alone(model, built, no_solution);
    ASSERT_TRUE(all.advance(1));
    const Value first = all.cost();
    ASSERT_TRUE(all.advance(60));
    ASSERT_TRUE(alone.advance(25, "annealing"));
    ASSERT_GE(alone.cost(), all.progress().bound);
    tried += first > all.cost() ? 1 : 0;
    near += first > all.cost() && alone.cost() - all.cost() <= (first - all.cost()) / 10 ? 1 : 0;
  }
  EXPECT_GT(2 * near, tried);
}

} // namespace
} // namespace Plain
