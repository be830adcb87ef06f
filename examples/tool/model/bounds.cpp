#include "model/bounds.hh"

#include "model/shaving.hh"

#include <gecode/search.hh>

#include <algorithm>
#include <climits>
#include <optional>

namespace Tool {

using namespace Gecode;

namespace {

/// Stops when the budget is spent, or at a number of nodes.
class BudgetStop : public Search::Stop {
public:
  explicit BudgetStop(Budget &budget) : budget_(budget) {}
  bool stop(const Search::Statistics &statistics, const Search::Options & /*options*/) override {
    return statistics.node >= most_nodes || budget_.spent();
  }

  unsigned long long most_nodes = ULLONG_MAX;

private:
  Budget &budget_;
};

Search::Options search_options(const Model &model, Search::Stop &stop) {
  Search::Options settings;
  settings.stop = &stop;
  // A clone costs more the larger the model, and a dive through 10,000 tasks would keep gigabytes.
  constexpr int most_clones = 25;
  settings.c_d = std::max<unsigned int>(settings.c_d, model.starts().size() / most_clones);
  settings.clone = false; // the engine takes its space over
  return settings;
}

/// A search for any schedule at all. With lags or stocks there is often none, which would otherwise
/// show only after each makespan up to the horizon had been refuted.
class Existence {
public:
  Existence(const Model &root, Budget &budget) : stop_(budget) {
    if (!root.instance().lags.empty() || !root.instance().stocks.empty())
      engine_.emplace(clone_of(root).release(), search_options(root, stop_));
  }

  /// Goes on until it has had half of the nodes in `work`. True if it proves that there is none.
  bool refutes(Outcome &work) {
    if (!engine_)
      return false;
    const Search::Statistics before = engine_->statistics();
    stop_.most_nodes = work.nodes - before.node;
    const std::unique_ptr<Model> solution(engine_->next());
    work.nodes += engine_->statistics().node - before.node;
    work.failures += engine_->statistics().fail - before.fail;
    if (solution)
      engine_.reset();
    return engine_ && !engine_->stopped();
  }

private:
  BudgetStop stop_;
  std::optional<DFS<Model>> engine_;
};

std::unique_ptr<Model> with_makespan(const Model &model, int makespan) {
  std::unique_ptr<Model> trial = clone_of(model);
  rel(*trial, trial->makespan(), IRT_LQ, makespan);
  return trial;
}

/// The tasks that take no time, and that only precedences tie to others.
std::vector<bool> dummies_of(const Instance &instance) {
  std::vector<bool> dummies;
  for (const Task &task : instance.tasks)
    dummies.push_back(!has_choice(task) && task.modes[0].duration == 0 &&
                      instance.kind != Kind::lag_project);
  for (const Stock &stock : instance.stocks)
    for (const Exchange &exchange : stock.exchanges)
      dummies[exchange.task] = false;
  return dummies;
}

/// Like with_makespan, but with the makespan fixed and the dummy tasks that nothing holds back
/// fixed at the schedule's ends. That loses no schedule, and their many precedences are entailed
/// once propagated, so that no node has to run or copy them.
std::unique_ptr<Model> pinned_to(const Model &model, int makespan) {
  const std::vector<Task> &tasks = model.instance().tasks;
  const std::vector<bool> dummies = dummies_of(model.instance());
  std::vector<bool> has_predecessor(tasks.size());
  for (const Task &task : tasks)
    for (const int successor : task.successors)
      has_predecessor[successor] = true;
  std::unique_ptr<Model> trial = clone_of(model);
  rel(*trial, trial->makespan(), IRT_EQ, makespan);
  for (int i = 0; i < trial->starts().size(); i++)
    if (dummies[i] && (!has_predecessor[i] || tasks[i].successors.empty()))
      rel(*trial, trial->starts()[i], IRT_EQ, has_predecessor[i] ? makespan : 0);
  return trial;
}

/// Moves the final dummies back to their predecessors, so that a checker sees the true makespan.
Schedule unpinned_schedule(const Model &solution) {
  const std::vector<Task> &tasks = solution.instance().tasks;
  const std::vector<bool> dummies = dummies_of(solution.instance());
  Schedule schedule = solution.schedule();
  std::vector<int> release(tasks.size());
  for (std::size_t i = 0; i < tasks.size(); i++)
    for (const int next : tasks[i].successors)
      release[next] =
          std::max(release[next], schedule[i].start + tasks[i].modes[schedule[i].mode].duration);
  for (std::size_t i = 0; i < tasks.size(); i++)
    if (dummies[i] && tasks[i].successors.empty())
      schedule[i].start = release[i];
  return schedule;
}

class Destruction {
public:
  Destruction(const Instance &instance, const Solver &solver, const BoundOptions &options)
      : options_(options), budget_(options.time_limit, options.interrupt),
        root_(solver.build(instance)), horizon_(root_->makespan().max()) {}

