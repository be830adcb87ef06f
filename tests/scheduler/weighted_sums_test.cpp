// Costs of earliness and tardiness: the search by cores, and the search in whole units of time.
#include "run.hh"

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

/// Each of these but the first breaks the argument for whole units in its own way.
enum class Flaw { none, window, lag, due_date, duration, clause, sum, reified, cost_floor, count };

class JustInTime {
public:
  JustInTime(Dice &dice, int tasks, Value unit, Flaw flaw) : dice_(dice), unit_(unit), flaw_(flaw) {
    Constraint resource{dice.one_in(2) ? Kind::cumulative : Kind::strict_unary};
    resource.result = constant(3);
    Addends costs;
    for (int i = 0; i < tasks; i++) {
      const Value duration = multiple(1, 2, Flaw::duration),
                  due = multiple(0, tasks, Flaw::due_date);
      const Term start =
          variable(multiple(0, 1, Flaw::window), multiple(tasks + 2, tasks + 3, Flaw::window));
      resource.tasks.push_back(
          {start, plus(start, duration), constant(duration), constant(dice.integer(1, 3)), always});
      costs.push_back({dice.integer(1, 5), excess(plus(start, -due)).var});
      costs.push_back({dice.integer(1, 5), excess(plus(minus(start), due)).var});
      if (i > 0)
        relate(resource.tasks[dice.integer(0, i - 1)].start, start);
    }
    model.constraints.push_back(resource);
    const Value floor = flaw == Flaw::cost_floor ? dice.integer(1, 12 * static_cast<int>(unit)) : 0;
    model.cost = variable(floor, 1'000'000'000, [costs](const Values &values) {
                   return sum_of(values, costs);
                 }).var;
    costs.push_back({-1, model.cost});
    linear(costs, ERGON_EQUAL, 0);
  }

  Model model;

private:
  Value multiple(int least, int most, Flaw spoilt_by) {
    return unit_ * dice_.integer(least, most) + (flaw_ == spoilt_by ? dice_.integer(0, 1) : 0);
  }

  Term variable(Value min, Value max, std::function<Value(const Values &)> definition = {}) {
    model.variables.push_back({min, max, 1, std::move(definition)});
    return {2 * static_cast<ergon_var>(model.variables.size() - 1), 0};
  }

  Term excess(Term of) {
    Constraint maximum{Kind::maximum};
    maximum.terms = {constant(0), of};
    maximum.result = variable(0, 100 * unit_, [of](const Values &values) {
      return std::max<Value>(0, value_of(values, of));
    });
    model.constraints.push_back(maximum);
    return maximum.result;
  }

  void linear(Addends addends, ergon_relation relation, Value bound, Literal condition = always) {
    Constraint sum{Kind::linear};
    sum.addends = std::move(addends);
    sum.relation = relation;
    sum.result = constant(bound);
    sum.condition = condition;
    model.constraints.push_back(sum);
  }

  void relate(Term a, Term b) {
    if (flaw_ == Flaw::sum) {
      linear({{-dice_.integer(1, 2), a.var}, {-1, b.var}}, ERGON_AT_MOST,
             -multiple(1, 5, Flaw::lag));
    } else if (flaw_ == Flaw::reified) {
      linear({{1, a.var}, {-1, b.var}}, ERGON_NOT_EQUAL, multiple(-2, 2, Flaw::lag));
    } else if (dice_.one_in(2) && flaw_ != Flaw::clause) {
      linear({{1, a.var}, {-1, b.var}}, ERGON_AT_MOST, multiple(-2, 2, Flaw::lag));
    } else {
      Constraint either{Kind::clause};
      either.literals = {{a.var, static_cast<int>(multiple(1, 3, Flaw::clause))},
                         {b.var ^ 1, -static_cast<int>(multiple(1, 3, Flaw::clause))}};
      model.constraints.push_back(either);
    }
  }

  Dice &dice_;
  Value unit_;
  Flaw flaw_;
};

