// Machines that a model writes pair by pair.
#include "written.hh"

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

/// Jobs of two operations, each of which chooses a machine and with it a duration. Two operations
/// of different jobs are either on different machines or apart. With flaws, some pairs may overlap.
/// One operation in four has only one machine, and another only every second one.
class FlexibleShop {
public:
  FlexibleShop(Dice &dice, int operations, int machines, Value horizon, bool has_flaws)
      : dice_(dice), machines_(machines), has_flaws_(has_flaws),
        spelling_(static_cast<Spelling>(dice.integer(0, 2))), big_m_(horizon + 3) {
    for (int k = 0; k < operations; k++)
      add_operation(horizon);
    model.cost = model.variable(0, horizon + 3).var;
    for (const Operation &each : operations_)
      model.linear({{1, each.start.var}, {1, each.duration.var}, {-1, model.cost}}, ERGON_AT_MOST,
                   0);
  }

  long operations_with_a_choice() const {
    return std::count_if(operations_.begin(), operations_.end(), [](const Operation &each) {
      return (each.eligible & (each.eligible - 1)) != 0;
    });
  }

  Written model;

private:
  enum class Spelling { machines_differ, by_machine, big_m };

  struct Operation {
    Term machine, duration, start;
    std::vector<Literal> on{};
    std::vector<Term> durations{};
    unsigned eligible = 0; ///< a bit for each machine
  };

  bool flaw() { return has_flaws_ && dice_.one_in(6); }

  Literal implying(const Addends &addends, ergon_relation relation, Value bound) {
    const Term holds = model.defined(0, 1, [=](const Values &at) {
      return relation == ERGON_AT_MOST ? sum_of(at, addends) <= bound
                                       : sum_of(at, addends) != bound;
    });
    model.linear(addends, relation, bound, {holds.var, 1});
    return {holds.var, 1};
  }

  Addends ahead(const Operation &first, const Operation &second) {
    Addends lead{{1, first.start.var}, {-1, second.start.var}};
    if (!flaw())
      lead.push_back({1, first.duration.var});
    return lead;
  }

  /// On machine k, `first` ends before `second` if the view `order` has the value `on`.
  void switch_with_big_m(const Operation &first, const Operation &second, int k, ergon_var order,
                         Value on) {
    Addends sum{{1, first.start.var}, {-1, second.start.var}, {big_m_, order}};
    Value bound = on * big_m_ - first.durations[k].offset;
    for (const Literal chosen : {first.on[k], second.on[k]}) {
      const Value factor = flaw() ? dice_.between(2, big_m_) : big_m_;
      sum.push_back({factor, chosen.var});
      bound += factor * chosen.least;
    }
    model.linear(sum, ERGON_AT_MOST, bound);
  }

  void keep_apart(const Operation &a, const Operation &b) {
    if (spelling_ != Spelling::big_m)
      return keep_apart_by_clauses(a, b);
    const Term order = model.variable(0, 1);
    for (int k = 0; k < machines_; k++)
      if (((a.eligible & b.eligible) >> k & 1) != 0) {
        switch_with_big_m(a, b, k, order.var, flaw() ? 2 : 1);
        switch_with_big_m(b, a, k, order.var ^ 1, 0);
      }
  }

  void keep_apart_by_clauses(const Operation &a, const Operation &b) {
    const bool by_machine = spelling_ == Spelling::by_machine;
    const Literal forth = implying(ahead(a, b), ERGON_AT_MOST, flaw() ? -1 : 0);
    const Literal back = implying(ahead(b, a), ERGON_AT_MOST, flaw() ? 1 : 0);
    for (int k = 0; k < machines_ && by_machine; k++)
      if (((a.eligible & b.eligible) >> k & 1) != 0)
        model.constraints.push_back(
            {Kind::clause, {negation(b.on[k]), forth, back, negation(a.on[flaw() ? 0 : k])}});
    if (!by_machine)
      model.constraints.push_back(
          {Kind::clause,
           {forth,
            implying({{1, a.machine.var}, {-1, b.machine.var}}, ERGON_NOT_EQUAL, flaw() ? 1 : 0),
            back}});
  }

  Variable machines_to_choose_from() {
    const Value only = dice_.between(0, machines_ - 1);
    if (dice_.one_in(4))
      return {only, only};
    return {0, machines_ - 1, machines_ % 2 == 1 && dice_.one_in(3) ? 2 : 1};
  }

