/* What the energetic rules share: overlaps with an interval [a, b), and the conclusions drawn from
 * an interval's slack, C (b - a) less the energy that the present tasks must spend in it. The slack
 * is Tesch's -omega.
 *
 * With variable durations the least overlap is that of the shortest run, ending no earlier than ect
 * and starting no later than lst. */
#ifndef ERGON_ENERGETIC_H
#define ERGON_ENERGETIC_H

#include "tasks/task_set.h"

/* p_i(a, b) */
static inline int64_t least_overlap(const task_set *t, int i, int64_t a, int64_t b) {
  return max64(0, min64(min64(t->p[i], b - a), min64(t->ect[i] - a, b - t->lst[i])));
}

/* The best bound found for a task. If a < b, it came from the interval [a, b), and the task is
 * known to outlast that interval. */
typedef struct shift {
  int64_t bound, a, b;
} shift;

/* Bounds wait here until a pass is over, since the pass relies on the old ones. */
typedef struct shifts {
  shift *est, *lct;
} shifts;

shifts ergon_no_shifts(const task_set *t, arena *from);

/* The other tasks leave `room` of energy in [a, b). If task i, shifted left, needs more, it must
 * start later. Returns whether that shows the task to end after b. */
bool ergon_shift_left(const task_set *t, shifts found, int i, int64_t a, int64_t b, int64_t room);

/* The mirror image: if task i, shifted right, needs more, it must end earlier. */
void ergon_shift_right(const task_set *t, shifts found, int i, int64_t a, int64_t b, int64_t room);

/* What the others leave to task i in an interval with this slack. */
static inline int64_t room_for(const task_set *t, int i, int64_t a, int64_t b, int64_t slack) {
  return slack + sure_demand(t, i) * least_overlap(t, i, a, b);
}

/* Sets the bounds. With `precedences`, it first improves each by Tesch's rule (21), in O(n). */
void ergon_apply_shifts(task_set *t, shifts found, bool precedences);

#endif
