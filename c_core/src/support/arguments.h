/* The checks on a call's arguments that read no array. */
#ifndef ERGON_ARGUMENTS_H
#define ERGON_ARGUMENTS_H

#include <ergon/filter.h>

#include <stdbool.h>

typedef enum resource_kind { CUMULATIVE_RESOURCE, UNARY_RESOURCE } resource_kind;

/* A task takes 86 bytes on the general path, and a rule may take 700 more. The fixed part holds the
 * radix sort's counters, the short grid of energetic reasoning, and the padding of arrays. */
static inline size_t workspace_bytes(int count) {
  return 16384 + 800 * (size_t)count;
}

/* Each of these returns an error, or ERGON_UNCHANGED. */

static inline ergon_status check_options(const ergon_options *options, uint32_t known_rules) {
  const uint32_t known_flags = ERGON_ZERO_DURATION_FREE | ERGON_ONE_PASS | ERGON_PORTABLE |
                               ERGON_AFTER_TIME_TABLING | ERGON_GENERAL_PATH |
                               ERGON_LOOSE_DURATIONS;
  if (!options)
    return ERGON_ERROR_NULL;
  if (options->size != sizeof *options)
    return ERGON_ERROR_SIZE;
  if (options->rules & ~known_rules || options->flags & ~known_flags)
    return ERGON_ERROR_OPTION;
  return ERGON_UNCHANGED;
}

static inline ergon_status check_struct(const ergon_tasks *tasks) {
  if (!tasks)
    return ERGON_ERROR_NULL;
  if (tasks->size != sizeof *tasks)
    return ERGON_ERROR_SIZE;
  return tasks->count < 0 || tasks->count > ERGON_TASKS_MAX ? ERGON_ERROR_RANGE : ERGON_UNCHANGED;
}

/* The struct itself must have been checked. */
static inline ergon_status check_arrays(const ergon_tasks *tasks, resource_kind kind) {
  bool missing = !tasks->start_min || !tasks->start_max || !tasks->duration_min ||
                 !tasks->end_min != !tasks->end_max ||
                 (kind == CUMULATIVE_RESOURCE && tasks->demand_max && !tasks->demand_min);
  return missing && tasks->count > 0 ? ERGON_ERROR_NULL : ERGON_UNCHANGED;
}

static inline ergon_status check_call(const ergon_tasks *tasks, const void *workspace,
                                      size_t workspace_size) {
  ergon_status status = workspace ? check_struct(tasks) : ERGON_ERROR_NULL;
  if (status == ERGON_UNCHANGED && workspace_size < workspace_bytes(tasks->count))
    return ERGON_ERROR_WORKSPACE;
  return status;
}

#endif
