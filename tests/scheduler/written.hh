// Models that a test writes out one constraint at a time.
#ifndef ERGON_TESTS_SCHEDULER_WRITTEN_HH
#define ERGON_TESTS_SCHEDULER_WRITTEN_HH

#include "run.hh"

namespace Plain {

struct Written : Model {
  Term variable(Value min, Value max) {
    variables.push_back({min, max});
    return {static_cast<ergon_var>(2 * variables.size() - 2), 0};
  }
  Term defined(Value min, Value max, std::function<Value(const Values &)> definition) {
    variables.push_back({min, max, 1, std::move(definition)});
    return {static_cast<ergon_var>(2 * variables.size() - 2), 0};
  }
  /// It holds exactly if the term is 0.
  Literal flag_of(Term difference) {
    const Term flag =
        defined(0, 1, [=](const Values &at) { return value_of(at, difference) == 0; });
    variables.back().flag_of = difference;
    return {flag.var, 1};
  }
  void linear(const Addends &addends, ergon_relation relation, Value bound,
              Literal condition = always) {
    constraints.push_back({Kind::linear, {}, {}, constant(bound), addends, relation, condition});
  }
  void before(Term first, Term second, Literal condition = always) {
    linear({{1, first.var}, {-1, second.var}}, ERGON_AT_MOST, second.offset - first.offset,
           condition);
  }
  void cumulative(const std::vector<ergon_task> &tasks, Value capacity) {
    constraints.push_back(
        {Kind::cumulative, {}, {}, constant(capacity), {}, ERGON_AT_MOST, always, tasks});
  }
  /// It ends by the cost, which is made with the first task.
  ergon_task task(Value duration, Value demand = 1) {
    cost = cost != 0 ? cost : variable(0, 100).var;
    const Term start = variable(0, 100);
    before(plus(start, duration), {cost, 0});
    return {start, plus(start, duration), constant(duration), constant(demand), always};
  }
};

inline Value optimum_of(const Model &model) {
  const Built built = prepared(model);
  Trial trial(model, built, no_solution);
  EXPECT_TRUE(trial.finish(1000));
  return trial.cost();
}

} // namespace Plain

#endif
