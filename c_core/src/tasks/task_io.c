#include "tasks/task_io.h"

#include "tasks/task_bounds.h"

#include <string.h>

size_t ergon_workspace_size(int32_t count) {
  return count < 0 || count > ERGON_TASKS_MAX ? 0 : workspace_bytes(count);
}

static bool any_negative(const int32_t *values, int n) {
  int32_t bits = 0;
  for (int i = 0; values && i < n; i++)
    bits |= values[i];
  return bits < 0;
}

static bool any_below_range(const int32_t *values, int n) {
  int found = 0;
  for (int i = 0; values && i < n; i++)
    found |= values[i] < -ERGON_VALUE_MAX;
  return found;
}

bool ergon_has_values_in_range(const ergon_tasks *tasks, resource_kind kind) {
  int n = tasks->count;
  if (any_below_range(tasks->start_min, n) || any_below_range(tasks->start_max, n) ||
      any_below_range(tasks->end_min, n) || any_below_range(tasks->end_max, n) ||
      any_negative(tasks->duration_min, n) || any_negative(tasks->duration_max, n))
    return false;
  if (kind == CUMULATIVE_RESOURCE &&
      (any_negative(tasks->demand_min, n) || any_negative(tasks->demand_max, n) ||
       tasks->capacity_min < 0 || tasks->capacity_max < 0))
    return false;
  for (int i = 0; tasks->presence && i < n; i++)
    if (tasks->presence[i] > ERGON_OPTIONAL)
      return false;
  return true;
}

static ergon_status check_contents(const ergon_tasks *tasks, resource_kind kind) {
  ergon_status status = check_arrays(tasks, kind);
  return status != ERGON_UNCHANGED || ergon_has_values_in_range(tasks, kind) ? status
                                                                             : ERGON_ERROR_RANGE;
}

ergon_status ergon_check_tasks(const ergon_tasks *tasks, resource_kind kind) {
  ergon_status status = check_struct(tasks);
  return status == ERGON_UNCHANGED ? check_contents(tasks, kind) : status;
}

static void take_arrays(task_set *t, arena *from, int n) {
  int64_t **bounds[] = {&t->est, &t->lst, &t->ect, &t->lct, &t->p, &t->p_max, &t->c, &t->c_max};
  for (size_t k = 0; k < sizeof bounds / sizeof *bounds; k++)
    *bounds[k] = TAKE(from, int64_t, n);
  for (int by = 0; by < TASK_ORDERS; by++)
    t->order[by] = TAKE(from, int32_t, n);
  t->index = TAKE(from, int32_t, n);
  t->presence = TAKE(from, uint8_t, n);
  t->touched = TAKE(from, uint8_t, n);
  memset(t->touched, 0, (size_t)n);
}

/* Copies the caller's task k to place i. */
static void load_task(task_set *t, int i, const ergon_tasks *tasks, int k, resource_kind kind) {
  bool demands = kind == CUMULATIVE_RESOURCE && tasks->demand_min;
  int64_t est = tasks->start_min[k] - t->origin, lst = tasks->start_max[k] - t->origin;
  int64_t p = tasks->duration_min[k], p_max = tasks->duration_max ? tasks->duration_max[k] : p;
  int64_t c = demands ? tasks->demand_min[k] : 1;
  int64_t c_max = demands && tasks->demand_max ? tasks->demand_max[k] : c;
  int64_t ect = tasks->end_min ? tasks->end_min[k] - t->origin : est + p;
  int64_t lct = tasks->end_max ? tasks->end_max[k] - t->origin : lst + p_max;
  bool empty = est > lst || c > c_max || p > p_max;
  /* The caller's duration_max may have to come down even if the bounds here all agree. */
  bool lowered = t->loose && p_max > lct - est;
  if (t->loose) {
    p_max = lct - est;
  } else if (tasks->end_min && tasks->duration_max && p_max == ERGON_VALUE_MAX) {
    p_max = max64(p_max, lct - est);
    p = p == ERGON_VALUE_MAX ? max64(p, ect - lst) : p;
  }
  t->est[i] = est;
  t->lst[i] = lst;
  t->ect[i] = ect;
  t->lct[i] = lct;
  t->p[i] = p;
  t->p_max[i] = p_max;
  t->c[i] = c;
  t->c_max[i] = c_max;
  t->index[i] = k;

  if (empty || (c > t->capacity && t->zero_needs_room)) {
    ergon_exclude(t, i);
    return;
  }
  if (c > t->capacity)
    lower_max(t, t->p_max, i, 0);
  if (tasks->end_min && (lowered || !bounds_agree(t, i)))
    ergon_task_changed(t, i);
}

