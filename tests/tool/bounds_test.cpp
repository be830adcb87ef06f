// The models, the neutral search, shaving and the comparison, on instances small enough to solve by
// trying everything.
#include "compare/comparison.hh"
#include "io/check.hh"
#include "io/generate.hh"
#include "model/overrun.hh"
#include "model/shaving.hh"

#include <reference/generator.hh>

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <climits>
#include <numeric>
#include <random>
#include <thread>

namespace {

using namespace Tool;

/// With zero durations, tasks on no resource, demands over capacity, and two modes on one machine.
Instance random_instance(unsigned seed, int most_tasks) {
  std::mt19937 random(seed);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  Instance instance;
  instance.kind = static_cast<Kind>(seed % 4);
  const bool shop = is_shop(instance.kind);
  const bool choice = instance.kind == Kind::multi_mode || instance.kind == Kind::flexible_shop;
  const int count = below(8) == 0 ? below(3) : most_tasks - below(2);
  instance.resources = {{"a", shop ? 1 : 3 + below(3)}, {"b", shop ? 1 : 2 + below(4)}};
  if (instance.kind == Kind::multi_mode)
    instance.resources.push_back({"n", count + below(count + 1), false});
  instance.tasks.resize(count);
  for (int i = 0; i < count; i++) {
    Task &task = instance.tasks[i];
    task.modes.resize(choice ? 1 + below(3) : 1);
    for (Mode &mode : task.modes) {
      mode.duration = below(6);
      if (shop)
        mode.uses.push_back({below(2), 1});
      for (int r = 0; !shop && r < static_cast<int>(instance.resources.size()); r++)
        if (const int amount = below(4); amount > 0)
          mode.uses.push_back({r, amount});
    }
    for (int j = 0; j < i; j++)
      if (below(5) == 0)
        task.successors.push_back(j);
  }
  return instance;
}

/// Every order of the tasks and every choice of modes, each task as early as it fits.
class Exhaustive {
public:
  explicit Exhaustive(const Instance &instance)
      : instance_(instance), ends_(instance.tasks.size(), -1) {
    Room room;
    for (const Resource &resource : instance.resources)
      room.emplace_back(5 * instance.tasks.size() + 1, resource.capacity);
    extend(room, 0);
  }

  std::optional<int> optimum;

private:
  using Room = std::vector<std::vector<int>>; // by resource and time

  std::optional<int> release(int task) const {
    int time = 0;
    for (std::size_t i = 0; i < ends_.size(); i++)
      for (const int successor : instance_.tasks[i].successors)
        if (successor == task) {
          if (ends_[i] < 0)
            return std::nullopt;
          time = std::max(time, ends_[i]);
        }
    return time;
  }

  bool take(Room &room, const Mode &mode, int start) const {
    for (const Use &use : mode.uses) {
      const bool renewable = instance_.resources[use.resource].renewable;
      for (int t = renewable ? start : 0; t < (renewable ? start + mode.duration : 1); t++)
        if ((room[use.resource][t] -= use.amount) < 0)
          return false;
    }
    return true;
  }

  void extend(const Room &room, int length) {
    if (optimum && length >= *optimum)
      return;
    if (std::count(ends_.begin(), ends_.end(), -1) == 0)
      optimum = length;
    for (int i = 0; i < static_cast<int>(ends_.size()); i++) {
      const std::optional<int> from = ends_[i] < 0 ? release(i) : std::nullopt;
      for (const Mode &mode : instance_.tasks[i].modes)
        for (int start = from.value_or(length + 1); start <= length; start++)
          if (Room left = room; take(left, mode, start)) {
            ends_[i] = start + mode.duration;
            extend(left, std::max(length, ends_[i]));
            ends_[i] = -1;
            break;
          }
    }
  }

