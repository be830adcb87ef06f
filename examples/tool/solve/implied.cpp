#include "solve/implied.hh"

#include "solve/reformulation.hh"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <numeric>

namespace Tool {

namespace {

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

/// Finds a heaviest set of tasks that can run together, by branch and bound.
class Packer {
public:
  static constexpr long most_steps = 4'000'000;

  explicit Packer(const Instance &instance) : instance_(instance) {
    std::vector<TaskSet> ordered;
    excluded_ = exclusions(instance, ordered);
    for (const Resource &resource : instance.resources)
      room_.push_back(resource.capacity);
  }

  /// Looks for a set heavier than `least`, and settles for one that is so after `patience` steps.
  /// False if the steps that all calls share have run out.
  bool pack(const std::vector<double> &weights, double least, long patience) {
    weights_ = &weights;
    settle_at_ = steps_left_ - patience;
    best.clear();
    best_weight = least;
    candidates_.clear();
    for (std::size_t i = 0; i < weights.size(); i++)
      if (weights[i] > 1e-9)
        candidates_.push_back(static_cast<int>(i));
    std::stable_sort(candidates_.begin(), candidates_.end(),
                     [&](int a, int b) { return weights[a] > weights[b]; });
    extend(0, 0,
           std::accumulate(candidates_.begin(), candidates_.end(), 0.0,
                           [&](double sum, int i) { return sum + weights[i]; }));
    return steps_left_ > 0;
  }

  std::vector<int> best;
  double best_weight = 0;

private:
  const std::vector<Use> &uses(int task) const { return instance_.tasks[task].modes[0].uses; }

  void occupy(int task, int sign) {
    for (const Use &use : uses(task))
      if (instance_.resources[use.resource].renewable)
        room_[use.resource] -= sign * use.amount;
  }

  bool fits(int task) const {
    return std::all_of(uses(task).begin(), uses(task).end(),
                       [&](const Use &use) { return use.amount <= room_[use.resource]; });
  }

  /// The candidates from `first` on fit beside the chosen tasks, and weigh `promise` together.
  void extend(std::size_t first, double weight, double promise) {
    if (weight > best_weight) {
      best_weight = weight;
      best = chosen_;
    }
    const std::size_t end = candidates_.size();
    for (std::size_t k = first; k < end && weight + promise > best_weight; k++) {
      if (steps_left_ <= (best.empty() ? 0 : std::max(settle_at_, 0L)))
        return;
      steps_left_ -= static_cast<long>(end - k);
      const int task = candidates_[k];
      occupy(task, 1);
      chosen_.push_back(task);
      double left = 0;
      for (std::size_t later = k + 1; later < end; later++)
        if (const int other = candidates_[later]; !excluded_[task][other] && fits(other)) {
          candidates_.push_back(other);
          left += (*weights_)[other];
        }
      extend(end, weight + (*weights_)[task], left);
      candidates_.resize(end);
      chosen_.pop_back();
      occupy(task, -1);
      promise -= (*weights_)[task];
    }
  }

  const Instance &instance_;
  std::vector<TaskSet> excluded_;
  std::vector<int> room_, candidates_, chosen_;
  const std::vector<double> *weights_ = nullptr;
  long steps_left_ = most_steps, settle_at_ = 0;
};

/// The simplex method with generated columns, from the basis in which each task runs alone.
std::vector<double> prices(const Instance &instance, Packer &packer) {
  constexpr long patience = 2000;
  const std::size_t n = instance.tasks.size();
  std::vector<std::vector<double>> inverse(n, std::vector<double>(n));
  std::vector<double> time(n), price(n), column(n);
  for (std::size_t i = 0; i < n; i++) {
    inverse[i][i] = 1;
    time[i] = instance.tasks[i].modes[0].duration;
    price[i] = time[i] > 0 ? 1 : 0;
    time[i] *= 1 + 1e-6 * std::sqrt(i); // breaks ties, which could make the method cycle
  }
  for (std::size_t pivots = 0; pivots < 20 * n; pivots++) {
    if (!packer.pack(price, 1 + 1e-4, patience) || packer.best.empty())
      break;
    std::size_t leaving = n;
    for (std::size_t row = 0; row < n; row++) {
      column[row] = 0;
      for (const int task : packer.best)
        column[row] += inverse[row][task];
      if (column[row] > 1e-7 &&
          (leaving == n || time[row] * column[leaving] < time[leaving] * column[row]))
        leaving = row;
    }
    if (leaving == n)
      break;
    time[leaving] /= column[leaving];
    for (std::size_t i = 0; i < n; i++) {
      inverse[leaving][i] /= column[leaving];
      price[i] -= (packer.best_weight - 1) * inverse[leaving][i];
    }
    for (std::size_t row = 0; row < n; row++)
      if (row != leaving && column[row] != 0) {
        time[row] -= column[row] * time[leaving];
        for (std::size_t i = 0; i < n; i++)
          inverse[row][i] -= column[row] * inverse[leaving][i];
      }
  }
  return price;
}

} // namespace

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

Instance with_priced_resource(const Instance &instance, int length) {
  constexpr std::size_t most_tasks = 100;
  constexpr double scale = 120;
  Instance richer = instance;
  if (instance.tasks.size() > most_tasks || has_mode_choices(instance))
    return richer;
  Packer pricing(instance);
  std::vector<double> demands = prices(instance, pricing);
  double energy = 0;
  for (std::size_t i = 0; i < demands.size(); i++) {
    const int duration = instance.tasks[i].modes[0].duration;
    demands[i] = duration > 0 ? std::round(std::clamp(demands[i], 0.0, 1.0) * scale) : 0;
    energy += demands[i] * duration;
  }
  // Rounding errors cannot make the resource wrong: its capacity is an exact maximum of integers.
  Packer exact(instance);
  if (!exact.pack(demands, 0, Packer::most_steps) || exact.best.empty() ||
      energy < length * exact.best_weight)
    return richer;
  for (std::size_t i = 0; i < demands.size(); i++)
    if (demands[i] > 0)
      richer.tasks[i].modes[0].uses.push_back(
          {static_cast<int>(richer.resources.size()), static_cast<int>(demands[i])});
  richer.resources.push_back({"priced", static_cast<int>(exact.best_weight), true});
  return richer;
}

} // namespace Tool
