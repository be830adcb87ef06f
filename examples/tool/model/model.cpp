#include "model/model.hh"

#include "model/claims.hh"
#include "model/wide_resource.hh"
#include "model/windows.hh"

#include <ergon/constraints.hh>
#include <ergon/precedence.hh>
#include <ergon/resources.hh>

#include <algorithm>
#include <vector>

namespace Tool {

using namespace Gecode;

namespace {

IntArgs durations_of(const Task &task) {
  IntArgs durations;
  for (const Mode &mode : task.modes)
    durations << mode.duration;
  return durations;
}

bool is_too_wide(const Resource &resource) {
  return resource.capacity > Int::Limits::max;
}

} // namespace

class Model::Builder {
public:
  explicit Builder(Model &model)
      : home_(model), instance_(*model.instance_), tasks_(instance_.tasks),
        resources_(instance_.resources), count_(static_cast<int>(tasks_.size())),
        windows_(windows_of(instance_)), horizon_(windows_.horizon), durations_(count_),
        ends_(count_), claims_(claims_of(instance_)) {
    home_.makespan_ = IntVar(home_, windows_.critical_path, horizon_);
    home_.starts_ = IntVarArray(home_, count_);
    if (std::any_of(tasks_.begin(), tasks_.end(), has_choice))
      home_.modes_ = IntVarArray(home_, count_);
    bool hopeless = windows_.contradictory;
    for (int i = 0; i < count_; i++) {
      const std::vector<int> usable = usable_modes(tasks_[i], resources_);
      hopeless = hopeless || usable.empty();
      if (home_.modes_.size() > 0)
        home_.modes_[i] = IntVar(home_, usable.empty() ? IntSet(0, 0) : IntSet(IntArgs(usable)));
    }
    if (hopeless)
      home_.fail();
  }

  void in_common_form(const PostResource &post) {
    with_optional_modes(post);
    for (const Lag &lag : instance_.lags)
      linear(home_, IntArgs({1, -1}), IntVarArgs({home_.starts_[lag.from], home_.starts_[lag.to]}),
             IRT_LQ, -lag.length);
    for (const Stock &stock : instance_.stocks)
      post_stock_as_resource(stock, post);
  }

  void in_ergons_form(const Ergon::Options &options) {
    if (home_.modes_.size() == 0 || std::any_of(resources_.begin(), resources_.end(), is_too_wide))
      with_optional_modes(ergon_resources(options));
    else if (is_shop(instance_.kind))
      with_intervals(options);
    else
      with_variable_demands(options);
    post_lags_as_graph();
    for (const Stock &stock : instance_.stocks)
      post_stock_as_reservoir(stock);
  }

private:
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
        post_resource(load_of(r, chosen), post);
  }

  /// A solver refuses a capacity past Gecode's integers, and Gecode's `cumulative` also one whose
  /// product with the windows is too large.
  void post_resource(const ResourceTasks &load, const PostResource &post) {
    if (load.starts.size() == 0)
      return;
    try {
      post(home_, load);
    } catch (const Int::OutOfLimits &) {
      wide_resource(home_, load);
    }
  }

  /// Calls visit(task, demands) with the demand of each mode, for each task with a claim.
  template <class Visit>
  void for_each_user(std::size_t resource, Visit visit) const {
    const std::vector<Claim> &claims = claims_[resource];
    for (auto claim = claims.begin(); claim != claims.end();) {
      const int task = claim->task;
      std::vector<int> demands(tasks_[task].modes.size());
      for (; claim != claims.end() && claim->task == task; ++claim)
        demands[claim->mode] = claim->amount;
      visit(task, demands);
    }
  }

