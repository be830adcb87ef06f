/* Between the caller's ergon_tasks and packed_tasks. This is the vector form of tasks/task_io.c. */
#ifndef ERGON_PACKED_TASK_IO_H
#define ERGON_PACKED_TASK_IO_H

#include "packed/tasks.h"

#include <string.h>

/* The first task's earliest start must be this close to 0, so that the origin is within 2^30. */
enum { FIRST_START_LIMIT = 1 << 29 };

/* `bits` is the bitwise or of some values, which VALUE_LIMIT allows as it is a power of two. */
static inline lanes are_out_of_range(lanes bits) {
  return either(less(bits, all(0)), less(all(VALUE_LIMIT - 1), bits));
}

/* The presence of the vector at i, where the padding is absent. */
static inline lanes load_presence(const ergon_tasks *tasks, int i) {
  int left = tasks->count - i;
  if (!tasks->presence)
    return both(less(numbers_from(i), all(tasks->count)), all(ERGON_PRESENT));
  if (left >= LANES)
    return load_bytes(tasks->presence + i);
  uint8_t last_vector[LANES] = {ERGON_ABSENT};
  memcpy(last_vector, tasks->presence + i, (size_t)left);
  return load_bytes(last_vector);
}

/* Reads the vector at i, and marks in *misfit the lanes that are out of range or that call for the
 * general path: a duration that can be 0, a demand that can exceed the capacity, or an empty range
 * of loose durations. */
static inline task_vector load_tasks(const packed_tasks *t, const ergon_tasks *tasks, int i,
                                     bool demands, lanes *misfit) {
  int left = t->n - i;
  lanes presence = load_presence(tasks, i), absent = equal(presence, all(ERGON_ABSENT));
  task_vector v;
  v.optional = equal(presence, all(ERGON_OPTIONAL));
  v.est = load_narrowed(tasks->start_min + i, left, t->origin);
  v.lst = load_narrowed(tasks->start_max + i, left, t->origin);
  v.p = v.p_max = load_narrowed(tasks->duration_min + i, left, 0);
  v.c = v.c_max = demands ? load_narrowed(tasks->demand_min + i, left, 0) : all(1);
  v.ect = add(v.est, v.p);
  v.lct = add(v.lst, v.p);
  lanes bits = either(either(v.est, v.lst), either(v.p, v.c));
  if (t->elastic && tasks->end_min) {
    v.ect = load_narrowed(tasks->end_min + i, left, t->origin);
    v.lct = load_narrowed(tasks->end_max + i, left, t->origin);
    if (tasks->duration_max)
      v.p_max = load_narrowed(tasks->duration_max + i, left, 0);
    bits = either(either(bits, v.p_max), either(v.ect, v.lct));
  }
  if (t->elastic && demands && tasks->demand_max) {
    v.c_max = load_narrowed(tasks->demand_max + i, left, 0);
    bits = either(bits, v.c_max);
  }
  lanes out_of_range = either(are_out_of_range(bits), less(all(ERGON_OPTIONAL), presence));
  lanes unusual = either(equal(v.p, all(0)), less(all(t->capacity), v.c_max));
  if (t->loose)
    unusual = either(unusual, less(v.p_max, v.p));
  *misfit = either(out_of_range, unless(unusual, absent));
  return without_tasks(v, absent);
}

static inline void take_arrays(packed_tasks *t, arena *from) {
  t->est = take_lanes(from, t->n);
  t->lst = take_lanes(from, t->n);
  t->ect = take_lanes(from, t->n);
  t->lct = take_lanes(from, t->n);
  t->p = take_lanes(from, t->n);
  t->c = take_lanes(from, t->n);
  t->optional = take_lanes(from, t->n);
  t->p_max = t->elastic ? take_lanes(from, t->n) : t->p;
  t->c_max = t->elastic ? take_lanes(from, t->n) : t->c;
}

/* Where making the bounds agree has changed one that the caller keeps. */
static inline lanes differ(const packed_tasks *t, task_vector a, task_vector b) {
  lanes same = both(both(equal(a.est, b.est), equal(a.lst, b.lst)),
                    both(equal(a.ect, b.ect), equal(a.lct, b.lct)));
  same = both(both(same, equal(a.p_max, b.p_max)), t->loose ? all(-1) : equal(a.p, b.p));
  return unless(all(-1), same);
}

/* Most calls have only present, rigid tasks whose windows are not empty, and these get a loop of
 * their own. False if a task is of any other kind or does not fit. */
static inline bool load_plain_tasks(packed_tasks *t, const ergon_tasks *tasks, bool demands) {
  lanes bits = all(0), unusual = all(0);
  for (int i = 0, n = t->n; i < n; i += LANES) {
    lanes one = both(less(numbers_from(i), all(n)), all(1));
    lanes est = load_narrowed(tasks->start_min + i, n - i, t->origin);
    lanes lst = load_narrowed(tasks->start_max + i, n - i, t->origin);
    lanes p = load_narrowed(tasks->duration_min + i, n - i, 0);
    lanes c = demands ? load_narrowed(tasks->demand_min + i, n - i, 0) : one;
    bits = either(either(bits, c), either(either(est, lst), p));
    unusual =
        either(either(unusual, less(lst, est)), either(less(p, one), less(all(t->capacity), c)));
    store(t->est + i, est);
    store(t->lst + i, lst);
    store(t->ect + i, add(est, p));
    store(t->lct + i, add(lst, p));
    store(t->p + i, p);
    store(t->c + i, c);
    store(t->optional + i, all(0));
  }
  return !any(either(unusual, are_out_of_range(bits)));
}

