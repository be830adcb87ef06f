/* The entry points that every strategy shares. */
#include "branching/strategy.h"

static const method *const strategies[] = {
    [ERGON_SCHEDULE_OR_POSTPONE] = &ergon_postpone_strategy,
    [ERGON_SCHEDULE_UNDOMINATED] = &ergon_undominated_strategy,
    [ERGON_ORDER_PAIRS] = &ergon_pairs_strategy,
    [ERGON_FAILURE_DIRECTED] = &ergon_failure_directed_strategy,
    [ERGON_GREEDY_SCHEDULE] = &ergon_greedy_strategy,
    [ERGON_PARTIAL_ORDER] = &ergon_partial_order_strategy};

/* Leaves the first block of the memory for the search itself. */
static bool place(ergon_search *search, const ergon_structure *structure, ergon_strategy strategy,
                  layout *memory) {
  *search = (ergon_search){.method = strategies[strategy], .node_size = sizeof(node_head)};
  layout_place(memory, sizeof *search);
  search->scratch = PLACE(memory, int32_t, structure->task_count);
  ergon_network_place(&search->net, structure, memory);
  return !search->method->place || search->method->place(search, structure, memory);
}

ergon_status ergon_search_size(const ergon_structure *structure, ergon_strategy strategy,
                               size_t *bytes) {
  ergon_status status = bytes ? ergon_network_check(structure) : ERGON_ERROR_NULL;
  if (status < 0)
    return status;
  if ((size_t)strategy >= sizeof strategies / sizeof strategies[0])
    return ERGON_ERROR_OPTION;
  ergon_search search;
  layout memory = {NULL, LAYOUT_ALIGNMENT}; /* the caller's memory may need aligning */
  if (!place(&search, structure, strategy, &memory) || memory.used != (size_t)memory.used)
    return ERGON_ERROR_RANGE;
  *bytes = (size_t)memory.used;
  return ERGON_UNCHANGED;
}

ergon_status ergon_search_init(const ergon_structure *structure, ergon_strategy strategy,
                               uint32_t seed, void *memory, size_t memory_size,
                               ergon_search **search) {
  size_t bytes = 0;
  ergon_status status =
      memory && search ? ergon_search_size(structure, strategy, &bytes) : ERGON_ERROR_NULL;
  if (status < 0)
    return status;
  if (memory_size < bytes)
    return ERGON_ERROR_WORKSPACE;
  layout aligned = {(char *)memory + -(uintptr_t)memory % LAYOUT_ALIGNMENT, 0};
  ergon_search *built = (ergon_search *)aligned.base;
  place(built, structure, strategy, &aligned);
  assert(aligned.used + LAYOUT_ALIGNMENT == bytes);
  built->random = scramble(seed);
  if (!ergon_network_fill(&built->net, structure, built->scratch) ||
      (strategy == ERGON_GREEDY_SCHEDULE && !built->net.acyclic))
    return ERGON_ERROR_RANGE;
  if (built->method->init)
    built->method->init(built);
  *search = built;
  return ERGON_UNCHANGED;
}

size_t ergon_search_node_size(const ergon_search *search) {
  return search ? search->node_size : 0;
}

static bool some_task_is_open(const ergon_tasks *tasks) {
  for (int32_t i = tasks->count; i-- > 0;)
    if (presence_of(tasks, i) == ERGON_OPTIONAL ||
        (is_present(tasks, i) && (start_is_open(tasks, i) || duration_is_open(tasks, i))))
      return true;
  return false;
}

ergon_status ergon_search_decide(ergon_search *search, const void *node, const ergon_tasks *tasks,
                                 ergon_decision *decision) {
  ergon_status status =
      node && decision ? ergon_search_check(search, NULL, tasks) : ERGON_ERROR_NULL;
  if (status < 0)
    return status;
  if (!search->method->decide)
    return ERGON_ERROR_OPTION;
  if (!some_task_is_open(tasks))
    return ERGON_UNCHANGED;
  *decision = (ergon_decision){0};
  search->method->decide(search, node, tasks, decision);
  return ERGON_CHANGED;
}

ergon_status ergon_search_commit(const ergon_search *search, void *node,
                                 const ergon_decision *decision, int32_t branch) {
  if (!search || !node || !decision)
    return ERGON_ERROR_NULL;
  if (branch < 0 || branch >= decision->count || decision->count > 2)
    return ERGON_ERROR_RANGE;
  const ergon_branch *taken = &decision->branch[branch];
  if (taken->task < 0 || taken->task >= search->net.task_count)
    return ERGON_ERROR_RANGE;
  node_head *head = node;
  ergon_status status = ERGON_CHANGED;
  if (taken->kind == ERGON_ENDS_BEFORE)
    status = search->method->order ? search->method->order(search, head, taken->task, taken->value)
                                   : ERGON_ERROR_RANGE;
  if (status < 0)
    return status;
  *head = (node_head){head->depth + (head->depth < INT32_MAX), branch, *decision, {0, 0}};
  return status;
}

ergon_status ergon_search_failed(ergon_search *search, const void *node) {
  if (!search || !node)
    return ERGON_ERROR_NULL;
  const node_head *head = node;
  if (head->depth > 0 && search->method->failed)
    search->method->failed(search, head);
  return ERGON_UNCHANGED;
}
