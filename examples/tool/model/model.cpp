#include "model/model.hh"

#include <ergon/resources.hh>

#include <algorithm>
#include <vector>

namespace Tool {

using namespace Gecode;

namespace {

bool has_choice(const Task &task) {
  return task.modes.size() > 1;
}

IntArgs durations_of(const Task &task) {
  IntArgs durations;
  for (const Mode &mode : task.modes)
    durations << mode.duration;
  return durations;
}

int shortest_duration(const Task &task) {
  const IntArgs durations = durations_of(task);
  return *std::min_element(durations.begin(), durations.end());
}

int longest_duration(const Task &task) {
  const IntArgs durations = durations_of(task);
  return *std::max_element(durations.begin(), durations.end());
}

struct Windows {
  std::vector<int> earliest, latest;
};

/// The starts that the precedences leave. Binary propagators would find the same, but on a long
/// chain in quadratic time.
Windows windows_of(const std::vector<Task> &tasks, int horizon) {
  Windows windows{std::vector<int>(tasks.size()), {}};
  std::vector<int> before, lags, after;
  for (const Task &task : tasks) {
    const int shortest = shortest_duration(task);
    before.insert(before.end(), task.successors.size(), static_cast<int>(windows.latest.size()));
    lags.insert(lags.end(), task.successors.size(), shortest);
    after.insert(after.end(), task.successors.begin(), task.successors.end());
    windows.latest.push_back(horizon - shortest);
  }
  const ergon_arcs arcs{sizeof arcs,
                        static_cast<int>(tasks.size()),
                        static_cast<int>(lags.size()),
                        before.data(),
                        lags.data(),
                        after.data()};
  ergon_times times{sizeof times, windows.earliest.data(), windows.latest.data(), nullptr, nullptr};
  std::vector<char> memory(ergon_graph_size(arcs.time_count, arcs.count));
  const ergon_graph *graph = nullptr;
  if (ergon_graph_build(&arcs, memory.data(), memory.size(), &graph) == ERGON_UNCHANGED) {
    std::vector<char> workspace(ergon_graph_workspace_size(graph));
    ergon_graph_filter(graph, &times, workspace.data(), workspace.size());
  }
  return windows;
}

} // namespace

class Model::Builder {
public:
  explicit Builder(Model &model)
      : home_(model), tasks_(model.instance_->tasks), resources_(model.instance_->resources),
        count_(static_cast<int>(tasks_.size())), durations_(count_), ends_(count_),
        users_(resources_.size()) {
    for (int i = 0; i < count_; i++) {
      horizon_ += longest_duration(tasks_[i]);
      for (const Mode &mode : tasks_[i].modes)
        for (const Use &use : mode.uses)
          if (std::vector<int> &users = users_[use.resource]; users.empty() || users.back() != i)
            users.push_back(i);
    }
    windows_ = windows_of(tasks_, horizon_);
    home_.makespan_ = IntVar(home_, 0, horizon_);
    home_.starts_ = IntVarArray(home_, count_);
    if (std::any_of(tasks_.begin(), tasks_.end(), has_choice))
      home_.modes_ = IntVarArray(home_, count_);
    for (int i = 0; i < home_.modes_.size(); i++)
      home_.modes_[i] = IntVar(home_, 0, static_cast<int>(tasks_[i].modes.size()) - 1);
  }

  void with_optional_modes(const PostResource &post) {
    make_variables();
    post_rest();
    std::vector<BoolVarArgs> chosen(count_);
    for (int i = 0; i < count_; i++)
      if (has_choice(tasks_[i])) {
        chosen[i] = BoolVarArgs(home_, static_cast<int>(tasks_[i].modes.size()), 0, 1);
        channel(home_, chosen[i], home_.modes_[i]);
      }
    for (std::size_t r = 0; r < resources_.size() && !home_.failed(); r++)
      if (resources_[r].renewable)
        if (const ResourceTasks load = load_of(r, chosen); load.starts.size() > 0)
          post(home_, load);
  }

