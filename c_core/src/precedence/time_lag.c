/* A least or an exact lag between the start or end of one task and that of another.
 *
 * Only a task that is present cuts the other, because the bounds of an optional one need not hold.
 * O(1). */
#include "tasks/window.h"

#include <ergon/constraints.h>

/* The time from one point to the other lies in least..most. */
typedef struct lag_range {
  int64_t least, most;
} lag_range;

static lag_range reversed(lag_range lag) {
  return (lag_range){-lag.most, -lag.least};
}

static ergon_status cut_by(ergon_tasks *tasks, int source, ergon_point from, ergon_point to,
                           lag_range lag) {
  int target = 1 - source;
  if (presence_of(tasks, source) != ERGON_PRESENT || presence_of(tasks, target) == ERGON_ABSENT)
    return ERGON_UNCHANGED;
  task_window given = ergon_window_load(tasks, source);
  if (!window_tighten(&given))
    return ERGON_INFEASIBLE;
  task_window w = ergon_window_load(tasks, target);
  int64_t *earliest = to == ERGON_START ? &w.est : &w.ect;
  int64_t *latest = to == ERGON_START ? &w.lst : &w.lct;
  *earliest = max64(*earliest, (from == ERGON_START ? given.est : given.ect) + lag.least);
  *latest = min64(*latest, (from == ERGON_START ? given.lst : given.lct) + lag.most);
  return ergon_window_store(tasks, target, w);
}

/* Within one task the lag is 0, or the duration with either sign. */
static ergon_status cut_duration(ergon_tasks *tasks, ergon_point from, ergon_point to,
                                 lag_range lag) {
  if (presence_of(tasks, 0) == ERGON_ABSENT)
    return ERGON_UNCHANGED;
  task_window w = ergon_window_load(tasks, 0);
  if (from != to) {
    lag_range duration = from == ERGON_START ? lag : reversed(lag);
    w.p = max64(w.p, duration.least);
    w.p_max = min64(w.p_max, duration.most);
  } else if (lag.least > 0 || lag.most < 0) {
    w = window_empty();
  }
  return ergon_window_store(tasks, 0, w);
}

static ergon_status filter_lag(ergon_tasks *tasks, ergon_point from, ergon_point to,
                               lag_range lag) {
  ergon_status status = ergon_window_check(tasks);
  if (status != ERGON_UNCHANGED)
    return status;
  if (tasks->count != 1 && tasks->count != 2)
    return ERGON_ERROR_RANGE;
  if ((unsigned)from > ERGON_END || (unsigned)to > ERGON_END)
    return ERGON_ERROR_OPTION;
  if (tasks->count == 1)
    return cut_duration(tasks, from, to, lag);
  ergon_status round = ERGON_CHANGED;
  while (round == ERGON_CHANGED) {
    round = cut_by(tasks, 0, from, to, lag);
    round = status_of_both(round, cut_by(tasks, 1, to, from, reversed(lag)));
    status = status_of_both(status, round);
  }
  return status;
}

ergon_status ergon_time_before(ergon_tasks *tasks, ergon_point from, ergon_point to, int32_t lag) {
  return filter_lag(tasks, from, to, (lag_range){lag, UNBOUNDED});
}

ergon_status ergon_time_at(ergon_tasks *tasks, ergon_point from, ergon_point to, int32_t lag) {
  return filter_lag(tasks, from, to, (lag_range){lag, lag});
}
