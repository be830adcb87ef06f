// How a reader of a space learns what Ergon's propagators enforce.
//
// A description and the domains together have the solutions that the propagator still accepts. That
// holds before the first propagation, between propagations and in clones, but not in a failed
// space. A propagator describes itself even while disabled, which Propagator::disabled() tells.
//
// A task (TaskSpec) is present if `present` is 1 or has no variable. An absent task is subject to
// nothing. A present one holds its demand over [start, end), and its length is end - start.
//
// Each Quantity of a present task lies in min..max. Those bounds can be tighter than the domain of
// its variable, and may have been deduced from tasks that are no longer listed, so they are part of
// the constraint. If min > max the task cannot be present. The bounds of a task that is known to be
// absent mean nothing. A variable may stand in several places, and may be assigned.
//
//   start     Without a variable it is the constant min = max.
//   end       Without a variable it is either a constant, or start + duration for a constant
//             duration. In the second case min and max still bound it, and where there is nothing
//             to say they are -ERGON_VALUE_MAX and ERGON_VALUE_MAX.
//   duration  min and max bound the length; a max of ERGON_VALUE_MAX sets no limit. Without a
//             variable that is all: if min < max, the length follows from start and end, which are
//             then both variables or constants. An owned variable equals the length. A borrowed
//             variable is at most the length, and min does not bound the variable itself.
//   demand    Without a variable it is the constant min = max. It is 1 unless a method below
//             gives it a meaning.
//
// Borrowed variables are the model's, and keep their domains while the task may be absent. The
// model must post start + duration = end itself. If it does not, a resource accepts more than it
// describes, because it stops checking the length of a task that can no longer overload it.
//
// Owned variables are those of an Interval, which links them by a propagator of its own: Gecode's
// `linear` if it is required, and a lone `alternative` if it is optional. The start, duration and
// end of an absent interval are arbitrary: Ergon cuts them while it is optional, and fixes them
// when it turns absent. Demands are always borrowed. An interval is known by its start variable,
// which every description gives.
#ifndef ERGON_DESCRIPTION_HH
#define ERGON_DESCRIPTION_HH

#include <ergon/options.hh>

#include "task_views.hh"

namespace Ergon::Detail {

/// Receives what a propagator still enforces.
class Description {
public:
  virtual ~Description() = default;

  /// At every time the present tasks use at most the capacity, which is a variable or a constant.
  /// A unary resource has capacity 1. Absent tasks and those that can no longer matter are left
  /// out. A cumulative resource whose tasks all exclude each other may turn unary as it propagates.
  virtual void resource(const std::vector<TaskSpec> &tasks, const Quantity &capacity, bool unary,
                        ZeroDuration zero, Variables variables) = 0;
  /// The first task is present exactly if one of the others is, which then has the same start and
  /// end; no two of the others are present. A single entry is a lone optional interval, whose
  /// presence is free. The variables are owned, and absent options stay in the list.
  virtual void alternative(const std::vector<TaskSpec> &task_and_options) = 0;
  /// If both are present, a's end + lag <= b's start. The variables are owned, and a may be b.
  virtual void end_before_start(const TaskSpec &a, const TaskSpec &b, int lag) = 0;
  /// before + lag <= after. It comes once for each arc that was posted, even if that is entailed.
  virtual void precedence(const Gecode::IntVar &before, int lag, const Gecode::IntVar &after) = 0;

  /// A constraint that the reader has no method for. The methods below default to it.
  virtual void unknown() {}

  /// The present tasks have an order in which each task j starts at least
  /// time[kind[i] * kind_count + kind[j]] after the end of the task i just before it. Pairs that
  /// are not neighbours need not keep their set-up. Absent tasks stay in the list. A strict unary
  /// resource on the same tasks is posted too, and describes itself.
  virtual void setups(const std::vector<TaskSpec> & /*tasks*/, const std::vector<int> & /*kind*/,
                      int /*kind_count*/, const std::vector<int> & /*time*/, Variables) {
    unknown();
  }
  /// If the task is present, its start is in no break [from[k], to[k]), and its end is the first
  /// time from the start on by which `work` units outside the breaks have passed. The breaks
  /// ascend, and may be empty or touch. `work` is borrowed, and the task's demand only repeats it.
  virtual void calendar(const TaskSpec & /*task*/, const Quantity & /*work*/,
                        const std::vector<int> & /*from*/, const std::vector<int> & /*to*/,
                        Variables) {
    unknown();
  }
  /// If the task is present, no time lies both in [start, end) and in a break, as above.
  virtual void avoid_breaks(const TaskSpec & /*task*/, const std::vector<int> & /*from*/,
                            const std::vector<int> & /*to*/, Variables) {
    unknown();
  }
  /// At every t, the demands of the present events with start <= t sum to a level in low..high,
  /// which holds 0. An event has length 0, and its demand may be negative. An owned event's start
  /// is the start or the end of an interval. Absent events stay in the list.
  virtual void reservoir(const std::vector<TaskSpec> & /*events*/, int /*low*/, int /*high*/,
                         Variables) {
    unknown();
  }
  /// The first task is present exactly if one of the others is. Its start is then the least start
  /// of those that are present, and its end their greatest end. Every task has an end.
  virtual void span(const std::vector<TaskSpec> & /*whole_and_parts*/, Variables) { unknown(); }
  /// If both are present, a's point `from` + lag <= b's point `to`, with equality if `exact`. a may
  /// be b. Borrowed tasks have length 0, and both points are then starts.
  virtual void time_lag(const TaskSpec & /*a*/, ergon_point /*from*/, const TaskSpec & /*b*/,
                        ergon_point /*to*/, int /*lag*/, bool /*exact*/, Variables) {
    unknown();
  }
};

/// A propagator that can say what it enforces. A reader finds it by dynamic_cast.
class Describable : public Gecode::Propagator {
public:
  virtual void describe(Description &description) const = 0;

protected:
  explicit Describable(const Gecode::Home &home) : Propagator(home) {}
  Describable(Gecode::Space &home, Describable &other) : Propagator(home, other) {}
};

} // namespace Ergon::Detail

#endif