  void in_ergons_form(const Ergon::Options &options) {
    if (home_.modes_.size() == 0)
      with_optional_modes(ergon_resources(options));
    else if (is_shop())
      with_intervals(options);
    else
      with_variable_demands(options);
  }

private:
  bool is_shop() const {
    return home_.instance_->kind == Kind::job_shop || home_.instance_->kind == Kind::flexible_shop;
  }

  /// What each mode takes of a resource.
  IntArgs demands_of(int task, std::size_t resource) const {
    IntArgs demands;
    for (const Mode &mode : tasks_[task].modes) {
      int demand = 0;
      for (const Use &use : mode.uses)
        if (use.resource == static_cast<int>(resource))
          demand = use.amount;
      demands << (mode.duration == 0 && resources_[resource].renewable ? 0 : demand);
    }
    return demands;
  }

  /// The value that the task's mode picks.
  IntVar by_mode(int task, const IntArgs &values) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    IntVar value(home_, *least, *most);
    if (*least < *most)
      element(home_, values, home_.modes_[task], value);
    return value;
  }

  /// Starts, and durations and ends only where a mode decides them.
  void make_variables() {
    for (int i = 0; i < count_; i++) {
      home_.starts_[i] = IntVar(home_, windows_.earliest[i], windows_.latest[i]);
      if (has_choice(tasks_[i]))
        make_end(i);
    }
  }

  void make_end(int task) {
    durations_[task] = by_mode(task, durations_of(tasks_[task]));
    ends_[task] = IntVar(home_, 0, horizon_);
    linear(home_, IntArgs({1, 1, -1}),
           IntVarArgs({home_.starts_[task], durations_[task], ends_[task]}), IRT_EQ, 0);
  }

  void end_before(int task, const IntVar &time) {
    if (has_choice(tasks_[task]))
      rel(home_, ends_[task], IRT_LQ, time);
    else
      linear(home_, IntArgs({1, -1}), IntVarArgs({home_.starts_[task], time}), IRT_LQ,
             -tasks_[task].modes[0].duration);
  }

  /// Precedences, the makespan, non-renewable resources, and modes that can never fit.
  void post_rest() {
    for (int i = 0; i < count_; i++) {
      for (const int successor : tasks_[i].successors)
        end_before(i, home_.starts_[successor]);
      if (tasks_[i].successors.empty())
        end_before(i, home_.makespan_);
    }
    for (std::size_t r = 0; r < resources_.size(); r++) {
      IntVarArgs consumed;
      for (const int i : users_[r]) {
        const IntArgs demands = demands_of(i, r);
        for (int m = 0; m < demands.size(); m++)
          if (demands[m] > resources_[r].capacity)
            forbid(i, m);
        if (!resources_[r].renewable)
          consumed << by_mode(i, demands);
      }
      if (consumed.size() > 0)
        linear(home_, consumed, IRT_LQ, resources_[r].capacity);
    }
  }

  void forbid(int task, int mode) {
    if (has_choice(tasks_[task]))
      rel(home_, home_.modes_[task], IRT_NQ, mode);
    else
      home_.fail();
  }

  ResourceTasks load_of(std::size_t resource, const std::vector<BoolVarArgs> &chosen) {
    ResourceTasks load;
    load.machine = is_shop();
    load.capacity = resources_[resource].capacity;
    const BoolVar always(home_, 1, 1);
    bool any_optional = false;
    for (const int i : users_[resource]) {
      const IntArgs demands = demands_of(i, resource);
      const int before = load.starts.size();
      for (int m = 0; m < demands.size(); m++) {
        if (demands[m] == 0 || demands[m] > load.capacity)
          continue;
        // Gecode refuses one variable as the start of two tasks.
        load.starts << (load.starts.size() == before ? home_.starts_[i] : twin(home_.starts_[i]));
        load.durations << tasks_[i].modes[m].duration;
        load.demands << demands[m];
        load.present << (has_choice(tasks_[i]) ? chosen[i][m] : always);
        any_optional = any_optional || has_choice(tasks_[i]);
      }
    }
    if (!any_optional)
      load.present = BoolVarArgs();
    return load;
  }

