/* Propagation of precedences and ordered pairs: longest paths by Bellman and Ford's queue, begun at
 * the tasks that have changed since the node's last call. A visit costs a task's degree.
 *
 * A pair is ordered as soon as one task cannot end before the other's latest start. A chain of more
 * than n pushes has gone round a cycle, so a cycle fails however long the horizon. */
#include "branching/pairs.h"
#include "support/arena.h"

#include <string.h>

enum { EARLIEST = 1, LATEST = 2 };

typedef struct wave {
  const network *net;
  const pairs *pairs;
  ergon_tasks *tasks;
  node_head *head;
  uint8_t *order;
  uint8_t *moved; /* the sides of a task that are still to pass on; not 0 if it is in the queue */
  int32_t *queue, front, length;
  int32_t *earliest_chain, *latest_chain; /* how many pushes led to each bound */
  bool changed;
} wave;

static inline void enqueue(wave *w, int32_t task, uint8_t sides) {
  if (!w->moved[task]) {
    int32_t at = w->front + w->length++;
    w->queue[at < w->tasks->count ? at : at - w->tasks->count] = task;
  }
  w->moved[task] |= sides;
}

static bool blame(wave *w, int32_t a, int32_t b) {
  w->head->culprit[0] = a + 1;
  w->head->culprit[1] = b + 1;
  return false;
}

static inline bool push_later(wave *w, int32_t before, int32_t after) {
  int64_t end = earliest_end(w->tasks, before);
  if (end <= w->tasks->start_min[after] || !is_present(w->tasks, after))
    return true;
  w->earliest_chain[after] = w->earliest_chain[before] + 1;
  if (end > w->tasks->start_max[after] || w->earliest_chain[after] > w->tasks->count)
    return blame(w, before, after);
  w->tasks->start_min[after] = (int32_t)end;
  w->changed = true;
  enqueue(w, after, EARLIEST);
  return true;
}

static inline bool push_earlier(wave *w, int32_t before, int32_t after) {
  int64_t start = (int64_t)w->tasks->start_max[after] - w->tasks->duration_min[before];
  if (start >= w->tasks->start_max[before] || !is_present(w->tasks, before))
    return true;
  w->latest_chain[before] = w->latest_chain[after] + 1;
  if (start < w->tasks->start_min[before] || w->latest_chain[before] > w->tasks->count)
    return blame(w, before, after);
  w->tasks->start_max[before] = (int32_t)start;
  w->changed = true;
  enqueue(w, before, LATEST);
  return true;
}

/* For the pair at `entry` in the row of `task`, where `second` cannot come before `first`. */
static bool settle(wave *w, int32_t entry, int32_t task, int32_t first, int32_t second) {
  ergon_tasks *tasks = w->tasks;
  int32_t rival = w->pairs->rivals.item[entry];
  if (tasks->duration_min[task] == 0 || tasks->duration_min[rival] == 0)
    return true;
  if (is_present(tasks, rival)) {
    w->order[entry] = task == first ? PRECEDES : FOLLOWS;
    w->order[w->pairs->twin[entry]] = task == first ? FOLLOWS : PRECEDES;
    return push_later(w, first, second) && push_earlier(w, first, second);
  }
  if (presence_of(tasks, rival) == ERGON_OPTIONAL &&
      earliest_end(tasks, first) > tasks->start_max[second]) {
    tasks->presence[rival] = ERGON_ABSENT;
    w->changed = true;
  }
  return true;
}

static bool pass_on_earliest(wave *w, int32_t i) {
  for (int32_t k = w->net->successors.first[i]; k < w->net->successors.first[i + 1]; k++)
    if (!push_later(w, i, w->net->successors.item[k]))
      return false;
  const int32_t *rival = w->pairs->rivals.item, *start_max = w->tasks->start_max;
  const int32_t *start_min = w->tasks->start_min;
  const uint8_t *order = w->order;
  int64_t end = earliest_end(w->tasks, i);
  for (int32_t k = w->pairs->rivals.first[i], stop = w->pairs->rivals.first[i + 1]; k < stop; k++) {
    int32_t j = rival[k];
    if ((order[k] != FOLLOWS) & (end > (order[k] == PRECEDES ? start_min : start_max)[j]))
      if (!(order[k] == PRECEDES ? push_later(w, i, j) : settle(w, k, i, j, i)))
        return false;
  }
  return true;
}

