#include "model/windows.hh"

#include <ergon/ergon.h>

#include <algorithm>
#include <numeric>

namespace Tool {

namespace {

int shortest_duration(const Task &task) {
  int shortest = task.modes[0].duration;
  for (const Mode &mode : task.modes)
    shortest = std::min(shortest, mode.duration);
  return shortest;
}

/// False if the lags leave some window empty.
bool narrow(Windows &windows, const std::vector<Lag> &lags) {
  std::vector<int> before, lengths, after;
  for (const Lag &lag : lags) {
    before.push_back(lag.from);
    lengths.push_back(lag.length);
    after.push_back(lag.to);
  }
  const ergon_arcs arcs{sizeof arcs,
                        static_cast<int>(windows.latest.size()),
                        static_cast<int>(lags.size()),
                        before.data(),
                        lengths.data(),
                        after.data()};
  std::vector<char> memory(ergon_graph_size(arcs.time_count, arcs.count));
  const ergon_graph *graph = nullptr;
  if (ergon_graph_build(&arcs, memory.data(), memory.size(), &graph) == ERGON_INFEASIBLE)
    return false;
  ergon_times times{sizeof times, windows.earliest.data(), windows.latest.data(), nullptr, nullptr};
  std::vector<char> workspace(ergon_graph_workspace_size(graph));
  return ergon_graph_filter(graph, &times, workspace.data(), workspace.size()) != ERGON_INFEASIBLE;
}

} // namespace

Windows windows_of(const Instance &instance) {
  const std::vector<int> reaches = reaches_of(instance);
  Windows wide;
  wide.horizon = std::accumulate(reaches.begin(), reaches.end(), 0);
  std::vector<Lag> lags = instance.lags;
  for (int i = 0; i < static_cast<int>(instance.tasks.size()); i++) {
    const int shortest = shortest_duration(instance.tasks[i]);
    const bool is_source = i == 0 && instance.kind == Kind::lag_project;
    wide.earliest.push_back(0);
    wide.latest.push_back(is_source ? 0 : wide.horizon - shortest);
    for (const int successor : instance.tasks[i].successors)
      lags.push_back({i, successor, shortest});
  }
  Windows narrowed = wide;
  if (!narrow(narrowed, lags)) {
    wide.contradictory = true;
    return wide;
  }
  for (std::size_t i = 0; i < instance.tasks.size(); i++)
    narrowed.critical_path = std::max(narrowed.critical_path,
                                      narrowed.earliest[i] + shortest_duration(instance.tasks[i]));
  return narrowed;
}

std::vector<bool> followed_tasks(const Instance &instance) {
  std::vector<bool> followed;
  for (const Task &task : instance.tasks)
    followed.push_back(!task.successors.empty());
  // Lags of length 0 could form a cycle of tasks that all rely on each other.
  for (const Lag &lag : instance.lags)
    if (lag.length > 0 && lag.length >= longest_duration(instance.tasks[lag.from]))
      followed[lag.from] = true;
  return followed;
}

} // namespace Tool
