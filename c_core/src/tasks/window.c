#include "tasks/window.h"

#include "tasks/task_io.h"

#include <assert.h>

/* A unary resource reads the same arrays: all but the demands. */
ergon_status ergon_window_check(const ergon_tasks *tasks) {
  return ergon_check_tasks(tasks, UNARY_RESOURCE);
}

task_window ergon_window_load(const ergon_tasks *tasks, int i) {
  task_window w = {.est = tasks->start_min[i], .lst = tasks->start_max[i]};
  w.p = tasks->duration_min[i];
  w.p_max = tasks->duration_max ? tasks->duration_max[i] : w.p;
  w.ect = tasks->end_min ? tasks->end_min[i] : w.est + w.p;
  w.lct = tasks->end_max ? tasks->end_max[i] : w.lst + w.p_max;
  if (tasks->end_max && tasks->duration_max && w.p_max == ERGON_VALUE_MAX)
    w.p_max = max64(w.p_max, w.lct - w.est);
  return w;
}

static bool replace(int32_t *bounds, int i, int64_t value) {
  assert(!bounds || (-ERGON_VALUE_MAX <= value && value <= ERGON_VALUE_MAX));
  if (!bounds || bounds[i] == value)
    return false;
  bounds[i] = (int32_t)value;
  return true;
}

ergon_status ergon_window_store(ergon_tasks *tasks, int i, task_window w) {
  assert(presence_of(tasks, i) != ERGON_ABSENT);
  if (!window_tighten(&w)) {
    if (presence_of(tasks, i) == ERGON_PRESENT)
      return ERGON_INFEASIBLE;
    tasks->presence[i] = ERGON_ABSENT;
    return ERGON_CHANGED;
  }
  bool changed = replace(tasks->start_min, i, w.est);
  changed |= replace(tasks->start_max, i, w.lst);
  changed |= replace(tasks->end_min, i, w.ect);
  changed |= replace(tasks->end_max, i, w.lct);
  if (tasks->duration_max) {
    changed |= replace(tasks->duration_min, i, min64(w.p, ERGON_VALUE_MAX));
    changed |= replace(tasks->duration_max, i, min64(w.p_max, ERGON_VALUE_MAX));
  }
  return changed ? ERGON_CHANGED : ERGON_UNCHANGED;
}
