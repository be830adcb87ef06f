/* Set-up times, calendars, capacities in steps, reservoirs, spans and precedences between any two
 * of start and end. Include <ergon/ergon.h>.
 *
 * Every filter here runs to its fixpoint, and on fixed arguments decides whether they are a
 * solution. Memory needs no alignment and no initial content. A function that returns a size
 * returns 0 if a count is out of range. */
#ifndef ERGON_CONSTRAINTS_H
#define ERGON_CONSTRAINTS_H

#include <ergon/filter.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Set-up times ---- */

#define ERGON_KINDS_MAX (1 << 14)

/* A matrix of set-up times made ready for some tasks. It never changes, so threads may share it. */
typedef struct ergon_setups ergon_setups;

/* Bytes of memory for ergon_setups_build: quadratic in the smaller count, plus at most 430 kB. */
ERGON_API size_t ergon_setups_size(int32_t task_count, int32_t kind_count);

/* Builds *setups inside `memory`, which must stay in place while they are in use. Task i is of kind
 * kind[i] in [0, kind_count), and time[a * kind_count + b] >= 0 passes between a task of kind a and
 * the next one, of kind b. The result serves these tasks for as long as no duration_min falls.
 * The cost is at worst cubic in the number of kinds that occur. */
ERGON_API ergon_status ergon_setups_build(const ergon_tasks *tasks, const int32_t *kind,
                                          int32_t kind_count, const int32_t *time, void *memory,
                                          size_t memory_size, const ergon_setups **setups);

/* The present tasks have an order in which each starts at least the set-up time after the one
 * before it ends. The matrix need not keep the triangle inequality. Demands and capacity are not
 * read. The workspace is that of ergon_workspace_size. */
ERGON_API ergon_status ergon_disjunctive_setup(ergon_tasks *tasks, const ergon_setups *setups,
                                               void *workspace, size_t workspace_size);

/* ---- Calendars ---- */

/* Breaks made ready for filtering. They never change, so threads may share them. */
typedef struct ergon_breaks ergon_breaks;

/* Bytes of memory for ergon_breaks_build: linear in `count`, which is at most ERGON_TASKS_MAX. */
ERGON_API size_t ergon_breaks_size(int32_t count);

/* Builds *breaks inside `memory`, which must stay in place while they are in use. Break k is
 * [from[k], to[k]). A break may be empty or touch the next one; ERGON_ERROR_ORDER says that one
 * ends before it starts, or after the next one starts. */
ERGON_API ergon_status ergon_breaks_build(int32_t count, const int32_t *from, const int32_t *to,
                                          void *memory, size_t memory_size,
                                          const ergon_breaks **breaks);

/* Each present task i starts outside every break, pauses in the breaks, and ends as soon as it has
 * done its work, which lies in work_min[i]..work_max[i]. Its duration includes the pauses. With a
 * null work_max the work is fixed. Demands and capacity are not read. */
ERGON_API ergon_status ergon_calendar(ergon_tasks *tasks, int32_t *work_min, int32_t *work_max,
                                      const ergon_breaks *breaks);

/* No present task runs at a time in a break. One of length 0 runs at no time. */
ERGON_API ergon_status ergon_avoid_breaks(ergon_tasks *tasks, const ergon_breaks *breaks);

/* ---- A capacity in steps ---- */

/* capacity[k] >= 0 holds from since[k] until the next step, and the first holds before its step
 * too. There is at least one step, and their times increase, or the result is ERGON_ERROR_ORDER.
 * Start from `ergon_steps steps = {.size = sizeof steps};` so that the struct can grow. */
typedef struct ergon_steps {
  size_t size;
  int32_t count;
  const int32_t *since, *capacity;
} ergon_steps;

/* Steps become at most this many more tasks than there are steps. */
#define ERGON_STEPS_SPARE 4

/* For a solver that has a resource of constant capacity: sets *capacity to the highest step, and
 * writes fixed tasks that take up the difference during [from, to). Returns their number, or a
 * negative ergon_status. `to` may be one past ERGON_VALUE_MAX. */
ERGON_API int32_t ergon_steps_as_tasks(const ergon_steps *steps, int32_t from, int64_t to,
                                       int32_t *start, int32_t *duration, int32_t *demand,
                                       int32_t *capacity);

ERGON_API size_t ergon_steps_workspace_size(int32_t task_count, int32_t step_count);

/* As ergon_cumulative, with every rule, but the capacity is that of the steps. A task of length 0
 * needs no room, whatever the flags say. */
ERGON_API ergon_status ergon_cumulative_steps(ergon_tasks *tasks, const ergon_steps *steps,
                                              const ergon_options *options, void *workspace,
                                              size_t workspace_size);

/* ---- Reservoirs ---- */

/* Events as parallel arrays of inclusive bounds in [-ERGON_VALUE_MAX, ERGON_VALUE_MAX], with
 * presence as for tasks. Start from `ergon_events events = {.size = sizeof events};` so that the
 * struct can grow. */
typedef struct ergon_events {
  size_t size;
  int32_t count;
  int32_t *time_min, *time_max;
  int32_t *change_min;
  int32_t *change_max; /* null: changes are fixed, and change_min is only read */
  uint8_t *presence;   /* null: every event is present */
} ergon_events;

/* At every time t, the changes of the present events with time <= t sum to a level in low..high.
 * The level before all events, 0, counts too. Levels are exact, as they are 64 bits wide.
 * ERGON_ERROR_ORDER says that low > high. The workspace is that of ergon_workspace_size. */
ERGON_API ergon_status ergon_reservoir(ergon_events *events, int32_t low, int32_t high,
                                       void *workspace, size_t workspace_size);

/* ---- Relations between tasks; demands and capacity are not read ---- */

/* Task 0 is present exactly if one of the others is. It then starts with the first of those that
 * are present, and ends with the last. */
ERGON_API ergon_status ergon_span(ergon_tasks *tasks);

typedef enum ergon_point { ERGON_START = 0, ERGON_END = 1 } ergon_point;

/* For two tasks: if both are present, the point `from` of task 0 is at least `lag` before the point
 * `to` of task 1. A single task stands for both. */
ERGON_API ergon_status ergon_time_before(ergon_tasks *tasks, ergon_point from, ergon_point to,
                                         int32_t lag);

/* The same with exactly `lag`. */
ERGON_API ergon_status ergon_time_at(ergon_tasks *tasks, ergon_point from, ergon_point to,
                                     int32_t lag);

#ifdef __cplusplus
}
#endif

#endif
