/* The order in which a call runs its rules: always the cheapest that has not seen the latest
 * bounds, which is the lowest pending bit. */
#ifndef ERGON_AGENDA_H
#define ERGON_AGENDA_H

#include "filter/rules.h"

typedef struct agenda {
  uint32_t rules, pending;
  const ergon_options *options;
} agenda;

/* Whether one of the rules finds every clash among fixed tasks. */
static inline bool checks_fixed_tasks(uint32_t rules) {
  return rules & rules_in(FIRST_STAGE);
}

/* Whether the cumulative energy rules may count only the span of the open tasks. A solver drops the
 * fixed tasks outside that span, so counting only inside it gives the same deductions with or
 * without them. It is safe once the fixed tasks have been checked against the capacity. */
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
  uint32_t rules = options->rules & ~rules_in(MODIFIER);
  /* Two rules can cover each other, so a rule counts as cover only while it is still in. */
  FOR_EACH_RULE (row)
    if (rigid && rules & row->redundant_if_rigid_beside)
      rules &= ~row->bit;
  FOR_EACH_RULE (row)
    if (rules & row->redundant_beside)
      rules &= ~row->bit;
  return (agenda){rules, rules, options};
}

/* The rule to run next, or 0 when the call is done. */
static inline uint32_t next_rule(const agenda *todo) {
  return todo->pending & (0U - todo->pending);
}

/* Counts a pass, and wakes the rules again if it has changed a bound. */
static inline void rule_has_run(agenda *todo, uint32_t rule, uint64_t prunings, bool feasible) {
  todo->pending &= ~rule;
  if (prunings > 0 && !(todo->options->flags & ERGON_ONE_PASS))
    todo->pending = row_of(rule)->idempotent ? todo->rules & ~rule : todo->rules;
  if (todo->options->counters) {
    ergon_rule_counters *counted = &todo->options->counters[slot_of(rule)];
    counted->calls++;
    counted->prunings += prunings;
    counted->failures += !feasible;
  }
}

#endif
