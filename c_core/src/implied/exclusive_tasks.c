/* The largest unary resource inside a cumulative one. O(n).
 *
 * Tasks exclude each other pairwise exactly if the two smallest demands among them do. So the set
 * holds every task above half the capacity, and at most one more. */
#include "tasks/task_io.h"

static int64_t least_demand(const ergon_tasks *tasks, int i) {
  if (tasks->presence && tasks->presence[i] == ERGON_ABSENT)
    return 0;
  return tasks->demand_min ? tasks->demand_min[i] : 1;
}

int32_t ergon_exclusive_tasks(const ergon_tasks *tasks, uint8_t *member) {
  ergon_status status = ergon_check_tasks(tasks, CUMULATIVE_RESOURCE);
  if (status != ERGON_UNCHANGED)
    return status;
  if (!member && tasks->count > 0)
    return ERGON_ERROR_NULL;

  int32_t count = 0, highest_low = -1;
  int64_t lowest_high = UNBOUNDED;
  for (int i = 0; i < tasks->count; i++) {
    int64_t c = least_demand(tasks, i);
    member[i] = 2 * c > tasks->capacity_max;
    count += member[i];
    if (member[i])
      lowest_high = min64(lowest_high, c);
    else if (c > 0 && (highest_low < 0 || c > least_demand(tasks, highest_low)))
      highest_low = i;
  }
  if (highest_low >= 0 && least_demand(tasks, highest_low) + lowest_high > tasks->capacity_max) {
    member[highest_low] = 1;
    count++;
  }
  return count;
}
