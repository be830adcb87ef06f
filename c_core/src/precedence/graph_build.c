/* Builds a precedence graph: lists of neighbours, an order of the times, and a check for positive
 * cycles. The check looks at the lags alone, so its cost does not depend on any horizon. */
#include "precedence/graph.h"
#include "precedence/sweep_queue.h"

/* The graph takes 16 bytes for each time, and the check for positive cycles 17 more. The fixed
 * bytes cover the graph's header and the alignment of each array. */
enum { BYTES_PER_TIME = 36, BYTES_PER_ARC = 2 * sizeof(neighbour), FIXED_BYTES = 1024 };

size_t ergon_graph_size(int32_t time_count, int32_t arc_count) {
  if (time_count < 0 || time_count > ERGON_TASKS_MAX || arc_count < 0 || arc_count > ERGON_ARCS_MAX)
    return 0;
  return FIXED_BYTES + BYTES_PER_TIME * (size_t)time_count + BYTES_PER_ARC * (size_t)arc_count;
}

static int32_t *take_zeros(arena *from, int count) {
  return memset(TAKE(from, int32_t, count), 0, sizeof(int32_t) * (size_t)count);
}

static adjacency list_neighbours(const ergon_arcs *arcs, const int32_t *tail, const int32_t *head,
                                 arena *from) {
  adjacency lists;
  lists.first = take_zeros(from, arcs->time_count + 1);
  lists.neighbours = TAKE(from, neighbour, arcs->count);
  for (int k = 0; k < arcs->count; k++)
    lists.first[tail[k]]++;
  for (int i = 0; i < arcs->time_count; i++)
    lists.first[i + 1] += lists.first[i];
  for (int k = arcs->count - 1; k >= 0; k--)
    lists.neighbours[--lists.first[tail[k]]] = (neighbour){head[k], arcs->lag[k]};
  return lists;
}

/* Kahn's topological sort over the arcs whose lag is at least `least_lag`. Where a cycle stops it,
 * it goes on from the first time that is left. Returns whether those arcs have no cycle. */
static bool sort_times(ergon_graph *g, int32_t least_lag, arena scratch) {
  const adjacency *out = &g->successors;
  int32_t *arcs_in = take_zeros(&scratch, g->count); /* positive until the time is placed */
  for (int k = 0; k < out->first[g->count]; k++)
    arcs_in[out->neighbours[k].time] += out->neighbours[k].lag >= least_lag;
  int placed = 0;
  for (int i = 0; i < g->count; i++)
    if (arcs_in[i] == 0)
      g->order[placed++] = i;

  bool acyclic = true;
  for (int rank = 0, left = 0; rank < g->count; rank++) {
    if (rank == placed) {
      acyclic = false;
      while (arcs_in[left] <= 0)
        left++;
      arcs_in[left] = 0;
      g->order[placed++] = left;
    }
    assert(rank < placed);
    int i = g->order[rank];
    g->rank[i] = rank;
    for (int k = out->first[i]; k < out->first[i + 1]; k++)
      if (out->neighbours[k].lag >= least_lag && --arcs_in[out->neighbours[k].time] == 0)
        g->order[placed++] = out->neighbours[k].time;
  }
  return acyclic;
}

static bool parents_form_cycle(const int32_t *parent, int count, arena scratch) {
  int32_t *walk = take_zeros(&scratch, count); /* the walk that first came by, counted from 1 */
  for (int from = 0; from < count; from++) {
    int i = from;
    for (; i >= 0 && walk[i] == 0; i = parent[i])
      walk[i] = from + 1;
    if (i >= 0 && walk[i] == from + 1)
      return true;
  }
  return false;
}

/* Computes the longest path to each time from any other. The parent of a time is the tail of the
 * arc that last lengthened its path. Parents come to form a cycle exactly if the graph has a
 * positive one. Looking for that after every `count` steps at most doubles the work, and stops the
 * lengths far below 2^63. */
static bool has_positive_cycle(const ergon_graph *g, arena scratch) {
  const adjacency *out = &g->successors;
  int64_t *length = TAKE(&scratch, int64_t, g->count);
  int32_t *parent = TAKE(&scratch, int32_t, g->count);
  sweep_queue pending = empty_sweep_queue(g->count, true, &scratch);
  for (int i = 0; i < g->count; i++) {
    length[i] = 0;
    parent[i] = -1;
    sweep_insert(&pending, i);
  }
  for (int64_t steps = 1; pending.size > 0; steps++) {
    int i = g->order[sweep_next(&pending)];
    for (int k = out->first[i]; k < out->first[i + 1]; k++) {
      neighbour next = out->neighbours[k];
      if (length[i] + next.lag > length[next.time]) {
        length[next.time] = length[i] + next.lag;
        parent[next.time] = i;
        sweep_insert(&pending, g->rank[next.time]);
      }
    }
    if (steps % g->count == 0 && parents_form_cycle(parent, g->count, scratch))
      return true;
  }
  return false;
}

static ergon_status check_arcs(const ergon_arcs *arcs) {
  if (arcs->size != sizeof *arcs)
    return ERGON_ERROR_SIZE;
  if (ergon_graph_size(arcs->time_count, arcs->count) == 0)
    return ERGON_ERROR_RANGE;
  if (arcs->count > 0 && (!arcs->before || !arcs->lag || !arcs->after))
    return ERGON_ERROR_NULL;
  for (int k = 0; k < arcs->count; k++)
    if (arcs->before[k] < 0 || arcs->before[k] >= arcs->time_count || arcs->after[k] < 0 ||
        arcs->after[k] >= arcs->time_count)
      return ERGON_ERROR_RANGE;
  return ERGON_UNCHANGED;
}

ergon_status ergon_graph_build(const ergon_arcs *arcs, void *memory, size_t memory_size,
                               const ergon_graph **graph) {
  if (!arcs || !memory || !graph)
    return ERGON_ERROR_NULL;
  ergon_status status = check_arcs(arcs);
  if (status != ERGON_UNCHANGED)
    return status;
  if (memory_size < ergon_graph_size(arcs->time_count, arcs->count))
    return ERGON_ERROR_WORKSPACE;

  arena rest = arena_over(memory, memory_size);
  ergon_graph *g = TAKE(&rest, ergon_graph, 1);
  g->count = arcs->time_count;
  g->order = TAKE(&rest, int32_t, g->count);
  g->rank = TAKE(&rest, int32_t, g->count);
  g->successors = list_neighbours(arcs, arcs->before, arcs->after, &rest);
  g->predecessors = list_neighbours(arcs, arcs->after, arcs->before, &rest);

  *graph = NULL;
  if (!sort_times(g, INT32_MIN, rest)) {
    /* Cycles mostly come from maximum lags, which are negative and seldom move a bound. So the
     * order follows the other arcs. */
    sort_times(g, 0, rest);
    if (has_positive_cycle(g, rest))
      return ERGON_INFEASIBLE;
  }
  *graph = g;
  return ERGON_UNCHANGED;
}
