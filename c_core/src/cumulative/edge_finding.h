/* What edge-finding and extended edge-finding share. */
#ifndef ERGON_EDGE_FINDING_H
#define ERGON_EDGE_FINDING_H

#include "tasks/theta_tree.h"

typedef struct edges {
  tree_shape shape;
  const int32_t *by_lct;
  const int32_t *by_demand;
  /* Task i ends after this time, and so after every task that ends by it; -1 if none is known. */
  int64_t *ends_after;
} edges;

/* The detection phase. False on an overload. */
bool ergon_detect_edges(task_set *t, edges *found, arena *from);

/* The adjustment phase. */
void ergon_adjust_to_edges(task_set *t, const edges *found, arena scratch);

/* The end of the run of equal demands that starts at by_demand[first]. */
static inline int same_demand_until(const task_set *t, const edges *found, int first) {
  int last = first;
  while (last < t->n && t->c[found->by_demand[last]] == t->c[found->by_demand[first]])
    last++;
  return last;
}

#endif
