#include "model/claims.hh"

#include <algorithm>

namespace Tool {

namespace {

/// A mode of duration 0 takes no room on a renewable resource.
bool takes_room(const Mode &mode, const Resource &resource) {
  return mode.duration > 0 || !resource.renewable;
}

} // namespace

std::vector<std::vector<Claim>> claims_of(const Instance &instance) {
  std::vector<std::vector<Claim>> claims(instance.resources.size());
  for (int i = 0; i < static_cast<int>(instance.tasks.size()); i++) {
    const std::vector<Mode> &modes = instance.tasks[i].modes;
    for (int m = 0; m < static_cast<int>(modes.size()); m++)
      for (const Use &use : modes[m].uses)
        if (takes_room(modes[m], instance.resources[use.resource]))
          claims[use.resource].push_back({i, m, use.amount});
  }
  return claims;
}

std::vector<int> usable_modes(const Task &task, const std::vector<Resource> &resources) {
  std::vector<int> usable;
  for (int m = 0; m < static_cast<int>(task.modes.size()); m++) {
    const Mode &mode = task.modes[m];
    const auto exceeds = [&](const Use &use) {
      const Resource &resource = resources[use.resource];
      return takes_room(mode, resource) && use.amount > resource.capacity;
    };
    if (std::none_of(mode.uses.begin(), mode.uses.end(), exceeds))
      usable.push_back(m);
  }
  return usable;
}

} // namespace Tool
