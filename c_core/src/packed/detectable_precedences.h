/* The vector form of unary/detectable_precedences.c. A lane is a task i, with the set of the tasks
 * j that have lst_j < ect_i. unary.h gives the cost and the lanes' ranges. */
#ifndef ERGON_PACKED_DETECTABLE_PRECEDENCES_H
#define ERGON_PACKED_DETECTABLE_PRECEDENCES_H

#include "packed/unary.h"

static inline bool packed_detectable_precedences(packed_tasks *t, const unary_tasks *u,
                                                 arena scratch) {
  (void)scratch;
  for (int i = 0; i < u->n; i += LANES) {
    theta_sets before = others_starting_before(u, i, load(u->ect + i));
    if (!tighten_unary(t, u, i, max(load(u->est + i), before.ect), load(u->lct + i)))
      return false;
  }
  return true;
}

#endif
