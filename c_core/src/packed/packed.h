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

#include "../agenda.h"
#include "../arena.h"

enum { PACKED_TASKS_MAX = 256 };

/* The outcome of a call that the path did not take. It has then changed nothing. */
#define NOT_PACKED ((ergon_status)3)

/* Takes the call if there are 1 to PACKED_TASKS_MAX tasks, all present, with fixed positive
 * durations and fixed demands within a fixed capacity; if it has all of the rules; and if the
 * values fit. The options must be valid. */
ergon_status ergon_filter_packed(resource_kind kind, ergon_tasks *tasks,
                                 const ergon_options *options, void *workspace,
                                 size_t workspace_size);

typedef ergon_status packed_fn(resource_kind kind, ergon_tasks *tasks, const ergon_options *options,
                               arena scratch);

packed_fn ergon_packed16_portable, ergon_packed32_portable;
packed_fn ergon_packed16_avx2, ergon_packed32_avx2;

#endif