TEST(WeightedSums, HaveTheOptimumOfEnumerationInAnyUnit) {
  long in_units = 0, proved_by_cores = 0;
  for (long seed = 0; seed < cases(900); seed++) {
    Dice dice(seed);
    const auto flaw = static_cast<Flaw>(seed % static_cast<int>(Flaw::count));
    const Model model = JustInTime(dice, dice.integer(2, 3), dice.integer(2, 3), flaw).model;
    SCOPED_TRACE(testing::Message() << "seed " << seed << '\n' << model);
    const Value optimum = enumerated_optimum(model, 10'000'000);
    const Built built = prepared(model);
    in_units += time_unit_of(built.get()) > 1 ? 1 : 0;
    for (const std::string search : {"", "learning", "cores"}) {
      Trial trial(model, built, optimum, seed);
      ASSERT_TRUE(trial.advance(1));
      if (search == "cores") { // it may retire, and `advance` checks its bounds until then
        const bool was_open = !trial.is_over();
        ASSERT_TRUE(trial.advance(50, search));
        proved_by_cores += was_open && trial.is_over() ? 1 : 0;
        if (!trial.is_over())
          continue;
      }
      ASSERT_TRUE(trial.finish(500, search));
      ASSERT_EQ(trial.cost(), optimum) << search;
    }
  }
  EXPECT_GT(in_units, cases(100));
  EXPECT_GT(proved_by_cores, cases(300));
}

/// The core cannot see such a constraint, and learns of it only from the first refusal.
TEST(WeightedSums, LeaveTheirUnitWhenTheHostRefusesASolution) {
  for (long seed = 0; seed < cases(60); seed++) {
    Dice dice(seed);
    Model model = JustInTime(dice, 2, 2, Flaw::none).model;
    const Built built = prepared(model);
    model.variables[1].min++;
    model.variables[1].max--;
    model.variables[1].step = 2;
    ergon_host host{};
    host.size = sizeof host;
    host.check = [](void *, const std::int32_t *values) {
      return values[1] % 2 != 0 ? ERGON_SOLVED : ERGON_REFUTED;
    };
    Trial trial(model, built, enumerated_optimum(model, 10'000'000), seed, &host);
    ASSERT_TRUE(trial.finish(2000)) << "seed " << seed;
  }
}

TEST(WeightedSums, TakeAboutAsManyConflictsInSecondsAsInHours) {
  std::uint64_t conflicts[2] = {0, 0};
  for (long seed = 0; seed < 10; seed++) {
    Value costs[2] = {0, 0};
    for (const int fine : {0, 1}) {
      Dice dice(seed);
      const Model model = JustInTime(dice, 7, fine != 0 ? 3600 : 1, Flaw::none).model;
      const Built built = prepared(model);
      Trial trial(model, built, no_solution);
      ASSERT_TRUE(trial.finish(2000));
      costs[fine] = trial.cost();
      conflicts[fine] += trial.progress().conflicts;
    }
    EXPECT_EQ(costs[1], costs[0] == no_solution ? no_solution : 3600 * costs[0]);
  }
  EXPECT_GT(conflicts[0], 100U);
  EXPECT_LT(conflicts[1], 2 * conflicts[0]);
}

TEST(WeightedSums, GetOneOptimumFromCoresAndFromLearning) {
  long agreed = 0;
  for (long seed = 0; seed < std::max(cases(40), 10L); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    const Model model = JustInTime(dice, dice.integer(5, 8), dice.integer(1, 2), Flaw::lag).model;
    const Built built = prepared(model);
    Trial learning(model, built, no_solution);
    ASSERT_TRUE(learning.finish(5000, "learning"));
    Trial cores(model, built, learning.cost());
    while (cores.cost() == no_solution && !cores.is_over())
      ASSERT_TRUE(cores.advance(1));
    const bool was_open = !cores.is_over();
    ASSERT_TRUE(cores.advance(200, "cores"));
    agreed += was_open && cores.is_over() ? 1 : 0;
  }
  EXPECT_GT(agreed, 2);
}

} // namespace
} // namespace Plain
