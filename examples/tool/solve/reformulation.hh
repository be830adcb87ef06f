// What follows from an instance without search, and other instances with the same optimum.
#ifndef ERGON_TOOL_SOLVE_REFORMULATION_HH
#define ERGON_TOOL_SOLVE_REFORMULATION_HH

#include "instance.hh"

#include <optional>

namespace Tool {

int amount_of(const Mode &mode, int resource);

/// Every task after all of its successors.
std::vector<int> last_to_first(const Instance &instance);

inline bool is_shop(const Instance &instance) {
  return instance.kind == Kind::job_shop || instance.kind == Kind::flexible_shop;
}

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

} // namespace Tool

#endif
