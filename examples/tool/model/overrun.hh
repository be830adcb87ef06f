// Keeping a time limit although nothing can stop a propagation, which on a large model can take
// minutes.
#ifndef ERGON_TOOL_OVERRUN_HH
#define ERGON_TOOL_OVERRUN_HH

#include "model/bounds.hh"

namespace Tool {

/// destructive_bound, on a thread of its own if options.grace is set. A run that goes on for that
/// long past its time limit or an interrupt is abandoned, and the result is its bound so far. The
/// thread ends with its propagation, and until then uses a copy of the solver.
Outcome bound_in_time(const Instance &instance, const Solver &solver, const BoundOptions &options);

/// While this holds, the program must not end in a way that destroys static objects.
bool has_abandoned_runs();

} // namespace Tool

#endif
