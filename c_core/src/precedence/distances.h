/* The transitive closure of a problem's unconditional edges, between the ends of its tasks. */
#ifndef ERGON_DISTANCES_H
#define ERGON_DISTANCES_H

#include "model/problem.h"

/* The edges by the view that they leave, each both as given and between the negated views. */
typedef struct edge_rows {
  int32_t *first;
  edge *edges;
} edge_rows;

edge_rows ergon_edge_rows(heap *memory, const problem *p);

typedef struct distances {
  int32_t views, count;
  int32_t *node;  /* for each view, or -1 */
  int32_t *least; /* count by count */
} distances;

/* On a large problem it stops early, and knows fewer distances. */
void ergon_find_distances(heap *memory, const problem *p, distances *found);

/* A lower bound on `to - from` in every solution. */
int64_t ergon_distance(const problem *p, const distances *known, term from, term to);

#endif
