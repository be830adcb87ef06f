#include "model/solve.hh"

#include "io/check.hh"
#include "model/model.hh"

#include <ergon/scheduler.hh>

#include <chrono>
#include <ctime>
#include <stdexcept>

namespace Tool {

namespace {

/// A greedy schedule costs next to nothing, so even the shortest limit waits for the first attempt
/// at one: until there is a schedule or a failure.
class Deadline : public Gecode::Search::Stop {
public:
  Deadline(const SolveOptions &options, const Outcome &so_far)
      : options_(options), so_far_(so_far) {}

  bool stop(const Gecode::Search::Statistics &spent, const Gecode::Search::Options &) override {
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - began_;
    return (so_far_.schedule || spent.fail > 0) &&
           ((options_.interrupt != nullptr && *options_.interrupt) ||
            (options_.time_limit > 0 && used.count() >= options_.time_limit));
  }

private:
  const SolveOptions &options_;
  const Outcome &so_far_;
  const std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

void search(const Instance &instance, const SolveOptions &options, Outcome &outcome) {
  Deadline deadline(options, outcome);
  Gecode::Search::Options engine_options;
  engine_options.threads = std::max(options.threads, 1);
  engine_options.stop = &deadline;
  Model model(instance, Ergon::Options(Gecode::IPL_BASIC));
  Ergon::Scheduler<Model> engine(&model, Ergon::Objective::minimize(model.makespan()),
                                 engine_options);
  engine.seed(options.seed);
  if (options.progress)
    engine.on_progress([&](const Ergon::Progress &now) {
      if (now.bound < Gecode::Int::Limits::infinity)
        options.progress(now.bound, now.best);
    });
  while (const std::unique_ptr<Model> better{engine.next()}) {
    outcome.schedule = better->schedule();
    if (const auto violation = find_violation(instance, *outcome.schedule))
      throw std::logic_error("the search gave an invalid schedule: " + *violation);
  }
  if (engine.stopped())
    outcome.status = outcome.schedule ? Status::feasible : Status::unknown;
  else
    outcome.status = outcome.schedule ? Status::optimal : Status::infeasible;
  outcome.lower_bound = outcome.status == Status::infeasible ? 0 : engine.bound();
  outcome.nodes = engine.statistics().node;
  outcome.failures = engine.statistics().fail;
}

} // namespace

Outcome solve(const Instance &instance, const SolveOptions &options) {
  const std::clock_t began = std::clock();
  Outcome outcome;
  if (plain_infeasibility(instance))
    outcome.status = Status::infeasible;
  else
    search(instance, options, outcome);
  outcome.cpu_seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
  return outcome;
}

} // namespace Tool
