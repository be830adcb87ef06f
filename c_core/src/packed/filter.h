/* A whole call in lanes: the vector form of filter/general.c. The including file chooses the lanes
 * and names PACKED_FILTER. */
#include "filter/agenda.h"
#include "packed/detectable_precedences.h"
#include "packed/edge_finding.h"
#include "packed/energetic_reasoning.h"
#include "packed/kernels.h"
#include "packed/max_energy.h"
#include "packed/not_first_not_last.h"
#include "packed/task_io.h"
#include "packed/time_tabling.h"

typedef struct packed_call {
  packed_tasks t;
  unary_tasks directions[2]; /* only on a unary resource */
  agenda todo;
  arena scratch;
} packed_call;

/* The energies were checked on entry, and only those of elastic tasks can grow. */
static inline bool energies_still_fit(const packed_tasks *t) {
  assert(t->elastic || energies_fit(t));
  return !t->elastic || t->prunings == 0 || energies_fit(t);
}

static inline bool follows_time_tabling(const agenda *todo) {
  return todo->rules & ERGON_TIME_TABLING || todo->options->flags & ERGON_AFTER_TIME_TABLING;
}

static inline packed_outcome run_both_ways(packed_call *c, packed_unary_rule *rule) {
  for (unary_tasks *u = c->directions; u < c->directions + 2; u++) {
    if (!energies_still_fit(&c->t))
      return PACKED_DECLINED;
    refresh_unary_tasks(u, &c->t);
    if (!rule(&c->t, u, c->scratch))
      return PACKED_INFEASIBLE;
  }
  return PACKED_DONE;
}

/* The vector form of energetic reasoning relies on time-tabling, and runs it if nobody else has.
 *
 * It also looks out for max energy, as has_room_everywhere does. Unless an interval cramps a task,
 * max energy has nothing to find, and counts as run. */
static inline packed_outcome run_energetic_reasoning(packed_call *c) {
  arena scratch = c->scratch;
  const lane *growth = NULL;
  if (!follows_time_tabling(&c->todo)) {
    packed_profile load = empty_profile(&c->t, &scratch);
    packed_outcome outcome = time_table_windows(&c->t, &load, scratch);
    if (outcome != PACKED_DONE)
      return outcome;
    if (!energies_still_fit(&c->t))
      return PACKED_DECLINED;
    scratch = c->scratch;
  } else if (c->todo.pending & ERGON_MAX_ENERGY) {
    growth = extra_energies(&c->t, &scratch);
  }
  bool cramped = true;
  packed_outcome outcome =
      packed_energetic_reasoning(&c->t, c->todo.options, growth, &cramped, scratch);
  if (growth && !cramped)
    rule_has_run(&c->todo, ERGON_MAX_ENERGY, 0, true);
  return outcome;
}

/* Energetic reasoning goes before max energy where it can stand in for it. */
static inline uint32_t next_packed_rule(const agenda *todo) {
  uint32_t rule = next_rule(todo);
  bool stands_in = rule == ERGON_MAX_ENERGY && todo->pending & ERGON_ENERGETIC_REASONING &&
                   follows_time_tabling(todo);
  return stands_in ? ERGON_ENERGETIC_REASONING : rule;
}

static inline packed_outcome run_form(packed_call *c, vector_form form) {
  if (form != PACKED_TIME_TABLING && !energies_still_fit(&c->t))
    return PACKED_DECLINED;
  switch (form) {
  case PACKED_TIME_TABLING:
    return packed_time_tabling(&c->t, c->scratch);
  case PACKED_OVERLOAD:
    return packed_overload(&c->t, c->scratch);
  case PACKED_MAX_ENERGY:
    return packed_max_energy(&c->t, follows_time_tabling(&c->todo), c->scratch);
  case PACKED_DETECTABLE_PRECEDENCES:
    return run_both_ways(c, packed_detectable_precedences);
  case PACKED_EDGE_FINDING:
    return run_both_ways(c, packed_edge_finding);
  case PACKED_NOT_LAST:
    return run_both_ways(c, packed_not_last);
  case PACKED_ENERGETIC_REASONING:
    return run_energetic_reasoning(c);
  case NO_VECTOR_FORM:
    break;
  }
  return PACKED_DECLINED;
}

/* Tells the agenda of a pass that began when there had been so many prunings. */
static inline packed_outcome count_pass(packed_call *c, uint32_t rule, uint64_t before,
                                        packed_outcome outcome) {
  if (outcome != PACKED_DECLINED || c->t.prunings > before)
    rule_has_run(&c->todo, rule, c->t.prunings - before, outcome != PACKED_INFEASIBLE);
  return outcome;
}

static inline packed_outcome run_forms(packed_call *c, resource_kind kind) {
  for (uint32_t rule = next_packed_rule(&c->todo); rule; rule = next_packed_rule(&c->todo)) {
    uint64_t before = c->t.prunings;
    packed_outcome outcome = run_form(c, forms_on(kind, row_of(rule)).vector);
    if (count_pass(c, rule, before, outcome) != PACKED_DONE)
      return outcome;
  }
  return PACKED_DONE;
}

/* Most calls are a solver's first stage on a cumulative resource, which needs no dispatch. */
static inline packed_outcome run_time_tabling_alone(packed_call *c) {
  uint64_t before = c->t.prunings;
  packed_outcome outcome = packed_time_tabling(&c->t, c->scratch);
  return count_pass(c, ERGON_TIME_TABLING, before, outcome);
}

/* Detectable precedences and not-last exclude optional tasks in lanes only by way of edge-finding,
 * and only at their common fixpoint (see unary.h). */
static inline bool suits_optional_tasks(const agenda *todo) {
  const uint32_t together = ERGON_DETECTABLE_PRECEDENCES | ERGON_EDGE_FINDING;
  return !(todo->rules & (ERGON_DETECTABLE_PRECEDENCES | ERGON_NOT_FIRST_NOT_LAST)) ||
         ((todo->rules & together) == together && !(todo->options->flags & ERGON_ONE_PASS));
}

packed_result PACKED_FILTER(resource_kind kind, ergon_tasks *tasks, const ergon_options *options,
                            arena scratch) {
  packed_call c;
  packed_tasks *t = &c.t;
  packed_outcome outcome = pack(t, tasks, kind, options->flags, &scratch);
  if (outcome != PACKED_DONE)
    return (packed_result){outcome, false};
  c.todo = plan(options, !t->elastic);
  if (t->some_optional && !suits_optional_tasks(&c.todo))
    return (packed_result){PACKED_DECLINED, false};
  if (c.todo.rules & ~(uint32_t)ERGON_TIME_TABLING) {
    find_span(t, may_trim(kind, options));
    if (!energies_fit(t))
      return (packed_result){PACKED_TOO_NARROW, false};
  }
  if (kind == UNARY_RESOURCE) {
    c.directions[0] = empty_unary_tasks(t, false, &scratch);
    c.directions[1] = empty_unary_tasks(t, true, &scratch);
  }
  c.scratch = scratch;

  outcome = c.todo.rules == ERGON_TIME_TABLING ? run_time_tabling_alone(&c) : run_forms(&c, kind);
  if (outcome == PACKED_INFEASIBLE)
    return (packed_result){outcome, false};
  if (outcome == PACKED_DONE && options->settled)
    report_settled(t, may_settle(&c.todo), options->settled);
  if (t->prunings > 0)
    unpack(t, tasks, kind);
  return (packed_result){outcome, t->prunings > 0};
}