  void add_operation(Value horizon) {
    const Variable choice = machines_to_choose_from();
    Operation added{model.variable(choice.min, choice.max), {}, {}};
    model.variables.back().step = choice.step;
    for (Value k = choice.min; k <= choice.max; k += choice.step)
      added.eligible |= 1U << k;
    std::vector<Term> &durations = added.durations;
    for (int k = 0; k < machines_; k++) {
      added.on.push_back(choice.min < choice.max ? model.flag_of(plus(added.machine, -k))
                         : k == choice.min       ? always
                                                 : negation(always));
      durations.push_back(constant(dice_.between(1, 3)));
    }
    added.duration = model.defined(1, 3, [durations, machine = added.machine](const Values &at) {
      return durations[value_of(at, machine)].offset;
    });
    model.constraints.push_back({Kind::choice, added.on, durations, added.duration});
    added.start = model.variable(0, horizon);
    const std::size_t earlier = operations_.size();
    if (earlier % 2 == 1)
      model.linear(ahead(operations_.back(), added), ERGON_AT_MOST, flaw() ? 1 : 0);
    for (std::size_t k = 0; k < earlier - earlier % 2; k++)
      if (!flaw() && (operations_[k].eligible & added.eligible) != 0)
        keep_apart(operations_[k], added);
    operations_.push_back(added);
  }

  Dice &dice_;
  const int machines_;
  const bool has_flaws_;
  const Spelling spelling_;
  const Value big_m_;
  std::vector<Operation> operations_;
};

TEST(ChosenMachines, AreFoundInDisjunctions) {
  for (long seed = 0; seed < 20; seed++) {
    Dice dice(seed);
    const FlexibleShop shop(dice, 16, 3, 50, false);
    const ergon_summary found = summary_of(prepared(shop.model));
    EXPECT_EQ(found.unary_resources, 3) << "seed " << seed;
    EXPECT_EQ(found.tasks_with_modes, shop.operations_with_a_choice()) << "seed " << seed;
  }
}

// A greedy schedule with the least durations, in place of those of its modes, would need repair.
TEST(ChosenMachines, HaveDurationsThatNoEndVariableShows) {
  for (long seed = 0; seed < 20; seed++) {
    Dice dice(seed);
    const Model model = FlexibleShop(dice, 16, 3, 50, false).model;
    const Built built = prepared(model);
    Trial trial(model, built, no_solution);
    ASSERT_TRUE(trial.advance(1, "sampling"));
    EXPECT_LT(trial.cost(), no_solution) << "seed " << seed;
    EXPECT_EQ(trial.progress().conflicts, 0U) << "seed " << seed;
  }
}

TEST(ChosenMachines, KeepTheOptimumOfEnumeration) {
  long found = 0;
  for (long seed = 0; seed < cases(200); seed++) {
    Dice dice(seed);
    const int machines = dice.integer(2, 3), operations = machines == 3 ? 4 : dice.integer(4, 5);
    const Model model = FlexibleShop(dice, operations, machines, 4, true).model;
    found += summary_of(prepared(model)).unary_resources > 0 ? 1 : 0;
    ASSERT_EQ(optimum_of(model), enumerated_optimum(model, 100'000'000)) << "seed " << seed << '\n'
                                                                         << model;
  }
  EXPECT_GT(found, cases(200) / 4);
}

/// As MiniZinc compiles `[start[i] | i in tasks where machine[i] = k]`: each option has a start of
/// its own, and a presence that two clauses tie to the choice.
TEST(ChosenMachines, HaveOneTaskForAllOptionalCopiesOfAStart) {
  Written model;
  std::vector<ergon_task> machines[2];
  for (const Value duration : {3, 4, 5, 6}) {
    const Term start = model.task(duration).start;
    const Literal on_first{model.variable(0, 1).var, 1};
    for (int k = 0; k < 2; k++) {
      const Literal chosen = k == 0 ? on_first : negation(on_first);
      const Literal present{model.variable(0, 1).var, 1}, equal{model.variable(0, 1).var, 1};
      const Term copy = model.variable(0, 100);
      model.constraints.push_back({Kind::clause, {negation(chosen), present}});
      model.constraints.push_back({Kind::clause, {chosen, negation(present)}});
      model.constraints.push_back({Kind::clause, {negation(chosen), equal}});
      model.linear({{1, copy.var}, {-1, start.var}}, ERGON_EQUAL, 0, equal);
      model.linear({{1, copy.var}, {-1, start.var}}, ERGON_NOT_EQUAL, 0, negation(equal));
      machines[k].push_back({copy, plus(copy, duration), constant(duration), constant(1), present});
    }
  }
  for (const std::vector<ergon_task> &tasks : machines)
    model.cumulative(tasks, 1);
  EXPECT_EQ(summary_of(prepared(model)).tasks, 4);
  EXPECT_EQ(optimum_of(model), 9);
}

