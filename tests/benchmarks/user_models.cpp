// The Scheduler on models as a user would write them, with no hints: plain ones, and six kinds of
// side constraints beside BAB with Ergon's branchers.
//
// user_models [--time-limit SECONDS] [--every K] [--only TEXT] [plain] [sides] [large] [units]
#include "io/generate.hh"
#include "model/budget.hh"
#include "workloads.hh"

#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

#include <sys/resource.h>

#include <optional>
#include <random>

namespace {

using namespace Gecode;
using Benchmarks::Arguments;
using Tool::Instance;

enum class Side { none, maximal_lags, tardiness, earliness, values, budget, arithmetic };
enum class Engine { scheduler, postpone, pairs, failures, neighbourhoods };

const std::pair<Side, const char *> sides[] = {
    {Side::maximal_lags, "maximal lags"}, {Side::tardiness, "tardiness"},
    {Side::earliness, "earliness"},       {Side::values, "optional tasks"},
    {Side::budget, "a budget"},           {Side::arithmetic, "arithmetic"}};

/// A project or job shop with one mode a task. Its side constraints are drawn from a fixed seed.
class UserModel : public IntMinimizeSpace {
public:
  UserModel(const Instance &instance, Side side, Engine engine, int unit = 1) : engine_(engine) {
    int horizon = 0;
    for (const Tool::Task &task : instance.tasks) {
      duration_ << task.modes[0].duration * unit;
      horizon += task.modes[0].duration * unit;
    }
    const int n = duration_.size();
    start_ = IntVarArray(*this, n, 0, horizon);
    present_ = BoolVarArray(*this, side == Side::values ? n : 0, 0, 1);
    std::vector<int> earliest_end(duration_.begin(), duration_.end());
    for (int i = 0; i < n; i++)
      for (const int j : instance.tasks[i].successors) {
        rel(*this, start_[i] + duration_[i] <= start_[j]);
        structure_.precedence(i, j);
        earliest_end[j] = std::max(earliest_end[j], earliest_end[i] + duration_[j]);
      }
    post_resources(instance);
    cost_ = post_side(instance, side, earliest_end, horizon, unit);
    post_branching();
  }

  UserModel(UserModel &other)
      : IntMinimizeSpace(other), engine_(other.engine_), duration_(other.duration_),
        structure_(other.structure_) {
    start_.update(*this, other.start_);
    present_.update(*this, other.present_);
    cost_.update(*this, other.cost_);
  }

  Space *copy() override { return new UserModel(*this); }
  IntVar cost() const override { return cost_; }

  bool slave(const MetaInfo &restart) override {
    if (engine_ != Engine::neighbourhoods || restart.last() == nullptr)
      return true;
    Ergon::keep_partial_order(*this, tasks(),
                              static_cast<const UserModel *>(restart.last())->tasks(), structure_,
                              25, static_cast<unsigned>(restart.restart()));
    return false;
  }

private:
  Ergon::Tasks tasks() const { return {start_, duration_, present_}; }

  void post_resources(const Instance &instance) {
    for (int r = 0; r < static_cast<int>(instance.resources.size()); r++) {
      IntArgs users, durations, demands;
      IntVarArgs starts;
      BoolVarArgs present;
      for (int i = 0; i < start_.size(); i++)
        for (const Tool::Use &use : instance.tasks[i].modes[0].uses)
          if (use.resource == r && duration_[i] > 0) {
            users << i;
            starts << start_[i];
            durations << duration_[i];
            demands << use.amount;
            present << (present_.size() > 0 ? present_[i] : BoolVar(*this, 1, 1));
          }
      if (Tool::is_shop(instance.kind))
        Ergon::unary(*this, starts, durations, present);
      else
        Ergon::cumulative(*this, instance.resources[r].capacity, starts, durations, demands,
                          present);
      structure_.cumulative(instance.resources[r].capacity, users, demands);
    }
  }

