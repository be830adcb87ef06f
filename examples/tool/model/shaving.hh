// Trials on clones of a model, and shaving (Martin and Shmoys, "A New Approach to Computing Optimal
// Schedules for the Job-Shop Scheduling Problem"): what propagation refutes on trial is removed.
#ifndef ERGON_TOOL_SHAVING_HH
#define ERGON_TOOL_SHAVING_HH

#include "model/budget.hh"
#include "model/model.hh"
#include "outcome.hh"

#include <memory>

namespace Tool {

/// The model must be propagated and not failed.
inline std::unique_ptr<Model> clone_of(const Model &model) {
  return std::unique_ptr<Model>(static_cast<Model *>(model.clone()));
}

/// Propagates, and counts a node in `work`. False if the model fails.
inline bool survives(Model &model, Outcome &work) {
  const bool failed = model.status() == Gecode::SS_FAILED;
  work.nodes++;
  work.failures += failed ? 1 : 0;
  return !failed;
}

/// Removes earliest starts, latest starts and modes until each that is left survives its trial, or
/// the budget is spent. The model must be propagated. False if it fails.
bool shave(Model &model, Budget &budget, Outcome &work);

} // namespace Tool

#endif