  const Instance &instance_;
  std::vector<int> ends_;
};

BoundOptions with(Effort effort) {
  BoundOptions options;
  options.effort = effort;
  return options;
}

/// Every bound must hold, and the search must reach the optimum. Returns for how many solvers
/// shaving raises the bound.
int expect_optimum(const Instance &instance, std::optional<int> optimum) {
  std::vector<Solver> solvers{strongest_solver("ergon-basic"), strongest_solver("ergon-advanced")};
  for (const std::string &name : solver_names())
    solvers.push_back(neutral_solver(name));
  int gaps = 0;
  for (const Solver &solver : solvers) {
    SCOPED_TRACE(solver.name);
    const Outcome searched = destructive_bound(instance, solver, with(Effort::search));
    EXPECT_EQ(searched.status, optimum ? Status::optimal : Status::infeasible);
    if (!optimum || !searched.schedule)
      continue;
    EXPECT_EQ(searched.lower_bound, *optimum);
    EXPECT_EQ(find_violation(instance, *searched.schedule), std::nullopt);
    EXPECT_EQ(makespan(instance, *searched.schedule), *optimum);
    const Outcome propagated = destructive_bound(instance, solver, {});
    const Outcome shaved = destructive_bound(instance, solver, with(Effort::shaving));
    EXPECT_EQ(shaved.status, Status::unknown);
    EXPECT_LE(propagated.lower_bound, shaved.lower_bound);
    EXPECT_LE(shaved.lower_bound, *optimum);
    gaps += propagated.lower_bound < shaved.lower_bound;
  }
  return gaps;
}

TEST(Bounds, SearchFindsTheOptimumAndNoBoundPassesIt) {
  int infeasible = 0, gaps = 0;
  for (unsigned seed = 0; seed < 400 && !HasFailure(); seed++) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(seed, seed % 2 == 0 ? 6 : 5);
    const std::optional<int> optimum = Exhaustive(instance).optimum;
    infeasible += !optimum;
    gaps += expect_optimum(instance, optimum);
  }
  EXPECT_GT(infeasible, 5);
  EXPECT_GT(gaps, 50);
}

/// Scales each resource so that its capacity is `capacity`, with the same schedules: what rounding
/// leaves over is less than one old unit.
Instance widened(Instance instance, int capacity) {
  for (Task &task : instance.tasks)
    for (Mode &mode : task.modes)
      for (Use &use : mode.uses)
        use.amount *= capacity / instance.resources[use.resource].capacity;
  for (Resource &resource : instance.resources)
    resource.capacity = capacity;
  return instance;
}

TEST(Bounds, TheLargestCapacitiesAreExact) {
  for (unsigned seed = 0; seed < Reference::cases(240) && !HasFailure(); seed++) {
    SCOPED_TRACE(seed);
    Instance instance = random_instance(seed, 5);
    if (is_shop(instance.kind))
      continue;
    for (Resource &resource : instance.resources)
      resource.capacity = std::max(resource.capacity, 3); // no demand is larger
    expect_optimum(widened(instance, INT_MAX - static_cast<int>(seed / 4 % 2)),
                   Exhaustive(instance).optimum);
  }
  for (const bool renewable : {true, false})
    for (const int capacity : {INT_MAX - 1, INT_MAX}) {
      // The quick modes fit together only in the larger capacity, and the full one nowhere else.
      Instance instance{"", Kind::multi_mode, {{"r", capacity, renewable}}, {}};
      instance.tasks = {{"a", -1, {{2, {{0, INT_MAX - 1}}}, {9, {}}}, {}},
                        {"b", -1, {{3, {{0, 1}}}, {1, {{0, INT_MAX}}}, {9, {}}}, {}}};
      expect_optimum(instance, capacity == INT_MAX ? 3 : renewable ? 5 : 9);
    }
}

