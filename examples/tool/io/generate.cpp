#include "io/generate.hh"

#include <algorithm>
#include <cstddef>
#include <random>
#include <stdexcept>
#include <string>

namespace Tool {
namespace {

constexpr int resource_count = 4;
constexpr int largest = 10; // duration or demand
constexpr std::size_t most_successors = 3;

/// The standard fixes what std::mt19937 yields, but not what its distributions make of that.
int draw(std::mt19937 &random, int least, int most) {
  return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
}

/// Each resource is used with probability 3/4, and at least one is.
Mode random_mode(std::mt19937 &random) {
  Mode mode{draw(random, 1, largest), {}};
  while (mode.uses.empty())
    for (int resource = 0; resource < resource_count; ++resource)
      if (draw(random, 0, 3) > 0)
        mode.uses.push_back({resource, draw(random, 1, largest)});
  return mode;
}

} // namespace

Instance generate_project(int tasks, unsigned seed) {
  if (tasks < 0 || tasks > Instance::max_horizon / largest)
    throw std::invalid_argument("cannot generate " + std::to_string(tasks) + " tasks");
  std::mt19937 random(seed);
  int width = 1; // of a layer of the precedence graph
  while (1LL * width * width < 2LL * tasks)
    ++width;

  Instance instance;
  instance.name = "generated-" + std::to_string(tasks) + "-" + std::to_string(seed);
  // A task's mean demand on a resource is a little over 4.
  for (int resource = 1; resource <= resource_count; ++resource)
    instance.resources.push_back(
        {"R" + std::to_string(resource), largest + (width * draw(random, 10, 15) / 10), true});

  for (int task = 0; task < tasks; ++task) {
    instance.tasks.push_back({std::to_string(task + 1), -1, {random_mode(random)}, {}});
    const int layer_start = task - (task % width);
    for (int tries = layer_start > 0 ? draw(random, 1, 3) : 0; tries > 0; --tries) {
      const int before = draw(random, std::max(layer_start - (2 * width), 0), layer_start - 1);
      std::vector<int> &successors = instance.tasks[before].successors;
      if (successors.size() < most_successors && (successors.empty() || successors.back() != task))
        successors.push_back(task);
    }
  }
  return instance;
}

void refine_durations(Instance &instance, int factor, unsigned seed) {
  if (factor < 1)
    throw std::invalid_argument("the factor for durations must be positive");
  const int spread = factor / 2;
  long long horizon = 0;
  for (const Task &task : instance.tasks) {
    if (const int longest = longest_duration(task); longest > 0)
      horizon += (1LL * longest * factor) + spread;
    if (horizon > Instance::max_horizon)
      throw std::invalid_argument("durations " + std::to_string(factor) +
                                  " times as long could sum to more than " +
                                  std::to_string(Instance::max_horizon));
  }
  std::mt19937 random(seed);
  for (Task &task : instance.tasks)
    for (Mode &mode : task.modes)
      if (mode.duration > 0)
        mode.duration = (mode.duration * factor) + draw(random, -spread, spread);
}

} // namespace Tool
