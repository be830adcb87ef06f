// How much of each resource a schedule uses, and how much it leaves in each stock.
#ifndef ERGON_TOOL_IO_LOAD_HH
#define ERGON_TOOL_IO_LOAD_HH

#include "instance.hh"

#include <vector>

namespace Tool {

/// The load or level from `time` until the next step.
struct Step {
  long long time = 0;
  long long load = 0;
};

struct Load {
  std::vector<Step> steps; // of a renewable resource, by time; the last has load 0
  long long total = 0;     // of a non-renewable one
};

/// One load a resource. Every task must be placed in one of its modes.
std::vector<Load> loads_of(const Instance &instance, const Schedule &schedule);

/// The stock's level from each time at which a task takes or adds something, by time.
std::vector<Step> levels_of(const Stock &stock, const Instance &instance, const Schedule &schedule);

} // namespace Tool

#endif
