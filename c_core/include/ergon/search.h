/* Search decisions for scheduling; docs/branching.md explains each. Include <ergon/ergon.h>.
 *
 * The solver walks the tree. A search, in the caller's memory, holds what is learned over the whole
 * tree; a node, a block of bytes that the solver copies with its own state, holds what is true on
 * one path. Calls that take a search without `const` must not overlap on it.
 *
 * Of ergon_tasks, these calls use the count, starts, durations and presence. */
#ifndef ERGON_SEARCH_H
#define ERGON_SEARCH_H

#include <ergon/base.h>
#include <ergon/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Tasks, each named once, that share a capacity. */
typedef struct ergon_resource {
  int32_t capacity;
  int32_t count;
  const int32_t *task;
  const int32_t *demand; /* null: every demand is 1 */
} ergon_resource;

/* Constraints that every solution obeys. If both are present, task before[k] ends no later than
 * task after[k] starts.
 *
 * Start from `ergon_structure structure = {.size = sizeof structure};` so that it can grow. */
typedef struct ergon_structure {
  size_t size;
  int32_t task_count;
  int32_t precedence_count;
  const int32_t *before, *after;
  int32_t resource_count;
  const ergon_resource *resources;
} ergon_structure;

typedef enum ergon_strategy {
  /* For ergon_search_decide. */
  ERGON_SCHEDULE_OR_POSTPONE = 0,
  ERGON_SCHEDULE_UNDOMINATED = 1, /* the same, when the structure is the whole makespan problem */
  ERGON_ORDER_PAIRS = 2,
  ERGON_FAILURE_DIRECTED = 3,
  /* For the call of the same name. */
  ERGON_GREEDY_SCHEDULE = 4,
  ERGON_PARTIAL_ORDER = 5
} ergon_strategy;

/* ERGON_ORDER_PAIRS takes so many pairs of tasks that exclude each other on a resource. */
#define ERGON_PAIRS_MAX (1 << 22)

typedef struct ergon_search ergon_search;

/* Sets *bytes to the memory that ergon_search_init needs. */
ERGON_API ergon_status ergon_search_size(const ergon_structure *structure, ergon_strategy strategy,
                                         size_t *bytes);

/* Builds a search in `memory`, which needs no alignment and no initial content and must not move.
 * The structure is copied. ERGON_GREEDY_SCHEDULE gives ERGON_ERROR_RANGE for a cycle of
 * precedences. A call that does not suit the strategy gives ERGON_ERROR_OPTION. */
ERGON_API ergon_status ergon_search_init(const ergon_structure *structure, ergon_strategy strategy,
                                         uint32_t seed, void *memory, size_t memory_size,
                                         ergon_search **search);

/* The bytes of a node, which is aligned like uint64_t and all zero at the root. 0 for null. */
ERGON_API size_t ergon_search_node_size(const ergon_search *search);

typedef enum ergon_branch_kind {
  ERGON_START_AT = 0,
  ERGON_START_AT_MOST = 1,
  ERGON_START_AT_LEAST = 2,
  ERGON_DURATION_AT_MOST = 3,
  ERGON_DURATION_AT_LEAST = 4,
  ERGON_PRESENCE_IS = 5, /* `value` is ERGON_ABSENT or ERGON_PRESENT */
  ERGON_ENDS_BEFORE = 6  /* the start of task `value`; ergon_search_propagate enforces it */
} ergon_branch_kind;

typedef struct ergon_branch {
  int32_t kind, task, value;
} ergon_branch;

/* Plain data, which may be stored and committed to any copy of its node. */
typedef struct ergon_decision {
  int32_t count; /* of branches, in the order to try them; 0 at a dead end */
  ergon_branch branch[2];
  uint32_t note[4]; /* the search's own */
} ergon_decision;

/* Chooses how to split a node whose propagation has succeeded: ERGON_CHANGED, or ERGON_UNCHANGED if
 * every task is absent, or present and fixed. It changes no bound. */
ERGON_API ergon_status ergon_search_decide(ergon_search *search, const void *node,
                                           const ergon_tasks *tasks, ergon_decision *decision);

/* ERGON_SCHEDULE_UNDOMINATED only, which trusts the structure unless this is called. Call it where
 * presence and durations are fixed and propagation has succeeded, before the first decision on a
 * start. `m` has all of the solver's constraints, or is null if some are unknown; afterwards it can
 * only be freed. start[i] is task i's start in it, and `cost` is what is minimised, or null if that
 * is unknown. Gives ERGON_CHANGED if the model has more than the structure, windows and a makespan.
 * The search below the node then gives up the rules that could lose an optimum. */
ERGON_API ergon_status ergon_search_inspect(const ergon_search *search, void *node,
                                            const ergon_tasks *tasks, ergon_model *m,
                                            const ergon_term *start, const ergon_var *cost);

/* Moves the node down one branch, which the solver also imposes on its variables. Gives
 * ERGON_INFEASIBLE if the node has a pair in the opposite order. */
ERGON_API ergon_status ergon_search_commit(const ergon_search *search, void *node,
                                           const ergon_decision *decision, int32_t branch);

/* Learns that propagation failed after the node's last commit. */
ERGON_API ergon_status ergon_search_failed(ergon_search *search, const void *node);

/* ERGON_ORDER_PAIRS only: from now on, try first what agrees with this schedule. */
ERGON_API ergon_status ergon_search_guide(ergon_search *search, const ergon_tasks *schedule);

/* Bytes of workspace for ergon_search_propagate: linear in the number of tasks. */
ERGON_API size_t ergon_search_workspace_size(const ergon_search *search);

/* ERGON_ORDER_PAIRS only: tightens the starts of present tasks to the fixpoint of the precedences
 * and the node's ordered pairs, orders the pairs that have one way left, and makes absent a task
 * that fits on neither side of another. */
ERGON_API ergon_status ergon_search_propagate(const ergon_search *search, void *node,
                                              ergon_tasks *tasks, void *workspace,
                                              size_t workspace_size);

/* For no-goods: 1 if the node has `first` before `second`, -1 for the reverse, and otherwise 0. */
ERGON_API int ergon_search_order(const ergon_search *search, const void *node, int32_t first,
                                 int32_t second);

/* Builds `samples` more schedules of the present tasks, at their least durations and no earlier
 * than their start_min, and writes the shortest so far to `start`; other tasks get their start_min.
 * The first follows a priority rule and later ones are bred from the earlier, so long as the tasks
 * stay the same. Latest starts are ignored.
 *
 * Gives ERGON_CHANGED if the schedule is new, ERGON_INFEASIBLE if a task exceeds a capacity, and
 * ERGON_ERROR_RANGE if `samples` is not positive or the schedule ends after ERGON_VALUE_MAX. */
ERGON_API ergon_status ergon_greedy_schedule(ergon_search *search, const ergon_tasks *tasks,
                                             int32_t samples, int32_t *start);

typedef void ergon_precedes_fn(void *context, int32_t before, int32_t after);

/* Draws a neighbourhood of a schedule: frees about `percent` in a hundred of its present tasks,
 * sets kept[i] to 1 for the other present tasks and to 0 for the rest, and reports precedences that
 * the schedule obeys and under which the kept tasks overload no resource. Gives ERGON_INFEASIBLE if
 * they do overload one in the schedule. */
ERGON_API ergon_status ergon_partial_order(ergon_search *search, const ergon_tasks *schedule,
                                           int32_t percent, uint8_t *kept,
                                           ergon_precedes_fn *report, void *context);

#ifdef __cplusplus
}
#endif

#endif
