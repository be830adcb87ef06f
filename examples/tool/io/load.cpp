#include "io/load.hh"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace Tool {

std::vector<Load> loads_of(const Instance &instance, const Schedule &schedule) {
  std::vector<Load> loads(instance.resources.size());
  std::vector<std::vector<std::pair<long long, int>>> changes(loads.size());
  for (std::size_t task = 0; task < instance.tasks.size(); ++task) {
    const Mode &mode = instance.tasks[task].modes[schedule[task].mode];
    const long long start = schedule[task].start;
    for (const Use &use : mode.uses) {
      if (!instance.resources[use.resource].renewable) {
        loads[use.resource].total += use.amount;
      } else if (mode.duration > 0) {
        changes[use.resource].emplace_back(start, use.amount);
        changes[use.resource].emplace_back(start + mode.duration, -use.amount);
      }
    }
  }
  for (std::size_t resource = 0; resource < loads.size(); ++resource) {
    std::sort(changes[resource].begin(), changes[resource].end());
    std::vector<Step> &steps = loads[resource].steps;
    for (const auto &[time, change] : changes[resource]) {
      if (steps.empty() || steps.back().time != time)
        steps.push_back({time, steps.empty() ? 0 : steps.back().load});
      steps.back().load += change;
    }
  }
  return loads;
}

} // namespace Tool
