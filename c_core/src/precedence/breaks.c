#include "precedence/breaks.h"

#include "support/arena.h"

size_t ergon_breaks_size(int32_t count) {
  enum { ARRAYS = 4 };
  if (count < 0 || count > ERGON_TASKS_MAX)
    return 0;
  size_t array = sizeof(int64_t) * ((size_t)count + 1) + ARENA_ALIGNMENT;
  return sizeof(ergon_breaks) + (size_t)2 * ARENA_ALIGNMENT + ARRAYS * array;
}

static ergon_status check_breaks(int count, const int32_t *from, const int32_t *to) {
  for (int k = 0; k < count; k++) {
    if (from[k] < -ERGON_VALUE_MAX)
      return ERGON_ERROR_RANGE;
    if (to[k] < from[k] || (k > 0 && from[k] < to[k - 1]))
      return ERGON_ERROR_ORDER;
  }
  return ERGON_UNCHANGED;
}

static void append_break(ergon_breaks *b, int64_t from, int64_t to) {
  bool touches = b->count > 0 && b->to[b->count - 1] == from;
  int k = touches ? b->count - 1 : b->count++;
  if (!touches) {
    b->from[k] = from;
    b->clock[k] = from - b->paused[k];
  }
  b->to[k] = to;
  b->paused[k + 1] = to - b->clock[k];
}

ergon_status ergon_breaks_build(int32_t count, const int32_t *from, const int32_t *to, void *memory,
                                size_t memory_size, const ergon_breaks **breaks) {
  if (!memory || !breaks || (count > 0 && (!from || !to)))
    return ERGON_ERROR_NULL;
  if (ergon_breaks_size(count) == 0)
    return ERGON_ERROR_RANGE;
  if (memory_size < ergon_breaks_size(count))
    return ERGON_ERROR_WORKSPACE;
  ergon_status status = check_breaks(count, from, to);
  if (status != ERGON_UNCHANGED)
    return status;

  arena room = arena_over(memory, memory_size);
  ergon_breaks *b = TAKE(&room, ergon_breaks, 1);
  b->count = 0;
  b->from = TAKE(&room, int64_t, count);
  b->to = TAKE(&room, int64_t, count);
  b->clock = TAKE(&room, int64_t, count);
  b->paused = TAKE(&room, int64_t, count + 1);
  b->paused[0] = 0;
  for (int k = 0; k < count; k++)
    if (from[k] < to[k])
      append_break(b, from[k], to[k]);
  *breaks = b;
  return ERGON_UNCHANGED;
}
