// What the formats have in common.
#include "io/formats.hh"

#include <algorithm>
#include <cstddef>
#include <string>

namespace Tool {
namespace {

/// The tasks of one cycle in order, or none. Depth first, on a stack of its own for long chains.
std::vector<int> find_cycle(const std::vector<Task> &tasks) {
  std::vector<std::size_t> followed(tasks.size());
  std::vector<bool> on_path(tasks.size());
  std::vector<int> path;
  for (std::size_t root = 0; root < tasks.size(); ++root) {
    path.push_back(static_cast<int>(root));
    while (!path.empty()) {
      const int task = path.back();
      on_path[task] = followed[task] < tasks[task].successors.size();
      if (!on_path[task]) {
        path.pop_back();
        continue;
      }
      const int next = tasks[task].successors[followed[task]++];
      if (on_path[next])
        return {std::find(path.begin(), path.end(), next), path.end()};
      path.push_back(next);
    }
  }
  return {};
}

} // namespace

bool heading_follows_header(Scanner in, std::string_view letters) {
  in.next_clean_row();
  while (in.next_line() && in.at_prose())
    if (in.letters() == letters)
      return true;
  return false;
}

int header_length(Scanner in) {
  in.next_clean_row();
  return in.words_left();
}

void begin_header(Scanner &in, Scanner::Layout layout) {
  if (!in.next_clean_row())
    in.fail_at_top("no line consists of numbers separated by blanks, as the header must");
  in.begin_row("the header", layout);
}

int read_successor(Scanner &in, int tasks, int first) {
  const int successor = in.number("a successor");
  if (successor < first || successor - first >= tasks)
    in.fail("unknown successor " + std::to_string(successor) + "; the tasks are " +
            std::to_string(first) + " to " + std::to_string(first + tasks - 1));
  return successor - first;
}

std::vector<int> read_successors(Scanner &in, int tasks) {
  std::vector<int> successors;
  for (int left = in.number("the number of successors", 0, tasks); left > 0; --left)
    successors.push_back(read_successor(in, tasks, 1));
  std::sort(successors.begin(), successors.end());
  successors.erase(std::unique(successors.begin(), successors.end()), successors.end());
  return successors;
}

Mode read_mode(Scanner &in, int resources) {
  Mode mode{in.number("the duration", 0, Instance::max_horizon), {}};
  for (int resource = 0; resource < resources; ++resource)
    if (const int amount = in.number("a demand"); amount > 0)
      mode.uses.push_back({resource, amount});
  return mode;
}

void refuse_cycle(const Scanner &in, const Instance &instance, const std::vector<int> &lines) {
  std::vector<int> cycle = find_cycle(instance.tasks);
  if (cycle.empty())
    return;
  // Files mostly list a task before its successors, so the arc out of the last task is the suspect.
  const int suspect = *std::max_element(cycle.begin(), cycle.end());
  std::rotate(cycle.begin(), std::find(cycle.begin(), cycle.end(), suspect), cycle.end());
  constexpr std::size_t most_shown = 30;
  std::string names;
  for (std::size_t k = 0; k < std::min(cycle.size(), most_shown); ++k)
    names += instance.tasks[cycle[k]].name + " -> ";
  if (cycle.size() > most_shown)
    names += "(" + std::to_string(cycle.size() - most_shown) + " more) -> ";
  in.fail_at(lines[suspect],
             "the precedences form a cycle: " + names + instance.tasks[suspect].name);
}

void refuse_long_horizon(const Scanner &in, const Instance &instance,
                         const std::vector<int> &lines) {
  const std::vector<int> reaches = reaches_of(instance);
  const std::string summands = instance.lags.empty() ? "durations" : "longest durations or lags";
  long long horizon = 0;
  for (std::size_t task = 0; task < reaches.size(); ++task) {
    horizon += reaches[task];
    if (horizon > Instance::max_horizon)
      in.fail_at(lines[task],
                 "the " + summands + " so far sum to " + std::to_string(horizon) +
                     ", over the limit of " + std::to_string(Instance::max_horizon) +
                     "; use a coarser unit of time",
                 true);
  }
}

} // namespace Tool
