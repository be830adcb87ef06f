/* The data transfer of the Philae lander. Include <ergon/ergon.h>.
 *
 * A task adds data to its experiment's memory, at the rate that ergon_tasks calls its demand. One
 * channel moves the data on to a mass memory, whose size ergon_tasks calls the capacity. Time is
 * continuous, and all memories start empty.
 *
 * - While x experiments are running a task, the channel moves up to bandwidth[x] a unit of time.
 * - It serves experiment 0 first. One that holds data takes all the bandwidth that is left, and an
 *   empty one takes what it produces.
 * - The mass memory is dumped at the rate `dump` in the visibility windows, and not otherwise.
 *   While it is full, the channel moves no more than is dumped.
 *
 * The constraint is that no experiment ever holds more than the size of its memory. */
#ifndef ERGON_TRANSFER_H
#define ERGON_TRANSFER_H

#include <ergon/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What may be added to the sweep, which always runs. docs/data-transfer.md has the rules. */
enum {
  ERGON_TRANSFER_RATE = 1 << 0,
  ERGON_TRANSFER_VISIBILITY = 1 << 1,
  ERGON_TRANSFER_ALL = ERGON_TRANSFER_RATE | ERGON_TRANSFER_VISIBILITY
};

/* Sizes and rates are not negative, and both counts are at most ERGON_TASKS_MAX.
 * Start from `ergon_transfer transfer = {.size = sizeof transfer};` so that the struct can grow. */
typedef struct ergon_transfer {
  size_t size;
  int32_t experiment_count;
  const int32_t *experiment; /* one entry a task */
  int32_t *memory_min;       /* one entry an experiment, which the filter raises */
  const int32_t *memory_max;
  const int32_t *bandwidth; /* experiment_count + 1 entries */
  int32_t dump;
  int32_t window_count;
  /* The windows [from, to), with from <= to. They may overlap and come in any order. */
  const int32_t *visible_from, *visible_to;
} ergon_transfer;

/* Bytes of workspace for the calls below: linear in the three counts. 0 if one is out of range. */
ERGON_API size_t ergon_transfer_workspace_size(int32_t task_count, int32_t experiment_count,
                                               int32_t window_count);

/* Runs the sweep and `rules` to their common fixpoint. Once the tasks and the capacity are fixed,
 * the answer is exact and memory_min is at least each memory's peak, rounded up.
 *
 * Gives ERGON_ERROR_OVERFLOW if the largest of the bandwidths and `dump` times the horizon, plus
 * the most that the tasks can produce, reaches 2^61. */
ERGON_API ergon_status ergon_data_transfer(ergon_tasks *tasks, ergon_transfer *transfer,
                                           uint32_t rules, void *workspace, size_t workspace_size);

/* Writes what each experiment holds at `time`, rounded down, and after them what the mass memory
 * holds: experiment_count + 1 entries. The sizes of the experiments' memories are not read.
 * Gives ERGON_ERROR_RANGE unless the tasks and the capacity are fixed. */
ERGON_API ergon_status ergon_transfer_levels(const ergon_tasks *tasks,
                                             const ergon_transfer *transfer, int32_t time,
                                             int64_t *levels, void *workspace,
                                             size_t workspace_size);

#ifdef __cplusplus
}
#endif

#endif
