/* The order in which a call runs its rules: always the cheapest that has not seen the latest
 * bounds, which is the lowest pending bit. */
#ifndef ERGON_AGENDA_H
#define ERGON_AGENDA_H

#include "support/arguments.h"
#include "support/numbers.h"

typedef struct agenda {
  uint32_t rules, pending;
  const ergon_options *options;
} agenda;

/* Whether one of the rules finds every clash among fixed tasks. */
static inline bool checks_fixed_tasks(uint32_t rules) {
  return rules & (ERGON_TIME_TABLING | ERGON_DETECTABLE_PRECEDENCES);
}

/* Whether the cumulative energy rules count only the span of the open tasks. The fixed tasks must
 * have been checked for that, and it is what makes up for the settled ones that a solver has left
 * out. */
static inline bool may_trim(resource_kind kind, const ergon_options *options) {
  return kind == CUMULATIVE_RESOURCE && (options->flags & ERGON_AFTER_TIME_TABLING ||
                                         (options->settled && checks_fixed_tasks(options->rules)));
}

/* Whether a call ends with the fixed tasks checked, so that it may settle them. */
static inline bool may_settle(const agenda *todo) {
  return checks_fixed_tasks(todo->rules) && !(todo->options->flags & ERGON_ONE_PASS);
}

/* Leaves out the rules that could find nothing beside the others. `rigid` says that every duration
 * and demand is fixed. */
static inline agenda plan(const ergon_options *options, bool rigid) {
  uint32_t rules = options->rules;
  uint32_t redundant = ERGON_ENERGETIC_PRECEDENCES; /* it only modifies other rules */
  if (rigid && rules & ERGON_DETECTABLE_PRECEDENCES)
    redundant |= ERGON_TIME_TABLING;
  if (rigid && rules & (ERGON_OVERLOAD | ERGON_ENERGETIC_REASONING))
    redundant |= ERGON_MAX_ENERGY;
  if (rules & ~redundant & (ERGON_MAX_ENERGY | ERGON_EDGE_FINDING | ERGON_ENERGETIC_REASONING))
    redundant |= ERGON_OVERLOAD;
  return (agenda){rules & ~redundant, rules & ~redundant, options};
}

/* 0 when the call is done. */
static inline uint32_t next_rule(const agenda *todo) {
  return todo->pending & (0U - todo->pending);
}

static inline void rule_has_run(agenda *todo, uint32_t rule, uint64_t prunings, bool feasible) {
  const uint32_t idempotent = ERGON_TIME_TABLING | ERGON_OVERLOAD;
  todo->pending &= ~rule;
  if (prunings > 0 && !(todo->options->flags & ERGON_ONE_PASS))
    todo->pending = todo->rules & ~(rule & idempotent);
  if (todo->options->counters) {
    ergon_rule_counters *counted = todo->options->counters;
    for (; rule > 1; rule /= 2)
      counted++;
    counted->calls++;
    counted->prunings += prunings;
    counted->failures += !feasible;
  }
}

#endif
