/* The slack of [t, d) at every t where it can have a minimum, for each due date d in turn. O(n) a
 * due date. */
#ifndef ERGON_ENERGY_SWEEP_H
#define ERGON_ENERGY_SWEEP_H

#include "cumulative/slack_curve.h"
#include "tasks/task_set.h"

typedef struct energy_sweep {
  int64_t d;
  curve slack;

  /* Private. */
  const task_set *t;
  bool with_est;
  const int32_t *by_est, *by_ect;
  int64_t *due_dates;
  int due_count;
  int32_t *by_stop;
  int64_t *stop;
  point *points;
} energy_sweep;

/* With `with_est` the curve also has a point at every earliest start, as left shifts need. */
energy_sweep ergon_energy_sweep(task_set *t, bool with_est, arena *from);

/* Moves to the next earlier due date. False when there is none. */
bool ergon_next_due_date(energy_sweep *sweep);

#endif
