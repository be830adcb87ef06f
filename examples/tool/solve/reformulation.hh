// What follows from an instance without search, and other instances with the same optimum.
#ifndef ERGON_TOOL_SOLVE_REFORMULATION_HH
#define ERGON_TOOL_SOLVE_REFORMULATION_HH

#include "instance.hh"

#include <optional>

namespace Tool {

bool has_mode_choices(const Instance &instance);

/// The longest chain of precedences, or the time that the busiest resource needs if that is more.
int plain_lower_bound(const Instance &instance);

/// A mode for each task that fits all capacities, short and spread over the resources; or nothing
/// if none was found, though some may exist.
std::optional<std::vector<int>> choose_modes(const Instance &instance);

/// The instance with every precedence turned round.
Instance reversed(const Instance &instance);

/// A schedule of the reversed instance as one of the original, or the other way.
Schedule mirrored(const Instance &instance, const Schedule &schedule);

/// Adds resources of capacity 1 for up to `most` sets of tasks that pairwise exclude each other,
/// through resources or precedences, and last at least `length` together.
Instance with_exclusive_sets(const Instance &instance, int length, int most);

} // namespace Tool

#endif
