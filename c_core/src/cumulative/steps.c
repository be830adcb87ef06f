/* A capacity in steps is the highest step as a constant capacity, less a fixed task for each lower
 * step. So every cumulative rule, the energetic ones too, sees the steps. Only the steps that the
 * tasks' windows reach become tasks. */
#include "support/arena.h"
#include "tasks/window.h"

#include <ergon/constraints.h>

#include <string.h>

/* Longer steps are cut, so that a duration fits 32 bits. All time holds ERGON_STEPS_SPARE such. */
#define LONGEST_BLOCK (INT64_C(1) << 30)

enum { BOUND_ARRAYS = 8 };

static ergon_status check_steps(const ergon_steps *steps) {
  if (!steps)
    return ERGON_ERROR_NULL;
  if (steps->size != sizeof *steps)
    return ERGON_ERROR_SIZE;
  if (steps->count < 1 || steps->count > ERGON_TASKS_MAX)
    return ERGON_ERROR_RANGE;
  if (!steps->since || !steps->capacity)
    return ERGON_ERROR_NULL;
  for (int k = 0; k < steps->count; k++) {
    if (steps->capacity[k] < 0 || steps->since[k] < -ERGON_VALUE_MAX)
      return ERGON_ERROR_RANGE;
    if (k > 0 && steps->since[k] <= steps->since[k - 1])
      return ERGON_ERROR_ORDER;
  }
  return ERGON_UNCHANGED;
}

int32_t ergon_steps_as_tasks(const ergon_steps *steps, int32_t from, int64_t to, int32_t *start,
                             int32_t *duration, int32_t *demand, int32_t *capacity) {
  ergon_status status = check_steps(steps);
  if (status != ERGON_UNCHANGED)
    return status;
  if (!start || !duration || !demand || !capacity)
    return ERGON_ERROR_NULL;
  if (from < -ERGON_VALUE_MAX || to > (int64_t)ERGON_VALUE_MAX + 1)
    return ERGON_ERROR_RANGE;
  *capacity = 0;
  for (int k = 0; k < steps->count; k++)
    *capacity = (int32_t)max64(*capacity, steps->capacity[k]);

  int count = 0;
  int64_t time = from;
  for (int k = 0; k < steps->count; k++) {
    bool last = k + 1 == steps->count;
    if (!last && steps->capacity[k + 1] == steps->capacity[k])
      continue;
    int64_t end = last ? to : min64(to, steps->since[k + 1]);
    for (; time < end && steps->capacity[k] < *capacity; time += duration[count++]) {
      start[count] = (int32_t)time;
      duration[count] = (int32_t)min64(end - time, LONGEST_BLOCK);
      demand[count] = *capacity - steps->capacity[k];
    }
    time = max64(time, end);
  }
  assert(count <= steps->count + ERGON_STEPS_SPARE);
  return count;
}

size_t ergon_steps_workspace_size(int32_t task_count, int32_t step_count) {
  int64_t count = (int64_t)task_count + step_count + ERGON_STEPS_SPARE;
  if (task_count < 0 || step_count < 0 || count > ERGON_TASKS_MAX)
    return 0;
  size_t array = sizeof(int32_t) * (size_t)count + ARENA_ALIGNMENT;
  return ergon_workspace_size((int32_t)count) + (BOUND_ARRAYS + 3) * array;
}

static void copy_array(void *to, const void *from, int count, size_t entry_size) {
  if (to && from)
    memcpy(to, from, entry_size * (size_t)count);
}

/* Copies the first `count` tasks. Arrays that are only read are copied only if `all` is set. */
static void copy_tasks(const ergon_tasks *to, const ergon_tasks *from, int count, bool all) {
  copy_array(to->start_min, from->start_min, count, sizeof(int32_t));
  copy_array(to->start_max, from->start_max, count, sizeof(int32_t));
  copy_array(to->end_min, from->end_min, count, sizeof(int32_t));
  copy_array(to->end_max, from->end_max, count, sizeof(int32_t));
  if (all || from->duration_max)
    copy_array(to->duration_min, from->duration_min, count, sizeof(int32_t));
  copy_array(to->duration_max, from->duration_max, count, sizeof(int32_t));
  if (all || from->demand_max)
    copy_array(to->demand_min, from->demand_min, count, sizeof(int32_t));
  copy_array(to->demand_max, from->demand_max, count, sizeof(int32_t));
  copy_array(to->presence, from->presence, count, sizeof(uint8_t));
}

