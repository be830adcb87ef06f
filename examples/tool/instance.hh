// One description for every kind of problem that the tool reads, and for its schedules.
#ifndef ERGON_TOOL_INSTANCE_HH
#define ERGON_TOOL_INSTANCE_HH

#include <string>
#include <vector>

namespace Tool {

enum class Kind { project, multi_mode, job_shop, flexible_shop };

struct Resource {
  std::string name;
  int capacity = 0;      // 1 for a machine
  bool renewable = true; // if not, the capacity bounds the total use over the whole schedule
};

struct Use {
  int resource = 0;
  int amount = 0; // positive
};

/// One way to carry out a task. In a shop it uses one machine.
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

/// Precedences have no cycle, and the tasks' longest durations sum to at most max_horizon.
/// A task of duration 0 takes no room on a renewable resource.
struct Instance {
  static constexpr int max_horizon = 1'000'000'000;

  std::string name;
  Kind kind = Kind::project;
  std::vector<Resource> resources;
  std::vector<Task> tasks;
};

struct Placement {
  int start = 0;
  int mode = 0;
};

/// One placement a task.
using Schedule = std::vector<Placement>;

} // namespace Tool

#endif
