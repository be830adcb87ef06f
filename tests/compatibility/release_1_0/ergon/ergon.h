/* The C declarations of release 1.0, without their comments. Do not edit them. */
#ifndef ERGON_ERGON_H
#define ERGON_ERGON_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define ERGON_API __attribute__((visibility("default")))
#else
#define ERGON_API
#endif
#define ERGON_VALUE_MAX INT32_MAX
#define ERGON_TASKS_MAX (1 << 22)
typedef enum ergon_status {
  ERGON_UNCHANGED = 0,
  ERGON_CHANGED = 1,
  ERGON_INFEASIBLE = 2,
  ERGON_ERROR_NULL = -1,
  ERGON_ERROR_SIZE = -2,
  ERGON_ERROR_WORKSPACE = -3,
  ERGON_ERROR_RANGE = -4,
  ERGON_ERROR_OPTION = -5,
  ERGON_ERROR_OVERFLOW = -6
} ergon_status;
ERGON_API const char *ergon_status_name(ergon_status status);
ERGON_API const char *ergon_version(void);
enum { ERGON_ABSENT = 0, ERGON_PRESENT = 1, ERGON_OPTIONAL = 2 };
typedef struct ergon_tasks {
  size_t size;
  int32_t count;
  int32_t *start_min, *start_max;
  int32_t *end_min, *end_max;
  int32_t *duration_min;
  int32_t *duration_max;
  int32_t *demand_min;
  int32_t *demand_max;
  uint8_t *presence;
  int32_t capacity_min, capacity_max;
} ergon_tasks;

typedef enum ergon_rule {
  ERGON_TIME_TABLING = 1 << 0,
  ERGON_OVERLOAD = 1 << 1,
  ERGON_MAX_ENERGY = 1 << 2,
  ERGON_DETECTABLE_PRECEDENCES = 1 << 3,
  ERGON_TIME_TABLE_EDGE_FINDING = 1 << 4,
  ERGON_EDGE_FINDING = 1 << 5,
  ERGON_NOT_FIRST_NOT_LAST = 1 << 6,
  ERGON_EXTENDED_EDGE_FINDING = 1 << 7,
  ERGON_ENERGETIC_CHECK = 1 << 8,
  ERGON_ENERGETIC_RELAXED = 1 << 9,
  ERGON_ENERGETIC_REASONING = 1 << 10,
  ERGON_ENERGETIC_DETECTION = 1 << 11,
  ERGON_ENERGETIC_EDGE_FINDING = 1 << 12,
  ERGON_ENERGETIC_PRECEDENCES = 1 << 13
} ergon_rule;
enum {
  ERGON_BASIC = ERGON_TIME_TABLING | ERGON_OVERLOAD,
  ERGON_UNARY_ADVANCED =
      ERGON_BASIC | ERGON_DETECTABLE_PRECEDENCES | ERGON_NOT_FIRST_NOT_LAST | ERGON_EDGE_FINDING,
  ERGON_CUMULATIVE_ADVANCED =
      ERGON_BASIC | ERGON_MAX_ENERGY | ERGON_ENERGETIC_REASONING | ERGON_ENERGETIC_PRECEDENCES
};
ERGON_API const char *ergon_rule_name(uint32_t rule);
enum {
  ERGON_ZERO_DURATION_FREE = 1 << 0,
  ERGON_ONE_PASS = 1 << 1,
  ERGON_PORTABLE = 1 << 2,
  ERGON_AFTER_TIME_TABLING = 1 << 3
};
ERGON_API const char *ergon_isa(uint32_t flags);
typedef struct ergon_rule_counters {
  uint64_t calls;
  uint64_t prunings;
  uint64_t failures;
} ergon_rule_counters;
#define ERGON_RULE_SLOTS 32
typedef struct ergon_options {
  size_t size;
  uint32_t rules;
  uint32_t flags;
  ergon_rule_counters *counters;
  uint8_t *settled;
  uint64_t *pace;
} ergon_options;
ERGON_API size_t ergon_workspace_size(int32_t count);
ERGON_API ergon_status ergon_cumulative(ergon_tasks *tasks, const ergon_options *options,
                                        void *workspace, size_t workspace_size);
ERGON_API ergon_status ergon_unary(ergon_tasks *tasks, const ergon_options *options,
                                   void *workspace, size_t workspace_size);
typedef void ergon_blocked_fn(void *context, int32_t task, int32_t from, int32_t to);
ERGON_API ergon_status ergon_blocked_spans(const ergon_tasks *tasks, const ergon_options *options,
                                           ergon_blocked_fn *report, void *context, void *workspace,
                                           size_t workspace_size);
