#include "tasks/window.h"

#include <assert.h>

static bool is_below(const int32_t *values, int i, int32_t least) {
  return values && values[i] < least;
}

ergon_status ergon_window_check(const ergon_tasks *tasks) {
  if (!tasks)
    return ERGON_ERROR_NULL;
  if (tasks->size != sizeof *tasks)
    return ERGON_ERROR_SIZE;
  if (tasks->count < 0 || tasks->count > ERGON_TASKS_MAX)
    return ERGON_ERROR_RANGE;
  bool complete = tasks->start_min && tasks->start_max && tasks->duration_min &&
                  !tasks->end_min == !tasks->end_max;
  if (tasks->count > 0 && !complete)
    return ERGON_ERROR_NULL;
  for (int i = 0; i < tasks->count; i++)
    if (is_below(tasks->start_min, i, -ERGON_VALUE_MAX) ||
        is_below(tasks->start_max, i, -ERGON_VALUE_MAX) ||
        is_below(tasks->end_min, i, -ERGON_VALUE_MAX) ||
        is_below(tasks->end_max, i, -ERGON_VALUE_MAX) || is_below(tasks->duration_min, i, 0) ||
        is_below(tasks->duration_max, i, 0) || presence_of(tasks, i) > ERGON_OPTIONAL)
      return ERGON_ERROR_RANGE;
  return ERGON_UNCHANGED;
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
