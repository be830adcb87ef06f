/* The tasks of one resource as every rule sees them, in the papers' notation.
 *
 * Invariants: times are shifted into [0, horizon]; each task's bounds agree with
 * start + duration = end; a task that needs room fits the capacity alone; and no task is absent
 * when a rule starts. Rules change bounds only through the calls below, which keep all this true.
 */
#ifndef ERGON_TASK_SET_H
#define ERGON_TASK_SET_H

#include "support/arena.h"
#include "support/numbers.h"

#include <ergon/filter.h>

#include <string.h>

typedef enum task_order { BY_EST, BY_LST, BY_ECT, BY_LCT, TASK_ORDERS } task_order;

typedef struct task_set {
  int n;
  int64_t *est, *lst, *ect, *lct; /* earliest and latest start and completion time */
  int64_t *p, *p_max;             /* duration */
  int64_t *c, *c_max;             /* demand */
  uint8_t *presence;
  int64_t capacity, least_capacity;
  int64_t horizon;

  bool zero_needs_room; /* the strict meaning of duration 0 */
  /* Whether some task was like this when the set was loaded. */
  bool variable_duration, variable_demand, optional;
  bool precedences; /* the energetic rules add Tesch's rule (21) */

  bool failed;
  uint64_t prunings;

  /* Private to task_set.c and task_io.c. */
  int32_t *index; /* in the caller's arrays */
  uint8_t *touched;
  int64_t origin;
  bool loose; /* ERGON_LOOSE_DURATIONS */
  bool mirrored, some_absent;
  bool stored; /* a value in the caller's arrays has changed */
  int32_t *order[TASK_ORDERS];
  /* Each has a bit for each order: whether it lists every task, and whether it is still sorted. */
  uint8_t built, current;
} task_set;

/* One pass of a rule. It returns false if it proves the tasks infeasible. So does t->failed, which
 * is set when a present task's bounds run empty. */
typedef bool rule_fn(task_set *t, arena scratch);

static inline bool is_present(const task_set *t, int i) {
  return t->presence[i] == ERGON_PRESENT;
}

static inline bool is_fixed(const task_set *t, int i) {
  return t->est[i] == t->lst[i] && t->ect[i] == t->lct[i] && t->c[i] == t->c_max[i] &&
         is_present(t, i);
}

static inline bool uses_nothing(const task_set *t, int i) {
  return t->c_max[i] == 0 || (t->p_max[i] == 0 && !t->zero_needs_room);
}

/* The demand and the energy that a task is sure to have. */
static inline int64_t sure_demand(const task_set *t, int i) {
  return is_present(t, i) ? t->c[i] : 0;
}

static inline int64_t sure_energy(const task_set *t, int i) {
  return sure_demand(t, i) * t->p[i];
}

/* Restores the invariants after task i's bounds have changed. If they are empty, a present task
 * sets t->failed and an optional one turns absent. */
void ergon_task_changed(task_set *t, int i);

/* For assertions: whether the invariants at the top of this file hold, and every order that claims
 * to be sorted is. */
bool ergon_keeps_invariants(const task_set *t);

/* Task i cannot be present. */
void ergon_exclude(task_set *t, int i);

/* Raises a minimum of task i, such as t->est, if `value` is higher. */
static inline void raise_min(task_set *t, int64_t *bound, int i, int64_t value) {
  if (value > bound[i]) {
    bound[i] = value;
    ergon_task_changed(t, i);
  }
}

/* Lowers a maximum of task i, such as t->lct or t->p_max, if `value` is lower. */
static inline void lower_max(task_set *t, int64_t *bound, int i, int64_t value) {
  if (value < bound[i]) {
    bound[i] = value;
    ergon_task_changed(t, i);
  }
}

static inline int64_t *copy_of(const int64_t *bound, int n, arena *from) {
  return memcpy(TAKE(from, int64_t, n), bound, sizeof *bound * (size_t)n);
}

/* The tasks in ascending order of one bound. The array keeps that order while a rule changes
 * bounds, until the same order is asked for again. */
const int32_t *ergon_sorted(task_set *t, task_order by, arena scratch);

/* Reverses time, so that a rule for earliest starts works on latest completions. */
void ergon_mirror(task_set *t);

/* Removes the tasks i with leaves[i] set, and renumbers the rest. */
void ergon_remove_tasks(task_set *t, const uint8_t *leaves);

/* The times [from, to], which are none if from > to. */
typedef struct span {
  int64_t from, to;
} span;

/* The hull of the windows of the open tasks, which are not fixed and may use the resource. It is
 * empty if there are none. A task that may need room at a mere instant depends on both sides of it,
 * so its window counts as one longer at each end. */
span ergon_open_span(const task_set *t);

static inline bool is_fixed_outside(const task_set *t, int i, span open) {
  return (t->lct[i] <= open.from || t->est[i] >= open.to) && is_fixed(t, i);
}

/* Cuts the fixed tasks down to the open span. Once those tasks are known to fit the capacity, the
 * rest of time is of no use to any rule. */
void ergon_trim(task_set *t, arena scratch);

#endif
