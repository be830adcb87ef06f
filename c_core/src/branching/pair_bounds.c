/* Propagation of precedences and ordered pairs: longest paths by Bellman and Ford's queue, begun at
 * the tasks that have changed since the node's last call. A visit costs a task's degree.
 *
 * A pair is ordered as soon as one task cannot end before the other's latest start. A bound that
 * comes from a path of more than n arcs has gone round a cycle, so a cycle fails at once however
 * long the horizon. */
#include "branching/pairs.h"
#include "support/arena.h"

#include <string.h>

enum { EARLIEST = 1, LATEST = 2 };

typedef struct propagation {
  const network *net;
  const pairs *pairs;
  ergon_tasks *tasks;
  node_head *head;
  uint8_t *order;
  uint8_t
      *moved; /* the bounds of a task that are still to propagate; not 0 if it is in the queue */
  int32_t *queue, front, length;
  int32_t *earliest_arcs, *latest_arcs; /* the length of the path behind each bound */
  bool changed;
} propagation;

static inline void enqueue(propagation *run, int32_t task, uint8_t sides) {
  if (!run->moved[task]) {
    assert(run->length < run->tasks->count);
    int32_t at = run->front + run->length++;
    run->queue[at < run->tasks->count ? at : at - run->tasks->count] = task;
  }
  run->moved[task] |= sides;
}

static bool fail_on_pair(propagation *run, int32_t a, int32_t b) {
  run->head->conflict[0] = a + 1;
  run->head->conflict[1] = b + 1;
  return false;
}

static inline bool push_later(propagation *run, int32_t before, int32_t after) {
  int64_t end = earliest_end(run->tasks, before);
  if (end <= run->tasks->start_min[after] || !is_present(run->tasks, after))
    return true;
  run->earliest_arcs[after] = run->earliest_arcs[before] + 1;
  if (end > run->tasks->start_max[after] || run->earliest_arcs[after] > run->tasks->count)
    return fail_on_pair(run, before, after);
  run->tasks->start_min[after] = (int32_t)end;
  run->changed = true;
  enqueue(run, after, EARLIEST);
  return true;
}

static inline bool push_earlier(propagation *run, int32_t before, int32_t after) {
  int64_t start = (int64_t)run->tasks->start_max[after] - run->tasks->duration_min[before];
  if (start >= run->tasks->start_max[before] || !is_present(run->tasks, before))
    return true;
  run->latest_arcs[before] = run->latest_arcs[after] + 1;
  if (start < run->tasks->start_min[before] || run->latest_arcs[before] > run->tasks->count)
    return fail_on_pair(run, before, after);
  run->tasks->start_max[before] = (int32_t)start;
  run->changed = true;
  enqueue(run, before, LATEST);
  return true;
}

/* Orders the pair at `entry` in the row of the present `task`, given that `second` cannot come
 * before `first`. If the other task is optional and the remaining order does not fit either, it is
 * absent. */
static bool force_order(propagation *run, int32_t entry, int32_t task, int32_t first,
                        int32_t second) {
  ergon_tasks *tasks = run->tasks;
  assert(run->order[entry] == UNORDERED);
  int32_t other = run->pairs->disjunctions.item[entry];
  if (tasks->duration_min[task] == 0 || tasks->duration_min[other] == 0)
    return true;
  if (is_present(tasks, other)) {
    run->order[entry] = task == first ? PRECEDES : FOLLOWS;
    run->order[run->pairs->reverse[entry]] = task == first ? FOLLOWS : PRECEDES;
    return push_later(run, first, second) && push_earlier(run, first, second);
  }
  if (presence_of(tasks, other) == ERGON_OPTIONAL &&
      earliest_end(tasks, first) > tasks->start_max[second]) {
    tasks->presence[other] = ERGON_ABSENT;
    run->changed = true;
  }
  return true;
}

