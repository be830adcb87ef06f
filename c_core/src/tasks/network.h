/* A checked copy of an ergon_structure, indexed by task and by resource. */
#ifndef ERGON_NETWORK_H
#define ERGON_NETWORK_H

#include "support/layout.h"

#include <ergon/search.h>

#include <stdbool.h>

/* Row i is item[first[i]] to item[first[i + 1] - 1]. */
typedef struct rows {
  int32_t *first, *item;
  int32_t *demand; /* beside each item, in the rows that relate tasks and resources */
} rows;

typedef struct network {
  int32_t task_count, resource_count, use_count;
  rows predecessors, successors;
  rows uses;  /* a task's resources; demands of 0 are left out */
  rows users; /* a resource's tasks, likewise */
  int32_t *capacity;
  int32_t *topological; /* complete only if `acyclic` */
  bool acyclic;
} network;

/* Checks a structure, except for a task that is named twice on one resource. */
ergon_status ergon_network_check(const ergon_structure *structure);
void ergon_network_place(network *net, const ergon_structure *structure, layout *memory);
/* Returns false if a resource names a task twice. `scratch` has one entry for each task. */
bool ergon_network_fill(network *net, const ergon_structure *structure, int32_t *scratch);

static inline int32_t demand_at(const ergon_resource *of, int32_t k) {
  return of->demand ? of->demand[k] : 1;
}

static inline bool exceeds_a_capacity(const network *net, int32_t i) {
  for (int32_t k = net->uses.first[i]; k < net->uses.first[i + 1]; k++)
    if (net->uses.demand[k] > net->capacity[net->uses.item[k]])
      return true;
  return false;
}

#endif
