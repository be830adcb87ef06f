// Resource constraints with the arguments, solutions and exceptions of Gecode's own. The last
// argument is a propagation level or an Options value. Include <ergon/gecode.hh>.
//
// s: starts, p: durations, e: ends, u: demands, c: capacity, m: whether each task is present.
// With t, flex and fix, each task has a fixed duration, start or end, as its Gecode::TaskType says.
// As in Gecode, the model posts s + p = e itself.
#ifndef ERGON_RESOURCES_HH
#define ERGON_RESOURCES_HH

#include <ergon/interval.hh>
#include <ergon/options.hh>

namespace Ergon {

// At every time, the present tasks use at most the capacity.

ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});

// The same with variable demands, which are made non-negative.

ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});

// The same over intervals. A demand variable is an ordinary one, not cut while its task is
// optional.

ERGON_API void cumulative(Gecode::Home home, int c, const IntervalArgs &tasks,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const IntervalArgs &tasks,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const IntervalArgs &tasks,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const IntervalArgs &tasks,
                          const Gecode::IntVarArgs &u, const Options &options = {});

// The present tasks run one at a time.

ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                     const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                     const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::TaskTypeArgs &t,
                     const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                     const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::TaskTypeArgs &t,
                     const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                     const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                     const Gecode::IntVarArgs &e, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                     const Gecode::IntVarArgs &e, const Gecode::BoolVarArgs &m,
                     const Options &options = {});
ERGON_API void unary(Gecode::Home home, const IntervalArgs &tasks, const Options &options = {});

// Task i runs on machine[i], whose limit is c[machine[i]]. Ergon filters upper limits when no
// demand, duration or limit can be negative; Gecode's propagator has every other case, while it
// lasts.

ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});

} // namespace Ergon

#endif
