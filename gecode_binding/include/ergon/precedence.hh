// Precedences with time lags. Include <ergon/gecode.hh>.
#ifndef ERGON_PRECEDENCE_HH
#define ERGON_PRECEDENCE_HH

#include <ergon/interval.hh>

namespace Ergon {

/// before[k] + lags[k] <= after[k] for every k, in one bounds-consistent propagator. Lags may be
/// negative and variables may repeat. A cycle whose lags have a positive sum fails the space at
/// once. Throws Gecode::Int::ArgumentSizeMismatch, and Gecode::Int::OutOfLimits for a lag outside
/// Gecode's limits or for more than ERGON_ARCS_MAX precedences or ERGON_TASKS_MAX variables.
ERGON_API void precedences(Gecode::Home home, const Gecode::IntVarArgs &before,
                           const Gecode::IntArgs &lags, const Gecode::IntVarArgs &after);

/// If both are present, `a` ends at least `lag` before `b` starts. One that is present cuts the
/// other's window. Throws Gecode::Int::OutOfLimits for a lag outside Gecode's limits.
ERGON_API void end_before_start(Gecode::Home home, const Interval &a, const Interval &b,
                                int lag = 0);

} // namespace Ergon

#endif
