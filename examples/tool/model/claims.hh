// What the modes take of the resources, arranged as a model needs it.
#ifndef ERGON_TOOL_CLAIMS_HH
#define ERGON_TOOL_CLAIMS_HH

#include "instance.hh"

#include <vector>

namespace Tool {

/// What one mode of a task takes of some resource.
struct Claim {
  int task;
  int mode;
  int amount;
};

/// For each resource its claims, in the order of the tasks.
std::vector<std::vector<Claim>> claims_of(const Instance &instance);

/// The modes that exceed no capacity.
std::vector<int> usable_modes(const Task &task, const std::vector<Resource> &resources);

} // namespace Tool

#endif
