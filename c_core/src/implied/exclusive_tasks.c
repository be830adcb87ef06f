/* The largest unary resource inside a cumulative one. O(n).
 *
 * Tasks exclude each other pairwise exactly if the two smallest demands among them do. So the set
 * holds every task above half the capacity, and at most one more. */
#include "tasks/task_io.h"

static int32_t least_demand(const ergon_tasks *tasks, int i) {
  if (tasks->presence && tasks->presence[i] == ERGON_ABSENT)
    return 0;
  return tasks->demand_min ? tasks->demand_min[i] : 1;
}

int32_t ergon_exclusive_tasks(const ergon_tasks *tasks, uint8_t *member) {
  ergon_status status = ergon_check_tasks(tasks, CUMULATIVE_RESOURCE);
  if (status != ERGON_UNCHANGED)
    return status;
  if (!member)
    return tasks->count > 0 ? ERGON_ERROR_NULL : 0;

  /* A solver asks at most nodes, so the main loop has no branch and the compiler vectorises it. */
  int32_t count = 0, lowest_high = ERGON_VALUE_MAX, highest_low = 0;
  const ergon_tasks given = *tasks; /* a store to `member` could alias the caller's struct */
  for (int i = 0; i < given.count; i++) {
    int32_t c = least_demand(&given, i), high = c > given.capacity_max / 2;
    int32_t if_high = c | ((high - 1) & ERGON_VALUE_MAX), if_low = c & (high - 1);
    member[i] = (uint8_t)high;
    count += high;
    lowest_high = if_high < lowest_high ? if_high : lowest_high;
    highest_low = if_low > highest_low ? if_low : highest_low;
  }
  if (highest_low == 0 || (int64_t)highest_low + lowest_high <= given.capacity_max)
    return count;
  int first = 0;
  while (least_demand(&given, first) != highest_low)
    first++;
  member[first] = 1;
  return count + 1;
}
