/* The slack of the intervals [t, d) for one due date d, and the search for the starts t at which a
 * shifted task needs more than that. */
#ifndef ERGON_SLACK_CURVE_H
#define ERGON_SLACK_CURVE_H

#include "support/arena.h"
#include "support/numbers.h"

typedef struct point {
  int64_t t, slack;
} point;

typedef struct curve {
  int count;
  point *points; /* by strictly ascending t */
} curve;

/* The energy that shifting a task adds to [t, d), as a trapezoid in t:
 *
 *   gain(t) = c * min(t - rise, height, fall - t),   where rise + height <= fall - height.
 *
 * Points before `from` do not count; if there is such a limit, rise is -UNBOUNDED. */
typedef struct gain {
  int task;
  int64_t c, from, rise, height, fall;
} gain;

/* Sets found[k] to a point of the curve whose slack is below gains[k], or to -1 if there is none.
 *
 * It scans the points under each trapezoid, latest first, which is Tesch's output-sensitive form.
 * After `budget` points it changes to convex hulls, which may find other points, and cost
 * O(log n) a trapezoid whatever the input. */
void ergon_find_overloads(curve slack, const gain *gains, int count, int *found, int64_t budget,
                          arena scratch);

/* The budget at which both ways cost the same order of time. */
static inline int64_t scan_budget(int n) {
  int64_t budget = 0;
  for (int left = n; left > 0; left /= 2)
    budget += 2 * (int64_t)n;
  return budget;
}

#endif
