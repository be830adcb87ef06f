// Ergon::calendar and Ergon::avoid_breaks, with a propagator for each task. They move bounds only:
// a hole for each break would make every clone cost as much as the calendar is long.
#include <ergon/constraints.hh>

#include "arguments.hh"
#include "constraints/filter.hh"

namespace Ergon {

using namespace Gecode;
using Detail::Arguments;
using Detail::TaskSpec;
using Detail::Variables;

struct Detail::BreakTimes {
  std::vector<int> from, to;
  std::vector<char> memory;
  const ergon_breaks *breaks = nullptr;

  static const std::shared_ptr<const BreakTimes> &of(const Breaks &breaks) { return breaks.times_; }
};

namespace {

constexpr const char *breaks_name = "Ergon::Breaks";
constexpr const char *calendar_name = "Ergon::calendar";
constexpr const char *avoid_name = "Ergon::avoid_breaks";

/// The task's demand stands for its work.
struct PausingRule {
  std::shared_ptr<const Detail::BreakTimes> times;

  ergon_status filter(ergon_tasks &task) const {
    return ergon_calendar(&task, task.demand_min, task.demand_max, times->breaks);
  }
  PropCost cost(int /*tasks*/) const { return PropCost::ternary(PropCost::HI); }
  void describe(Detail::Description &description, const std::vector<TaskSpec> &task,
                Variables variables) const {
    description.calendar(task.front(), task.front().demand, times->from, times->to, variables);
  }
};

struct AvoidingRule {
  std::shared_ptr<const Detail::BreakTimes> times;

  ergon_status filter(ergon_tasks &task) const { return ergon_avoid_breaks(&task, times->breaks); }
  PropCost cost(int /*tasks*/) const { return PropCost::binary(PropCost::HI); }
  void describe(Detail::Description &description, const std::vector<TaskSpec> &task,
                Variables variables) const {
    description.avoid_breaks(task.front(), times->from, times->to, variables);
  }
};

void post_pausing(Home home, TaskSpec task, Variables variables, const IntVar &work,
                  const Breaks &breaks) {
  GECODE_POST;
  GECODE_ME_FAIL(Int::IntView(work).gq(home, 0));
  task.demand = work;
  Detail::Filter<PausingRule>::post(home, {task}, variables, {Detail::BreakTimes::of(breaks)});
}

IntVar constant_work(Home home, int work) {
  if (work < 0)
    Detail::refuse(calendar_name, "the work is negative");
  Int::Limits::check(work, calendar_name);
  return {home, work, work};
}

void post_avoiding(Home home, Arguments tasks, const Breaks &breaks) {
  tasks.set_unary();
  GECODE_POST;
  GECODE_ES_FAIL(tasks.make_nonnegative(home));
  for (const TaskSpec &task : tasks.specs())
    Detail::Filter<AvoidingRule>::post(home, {task}, tasks.variables(),
                                       {Detail::BreakTimes::of(breaks)});
}

} // namespace

Breaks::Breaks(const IntArgs &from, const IntArgs &to) {
  Detail::expect_same_size(breaks_name, from.size(), to.size());
  const auto times = std::make_shared<Detail::BreakTimes>();
  times->from = Detail::values_within_limits(breaks_name, from);
  times->to = Detail::values_within_limits(breaks_name, to);
  for (int k = 0; k < from.size(); k++) {
    if (to[k] < from[k])
      Detail::refuse(breaks_name, "break " + std::to_string(k) + " ends before it starts");
    if (k > 0 && from[k] < to[k - 1])
      Detail::refuse(breaks_name, "unsorted or overlapping: break " + std::to_string(k) +
                                      " starts before the one before it ends");
  }
  if (from.size() > ERGON_TASKS_MAX)
    Detail::refuse(breaks_name, "more than " + std::to_string(ERGON_TASKS_MAX) + " breaks");
  times->memory.resize(ergon_breaks_size(from.size()));
  Detail::checked(ergon_breaks_build(from.size(), times->from.data(), times->to.data(),
                                     times->memory.data(), times->memory.size(), &times->breaks));
  times_ = times;
}

void calendar(Home home, IntVar start, int work, IntVar end, const Breaks &breaks) {
  calendar(home, start, constant_work(home, work), end, breaks);
}

void calendar(Home home, IntVar start, IntVar work, IntVar end, const Breaks &breaks) {
  calendar(home, start, work, end, breaks, BoolVar(home, 1, 1));
}

void calendar(Home home, IntVar start, IntVar work, IntVar end, const Breaks &breaks,
              BoolVar present) {
  const TaskSpec task{start, end, {0, ERGON_VALUE_MAX}, 1, present};
  post_pausing(home, task, Variables::borrowed, work, breaks);
}

void calendar(Home home, const Interval &task, int work, const Breaks &breaks) {
  calendar(home, task, constant_work(home, work), breaks);
}

void calendar(Home home, const Interval &task, IntVar work, const Breaks &breaks) {
  post_pausing(home, Detail::specs_of({task}, true).front(), Variables::owned, work, breaks);
}

void avoid_breaks(Home home, const IntVarArgs &s, const IntArgs &p, const Breaks &breaks) {
  post_avoiding(home, Arguments(avoid_name, s, p), breaks);
}

void avoid_breaks(Home home, const IntVarArgs &s, const IntArgs &p, const Breaks &breaks,
                  const BoolVarArgs &m) {
  post_avoiding(home, Arguments(avoid_name, s, p, &m), breaks);
}

void avoid_breaks(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                  const Breaks &breaks) {
  post_avoiding(home, Arguments(avoid_name, s, p, e), breaks);
}

void avoid_breaks(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                  const Breaks &breaks, const BoolVarArgs &m) {
  post_avoiding(home, Arguments(avoid_name, s, p, e, &m), breaks);
}

void avoid_breaks(Home home, const IntervalArgs &tasks, const Breaks &breaks) {
  post_avoiding(home, Arguments(avoid_name, tasks), breaks);
}

} // namespace Ergon
