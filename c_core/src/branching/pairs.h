/* The pairs of tasks that exclude each other on some resource, and their order at a node. */
#ifndef ERGON_PAIRS_H
#define ERGON_PAIRS_H

#include "branching/strategy.h"

/* The state of an entry of `disjunctions`: how the task of the row stands to the other task. */
enum { UNORDERED, PRECEDES, FOLLOWS };

typedef struct pairs {
  rows disjunctions;     /* for each task, the tasks that it excludes, in ascending order */
  int32_t *reverse;      /* for each entry, the entry for the same pair in the other task's row */
  int32_t *first_higher; /* for each task, its first entry for a task of a higher number */
  float *weight;         /* for each task, its share in recent failures */
  float increment;       /* what the next failure adds to a weight */
  float *window;         /* room for the size of each task's window */
  bool guided;
  int32_t *guide_start;
  uint8_t *guide_present;
} pairs;

/* A task as propagation last left it, so that the next call can tell what has changed. */
typedef struct cached_bounds {
  int32_t start_min, start_max;
  uint32_t duration; /* 1 + its least duration if it was present, and otherwise 0 */
} cached_bounds;

/* A node is its head, the cached bounds of each task, and a byte for each entry of `disjunctions`.
 */
static inline cached_bounds *cache_of(node_head *node) {
  return (cached_bounds *)(node + 1);
}

static inline size_t order_offset(const ergon_search *search) {
  return sizeof(node_head) + sizeof(cached_bounds) * (size_t)search->net.task_count;
}

/* Only present tasks of positive length are ordered, because only the model knows whether a task of
 * length 0 needs room. */
static inline bool takes_room(const ergon_tasks *tasks, int32_t i) {
  return is_present(tasks, i) && tasks->duration_min[i] > 0;
}

#endif