  /// The demand of the task's mode, less `offset`. One that is still past Gecode's integers is past
  /// the capacity too, so its mode is not usable and its value does not matter.
  IntVar demand_by_mode(int task, const std::vector<int> &demands, int offset = 0) {
    IntArgs values;
    for (const int demand : demands)
      values << std::min(demand - offset, Int::Limits::max);
    return by_mode(task, values);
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

  /// Precedences, the makespan and non-renewable resources.
  void post_rest() {
    const std::vector<bool> followed = followed_tasks(instance_);
    for (int i = 0; i < count_; i++) {
      for (const int successor : tasks_[i].successors)
        end_before(i, home_.starts_[successor]);
      if (!followed[i])
        end_before(i, home_.makespan_);
    }
    for (std::size_t r = 0; r < resources_.size(); r++)
      if (!resources_[r].renewable)
        post_budget(r);
  }

  void post_budget(std::size_t resource) {
    // Counting one less for each task brings the largest capacity within Gecode's integers.
    const int offset = is_too_wide(resources_[resource]) ? 1 : 0;
    IntVarArgs consumed;
    for_each_user(resource, [&](int task, const std::vector<int> &demands) {
      consumed << demand_by_mode(task, demands, offset);
    });
    if (consumed.size() > 0)
      linear(home_, consumed, IRT_LQ, resources_[resource].capacity - (offset * consumed.size()));
  }

  void post_lags_as_graph() {
    IntVarArgs before, after;
    IntArgs lengths;
    for (const Lag &lag : instance_.lags) {
      before << home_.starts_[lag.from];
      lengths << lag.length;
      after << home_.starts_[lag.to];
    }
    if (lengths.size() > 0)
      Ergon::precedences(home_, before, lengths, after);
  }

  void post_stock_as_reservoir(const Stock &stock) {
    IntVarArgs times;
    IntArgs changes;
    int all_added = 0;
    for (const Exchange &exchange : stock.exchanges) {
      if (exchange.taken > 0) {
        times << home_.starts_[exchange.task];
        changes << -exchange.taken;
      }
      if (exchange.added > 0) {
        times << end_of(exchange.task);
        changes << exchange.added;
      }
      all_added += exchange.added;
    }
    Ergon::reservoir(home_, times, changes, -stock.first_level, all_added);
  }

  /// The end of a task that has one mode, made when it is first needed.
  IntVar end_of(int task) {
    if (ends_[task].varimp() == nullptr)
      ends_[task] = shifted(home_.starts_[task], tasks_[task].modes[0].duration);
    return ends_[task];
  }

  /// The capacity is all that the stock ever gets. What a task adds is in use until the task ends,
  /// and what it takes is in use from its start on. A length beyond the horizon serves for both.
  void post_stock_as_resource(const Stock &stock, const PostResource &post) {
    const int forever = horizon_ + 1;
    ResourceTasks load;
    load.capacity = stock.first_level;
    for (const Exchange &exchange : stock.exchanges)
      load.capacity += exchange.added;
    const auto hold = [&](const IntVar &from, int amount) {
      load.starts << from;
      load.durations << forever;
      load.demands << amount;
    };
    for (const Exchange &exchange : stock.exchanges) {
      const IntVar start = home_.starts_[exchange.task];
      if (exchange.taken > load.capacity)
        home_.fail();
      if (exchange.taken > 0)
        hold(start, exchange.taken);
      if (exchange.added > 0)
        hold(shifted(start, tasks_[exchange.task].modes[0].duration - forever), exchange.added);
    }
    if (!home_.failed())
      post_resource(load, post);
  }

  IntVar shifted(const IntVar &time, int offset) {
    IntVar result(home_, offset, horizon_ + offset);
    linear(home_, IntArgs({1, -1}), IntVarArgs({result, time}), IRT_EQ, offset);
    return result;
  }

  ResourceTasks load_of(std::size_t resource, const std::vector<BoolVarArgs> &chosen) {
    ResourceTasks load;
    load.machine = is_shop(instance_.kind);
    load.capacity = resources_[resource].capacity;
    const BoolVar always(home_, 1, 1);
    bool any_optional = false;
    int previous = -1;
    for (const auto &[task, mode, amount] : claims_[resource]) {
      if (amount > load.capacity)
        continue;
      // Gecode refuses one variable as the start of two tasks.
      load.starts << (task == previous ? twin(home_.starts_[task]) : home_.starts_[task]);
      load.durations << tasks_[task].modes[mode].duration;
      load.demands << amount;
      load.present << (has_choice(tasks_[task]) ? chosen[task][mode] : always);
      any_optional = any_optional || has_choice(tasks_[task]);
      previous = task;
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
      for_each_user(r, [&](int task, const std::vector<int> &of_modes) {
        starts << home_.starts_[task];
        durations << durations_[task];
        ends << ends_[task];
        demands << demand_by_mode(task, of_modes);
      });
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
  const Instance &instance_;
  const std::vector<Task> &tasks_;
  const std::vector<Resource> &resources_;
  int count_;
  Windows windows_;
  int horizon_;
  IntVarArgs durations_, ends_;
  std::vector<std::vector<Claim>> claims_;
};

Model::Model(const Instance &instance, const PostResource &post) : instance_(&instance) {
  Builder(*this).in_common_form(post);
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