  IntVar twin(const IntVar &original) {
    IntVar copy(home_, 0, horizon_);
    rel(home_, copy, IRT_EQ, original, IPL_BND);
    return copy;
  }

  void with_variable_demands(const Ergon::Options &options) {
    make_variables();
    for (int i = 0; i < count_; i++)
      if (!has_choice(tasks_[i]))
        make_end(i);
    post_rest();
    for (std::size_t r = 0; r < resources_.size(); r++) {
      if (!resources_[r].renewable)
        continue;
      IntVarArgs starts, durations, ends, demands;
      for (const int i : users_[r]) {
        starts << home_.starts_[i];
        durations << durations_[i];
        ends << ends_[i];
        demands << by_mode(i, demands_of(i, r));
      }
      Ergon::cumulative(home_, resources_[r].capacity, starts, durations, ends, demands, options);
    }
  }

  void with_intervals(const Ergon::Options &options) {
    std::vector<Ergon::IntervalArgs> machines(resources_.size());
    for (int i = 0; i < count_; i++) {
      const IntArgs durations = durations_of(tasks_[i]);
      const auto [shortest, longest] = std::minmax_element(durations.begin(), durations.end());
      const Ergon::Interval task(home_, windows_.earliest[i], windows_.latest[i] + *shortest,
                                 *shortest, *longest);
      home_.starts_[i] = task.start();
      ends_[i] = task.end();
      const Ergon::IntervalArgs ways =
          has_choice(tasks_[i]) ? alternatives_of(i, task) : Ergon::IntervalArgs{task};
      for (int m = 0; m < durations.size(); m++)
        for (const Use &use : tasks_[i].modes[m].uses)
          if (durations[m] > 0)
            machines[use.resource].push_back(ways[m]);
    }
    post_rest();
    for (const Ergon::IntervalArgs &machine : machines)
      Ergon::unary(home_, machine, options);
  }

  Ergon::IntervalArgs alternatives_of(int task, const Ergon::Interval &whole) {
    Ergon::IntervalArgs ways;
    BoolVarArgs chosen;
    for (const Mode &mode : tasks_[task].modes) {
      ways.emplace_back(home_, 0, horizon_, mode.duration, Ergon::Presence::optional);
      chosen << ways.back().present();
    }
    Ergon::alternative(home_, whole, ways);
    channel(home_, chosen, home_.modes_[task]);
    return ways;
  }

  Model &home_;
  const std::vector<Task> &tasks_;
  const std::vector<Resource> &resources_;
  int count_;
  int horizon_ = 0;
  Windows windows_;
  IntVarArgs durations_, ends_;
  std::vector<std::vector<int>> users_; // for each resource, the tasks with a mode that uses it
};

Model::Model(const Instance &instance, const PostResource &post) : instance_(&instance) {
  Builder(*this).with_optional_modes(post);
}

Model::Model(const Instance &instance, const Ergon::Options &options) : instance_(&instance) {
  Builder(*this).in_ergons_form(options);
}

Model::Model(Model &other) : Space(other), instance_(other.instance_) {
  starts_.update(*this, other.starts_);
  modes_.update(*this, other.modes_);
  makespan_.update(*this, other.makespan_);
}

Space *Model::copy() {
  return new Model(*this);
}

Schedule Model::schedule() const {
  Schedule placements(starts_.size());
  for (int i = 0; i < starts_.size(); i++)
    placements[i] = {starts_[i].min(), mode(i)};
  return placements;
}

} // namespace Tool
