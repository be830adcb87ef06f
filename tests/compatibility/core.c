/* A program written against the C interface of release 1.0. It uses every function, type, field and
 * constant, and prints only answers that the interface promises. Do not edit it. */
#include <ergon/ergon.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(expression) printf("%s = %lld\n", #expression, (long long)(expression))

enum { N = 3 };

static void show_all(const char *name, const int32_t *values, int count) {
  printf("%s =", name);
  for (int i = 0; i < count; i++)
    printf(" %d", (int)values[i]);
  printf("\n");
}

static void *allocate(size_t bytes) {
  void *memory = calloc(1, bytes);
  if (!memory)
    exit(2);
  return memory;
}

static void constants(void) {
  const int32_t limits[] = {ERGON_VALUE_MAX, ERGON_TASKS_MAX, ERGON_ARCS_MAX, ERGON_PAIRS_MAX,
                            ERGON_RULE_SLOTS};
  const ergon_status statuses[] = {ERGON_UNCHANGED,   ERGON_CHANGED,      ERGON_INFEASIBLE,
                                   ERGON_ERROR_NULL,  ERGON_ERROR_SIZE,   ERGON_ERROR_WORKSPACE,
                                   ERGON_ERROR_RANGE, ERGON_ERROR_OPTION, ERGON_ERROR_OVERFLOW};
  const int32_t presences[] = {ERGON_ABSENT, ERGON_PRESENT, ERGON_OPTIONAL};
  const int32_t sets[] = {ERGON_BASIC, ERGON_UNARY_ADVANCED, ERGON_CUMULATIVE_ADVANCED};
  const int32_t flags[] = {ERGON_ZERO_DURATION_FREE, ERGON_ONE_PASS, ERGON_PORTABLE,
                           ERGON_AFTER_TIME_TABLING};
  const int32_t strategies[] = {ERGON_SCHEDULE_OR_POSTPONE, ERGON_SCHEDULE_UNDOMINATED,
                                ERGON_ORDER_PAIRS,          ERGON_FAILURE_DIRECTED,
                                ERGON_GREEDY_SCHEDULE,      ERGON_PARTIAL_ORDER};
  const int32_t branches[] = {ERGON_START_AT,         ERGON_START_AT_MOST,     ERGON_START_AT_LEAST,
                              ERGON_DURATION_AT_MOST, ERGON_DURATION_AT_LEAST, ERGON_PRESENCE_IS,
                              ERGON_ENDS_BEFORE};
  show_all("limits", limits, 5);
  show_all("presences", presences, 3);
  show_all("sets of rules", sets, 3);
  show_all("flags", flags, 4);
  show_all("strategies", strategies, 6);
  show_all("branches", branches, 7);
  for (size_t k = 0; k < sizeof statuses / sizeof *statuses; k++)
    printf("status %d: %s\n", (int)statuses[k], ergon_status_name(statuses[k]));
  SHOW(strchr(ergon_version(), '.') != NULL);
  puts(ergon_isa(ERGON_PORTABLE));
}

/* Two tasks fill [0, 4) between them, and a third has to wait. */
static void each_rule(void *workspace, size_t bytes) {
  const ergon_rule rules[] = {ERGON_TIME_TABLING,
                              ERGON_OVERLOAD,
                              ERGON_MAX_ENERGY,
                              ERGON_DETECTABLE_PRECEDENCES,
                              ERGON_TIME_TABLE_EDGE_FINDING,
                              ERGON_EDGE_FINDING,
                              ERGON_NOT_FIRST_NOT_LAST,
                              ERGON_EXTENDED_EDGE_FINDING,
                              ERGON_ENERGETIC_CHECK,
                              ERGON_ENERGETIC_RELAXED,
                              ERGON_ENERGETIC_REASONING,
                              ERGON_ENERGETIC_DETECTION,
                              ERGON_ENERGETIC_EDGE_FINDING,
                              ERGON_ENERGETIC_PRECEDENCES};
  for (size_t k = 0; k < sizeof rules / sizeof *rules; k++) {
    int32_t start_min[] = {0, 0, 0}, start_max[] = {2, 2, 9}, duration[] = {2, 2, 3};
    ergon_tasks tasks = {.size = sizeof tasks,
                         .count = N,
                         .start_min = start_min,
                         .start_max = start_max,
                         .duration_min = duration,
                         .capacity_min = 1,
                         .capacity_max = 1};
    ergon_rule_counters counters[ERGON_RULE_SLOTS] = {{.calls = 0, .prunings = 0, .failures = 0}};
    const ergon_options options = {.size = sizeof options, .rules = rules[k], .counters = counters};
    const ergon_status status = rules[k] & ERGON_UNARY_ADVANCED
                                    ? ergon_unary(&tasks, &options, workspace, bytes)
                                    : ergon_cumulative(&tasks, &options, workspace, bytes);
    printf("rule %d, %s: status %d, start %d, ran %d, pruned %d, failed %d\n", (int)rules[k],
           ergon_rule_name(rules[k]), (int)status, (int)start_min[2], counters[k].calls > 0,
           counters[k].prunings > 0, counters[k].failures > 0);
  }
}

