#include "solve/reformulation.hh"

#include "io/check.hh"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace Tool {

namespace {

int shortest_duration(const Task &task) {
  int shortest = task.modes[0].duration;
  for (const Mode &mode : task.modes)
    shortest = std::min(shortest, mode.duration);
  return shortest;
}

int amount_of(const Mode &mode, int resource) {
  for (const Use &use : mode.uses)
    if (use.resource == resource)
      return use.amount;
  return 0;
}

/// Every task after all of its successors.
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

constexpr std::size_t most_tasks_for_sets = 256;
using TaskSet = std::bitset<most_tasks_for_sets>;

bool overlap_overloads(const Instance &instance, const Mode &a, const Mode &b) {
  return std::any_of(a.uses.begin(), a.uses.end(), [&](const Use &use) {
    const Resource &resource = instance.resources[use.resource];
    return resource.renewable && amount_of(b, use.resource) > resource.capacity - use.amount;
  });
}

/// For each task, those that it can never run beside; `ordered` gets those of them that a chain of
/// precedences links it to.
std::vector<TaskSet> exclusions(const Instance &instance, std::vector<TaskSet> &ordered) {
  const std::size_t n = instance.tasks.size();
  ordered.assign(n, {});
  for (const int i : last_to_first(instance))
    for (const int successor : instance.tasks[i].successors)
      (ordered[i] |= ordered[successor]).set(successor);
  std::vector<TaskSet> excluded(n);
  for (std::size_t i = 0; i < n; i++)
    for (std::size_t j = 0; j < i; j++) {
      ordered[i][j] = ordered[j][i] = ordered[i][j] || ordered[j][i];
      excluded[i][j] = excluded[j][i] =
          ordered[i][j] ||
          overlap_overloads(instance, instance.tasks[i].modes[0], instance.tasks[j].modes[0]);
    }
  return excluded;
}

long long length_of(const TaskSet &set, const std::vector<int> &durations) {
  long long length = 0;
  for (std::size_t i = 0; i < durations.size(); i++)
    length += set[i] ? durations[i] : 0;
  return length;
}

/// Grows a set from one task, each time by the task that leaves the most length to be had.
TaskSet grow_set(std::size_t seed, const std::vector<TaskSet> &excluded,
                 const std::vector<int> &durations) {
  TaskSet set;
  set.set(seed);
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < durations.size(); i++)
    if (excluded[seed][i] && durations[i] > 0)
      candidates.push_back(i);
  while (!candidates.empty()) {
    std::size_t best = 0;
    long long most = -1;
    for (const std::size_t i : candidates) {
      long long promise = 2LL * durations[i];
      for (const std::size_t j : candidates)
        promise += excluded[i][j] ? durations[j] : 0;
      if (promise > most) {
        most = promise;
        best = i;
      }
    }
    set.set(best);
    candidates.erase(std::remove_if(candidates.begin(), candidates.end(),
                                    [&](std::size_t i) { return !excluded[best][i]; }),
                     candidates.end());
  }
  return set;
}

} // namespace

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

Instance with_exclusive_sets(const Instance &instance, int length, int most) {
  Instance richer = instance;
  const std::size_t n = instance.tasks.size();
  if (n > most_tasks_for_sets || has_mode_choices(instance))
    return richer;
  std::vector<int> durations;
  for (const Task &task : instance.tasks)
    durations.push_back(task.modes[0].duration);
  std::vector<TaskSet> ordered, sets;
  const std::vector<TaskSet> excluded = exclusions(instance, ordered);
  for (std::size_t i = 0; i < n; i++)
    if (durations[i] > 0)
      if (const TaskSet set = grow_set(i, excluded, durations); length_of(set, durations) >= length)
        sets.push_back(set);

  // A set is worth the length of its pairs that no precedence or earlier set keeps apart.
  const auto worth = [&](const TaskSet &set) {
    double sum = 0;
    for (std::size_t i = 0; i < n; i++)
      if (set[i])
        sum +=
            durations[i] * static_cast<double>(length_of((set & ~ordered[i]).reset(i), durations));
    return sum;
  };
  for (; most > 0 && !sets.empty(); most--) {
    std::vector<double> worths(sets.size());
    std::transform(sets.begin(), sets.end(), worths.begin(), worth);
    const auto best = std::max_element(worths.begin(), worths.end());
    if (*best == 0)
      break;
    const TaskSet &set = sets[best - worths.begin()];
    for (std::size_t i = 0; i < n; i++)
      if (set[i]) {
        ordered[i] |= set;
        richer.tasks[i].modes[0].uses.push_back({static_cast<int>(richer.resources.size()), 1});
      }
    richer.resources.push_back({"exclusive set", 1, true});
  }
  return richer;
}

} // namespace Tool
