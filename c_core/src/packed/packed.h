/* The packed path: a whole call on vectors of 16-bit or 32-bit lanes.
 *
 * Search spends its time on resources of a few dozen open tasks. There, comparing all pairs of
 * tasks sixteen at a time beats the trees and sweeps of the papers, whose branches cannot be
 * predicted. Each vector form reaches the same fixpoint as its general rule, but for what Tesch's
 * rule (21) adds, which depends on the intervals examined.
 *
 * The code is written once, over the operations of lanes_portable.h, and compiled for both widths
 * and both instruction sets. No result depends on the number of lanes in a vector, so the two
 * instruction sets give the same results. tasks.h states the ranges that the lanes rely on. */
#ifndef ERGON_PACKED_H
#define ERGON_PACKED_H

#include "support/arguments.h"
#include "tasks/task_set.h"

/* The most tasks, or compulsory parts, of which a vector form compares all pairs. Beyond that the
 * trees and sweeps of the general path are faster. */
enum { PAIRS_MAX = 256 };

/* The outcome of a packed call, or of one vector form. */
typedef enum packed_outcome {
  PACKED_DONE,
  PACKED_INFEASIBLE,
  /* The general path must go on from the bounds that have been reached. */
  PACKED_DECLINED,
  /* A value does not fit the lanes, and nothing has changed. */
  PACKED_TOO_NARROW
} packed_outcome;

typedef struct packed_result {
  packed_outcome outcome;
  bool changed; /* a value in the caller's arrays */
} packed_result;

/* Runs as much of a call as it can, in the narrowest lanes that fit. The structs must have been
 * checked. The values in the arrays need not be, since one that is out of range fits no lane. */
packed_result ergon_filter_packed(resource_kind kind, ergon_tasks *tasks,
                                  const ergon_options *options, arena scratch);

/* Energetic reasoning in lanes for a call that is on the general path: see shortest_runs.c. */
packed_outcome ergon_reason_on_shortest_runs(task_set *t, const ergon_options *options,
                                             arena scratch);

#endif
