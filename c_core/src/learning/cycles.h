/* Cycles of edges and sums that would push their bounds round and round, up to the horizon. */
#ifndef ERGON_CYCLES_H
#define ERGON_CYCLES_H

#include "learning/solver.h"

/* If `condition` holds, the addends sum to at most `bound`. */
typedef struct bounded_sum {
  const addend *addends;
  int32_t count;
  int64_t bound;
  literal condition;
} bounded_sum;

/* The sum that has cut one of its addends for this reason, or null if it is another reason. */
const bounded_sum *ergon_cutting_sum(const solver *s, reason why);

/* False, with a conflict, if a cycle of positive length since `first_event` led to the last one. */
bool ergon_check_for_cycle(solver *s, int32_t first_event);

/* Like raise_view, for a `value` that is more than the view's bound. Now and then it checks a view
 * that keeps rising within one level. */
static inline bool push_view(solver *s, int32_t view, int64_t value, reason why) {
  enum { LAPS = 16 };
  int32_t previous = s->latest[view];
  if (!raise_view(s, view, value, why))
    return false;
  int32_t first_event = level_of(s) > 0 ? s->levels.at[level_of(s) - 1].trail : 0;
  return previous < first_event || ++s->repeats[view] % LAPS != 0 ||
         ergon_check_for_cycle(s, first_event);
}

#endif
