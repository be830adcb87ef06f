/* What the strategies share: the search, the node, and a table of each strategy's steps. */
#ifndef ERGON_STRATEGY_H
#define ERGON_STRATEGY_H

#include "support/numbers.h"
#include "support/random.h"
#include "tasks/network.h"

#include <assert.h>

/* The start of every node. */
typedef struct node_head {
  int32_t depth;
  int32_t branch;      /* which branch of `last` led here, if depth > 0 */
  ergon_decision last; /* the parent's decision */
  int32_t conflict[2]; /* 1 + each task of the pair on which propagation failed, or 0 */
} node_head;

/* The steps of a strategy. Any of them may be null. */
typedef struct method {
  /* Places the strategy's own state. Returns false for a structure that is too large. */
  bool (*place)(ergon_search *search, const ergon_structure *structure, layout *memory);
  void (*init)(ergon_search *search);
  /* Called only while some task is open. */
  void (*decide)(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                 ergon_decision *decision);
  void (*failed)(ergon_search *search, const node_head *node);
  /* Records at a node that task `first` ends before task `second` starts. */
  ergon_status (*order)(const ergon_search *search, node_head *node, int32_t first, int32_t second);
} method;

extern const method ergon_postpone_strategy, ergon_undominated_strategy, ergon_pairs_strategy,
    ergon_failure_directed_strategy, ergon_greedy_strategy, ergon_partial_order_strategy;

struct ergon_search {
  const method *method;
  network net;
  uint64_t random;
  size_t node_size;
  int32_t *scratch; /* one entry a task */
  void *state;      /* the strategy's own */
};

/* Ends a strategy's `place`: puts the state that it has filled in beside its arrays. */
void ergon_search_keep(ergon_search *search, const void *state, size_t size, layout *memory);

/* Checks the arguments that most calls have. `expected` may be null for any strategy. */
ergon_status ergon_search_check(const ergon_search *search, const method *expected,
                                const ergon_tasks *tasks);

static inline int presence_of(const ergon_tasks *tasks, int32_t i) {
  return tasks->presence ? tasks->presence[i] : ERGON_PRESENT;
}

static inline bool is_present(const ergon_tasks *tasks, int32_t i) {
  return presence_of(tasks, i) == ERGON_PRESENT;
}

static inline bool start_is_open(const ergon_tasks *tasks, int32_t i) {
  return tasks->start_min[i] < tasks->start_max[i];
}

static inline bool duration_is_open(const ergon_tasks *tasks, int32_t i) {
  return tasks->duration_max && tasks->duration_min[i] < tasks->duration_max[i];
}

static inline int64_t earliest_end(const ergon_tasks *tasks, int32_t i) {
  return (int64_t)tasks->start_min[i] + tasks->duration_min[i];
}

/* Adds a branch to a decision. */
static inline void offer(ergon_decision *decision, ergon_branch_kind kind, int32_t task,
                         int64_t value) {
  assert(decision->count < 2 && -ERGON_VALUE_MAX <= value && value <= ERGON_VALUE_MAX);
  decision->branch[decision->count++] = (ergon_branch){(int32_t)kind, task, (int32_t)value};
}

static inline void offer_presence(ergon_decision *decision, int32_t task, bool present_first) {
  offer(decision, ERGON_PRESENCE_IS, task, present_first ? ERGON_PRESENT : ERGON_ABSENT);
  offer(decision, ERGON_PRESENCE_IS, task, present_first ? ERGON_ABSENT : ERGON_PRESENT);
}

#endif
