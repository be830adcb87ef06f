// Checks that share no code with the solver. Their cost does not depend on the horizon.
#ifndef ERGON_TOOL_IO_CHECK_HH
#define ERGON_TOOL_IO_CHECK_HH

#include "instance.hh"

#include <optional>
#include <string>

namespace Tool {

/// The first constraint that the schedule breaks, in words, or nothing if it is valid.
std::optional<std::string> find_violation(const Instance &instance, const Schedule &schedule);

/// The latest end in a valid schedule.
int makespan(const Instance &instance, const Schedule &schedule);

/// Why the instance has no schedule, if that shows without search: a task that exceeds a capacity
/// in every mode, a non-renewable resource that even the thriftiest modes overdraw, or a stock
/// that ends below 0.
std::optional<std::string> plain_infeasibility(const Instance &instance);

} // namespace Tool

#endif
