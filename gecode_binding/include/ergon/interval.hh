// Tasks that own their variables. Include <ergon/gecode.hh>.
#ifndef ERGON_INTERVAL_HH
#define ERGON_INTERVAL_HH

#include <ergon/ergon.h>

#include <gecode/int.hh>

#include <vector>

namespace Ergon {

enum class Presence { required, optional };

/// A task with start + duration = end. While it is optional its variables mean "if present":
/// Ergon cuts them, and makes the task absent when they would run empty. An absent task's
/// variables are fixed to arbitrary values.
///
/// So constrain an optional interval through Ergon's calls, or under the condition present(), and
/// branch on present() before its times. A required interval's variables are ordinary ones.
class ERGON_API Interval {
public:
  Interval() = default;
  /// A task within [earliest_start, latest_end]. One that does not fit is absent if optional, and
  /// fails the space if required. Throws Gecode::Int::OutOfLimits for a negative duration or a
  /// value outside Gecode's limits, and Gecode::Int::VariableEmptyDomain if min > max.
  Interval(Gecode::Home home, int earliest_start, int latest_end, int duration,
           Presence presence = Presence::required);
  Interval(Gecode::Home home, int earliest_start, int latest_end, int min_duration,
           int max_duration, Presence presence = Presence::required);

  Gecode::IntVar start() const { return start_; }
  Gecode::IntVar duration() const { return duration_; }
  Gecode::IntVar end() const { return end_; }
  Gecode::BoolVar present() const { return present_; }

  /// For a space's copy constructor, like IntVar::update.
  void update(Gecode::Space &home, Interval &other);

private:
  Gecode::IntVar start_, duration_, end_;
  Gecode::BoolVar present_;
};

using IntervalArgs = std::vector<Interval>;

/// If `task` is present, exactly one of `options` is, with the same start and end. If not, none is.
ERGON_API void alternative(Gecode::Home home, const Interval &task, const IntervalArgs &options);

/// If `task` is present it lies within [earliest_start, latest_end].
ERGON_API void within(Gecode::Home home, const Interval &task, int earliest_start, int latest_end);

} // namespace Ergon

#endif
