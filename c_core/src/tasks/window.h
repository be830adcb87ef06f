/* One task's bounds in the papers' notation, for the constraints that take the caller's tasks one
 * by one and need no task set. */
#ifndef ERGON_WINDOW_H
#define ERGON_WINDOW_H

#include "support/numbers.h"

#include <ergon/base.h>

typedef struct task_window {
  int64_t est, lst, ect, lct, p, p_max;
} task_window;

/* Makes the bounds agree with start + duration = end. Returns false if they are empty. */
static inline bool window_tighten(task_window *w) {
  w->est = max64(w->est, w->ect - w->p_max);
  w->lst = min64(w->lst, w->lct - w->p);
  w->ect = max64(w->ect, w->est + w->p);
  w->lct = min64(w->lct, w->lst + w->p_max);
  w->p = max64(w->p, w->ect - w->lst);
  w->p_max = min64(w->p_max, w->lct - w->est);
  return w->est <= w->lst && w->ect <= w->lct && w->p <= w->p_max;
}

static inline task_window window_mirrored(task_window w) {
  return (task_window){-w.lct, -w.ect, -w.lst, -w.est, w.p, w.p_max};
}

static inline bool window_equals(task_window a, task_window b) {
  return a.est == b.est && a.lst == b.lst && a.ect == b.ect && a.lct == b.lct && a.p == b.p &&
         a.p_max == b.p_max;
}

static inline task_window window_empty(void) {
  return (task_window){.est = 1};
}

static inline int presence_of(const ergon_tasks *tasks, int i) {
  return tasks->presence ? tasks->presence[i] : ERGON_PRESENT;
}

/* The result of two steps. This relies on UNCHANGED < CHANGED < INFEASIBLE. */
static inline ergon_status status_of_both(ergon_status a, ergon_status b) {
  return a > b ? a : b;
}

/* Returns an error, or ERGON_UNCHANGED if the functions below may read these tasks. */
ergon_status ergon_window_check(const ergon_tasks *tasks);

/* The bounds of task i as they are given, which may be empty or disagree. */
task_window ergon_window_load(const ergon_tasks *tasks, int i);

/* Gives task i, which is not absent, these bounds. They must lie within those that were loaded. If
 * they are empty the task turns absent, or the result is ERGON_INFEASIBLE. */
ergon_status ergon_window_store(ergon_tasks *tasks, int i, task_window w);

#endif
