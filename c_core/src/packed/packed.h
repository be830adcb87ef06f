/* The fast path: a whole call on vectors of 16-bit or 32-bit lanes.
 *
 * Search spends its time on resources of a few dozen open tasks. There, comparing all pairs of
 * tasks sixteen at a time beats the trees and sweeps of the papers, whose branches cannot be
 * predicted. These rules reach the same fixpoints as their namesakes outside this folder, but for
 * what Tesch's rule (21) adds, which depends on the intervals examined.
 *
 * The code is written once, over the operations of lanes_portable.h, and compiled for both widths
 * and both instruction sets. All four give the same results. */
#ifndef ERGON_PACKED_H
#define ERGON_PACKED_H

#include "filter/agenda.h"
#include "support/arena.h"

/* The most tasks, or compulsory parts, whose pairs are compared. */
enum { PAIRS_MAX = 256 };

/* The outcome of a call that the path did not take. It has then changed nothing. */
#define NOT_PACKED ((ergon_status)3)

/* Whether the tasks are rigid: of fixed duration and demand. */
static inline bool has_packed_shape(resource_kind kind, const ergon_tasks *tasks) {
  return tasks->count > 0 && tasks->start_min && tasks->start_max && tasks->duration_min &&
         !tasks->duration_max && !tasks->end_min && !tasks->end_max &&
         (kind == UNARY_RESOURCE || !tasks->demand_max);
}

/* Takes a call on tasks of that shape if it has all of the rules, if the durations are positive,
 * and if the values fit. The options must be valid. */
ergon_status ergon_filter_packed(resource_kind kind, ergon_tasks *tasks,
                                 const ergon_options *options, arena scratch);

typedef ergon_status packed_fn(resource_kind kind, ergon_tasks *tasks, const ergon_options *options,
                               arena scratch);

packed_fn ergon_packed16_portable, ergon_packed32_portable;
packed_fn ergon_packed16_avx2, ergon_packed32_avx2;

#endif
