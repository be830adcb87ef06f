/* Longest paths in a precedence graph, from the times whose bounds have moved.
 *
 * Earliest times are pushed along the arcs and latest times against them. Neither pass feeds the
 * other, so one of each reaches the fixpoint. Without cycles a pass visits each time at most once;
 * with them, at most once for each change of direction on a longest path. */
#include "precedence/graph.h"
#include "precedence/sweep_queue.h"

size_t ergon_graph_workspace_size(const ergon_graph *graph) {
  if (!graph)
    return 0;
  return sizeof(uint64_t) * (size_t)words_for(graph->count) + (size_t)2 * ARENA_ALIGNMENT;
}

/* Empties a set of times into the queue. A null set stands for all times. */
static inline void enqueue_all(sweep_queue *pending, const ergon_graph *g, uint64_t *set) {
  for (int w = 0; w < pending->words; w++) {
    uint64_t word = set ? set[w] : UINT64_MAX;
    if (!word)
      continue;
    if (64 * (w + 1) > g->count)
      word &= bit_of(g->count) - 1;
    for (; word; word &= word - 1)
      sweep_insert(pending, g->rank[64 * w + lowest_bit(word)]);
    if (set)
      set[w] = 0;
  }
}

/* With sign 1 this raises the earliest times along the arcs. Sign -1 mirrors time, and so lowers
 * the latest times against them. */
static inline ergon_status push(const ergon_graph *g, int64_t sign, int32_t *early,
                                const int32_t *late, uint64_t *moved, arena scratch) {
  const adjacency out = sign > 0 ? g->successors : g->predecessors;
  sweep_queue pending = empty_sweep_queue(g->count, sign > 0, &scratch);
  enqueue_all(&pending, g, moved);
  ergon_status status = ERGON_UNCHANGED;
  while (pending.size > 0) {
    int i = g->order[sweep_next(&pending)];
    int64_t from = sign * early[i];
    if (from > sign * late[i])
      return ERGON_INFEASIBLE;
    for (int k = out.first[i], end = out.first[i + 1]; k < end; k++) {
      int j = out.neighbours[k].time;
      int64_t reached = from + out.neighbours[k].lag;
      if (reached <= sign * early[j])
        continue;
      if (reached > sign * late[j])
        return ERGON_INFEASIBLE;
      early[j] = (int32_t)(sign * reached);
      if (moved)
        moved[(unsigned)j / 64] |= bit_of(j);
      sweep_insert(&pending, g->rank[j]);
      status = ERGON_CHANGED;
    }
  }
  return status;
}

ergon_status ergon_graph_filter(const ergon_graph *graph, ergon_times *times, void *workspace,
                                size_t workspace_size) {
  if (!graph || !times || !workspace)
    return ERGON_ERROR_NULL;
  if (times->size != sizeof *times)
    return ERGON_ERROR_SIZE;
  if (graph->count > 0 && (!times->min || !times->max))
    return ERGON_ERROR_NULL;
  if (workspace_size < ergon_graph_workspace_size(graph))
    return ERGON_ERROR_WORKSPACE;

  arena scratch = arena_over(workspace, workspace_size);
  ergon_status forward = push(graph, 1, times->min, times->max, times->raised, scratch);
  if (forward == ERGON_INFEASIBLE)
    return forward;
  ergon_status backward = push(graph, -1, times->max, times->min, times->lowered, scratch);
  return backward == ERGON_UNCHANGED ? forward : backward;
}
