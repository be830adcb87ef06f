/* Bounds consistency of one task's start + duration = end. */
#ifndef ERGON_TASK_BOUNDS_H
#define ERGON_TASK_BOUNDS_H

#include "tasks/task_set.h"

/* Whether the bounds are not empty, and each is part of a solution of the equation. */
static inline bool bounds_agree(const task_set *t, int i) {
  int64_t est = t->est[i], lst = t->lst[i], ect = t->ect[i], lct = t->lct[i];
  int64_t p = t->p[i], p_max = t->p_max[i];
  return est + p <= ect && ect <= est + p_max && lst + p <= lct && lct <= lst + p_max &&
         ect - lst <= p && p_max <= lct - est && est <= lst && ect <= lct;
}

/* False if the bounds are empty. One pass reaches the fixpoint. */
static inline bool make_bounds_agree(task_set *t, int i) {
  int64_t est = t->est[i], lst = t->lst[i], ect = t->ect[i], lct = t->lct[i];
  int64_t p = t->p[i], p_max = t->p_max[i];
  t->est[i] = max64(est, ect - p_max);
  t->lst[i] = min64(lst, lct - p);
  t->ect[i] = max64(ect, est + p);
  t->lct[i] = min64(lct, lst + p_max);
  t->p[i] = max64(p, ect - lst);
  t->p_max[i] = min64(p_max, lct - est);
  return t->est[i] <= t->lst[i] && t->ect[i] <= t->lct[i] && t->p[i] <= t->p_max[i] &&
         t->c[i] <= t->c_max[i];
}

#endif
