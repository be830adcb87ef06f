/* Runs a set of rules to its fixpoint: always the cheapest rule that has not seen the latest
 * bounds. */
#include "pace.h"
#include "rules.h"
#include "task_io.h"

#include <string.h>

enum { BOTH_WAYS = 0, ONE_WAY = 1, IDEMPOTENT = 2 };

typedef struct rule {
  uint32_t bit;
  uint32_t traits;
  rule_fn *run;
} rule;

/* Cheapest first. */
static const rule cumulative_rules[] = {
    {ERGON_TIME_TABLING, BOTH_WAYS | IDEMPOTENT, ergon_time_tabling},
    {ERGON_OVERLOAD, BOTH_WAYS | IDEMPOTENT, ergon_overload},
    {ERGON_MAX_ENERGY, BOTH_WAYS, ergon_max_energy},
    {ERGON_TIME_TABLE_EDGE_FINDING, ONE_WAY, ergon_time_table_edge_finding},
    {ERGON_EDGE_FINDING, ONE_WAY, ergon_cumulative_edge_finding},
    {ERGON_EXTENDED_EDGE_FINDING, ONE_WAY, ergon_extended_edge_finding},
    {ERGON_ENERGETIC_CHECK, ONE_WAY | IDEMPOTENT, ergon_energetic_check},
    {ERGON_ENERGETIC_RELAXED, ONE_WAY, ergon_energetic_relaxed},
    {ERGON_ENERGETIC_REASONING, BOTH_WAYS, ergon_energetic_reasoning},
    {ERGON_ENERGETIC_DETECTION, ONE_WAY, ergon_energetic_detection},
    {ERGON_ENERGETIC_EDGE_FINDING, ONE_WAY, ergon_energetic_edge_finding},
    {0, 0, NULL},
};

static const rule unary_rules[] = {
    {ERGON_TIME_TABLING, BOTH_WAYS | IDEMPOTENT, ergon_time_tabling},
    {ERGON_OVERLOAD, BOTH_WAYS | IDEMPOTENT, ergon_overload},
    {ERGON_DETECTABLE_PRECEDENCES, ONE_WAY, ergon_detectable_precedences},
    {ERGON_EDGE_FINDING, ONE_WAY, ergon_unary_edge_finding},
    {ERGON_NOT_FIRST_NOT_LAST, ONE_WAY, ergon_not_last},
    {0, 0, NULL},
};

enum {
  CUMULATIVE_RULES = ERGON_CUMULATIVE_ADVANCED | ERGON_EDGE_FINDING | ERGON_EXTENDED_EDGE_FINDING |
                     ERGON_TIME_TABLE_EDGE_FINDING | ERGON_ENERGETIC_CHECK |
                     ERGON_ENERGETIC_RELAXED | ERGON_ENERGETIC_DETECTION |
                     ERGON_ENERGETIC_EDGE_FINDING
};

typedef struct call {
  task_set set;
  arena scratch;
  ergon_tasks *tasks;
  const ergon_options *options;
  resource_kind kind;
} call;

static int slot_of(uint32_t bit) {
  int slot = 0;
  while (bit >> slot > 1)
    slot++;
  return slot;
}

