#include "io/load.hh"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace Tool {
namespace {

using Changes = std::vector<std::pair<long long, int>>; // when, and by how much

std::vector<Step> steps_of(Changes changes, long long value) {
  std::sort(changes.begin(), changes.end());
  std::vector<Step> steps;
  for (const auto &[time, change] : changes) {
    value += change;
    if (steps.empty() || steps.back().time != time)
      steps.push_back({time, 0});
    steps.back().load = value;
  }
  return steps;
}

} // namespace

std::vector<Load> loads_of(const Instance &instance, const Schedule &schedule) {
  std::vector<Load> loads(instance.resources.size());
  std::vector<Changes> changes(loads.size());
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
  for (std::size_t resource = 0; resource < loads.size(); ++resource)
    loads[resource].steps = steps_of(std::move(changes[resource]), 0);
  return loads;
}

std::vector<Step> levels_of(const Stock &stock, const Instance &instance,
                            const Schedule &schedule) {
  Changes changes;
  for (const Exchange &exchange : stock.exchanges) {
    const long long start = schedule[exchange.task].start;
    const int duration = instance.tasks[exchange.task].modes[schedule[exchange.task].mode].duration;
    changes.emplace_back(start, -exchange.taken);
    changes.emplace_back(start + duration, exchange.added);
  }
  return steps_of(std::move(changes), stock.first_level);
}

} // namespace Tool
