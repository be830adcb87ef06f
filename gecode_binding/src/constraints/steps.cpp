// Ergon::cumulative_steps: an ordinary cumulative resource, with the fixed tasks into which the
// core turns the steps.
#include <ergon/constraints.hh>

#include "arguments.hh"
#include "constraints/filter.hh"
#include "resource.hh"

#include <algorithm>

namespace Ergon {

using namespace Gecode;
using Detail::Arguments;
using Detail::TaskSpec;

namespace {

constexpr const char *steps_name = "Ergon::cumulative_steps";

struct Steps {
  Steps(const IntArgs &times, const IntArgs &values)
      : since(Detail::values_within_limits(steps_name, times)),
        capacity(Detail::values_within_limits(steps_name, values)) {
    Detail::expect_same_size(steps_name, since.size(), capacity.size());
    if (since.empty())
      Detail::refuse(steps_name, "there is no step");
    for (std::size_t k = 0; k < since.size(); k++) {
      if (k > 0 && since[k] <= since[k - 1])
        Detail::refuse(steps_name, "step " + std::to_string(k) + " is not after the one before it");
      if (capacity[k] < 0)
        Detail::refuse(steps_name, "the capacity of step " + std::to_string(k) + " is negative");
    }
  }

  /// Adds the fixed tasks, and returns the capacity that goes with them.
  int add_to(Space &home, std::vector<TaskSpec> &tasks) const {
    int from = Int::Limits::max;
    long long to = Int::Limits::min;
    for (const TaskSpec &task : tasks) {
      from = std::min(from, task.start.min);
      const bool has_end = task.end.variable.varimp() != nullptr;
      to = std::max(to, has_end ? task.end.max : 0LL + task.start.max + task.duration.max);
    }
    const std::size_t room = since.size() + ERGON_STEPS_SPARE;
    std::vector<std::int32_t> start(room), duration(room), demand(room);
    const ergon_steps steps{sizeof steps, static_cast<std::int32_t>(since.size()), since.data(),
                            capacity.data()};
    std::int32_t highest = 0;
    const int count = Detail::checked(ergon_steps_as_tasks(
        &steps, from, to, start.data(), duration.data(), demand.data(), &highest));
    for (int k = 0; k < count; k++)
      tasks.push_back({IntVar(home, start[k], start[k]), {}, duration[k], demand[k], {}});
    return highest;
  }

  std::vector<int> since, capacity;
};

template <class Demands>
void post_steps(Home home, Arguments tasks, const Demands &u, const Steps &steps, Options options) {
  tasks.set_demands(u);
  GECODE_POST;
  GECODE_ES_FAIL(tasks.make_nonnegative(home));
  std::vector<TaskSpec> all = tasks.specs();
  const int capacity = steps.add_to(home, all);
  options.zero_duration(ZeroDuration::free);
  post_cumulative(home, capacity, all, tasks.variables(), Detail::Settings::of(options),
                  Detail::TaskList::depends_on_windows);
}

} // namespace

void cumulative_steps(Home home, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                      const IntArgs &since, const IntArgs &capacity, const Options &options) {
  post_steps(home, Arguments(steps_name, s, p), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                      const IntArgs &since, const IntArgs &capacity, const BoolVarArgs &m,
                      const Options &options) {
  post_steps(home, Arguments(steps_name, s, p, &m), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntVarArgs &s, const IntArgs &p, const IntVarArgs &u,
                      const IntArgs &since, const IntArgs &capacity, const Options &options) {
  post_steps(home, Arguments(steps_name, s, p), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntVarArgs &s, const IntArgs &p, const IntVarArgs &u,
                      const IntArgs &since, const IntArgs &capacity, const BoolVarArgs &m,
                      const Options &options) {
  post_steps(home, Arguments(steps_name, s, p, &m), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                      const IntVarArgs &u, const IntArgs &since, const IntArgs &capacity,
                      const Options &options) {
  post_steps(home, Arguments(steps_name, s, p, e), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                      const IntVarArgs &u, const IntArgs &since, const IntArgs &capacity,
                      const BoolVarArgs &m, const Options &options) {
  post_steps(home, Arguments(steps_name, s, p, e, &m), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntervalArgs &tasks, const IntArgs &u, const IntArgs &since,
                      const IntArgs &capacity, const Options &options) {
  post_steps(home, Arguments(steps_name, tasks), u, {since, capacity}, options);
}

void cumulative_steps(Home home, const IntervalArgs &tasks, const IntVarArgs &u,
                      const IntArgs &since, const IntArgs &capacity, const Options &options) {
  post_steps(home, Arguments(steps_name, tasks), u, {since, capacity}, options);
}

} // namespace Ergon
