// Destructive lower bounds: a makespan that is refuted is below the optimum.
#ifndef ERGON_TOOL_BOUNDS_HH
#define ERGON_TOOL_BOUNDS_HH

#include "model/solvers.hh"
#include "outcome.hh"

#include <atomic>
#include <functional>

namespace Tool {

/// Each effort goes on from the bound that propagation gives.
enum class Effort {
  propagation,
  shaving, ///< to the fixpoint
  search   ///< makespans by the neutral branching, until the least with a schedule is known
};

struct BoundOptions {
  Effort effort = Effort::propagation;
  double time_limit = 0; // CPU seconds of the calling thread; 0 is none
  const std::atomic<bool> *interrupt = nullptr;
  double grace = 0; // CPU seconds that bound_in_time waits past the limit; 0 is for ever
  int goal = Instance::max_horizon + 1; // propagation and shaving stop at this bound
  std::function<void(int lower_bound)> progress;
};

/// The least makespan that the effort does not refute, or the bound so far if it is stopped. A node
/// is a node of a search tree, or the propagation of one trial.
Outcome destructive_bound(const Instance &instance, const Solver &solver,
                          const BoundOptions &options);

/// Shaves one makespan to the fixpoint. The status is `infeasible` if that refutes it.
Outcome shave_makespan(const Instance &instance, const Solver &solver, int makespan);

} // namespace Tool

#endif
