/* Schedules of a shop in which no machine waits while an operation is ready for it. On thousands of
 * operations they are both faster to make and shorter than those of serial generation. */
#ifndef ERGON_DISPATCHING_H
#define ERGON_DISPATCHING_H

#include "model/project.h"

typedef struct dispatcher {
  heap *memory;
  const project *plan;
  int64_t *release;
  int64_t *beyond; /* the longest path from each operation's end to the cost */
  int64_t *ready, *urgency;
  int32_t *waiting_for; /* the number of predecessors that have not started */
  int_list *queues;     /* for each machine, and one more for the operations without one */
  int64_t *free_from, *next_start; /* likewise */
} dispatcher;

/* For a shop without choices. */
void ergon_dispatcher_init(dispatcher *self, heap *memory, const problem *p, const project *plan);

/* Fills in the starts and returns the cost. An operation is the more urgent the longer its path to
 * the cost, less `brevity` times its own duration, plus up to `noise`. */
int64_t ergon_dispatch(dispatcher *self, double brevity, int64_t noise, uint64_t *random,
                       int64_t *start);

#endif
