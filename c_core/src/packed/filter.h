/* A whole call in lanes. The including file chooses the lanes and names PACKED_FILTER. */
#include "packed/energetic.h"
#include "packed/overload.h"
#include "packed/unary.h"

#include <string.h>

static inline bool run_rule(packed_tasks *t, vector_form form, const agenda *todo, arena scratch) {
  switch (form) {
  case PACKED_TIME_TABLING:
    if (!time_tabling(t, scratch))
      return false;
    if (t->least_capacity < t->capacity)
      raise_least_capacity(t);
    return true;
  case PACKED_DETECTABLE_PRECEDENCES:
    return run_unary(t, detectable_precedences, scratch);
  case PACKED_EDGE_FINDING:
    return run_unary(t, edge_finding, scratch);
  case PACKED_NOT_FIRST_NOT_LAST:
    return run_unary(t, not_last, scratch);
  case PACKED_ENERGETIC_REASONING:
    if (!(todo->rules & ERGON_TIME_TABLING) && !(todo->options->flags & ERGON_AFTER_TIME_TABLING) &&
        !time_tabling(t, scratch))
      return false;
    return energetic_reasoning(t, scratch);
  default: /* on rigid tasks, max energy is an overload check too */
    return overload(t, scratch);
  }
}

/* Tasks are settled if they use nothing or are fixed outside the span of the open ones, and all are
 * if the rest fit side by side. */
static inline void report_settled(packed_tasks *t, uint8_t *settled) {
  find_span(t, true);
  lanes total = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    lanes demand = both(v.c, both(less(all(t->from), v.lct), less(v.est, all(t->to))));
    total = add(total, demand);
    FOR_TRUE_LANES (k, both(equal(demand, all(0)), less(numbers_from(i), all(t->n))))
      settled[i + k] = 1;
  }
  if (sum_of_lanes(total) <= t->least_capacity)
    memset(settled, 1, (size_t)t->n);
}

/* Only time-tabling and overload checking have forms that are not quadratic in the tasks. */
static inline bool suits_many_tasks(const packed_tasks *t, uint32_t rules) {
  return (!(rules & ERGON_TIME_TABLING) || count_compulsory_parts(t) <= PAIRS_MAX) &&
         (!(rules & ~(uint32_t)ERGON_TIME_TABLING) || has_short_span(t));
}

/* Overload checking in lanes does not exclude optional tasks, and the unary rules do so only as a
 * whole. */
static inline bool suits_optional_tasks(const agenda *todo) {
  const uint32_t whole = ERGON_DETECTABLE_PRECEDENCES | ERGON_EDGE_FINDING;
  if (todo->rules & (ERGON_DETECTABLE_PRECEDENCES | ERGON_NOT_FIRST_NOT_LAST))
    return (todo->rules & whole) == whole && !(todo->options->flags & ERGON_ONE_PASS);
  return !(todo->rules & (ERGON_OVERLOAD | ERGON_MAX_ENERGY));
}

ergon_status PACKED_FILTER(resource_kind kind, ergon_tasks *tasks, const ergon_options *options,
                           arena scratch) {
  packed_tasks t;
  if (!pack(&t, tasks, kind, &scratch))
    return NOT_PACKED;
  uint32_t rules = options->rules;
  if (rules & ~(uint32_t)ERGON_TIME_TABLING) {
    find_span(&t, may_trim(kind, options));
    if (!energies_fit(&t))
      return NOT_PACKED;
  }
  if (t.n > PAIRS_MAX && !suits_many_tasks(&t, rules))
    return NOT_PACKED;
  t.precedences = rules & ERGON_ENERGETIC_PRECEDENCES;

  agenda todo = plan(options, true);
  if (t.some_optional && !suits_optional_tasks(&todo))
    return NOT_PACKED;
  bool feasible = true;
  for (uint32_t rule = next_rule(&todo); rule && feasible; rule = next_rule(&todo)) {
    uint64_t before = t.prunings;
    feasible = run_rule(&t, forms_on(kind, row_of(rule)).vector, &todo, scratch);
    rule_has_run(&todo, rule, t.prunings - before, feasible);
  }
  if (!feasible)
    return ERGON_INFEASIBLE;

  if (options->settled) {
    memset(options->settled, 0, (size_t)t.n);
    if (may_settle(&todo))
      report_settled(&t, options->settled);
    for (int i = 0; tasks->presence && i < t.n; i++)
      options->settled[i] |= t.p[i] == 0;
  }
  if (t.prunings == 0)
    return ERGON_UNCHANGED;
  unpack(&t, tasks, kind);
  return ERGON_CHANGED;
}