  /// Returns the cost.
  IntVar post_side(const Instance &instance, Side side, const std::vector<int> &earliest_end,
                   int horizon, int unit) {
    std::minstd_rand random(1);
    const auto upto = [&](int most) { return 1 + static_cast<int>(random() % most); };
    const int path = *std::max_element(earliest_end.begin(), earliest_end.end());
    const IntVar makespan(*this, 0, horizon);
    LinIntExpr sum(0);
    for (int i = 0; i < start_.size(); i++) {
      const LinIntExpr end = start_[i] + duration_[i];
      const int due = earliest_end[i] + upto(10) * unit, weight = upto(5);
      const std::vector<int> &next = instance.tasks[i].successors;
      if (side == Side::maximal_lags && !next.empty() && duration_[i] > 0 && upto(3) == 1)
        rel(*this,
            start_[next[0]] <= end + (earliest_end[next[0]] - earliest_end[i] + upto(10) * unit));
      if (side == Side::tardiness || side == Side::earliness)
        sum = sum + weight * expr(*this, max(0, end - due));
      if (side == Side::earliness)
        sum = sum + upto(5) * expr(*this, max(0, due - end));
      if (side == Side::values) { // the cost is the value that is lost
        rel(*this, end <= path);
        sum = sum + weight * duration_[i] * (1 - present_[i]);
      }
      if (side == Side::budget) // a start in the first third of the project is dear
        sum = sum + weight * expr(*this, start_[i] < path / 3);
      if (side == Side::arithmetic && upto(3) == 1)
        rel(*this, start_[i] % (7 * unit) < 5 * unit);
      if (side == Side::arithmetic && i > 0 && upto(4) == 1)
        rel(*this, abs(start_[i] - start_[i - 1]) >= 2 * unit);
      if (next.empty())
        rel(*this, end <= makespan);
    }
    if (side == Side::budget)
      rel(*this, sum <= start_.size() * 2 / 3);
    const bool is_sum = side == Side::tardiness || side == Side::earliness || side == Side::values;
    return is_sum ? expr(*this, sum) : makespan;
  }

  void post_branching() {
    if (engine_ == Engine::scheduler)
      return;
    if (engine_ == Engine::neighbourhoods)
      Ergon::start_greedily(*this, tasks(), structure_);
    if (engine_ == Engine::pairs)
      Ergon::order_pairs(*this, tasks(), structure_);
    else if (engine_ == Engine::failures)
      Ergon::failure_directed(*this, tasks());
    else
      Ergon::schedule_or_postpone(*this, tasks());
    assign(*this, cost_, INT_ASSIGN_MIN());
  }

  Engine engine_;
  IntArgs duration_;
  Ergon::Structure structure_;
  IntVarArray start_;
  BoolVarArray present_;
  IntVar cost_;
};

struct Result {
  std::optional<int> cost;
  bool proved = false;
  double seconds = 0;

