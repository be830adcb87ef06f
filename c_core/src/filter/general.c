#include "filter/general.h"

#include "filter/agenda.h"
#include "filter/pace.h"
#include "packed/packed.h"
#include "tasks/task_io.h"

#include <string.h>

typedef struct call {
  task_set set;
  arena scratch;
  ergon_tasks *tasks;
  resource_kind kind;
  ergon_options options;
  uint32_t paced_rules;
  agenda todo;
} call;

/* Whether capacity * horizon plus all least energies stays below 2^61. */
static bool energies_fit(const task_set *t) {
  /* The sum is at most (n + 1) * capacity * horizon, where n <= 2^22 and the horizon is below 2^33.
   * These two common cases keep capacity * horizon below 2^39, and need no loop. */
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

static void plan_call(call *c) {
  c->todo = plan(&c->options, !c->set.variable_duration && !c->set.variable_demand);
}

static bool run_one_way(call *c, rule_fn *run) {
  task_set *t = &c->set;
  assert(ergon_keeps_invariants(t));
  uint64_t before = t->prunings;
  if (t->n > 0 && (!run(t, c->scratch) || t->failed))
    return false;
  if (t->prunings != before)
    ergon_store_tasks(t, c->tasks, c->scratch);
  return true;
}

static bool run_general_rule(call *c, const rule_row *row) {
  rule_fn *run = forms_on(c->kind, row).general;
  if (!run_one_way(c, run))
    return false;
  if (row->symmetric)
    return true;
  ergon_mirror(&c->set);
  return run_one_way(c, run);
}

/* Energetic reasoning is so much faster in lanes that even this path tries them first. */
static packed_outcome try_lanes(call *c, const rule_row *row) {
  if (forms_on(c->kind, row).vector != PACKED_ENERGETIC_REASONING)
    return PACKED_DECLINED;
  uint64_t before = c->set.prunings;
  packed_outcome outcome = ergon_reason_on_shortest_runs(&c->set, &c->options, c->scratch);
  if (outcome == PACKED_DONE && c->set.prunings != before)
    ergon_store_tasks(&c->set, c->tasks, c->scratch);
  return outcome;
}

/* The pace chose a rule at the price of its vector form, which has declined the tasks. So it
 * chooses again among the general rules, and the rest of the call stays off the lanes. */
static void choose_again(call *c) {
  c->options.rules = ergon_pace_general_rules(c->options.pace, c->paced_rules, c->set.n);
  c->options.pace = NULL;
  c->options.flags |= ERGON_GENERAL_PATH;
  plan_call(c);
}

static bool run_rules(call *c) {
  task_set *t = &c->set;
  bool feasible = true, trim = may_trim(c->kind, &c->options);
  for (uint32_t rule = next_rule(&c->todo); rule && feasible; rule = next_rule(&c->todo)) {
    if (trim && !checks_fixed_tasks(c->todo.pending)) {
      ergon_trim(t, c->scratch);
      trim = false;
    }
    const rule_row *row = row_of(rule);
    uint64_t before = t->prunings;
    packed_outcome in_lanes = try_lanes(c, row);
    if (in_lanes == PACKED_DECLINED && c->options.pace && is_priced_in_lanes(row)) {
      choose_again(c);
      continue;
    }
    feasible = in_lanes == PACKED_DECLINED ? run_general_rule(c, row) : in_lanes == PACKED_DONE;
    rule_has_run(&c->todo, rule, t->prunings - before, feasible);
  }
  return feasible;
}

/* Tasks are settled if they use nothing or are fixed outside the span of the open ones, and all are
 * if the rest fit side by side. */
static void report_settled(const call *c, uint8_t *settled) {
  const task_set *t = &c->set;
  const ergon_tasks *tasks = c->tasks;
  /* Without end arrays, the caller's windows can be wider than those that the rules have seen. */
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

ergon_status ergon_filter_general(resource_kind kind, ergon_tasks *tasks,
                                  const ergon_options *options, uint32_t paced_rules,
                                  arena scratch) {
  if (!ergon_has_values_in_range(tasks, kind))
    return ERGON_ERROR_RANGE;
  call c = {.scratch = scratch,
            .tasks = tasks,
            .kind = kind,
            .options = *options,
            .paced_rules = paced_rules};
  task_set *t = &c.set;
  if (!ergon_load_checked_tasks(t, &c.scratch, tasks, kind, options->flags))
    return ERGON_INFEASIBLE;
  if (options->rules & ~(uint32_t)ERGON_TIME_TABLING && !energies_fit(t))
    return ERGON_ERROR_OVERFLOW;
  if (t->prunings > 0)
    ergon_store_tasks(t, tasks, c.scratch);
  t->precedences = options->rules & ERGON_ENERGETIC_PRECEDENCES;
  plan_call(&c);
  if (!run_rules(&c))
    return ERGON_INFEASIBLE;

  bool raised = kind == CUMULATIVE_RESOURCE && t->least_capacity > tasks->capacity_min;
  if (raised)
    tasks->capacity_min = (int32_t)t->least_capacity;
  if (options->settled)
    report_settled(&c, options->settled);
  return t->stored || raised ? ERGON_CHANGED : ERGON_UNCHANGED;
}
