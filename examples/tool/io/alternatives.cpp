#include "io/alternatives.hh"

#include "io/scanner.hh"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

namespace Tool {
namespace {

/// Operations far apart would leave it open where in the job the chosen one runs, and one task has
/// one place. So only neighbours can be alternatives.
void check_positions(const std::string &file, const std::vector<int> &sorted) {
  if (sorted.front() < 1)
    refuse(file, 0,
           "alternatives: positions count from 1, so there is no " +
               std::to_string(sorted.front()));
  if (sorted.size() < 2)
    refuse(file, 0, "alternatives: give at least two positions, such as 5,6");
  for (std::size_t k = 1; k < sorted.size(); ++k) {
    if (sorted[k] == sorted[k - 1])
      refuse(file, 0, "alternatives: position " + std::to_string(sorted[k]) + " is given twice");
    if (sorted[k] - 1 != sorted[k - 1])
      refuse(file, 0,
             "alternatives: positions " + std::to_string(sorted[k - 1]) + " and " +
                 std::to_string(sorted[k]) +
                 " are not consecutive; alternatives must stand for one step of a job");
  }
}

} // namespace

void make_alternatives(Instance &instance, const std::vector<int> &positions) {
  if (positions.empty())
    return;
  if (!is_shop(instance.kind))
    refuse(instance.name, 0, "alternatives need a job shop, and this is a project");
  if (instance.kind == Kind::open_shop)
    refuse(instance.name, 0,
           "alternatives need a job shop: an open shop's operations have no order");
  std::vector<int> sorted = positions;
  std::sort(sorted.begin(), sorted.end());
  check_positions(instance.name, sorted);

  // A shop lists its operations job by job, each job in order.
  const std::vector<Task> &old = instance.tasks;
  std::vector<Task> tasks;
  int position = 0;
  for (std::size_t k = 0; k < old.size(); ++k) {
    position = k > 0 && old[k - 1].job == old[k].job ? position + 1 : 1;
    const bool ends_job = k + 1 == old.size() || old[k + 1].job != old[k].job;
    if (ends_job && position < sorted.back())
      refuse(instance.name, 0,
             "alternatives: job " + std::to_string(old[k].job + 1) + " has no operation " +
                 std::to_string(sorted.back()) + "; its last is " + std::to_string(position));
    if (position > sorted.front() && position <= sorted.back()) {
      Task &merged = tasks.back();
      merged.name += "|" + std::to_string(position);
      merged.modes.insert(merged.modes.end(), old[k].modes.begin(), old[k].modes.end());
      continue;
    }
    if (position > 1)
      tasks.back().successors.push_back(static_cast<int>(tasks.size()));
    tasks.push_back({old[k].name, old[k].job, old[k].modes, {}});
  }
  instance.tasks = std::move(tasks);
  instance.kind = Kind::flexible_shop;
}

} // namespace Tool
