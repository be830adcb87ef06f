/* Rigid tasks in lanes. */
#ifndef ERGON_PACKED_TASKS_H
#define ERGON_PACKED_TASKS_H

#include "packed/lane_arrays.h"
#include "packed/packed.h"

/* Starts and durations stay below this, so that an end fits a lane too. */
enum { TIME_LIMIT = 1 << (LANE_BITS == 16 ? 14 : 29) };

enum { TIMES_PER_TASK = 8 };

/* Times count from `origin` and are not negative. An absent task is all zeros, and so is the
 * padding. */
typedef struct packed_tasks {
  int n, capacity, least_capacity;
  int32_t origin;
  lane *est, *lst, *p, *c;
  lane *optional; /* a condition */
  bool some_optional;
  /* Energies are counted within [from, to], which holds every open task. */
  int from, to;
  bool precedences;
  uint64_t prunings;
} packed_tasks;

/* One vector of tasks. */
typedef struct some_tasks {
  lanes est, lst, ect, lct, p, c, optional;
} some_tasks;

static inline some_tasks tasks_at(const packed_tasks *t, int i) {
  lanes est = load(t->est + i), lst = load(t->lst + i), p = load(t->p + i);
  return (some_tasks){est, lst, add(est, p), add(lst, p), p, load(t->c + i), load(t->optional + i)};
}

static inline lanes are_open(some_tasks v) {
  return either(less(v.est, v.lst), v.optional);
}

static inline lanes have_compulsory_parts(some_tasks v) {
  return unless(less(v.lst, v.ect), v.optional);
}

static inline void make_absent(packed_tasks *t, int i) {
  t->est[i] = t->lst[i] = t->p[i] = t->c[i] = t->optional[i] = 0;
}

/* Stores tighter starts. False if a present task's window has run empty. */
static inline bool set_starts(packed_tasks *t, int i, lanes est, lanes lst) {
  lanes changed = either(less(load(t->est + i), est), less(lst, load(t->lst + i)));
  for (uint32_t set = true_lanes(changed); set; set &= set - 1)
    t->prunings++;
  store(t->est + i, est);
  store(t->lst + i, lst);
  FOR_TRUE_LANES (k, less(lst, est)) {
    if (!t->optional[i + k])
      return false;
    make_absent(t, i + (int)k);
  }
  return true;
}

static inline bool pack_presence(packed_tasks *t, const uint8_t *presence) {
  for (int i = 0; i < t->n; i++) {
    if (presence[i] > ERGON_OPTIONAL)
      return false;
    t->optional[i] = (lane) - (presence[i] == ERGON_OPTIONAL);
    t->some_optional |= presence[i] == ERGON_OPTIONAL;
    if (presence[i] == ERGON_ABSENT)
      make_absent(t, i);
  }
  return true;
}

/* False if a value does not fit, or calls for the checks of the general path. */
static inline bool pack(packed_tasks *t, const ergon_tasks *tasks, resource_kind kind,
                        arena *from) {
  int n = tasks->count, capacity = kind == UNARY_RESOURCE ? 1 : tasks->capacity_max;
  const int32_t *demand = kind == UNARY_RESOURCE ? NULL : tasks->demand_min;
  int32_t first = tasks->start_min[0], least = kind == UNARY_RESOURCE ? 1 : tasks->capacity_min;
  if (first < -(1 << 29) || first > 1 << 29 || capacity < 1 || least < 0 || least > capacity ||
      (int64_t)capacity * n > LANE_MAX)
    return false;
  *t = (packed_tasks){
      .n = n, .capacity = capacity, .least_capacity = least, .origin = first - TIME_LIMIT / 2};
  t->est = take_lanes(from, n), t->lst = take_lanes(from, n);
  t->p = take_lanes(from, n), t->c = take_lanes(from, n), t->optional = take_lanes(from, n);

  lanes bits = all(0), wrong = all(0);
  for (int i = 0; i < n; i += LANES) {
    lanes one = both(less(numbers_from(i), all(n)), all(1));
    lanes est = load_narrowed(tasks->start_min + i, n - i, t->origin);
    lanes lst = load_narrowed(tasks->start_max + i, n - i, t->origin);
    lanes p = load_narrowed(tasks->duration_min + i, n - i, 0);
    lanes c = demand ? load_narrowed(demand + i, n - i, 0) : one;
    bits = either(either(bits, c), either(either(est, lst), p));
    wrong = either(either(wrong, less(lst, est)), either(less(p, one), less(all(capacity), c)));
    store(t->est + i, est), store(t->lst + i, lst), store(t->p + i, p), store(t->c + i, c);
    store(t->optional + i, all(0));
  }
  wrong = either(wrong, either(less(bits, all(0)), less(all(TIME_LIMIT - 1), bits)));
  return !true_lanes(wrong) && (!tasks->presence || pack_presence(t, tasks->presence));
}

static inline void unpack(const packed_tasks *t, ergon_tasks *tasks, resource_kind kind) {
  for (int i = 0; i < t->n; i += LANES) {
    store_widened(tasks->start_min + i, t->n - i, load(t->est + i), t->origin);
    store_widened(tasks->start_max + i, t->n - i, load(t->lst + i), t->origin);
  }
  if (kind == CUMULATIVE_RESOURCE)
    tasks->capacity_min = t->least_capacity;
  for (int i = 0; t->some_optional && i < t->n; i++)
    if (t->p[i] == 0)
      tasks->presence[i] = ERGON_ABSENT;
}

/* Sets [from, to] to the hull of the windows of all tasks, or of the open ones. */
static inline void find_span(packed_tasks *t, bool open_only) {
  lanes from = all(LANE_MAX), to = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    lanes counts = both(open_only ? are_open(v) : all(-1), less(all(0), v.c));
    from = min(from, either(v.est, unless(all(LANE_MAX), counts)));
    to = max(to, both(v.lct, counts));
  }
  t->to = highest_lane(to);
  t->from = (int)min64(lowest_lane(from), t->to);
}

/* Whether a table over the span's times costs no more than the tasks do. */
static inline bool has_short_span(const packed_tasks *t) {
  return t->to - t->from <= TIMES_PER_TASK * t->n;
}

static inline int count_compulsory_parts(const packed_tasks *t) {
  lanes count = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    count = sub(count, have_compulsory_parts(v));
  }
  return (int)sum_of_lanes(count);
}

/* A time, cut to the span and counted from its beginning. */
static inline lanes in_span(const packed_tasks *t, lanes time) {
  return clamp(sub(time, all(t->from)), all(t->to - t->from));
}

/* Whether the span's energy and all of the tasks' within it fit one lane together. */
static inline bool energies_fit(const packed_tasks *t) {
  int64_t energy = (int64_t)t->capacity * (t->to - t->from);
  if (energy * (t->n + 1) <= LANE_MAX)
    return true;
  for (int i = 0; i < t->n && energy <= LANE_MAX; i += LANES) {
    some_tasks v = tasks_at(t, i);
    energy += sum_of_lanes(mul(v.c, sub(in_span(t, v.ect), in_span(t, v.est))));
  }
  return energy <= LANE_MAX;
}

#endif
