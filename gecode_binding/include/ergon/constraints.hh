// Set-up times, calendars, capacities in steps, reservoirs, and relations between intervals.
// Include <ergon/gecode.hh>.
//
// s, p, e, u and m are as in resources.hh, and the model posts s + p = e itself. An absent task or
// event is subject to nothing, except that durations, demands and work are made non-negative.
//
// Arrays of different lengths throw Gecode::Int::ArgumentSizeMismatch, and numbers outside Gecode's
// limits Gecode::Int::OutOfLimits. Any other bad argument throws a Gecode::Exception that names it.
#ifndef ERGON_CONSTRAINTS_HH
#define ERGON_CONSTRAINTS_HH

#include <ergon/interval.hh>
#include <ergon/options.hh>

namespace Ergon {

namespace Detail {
struct BreakTimes;
} // namespace Detail

// The present tasks run one at a time, and setup[kind[i] * k + kind[j]] passes between a task i and
// the next one, j. `setup` is a k by k matrix, row by row, and kinds count from 0. It need not keep
// the triangle inequality. Tasks of length 0 at one instant may come in any order.

ERGON_API void disjunctive_setup(Gecode::Home home, const Gecode::IntVarArgs &s,
                                 const Gecode::IntArgs &p, const Gecode::IntArgs &kind,
                                 const Gecode::IntArgs &setup);
ERGON_API void disjunctive_setup(Gecode::Home home, const Gecode::IntVarArgs &s,
                                 const Gecode::IntArgs &p, const Gecode::IntArgs &kind,
                                 const Gecode::IntArgs &setup, const Gecode::BoolVarArgs &m);
ERGON_API void disjunctive_setup(Gecode::Home home, const Gecode::IntVarArgs &s,
                                 const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                                 const Gecode::IntArgs &kind, const Gecode::IntArgs &setup);
ERGON_API void disjunctive_setup(Gecode::Home home, const Gecode::IntVarArgs &s,
                                 const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                                 const Gecode::IntArgs &kind, const Gecode::IntArgs &setup,
                                 const Gecode::BoolVarArgs &m);
ERGON_API void disjunctive_setup(Gecode::Home home, const IntervalArgs &tasks,
                                 const Gecode::IntArgs &kind, const Gecode::IntArgs &setup);

/// The times [from[k], to[k]) at which no work is done, in ascending order. A break may be empty or
/// touch the next one. Copies, and the constraints that use them, share one table.
class ERGON_API Breaks {
public:
  Breaks(const Gecode::IntArgs &from, const Gecode::IntArgs &to);

private:
  friend struct Detail::BreakTimes;
  std::shared_ptr<const Detail::BreakTimes> times_;
};

// If the task is present, it starts outside every break, pauses in the breaks, and ends as soon as
// it has done `work` units. An interval's duration includes its pauses, so leave it room for them.

ERGON_API void calendar(Gecode::Home home, Gecode::IntVar start, int work, Gecode::IntVar end,
                        const Breaks &breaks);
ERGON_API void calendar(Gecode::Home home, Gecode::IntVar start, Gecode::IntVar work,
                        Gecode::IntVar end, const Breaks &breaks);
ERGON_API void calendar(Gecode::Home home, Gecode::IntVar start, Gecode::IntVar work,
                        Gecode::IntVar end, const Breaks &breaks, Gecode::BoolVar present);
ERGON_API void calendar(Gecode::Home home, const Interval &task, int work, const Breaks &breaks);
ERGON_API void calendar(Gecode::Home home, const Interval &task, Gecode::IntVar work,
                        const Breaks &breaks);

// No present task runs at a time in a break. One of length 0 runs at no time.

ERGON_API void avoid_breaks(Gecode::Home home, const Gecode::IntVarArgs &s,
                            const Gecode::IntArgs &p, const Breaks &breaks);
ERGON_API void avoid_breaks(Gecode::Home home, const Gecode::IntVarArgs &s,
                            const Gecode::IntArgs &p, const Breaks &breaks,
                            const Gecode::BoolVarArgs &m);
ERGON_API void avoid_breaks(Gecode::Home home, const Gecode::IntVarArgs &s,
                            const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                            const Breaks &breaks);
ERGON_API void avoid_breaks(Gecode::Home home, const Gecode::IntVarArgs &s,
                            const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                            const Breaks &breaks, const Gecode::BoolVarArgs &m);
ERGON_API void avoid_breaks(Gecode::Home home, const IntervalArgs &tasks, const Breaks &breaks);

// At every time, the present tasks use at most the capacity of that time. capacity[k] holds from
// since[k] until the next step, and the first holds before its step too. A task of length 0 needs
// no room, whatever the options say.

ERGON_API void cumulative_steps(Gecode::Home home, const Gecode::IntVarArgs &s,
                                const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                                const Gecode::IntArgs &since, const Gecode::IntArgs &capacity,
                                const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const Gecode::IntVarArgs &s,
                                const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                                const Gecode::IntArgs &since, const Gecode::IntArgs &capacity,
                                const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const Gecode::IntVarArgs &s,
                                const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                                const Gecode::IntArgs &since, const Gecode::IntArgs &capacity,
                                const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const Gecode::IntVarArgs &s,
                                const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                                const Gecode::IntArgs &since, const Gecode::IntArgs &capacity,
                                const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const Gecode::IntVarArgs &s,
                                const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                                const Gecode::IntVarArgs &u, const Gecode::IntArgs &since,
                                const Gecode::IntArgs &capacity, const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const Gecode::IntVarArgs &s,
                                const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                                const Gecode::IntVarArgs &u, const Gecode::IntArgs &since,
                                const Gecode::IntArgs &capacity, const Gecode::BoolVarArgs &m,
                                const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const IntervalArgs &tasks,
                                const Gecode::IntArgs &u, const Gecode::IntArgs &since,
                                const Gecode::IntArgs &capacity, const Options &options = {});
ERGON_API void cumulative_steps(Gecode::Home home, const IntervalArgs &tasks,
                                const Gecode::IntVarArgs &u, const Gecode::IntArgs &since,
                                const Gecode::IntArgs &capacity, const Options &options = {});

// The level starts at 0. At every t, the changes of the present events with time <= t sum to a
// level in low..high. For an opening stock, subtract it from both limits.

ERGON_API void reservoir(Gecode::Home home, const Gecode::IntVarArgs &time,
                         const Gecode::IntArgs &change, int low, int high);
ERGON_API void reservoir(Gecode::Home home, const Gecode::IntVarArgs &time,
                         const Gecode::IntArgs &change, int low, int high,
                         const Gecode::BoolVarArgs &m);
ERGON_API void reservoir(Gecode::Home home, const Gecode::IntVarArgs &time,
                         const Gecode::IntVarArgs &change, int low, int high);
ERGON_API void reservoir(Gecode::Home home, const Gecode::IntVarArgs &time,
                         const Gecode::IntVarArgs &change, int low, int high,
                         const Gecode::BoolVarArgs &m);
/// Each present task changes the level at its start and at its end.
ERGON_API void reservoir(Gecode::Home home, const IntervalArgs &tasks,
                         const Gecode::IntArgs &at_start, const Gecode::IntArgs &at_end, int low,
                         int high);
ERGON_API void reservoir(Gecode::Home home, const IntervalArgs &tasks,
                         const Gecode::IntVarArgs &at_start, const Gecode::IntVarArgs &at_end,
                         int low, int high);

/// `whole` is present exactly if one of `parts` is. It then starts with the first of those that are
/// present, and ends with the last.
ERGON_API void span(Gecode::Home home, const Interval &whole, const IntervalArgs &parts);
/// The same for the whole [start, end) and the parts [s, e), none of which ends before it starts.
ERGON_API void span(Gecode::Home home, Gecode::IntVar start, Gecode::IntVar end,
                    Gecode::BoolVar present, const Gecode::IntVarArgs &s,
                    const Gecode::IntVarArgs &e, const Gecode::BoolVarArgs &m);

// If both are present, the point of `a` is at least (before) or exactly (at) `lag` ahead of the
// point of `b`. One that is present cuts the other's window. precedence.hh has end_before_start.

ERGON_API void start_before_start(Gecode::Home home, const Interval &a, const Interval &b,
                                  int lag = 0);
ERGON_API void start_before_end(Gecode::Home home, const Interval &a, const Interval &b,
                                int lag = 0);
ERGON_API void end_before_end(Gecode::Home home, const Interval &a, const Interval &b, int lag = 0);
ERGON_API void start_at_start(Gecode::Home home, const Interval &a, const Interval &b, int lag = 0);
ERGON_API void start_at_end(Gecode::Home home, const Interval &a, const Interval &b, int lag = 0);
ERGON_API void end_at_start(Gecode::Home home, const Interval &a, const Interval &b, int lag = 0);
ERGON_API void end_at_end(Gecode::Home home, const Interval &a, const Interval &b, int lag = 0);
ERGON_API void time_before(Gecode::Home home, Gecode::IntVar a, Gecode::BoolVar a_present,
                           Gecode::IntVar b, Gecode::BoolVar b_present, int lag = 0);
ERGON_API void time_at(Gecode::Home home, Gecode::IntVar a, Gecode::BoolVar a_present,
                       Gecode::IntVar b, Gecode::BoolVar b_present, int lag = 0);

// An ordinary variable for use in a cost: the task's start, end or length, or `x`, if that is
// present, and otherwise `if_absent`.

ERGON_API Gecode::IntVar start_or(Gecode::Home home, const Interval &task, int if_absent);
ERGON_API Gecode::IntVar end_or(Gecode::Home home, const Interval &task, int if_absent);
ERGON_API Gecode::IntVar length_or(Gecode::Home home, const Interval &task, int if_absent);
ERGON_API Gecode::IntVar value_or(Gecode::Home home, Gecode::IntVar x, Gecode::BoolVar present,
                                  int if_absent);

} // namespace Ergon

#endif
