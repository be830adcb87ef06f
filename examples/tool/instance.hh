// One description for every kind of problem that the tool reads, and for its schedules.
#ifndef ERGON_TOOL_INSTANCE_HH
#define ERGON_TOOL_INSTANCE_HH

#include <algorithm>
#include <string>
#include <vector>

namespace Tool {

enum class Kind {
  project,
  multi_mode,
  job_shop, ///< or a flow shop, whose jobs all take the same route
  flexible_shop,
  open_shop,    ///< after the machines, each job is a resource of capacity 1 too
  lag_project,  ///< has lags and no successors, and its first task starts at 0
  stock_project ///< has stocks
};

inline bool is_shop(Kind kind) {
  return kind == Kind::job_shop || kind == Kind::flexible_shop || kind == Kind::open_shop;
}

struct Resource {
  std::string name;
  int capacity = 0;      // 1 for a machine
  bool renewable = true; // if not, the capacity bounds the total use over the whole schedule
};

struct Use {
  int resource = 0;
  int amount = 0; // positive
};

/// One way to carry out a task. In a shop its first use is of a machine.
struct Mode {
  int duration = 0;
  std::vector<Use> uses;
};

struct Task {
  std::string name;
  int job = -1;                // in a shop, the job that this operation belongs to
  std::vector<Mode> modes;     // at least one; a schedule picks one
  std::vector<int> successors; // tasks that start no earlier than this one ends
};

/// Task `to` starts at least `length` after task `from` starts. A negative length is a maximal lag
/// in the other direction.
struct Lag {
  int from = 0;
  int to = 0;
  int length = 0;
};

/// What a task takes from a stock at its start, and adds to it at its end.
struct Exchange {
  int task = 0;
  int taken = 0;
  int added = 0;
};

/// At no time, counting all that happens at that time, may the level be negative.
struct Stock {
  /// Bounds the sum of the first level and of all that is taken and added.
  static constexpr int max_turnover = 2'000'000'000;

  std::string name;
  int first_level = 0;
  std::vector<Exchange> exchanges; // at most one a task
};

/// Successors form no cycle, and the tasks' reaches sum to at most max_horizon. A task of duration
/// 0 takes no room on a renewable resource. With lags or stocks, each task has one mode.
struct Instance {
  static constexpr int max_horizon = 1'000'000'000;

  std::string name;
  Kind kind = Kind::project;
  std::vector<Resource> resources;
  std::vector<Task> tasks;
  std::vector<Lag> lags = {};
  std::vector<Stock> stocks = {};
};

inline int longest_duration(const Task &task) {
  int longest = 0;
  for (const Mode &mode : task.modes)
    longest = std::max(longest, mode.duration);
  return longest;
}

/// For how long after its start each task can hold another back: its longest duration or lag. A
/// time that no task reaches can be cut out of a schedule. So if there is a schedule at all, there
/// is one whose makespan is at most the sum of the reaches.
inline std::vector<int> reaches_of(const Instance &instance) {
  std::vector<int> reaches(instance.tasks.size());
  std::transform(instance.tasks.begin(), instance.tasks.end(), reaches.begin(), longest_duration);
  for (const Lag &lag : instance.lags)
    reaches[lag.from] = std::max(reaches[lag.from], lag.length);
  return reaches;
}

inline bool has_choice(const Task &task) {
  return task.modes.size() > 1;
}

struct Placement {
  int start = 0;
  int mode = 0;
};

/// One placement a task.
using Schedule = std::vector<Placement>;

} // namespace Tool

#endif
