/* One precedence between tasks that may be absent.
 *
 * A task's bounds hold only if it is present, so they constrain the other task only once it is
 * known to be present. While both are optional nothing follows. */
#include "support/numbers.h"
#include "tasks/task_io.h"

#include <ergon/precedence.h>

typedef struct window {
  int64_t est, lst, ect, lct, p, p_max;
} window;

static window load(const ergon_tasks *t, int i) {
  window w = {.est = t->start_min[i], .lst = t->start_max[i], .p = t->duration_min[i]};
  w.p_max = t->duration_max ? t->duration_max[i] : w.p;
  w.ect = t->end_min ? max64(t->end_min[i], w.est + w.p) : w.est + w.p;
  w.lct = t->end_max ? min64(t->end_max[i], w.lst + w.p_max) : w.lst + w.p_max;
  w.est = max64(w.est, w.ect - w.p_max);
  w.lst = min64(w.lst, w.lct - w.p);
  return w;
}

static bool has_presence(const ergon_tasks *t, int i, int presence) {
  return (t->presence ? t->presence[i] : ERGON_PRESENT) == presence;
}

static bool store_bound(int32_t *bounds, int i, int64_t value) {
  if (!bounds || bounds[i] == value)
    return false;
  bounds[i] = (int32_t)value;
  return true;
}

/* Confines task i to start from `est`, end by `lct` and last at most `p_max`. */
static ergon_status confine(ergon_tasks *t, int i, int64_t est, int64_t lct, int64_t p_max) {
  window w = load(t, i);
  w.est = max64(w.est, est);
  w.lct = min64(w.lct, lct);
  w.p_max = min64(min64(w.p_max, p_max), w.lct - w.est);
  w.ect = max64(w.ect, w.est + w.p);
  w.lst = min64(w.lst, w.lct - w.p);
  if (w.est > w.lst || w.ect > w.lct || max64(w.p, w.ect - w.lst) > w.p_max) {
    if (has_presence(t, i, ERGON_PRESENT))
      return ERGON_INFEASIBLE;
    t->presence[i] = ERGON_ABSENT;
    return ERGON_CHANGED;
  }
  int stored = store_bound(t->start_min, i, max64(w.est, w.ect - w.p_max));
  stored += store_bound(t->start_max, i, w.lst);
  stored += store_bound(t->end_min, i, w.ect);
  stored += store_bound(t->end_max, i, min64(w.lct, w.lst + w.p_max));
  stored += store_bound(t->duration_max, i, w.p_max);
  return stored > 0 ? ERGON_CHANGED : ERGON_UNCHANGED;
}

ergon_status ergon_end_before_start(ergon_tasks *tasks, int32_t lag) {
  ergon_status status = ergon_check_tasks(tasks, UNARY_RESOURCE);
  if (status != ERGON_UNCHANGED)
    return status;
  if (tasks->count != 1 && tasks->count != 2)
    return ERGON_ERROR_RANGE;
  if (has_presence(tasks, 0, ERGON_ABSENT) || has_presence(tasks, tasks->count - 1, ERGON_ABSENT))
    return ERGON_UNCHANGED;
  if (tasks->count == 1)
    return confine(tasks, 0, -UNBOUNDED, UNBOUNDED, -(int64_t)lag);

  if (has_presence(tasks, 0, ERGON_PRESENT))
    status = confine(tasks, 1, load(tasks, 0).ect + lag, UNBOUNDED, UNBOUNDED);
  if (status == ERGON_INFEASIBLE || !has_presence(tasks, 1, ERGON_PRESENT))
    return status;
  ergon_status mirrored = confine(tasks, 0, -UNBOUNDED, load(tasks, 1).lst - lag, UNBOUNDED);
  return mirrored == ERGON_UNCHANGED ? status : mirrored;
}