ERGON_API int32_t ergon_exclusive_tasks(const ergon_tasks *tasks, uint8_t *member);
ERGON_API ergon_status ergon_alternative(ergon_tasks *tasks, void *workspace,
                                         size_t workspace_size);

#define ERGON_ARCS_MAX (1 << 26)
typedef struct ergon_arcs {
  size_t size;
  int32_t time_count;
  int32_t count;
  const int32_t *before, *lag, *after;
} ergon_arcs;
typedef struct ergon_graph ergon_graph;
ERGON_API size_t ergon_graph_size(int32_t time_count, int32_t arc_count);
ERGON_API ergon_status ergon_graph_build(const ergon_arcs *arcs, void *memory, size_t memory_size,
                                         const ergon_graph **graph);
typedef struct ergon_times {
  size_t size;
  int32_t *min, *max;
  uint64_t *raised, *lowered;
} ergon_times;
ERGON_API size_t ergon_graph_workspace_size(const ergon_graph *graph);
ERGON_API ergon_status ergon_graph_filter(const ergon_graph *graph, ergon_times *times,
                                          void *workspace, size_t workspace_size);
ERGON_API ergon_status ergon_end_before_start(ergon_tasks *tasks, int32_t lag);

typedef struct ergon_resource {
  int32_t capacity;
  int32_t count;
  const int32_t *task;
  const int32_t *demand;
} ergon_resource;
typedef struct ergon_structure {
  size_t size;
  int32_t task_count;
  int32_t precedence_count;
  const int32_t *before, *after;
  int32_t resource_count;
  const ergon_resource *resources;
} ergon_structure;
typedef enum ergon_strategy {
  ERGON_SCHEDULE_OR_POSTPONE = 0,
  ERGON_SCHEDULE_UNDOMINATED = 1,
  ERGON_ORDER_PAIRS = 2,
  ERGON_FAILURE_DIRECTED = 3,
  ERGON_GREEDY_SCHEDULE = 4,
  ERGON_PARTIAL_ORDER = 5
} ergon_strategy;
#define ERGON_PAIRS_MAX (1 << 22)
typedef struct ergon_search ergon_search;
ERGON_API ergon_status ergon_search_size(const ergon_structure *structure, ergon_strategy strategy,
                                         size_t *bytes);
ERGON_API ergon_status ergon_search_init(const ergon_structure *structure, ergon_strategy strategy,
                                         uint32_t seed, void *memory, size_t memory_size,
                                         ergon_search **search);
ERGON_API size_t ergon_search_node_size(const ergon_search *search);
typedef enum ergon_branch_kind {
  ERGON_START_AT = 0,
  ERGON_START_AT_MOST = 1,
  ERGON_START_AT_LEAST = 2,
  ERGON_DURATION_AT_MOST = 3,
  ERGON_DURATION_AT_LEAST = 4,
  ERGON_PRESENCE_IS = 5,
  ERGON_ENDS_BEFORE = 6
} ergon_branch_kind;
typedef struct ergon_branch {
  int32_t kind, task, value;
} ergon_branch;
typedef struct ergon_decision {
  int32_t count;
  ergon_branch branch[2];
  uint32_t note[4];
} ergon_decision;
ERGON_API ergon_status ergon_search_decide(ergon_search *search, const void *node,
                                           const ergon_tasks *tasks, ergon_decision *decision);
ERGON_API ergon_status ergon_search_commit(const ergon_search *search, void *node,
                                           const ergon_decision *decision, int32_t branch);
ERGON_API ergon_status ergon_search_failed(ergon_search *search, const void *node);
ERGON_API ergon_status ergon_search_guide(ergon_search *search, const ergon_tasks *schedule);
ERGON_API size_t ergon_search_workspace_size(const ergon_search *search);
ERGON_API ergon_status ergon_search_propagate(const ergon_search *search, void *node,
                                              ergon_tasks *tasks, void *workspace,
                                              size_t workspace_size);
ERGON_API int ergon_search_order(const ergon_search *search, const void *node, int32_t first,
                                 int32_t second);
ERGON_API ergon_status ergon_greedy_schedule(ergon_search *search, const ergon_tasks *tasks,
                                             int32_t samples, int32_t *start);
typedef void ergon_precedes_fn(void *context, int32_t before, int32_t after);
ERGON_API ergon_status ergon_partial_order(ergon_search *search, const ergon_tasks *schedule,
                                           int32_t percent, uint8_t *kept,
                                           ergon_precedes_fn *report, void *context);

#ifdef __cplusplus
}
#endif

#endif
