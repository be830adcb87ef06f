// `solve` against enumeration, and at its limits.
#include "io/check.hh"
#include "io/generate.hh"
#include "io/read.hh"
#include "model/solve.hh"
#include "reference/generator.hh"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace {

using namespace Tool;
using Reference::cases;
using Reference::Dice;

constexpr int none = Instance::max_horizon + 1;

Instance random_instance(unsigned seed, Kind kind, int n) {
  Dice dice(seed);
  Instance instance;
  instance.kind = kind;
  const bool shop = kind == Kind::job_shop || kind == Kind::flexible_shop;
  const bool choices = kind == Kind::multi_mode || kind == Kind::flexible_shop;
  const int renewable = dice.integer(shop ? 2 : 1, 3), shortest = dice.one_in(3) ? 0 : 1;
  for (int r = 0; r < renewable; r++)
    instance.resources.push_back({"R", shop ? 1 : dice.integer(2, 7), true});
  if (kind == Kind::multi_mode)
    instance.resources.push_back({"N", dice.integer(n, 2 * n), false});
  std::vector<int> place(n);
  std::iota(place.begin(), place.end(), 0);
  for (int i = 1; i < n; i++)
    std::swap(place[i], place[dice.integer(0, i)]);
  instance.tasks.resize(n);
  for (int i = 0; i < n; i++) {
    Task &task = instance.tasks[place[i]];
    task.modes.resize(choices ? dice.integer(1, 2) : 1);
    for (Mode &mode : task.modes) {
      mode.duration = dice.integer(shortest, 6);
      if (shop)
        mode.uses.push_back({dice.integer(0, renewable - 1), 1});
      for (int r = 0; !shop && r < static_cast<int>(instance.resources.size()); r++) {
        const int most = r < renewable ? instance.resources[r].capacity + (choices ? 1 : 0) : 3;
        if (const int amount = dice.integer(0, dice.one_in(2) ? most : most / 2 + 1); amount > 0)
          mode.uses.push_back({r, amount});
      }
    }
    for (int j = i + 1; j < n; j++)
      if (shop ? j == i + 1 && !dice.one_in(3) : dice.one_in(n))
        task.successors.push_back(place[j]);
  }
  return instance;
}

/// Tries every order of the tasks and every mode, each task as early as it fits. Sorting a shortest
/// schedule by start gives such an order.
class Enumeration {
public:
  explicit Enumeration(const Instance &instance)
      : instance_(instance), end_(instance.tasks.size(), -1),
        used_(instance.resources.size(), std::vector<int>(6 * instance.tasks.size() + 1)) {
    extend(0, 0, 0);
  }

  int optimum = none;

private:
  bool occupy(const Mode &mode, int start, int sign) {
    bool fits = true;
    for (const Use &use : mode.uses) {
      const Resource &resource = instance_.resources[use.resource];
      const int from = resource.renewable ? start : 0;
      for (int t = from; t < from + (resource.renewable ? mode.duration : 1); t++)
        fits = (used_[use.resource][t] += sign * use.amount) <= resource.capacity && fits;
    }
    return fits;
  }

  void extend(std::size_t placed, int last_start, int length) {
    if (length >= optimum)
      return;
    if (placed == end_.size())
      optimum = length;
    for (std::size_t i = 0; i < end_.size(); i++) {
      int ready = end_[i] < 0 ? last_start : none;
      for (std::size_t j = 0; j < end_.size(); j++)
        for (const int successor : instance_.tasks[j].successors)
          if (successor == static_cast<int>(i))
            ready = std::max(ready, end_[j] < 0 ? none : end_[j]);
      for (const Mode &mode : instance_.tasks[i].modes)
        for (int start = ready, fits = 0; start <= length && fits == 0; start++) {
          fits = occupy(mode, start, 1) ? 1 : 0;
          end_[i] = start + mode.duration;
          if (fits != 0)
            extend(placed + 1, start, std::max(length, end_[i]));
          end_[i] = -1;
          occupy(mode, start, -1);
        }
    }
  }

  const Instance &instance_;
  std::vector<int> end_;
  std::vector<std::vector<int>> used_;
};

int proved_makespan(const Instance &instance, const Outcome &outcome) {
  if (outcome.status == Status::infeasible)
    return none;
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(find_violation(instance, outcome.schedule.value()), std::nullopt);
  EXPECT_EQ(makespan(instance, outcome.schedule.value()), outcome.lower_bound);
  return outcome.lower_bound;
}

constexpr Kind kinds[] = {Kind::project, Kind::multi_mode, Kind::job_shop, Kind::flexible_shop};

