/* What every part of the core shares: results and tasks. Include <ergon/ergon.h>. */
#ifndef ERGON_BASE_H
#define ERGON_BASE_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define ERGON_API __attribute__((visibility("default")))
#else
#define ERGON_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Times lie in [-ERGON_VALUE_MAX, ERGON_VALUE_MAX]; durations, demands and capacities in
 * [0, ERGON_VALUE_MAX]. */
#define ERGON_VALUE_MAX INT32_MAX
#define ERGON_TASKS_MAX (1 << 22)

/* Errors are negative and leave every argument as it was. After ERGON_INFEASIBLE the bounds are
 * unspecified. */
typedef enum ergon_status {
  ERGON_UNCHANGED = 0,
  ERGON_CHANGED = 1,
  ERGON_INFEASIBLE = 2,
  ERGON_ERROR_NULL = -1,         /* a required pointer is null */
  ERGON_ERROR_SIZE = -2,         /* a struct's `size` is not one that this library knows */
  ERGON_ERROR_WORKSPACE = -3,    /* the workspace is too small */
  ERGON_ERROR_RANGE = -4,        /* a count, time, duration, demand or index is out of range */
  ERGON_ERROR_OPTION = -5,       /* an unknown flag, or a rule that this resource does not have */
  ERGON_ERROR_OVERFLOW = -6,     /* energies would not fit 64 bits */
  ERGON_ERROR_ORDER = -7,        /* breaks, steps or limits are not in ascending order */
  ERGON_ERROR_MEMORY = -8,       /* only from model.h and scheduler.h, whose calls allocate */
  ERGON_ERROR_CONTRADICTION = -9 /* a solution costs less than a bound that was proved */
} ergon_status;

/* A short phrase for any value, such as "workspace too small". */
ERGON_API const char *ergon_status_name(ergon_status status);

/* The library's version, such as "1.0.0". */
ERGON_API const char *ergon_version(void);

enum { ERGON_ABSENT = 0, ERGON_PRESENT = 1, ERGON_OPTIONAL = 2 };

/* Tasks as parallel arrays of inclusive bounds, which filters tighten in place. A present task
 * holds its demand over [start, end), where end = start + duration.
 *
 * The bounds of an optional task are conditional: they hold if the task is present. When they
 * become empty the task turns ERGON_ABSENT, and its bounds are unspecified from then on.
 *
 * Beside end bounds, a duration_max of ERGON_VALUE_MAX sets no limit at all.
 *
 * Start from `ergon_tasks tasks = {.size = sizeof tasks};` so that the struct can grow. */
typedef struct ergon_tasks {
  size_t size;
  int32_t count;
  int32_t *start_min, *start_max;
  int32_t *end_min, *end_max; /* both null: those of start + duration, and none is kept */
  int32_t *duration_min;
  int32_t *duration_max; /* null: durations are fixed, and duration_min is only read */
  int32_t *demand_min;   /* null: every demand is 1 */
  int32_t *demand_max;   /* null: demands are fixed, and demand_min is only read */
  uint8_t *presence;     /* null: every task is present */
  int32_t capacity_min, capacity_max;
} ergon_tasks;

#ifdef __cplusplus
}
#endif

#endif
