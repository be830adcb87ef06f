// The order of two tasks as a variable. Include <ergon/gecode.hh>.
#ifndef ERGON_ORDER_HH
#define ERGON_ORDER_HH

#include <ergon/interval.hh>

namespace Ergon {

// Each call returns a new variable and by itself rules out no schedule. They throw
// Gecode::Int::OutOfLimits for a lag outside Gecode's limits.

/// 1 exactly if a + lag <= b. Pass a task's end as `a`, or its start with its duration as the lag.
ERGON_API Gecode::BoolVar ends_before(Gecode::Home home, const Gecode::IntVar &a,
                                      const Gecode::IntVar &b, int lag = 0);

/// 1 exactly if both tasks are present and a + lag <= b. So a 1 makes both present, and a 0 says
/// nothing about their times unless both are.
ERGON_API Gecode::BoolVar ends_before(Gecode::Home home, const Gecode::IntVar &a,
                                      const Gecode::BoolVar &a_present, const Gecode::IntVar &b,
                                      const Gecode::BoolVar &b_present, int lag = 0);

/// 1 exactly if both intervals are present and `a` ends at least `lag` before `b` starts.
ERGON_API Gecode::BoolVar ends_before(Gecode::Home home, const Interval &a, const Interval &b,
                                      int lag = 0);

} // namespace Ergon

#endif
