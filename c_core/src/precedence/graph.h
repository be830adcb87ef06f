/* The layout of a precedence graph. */
#ifndef ERGON_PRECEDENCE_GRAPH_H
#define ERGON_PRECEDENCE_GRAPH_H

#include <ergon/precedence.h>

typedef struct neighbour {
  int32_t time, lag;
} neighbour;

/* The neighbours of time i are those from first[i] up to first[i + 1]. */
typedef struct adjacency {
  int32_t *first;
  neighbour *neighbours;
} adjacency;

/* No cycle has a positive sum of lags. */
struct ergon_graph {
  int32_t count;
  int32_t *order; /* the times, in topological order if there is one */
  int32_t *rank;  /* the inverse of `order` */
  adjacency successors, predecessors;
};

#endif
