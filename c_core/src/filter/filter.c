/* The two filtering calls: the packed path if it takes the tasks, and otherwise the general one. */
#include "filter/agenda.h"
#include "filter/pace.h"
#include "filter/rules.h"
#include "packed/packed.h"
#include "tasks/task_io.h"

#include <string.h>

typedef struct call {
  task_set set;
  arena scratch;
  ergon_tasks *tasks;
  resource_kind kind;
  agenda todo;
} call;

/* Whether capacity * horizon plus all least energies stays below 2^61. */
static bool energies_fit(const task_set *t) {
  /* Values this small cannot get there even with ERGON_TASKS_MAX tasks. */
  if (t->capacity < 1 << 6 || (t->capacity | t->horizon) < 1 << 19)
    return true;
  int64_t left = INT64_C(1) << 61;
  if (t->horizon > left / t->capacity)
    return false;
  left -= t->capacity * t->horizon;
  for (int i = 0; i < t->n && left > 0; i++)
    if (t->presence[i] != ERGON_ABSENT)
      left -= t->c[i] * t->p[i];
  return left > 0;
}

static bool run_one_way(call *c, rule_fn *run) {
  task_set *t = &c->set;
  uint64_t before = t->prunings;
  if (t->n > 0 && (!run(t, c->scratch) || t->failed))
    return false;
  if (t->prunings != before)
    ergon_store_tasks(t, c->tasks, c->scratch);
  return true;
}

static bool run_rules(call *c) {
  task_set *t = &c->set;
  bool feasible = true, trim = may_trim(c->kind, c->todo.options);
  for (uint32_t rule = next_rule(&c->todo); rule && feasible; rule = next_rule(&c->todo)) {
    if (trim && !checks_fixed_tasks(c->todo.pending)) {
      ergon_trim(t, c->scratch);
      trim = false;
    }
    uint64_t before = t->prunings;
    const rule_row *row = row_of(rule);
    rule_fn *run = forms_on(c->kind, row).general;
    feasible = run_one_way(c, run);
    if (feasible && !row->symmetric) {
      ergon_mirror(t);
      feasible = run_one_way(c, run);
    }
    rule_has_run(&c->todo, rule, t->prunings - before, feasible);
  }
  return feasible;
}

/* Tasks are settled if they use nothing or are fixed outside the span of the open ones, and all are
 * if the rest fit side by side. */
static void report_settled(const call *c, uint8_t *settled) {
  const task_set *t = &c->set;
  const ergon_tasks *tasks = c->tasks;
  /* Without end arrays, the caller's windows can be wider than the ones that the rules have seen.
   */
  if (!may_settle(&c->todo) || (t->variable_duration && !tasks->end_min)) {
    for (int k = 0; k < tasks->count; k++)
      settled[k] = tasks->presence && tasks->presence[k] == ERGON_ABSENT;
    return;
  }
  memset(settled, 1, (size_t)tasks->count);
  span open = ergon_open_span(t);
  int64_t total = 0;
  for (int i = 0; i < t->n; i++) {
    bool matters = !is_fixed_outside(t, i, open) && !uses_nothing(t, i);
    settled[t->index[i]] = !matters;
    total += matters ? t->c_max[i] : 0;
  }
  if (total <= t->least_capacity)
    memset(settled, 1, (size_t)tasks->count);
}

static ergon_status filter_general(resource_kind kind, ergon_tasks *tasks,
                                   const ergon_options *options, void *workspace,
                                   size_t workspace_size) {
  call c = {.tasks = tasks, .kind = kind};
  task_set *t = &c.set;
  ergon_status status =
      ergon_load_tasks(t, &c.scratch, tasks, kind, options->flags, workspace, workspace_size);
  if (status != ERGON_UNCHANGED)
    return status;
  uint32_t rules = options->rules;
  if (rules & ~(uint32_t)ERGON_TIME_TABLING && !energies_fit(t))
    return ERGON_ERROR_OVERFLOW;
  if (t->prunings > 0)
    ergon_store_tasks(t, tasks, c.scratch);
  t->precedences = rules & ERGON_ENERGETIC_PRECEDENCES;
  t->portable = options->flags & ERGON_PORTABLE;
  t->paced = options->pace;
  c.todo = plan(options, !t->variable_duration && !t->variable_demand);
  if (!run_rules(&c))
    return ERGON_INFEASIBLE;

  bool raised = kind == CUMULATIVE_RESOURCE && t->least_capacity > tasks->capacity_min;
  if (raised)
    tasks->capacity_min = (int32_t)t->least_capacity;
  if (options->settled)
    report_settled(&c, options->settled);
  return t->stored || raised ? ERGON_CHANGED : ERGON_UNCHANGED;
}

static ergon_status filter_by_path(resource_kind kind, ergon_tasks *tasks,
                                   const ergon_options *options, void *workspace,
                                   size_t workspace_size) {
  ergon_status status = NOT_PACKED;
  if (has_packed_shape(kind, tasks))
    status = ergon_filter_packed(kind, tasks, options, arena_over(workspace, workspace_size));
  return status != NOT_PACKED ? status
                              : filter_general(kind, tasks, options, workspace, workspace_size);
}

static inline ergon_status filter(resource_kind kind, ergon_tasks *tasks,
                                  const ergon_options *options, void *workspace,
                                  size_t workspace_size) {
  ergon_status status = check_options(options, rules_of(kind));
  if (status == ERGON_UNCHANGED)
    status = check_call(tasks, workspace, workspace_size);
  if (status != ERGON_UNCHANGED)
    return status;
  if (!options->pace || kind == UNARY_RESOURCE)
    return filter_by_path(kind, tasks, options, workspace, workspace_size);

  uint64_t pace = *options->pace;
  ergon_options due = *options;
  due.rules = ergon_pace_rules(&pace, options->rules, tasks->count);
  status = filter_by_path(kind, tasks, &due, workspace, workspace_size);
  if (status > ERGON_UNCHANGED)
    ergon_pace_reward(&pace, due.rules, tasks->count);
  if (status >= ERGON_UNCHANGED)
    *options->pace = pace;
  return status;
}

ergon_status ergon_cumulative(ergon_tasks *tasks, const ergon_options *options, void *workspace,
                              size_t workspace_size) {
  return filter(CUMULATIVE_RESOURCE, tasks, options, workspace, workspace_size);
}

ergon_status ergon_unary(ergon_tasks *tasks, const ergon_options *options, void *workspace,
                         size_t workspace_size) {
  return filter(UNARY_RESOURCE, tasks, options, workspace, workspace_size);
}
