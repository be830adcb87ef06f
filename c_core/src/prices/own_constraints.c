/* An activity owns its start, ends, sizes and modes. From there it takes over the variables of each
 * constraint in which no other activity has a part, such as its tardiness or its price. Any choice
 * of owners is correct, and a good one only makes the tables tighter. */
#include "prices/start_costs.h"

enum { NOBODY = -1, EVERYBODY = -2 };

typedef struct owners {
  heap *memory;
  int32_t *of; /* for each variable */
  int_list queue;
  int_list members; /* the variables of the constraints, one after the other */
  span_list scopes;
  int_list *scopes_of;
} owners;

static void add_member(owners *o, int32_t view) {
  if (view <= 1)
    return;
  APPEND(o->memory, o->members, view / 2);
  APPEND(o->memory, o->scopes_of[view / 2], o->scopes.count - 1);
  o->scopes.at[o->scopes.count - 1].count++;
}

static void begin_scope(owners *o) {
  APPEND(o->memory, o->scopes, (span){o->members.count, 0});
}

static void add_literals(owners *o, const problem *p, span literals) {
  for (int32_t at = literals.first; at < literals.first + literals.count; at++)
    add_member(o, p->literals.at[at].var);
}

/* In the order in which ergon_own_constraints goes through them again. */
static void list_scopes(owners *o, const problem *p) {
  for (int32_t k = 0; k < p->clauses.count; k++) {
    begin_scope(o);
    add_literals(o, p, p->clauses.at[k]);
  }
  for (int32_t k = 0; k < p->edges.count; k++) {
    const edge *e = &p->edges.at[k];
    const int32_t views[] = {e->from, e->to, e->via, e->condition.var};
    begin_scope(o);
    for (int at = 0; at < 4; at++)
      add_member(o, views[at]);
  }
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    const inequality *sum = &p->inequalities.at[k];
    begin_scope(o);
    add_member(o, sum->condition.var);
    for (int32_t at = 0; at < sum->addends.count; at++)
      add_member(o, p->addends.at[sum->addends.first + at].var);
  }
  for (int32_t k = 0; k < p->minima.count; k++) {
    const minimum *least = &p->minima.at[k];
    begin_scope(o);
    add_member(o, least->result.var);
    add_literals(o, p, least->literals);
    for (int32_t at = 0; at < least->terms.count; at++)
      add_member(o, p->terms.at[least->terms.first + at].var);
  }
}

static void claim(owners *o, int32_t view, int32_t activity_number) {
  if (view > 1 && o->of[view / 2] == NOBODY) {
    o->of[view / 2] = activity_number;
    APPEND(o->memory, o->queue, view / 2);
  }
}

static void claim_tasks(owners *o, const problem *p, const project *plan) {
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    claim(o, p->activities.at[a].start.var, a);
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++)
      claim(o, mode_of(plan, a, which)->chosen.var, a);
  }
  for (int32_t k = 0; k < p->tasks.count; k++)
    if (p->activity_of.at[k] >= 0) {
      claim(o, p->tasks.at[k].end.var, p->activity_of.at[k]);
      claim(o, p->tasks.at[k].duration.var, p->activity_of.at[k]);
    }
}

/* The owner that all owned members of a scope have in common. */
static int32_t owner_of_scope(const owners *o, int32_t number) {
  span scope = o->scopes.at[number];
  int32_t common = NOBODY;
  for (int32_t at = scope.first; at < scope.first + scope.count; at++) {
    int32_t owner = o->of[o->members.at[at]];
    common = owner == NOBODY || owner == common ? common : common == NOBODY ? owner : EVERYBODY;
  }
  return common;
}

static void spread(owners *o) {
  bool *is_done = NEW(o->memory, bool, o->scopes.count);
  for (int32_t next = 0; next < o->queue.count; next++) {
    const int_list *scopes = &o->scopes_of[o->queue.at[next]];
    for (int32_t k = 0; k < scopes->count; k++) {
      span scope = o->scopes.at[scopes->at[k]];
      int32_t owner = is_done[scopes->at[k]] ? EVERYBODY : owner_of_scope(o, scopes->at[k]);
      is_done[scopes->at[k]] = true;
      for (int32_t at = scope.first; at < scope.first + scope.count && owner >= 0; at++)
        claim(o, 2 * o->members.at[at], owner);
    }
  }
}

problem ergon_own_constraints(model *m, const problem *p, const int_list *totals, int32_t **owner) {
  heap *memory = &m->scratch;
  owners o = {.memory = memory,
              .of = *owner = NEW(memory, int32_t, variable_count(p)),
              .scopes_of = NEW(memory, int_list, variable_count(p))};
  for (int32_t v = 0; v < variable_count(p); v++)
    o.of[v] = NOBODY;
  list_scopes(&o, p);
  claim_tasks(&o, p, &m->project);
  for (int32_t k = 0; k < totals->count; k++)
    if (o.of[totals->at[k] / 2] == NOBODY)
      o.of[totals->at[k] / 2] = EVERYBODY;
  spread(&o);
  problem own = {.min = p->min,
                 .literals = p->literals,
                 .terms = p->terms,
                 .addends = p->addends,
                 .is_time = p->is_time,
                 .unit = p->unit};
  int32_t scope = 0;
  for (int32_t k = 0; k < p->clauses.count; k++)
    if (owner_of_scope(&o, scope++) >= 0)
      APPEND(memory, own.clauses, p->clauses.at[k]);
  for (int32_t k = 0; k < p->edges.count; k++)
    if (owner_of_scope(&o, scope++) >= 0)
      APPEND(memory, own.edges, p->edges.at[k]);
  for (int32_t k = 0; k < p->inequalities.count; k++)
    if (owner_of_scope(&o, scope++) >= 0)
      APPEND(memory, own.inequalities, p->inequalities.at[k]);
  for (int32_t k = 0; k < p->minima.count; k++)
    if (owner_of_scope(&o, scope++) >= 0)
      APPEND(memory, own.minima, p->minima.at[k]);
  return own;
}
