#include "tasks/timeline.h"

#include "support/numbers.h"

#include <assert.h>
#include <string.h>

/* The longest horizon that gets a word for each unit of time. Such a table fills 32 KiB, which is
 * about the first-level cache. */
enum { TABLE_LENGTH = 4096 };

void ergon_timeline_place(timeline *line, const network *net, layout *memory) {
  line->steps = PLACE(memory, step, 2 * net->use_count + net->resource_count);
  line->step_count = PLACE(memory, int32_t, net->resource_count);
  line->need = PLACE(memory, uint64_t, net->task_count);
  line->table = PLACE(memory, uint64_t, TABLE_LENGTH);
}

void ergon_timeline_init(timeline *line, const network *net) {
  line->net = net;
  line->touched = TABLE_LENGTH;
  line->guards = line->empty = 0;
  memset(line->need, 0, sizeof(uint64_t) * (size_t)net->task_count);
  line->packable = false;
  int shift = 0;
  for (int32_t r = 0; r < net->resource_count; r++) {
    int bits = 0;
    while (net->capacity[r] >> bits)
      bits++;
    if (shift + bits >= 64)
      return;
    line->guards |= UINT64_C(1) << (shift + bits);
    line->empty |= line->guards | (uint64_t)net->capacity[r] << shift;
    for (int32_t k = net->users.first[r]; k < net->users.first[r + 1]; k++)
      line->need[net->users.item[k]] |= (uint64_t)net->users.demand[k] << shift;
    shift += bits + 1;
  }
  line->packable = true;
}

/* A resource has room for its first step, and for two more with each of its tasks. */
static step *steps_of(const timeline *line, int32_t resource) {
  return line->steps + 2 * (size_t)line->net->users.first[resource] + resource;
}

void ergon_timeline_reset(timeline *line, int64_t from, int64_t to) {
  line->origin = from;
  line->packed = line->packable && to - from <= TABLE_LENGTH;
  if (line->packed) {
    for (int64_t t = 0, end = line->touched; t < end; t++)
      line->table[t] = line->empty;
    line->touched = 0;
    return;
  }
  for (int32_t r = 0; r < line->net->resource_count; r++) {
    *steps_of(line, r) = (step){-UNBOUNDED, line->net->capacity[r]};
    line->step_count[r] = 1;
  }
}

/* The step that holds `time`. */
static int32_t step_at(const step *steps, int32_t count, int64_t time) {
  int32_t low = 0;
  while (count > 1) {
    int32_t half = count / 2;
    low += steps[low + half].from <= time ? half : 0;
    count -= half;
  }
  return low;
}

/* The last step has the whole capacity, so a step without room has a next one. */
static int64_t fit_on(const timeline *line, int32_t resource, int32_t demand, int64_t from,
                      int64_t duration) {
  const step *steps = steps_of(line, resource);
  int32_t count = line->step_count[resource];
  for (int32_t k = step_at(steps, count, from); k < count && steps[k].from < from + duration; k++)
    if (steps[k].room < demand)
      from = steps[k + 1].from;
  return from;
}

int64_t ergon_timeline_fit(const timeline *line, int32_t task, int64_t from, int64_t duration) {
  if (duration == 0)
    return from;
  if (line->packed) {
    assert(from >= line->origin);
    uint64_t need = line->need[task], guards = line->guards;
    int64_t start = from - line->origin;
    for (int64_t t = start; t < start + duration; t++) {
      assert(t < TABLE_LENGTH);
      start = ((line->table[t] - need) & guards) == guards ? start : t + 1;
    }
    return start + line->origin;
  }
  /* Goes round the task's resources until all of them in a row accept the same start. */
  const rows *uses = &line->net->uses;
  int32_t first = uses->first[task], count = uses->first[task + 1] - first;
  for (int32_t k = 0, agreed = 0; agreed < count; k = k + 1 < count ? k + 1 : 0) {
    int64_t start = fit_on(line, uses->item[first + k], uses->demand[first + k], from, duration);
    agreed = start == from ? agreed + 1 : 1;
    from = start;
  }
  return from;
}

/* Makes a step begin at `time`, and returns it. */
static int32_t split_at(step *steps, int32_t *count, int64_t time) {
  int32_t k = step_at(steps, *count, time);
  if (steps[k].from == time)
    return k;
  memmove(steps + k + 1, steps + k, sizeof(step) * (size_t)(*count - k));
  ++*count;
  steps[k + 1].from = time;
  return k + 1;
}

static void join_if_level(step *steps, int32_t *count, int32_t k) {
  assert(0 < k && k < *count);
  if (steps[k].room != steps[k - 1].room)
    return;
  --*count;
  memmove(steps + k, steps + k + 1, sizeof(step) * (size_t)(*count - k));
}

bool ergon_timeline_add(timeline *line, int32_t task, int64_t start, int64_t duration) {
  if (duration == 0)
    return true;
  if (line->packed) {
    uint64_t need = line->need[task], intact = line->guards;
    int64_t end = start - line->origin + duration;
    assert(start >= line->origin && end <= TABLE_LENGTH);
    for (int64_t t = start - line->origin; t < end; t++) {
      line->table[t] -= need;
      intact &= line->table[t];
    }
    line->touched = max64(line->touched, end);
    return intact == line->guards;
  }
  const rows *uses = &line->net->uses;
  for (int32_t k = line->net->uses.first[task]; k < line->net->uses.first[task + 1]; k++) {
    step *steps = steps_of(line, uses->item[k]);
    int32_t *count = &line->step_count[uses->item[k]];
    int32_t from = split_at(steps, count, start);
    int32_t to = split_at(steps, count, start + duration);
    for (int32_t s = from; s < to; s++) {
      steps[s].room -= uses->demand[k];
      if (steps[s].room < 0)
        return false;
    }
    join_if_level(steps, count, to);
    join_if_level(steps, count, from);
  }
  return true;
}
