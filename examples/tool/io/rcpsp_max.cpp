// The .sch files of Schwindt's ProGen/max: the counts, a row of lags for each task, a row of
// demands for each task, and the capacities.
#include "io/formats.hh"

#include <cstddef>
#include <string>

namespace Tool {
namespace {

/// Takes the counts of renewable, non-renewable and doubly constrained resources. The last two may
/// be left out.
std::vector<Resource> read_resource_counts(Scanner &in) {
  std::vector<Resource> resources;
  for (const char letter : {'R', 'N', 'D'}) {
    if (letter != 'R' && in.rest().empty())
      break;
    const int count = in.count("a number of resources", 0, Limits::resources);
    for (int k = 1; k <= count; ++k)
      resources.push_back({letter + std::to_string(k), 0, letter == 'R'});
    in.limit("resources", static_cast<long long>(resources.size()), Limits::resources);
  }
  return resources;
}

void read_lags(Scanner &in, int task, int tasks, std::vector<Lag> &lags) {
  in.begin_row("the lags of task " + std::to_string(task));
  in.number("the task number", task, task);
  if (const int modes = in.number("the number of modes", 1); modes > 1)
    in.fail("it has " + std::to_string(modes) + " modes, and with lags only one is supported");
  const std::size_t first = lags.size();
  for (int left = in.number("the number of successors"); left > 0; --left)
    lags.push_back({task, read_successor(in, tasks, 0), 0});
  for (std::size_t k = first; k < lags.size(); ++k)
    lags[k].length = in.bracketed("a lag", Instance::max_horizon);
  in.end_row();
}

} // namespace

Instance read_rcpsp_max(Scanner in) {
  constexpr int dummies = 2; // the count leaves out the source and the sink
  Instance instance;
  instance.kind = Kind::lag_project;
  begin_header(in, Scanner::Layout::one_line);
  const int tasks = in.count("the number of tasks", 0, Limits::tasks) + dummies;
  in.limit("tasks with the source and the sink", tasks, Limits::tasks);
  instance.resources = read_resource_counts(in);
  in.end_row();

  for (int task = 0; task < tasks; ++task)
    read_lags(in, task, tasks, instance.lags);

  const int resources = static_cast<int>(instance.resources.size());
  std::vector<int> lines;
  for (int task = 0; task < tasks; ++task) {
    const std::string name = std::to_string(task);
    in.begin_row("the demands of task " + name);
    lines.push_back(in.line());
    in.number("the task number", task, task);
    in.number("the mode number", 1, 1);
    instance.tasks.push_back({name, -1, {read_mode(in, resources)}, {}});
    in.end_row();
  }

  if (resources > 0) {
    in.begin_row("the capacities");
    for (Resource &resource : instance.resources)
      resource.capacity = in.number("a capacity");
    in.end_row();
  }
  in.end_file(std::to_string(tasks - dummies) + " tasks");
  refuse_long_horizon(in, instance, lines);
  return instance;
}

} // namespace Tool