  Outcome run() {
    if (options_.effort == Effort::search)
      branch_neutrally(*root_);
    if (!root_->failed())
      raise(root_->makespan().min());
    if (survives(*root_, outcome_)) {
      raise(root_->makespan().min());
      bisect(false);
      if (options_.effort == Effort::shaving)
        bisect(true);
      if (options_.effort == Effort::search)
        search_upwards();
    }
    if (root_->failed() || outcome_.lower_bound > horizon_)
      outcome_.status = Status::infeasible;
    outcome_.cpu_seconds = budget_.used();
    return outcome_;
  }

private:
  void raise(int bound) {
    outcome_.lower_bound = bound;
    if (options_.progress && bound <= horizon_)
      options_.progress(bound);
  }

  /// One step up from the bound, but no more than halfway to a makespan that was not refuted.
  int next_trial(int step, int above) const {
    return outcome_.lower_bound + std::min(step - 1, (above - outcome_.lower_bound) / 2);
  }

  /// Steps of doubling length until a makespan survives, then bisection. What holds for a makespan
  /// holds for all shorter ones, so each trial starts from the last survivor.
  void bisect(bool shaving) {
    std::unique_ptr<Model> survivor;
    int above = std::min(horizon_ + 1, options_.goal);
    for (int step = 1; outcome_.lower_bound < above && !budget_.spent();) {
      const int makespan = next_trial(step, above);
      std::unique_ptr<Model> trial = with_makespan(survivor ? *survivor : *root_, makespan);
      if (survives(*trial, outcome_) && (!shaving || shave(*trial, budget_, outcome_))) {
        above = makespan;
        survivor = std::move(trial);
      } else {
        raise(makespan + 1);
        step = std::min(2 * step, Instance::max_horizon);
      }
    }
  }

  /// A schedule within this makespan, or none if there is none or the budget is spent.
  std::unique_ptr<Model> search_within(int makespan) {
    std::unique_ptr<Model> trial = pinned_to(*root_, makespan);
    if (!survives(*trial, outcome_)) {
      raise(makespan + 1);
      return nullptr;
    }
    BudgetStop stop(budget_);
    DFS<Model> engine(trial.release(), search_options(*root_, stop));
    std::unique_ptr<Model> solution(engine.next());
    outcome_.nodes += engine.statistics().node;
    outcome_.failures += engine.statistics().fail;
    if (!solution && !engine.stopped())
      raise(makespan + 1);
    return solution;
  }

  /// Each makespan in turn, as the tightest are the easiest to settle. In a fine unit of time there
  /// are too many, so after a while the steps double, and bisection follows.
  void search_upwards() {
    constexpr int single_steps = 1000;
    Existence existence(*root_, budget_);
    std::optional<Schedule> best;
    int above = horizon_ + 1;
    int step = 1;
    for (int trials = 1; outcome_.lower_bound < above && !budget_.spent(); trials++) {
      const int makespan = next_trial(step, above);
      if (const std::unique_ptr<Model> solution = search_within(makespan)) {
        best = unpinned_schedule(*solution);
        above = makespan;
      } else if (!best && existence.refutes(outcome_)) {
        raise(horizon_ + 1);
      } else if (trials >= single_steps) {
        step = std::min(2 * step, Instance::max_horizon);
      }
    }
    if (best && outcome_.lower_bound == above) {
      outcome_.status = Status::optimal;
      outcome_.schedule = std::move(best);
    }
  }

  const BoundOptions &options_;
  Budget budget_;
  std::unique_ptr<Model> root_;
  int horizon_;
  Outcome outcome_;
};

} // namespace

Outcome destructive_bound(const Instance &instance, const Solver &solver,
                          const BoundOptions &options) {
  return Destruction(instance, solver, options).run();
}

Outcome shave_makespan(const Instance &instance, const Solver &solver, int makespan) {
  Budget budget;
  Outcome outcome;
  std::unique_ptr<Model> model = solver.build(instance);
  if (survives(*model, outcome))
    model = pinned_to(*model, std::min(makespan, model->makespan().max()));
  if (!survives(*model, outcome) || !shave(*model, budget, outcome))
    outcome.status = Status::infeasible;
  outcome.cpu_seconds = budget.used();
  return outcome;
}

} // namespace Tool
