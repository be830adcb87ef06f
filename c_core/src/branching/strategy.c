#include "branching/strategy.h"

#include <string.h>

void ergon_search_keep(ergon_search *search, const void *state, size_t size, layout *memory) {
  search->state = layout_place(memory, size);
  if (search->state)
    memcpy(search->state, state, size);
}

ergon_status ergon_search_check(const ergon_search *search, const method *expected,
                                const ergon_tasks *tasks) {
  if (!search || !tasks)
    return ERGON_ERROR_NULL;
  if (tasks->size != sizeof *tasks)
    return ERGON_ERROR_SIZE;
  if (expected && search->method != expected)
    return ERGON_ERROR_OPTION;
  int32_t n = search->net.task_count;
  if (tasks->count != n)
    return ERGON_ERROR_RANGE;
  if (n > 0 && (!tasks->start_min || !tasks->start_max || !tasks->duration_min))
    return ERGON_ERROR_NULL;
  /* This runs at every node, so it has no branches that depend on the tasks. */
  int wrong = 0;
  for (int32_t i = 0; i < n; i++) {
    int presence = presence_of(tasks, i);
    int malformed = (tasks->duration_min[i] < 0) | (tasks->start_min[i] < -ERGON_VALUE_MAX) |
                    (tasks->start_min[i] > tasks->start_max[i]);
    wrong |= (presence > ERGON_OPTIONAL) | ((presence != ERGON_ABSENT) & malformed);
  }
  return wrong ? ERGON_ERROR_RANGE : ERGON_UNCHANGED;
}