/* Whether capacity * horizon plus all least energies stays below 2^61. */
static bool energies_fit(const task_set *t) {
  /* With so small a capacity, 2^22 tasks cannot get there even at the longest durations. */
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

/* Leaves out the rules that could find nothing beside the others. */
static uint32_t without_redundant(const call *c, uint32_t rules) {
  const task_set *t = &c->set;
  if (c->kind == UNARY_RESOURCE) {
    if (rules & ERGON_DETECTABLE_PRECEDENCES && !t->variable_duration)
      rules &= ~(uint32_t)ERGON_TIME_TABLING;
    return rules & ERGON_EDGE_FINDING ? rules & ~(uint32_t)ERGON_OVERLOAD : rules;
  }
  if (rules & (ERGON_OVERLOAD | ERGON_ENERGETIC_REASONING) && !t->variable_duration &&
      !t->variable_demand)
    rules &= ~(uint32_t)ERGON_MAX_ENERGY;
  return rules & (ERGON_MAX_ENERGY | ERGON_ENERGETIC_REASONING) ? rules & ~(uint32_t)ERGON_OVERLOAD
                                                                : rules;
}

static bool run_one_way(call *c, const rule *r) {
  task_set *t = &c->set;
  uint64_t before = t->prunings;
  if (t->n > 0 && (!r->run(t, c->scratch) || t->failed))
    return false;
  if (t->prunings != before)
    ergon_store_tasks(t, c->tasks, c->scratch);
  return true;
}

static bool run_rule(call *c, const rule *r) {
  uint64_t before = c->set.prunings;
  bool feasible = run_one_way(c, r);
  if (feasible && r->traits & ONE_WAY) {
    ergon_mirror(&c->set);
    feasible = run_one_way(c, r);
  }
  if (c->options->counters) {
    ergon_rule_counters *counted = &c->options->counters[slot_of(r->bit)];
    counted->calls++;
    counted->prunings += c->set.prunings - before;
    counted->failures += !feasible;
  }
  return feasible;
}

/* Whether the rule finds every clash among fixed tasks. */
static bool checks_fixed_tasks(uint32_t rules) {
  return rules & (ERGON_TIME_TABLING | ERGON_DETECTABLE_PRECEDENCES);
}

static bool run_rules(call *c, uint32_t rules) {
  task_set *t = &c->set;
  const rule *table = c->kind == UNARY_RESOURCE ? unary_rules : cumulative_rules;
  bool one_pass = c->options->flags & ERGON_ONE_PASS, trim = c->options->settled;
  uint32_t pending = rules;
  for (const rule *r = table; r->run;) {
    if (!(pending & r->bit)) {
      r++;
      continue;
    }
    if (trim && !checks_fixed_tasks(pending)) {
      ergon_trim(t, c->scratch);
      trim = false;
    }
    uint64_t before = t->prunings;
    if (!run_rule(c, r))
      return false;
    pending &= ~r->bit;
    if (t->prunings != before && !one_pass) {
      pending = r->traits & IDEMPOTENT ? rules & ~r->bit : rules;
      r = table;
    }
  }
  return true;
}

static bool uses_nothing(const task_set *t, int i) {
  return t->c_max[i] == 0 || (t->p_max[i] == 0 && !t->zero_needs_room);
}

static void report_settled(const call *c, uint32_t rules) {
  const task_set *t = &c->set;
  const ergon_tasks *tasks = c->tasks;
  uint8_t *settled = c->options->settled;
  if (!checks_fixed_tasks(rules) || c->options->flags & ERGON_ONE_PASS) {
    for (int k = 0; k < tasks->count; k++)
      settled[k] = tasks->presence && tasks->presence[k] == ERGON_ABSENT;
    return;
  }
  memset(settled, 1, (size_t)tasks->count);
  span open = ergon_open_span(t);
  int64_t total = 0;
  for (int i = 0; i < t->n; i++) {
    bool outside = (t->lct[i] <= open.from || t->est[i] >= open.to) && is_fixed(t, i);
    bool matters = !outside && !uses_nothing(t, i);
    settled[t->index[i]] = !matters;
    total += matters ? t->c_max[i] : 0;
  }
  if (total <= t->least_capacity)
    memset(settled, 1, (size_t)tasks->count);
}

static ergon_status filter(resource_kind kind, ergon_tasks *tasks, const ergon_options *options,
                           void *workspace, size_t workspace_size) {
  call c = {.tasks = tasks, .options = options, .kind = kind};
  task_set *t = &c.set;
  ergon_status status = ergon_check_options(options, kind == UNARY_RESOURCE ? ERGON_UNARY_ADVANCED
                                                                            : CUMULATIVE_RULES);
  if (status == ERGON_UNCHANGED)
    status =
        ergon_load_tasks(t, &c.scratch, tasks, kind, options->flags, workspace, workspace_size);
  if (status != ERGON_UNCHANGED)
    return status;
  if (options->rules & ~(uint32_t)ERGON_TIME_TABLING && !energies_fit(t))
    return ERGON_ERROR_OVERFLOW;
  if (t->prunings > 0)
    ergon_store_tasks(t, tasks, c.scratch);
  t->precedences = options->rules & ERGON_ENERGETIC_PRECEDENCES;

  bool paced = options->pace && kind == CUMULATIVE_RESOURCE;
  uint32_t rules = paced ? ergon_pace_rules(options->pace, t, options->rules) : options->rules;
  uint64_t before = t->prunings;
  bool feasible = run_rules(&c, without_redundant(&c, rules));
  if (paced)
    ergon_pace_reward(options->pace, t, rules, !feasible || t->prunings != before);
  if (!feasible)
    return ERGON_INFEASIBLE;
  if (kind == CUMULATIVE_RESOURCE)
    tasks->capacity_min = (int32_t)t->least_capacity;
  if (options->settled)
    report_settled(&c, rules);
  return t->prunings > 0 ? ERGON_CHANGED : ERGON_UNCHANGED;
}

ergon_status ergon_cumulative(ergon_tasks *tasks, const ergon_options *options, void *workspace,
                              size_t workspace_size) {
  return filter(CUMULATIVE_RESOURCE, tasks, options, workspace, workspace_size);
}

ergon_status ergon_unary(ergon_tasks *tasks, const ergon_options *options, void *workspace,
                         size_t workspace_size) {
  return filter(UNARY_RESOURCE, tasks, options, workspace, workspace_size);
}
