/* The vector form of unary/not_first_not_last.c. A lane is a task i, which is tested against two
 * sets. The tasks that start before lct_i show whether the rule applies. Those that start before
 * lst_i may give a far better bound, without which two short tasks could lower each other by one
 * unit a pass. unary.h gives the cost and the lanes' ranges. */
#ifndef ERGON_PACKED_NOT_FIRST_NOT_LAST_H
#define ERGON_PACKED_NOT_FIRST_NOT_LAST_H

#include "packed/unary.h"

/* Lowers lct where the tasks that start before `limit` cannot be complete by lst_i. */
static inline lanes not_last_among(const unary_tasks *u, int i, lanes limit, lanes lct) {
  theta_sets theta = others_starting_before(u, i, limit);
  return min(lct, or_highest(theta.last_start, less(load(u->lst + i), theta.ect)));
}

static inline bool packed_not_last(packed_tasks *t, const unary_tasks *u, arena scratch) {
  (void)scratch;
  for (int i = 0; i < u->n; i += LANES) {
    lanes old = load(u->lct + i), lct = not_last_among(u, i, old, old);
    if (any(less(lct, old)) &&
        !tighten_unary(t, u, i, load(u->est + i), not_last_among(u, i, load(u->lst + i), lct)))
      return false;
  }
  return true;
}

#endif