/// Five tasks with lags, with stocks, or of an open shop. Some take no time or no room.
Instance random_coupled_instance(unsigned seed) {
  std::mt19937 random(seed);
  const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
  constexpr int count = 5;
  Instance instance;
  instance.kind = std::array{Kind::lag_project, Kind::stock_project, Kind::open_shop}[seed % 3];
  const bool shop = instance.kind == Kind::open_shop;
  instance.resources.assign(shop ? 5 : 1, {"r", shop ? 1 : 2 + below(3)});
  for (int i = 0; i < count; i++) {
    Mode mode{below(4), {}};
    if (shop)
      mode.uses = {{below(2), 1}, {2 + below(3), 1}};
    else if (const int amount = below(3); amount > 0)
      mode.uses = {{0, amount}};
    instance.tasks.push_back({"", -1, {mode}, {}});
    if (instance.kind == Kind::stock_project && i > 0 && below(3) == 0)
      instance.tasks[i].successors.push_back(below(i));
  }
  for (int k = instance.kind == Kind::lag_project ? 1 + below(3) : 0; k > 0; k--) {
    const Lag least{below(count), below(count), below(5) - 1};
    instance.lags.push_back(least);
    instance.lags.push_back({least.to, least.from, -least.length - below(4)});
  }
  for (int k = instance.kind == Kind::stock_project ? 1 + below(2) : 0; k > 0; k--) {
    Stock &stock = instance.stocks.emplace_back(Stock{"s", below(5), {}});
    for (int i = 0; i < count; i++)
      if (below(4) > 0)
        stock.exchanges.push_back({i, below(4), below(5)});
  }
  return instance;
}

/// Tries every start for each task from `task` on, and lets the checker judge.
bool fits_within(const Instance &instance, int length, Schedule &schedule, std::size_t task = 0) {
  if (task == schedule.size())
    return !find_violation(instance, schedule);
  const auto keeps = [&](const Lag &lag) {
    return std::max(lag.from, lag.to) > static_cast<int>(task) ||
           schedule[lag.from].start + lag.length <= schedule[lag.to].start;
  };
  const bool is_source = task == 0 && instance.kind == Kind::lag_project;
  const int latest =
      std::min(length - instance.tasks[task].modes[0].duration, is_source ? 0 : length);
  for (schedule[task].start = 0; schedule[task].start <= latest; schedule[task].start++)
    if (std::all_of(instance.lags.begin(), instance.lags.end(), keeps) &&
        fits_within(instance, length, schedule, task + 1))
      return true;
  return false;
}

/// With lags it looks two steps past the model's horizon, so that a horizon that is too short
/// shows.
std::optional<int> optimum_over_all_starts(const Instance &instance) {
  const std::vector<int> reaches = reaches_of(instance);
  const int longest =
      std::accumulate(reaches.begin(), reaches.end(), instance.lags.empty() ? 0 : 2);
  Schedule schedule(instance.tasks.size());
  for (int length = 0; length <= longest; length++)
    if (fits_within(instance, length, schedule))
      return length;
  return std::nullopt;
}

TEST(Bounds, LagsStocksAndOpenShopsAgreeWithEnumeration) {
  const long each = Reference::cases(150);
  std::array<int, 3> feasible{};
  for (unsigned seed = 0; seed < 3 * each && !HasFailure(); seed++) {
    SCOPED_TRACE(seed);
    const Instance instance = random_coupled_instance(seed);
    const std::optional<int> optimum = optimum_over_all_starts(instance);
    feasible.at(seed % 3) += optimum.has_value();
    expect_optimum(instance, optimum);
  }
  for (const int count : {feasible[0], feasible[1]}) {
    EXPECT_GT(count, each / 5);
    EXPECT_LT(count, each);
  }
}

TEST(Bounds, LagsAndStocksTakeTheLargestNumbers) {
  constexpr int half = Instance::max_horizon / 2;
  Instance lagged{"", Kind::lag_project, {{"r", 1}}, {}};
  lagged.tasks.assign(3, {"", -1, {{0, {}}}, {}});
  lagged.lags = {{0, 1, half}, {1, 2, half}, {2, 0, -2 * half}};
  expect_optimum(lagged, 2 * half);
  lagged.lags = {{0, 1, half}, {1, 2, 2}, {2, 1, -1}};
  expect_optimum(lagged, std::nullopt);

  Instance stocked{"", Kind::stock_project, {}, {}};
  stocked.tasks.assign(2, {"", -1, {{half, {}}}, {}});
  stocked.stocks = {{"s", 0, {{0, 0, Stock::max_turnover / 2}, {1, Stock::max_turnover / 2, 0}}}};
  expect_optimum(stocked, 2 * half);
}

