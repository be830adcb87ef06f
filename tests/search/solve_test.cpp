// `solve`, and each of its searches alone, against enumeration. Alone matters: in the whole, one
// search that finds the optimum would hide another that misses it.
#include "io/check.hh"
#include "io/generate.hh"
#include "io/read.hh"
#include "search/dice.hh"
#include "solve/implied.hh"
#include "solve/reformulation.hh"
#include "solve/searches.hh"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace {

using namespace Tool;

Instance random_instance(unsigned seed, Kind kind, int n) {
  Dice dice(seed);
  Instance instance;
  instance.kind = kind;
  const bool shop = kind == Kind::job_shop || kind == Kind::flexible_shop;
  const bool choices = kind == Kind::multi_mode || kind == Kind::flexible_shop;
  const int renewable = dice.between(shop ? 2 : 1, 3), shortest = dice.one_in(3) ? 0 : 1;
  for (int r = 0; r < renewable; r++)
    instance.resources.push_back({"R", shop ? 1 : dice.between(2, 7), true});
  if (kind == Kind::multi_mode)
    instance.resources.push_back({"N", dice.between(n, 2 * n), false});
  std::vector<int> place(n);
  std::iota(place.begin(), place.end(), 0);
  for (int i = 1; i < n; i++)
    std::swap(place[i], place[dice.between(0, i)]);
  instance.tasks.resize(n);
  for (int i = 0; i < n; i++) {
    Task &task = instance.tasks[place[i]];
    task.modes.resize(choices ? dice.between(1, 2) : 1);
    for (Mode &mode : task.modes) {
      mode.duration = dice.between(shortest, 6);
      if (shop)
        mode.uses.push_back({dice.between(0, renewable - 1), 1});
      for (int r = 0; !shop && r < static_cast<int>(instance.resources.size()); r++) {
        const int most = r < renewable ? instance.resources[r].capacity + (choices ? 1 : 0) : 3;
        if (const int amount = dice.between(0, dice.one_in(2) ? most : most / 2 + 1); amount > 0)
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

  int optimum = Board::none;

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
      int ready = end_[i] < 0 ? last_start : Board::none;
      for (std::size_t j = 0; j < end_.size(); j++)
        for (const int successor : instance_.tasks[j].successors)
          if (successor == static_cast<int>(i))
            ready = std::max(ready, end_[j] < 0 ? Board::none : end_[j]);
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
    return Board::none;
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(find_violation(instance, outcome.schedule.value()), std::nullopt);
  EXPECT_EQ(makespan(instance, outcome.schedule.value()), outcome.lower_bound);
  return outcome.lower_bound;
}

/// The variant says whether the instance is reversed, gets implied resources, and is ascended.
int alone(const Instance &instance, Branching branching, unsigned variant) {
  const bool backward = variant % 2 != 0;
  Instance changed = variant / 2 % 2 != 0
                         ? with_exclusive_sets(with_priced_resource(instance, 0), 0, 3)
                         : instance;
  const Approach approach{std::make_shared<Instance>(backward ? reversed(changed) : changed),
                          backward, branching, variant};
  const SolveOptions options;
  Board board(instance, options);
  const auto search = (variant / 4 % 2 != 0 ? ascent : proof)(approach, board);
  while (!board.finished())
    search->advance(7);
  return proved_makespan(instance, board.outcome());
}

constexpr Kind kinds[] = {Kind::project, Kind::multi_mode, Kind::job_shop, Kind::flexible_shop};

TEST(Solve, EverySearchAloneAndAllTogetherProveTheEnumeratedOptimum) {
  int infeasible = 0;
  for (unsigned seed = 0; seed < cases(800); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Instance instance = random_instance(seed, kinds[seed % 4], Dice(~seed).between(0, 7));
    const int optimum = Enumeration(instance).optimum;
    infeasible += optimum == Board::none ? 1 : 0;
    ASSERT_LE(plain_lower_bound(instance), optimum);
    for (const Branching branching :
         {Branching::chronological, Branching::pairs, Branching::failure_directed})
      ASSERT_EQ(alone(instance, branching, seed / 4), optimum) << static_cast<int>(branching);
    SolveOptions options;
    options.seed = seed;
    options.threads = seed % 25 == 0 ? 3 : 1;
    ASSERT_EQ(proved_makespan(instance, solve(instance, options)), optimum);
  }
  EXPECT_GT(infeasible, 5);
}

TEST(Solve, DominanceAgreesWithACompleteSearchBeyondEnumeration) {
  for (unsigned seed = 0; seed < cases(150); seed++) {
    const Instance instance = random_instance(seed, Kind::project, 8 + static_cast<int>(seed % 5));
    const int optimum = alone(instance, Branching::failure_directed, 2);
    for (const unsigned variant : {0, 1})
      ASSERT_EQ(alone(instance, Branching::chronological, variant), optimum) << "seed " << seed;
  }
}

TEST(Solve, EachImproverShortensTheFirstSchedule) {
  const Instance project = generate_project(40, 1);
  const Instance shop = random_instance(1, Kind::flexible_shop, 40);
  for (int improver = 0; improver < 3; improver++) {
    const Instance &instance = improver == 0 ? shop : project;
    const SolveOptions options;
    Board board(instance, options);
    auto search = sampling(instance, board, 0);
    const int first = board.upper();
    if (improver == 0)
      search = tabu(instance, board, 0);
    else if (improver == 1)
      search = neighbourhoods({std::make_shared<Instance>(instance)}, board);
    search->advance(5000);
    EXPECT_LT(board.upper(), first) << "improver " << improver;
  }
}

// The board throws if a move has closed a cycle or lost an operation.
TEST(Solve, TabuSearchStaysValidAndMostlyReachesTheOptimum) {
  unsigned reached = 0;
  for (unsigned seed = 0; seed < cases(200); seed++) {
    Instance instance = random_instance(seed, kinds[2 + seed % 2], 7);
    if (seed % 4 < 2) { // precedences across jobs
      const std::vector<int> order = last_to_first(instance);
      instance.tasks[order[5]].successors.push_back(order[1]);
    }
    const SolveOptions options;
    Board board(instance, options);
    sampling(instance, board, seed);
    tabu(instance, board, seed)->advance(300);
    reached += board.upper() == Enumeration(instance).optimum ? 1 : 0;
  }
  EXPECT_GE(reached, cases(190));
}

TEST(Solve, ImpliedResourcesLiftTheEnergyBound) {
  Instance instance; // any two of the five tasks fit, so they need 5 * 4 / 2 time units
  instance.resources = {{"R", 11, true}};
  instance.tasks.assign(5, {"", -1, {{4, {{0, 4}}}}, {}});
  EXPECT_EQ(plain_lower_bound(instance), 8);
  EXPECT_EQ(plain_lower_bound(with_priced_resource(instance, 0)), 10);
  instance.tasks.resize(3); // a chain of two, and a third that fits beside neither
  instance.tasks[0].successors = {1};
  instance.tasks[2].modes[0].uses[0].amount = 8;
  EXPECT_EQ(plain_lower_bound(instance), 8);
  EXPECT_EQ(plain_lower_bound(with_exclusive_sets(instance, 0, 1)), 12);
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
    seen.emplace_back(lower, upper.value_or(Board::none));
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
  EXPECT_EQ(outcome.nodes, 0U);
}

TEST(Solve, AFailureAfterTheEndProvesNothing) {
  const Instance instance = generate_project(400, 1);
  const Approach approach{std::make_shared<Instance>(instance)};
  for (const auto search : {proof, ascent, bisection, neighbourhoods}) {
    const SolveOptions options;
    Board board(instance, options);
    sampling(instance, board, 0);
    board.abandon();
    search(approach, board)->advance(100);
    EXPECT_EQ(board.lower(), 0);
  }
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
              optimum == Board::none ? optimum : optimum * factor)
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
