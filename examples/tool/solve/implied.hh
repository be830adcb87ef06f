// Resources that an instance implies. They remove no schedule, and let the filters see more.
// Instances with a choice of modes, or with hundreds of tasks, get none.
#ifndef ERGON_TOOL_SOLVE_IMPLIED_HH
#define ERGON_TOOL_SOLVE_IMPLIED_HH

#include "instance.hh"

namespace Tool {

/// Adds resources of capacity 1 for up to `most` sets of tasks that pairwise exclude each other,
/// through resources or precedences, and last at least `length` together.
Instance with_exclusive_sets(const Instance &instance, int length, int most);

/// Adds the resource whose energy gives the best bound, if that reaches `length` and is found with
/// little work. Its demands are the prices of a linear program: cover each task's duration, in the
/// least time, by sets of tasks that can run together (Mingozzi, Maniezzo, Ricciardelli and
/// Bianco).
Instance with_priced_resource(const Instance &instance, int length);

} // namespace Tool

#endif