bool ergon_load_checked_tasks(task_set *t, arena *scratch, const ergon_tasks *tasks,
                              resource_kind kind, uint32_t flags) {
  int32_t origin = ERGON_VALUE_MAX;
  for (int k = 0; k < tasks->count; k++)
    origin = tasks->start_min[k] < origin ? tasks->start_min[k] : origin;
  *t = (task_set){
      .capacity = kind == UNARY_RESOURCE ? 1 : tasks->capacity_max,
      .least_capacity = kind == UNARY_RESOURCE ? 1 : tasks->capacity_min,
      .zero_needs_room = !(flags & ERGON_ZERO_DURATION_FREE),
      .loose = flags & ERGON_LOOSE_DURATIONS && tasks->end_min && tasks->duration_max,
      .origin = origin,
  };
  take_arrays(t, scratch, tasks->count);

  for (int k = 0; k < tasks->count; k++) {
    uint8_t presence = tasks->presence ? tasks->presence[k] : ERGON_PRESENT;
    if (presence == ERGON_ABSENT)
      continue;
    int i = t->n++;
    t->presence[i] = presence;
    load_task(t, i, tasks, k, kind);
    if (t->presence[i] == ERGON_ABSENT)
      continue;
    t->horizon = max64(t->horizon, t->lct[i]);
    t->variable_duration |= t->p[i] != t->p_max[i];
    t->variable_demand |= t->c[i] != t->c_max[i];
    t->optional |= presence == ERGON_OPTIONAL;
  }
  return !t->failed && t->least_capacity <= t->capacity;
}

ergon_status ergon_load_tasks(task_set *t, arena *scratch, const ergon_tasks *tasks,
                              resource_kind kind, uint32_t flags, void *workspace,
                              size_t workspace_size) {
  ergon_status status = check_call(tasks, workspace, workspace_size);
  if (status == ERGON_UNCHANGED)
    status = check_contents(tasks, kind);
  if (status != ERGON_UNCHANGED)
    return status;
  *scratch = arena_over(workspace, workspace_size);
  return ergon_load_checked_tasks(t, scratch, tasks, kind, flags) ? ERGON_UNCHANGED
                                                                  : ERGON_INFEASIBLE;
}

static void store(task_set *t, int32_t *to, int64_t value) {
  value = min64(value, ERGON_VALUE_MAX); /* only an unlimited duration can be more */
  t->stored |= *to != value;
  *to = (int32_t)value;
}

static void store_task(task_set *t, int i, ergon_tasks *tasks) {
  int k = t->index[i];
  int64_t end = t->origin + t->horizon;
  store(t, &tasks->start_min[k], t->mirrored ? end - t->lct[i] : t->origin + t->est[i]);
  store(t, &tasks->start_max[k], t->mirrored ? end - t->ect[i] : t->origin + t->lst[i]);
  if (tasks->end_min) {
    store(t, &tasks->end_min[k], t->mirrored ? end - t->lst[i] : t->origin + t->ect[i]);
    store(t, &tasks->end_max[k], t->mirrored ? end - t->est[i] : t->origin + t->lct[i]);
  }
  if (t->loose) {
    store(t, &tasks->duration_max[k], min64(tasks->duration_max[k], t->p_max[i]));
  } else if (tasks->duration_max) {
    store(t, &tasks->duration_min[k], t->p[i]);
    store(t, &tasks->duration_max[k], t->p_max[i]);
  }
  if (t->variable_demand)
    store(t, &tasks->demand_max[k], t->c_max[i]);
}

void ergon_store_tasks(task_set *t, ergon_tasks *tasks, arena scratch) {
  if (t->some_absent) {
    uint8_t *absent = TAKE(&scratch, uint8_t, t->n);
    for (int i = 0; i < t->n; i++) {
      absent[i] = t->presence[i] == ERGON_ABSENT;
      if (absent[i])
        tasks->presence[t->index[i]] = ERGON_ABSENT;
    }
    ergon_remove_tasks(t, absent);
    t->some_absent = false;
    t->stored = true;
  }
  for (int i = 0; i < t->n; i++)
    if (t->touched[i]) {
      store_task(t, i, tasks);
      t->touched[i] = 0;
    }
}
