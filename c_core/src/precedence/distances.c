/* Longest paths from each start and end, by Bellman and Ford's queue. Every value is the length of
 * some path, so it is a valid bound whenever the work runs out. */
#include "precedence/distances.h"

enum { MOST_NODES = 1200, MOST_STEPS = 20000000, UNKNOWN = INT32_MIN };

edge_rows ergon_edge_rows(heap *memory, const problem *p) {
  edge_rows rows = {NEW(memory, int32_t, p->min.count + 1),
                    NEW(memory, edge, 2 * (size_t)p->edges.count)};
  for (int32_t k = 0; k < p->edges.count; k++) {
    rows.first[p->edges.at[k].from]++;
    rows.first[p->edges.at[k].to ^ 1]++;
  }
  for (int32_t view = 0; view < p->min.count; view++)
    rows.first[view + 1] += rows.first[view];
  for (int32_t k = p->edges.count; k-- > 0;) {
    edge e = p->edges.at[k];
    rows.edges[--rows.first[e.from]] = e;
    rows.edges[--rows.first[e.to ^ 1]] = (edge){e.to ^ 1, e.from ^ 1, e.via, e.lag, e.condition};
  }
  return rows;
}

typedef struct path_search {
  const problem *p;
  edge_rows rows;
  int64_t *length, steps_left;
  bool *queued;
  int_list queue, reached;
} path_search;

static void reach(heap *memory, path_search *search, int32_t view, int64_t length) {
  if (length <= search->length[view])
    return;
  if (search->length[view] == -UNBOUNDED)
    APPEND(memory, search->reached, view);
  if (!search->queued[view])
    APPEND(memory, search->queue, view);
  search->length[view] = length;
  search->queued[view] = true;
}

static void search_from(heap *memory, path_search *search, int32_t source, distances *found) {
  search->queue.count = search->reached.count = 0;
  reach(memory, search, source, 0);
  for (int32_t next = 0; next < search->queue.count && search->steps_left > 0; next++) {
    int32_t view = search->queue.at[next];
    search->queued[view] = false;
    for (int32_t k = search->rows.first[view]; k < search->rows.first[view + 1]; k++) {
      const edge *e = &search->rows.edges[k];
      search->steps_left--;
      if (is_true(search->p->min.at, e->condition))
        reach(memory, search, e->to, search->length[view] + search->p->min.at[e->via] + e->lag);
    }
  }
  int32_t *row = found->least + (size_t)found->node[source] * (size_t)found->count;
  for (int32_t k = 0; k < search->reached.count; k++) {
    int32_t view = search->reached.at[k];
    if (found->node[view] >= 0)
      row[found->node[view]] = (int32_t)max64(UNKNOWN, min64(search->length[view], INT32_MAX));
    search->length[view] = -UNBOUNDED;
  }
}

void ergon_find_distances(heap *memory, const problem *p, distances *found) {
  int32_t views = p->min.count, count = 0, *node = NEW(memory, int32_t, views);
  for (int32_t view = 0; view < views; view++)
    node[view] = -1;
  for (int32_t k = 0; k < p->tasks.count; k++) {
    const int32_t ends[] = {p->tasks.at[k].start.var, p->tasks.at[k].end.var};
    for (int side = 0; side < 2; side++)
      if (node[ends[side]] < 0 && ends[side] > 1)
        node[ends[side]] = count++;
  }
  if (count > MOST_NODES)
    return;
  *found = (distances){views, count, node, NEW(memory, int32_t, count * count)};
  for (int32_t k = 0; k < count * count; k++)
    found->least[k] = UNKNOWN;
  path_search search = {.p = p,
                        .rows = ergon_edge_rows(memory, p),
                        .length = NEW(memory, int64_t, views),
                        .steps_left = MOST_STEPS,
                        .queued = NEW(memory, bool, views)};
  for (int32_t view = 0; view < views; view++)
    search.length[view] = -UNBOUNDED;
  for (int32_t view = 0; view < views && search.steps_left > 0; view++)
    if (node[view] >= 0)
      search_from(memory, &search, view, found);
  ergon_heap_give_back(memory, search.rows.edges);
  ergon_heap_give_back(memory, search.queue.at);
}

int64_t ergon_distance(const problem *p, const distances *known, term from, term to) {
  int64_t least = from.var == to.var ? 0 : (int64_t)p->min.at[to.var] + p->min.at[from.var ^ 1];
  if (from.var < known->views && to.var < known->views && known->node[from.var] >= 0 &&
      known->node[to.var] >= 0) {
    int32_t path = known->least[known->node[from.var] * known->count + known->node[to.var]];
    least = path == UNKNOWN ? least : max64(least, path);
  }
  return least + to.offset - from.offset;
}
