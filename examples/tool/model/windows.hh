// The horizon of an instance, and the starts that its precedences and lags leave within it.
#ifndef ERGON_TOOL_WINDOWS_HH
#define ERGON_TOOL_WINDOWS_HH

#include "instance.hh"

#include <vector>

namespace Tool {

struct Windows {
  int horizon = 0;       // if there is a schedule, there is one that ends by then
  int critical_path = 0; // no schedule is shorter
  std::vector<int> earliest, latest;
  bool contradictory = false; // if so, the windows are as wide as the horizon
};

/// Binary propagators would find the same, but on a long chain in quadratic time, and on a cycle of
/// lags in time that grows with the horizon.
Windows windows_of(const Instance &instance);

/// Whether each task is sure to end before some later task starts, so that it needs no constraint
/// with the makespan.
std::vector<bool> followed_tasks(const Instance &instance);

} // namespace Tool

#endif
