/* The vector kernel of energetic reasoning. Its code, in kernel_body.h, is written once over a few
 * operations on lanes, and compiled for two lane widths and two instruction sets. All four give the
 * same results. */
#ifndef ERGON_KERNEL_H
#define ERGON_KERNEL_H

#include "../energetic.h"

/* The times at which the kernel's intervals begin and end: either every time from the first
 * earliest start on, or the tasks' distinct bounds. */
typedef struct grid {
  int size;
  int64_t origin;
  const int32_t *time; /* ascending, counted from the origin; null if time[k] is k */
  /* Where each task's bounds stand in `time`; `shortest_from` is ect - p. Null if `time` is. */
  const int32_t *est, *lst, *ect, *lct, *shortest_from;
} grid;

/* Records the best shift of every task over all intervals. False if an interval is overloaded.
 * Every energy and time, counted from the origin, must fit a lane with a bit to spare. */
typedef bool kernel_fn(const task_set *t, const grid *times, shifts found, arena scratch);

kernel_fn ergon_kernel_portable_16, ergon_kernel_portable_32;
kernel_fn ergon_kernel_avx2_16, ergon_kernel_avx2_32;

#endif
