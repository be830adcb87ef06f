/* Tasks in lanes, and the ranges that every vector form relies on.
 *
 *   value                                     range                       checked by
 *   est, lst, p, p_max, c, c_max, capacity    0 <= x < VALUE_LIMIT        pack
 *   ect, lct                                  0 <= x < 2 VALUE_LIMIT - 1  pack
 *   an index into 3 n + 66 items              at most LANE_MAX - LANES    pack: n <= TASK_LIMIT
 *   the load of up to PAIRS_MAX tasks         at most LANE_MAX            pack
 *   C * span plus all energies in the span    at most LANE_MAX            energies_fit
 *
 * Rules only tighten bounds, so the ranges hold for a whole call. The number of compulsory parts
 * can grow, so profile.h checks it in each round. */
#ifndef ERGON_PACKED_TASKS_H
#define ERGON_PACKED_TASKS_H

#include "packed/lane_arrays.h"
#include "packed/packed.h"

enum { VALUE_LIMIT = 1 << (LANE_BITS == 16 ? 14 : 29), TASK_LIMIT = VALUE_LIMIT / 2 };

/* Up to this many times a task, a table over all times costs no more than sorting the tasks. */
enum { TIMES_PER_TASK = 8 };

/* Times count from `origin`. Every task that is not absent has p > 0, c_max <= capacity, and bounds
 * that agree. An absent task is all zeros, and so is the padding of the last vector. */
typedef struct packed_tasks {
  int n, capacity, least_capacity;
  int32_t origin;
  lane *est, *lst, *ect, *lct, *p, *c;
  lane *p_max, *c_max; /* the arrays p and c themselves, if the tasks are rigid */
  lane *optional;      /* a condition */
  bool some_optional;
  bool elastic; /* a duration or a demand may vary */
  bool loose;   /* ERGON_LOOSE_DURATIONS: p_max does not limit lct - lst or ect - est */
  /* Energies are counted within the span [from, to], which holds every open task. */
  int from, to;
  uint64_t prunings;
} packed_tasks;

/* One vector of tasks. */
typedef struct task_vector {
  lanes est, lst, ect, lct, p, p_max, c, c_max, optional;
} task_vector;

/* The compiler drops the loads of the fields that a caller does not use. */
static inline task_vector tasks_at(const packed_tasks *t, int i) {
  return (task_vector){load(t->est + i), load(t->lst + i),   load(t->ect + i),
                       load(t->lct + i), load(t->p + i),     load(t->p_max + i),
                       load(t->c + i),   load(t->c_max + i), load(t->optional + i)};
}

static inline lanes are_not_absent(task_vector v) {
  return less(all(0), v.p);
}

static inline lanes are_open(const packed_tasks *t, task_vector v) {
  lanes open = either(less(v.est, v.lst), v.optional);
  return t->elastic ? either(open, either(less(v.ect, v.lct), less(v.c, v.c_max))) : open;
}

static inline lanes have_compulsory_parts(task_vector v) {
  return unless(less(v.lst, v.ect), v.optional);
}

/* A limit on the duration changes a bound exactly if it is below this. */
static inline lanes longest_run(task_vector v) {
  return max(v.p_max, max(sub(v.ect, v.est), sub(v.lct, v.lst)));
}

/* Bounds consistency of start + duration = end, as in tasks/task_bounds.h. It needs est <= lst + 1
 * and lct >= 0, which keep the sums within a lane. */
static inline task_vector with_agreeing_bounds(const packed_tasks *t, task_vector old) {
  task_vector v = old;
  v.ect = max(old.ect, add(old.est, old.p));
  v.lst = min(old.lst, sub(old.lct, old.p));
  if (!t->elastic)
    return v;
  v.p = max(old.p, sub(old.ect, old.lst));
  v.p_max = min(old.p_max, sub(old.lct, old.est));
  if (!t->loose) {
    v.est = max(old.est, sub(old.ect, old.p_max));
    v.lct = min(old.lct, add(old.lst, old.p_max));
  }
  return v;
}

static inline lanes are_empty(const packed_tasks *t, task_vector v) {
  lanes empty = less(v.lst, v.est);
  if (!t->elastic)
    return empty;
  empty = either(empty, either(less(v.lct, v.ect), less(v.c_max, v.c)));
  return t->loose ? empty : either(empty, less(v.p_max, v.p));
}