/* A copy of the tasks with room for `room` in all. It always has demands. */
static ergon_tasks widened(const ergon_tasks *tasks, int room, arena *scratch) {
  ergon_tasks all = *tasks;
  all.start_min = TAKE(scratch, int32_t, room);
  all.start_max = TAKE(scratch, int32_t, room);
  all.end_min = tasks->end_min ? TAKE(scratch, int32_t, room) : NULL;
  all.end_max = tasks->end_max ? TAKE(scratch, int32_t, room) : NULL;
  all.duration_min = TAKE(scratch, int32_t, room);
  all.duration_max = tasks->duration_max ? TAKE(scratch, int32_t, room) : NULL;
  all.demand_min = TAKE(scratch, int32_t, room);
  all.demand_max = tasks->demand_max ? TAKE(scratch, int32_t, room) : NULL;
  all.presence = tasks->presence ? TAKE(scratch, uint8_t, room) : NULL;
  for (int i = 0; i < tasks->count; i++)
    all.demand_min[i] = 1;
  copy_tasks(&all, tasks, tasks->count, true);
  return all;
}

/* After ERGON_VALUE_MAX no task starts and no step comes, so nothing there needs a check. */
static void append_steps(ergon_tasks *all, const ergon_steps *steps) {
  int n = all->count;
  int64_t from = ERGON_VALUE_MAX;
  int64_t to = -ERGON_VALUE_MAX;
  for (int i = 0; i < n; i++) {
    task_window w = ergon_window_load(all, i);
    from = min64(from, w.est);
    to = max64(to, min64(w.lct, (int64_t)ERGON_VALUE_MAX + 1));
  }
  all->count +=
      ergon_steps_as_tasks(steps, (int32_t)from, to, all->start_min + n, all->duration_min + n,
                           all->demand_min + n, &all->capacity_max);
  all->capacity_min = all->capacity_max;
  for (int i = n; i < all->count; i++) {
    all->start_max[i] = all->start_min[i];
    if (all->end_min && all->end_max)
      all->end_min[i] = all->end_max[i] = all->start_min[i] + all->duration_min[i];
    if (all->duration_max)
      all->duration_max[i] = all->duration_min[i];
    if (all->demand_max)
      all->demand_max[i] = all->demand_min[i];
    if (all->presence)
      all->presence[i] = ERGON_PRESENT;
  }
}

ergon_status ergon_cumulative_steps(ergon_tasks *tasks, const ergon_steps *steps,
                                    const ergon_options *options, void *workspace,
                                    size_t workspace_size) {
  ergon_status status = options && workspace ? ergon_window_check(tasks) : ERGON_ERROR_NULL;
  if (status == ERGON_UNCHANGED)
    status = check_steps(steps);
  if (status != ERGON_UNCHANGED)
    return status;
  if (options->size != sizeof *options)
    return ERGON_ERROR_SIZE;
  if (tasks->count > 0 && tasks->demand_max && !tasks->demand_min)
    return ERGON_ERROR_NULL;
  size_t needed = ergon_steps_workspace_size(tasks->count, steps->count);
  if (needed == 0)
    return ERGON_ERROR_RANGE;
  if (workspace_size < needed)
    return ERGON_ERROR_WORKSPACE;

  arena scratch = arena_over(workspace, workspace_size);
  int room = tasks->count + steps->count + ERGON_STEPS_SPARE;
  ergon_tasks all = widened(tasks, room, &scratch);
  append_steps(&all, steps);
  ergon_options own = *options;
  own.flags |= ERGON_ZERO_DURATION_FREE;
  own.settled = options->settled ? TAKE(&scratch, uint8_t, room) : NULL;
  status = ergon_cumulative(&all, &own, scratch.next, (size_t)(scratch.end - scratch.next));
  if (status == ERGON_CHANGED)
    copy_tasks(tasks, &all, tasks->count, false);
  if (status == ERGON_CHANGED || status == ERGON_UNCHANGED)
    copy_array(options->settled, own.settled, tasks->count, sizeof(uint8_t));
  return status;
}