static void show_span(void *context, int32_t task, int32_t from, int32_t to) {
  printf("%s %d is blocked in [%d, %d)\n", (const char *)context, (int)task, (int)from, (int)to);
}

static void every_field(void *workspace, size_t bytes) {
  int32_t start_min[] = {0, 0, 1}, start_max[] = {0, 8, 2}, end_min[] = {4, 2, 2},
          end_max[] = {4, 10, 3};
  int32_t duration_min[] = {4, 2, 1}, duration_max[] = {4, 10, 1};
  int32_t demand_min[] = {2, 2, 2}, demand_max[] = {5, 2, 2};
  uint8_t presence[] = {ERGON_PRESENT, ERGON_PRESENT, ERGON_OPTIONAL}, settled[N], member[N];
  uint64_t pace = 0;
  ergon_tasks tasks = {.size = sizeof tasks,
                       .count = N,
                       .start_min = start_min,
                       .start_max = start_max,
                       .end_min = end_min,
                       .end_max = end_max,
                       .duration_min = duration_min,
                       .duration_max = duration_max,
                       .demand_min = demand_min,
                       .demand_max = demand_max,
                       .presence = presence,
                       .capacity_min = 0,
                       .capacity_max = 3};
  const ergon_options options = {.size = sizeof options,
                                 .rules = ERGON_CUMULATIVE_ADVANCED,
                                 .flags = ERGON_ZERO_DURATION_FREE | ERGON_PORTABLE,
                                 .settled = settled,
                                 .pace = &pace};
  ergon_blocked_fn *report = show_span;
  char word[] = "task";
  SHOW(ergon_exclusive_tasks(&tasks, member));
  SHOW(ergon_blocked_spans(&tasks, &options, report, word, workspace, bytes) >= 0);
  SHOW(ergon_cumulative(&tasks, &options, workspace, 1));
  SHOW(ergon_cumulative(&tasks, &options, workspace, bytes));
  show_all("start_min", start_min, 2);
  show_all("end_min", end_min, 2);
  show_all("duration_max", duration_max, 2);
  show_all("demand_max", demand_max, 2);
  SHOW(presence[2]);
  SHOW(settled[2]);
  SHOW(tasks.capacity_min);
}

static void precedences(void *workspace, size_t bytes) {
  const int32_t before[] = {0, 1, 1}, lag[] = {2, -5, 30}, after[] = {1, 0, 2};
  const ergon_arcs arcs = {.size = sizeof arcs,
                           .time_count = N,
                           .count = 3,
                           .before = before,
                           .lag = lag,
                           .after = after};
  const size_t graph_bytes = ergon_graph_size(N, 3);
  void *memory = allocate(graph_bytes);
  const ergon_graph *graph = NULL;
  SHOW(ergon_graph_build(&arcs, memory, graph_bytes, &graph));
  int32_t min[] = {0, 9, 0}, max[] = {100, 100, 40};
  uint64_t raised = 7, lowered = 7;
  ergon_times times = {
      .size = sizeof times, .min = min, .max = max, .raised = &raised, .lowered = &lowered};
  const size_t filter_bytes = ergon_graph_workspace_size(graph);
  void *scratch = allocate(filter_bytes);
  SHOW(ergon_graph_filter(graph, &times, scratch, filter_bytes));
  show_all("min", min, N);
  show_all("max", max, N);
  SHOW(raised);
  SHOW(lowered);
  free(scratch);
  free(memory);

  int32_t start_min[] = {0, 3, 8}, start_max[] = {20, 5, 12}, duration[] = {2, 2, 2};
  uint8_t presence[] = {ERGON_PRESENT, ERGON_OPTIONAL, ERGON_OPTIONAL};
  ergon_tasks tasks = {.size = sizeof tasks,
                       .count = N,
                       .start_min = start_min,
                       .start_max = start_max,
                       .duration_min = duration,
                       .presence = presence};
  SHOW(ergon_alternative(&tasks, workspace, bytes));
  show_all("start_min", start_min, N);
  show_all("start_max", start_max, N);
  tasks.count = 2;
  SHOW(ergon_end_before_start(&tasks, 1));
  SHOW(presence[1]);
}

