#include "solve/reformulation.hh"

#include "io/check.hh"

#include <algorithm>

namespace Tool {

namespace {

int shortest_duration(const Task &task) {
  int shortest = task.modes[0].duration;
  for (const Mode &mode : task.modes)
    shortest = std::min(shortest, mode.duration);
  return shortest;
}

/// Changes one task's mode at a time while that lowers a cost: first of all what is overdrawn from
/// non-renewable resources, then durations and the squared loads of the renewable ones.
class ModeChooser {
public:
  explicit ModeChooser(const Instance &instance)
      : instance_(instance), modes_(instance.tasks.size(), -1), load_(instance.resources.size()),
        penalty_(instance.resources.size(), 1) {}

  std::optional<std::vector<int>> run() {
    constexpr int sweeps = 40;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      bool changed = false;
      for (std::size_t i = 0; i < modes_.size(); i++) {
        changed = choose_again(i) || changed;
        if (modes_[i] < 0)
          return std::nullopt;
      }
      if (!penalise_overdrafts() && (!changed || sweep >= 3))
        return modes_;
    }
    return std::nullopt;
  }

private:
  double weight(const Mode &mode, const Use &use) const {
    return use.amount * (instance_.resources[use.resource].renewable ? mode.duration : 1.0);
  }

  void add(const Mode &mode, int sign) {
    for (const Use &use : mode.uses)
      load_[use.resource] += sign * weight(mode, use);
  }

  /// Nothing if the mode cannot fit.
  std::optional<double> cost(const Mode &mode) const {
    double sum = static_cast<double>(mode.duration) * mode.duration;
    for (const Use &use : mode.uses) {
      const double capacity = instance_.resources[use.resource].capacity;
      const double before = load_[use.resource], more = weight(mode, use);
      if (more == 0)
        continue;
      if (use.amount > capacity)
        return std::nullopt;
      if (instance_.resources[use.resource].renewable)
        sum += more * (2 * before + more) / (capacity * capacity);
      else
        sum += penalty_[use.resource] * std::clamp(before + more - capacity, 0.0, more);
    }
    return sum;
  }

  bool choose_again(std::size_t task) {
    const std::vector<Mode> &modes = instance_.tasks[task].modes;
    const int old = modes_[task];
    if (old >= 0)
      add(modes[old], -1);
    std::optional<double> least;
    for (std::size_t m = 0; m < modes.size(); m++)
      if (const auto its = cost(modes[m]); its && (!least || *its < *least)) {
        least = its;
        modes_[task] = static_cast<int>(m);
      }
    if (least)
      add(modes[modes_[task]], 1);
    return modes_[task] != old;
  }

  bool penalise_overdrafts() {
    bool any = false;
    for (std::size_t r = 0; r < load_.size(); r++)
      if (!instance_.resources[r].renewable && load_[r] > instance_.resources[r].capacity) {
        penalty_[r] *= 3;
        any = true;
      }
    return any;
  }

  const Instance &instance_;
  std::vector<int> modes_;
  std::vector<double> load_, penalty_;
};

} // namespace

int amount_of(const Mode &mode, int resource) {
  for (const Use &use : mode.uses)
    if (use.resource == resource)
      return use.amount;
  return 0;
}

std::vector<int> last_to_first(const Instance &instance) {
  std::vector<int> waiting(instance.tasks.size()), order;
  for (const Task &task : instance.tasks)
    for (const int successor : task.successors)
      waiting[successor]++;
  for (std::size_t i = 0; i < waiting.size(); i++)
    if (waiting[i] == 0)
      order.push_back(static_cast<int>(i));
  for (std::size_t next = 0; next < order.size(); next++)
    for (const int successor : instance.tasks[order[next]].successors)
      if (--waiting[successor] == 0)
        order.push_back(successor);
  std::reverse(order.begin(), order.end());
  return order;
}

bool has_mode_choices(const Instance &instance) {
  return std::any_of(instance.tasks.begin(), instance.tasks.end(),
                     [](const Task &task) { return task.modes.size() > 1; });
}

int plain_lower_bound(const Instance &instance) {
  std::vector<int> tail(instance.tasks.size());
  std::vector<long long> energy(instance.resources.size());
  long long bound = 0;
  for (const int i : last_to_first(instance)) {
    const Task &task = instance.tasks[i];
    for (const int successor : task.successors)
      tail[i] = std::max(tail[i], tail[successor]);
    tail[i] += shortest_duration(task);
    bound = std::max<long long>(bound, tail[i]);
    for (const Use &use : task.modes[0].uses) {
      long long least = 1LL * use.amount * task.modes[0].duration;
      for (const Mode &mode : task.modes)
        least = std::min(least, 1LL * amount_of(mode, use.resource) * mode.duration);
      energy[use.resource] += least;
    }
  }
  for (std::size_t r = 0; r < energy.size(); r++)
    if (const Resource &resource = instance.resources[r];
        resource.renewable && resource.capacity > 0)
      bound = std::max(bound, (energy[r] + resource.capacity - 1) / resource.capacity);
  return static_cast<int>(std::min<long long>(bound, Instance::max_horizon));
}

std::optional<std::vector<int>> choose_modes(const Instance &instance) {
  return ModeChooser(instance).run();
}

Instance reversed(const Instance &instance) {
  Instance turned = instance;
  for (Task &task : turned.tasks)
    task.successors.clear();
  for (std::size_t i = 0; i < instance.tasks.size(); i++)
    for (const int successor : instance.tasks[i].successors)
      turned.tasks[successor].successors.push_back(static_cast<int>(i));
  return turned;
}

Schedule mirrored(const Instance &instance, const Schedule &schedule) {
  const int length = makespan(instance, schedule);
  Schedule turned = schedule;
  for (std::size_t i = 0; i < turned.size(); i++)
    turned[i].start = length - turned[i].start - instance.tasks[i].modes[turned[i].mode].duration;
  return turned;
}

} // namespace Tool