/// Removes one value at a time, and starts again after each.
bool shave_plainly(Model &model) {
  const auto refutes = [&](auto variable_of, int value) {
    const std::unique_ptr<Model> trial = clone_of(model);
    rel(*trial, variable_of(*trial), Gecode::IRT_EQ, value);
    if (trial->status() != Gecode::SS_FAILED)
      return false;
    rel(model, variable_of(model), Gecode::IRT_NQ, value);
    return true;
  };
  for (bool cut = true; cut && model.status() != Gecode::SS_FAILED;) {
    cut = false;
    for (int i = 0; i < model.starts().size() && !cut; i++) {
      const auto start = [i](const Model &any) { return any.starts()[i]; };
      const auto mode = [i](const Model &any) { return any.modes()[i]; };
      cut = refutes(start, start(model).min()) || refutes(start, start(model).max());
      for (int m = 0; model.modes().size() > 0 && m <= mode(model).max() && !cut; m++)
        cut = mode(model).in(m) && refutes(mode, m);
    }
  }
  return !model.failed();
}

std::string domains_of(const Model &model) {
  std::ostringstream text;
  text << model.starts() << model.modes();
  return text.str();
}

TEST(Bounds, AreTheLeastMakespansThatSurviveAndShavingReachesItsFixpoint) {
  const Solver solver = neutral_solver("ergon-advanced");
  int shaved_away = 0;
  for (unsigned seed = 0; seed < 120; seed++) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(seed, 10);
    const auto within = [&](int makespan) {
      std::unique_ptr<Model> model = solver.build(instance);
      rel(*model, model->makespan(), Gecode::IRT_LQ, makespan);
      model->status();
      return model;
    };
    const Outcome shaved = destructive_bound(instance, solver, with(Effort::shaving));
    if (shaved.status == Status::infeasible)
      continue;
    const int propagated = destructive_bound(instance, solver, {}).lower_bound;
    ASSERT_TRUE(within(propagated - 1)->failed());
    ASSERT_FALSE(within(propagated)->failed());
    ASSERT_FALSE(shave_plainly(*within(shaved.lower_bound - 1)));
    ASSERT_EQ(shave_makespan(instance, solver, shaved.lower_bound - 1).status, Status::infeasible);
    const auto fast = within(shaved.lower_bound), plain = within(shaved.lower_bound);
    const std::string before = domains_of(*fast);
    Budget budget;
    Outcome work;
    ASSERT_TRUE(shave(*fast, budget, work));
    ASSERT_TRUE(shave_plainly(*plain));
    ASSERT_EQ(domains_of(*fast), domains_of(*plain));
    shaved_away += domains_of(*fast) != before;
  }
  EXPECT_GT(shaved_away, 20);
}

TEST(Bounds, StopAtTheGoalAndTakeTheLongestHorizon) {
  Instance instance;
  instance.resources = {{"r", 3}};
  instance.tasks.assign(4, {"", -1, {{Instance::max_horizon / 4, {{0, 2}}}}, {}});
  const Solver solver = strongest_solver("ergon-advanced");
  const Outcome outcome = destructive_bound(instance, solver, with(Effort::search));
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(outcome.lower_bound, Instance::max_horizon);
  BoundOptions options = with(Effort::shaving);
  options.goal = Instance::max_horizon / 2;
  EXPECT_EQ(destructive_bound(instance, solver, options).lower_bound, options.goal);
}

TEST(Bounds, SearchClosesInAFineUnitOfTime) {
  constexpr int unit = 30'000'000;
  for (unsigned seed = 0; seed < 24 && !HasFailure(); seed++) {
    SCOPED_TRACE(seed);
    Instance instance = random_instance(seed, 5);
    const std::optional<int> optimum = Exhaustive(instance).optimum;
    for (Task &task : instance.tasks)
      for (Mode &mode : task.modes)
        mode.duration *= unit;
    for (const char *name : {"gecode", "ergon-basic"}) {
      const Outcome outcome =
          destructive_bound(instance, neutral_solver(name), with(Effort::search));
      ASSERT_EQ(outcome.status, optimum ? Status::optimal : Status::infeasible);
      if (optimum) {
        EXPECT_EQ(outcome.lower_bound, *optimum * unit);
        EXPECT_EQ(makespan(instance, *outcome.schedule), *optimum * unit);
      }
    }
  }
}