static void count_backward_arc(void *context, int32_t before, int32_t after) {
  *(int *)context += before >= after;
}

/* Takes the first branch at each node, on three tasks that the precedences put in a row. */
static void dive(ergon_search *search, ergon_strategy strategy, ergon_tasks *tasks) {
  void *node = allocate(ergon_search_node_size(search));
  if (strategy == ERGON_ORDER_PAIRS) {
    const size_t bytes = ergon_search_workspace_size(search);
    void *workspace = allocate(bytes);
    const ergon_decision order = {
        .count = 1, .branch = {{.kind = ERGON_ENDS_BEFORE, .task = 0, .value = 2}}, .note = {0}};
    SHOW(ergon_search_guide(search, tasks));
    SHOW(ergon_search_commit(search, node, &order, 0));
    SHOW(ergon_search_propagate(search, node, tasks, workspace, bytes));
    SHOW(ergon_search_order(search, node, 2, 0));
    show_all("start_max", tasks->start_max, N);
    free(workspace);
  }
  ergon_decision decision;
  while (ergon_search_decide(search, node, tasks, &decision) == ERGON_CHANGED &&
         decision.count > 0) {
    const ergon_branch branch = decision.branch[0];
    const ergon_branch_kind kind = (ergon_branch_kind)branch.kind;
    ergon_search_commit(search, node, &decision, 0);
    if (kind == ERGON_START_AT || kind == ERGON_START_AT_LEAST)
      tasks->start_min[branch.task] = branch.value;
    if (kind == ERGON_START_AT || kind == ERGON_START_AT_MOST)
      tasks->start_max[branch.task] = branch.value;
  }
  SHOW(memcmp(tasks->start_min, tasks->start_max, N * sizeof(int32_t)) == 0);
  SHOW(ergon_search_failed(search, node));
  free(node);
}

static void search_with(ergon_strategy strategy) {
  const int32_t before[] = {0, 1}, after[] = {1, 2}, task[] = {0, 1, 2}, demand[] = {2, 2, 2};
  const ergon_resource resource = {.capacity = 3, .count = N, .task = task, .demand = demand};
  const ergon_structure structure = {.size = sizeof structure,
                                     .task_count = N,
                                     .precedence_count = 2,
                                     .before = before,
                                     .after = after,
                                     .resource_count = 1,
                                     .resources = &resource};
  int32_t start_min[] = {0, 2, 5}, start_max[] = {9, 9, 9}, duration[] = {2, 3, 1}, start[N];
  ergon_tasks tasks = {.size = sizeof tasks,
                       .count = N,
                       .start_min = start_min,
                       .start_max = start_max,
                       .duration_min = duration};
  size_t bytes = 0;
  ergon_search *search = NULL;
  printf("strategy %d\n", (int)strategy);
  SHOW(ergon_search_size(&structure, strategy, &bytes));
  void *memory = allocate(bytes);
  SHOW(ergon_search_init(&structure, strategy, 1, memory, bytes, &search));
  if (strategy == ERGON_GREEDY_SCHEDULE) {
    SHOW(ergon_greedy_schedule(search, &tasks, 3, start));
    show_all("start", start, N);
  } else if (strategy == ERGON_PARTIAL_ORDER) {
    ergon_precedes_fn *report = count_backward_arc;
    uint8_t kept[N];
    int backward_arcs = 0;
    tasks.start_max = start_min;
    SHOW(ergon_partial_order(search, &tasks, 0, kept, report, &backward_arcs));
    SHOW(backward_arcs);
    SHOW(kept[0] + kept[1] + kept[2]);
  } else {
    dive(search, strategy, &tasks);
  }
  free(memory);
}

int main(void) {
  const size_t bytes = ergon_workspace_size(N);
  void *workspace = allocate(bytes);
  constants();
  each_rule(workspace, bytes);
  every_field(workspace, bytes);
  precedences(workspace, bytes);
  for (int strategy = ERGON_SCHEDULE_OR_POSTPONE; strategy <= ERGON_PARTIAL_ORDER; strategy++)
    search_with((ergon_strategy)strategy);
  free(workspace);
  return 0;
}
