#include "io/check.hh"

#include "io/load.hh"

#include <algorithm>
#include <climits>
#include <cstddef>
#include <map>

namespace Tool {
namespace {

using std::to_string;
using Finding = std::optional<std::string>;

long long end_of(const Task &task, const Placement &placement) {
  return 0LL + placement.start + task.modes[placement.mode].duration;
}

Finding bad_placement(const Instance &instance, const Schedule &schedule) {
  if (schedule.size() != instance.tasks.size())
    return "the schedule places " + to_string(schedule.size()) + " tasks of " +
           to_string(instance.tasks.size());
  for (std::size_t k = 0; k < schedule.size(); ++k) {
    const Task &task = instance.tasks[k];
    const Placement &at = schedule[k];
    if (at.mode < 0 || at.mode >= static_cast<int>(task.modes.size()))
      return "task " + task.name + " has no mode " + to_string(at.mode + 1LL);
    if (at.start < 0)
      return "task " + task.name + " starts at " + to_string(at.start) + ", before time 0";
    if (end_of(task, at) > INT_MAX)
      return "task " + task.name + " ends at " + to_string(end_of(task, at)) + ", out of range";
  }
  return std::nullopt;
}

Finding broken_precedence(const Instance &instance, const Schedule &schedule) {
  for (std::size_t k = 0; k < schedule.size(); ++k) {
    const Task &task = instance.tasks[k];
    const long long end = end_of(task, schedule[k]);
    for (const int next : task.successors)
      if (schedule[next].start < end)
        return "task " + instance.tasks[next].name + " starts at " +
               to_string(schedule[next].start) + ", before its predecessor " + task.name +
               " ends at " + to_string(end);
  }
  return std::nullopt;
}

Finding broken_lag(const Instance &instance, const Schedule &schedule) {
  if (instance.kind == Kind::lag_project && !schedule.empty() && schedule[0].start != 0)
    return "the source starts at " + to_string(schedule[0].start) + ", not at 0";
  for (const Lag &lag : instance.lags)
    if (schedule[lag.to].start < 0LL + schedule[lag.from].start + lag.length)
      return "task " + instance.tasks[lag.to].name + " starts at " +
             to_string(schedule[lag.to].start) + " and task " + instance.tasks[lag.from].name +
             " at " + to_string(schedule[lag.from].start) + ", which breaks the lag of " +
             to_string(lag.length) + " from the latter to the former";
  return std::nullopt;
}

Finding shortage(const Instance &instance, const Schedule &schedule) {
  for (const Stock &stock : instance.stocks)
    for (const Step &step : levels_of(stock, instance, schedule))
      if (step.load < 0)
        return stock.name + " falls to " + to_string(step.load) + " at time " +
               to_string(step.time);
  return std::nullopt;
}

Finding overload(const Instance &instance, const Schedule &schedule) {
  const std::vector<Load> loads = loads_of(instance, schedule);
  for (std::size_t k = 0; k < loads.size(); ++k) {
    const Resource &resource = instance.resources[k];
    const std::string over = ", over its capacity of " + to_string(resource.capacity);
    if (loads[k].total > resource.capacity)
      return resource.name + " has a total use of " + to_string(loads[k].total) + over;
    for (const Step &step : loads[k].steps)
      if (step.load > resource.capacity)
        return resource.name + " has a load of " + to_string(step.load) + " at time " +
               to_string(step.time) + over;
  }
  return std::nullopt;
}

/// Why the mode cannot run even with the resources to itself.
Finding excess(const Instance &instance, const Mode &mode) {
  for (const Use &use : mode.uses) {
    const Resource &resource = instance.resources[use.resource];
    if (use.amount > resource.capacity && (mode.duration > 0 || !resource.renewable))
      return "needs " + to_string(use.amount) + " of " + resource.name + ", whose capacity is " +
             to_string(resource.capacity);
  }
  return std::nullopt;
}

/// Adds what the task uses of each resource at the least, over its modes that can run. Returns
/// false if none can.
bool add_least_use(const Instance &instance, const Task &task, std::vector<long long> &totals) {
  struct Seen {
    int modes = 0;
    int least = INT_MAX;
  };
  std::map<int, Seen> seen;
  int usable = 0;
  for (const Mode &mode : task.modes) {
    if (excess(instance, mode))
      continue;
    ++usable;
    for (const Use &use : mode.uses) {
      Seen &entry = seen[use.resource];
      entry = {entry.modes + 1, std::min(entry.least, use.amount)};
    }
  }
  for (const auto &[resource, entry] : seen)
    if (entry.modes == usable)
      totals[resource] += entry.least;
  return usable > 0;
}

} // namespace

Finding find_violation(const Instance &instance, const Schedule &schedule) {
  for (const auto check : {bad_placement, broken_precedence, broken_lag, overload, shortage})
    if (Finding finding = check(instance, schedule))
      return finding;
  return std::nullopt;
}

int makespan(const Instance &instance, const Schedule &schedule) {
  long long latest = 0;
  for (std::size_t k = 0; k < schedule.size(); ++k)
    latest = std::max(latest, end_of(instance.tasks[k], schedule[k]));
  return static_cast<int>(latest);
}

Finding plain_infeasibility(const Instance &instance) {
  std::vector<long long> least(instance.resources.size());
  for (const Task &task : instance.tasks)
    if (!add_least_use(instance, task, least))
      return "task " + task.name +
             (has_choice(task) ? " exceeds a capacity in every mode: the first " : " ") +
             excess(instance, task.modes.front()).value_or("");
  for (std::size_t k = 0; k < least.size(); ++k)
    if (const Resource &resource = instance.resources[k];
        !resource.renewable && least[k] > resource.capacity)
      return "the tasks need at least " + to_string(least[k]) + " of the non-renewable " +
             resource.name + ", whose capacity is " + to_string(resource.capacity);
  for (const Stock &stock : instance.stocks) {
    long long taken = 0;
    long long supply = stock.first_level;
    for (const Exchange &exchange : stock.exchanges) {
      taken += exchange.taken;
      supply += exchange.added;
    }
    if (taken > supply)
      return "the tasks take " + to_string(taken) + " from " + stock.name +
             ", which only ever gets " + to_string(supply);
  }
  return std::nullopt;
}

} // namespace Tool
