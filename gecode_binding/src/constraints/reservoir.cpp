// Ergon::reservoir. An event is kept as a task of length 0, whose demand stands for its change.
#include <ergon/constraints.hh>

#include "constraints/filter.hh"

#include <algorithm>

namespace Ergon {

using namespace Gecode;
using Detail::TaskSpec;
using Detail::Variables;

namespace {

constexpr const char *reservoir_name = "Ergon::reservoir";

struct ReservoirRule {
  int low, high;

  ergon_status filter(ergon_tasks &tasks) const {
    ergon_events events{sizeof events,    tasks.count,      tasks.start_min, tasks.start_max,
                        tasks.demand_min, tasks.demand_max, tasks.presence};
    const std::size_t bytes = ergon_workspace_size(tasks.count);
    return ergon_reservoir(&events, low, high, Detail::thread_workspace(bytes), bytes);
  }
  PropCost cost(int events) const { return PropCost::linear(PropCost::HI, std::max(events, 4)); }
  void describe(Detail::Description &description, const std::vector<TaskSpec> &events,
                Variables variables) const {
    description.reservoir(events, low, high, variables);
  }
};

/// Adds the events that may change the level. `m` may be null.
template <class Changes>
void add_events(std::vector<TaskSpec> &events, const IntVarArgs &time, const Changes &change,
                const BoolVarArgs *m) {
  Detail::expect_same_size(reservoir_name, time.size(), change.size());
  if (m != nullptr)
    Detail::expect_same_size(reservoir_name, time.size(), m->size());
  for (int i = 0; i < time.size(); i++) {
    const Detail::Quantity amount = change[i];
    Int::Limits::check(amount.min, reservoir_name);
    if (amount.min != 0 || amount.max != 0)
      events.push_back({time[i], {}, 0, amount, m != nullptr ? (*m)[i] : BoolVar()});
  }
}

void post_events(Home home, const std::vector<TaskSpec> &events, Variables variables, int low,
                 int high) {
  if (low > high)
    Detail::refuse(reservoir_name, "low is above high");
  GECODE_POST;
  if (low > 0 || high < 0)
    home.fail();
  else
    Detail::Filter<ReservoirRule>::post(home, events, variables, {low, high});
}

template <class Changes>
void post_at_times(const Home &home, const IntVarArgs &time, const Changes &change,
                   const BoolVarArgs *m, int low, int high) {
  std::vector<TaskSpec> events;
  add_events(events, time, change, m);
  post_events(home, events, Variables::borrowed, low, high);
}

template <class Changes>
void post_at_intervals(const Home &home, const IntervalArgs &tasks, const Changes &at_start,
                       const Changes &at_end, int low, int high) {
  IntVarArgs starts, ends;
  BoolVarArgs present;
  for (const TaskSpec &task : Detail::specs_of(tasks, true)) {
    starts << task.start.variable;
    ends << task.end.variable;
    present << task.present;
  }
  std::vector<TaskSpec> events;
  add_events(events, starts, at_start, &present);
  add_events(events, ends, at_end, &present);
  post_events(home, events, Variables::owned, low, high);
}

} // namespace

void reservoir(Home home, const IntVarArgs &time, const IntArgs &change, int low, int high) {
  post_at_times(home, time, change, nullptr, low, high);
}

void reservoir(Home home, const IntVarArgs &time, const IntArgs &change, int low, int high,
               const BoolVarArgs &m) {
  post_at_times(home, time, change, &m, low, high);
}

void reservoir(Home home, const IntVarArgs &time, const IntVarArgs &change, int low, int high) {
  post_at_times(home, time, change, nullptr, low, high);
}

void reservoir(Home home, const IntVarArgs &time, const IntVarArgs &change, int low, int high,
               const BoolVarArgs &m) {
  post_at_times(home, time, change, &m, low, high);
}

void reservoir(Home home, const IntervalArgs &tasks, const IntArgs &at_start, const IntArgs &at_end,
               int low, int high) {
  post_at_intervals(home, tasks, at_start, at_end, low, high);
}

void reservoir(Home home, const IntervalArgs &tasks, const IntVarArgs &at_start,
               const IntVarArgs &at_end, int low, int high) {
  post_at_intervals(home, tasks, at_start, at_end, low, high);
}

} // namespace Ergon