TEST(Solve, ProvesTheEnumeratedOptimum) {
  int infeasible = 0;
  for (unsigned seed = 0; seed < cases(800); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Instance instance = random_instance(seed, kinds[seed % 4], Dice(~seed).integer(0, 7));
    const int optimum = Enumeration(instance).optimum;
    infeasible += optimum == none ? 1 : 0;
    SolveOptions options;
    options.seed = seed;
    options.threads = seed % 25 == 0 ? 3 : 1;
    ASSERT_EQ(proved_makespan(instance, solve(instance, options)), optimum);
  }
  EXPECT_GT(infeasible, 5);
}

/// The bounds that a run reports until it is interrupted after so many schedules.
std::vector<std::pair<int, int>> reports(const Instance &instance, unsigned seed, int schedules,
                                         Outcome &outcome) {
  std::vector<std::pair<int, int>> seen;
  std::atomic<bool> interrupt{false};
  SolveOptions options;
  options.seed = seed;
  options.interrupt = &interrupt;
  options.progress = [&](int lower, std::optional<int> upper) {
    if (upper && (seen.empty() || seen.back().second != *upper))
      interrupt = --schedules <= 0;
    seen.emplace_back(lower, upper.value_or(none));
  };
  outcome = solve(instance, options);
  return seen;
}

TEST(Solve, ASeedRepeatsItsRunAndAnInterruptKeepsTheBest) {
  const Instance instance = generate_project(90, 3);
  Outcome once, again;
  const auto seen = reports(instance, 5, 4, once);
  EXPECT_EQ(reports(instance, 5, 4, again), seen);
  EXPECT_EQ(again.nodes, once.nodes);
  ASSERT_EQ(once.status, Status::feasible);
  EXPECT_EQ(std::pair(once.lower_bound, makespan(instance, *once.schedule)), seen.back());
}

TEST(Solve, AnyTimeLimitLeavesAScheduleOfTenThousandTasks) {
  const Instance instance = generate_project(10'000, 1);
  SolveOptions options;
  options.time_limit = 1e-9;
  const Outcome outcome = solve(instance, options);
  ASSERT_EQ(outcome.status, Status::feasible);
  EXPECT_EQ(find_violation(instance, *outcome.schedule), std::nullopt);
  EXPECT_EQ(outcome.failures, 0U);
}

TEST(Solve, TenThousandUnitTasksNeedNoSearch) {
  Instance instance;
  instance.resources = {{"R", 100, true}};
  instance.tasks.assign(10'000, {"", -1, {{1, {{0, 1}}}}, {}});
  EXPECT_EQ(proved_makespan(instance, solve(instance, {})), 100);
}

TEST(Solve, LongDurationsScaleTheOptimum) {
  constexpr int factor = 20'000'000;
  for (unsigned seed = 0; seed < cases(40); seed++) {
    Instance instance = random_instance(seed, kinds[seed % 4], 6);
    const int optimum = Enumeration(instance).optimum;
    for (Task &task : instance.tasks)
      for (Mode &mode : task.modes)
        mode.duration *= factor;
    ASSERT_EQ(proved_makespan(instance, solve(instance, {})),
              optimum == none ? optimum : optimum * factor)
        << "seed " << seed;
  }
}

// Ordering pairs closes cycles of short operations here. If it cannot see them, the model's
// propagators walk round each to the horizon, and the search stalls.
TEST(Solve, CyclesOfShortOperationsDoNotStallAFlexibleShop) {
  const Instance instance = parse_instance(R"(4 3
5 2 3 30000000 1 30000000 2 3 1 1 1 2 1 1 2 2 2 3 40000000 1 30000000 2 2 50000000 3 30000000
5 2 2 1 3 2 2 3 3 2 2 2 3 3 2 1 2 3 50000000 2 60000000 2 1 3 2 3
5 2 1 30000000 2 30000000 2 2 2 3 2 2 2 3 1 2 2 3 1 1 3 2 1 50000000 2 50000000
5 2 2 30000000 1 30000000 2 3 40000000 2 30000000 2 3 2 2 1 2 3 3 2 3 2 3 3 1 2
)",
                                           "mixed", Format::flexible);
  const Outcome outcome = solve(instance, {});
  ASSERT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(find_violation(instance, *outcome.schedule), std::nullopt);
  EXPECT_EQ(outcome.lower_bound, makespan(instance, *outcome.schedule));
}

TEST(Solve, AnExceptionInAThreadReachesTheCaller) {
  SolveOptions options;
  options.threads = 2;
  int schedules = 0;
  options.progress = [&](int, std::optional<int> upper) {
    if (upper && ++schedules == 3)
      throw std::runtime_error("full disk");
  };
  EXPECT_THROW(solve(generate_project(90, 3), options), std::runtime_error);
}

} // namespace
