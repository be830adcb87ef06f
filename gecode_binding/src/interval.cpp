// Intervals, and the propagator that ties one to its alternatives. With no alternatives, it keeps
// start + duration = end for an optional interval.
#include <ergon/interval.hh>

#include "description.hh"
#include "workspace.hh"

namespace Ergon {

using namespace Gecode;
using Detail::TaskSpec;
using Detail::TaskViews;
using Int::IntView;

namespace {

constexpr const char *interval_name = "Ergon::Interval";

class Alternative : public Detail::Describable {
public:
  static void post(Home home, const std::vector<TaskSpec> &tasks) {
    (void)new (home) Alternative(home, TaskViews(home, tasks, Detail::Variables::owned));
  }

  Actor *copy(Space &home) override { return new (home) Alternative(home, *this); }

  PropCost cost(const Space & /*home*/, const ModEventDelta & /*events*/) const override {
    return PropCost::linear(PropCost::LO, 3 * tasks_.size()); // a start, duration and end each
  }

  void reschedule(Space &home) override { IntView::schedule(home, *this, Int::ME_INT_BND); }

  ExecStatus propagate(Space &home, const ModEventDelta & /*events*/) override {
    ergon_tasks tasks = tasks_.read();
    const std::size_t bytes = ergon_workspace_size(tasks.count);
    if (Detail::checked(ergon_alternative(&tasks, Detail::thread_workspace(bytes), bytes)) ==
        ERGON_INFEASIBLE)
      return ES_FAILED;
    const ExecStatus status = tasks_.write(home);
    if (status != ES_FIX)
      return status == ES_FAILED ? ES_FAILED
                                 : home.ES_NOFIX_PARTIAL(*this, IntView::med(Int::ME_INT_BND));
    GECODE_ES_CHECK(tasks_.fix_absent(home));
    return tasks_.assigned() ? home.ES_SUBSUMED(*this) : ES_FIX;
  }

  void describe(Detail::Description &description) const override {
    description.alternative(tasks_.specs());
  }

  std::size_t dispose(Space &home) override {
    tasks_.cancel(home, *this);
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

private:
  Alternative(Home home, const TaskViews &tasks) : Describable(home), tasks_(tasks) {
    tasks_.subscribe(home, *this);
  }
  Alternative(Space &home, Alternative &other)
      : Describable(home, other), tasks_(home, other.tasks_) {}

  TaskViews tasks_;
};

} // namespace

Interval::Interval(Home home, int earliest_start, int latest_end, int duration, Presence presence)
    : Interval(home, earliest_start, latest_end, duration, duration, presence) {}

Interval::Interval(Home home, int earliest_start, int latest_end, int min_duration,
                   int max_duration, Presence presence) {
  Int::Limits::check(earliest_start, interval_name);
  Int::Limits::check(latest_end, interval_name);
  Int::Limits::nonnegative(min_duration, interval_name);
  Int::Limits::nonnegative(max_duration, interval_name);
  if (min_duration > max_duration)
    throw Int::VariableEmptyDomain(interval_name);

  const bool fits = static_cast<long long>(latest_end) - earliest_start >= min_duration;
  start_ = IntVar(home, earliest_start, fits ? latest_end - min_duration : earliest_start);
  end_ = IntVar(home, fits ? earliest_start + min_duration : latest_end, latest_end);
  duration_ = IntVar(home, min_duration, max_duration);
  present_ = BoolVar(home, presence == Presence::required ? 1 : 0, 1);
  GECODE_POST;
  if (presence == Presence::required)
    linear(home, IntArgs({1, 1, -1}), IntVarArgs({start_, duration_, end_}), IRT_EQ, 0, IPL_BND);
  else
    Alternative::post(home, Detail::specs_of({*this}, true));
}

void Interval::update(Space &home, Interval &other) {
  if (other.start_.varimp() == nullptr)
    return;
  start_.update(home, other.start_);
  duration_.update(home, other.duration_);
  end_.update(home, other.end_);
  present_.update(home, other.present_);
}

void alternative(Home home, const Interval &task, const IntervalArgs &options) {
  IntervalArgs all{task};
  all.insert(all.end(), options.begin(), options.end());
  const std::vector<TaskSpec> tasks = Detail::specs_of(all, true);
  GECODE_POST;
  if (options.empty())
    rel(home, task.present(), IRT_EQ, 0);
  else
    Alternative::post(home, tasks);
}

void within(Home home, const Interval &task, int earliest_start, int latest_end) {
  Int::Limits::check(earliest_start, "Ergon::within");
  Int::Limits::check(latest_end, "Ergon::within");
  (void)Detail::specs_of({task}, true); // throws if it is not initialized
  GECODE_POST;
  if (earliest_start > task.start().max() || latest_end < task.end().min()) {
    rel(home, task.present(), IRT_EQ, 0);
  } else {
    rel(home, task.start(), IRT_GQ, earliest_start);
    rel(home, task.end(), IRT_LQ, latest_end);
  }
}

} // namespace Ergon