TEST(Bounds, ARunThatCannotBeStoppedIsAbandoned) {
  const Instance instance{
      "", Kind::project, {}, {{"a", -1, {{2, {}}}, {1}}, {"b", -1, {{3, {}}}, {}}}};
  for (const bool by_signal : {false, true}) {
    const std::atomic<bool> interrupt{by_signal};
    std::atomic<bool> stuck{true};
    const Solver solver{"stuck", [&](const Instance &given) {
                          while (stuck)
                            std::this_thread::yield();
                          return neutral_solver("ergon").build(given);
                        }};
    BoundOptions options;
    options.time_limit = by_signal ? 0 : 1e-3;
    options.interrupt = &interrupt;
    options.grace = 1e-3;
    EXPECT_EQ(bound_in_time(instance, solver, options).lower_bound, 5);
    EXPECT_TRUE(has_abandoned_runs());
    stuck = false;
    while (has_abandoned_runs())
      std::this_thread::yield();
  }
}

TEST(NeutralBranching, StartsATaskNowOrAtTheNextEndAlsoFromAnArchive) {
  Instance instance;
  instance.resources = {{"r", 9}};
  for (const int duration : {0, 4, 7, 2})
    instance.tasks.push_back({"", -1, {{duration, {{0, 1}}}}, {}});
  const std::unique_ptr<Model> model = neutral_solver("gecode").build(instance);
  branch_neutrally(*model);
  ASSERT_EQ(model->status(), Gecode::SS_BRANCH);
  Gecode::Archive archive;
  std::unique_ptr<const Gecode::Choice>(model->choice())->archive(archive);
  const std::unique_ptr<Model> later = clone_of(*model);
  const std::unique_ptr<const Gecode::Choice> choice(later->choice(archive));
  model->commit(*choice, 0);
  later->commit(*choice, 1);
  EXPECT_EQ(model->starts()[2].max(), 0);
  EXPECT_EQ(later->starts()[2].min(), 2);
}

Instance two_tasks_in_turn() {
  return {"pair",
          Kind::project,
          {{"r", 1}},
          {{"a", -1, {{2, {{0, 1}}}}, {}}, {"b", -1, {{3, {{0, 1}}}}, {}}}};
}

std::vector<std::string> contradictions_with(const PostResource &faulty) {
  Comparison comparison;
  comparison.options.effort = Effort::search;
  comparison.solvers = {neutral_solver("gecode"), {"faulty", [&](const Instance &instance) {
                                                     return std::make_unique<Model>(instance,
                                                                                    faulty);
                                                   }}};
  comparison.add(two_tasks_in_turn());
  return comparison.rows.at(0).contradictions;
}

TEST(Comparison, CatchesASolverThatLosesOrInventsSchedules) {
  using Words = std::vector<std::string>;
  EXPECT_EQ(contradictions_with(gecode_resources(Gecode::IPL_DEF)), Words());
  EXPECT_EQ(contradictions_with([](Gecode::Space &home, const ResourceTasks &) { home.fail(); }),
            Words{"faulty allows no schedule, but gecode has one of makespan 5"});
  const Words invented = contradictions_with([](Gecode::Space &, const ResourceTasks &) {});
  ASSERT_EQ(invented.size(), 1U);
  EXPECT_EQ(invented[0].find("faulty gives an invalid schedule"), 0U);
}

TEST(Comparison, AddsUpItsRowsAndDropsAnInterruptedOne) {
  std::atomic<bool> interrupt{false};
  Comparison comparison;
  comparison.options.effort = Effort::search;
  comparison.options.interrupt = &interrupt;
  comparison.solvers = {neutral_solver("ergon")};
  Instance impossible = two_tasks_in_turn();
  impossible.resources[0].capacity = 0;
  EXPECT_TRUE(comparison.add(two_tasks_in_turn()));
  EXPECT_TRUE(comparison.add(two_tasks_in_turn()));
  EXPECT_TRUE(comparison.add(impossible));
  interrupt = true;
  EXPECT_FALSE(comparison.add(generate_project(100, 1)));
  EXPECT_EQ(comparison.rows.size(), 3U);
  EXPECT_EQ(comparison.totals(0).closed, 3);
  EXPECT_EQ(comparison.totals(0).sum_of_bounds, 10);
}

} // namespace
