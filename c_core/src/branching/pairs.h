/* The pairs of tasks that exclude each other on some resource, and their order at a node. */
#ifndef ERGON_PAIRS_H
#define ERGON_PAIRS_H

#include "branching/strategy.h"

/* How a task stands to a rival. */
enum { UNORDERED, PRECEDES, FOLLOWS };

typedef struct pairs {
  rows rivals;     /* each row ascends */
  int32_t *twin;   /* for each entry of `rivals`, the entry for the same pair in the other row */
  int32_t *higher; /* for each task, its first rival of a higher number */
  float *weight;   /* a task's share in recent failures */
  float bump;
  float *window;
  bool guided;
  int32_t *guide_start;
  uint8_t *guide_present;
} pairs;

/* A task as propagation last left it. `duration` is 0 unless it was present, and then 1 more. */
typedef struct sighting {
  int32_t start_min, start_max;
  uint32_t duration;
} sighting;

/* A node is its head, a sighting a task, and a byte for each entry of `rivals`. */
static inline size_t order_offset(const ergon_search *search) {
  return sizeof(node_head) + sizeof(sighting) * (size_t)search->net.task_count;
}

/* Only present tasks of positive length are ordered: the model says what length 0 means. */
static inline bool takes_room(const ergon_tasks *tasks, int32_t i) {
  return is_present(tasks, i) && tasks->duration_min[i] > 0;
}

ergon_status ergon_pairs_impose(const ergon_search *search, void *node, int32_t first,
                                int32_t second);

#endif
