// The calls of <ergon/model.h> and <ergon/scheduler.h>, and models that each aim at one step.
#include "written.hh"

namespace Plain {
namespace {

TEST(Preparation, KeepsALargeFactorOffALargeAlias) {
  Written model;
  const Term time = model.variable(2'000'000'000, 2'000'000'009), late = model.variable(0, 9);
  const Term paid = model.variable(0, 9);
  model.linear({{1, time.var}, {-1, late.var}}, ERGON_EQUAL, 2'000'000'000);
  model.linear({{Value{1} << 50, late.var}, {-1, paid.var}}, ERGON_AT_MOST, (Value{3} << 50) - 1);
  model.cost = time.var ^ 1;
  EXPECT_EQ(optimum_of(model), -2'000'000'003);
}

TEST(Preparation, TakesNoFalseLiteralForAnOrderBoolean) {
  Written model;
  const Term a = model.variable(0, 9), b = model.variable(0, 9);
  const Term first = model.variable(0, 2), second = model.variable(0, 1);
  model.constraints.push_back({Kind::clause, {{first.var, 2}, {second.var, 1}}});
  model.before(plus(a, 2), b, {first.var, 2});
  model.before(plus(b, 2), a, {second.var, 1});
  model.before(first, constant(1));
  model.cost = first.var;
  EXPECT_EQ(optimum_of(model), 0);
}

TEST(Preparation, TakesAStartWithAnOffsetForTheCost) {
  Written model;
  const Term start = plus(model.variable(0, 9), 50), end = model.variable(0, 99);
  const Term duration = model.variable(1, 2);
  model.linear({{1, start.var}, {1, duration.var}, {-1, end.var}}, ERGON_EQUAL, -start.offset);
  const Literal present{model.variable(0, 1).var, 1};
  model.cumulative({{start, end, duration, constant(1), present}}, 1);
  model.cumulative({{start, end, duration, constant(1), always}}, 1);
  model.cost = start.var;
  EXPECT_EQ(optimum_of(model), 0);
}

/// Each job blocks the first machine until it moves on to a second one of its own.
TEST(Preparation, GivesADurationThatIsADifferenceItsLeastValue) {
  Written model;
  std::vector<ergon_task> blocking;
  for (const Value work : {3, 4, 5}) {
    const Term start = model.variable(0, 100), stay = model.variable(0, 100);
    const ergon_task next = model.task(2);
    model.cumulative({next}, 1);
    model.before(plus(start, work), next.start);
    model.linear({{1, start.var}, {1, stay.var}, {-1, next.start.var}}, ERGON_EQUAL, 0);
    blocking.push_back({start, next.start, stay, constant(1), always});
  }
  model.cumulative(blocking, 1);
  EXPECT_EQ(propagated_bound(prepared(model).get(), true), 14);
  EXPECT_EQ(optimum_of(model), 14);
}

TEST(Preparation, MergesOnlyBooleansThatImplyEachOther) {
  for (long seed = 0; seed < Reference::cases(300); seed++) {
    Reference::Dice dice(seed);
    Written model;
    std::vector<Literal> literals;
    Addends cost;
    for (int k = 0; k < 4; k++) {
      const Value least = dice.between(-2, 2), most = least + (dice.one_in(4) ? 2 : 1);
      const Literal high{model.variable(least, most).var, static_cast<std::int32_t>(most)};
      literals.insert(literals.end(), {high, negation(high)});
      cost.push_back({dice.between(-4, 4), high.var});
    }
    for (int left = 3; left > 0; left--) {
      const Literal a = literals[dice.index(8)], b = literals[dice.index(8)];
      model.constraints.push_back({Kind::clause, {a, b}});
      model.constraints.push_back({Kind::clause, {negation(b), dice.one_in(4) ? a : negation(a)}});
    }
    model.cost = model.variable(-70, 70).var;
    cost.push_back({-1, model.cost});
    model.linear(cost, ERGON_EQUAL, 0);
    ASSERT_EQ(optimum_of(model), enumerated_optimum(model, 1'000'000)) << model;
  }
}

void expect_lift(const Model &model, Value without, Value with) {
  const Built built = prepared(model);
  EXPECT_GT(summary_of(built).implied_resources, 0);
  EXPECT_EQ(propagated_bound(built.get(), false), without);
  EXPECT_EQ(propagated_bound(built.get(), true), with);
  EXPECT_GE(optimum_of(model), with);
}

TEST(ImpliedResources, KeepApartTasksThatShareAResourcePairByPair) {
  Written model;
  const std::vector<ergon_task> tasks{model.task(5, 2), model.task(5, 2), model.task(5, 2),
                                      model.task(5, 2)};
  for (std::size_t j = 0; j < tasks.size(); j++)
    for (std::size_t i = 0; i < j; i++)
      model.cumulative({tasks[i], tasks[j], model.task(1, 1)}, 3);
  expect_lift(model, 10, 20);
}

TEST(ImpliedResources, PriceTasksOfWhichOnlyTwoFit) {
  Written model;
  std::vector<ergon_task> tasks(12);
  for (ergon_task &task : tasks)
    task = model.task(4, 10);
  model.cumulative(tasks, 29);
  const Built built = prepared(model);
  EXPECT_EQ(propagated_bound(built.get(), false), 17);
  EXPECT_EQ(propagated_bound(built.get(), true), 24);
}

TEST(ImpliedResources, StackTiedTasks) {
  for (const Value lag : {9, 10}) { // up to 9 they surely overlap
    Written model;
    const ergon_task first = model.task(10, 2), second = model.task(10, 3);
    model.before(first.start, second.start);
    model.before(second.start, plus(first.start, lag));
    model.cumulative({first, second}, 0);
    model.constraints.back().result = model.variable(0, 9);
    model.cost = model.constraints.back().result.var;
    EXPECT_EQ(propagated_bound(prepared(model).get(), true), lag == 9 ? 5 : 3);
    EXPECT_EQ(optimum_of(model), lag == 9 ? 5 : 3);
  }
}

/// Each task runs on the first machine for `fast`, or on the second for `slow`.
Written two_machines(int count, Value fast, Value slow) {
  Written model;
  std::vector<ergon_task> first, second;
  for (int k = 0; k < count; k++) {
    const ergon_task task = model.task(fast);
    const Literal on_first{model.variable(0, 1).var, 1};
    first.push_back({task.start, task.end, task.duration, constant(1), on_first});
    second.push_back(
        {task.start, plus(task.start, slow), constant(slow), constant(1), negation(on_first)});
    model.before(second.back().end, {model.cost, 0}, negation(on_first));
  }
  model.cumulative(first, 1);
  model.cumulative(second, 1);
  return model;
}

TEST(ImpliedResources, PoolMachines) {
  Written model = two_machines(8, 5, 5);
  const Term cost{model.cost, 0}; // behind a sum, it is no makespan, so no workload bounds it
  model.cost = model.variable(0, 200).var;
  model.linear({{2, cost.var}, {-1, model.cost}}, ERGON_AT_MOST, 0);
  expect_lift(model, 10, 40);
}

TEST(ImpliedResources, BoundTheWorkOfEachMachine) {
  const Written model = two_machines(8, 2, 6);
  // The resources alone allow 6. Six tasks take 12 on the first machine, and two on the second.
  EXPECT_EQ(propagated_bound(prepared(model).get(), false), 12);
  EXPECT_EQ(optimum_of(model), 12);
}

TEST(Dispatching, SchedulesALargeShopWithoutRepair) {
  Reference::Dice dice(1);
  Written model;
  model.cost = model.variable(0, 10'000).var;
  std::vector<std::vector<ergon_task>> machines(10);
  for (int job = 0; job < 45; job++) {
    Term ready = constant(dice.between(0, 20));
    for (std::size_t step = 0, first = dice.index(10); step < 10; step++) {
      const Value duration = dice.between(1, 9);
      const Term start = model.variable(0, 10'000);
      model.before(ready, start);
      ready = plus(start, duration);
      machines[(first + 3 * step) % 10].push_back(
          {start, ready, constant(duration), constant(1), always});
    }
    model.before(ready, {model.cost, 0});
  }
  for (const std::vector<ergon_task> &tasks : machines)
    model.cumulative(tasks, 1);
  const Built built = prepared(model);
  Trial trial(model, built, no_solution);
  ASSERT_TRUE(trial.advance(3, "dispatching"));
  EXPECT_LT(trial.cost(), 1.2 * propagated_bound(built.get(), false));
  EXPECT_EQ(trial.progress().conflicts, 0U);
}

Written two_tasks() {
  Written model;
  model.cumulative({model.task(3), model.task(4)}, 1);
  return model;
}

TEST(Sharing, ShowsASolutionThatBeatsABound) {
  const Written model = two_tasks();
  const Built built = prepared(model);
  const Values seven{0, 7, 0, 3}, nine{0, 9, 0, 5};
  EXPECT_EQ(Trial(model, built, 7).share(seven, 8), ERGON_ERROR_CONTRADICTION);

  Trial bound_first(model, built, 7);
  EXPECT_EQ(bound_first.share(nine, 8), ERGON_UNCHANGED);
  EXPECT_EQ(bound_first.share(seven), ERGON_ERROR_CONTRADICTION);

  Trial found_later(model, built, 7);
  EXPECT_EQ(ergon_scheduler_share(found_later.team(), nullptr, 8), ERGON_UNCHANGED);
  const std::vector<std::int32_t> vars{2, 4, 6}, values{7, 0, 3};
  EXPECT_EQ(ergon_scheduler_suggest(found_later.team(), vars.data(), values.data(), 3),
            ERGON_UNCHANGED);
  EXPECT_EQ(ergon_scheduler_turn(found_later.team()), ERGON_ERROR_CONTRADICTION);

  Trial agreeing(model, built, 7);
  EXPECT_EQ(agreeing.share(seven, 7), ERGON_UNCHANGED);
  EXPECT_EQ(ergon_scheduler_turn(agreeing.team()), ERGON_INFEASIBLE);
}

TEST(BadArguments, LeaveAModelAsItWas) {
  const Written model = two_tasks();
  const Built built = model.build();
  ergon_model *m = built.get();
  const Literal stray{8, 0};
  const Term far{2, (Value{1} << 32) + 1}, x{2, 0};
  const ergon_addend huge{Value{1} << 59, 2}, least{INT64_MIN, 0}, unknown{1, -2};
  const ergon_task late{x, plus(x, ERGON_VALUE_MAX), constant(1), constant(1), always};
  for (const std::int32_t result : std::initializer_list<std::int32_t>{
           ergon_model_variable(m, 1, 0), ergon_model_variable(m, 0, ERGON_VALUE_MAX),
           ergon_model_variable(m, -ERGON_VALUE_MAX, 0), ergon_model_equals(m, 8, 0),
           ergon_model_clause(m, &stray, 1), ergon_model_clause(m, &always, -1),
           ergon_model_linear(m, &unknown, 1, ERGON_EQUAL, 0, always),
           ergon_model_linear(m, nullptr, 0, ERGON_EQUAL, 0, stray),
           ergon_model_choice(m, &always, &far, 1, x), ergon_model_choice(m, &always, &x, 1, far),
           ergon_model_maximum(m, &x, 0, x), ergon_model_cumulative(m, &late, 1, x),
           ergon_model_cumulative(m, nullptr, 0, far), ergon_model_unary(m, &late, 1, 0),
           ergon_model_minimize(m, -1)})
    EXPECT_EQ(result, ERGON_ERROR_RANGE);
  for (const std::int32_t result : std::initializer_list<std::int32_t>{
           ergon_model_variable(nullptr, 0, 0), ergon_model_clause(m, nullptr, 1),
           ergon_model_linear(m, nullptr, 1, ERGON_EQUAL, 0, always),
           ergon_model_choice(m, &always, nullptr, 1, x), ergon_model_maximum(m, nullptr, 1, x),
           ergon_model_unary(m, nullptr, 1, 0), ergon_model_prepare(nullptr),
           ergon_model_refute(nullptr), ergon_model_summary(m, nullptr)})
    EXPECT_EQ(result, ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_model_linear(m, &huge, 1, ERGON_EQUAL, 0, always), ERGON_ERROR_OVERFLOW);
  EXPECT_EQ(ergon_model_linear(m, &least, 1, ERGON_EQUAL, 0, always), ERGON_ERROR_OVERFLOW);
  EXPECT_EQ(ergon_model_linear(m, nullptr, 0, ERGON_EQUAL, INT64_MIN, always),
            ERGON_ERROR_OVERFLOW);
  EXPECT_EQ(ergon_model_linear(m, nullptr, 0, static_cast<ergon_relation>(3), 0, always),
            ERGON_ERROR_OPTION);
  EXPECT_EQ(ergon_model_unary(m, nullptr, 0, 1U << 20), ERGON_ERROR_OPTION);
  ergon_scheduler *team = nullptr;
  EXPECT_EQ(ergon_scheduler_new(m, nullptr, 0, 0, 1, &team), ERGON_ERROR_OPTION);

  ASSERT_EQ(ergon_model_prepare(m), ERGON_UNCHANGED);
  EXPECT_EQ(ergon_model_variable(m, 0, 1), ERGON_ERROR_OPTION);
  EXPECT_EQ(ergon_model_refute(m), ERGON_ERROR_OPTION);
  Trial trial(model, built, 7);
  EXPECT_TRUE(trial.finish(100));
  EXPECT_EQ(trial.cost(), 7);
}

TEST(BadArguments, MakeNoScheduler) {
  const Written model = two_tasks();
  const Built built = prepared(model);
  ergon_scheduler *team = nullptr;
  ergon_host host{};
  const auto make = [&] { return ergon_scheduler_new(built.get(), &host, 0, 0, 1, &team); };
  EXPECT_EQ(make(), ERGON_ERROR_SIZE);
  host.size = sizeof host;
  host.watched_count = 1;
  EXPECT_EQ(make(), ERGON_ERROR_NULL);
  const ergon_var stray = 8;
  const std::int32_t value = 0;
  host.watched = &stray;
  EXPECT_EQ(make(), ERGON_ERROR_RANGE);
  host.watched_count = 0;
  host.forget = [](void *) {};
  EXPECT_EQ(make(), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_scheduler_new(built.get(), nullptr, 0, 1, 1, &team), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_scheduler_new(built.get(), nullptr, 0, 0, 1, nullptr), ERGON_ERROR_NULL);
  EXPECT_EQ(team, nullptr);
  EXPECT_EQ(ergon_scheduler_turn(nullptr), ERGON_ERROR_NULL);

  const Trial trial(model, built, 7);
  ergon_progress progress{};
  EXPECT_EQ(ergon_scheduler_progress(trial.team(), &progress), ERGON_ERROR_SIZE);
  EXPECT_EQ(ergon_scheduler_suggest(trial.team(), &stray, &value, 1), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_scheduler_suggest(trial.team(), nullptr, &value, 1), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_scheduler_search_name(trial.team(), -1), nullptr);
}

/// The sanitizers' build also shows that nothing leaks.
TEST(Memory, MayRunOutAtAnyAllocation) {
  for (const Style style : {Style::project, Style::flexible_shop, Style::anything}) {
    Reference::Dice dice(1);
    const Model model = random_model(dice, style, 7);
    const auto solve = [&] {
      const Built built = model.build();
      ergon_scheduler *team = nullptr;
      ergon_status status = built ? ergon_model_prepare(built.get()) : ERGON_ERROR_MEMORY;
      if (status >= 0)
        status = ergon_scheduler_new(built.get(), nullptr, 0, 0, 1, &team);
      for (int turn = 0; turn < 8 && status >= 0; turn++)
        status = ergon_scheduler_turn(team);
      if (team != nullptr && status < 0) {
        EXPECT_EQ(ergon_scheduler_turn(team), status);
      }
      ergon_scheduler_free(team);
      return status;
    };
    for (long allowed = 0;; allowed += dice.between(1, 1 + 800 / Reference::cases(100))) {
      allocations_left = allowed;
      const ergon_status status = solve();
      const bool ran_out = allocations_left < 0;
      allocations_left = INT64_MAX;
      ASSERT_EQ(status == ERGON_ERROR_MEMORY, ran_out) << allowed;
      if (!ran_out) {
        EXPECT_GT(allowed, 100);
        break;
      }
    }
  }
}

} // namespace
} // namespace Plain
