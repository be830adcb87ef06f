#include "model/bounds.hh"

#include "model/shaving.hh"

#include <gecode/search.hh>

#include <algorithm>

namespace Tool {

using namespace Gecode;

namespace {

class BudgetStop : public Search::Stop {
public:
  explicit BudgetStop(Budget &budget) : budget_(budget) {}
  bool stop(const Search::Statistics & /*statistics*/,
            const Search::Options & /*options*/) override {
    return budget_.spent();
  }

private:
  Budget &budget_;
};

std::unique_ptr<Model> with_makespan(const Model &model, int makespan) {
  std::unique_ptr<Model> trial = clone_of(model);
  rel(*trial, trial->makespan(), IRT_LQ, makespan);
  return trial;
}

class Destruction {
public:
  Destruction(const Instance &instance, const Solver &solver, const BoundOptions &options)
      : options_(options), budget_(options.time_limit, options.interrupt),
        root_(solver.build(instance)), horizon_(root_->makespan().max()) {}

  Outcome run() {
    if (options_.effort == Effort::search)
      branch_neutrally(*root_);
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

  /// Steps of doubling length until a makespan survives, then bisection. What holds for a makespan
  /// holds for all shorter ones, so each trial starts from the last survivor.
  void bisect(bool shaving) {
    std::unique_ptr<Model> survivor;
    int above = std::min(horizon_ + 1, options_.goal);
    for (int step = 1; outcome_.lower_bound < above && !budget_.spent();) {
      const int makespan =
          outcome_.lower_bound + std::min(step - 1, (above - outcome_.lower_bound) / 2);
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

  void search_upwards() {
    BudgetStop stop(budget_);
    Search::Options settings;
    settings.stop = &stop;
    settings.clone = false; // the engine takes the trial over
    while (outcome_.lower_bound <= horizon_ && !budget_.spent()) {
      std::unique_ptr<Model> trial = with_makespan(*root_, outcome_.lower_bound);
      if (survives(*trial, outcome_)) {
        DFS<Model> engine(trial.release(), settings);
        const std::unique_ptr<Model> solution(engine.next());
        outcome_.nodes += engine.statistics().node;
        outcome_.failures += engine.statistics().fail;
        if (solution) {
          outcome_.status = Status::optimal;
          outcome_.schedule = solution->schedule();
        }
        if (solution || engine.stopped())
          return;
      }
      raise(outcome_.lower_bound + 1);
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
  const std::unique_ptr<Model> model = solver.build(instance);
  rel(*model, model->makespan(), IRT_LQ, makespan);
  if (!survives(*model, outcome) || !shave(*model, budget, outcome))
    outcome.status = Status::infeasible;
  outcome.cpu_seconds = budget.used();
  return outcome;
}

} // namespace Tool