/// For each i and j: if i does not start after j, it ends before j starts. A flaw lets it start.
Model machine_by_implications(Dice &dice, int tasks, Value horizon, bool has_flaws) {
  Written model;
  std::vector<Term> starts;
  std::vector<Value> durations;
  for (int i = 0; i < tasks; i++) {
    starts.push_back(model.variable(0, horizon));
    durations.push_back(dice.between(2, 3));
  }
  const auto ahead = [&](int i, int j, Value lag) {
    const Term from = plus(starts[i], lag), to = starts[j];
    const Literal holds{
        model
            .defined(0, 1, [=](const Values &at) { return value_of(at, from) <= value_of(at, to); })
            .var,
        1};
    model.before(from, to, holds);
    return holds;
  };
  const auto unless_flawed = [&](Value lag) {
    return has_flaws && dice.one_in(5) ? dice.between(-1, 1) : lag;
  };
  for (int i = 0; i < tasks; i++)
    for (int j = 0; j < tasks; j++)
      if (i != j)
        model.constraints.push_back(
            {Kind::clause,
             {ahead(j, i, unless_flawed(1)), ahead(i, j, unless_flawed(durations[i]))}});
  model.cost = model.variable(0, horizon + 3).var;
  for (int i = 0; i < tasks; i++)
    model.before(plus(starts[i], durations[i]), {model.cost, 0});
  return model;
}

TEST(Implications, BothWaysMakeOnePair) {
  Dice dice(1);
  const Built built = prepared(machine_by_implications(dice, 8, 40, false));
  EXPECT_EQ(summary_of(built).ordered_pairs, 8 * 7 / 2);
  EXPECT_GE(propagated_bound(built.get(), true), 2 * 8);
}

TEST(Implications, KeepTheOptimumOfEnumeration) {
  for (long seed = 0; seed < cases(150); seed++) {
    Dice dice(seed);
    const Model model = machine_by_implications(dice, dice.integer(2, 4), 7, true);
    ASSERT_EQ(optimum_of(model), enumerated_optimum(model, 100'000'000)) << model;
  }
}

TEST(PermutationFlowShop, HasEveryMachineThatOneBooleanOrders) {
  constexpr int jobs = 5, machines = 10;
  const auto duration = [](int job, int machine) {
    return 1 + (job * job + 3 * machine * job) % 7;
  };
  Written model;
  model.cost = model.variable(0, 300).var;
  Term starts[jobs][machines];
  for (int j = 0; j < jobs; j++) {
    for (int k = machines; k-- > 0;) {
      starts[j][k] = model.variable(0, 300);
      model.before(plus(starts[j][k], duration(j, k)),
                   k + 1 < machines ? starts[j][k + 1] : Term{model.cost, 0});
    }
    for (int i = 0; i < j; i++) {
      const Literal ahead{model.variable(0, 1).var, 1};
      for (int k = 0; k < machines; k++) {
        model.before(plus(starts[i][k], duration(i, k)), starts[j][k], ahead);
        model.before(plus(starts[j][k], duration(j, k)), starts[i][k], negation(ahead));
      }
    }
  }
  int order[jobs] = {0, 1, 2, 3, 4}, shortest = INT32_MAX;
  do {
    int ends[machines + 1] = {0};
    for (const int j : order)
      for (int k = 0; k < machines; k++)
        ends[k + 1] = std::max(ends[k], ends[k + 1]) + duration(j, k);
    shortest = std::min(shortest, ends[machines]);
  } while (std::next_permutation(order, order + jobs));
  EXPECT_EQ(summary_of(prepared(model)).unary_resources, machines);
  EXPECT_EQ(optimum_of(model), shortest);
}

} // namespace
} // namespace Plain