static bool pass_on_latest(wave *w, int32_t i) {
  for (int32_t k = w->net->predecessors.first[i]; k < w->net->predecessors.first[i + 1]; k++)
    if (!push_earlier(w, w->net->predecessors.item[k], i))
      return false;
  const int32_t *rival = w->pairs->rivals.item, *start_max = w->tasks->start_max;
  const int32_t *start_min = w->tasks->start_min, *duration = w->tasks->duration_min;
  const uint8_t *order = w->order;
  int64_t start = start_max[i];
  for (int32_t k = w->pairs->rivals.first[i], stop = w->pairs->rivals.first[i + 1]; k < stop; k++) {
    int32_t j = rival[k];
    if ((order[k] != PRECEDES) &
        (start - duration[j] < (order[k] == FOLLOWS ? start_max : start_min)[j]))
      if (!(order[k] == FOLLOWS ? push_earlier(w, j, i) : settle(w, k, i, i, j)))
        return false;
  }
  return true;
}

static sighting sight(const ergon_tasks *tasks, int32_t i) {
  return (sighting){tasks->start_min[i], tasks->start_max[i],
                    is_present(tasks, i) ? (uint32_t)tasks->duration_min[i] + 1 : 0};
}

/* A task that has grown or become present must also hear from its neighbours. */
static void wake_neighbours(wave *w, int32_t i) {
  const rows *tables[] = {&w->net->predecessors, &w->net->successors, &w->pairs->rivals};
  for (int t = 0; t < 3; t++)
    for (int32_t k = tables[t]->first[i]; k < tables[t]->first[i + 1]; k++)
      if (is_present(w->tasks, tables[t]->item[k]))
        enqueue(w, tables[t]->item[k], EARLIEST | LATEST);
  enqueue(w, i, EARLIEST | LATEST);
}

ergon_status ergon_search_propagate(const ergon_search *search, void *node, ergon_tasks *tasks,
                                    void *workspace, size_t workspace_size) {
  ergon_status status = node && workspace ? ergon_search_check(search, &ergon_pairs_strategy, tasks)
                                          : ERGON_ERROR_NULL;
  if (status < 0)
    return status;
  int32_t n = tasks->count;
  if (workspace_size < ergon_search_workspace_size(search))
    return ERGON_ERROR_WORKSPACE;
  arena scratch = arena_over(workspace, workspace_size);
  wave w = {.net = &search->net, .pairs = search->state, .tasks = tasks, .head = node};
  w.order = (uint8_t *)node + order_offset(search);
  w.moved = memset(TAKE(&scratch, uint8_t, n), 0, (size_t)n);
  w.queue = TAKE(&scratch, int32_t, n);
  w.earliest_chain = memset(TAKE(&scratch, int32_t, 2 * n), 0, 2 * sizeof(int32_t) * (size_t)n);
  w.latest_chain = w.earliest_chain + n;

  sighting *seen = (sighting *)(w.head + 1);
  for (int32_t i = 0; i < n; i++) {
    sighting now = sight(tasks, i);
    uint8_t sides = (uint8_t)((now.start_min != seen[i].start_min) * EARLIEST |
                              (now.start_max != seen[i].start_max) * LATEST);
    if (now.duration != seen[i].duration)
      wake_neighbours(&w, i);
    else if (sides && now.duration)
      enqueue(&w, i, sides);
  }
  while (w.length > 0) {
    int32_t i = w.queue[w.front];
    uint8_t sides = w.moved[i];
    w.front = w.front + 1 < n ? w.front + 1 : 0;
    w.length--;
    w.moved[i] = 0;
    seen[i] = sight(tasks, i);
    if (((sides & EARLIEST) && !pass_on_earliest(&w, i)) ||
        ((sides & LATEST) && !pass_on_latest(&w, i)))
      return ERGON_INFEASIBLE;
  }
  return w.changed ? ERGON_CHANGED : ERGON_UNCHANGED;
}

size_t ergon_search_workspace_size(const ergon_search *search) {
  size_t n = search ? (size_t)search->net.task_count : 0;
  return n * (1 + 3 * sizeof(int32_t)) + (size_t)4 * ARENA_ALIGNMENT;
}