/* Loads the tasks and makes their bounds agree. The caller's arrays are only read. */
static inline packed_outcome pack(packed_tasks *t, const ergon_tasks *tasks, resource_kind kind,
                                  uint32_t flags, arena *from) {
  bool unary = kind == UNARY_RESOURCE, demands = !unary && tasks->demand_min;
  int n = tasks->count, capacity = unary ? 1 : tasks->capacity_max;
  int32_t first = tasks->start_min[0], least_capacity = unary ? 1 : tasks->capacity_min;
  if (first < -FIRST_START_LIMIT || first > FIRST_START_LIMIT || n > TASK_LIMIT || capacity < 1 ||
      capacity >= VALUE_LIMIT || capacity * min64(n, PAIRS_MAX) > LANE_MAX || least_capacity < 0 ||
      least_capacity > capacity)
    return PACKED_TOO_NARROW;
  /* The tasks of a long horizon mostly show it at once, which saves loading them twice. */
  if ((int64_t)tasks->start_max[0] - first >= VALUE_LIMIT / 2 ||
      (int64_t)tasks->start_max[n - 1] - first >= VALUE_LIMIT / 2)
    return PACKED_TOO_NARROW;
  *t = (packed_tasks){.n = n,
                      .capacity = capacity,
                      .least_capacity = least_capacity,
                      .origin = first - VALUE_LIMIT / 2,
                      .elastic = tasks->end_min || (demands && tasks->demand_max),
                      .loose = tasks->duration_max && flags & ERGON_LOOSE_DURATIONS};
  take_arrays(t, from);
  if (!t->elastic && !tasks->presence && load_plain_tasks(t, tasks, demands))
    return PACKED_DONE;

  /* An error in a later task goes before the infeasibility of an earlier one. */
  bool feasible = true;
  lanes optional = all(0), varies = all(0);
  for (int i = 0; i < n; i += LANES) {
    lanes misfit;
    task_vector v = load_tasks(t, tasks, i, demands, &misfit);
    if (any(misfit))
      return PACKED_TOO_NARROW;
    optional = either(optional, v.optional);
    lanes changed = less(v.lst, v.est);
    if (t->elastic) {
      task_vector given = v;
      v = with_agreeing_bounds(t, v);
      changed = either(are_empty(t, v), differ(t, given, v));
      varies = either(varies, either(less(v.p, v.p_max), less(v.c, v.c_max)));
    }
    count_prunings(t, changed);
    feasible &= store_tasks(t, i, v);
  }
  t->some_optional = any(optional);
  t->elastic = t->loose || any(varies);
  return feasible ? PACKED_DONE : PACKED_INFEASIBLE;
}

static inline void unpack(const packed_tasks *t, ergon_tasks *tasks, resource_kind kind) {
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes kept = are_not_absent(v);
    store_widened(tasks->start_min + i, kept, v.est, t->origin);
    store_widened(tasks->start_max + i, kept, v.lst, t->origin);
    if (tasks->end_min) {
      store_widened(tasks->end_min + i, kept, v.ect, t->origin);
      store_widened(tasks->end_max + i, kept, v.lct, t->origin);
    }
    if (tasks->duration_max)
      store_widened(tasks->duration_max + i, kept, v.p_max, 0);
    if (tasks->duration_max && !t->loose)
      store_widened(tasks->duration_min + i, kept, v.p, 0);
    if (kind == CUMULATIVE_RESOURCE && tasks->demand_max)
      store_widened(tasks->demand_max + i, kept, v.c_max, 0);
    if (t->some_optional)
      FOR_TRUE_LANES (k, unless(less(numbers_from(i), all(t->n)), kept))
        tasks->presence[i + k] = ERGON_ABSENT;
  }
  if (kind == CUMULATIVE_RESOURCE)
    tasks->capacity_min = t->least_capacity;
}

/* Marks the settled tasks, as report_settled does in filter/general.c. Unless the fixed tasks have
 * been `checked`, only the absent ones are settled. */
static inline void report_settled(packed_tasks *t, bool checked, uint8_t *settled) {
  if (checked)
    find_span(t, true);
  lanes total = all(0); /* each lane stops at capacity + 1, which is enough to know */
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes demand = both(v.c_max, both(less(all(t->from), v.lct), less(v.est, all(t->to))));
    total = min(add(total, demand), all(t->capacity + 1));
    lanes idle = both(equal(checked ? demand : v.p, all(0)), all(1));
    if (i + LANES <= t->n) {
      store_bytes(settled + i, idle);
    } else {
      uint8_t last_vector[LANES];
      store_bytes(last_vector, idle);
      memcpy(settled + i, last_vector, (size_t)(t->n - i));
    }
  }
  if (checked && sum_of_lanes(total) <= t->least_capacity)
    memset(settled, 1, (size_t)t->n);
}

#endif
