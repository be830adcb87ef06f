/* Precedences with time lags. Include <ergon/ergon.h>. */
#ifndef ERGON_PRECEDENCE_H
#define ERGON_PRECEDENCE_H

#include <ergon/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ERGON_ARCS_MAX (1 << 26)

/* Arc k says time[before[k]] + lag[k] <= time[after[k]]. A lag may be negative, and arcs may form
 * cycles. Start from `ergon_arcs arcs = {.size = sizeof arcs};` so that the struct can grow. */
typedef struct ergon_arcs {
  size_t size;
  int32_t time_count; /* at most ERGON_TASKS_MAX */
  int32_t count;      /* at most ERGON_ARCS_MAX */
  const int32_t *before, *lag, *after;
} ergon_arcs;

/* Arcs made ready for filtering. A graph never changes, so threads may share one. */
typedef struct ergon_graph ergon_graph;

/* Bytes of memory for a graph: linear in both counts. 0 if one is out of range. */
ERGON_API size_t ergon_graph_size(int32_t time_count, int32_t arc_count);

/* Builds *graph inside `memory`, which needs no alignment and must stay in place while the graph is
 * in use. Returns ERGON_UNCHANGED, or ERGON_INFEASIBLE and no graph if the lags on some cycle have
 * a positive sum. Linear without cycles, and at worst times * arcs with them. */
ERGON_API ergon_status ergon_graph_build(const ergon_arcs *arcs, void *memory, size_t memory_size,
                                         const ergon_graph **graph);

/* Inclusive bounds on each of a graph's times.
 *
 * `raised` and `lowered` are sets in which time i is bit i % 64 of word i / 64. On entry they hold
 * the times whose min has risen, or whose max has fallen, since all arcs were last filtered; on
 * return, those whose min or max this call has moved. A null set stands for all times.
 *
 * Start from `ergon_times times = {.size = sizeof times};` so that the struct can grow. */
typedef struct ergon_times {
  size_t size;
  int32_t *min, *max;
  uint64_t *raised, *lowered;
} ergon_times;

/* Bytes of workspace for ergon_graph_filter: about one bit a time. 0 if `graph` is null. */
ERGON_API size_t ergon_graph_workspace_size(const ergon_graph *graph);

/* Tightens the bounds until each takes part in a solution of the arcs. Visits only the arcs of
 * times that have moved, and each of them once a direction if the graph has no cycle. */
ERGON_API ergon_status ergon_graph_filter(const ergon_graph *graph, ergon_times *times,
                                          void *workspace, size_t workspace_size);

/* For two tasks: if both are present, task 0 ends at least `lag` before task 1 starts. A present
 * task cuts the other's bounds, which may make that one absent. A single task stands for both, so
 * its duration is at most -lag. Demands and capacity are not read. */
ERGON_API ergon_status ergon_end_before_start(ergon_tasks *tasks, int32_t lag);

#ifdef __cplusplus
}
#endif

#endif