  bool beats(const Result &other) const { return cost && (!other.cost || *cost < *other.cost); }
};

struct CpuStop : Search::Stop {
  explicit CpuStop(double seconds) : budget(seconds) {}
  bool stop(const Search::Statistics &, const Search::Options &) override {
    return ran_out = budget.spent();
  }
  Tool::Budget budget;
  bool ran_out = false;
};

Result solve(const Instance &instance, Side side, Engine engine, double seconds, int unit = 1,
             bool first_only = false) {
  CpuStop stop(seconds);
  Search::Options options;
  options.stop = &stop;
  const auto model = std::make_unique<UserModel>(instance, side, engine, unit);
  std::unique_ptr<Search::Base<UserModel>> search;
  if (engine == Engine::scheduler) {
    search = std::make_unique<Ergon::Scheduler<UserModel>>(model.get(), options);
  } else if (engine == Engine::postpone) {
    search = std::make_unique<BAB<UserModel>>(model.get(), options);
  } else {
    const bool proves = engine != Engine::neighbourhoods;
    options.cutoff = proves ? Search::Cutoff::geometric(100, 1.15) : Search::Cutoff::constant(50);
    options.nogoods_limit = proves ? 128 : 0;
    search = std::make_unique<RBS<UserModel, BAB>>(model.get(), options);
  }
  Result result;
  while (
      const std::unique_ptr<UserModel> better{first_only && result.cost ? nullptr : search->next()})
    result.cost = better->cost().val();
  // Schedule-or-postpone keeps an optimum only where starting earlier breaks and costs nothing.
  const bool is_complete =
      engine != Engine::neighbourhoods &&
      (engine != Engine::postpone || side == Side::tardiness || side == Side::values);
  result.proved = is_complete && (engine == Engine::scheduler ? !search->stopped() : !stop.ran_out);
  result.seconds = stop.budget.used();
  return result;
}

Benchmarks::Instances load(const std::string &set, int every) {
  return Benchmarks::every_kth(Benchmarks::files_in(Benchmarks::data_path(set)), every);
}

void plain(const Arguments &arguments) {
  for (const char *set : {"rcpsp/j30", "rcpsp/j60", "rcpsp/pack", "rcpsp/bl", "jobshop"}) {
    if (std::string(set).find(arguments.only) == std::string::npos)
      continue;
    int count = 0, proved = 0;
    double slowest = 0;
    for (const Instance &instance : load(set, arguments.every)) {
      if (Tool::is_shop(instance.kind) && instance.name != "ft10" &&
          instance.name.rfind("orb", 0) != 0)
        continue;
      const Result result = solve(instance, Side::none, Engine::scheduler, arguments.time_limit);
      count++;
      proved += result.proved ? 1 : 0;
      slowest = std::max(slowest, result.proved ? result.seconds : 0);
      if (instance.name == "ft10")
        std::printf("ft10: %.2f s\n", result.seconds);
    }
    std::printf("%s: %d of %d proved, the slowest in %.2f s\n", set, proved, count, slowest);
  }
}

void with_sides(const Arguments &arguments) {
  Benchmarks::Instances instances = load("rcpsp/j30", 60 * arguments.every);
  for (Instance &larger : load("rcpsp/j60", 120 * arguments.every))
    instances.push_back(std::move(larger));
  std::printf("%-16s instances  proofs: Scheduler  branchers   answers: better  worse\n", "");
  for (const auto &[side, name] : sides) {
    if (std::string(name).find(arguments.only) == std::string::npos)
      continue;
    int ours = 0, theirs = 0, better = 0, worse = 0;
    for (const Instance &instance : instances) {
      const Result own = solve(instance, side, Engine::scheduler, arguments.time_limit);
      Result best;
      for (const Engine engine :
           {Engine::failures, Engine::pairs, Engine::postpone, Engine::neighbourhoods})
        if (const Result other =
                best.proved ? Result() : solve(instance, side, engine, arguments.time_limit);
            other.proved || other.beats(best))
          best = other;
      if ((own.proved && best.beats(own)) || (best.proved && own.beats(best)))
        throw std::logic_error("the engines contradict each other on " + instance.name);
      ours += own.proved ? 1 : 0;
      theirs += best.proved ? 1 : 0;
      better += own.beats(best) ? 1 : 0;
      worse += best.beats(own) ? 1 : 0;
    }
    std::printf("%-16s %9zu %18d %10d %17d %6d\n", name, instances.size(), ours, theirs, better,
                worse);
  }
}

void large() {
  const Instance instance = Tool::generate_project(10'000, 1);
  for (const Side side : {Side::none, Side::tardiness}) {
    const Result result = solve(instance, side, Engine::scheduler, 30, 1, true);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("10,000 tasks, side %d: %s after %.2f s, %ld MB at most so far\n",
                static_cast<int>(side), result.cost ? "a first solution" : "no solution",
                result.seconds, usage.ru_maxrss / 1024);
  }
}

void units(const Arguments &arguments) {
  const Benchmarks::Instances instances = load("rcpsp/j30", 20 * arguments.every);
  for (const auto &[side, name] : sides) {
    double seconds[2] = {0, 0};
    int proved[2] = {0, 0};
    for (const Instance &instance : instances)
      for (int fine = 0; fine < 2 && std::string(name).find(arguments.only) != std::string::npos;
           fine++) {
        const Result result =
            solve(instance, side, Engine::scheduler, arguments.time_limit, fine != 0 ? 3600 : 1);
        seconds[fine] += result.seconds;
        proved[fine] += result.proved ? 1 : 0;
      }
    std::printf("%-16s in hours %2d proved in %.2f s; in seconds %2d in %.2f s\n", name, proved[0],
                seconds[0], proved[1], seconds[1]);
  }
}

} // namespace

int main(int argc, char **argv) {
  return Benchmarks::run(argc, argv, 5, {"plain", "sides", "large", "units"},
                         [](const Arguments &arguments) {
                           if (arguments.wants("large")) // first, as it reports the peak of memory
                             large();
                           if (arguments.wants("plain"))
                             plain(arguments);
                           if (arguments.wants("sides"))
                             with_sides(arguments);
                           if (arguments.wants("units"))
                             units(arguments);
                         });
}