/* Most pairs need nothing, so this and its mirror image test each one with a single branch. */
static bool propagate_earliest(propagation *run, int32_t i) {
  for (int32_t k = run->net->successors.first[i]; k < run->net->successors.first[i + 1]; k++)
    if (!push_later(run, i, run->net->successors.item[k]))
      return false;
  const int32_t *other = run->pairs->disjunctions.item, *start_max = run->tasks->start_max;
  const int32_t *start_min = run->tasks->start_min;
  const uint8_t *order = run->order;
  int64_t end = earliest_end(run->tasks, i);
  for (int32_t k = run->pairs->disjunctions.first[i], stop = run->pairs->disjunctions.first[i + 1];
       k < stop; k++) {
    int32_t j = other[k];
    if ((order[k] != FOLLOWS) & (end > (order[k] == PRECEDES ? start_min : start_max)[j]))
      if (!(order[k] == PRECEDES ? push_later(run, i, j) : force_order(run, k, i, j, i)))
        return false;
  }
  return true;
}

static bool propagate_latest(propagation *run, int32_t i) {
  for (int32_t k = run->net->predecessors.first[i]; k < run->net->predecessors.first[i + 1]; k++)
    if (!push_earlier(run, run->net->predecessors.item[k], i))
      return false;
  const int32_t *other = run->pairs->disjunctions.item, *start_max = run->tasks->start_max;
  const int32_t *start_min = run->tasks->start_min, *duration = run->tasks->duration_min;
  const uint8_t *order = run->order;
  int64_t start = start_max[i];
  for (int32_t k = run->pairs->disjunctions.first[i], stop = run->pairs->disjunctions.first[i + 1];
       k < stop; k++) {
    int32_t j = other[k];
    if ((order[k] != PRECEDES) &
        (start - duration[j] < (order[k] == FOLLOWS ? start_max : start_min)[j]))
      if (!(order[k] == FOLLOWS ? push_earlier(run, j, i) : force_order(run, k, i, i, j)))
        return false;
  }
  return true;
}

static cached_bounds current_bounds(const ergon_tasks *tasks, int32_t i) {
  return (cached_bounds){tasks->start_min[i], tasks->start_max[i],
                         is_present(tasks, i) ? (uint32_t)tasks->duration_min[i] + 1 : 0};
}

/* A task that has grown or become present may violate its arcs from neighbours that have not moved.
 */
static void wake_neighbours(propagation *run, int32_t i) {
  const rows *tables[] = {&run->net->predecessors, &run->net->successors,
                          &run->pairs->disjunctions};
  for (int t = 0; t < 3; t++)
    for (int32_t k = tables[t]->first[i]; k < tables[t]->first[i + 1]; k++)
      if (is_present(run->tasks, tables[t]->item[k]))
        enqueue(run, tables[t]->item[k], EARLIEST | LATEST);
  enqueue(run, i, EARLIEST | LATEST);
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
  propagation run = {.net = &search->net, .pairs = search->state, .tasks = tasks, .head = node};
  run.order = (uint8_t *)node + order_offset(search);
  run.moved = memset(TAKE(&scratch, uint8_t, n), 0, (size_t)n);
  run.queue = TAKE(&scratch, int32_t, n);
  run.earliest_arcs = memset(TAKE(&scratch, int32_t, 2 * n), 0, 2 * sizeof(int32_t) * (size_t)n);
  run.latest_arcs = run.earliest_arcs + n;

  cached_bounds *cache = cache_of(run.head);
  for (int32_t i = 0; i < n; i++) {
    cached_bounds now = current_bounds(tasks, i);
    uint8_t sides = (uint8_t)((now.start_min != cache[i].start_min) * EARLIEST |
                              (now.start_max != cache[i].start_max) * LATEST);
    if (now.duration != cache[i].duration)
      wake_neighbours(&run, i);
    else if (sides && now.duration)
      enqueue(&run, i, sides);
  }
  while (run.length > 0) {
    int32_t i = run.queue[run.front];
    uint8_t sides = run.moved[i];
    run.front = run.front + 1 < n ? run.front + 1 : 0;
    run.length--;
    run.moved[i] = 0;
    cache[i] = current_bounds(tasks, i);
    if (((sides & EARLIEST) && !propagate_earliest(&run, i)) ||
        ((sides & LATEST) && !propagate_latest(&run, i)))
      return ERGON_INFEASIBLE;
  }
  return run.changed ? ERGON_CHANGED : ERGON_UNCHANGED;
}

size_t ergon_search_workspace_size(const ergon_search *search) {
  size_t n = search ? (size_t)search->net.task_count : 0;
  /* A byte and three words for each task, in three arrays that may each need aligning. */
  return n * (1 + 3 * sizeof(int32_t)) + (size_t)4 * ARENA_ALIGNMENT;
}