static inline bool are_in_range(const packed_tasks *t, task_vector v) {
  lanes small = either(either(either(v.est, v.lst), either(v.p, v.p_max)), either(v.c, v.c_max));
  lanes negative = less(either(small, either(v.ect, v.lct)), all(0));
  lanes too_large = either(less(all(VALUE_LIMIT - 1), small), less(all(t->capacity), v.c_max));
  lanes disagree = either(less(v.ect, add(v.est, v.p)), less(v.lct, add(v.lst, v.p)));
  return !any(either(either(negative, too_large), either(disagree, are_empty(t, v))));
}

static inline task_vector without_tasks(task_vector v, lanes absent) {
  return (task_vector){unless(v.est, absent), unless(v.lst, absent),   unless(v.ect, absent),
                       unless(v.lct, absent), unless(v.p, absent),     unless(v.p_max, absent),
                       unless(v.c, absent),   unless(v.c_max, absent), unless(v.optional, absent)};
}

static inline void count_prunings(packed_tasks *t, lanes changed) {
  t->prunings += (uint64_t)count_true(changed);
}

/* Stores the vector at i, whose bounds agree, and makes its empty optional tasks absent. False if a
 * present task is empty. */
static inline bool store_tasks(packed_tasks *t, int i, task_vector v) {
  lanes empty = are_empty(t, v);
  if (any(empty)) {
    if (any(unless(empty, v.optional)))
      return false;
    v = without_tasks(v, empty);
  }
  assert(are_in_range(t, v));
  store(t->est + i, v.est);
  store(t->lst + i, v.lst);
  store(t->ect + i, v.ect);
  store(t->lct + i, v.lct);
  store(t->p_max + i, v.p_max);
  store(t->p + i, v.p);
  store(t->c_max + i, v.c_max);
  store(t->c + i, v.c);
  store(t->optional + i, v.optional);
  return true;
}

/* The one way in which a rule changes tasks. `v` is the vector at i with tighter values of est,
 * lct, p_max or c_max, which may be as empty as they like. False if a present task is empty. */
static inline bool tighten(packed_tasks *t, int i, task_vector v) {
  task_vector old = tasks_at(t, i);
  lanes changed = either(either(less(old.est, v.est), less(v.lct, old.lct)),
                         either(less(v.p_max, old.p_max), less(v.c_max, old.c_max)));
  if (!any(changed))
    return true;
  count_prunings(t, changed);
  v.est = min(v.est, add(old.lst, all(1)));
  v.lct = max(v.lct, all(0));
  return store_tasks(t, i, with_agreeing_bounds(t, v));
}

/* Sets the span to the hull of the windows of all tasks, or of the open ones. */
static inline void find_span(packed_tasks *t, bool open_only) {
  lanes from = all(LANE_MAX), to = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes counts = both(open_only ? are_open(t, v) : all(-1), less(all(0), v.c_max));
    from = min(from, or_highest(v.est, counts));
    to = max(to, both(v.lct, counts));
  }
  t->to = highest_lane(to);
  t->from = (int)min64(lowest_lane(from), t->to);
}

/* Whether a table over the span's times is cheap, and its indices fit a lane. */
static inline bool has_short_span(const packed_tasks *t) {
  return t->to - t->from <= min64(TIMES_PER_TASK * (int64_t)t->n, VALUE_LIMIT);
}

/* A time, cut to the span and counted from its beginning. */
static inline lanes in_span(const packed_tasks *t, lanes time) {
  return clamp(sub(time, all(t->from)), all(t->to - t->from));
}

/* The least energy that each task has within the span if it is present. */
static inline lanes energy_in_span(const packed_tasks *t, task_vector v) {
  return mul(v.c, sub(in_span(t, add(v.est, v.p)), in_span(t, v.est)));
}

/* Whether the span's energy and all of the tasks' within it fit one lane together. A rule can raise
 * the least duration of an elastic task, and its energy with it, so filter.h asks again for those.
 */
static inline bool energies_fit(const packed_tasks *t) {
  int64_t energy = (int64_t)t->capacity * (t->to - t->from);
  if (energy > LANE_MAX)
    return false;
  if (energy * (t->n + 1) <= LANE_MAX)
    return true;
  for (int i = 0; i < t->n; i += LANES)
    energy += sum_of_lanes(energy_in_span(t, tasks_at(t, i)));
  return energy <= LANE_MAX;
}

#endif
