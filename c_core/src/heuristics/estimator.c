/* Propagation that runs only forward from the values of variables.
 *
 * A full propagation of n variables of n values spends nearly all its time on the flags that become
 * false. This solver has a relaxation of the problem in which hardly any does. A variable that gets
 * fixed sets its one true flag, and only then are the bounds and edges added that the flag implies.
 * So an estimate takes time for the values that are chosen, and not for those that are possible.
 * The solver never learns, so the deductions made here need no reasons. */
#include "heuristics/estimator.h"

#include "learning/clauses.h"
#include "support/binary_search.h"

typedef struct flagged_value {
  int64_t value;
  literal flag;
} flagged_value;

/* What a rise of one view sets off. */
typedef struct trigger {
  LIST(flagged_value) flags; /* of the variable, at its even view, by rising value */
  LIST(edge) dormant;        /* under this Boolean view; one from view 0 is a mere bound */
  bool is_flag;
  bool is_lazy;    /* a flag that nothing sets to false */
  bool is_linked;  /* a Boolean that a clause ties to just one other */
  uint64_t serial; /* one more than that of the level at which it last went off */
} trigger;

struct estimator {
  propagator base;
  problem relaxed;
  ergon_host host; /* it only says when to stop */
  solver *solver;
  trigger *triggers; /* for each view */
  /* The quantities that edges leave, by their values in the last estimate that held. */
  LIST(ranked) times;
};

static literal flag_of_value(const trigger *of, int64_t value) {
  const flagged_value *flags = of->flags.at;
  int count = flags ? count_at_most(&flags->value, sizeof *flags, of->flags.count, value) : 0;
  return count > 0 && flags[count - 1].value == value ? flags[count - 1].flag : ALWAYS;
}

/* What the literal sets off follows in the same call, before any bounds go back along the edges. */
static bool conclude(solver *s, estimator *self, literal implied) {
  if (!is_true(s->min, implied) && self->triggers[implied.var].dormant.count > 0)
    note_change(&self->base, implied.var);
  return make_true(s, implied, (reason){BY_LIST, 0, 0});
}

static bool set_off(solver *s, estimator *self, int32_t view) {
  trigger *risen = &self->triggers[view];
  s->work += 8;
  if (width(s->min, view) > 0 || risen->serial == serial_of(s, level_of(s)) + 1)
    return true;
  risen->serial = serial_of(s, level_of(s)) + 1;
  for (int32_t k = 0; k < risen->dormant.count; k++, s->work += 8) {
    edge woken = risen->dormant.at[k];
    if (!(woken.from == 0 ? conclude(s, self, (literal){woken.to, woken.lag})
                          : ergon_add_edge(s, woken)))
      return false;
  }
  return conclude(s, self, flag_of_value(&self->triggers[view & ~1], s->min[view & ~1]));
}

static bool propagate(solver *s, propagator *base) {
  bool consistent = true;
  for (int32_t k = 0; k < base->changed.count && consistent; k++)
    consistent = set_off(s, (estimator *)base, base->changed.at[k]);
  forget_changes(base);
  return consistent;
}

static void list_flags(heap *memory, estimator *self, const given *g) {
  const int32_t *min = self->relaxed.min.at;
  for (int32_t k = 0; k < g->flags.count; k++) {
    term of = g->flags.at[k].of;
    flagged_value added = {of.var % 2 == 0 ? -of.offset : of.offset,
                           at_least(min, g->flags.at[k].flag, 1)};
    /* The only flag of a Boolean may be that Boolean itself, which has other uses. */
    if (added.flag.var == 0 || width(min, of.var) <= 1)
      continue;
    self->triggers[added.flag.var].is_flag = self->triggers[added.flag.var].is_lazy = true;
    trigger *owner = &self->triggers[of.var & ~1];
    APPEND(memory, owner->flags, added);
    flagged_value *at = owner->flags.at + owner->flags.count - 1;
    for (; at > owner->flags.at && at[-1].value > added.value; at--)
      at[0] = at[-1];
    *at = added;
  }
}

static bool has_flags(const estimator *self, int32_t view) {
  return self->triggers[view & ~1].flags.count > 0;
}

static bool is_of_flag(const estimator *self, int32_t view) {
  return self->triggers[view].is_flag || self->triggers[view ^ 1].is_flag;
}

/* A flag cannot be lazy if another kind of Boolean must hold when it is false. */
static void find_eager_flags(estimator *self, span given_clause) {
  const literal *literals = self->relaxed.literals.at + given_clause.first;
  bool has_other = false;
  for (int32_t k = 0; k < given_clause.count; k++)
    has_other |=
        width(self->relaxed.min.at, literals[k].var) == 1 && !is_of_flag(self, literals[k].var);
  for (int32_t k = 0; k < given_clause.count && has_other; k++)
    self->triggers[literals[k].var].is_lazy = false;
}

/* A clause that a lazy flag satisfies is dropped, as it could only act once that flag is false. So
 * are the holes in the domain of a variable without flags, which mostly follows from others. */
static void relax_clause(heap *memory, estimator *self, span given_clause) {
  const literal *literals = self->relaxed.literals.at + given_clause.first;
  const int32_t *min = self->relaxed.min.at;
  bool is_kept = true;
  for (int32_t k = 0; k < given_clause.count; k++)
    is_kept &= !self->triggers[literals[k].var].is_lazy;
  for (int32_t k = 0; k < 2 && given_clause.count == 2; k++) {
    literal other = literals[1 - k];
    trigger *denied = &self->triggers[literals[k].var ^ 1];
    if (width(min, literals[k].var) == 1 && width(min, other.var) == 1)
      denied->is_linked = self->triggers[literals[k].var].is_linked = true;
    if (denied->is_lazy) {
      APPEND(memory, denied->dormant, (edge){.to = other.var, .lag = other.least});
      is_kept = false;
    }
  }
  bool is_hole = given_clause.count == 2 && literals[0].var == (literals[1].var ^ 1);
  if (is_kept && (!is_hole || has_flags(self, literals[0].var)))
    APPEND(memory, self->relaxed.clauses, given_clause);
}

/* An edge stays if the bounds of its ends may be what decides its condition. */
static void relax_edge(heap *memory, estimator *self, edge given_edge) {
  trigger *condition = &self->triggers[given_edge.condition.var];
  bool compares_values = has_flags(self, given_edge.from) && has_flags(self, given_edge.to);
  if (given_edge.from > 1 && (condition->is_flag || (condition->is_linked && !compares_values)))
    APPEND(memory, condition->dormant, given_edge);
  else
    APPEND(memory, self->relaxed.edges, given_edge);
}

static bool counts_flags(const estimator *self, const inequality *sum) {
  const addend *addends = self->relaxed.addends.at + sum->addends.first;
  for (int32_t k = 0; k < sum->addends.count; k++)
    if (addends[k].factor != 1 || !is_of_flag(self, addends[k].var))
      return false;
  return true;
}

static bool chooses_by_flags(const estimator *self, const minimum *choice) {
  return choice->literals.count > 0 &&
         self->triggers[self->relaxed.literals.at[choice->literals.first].var].is_flag;
}

/* The relaxed problem shares the pools of `p`, and has none of its resources. */
static void relax(heap *memory, estimator *self, const problem *p) {
  for (int32_t k = 0; k < p->clauses.count; k++)
    find_eager_flags(self, p->clauses.at[k]);
  for (int32_t k = 0; k < p->clauses.count; k++)
    relax_clause(memory, self, p->clauses.at[k]);
  for (int32_t k = 0; k < p->edges.count; k++)
    relax_edge(memory, self, p->edges.at[k]);
  for (int32_t k = 0; k < p->inequalities.count; k++)
    if (!counts_flags(self, &p->inequalities.at[k]))
      APPEND(memory, self->relaxed.inequalities, p->inequalities.at[k]);
  for (int32_t k = 0; k < p->minima.count; k++)
    if (!chooses_by_flags(self, &p->minima.at[k]))
      APPEND(memory, self->relaxed.minima, p->minima.at[k]);
}

/* A variable that is no Boolean and has no flags, such as a time or a sum. */
static bool is_quantity(const estimator *self, int32_t view) {
  return width(self->relaxed.min.at, view) > 1 && !has_flags(self, view);
}

/* A quantity that only raises the cost need not pass on its upper bound. */
static void ignore_upper_bounds(estimator *self, const bool *costly) {
  for (int32_t view = 2; view < self->solver->views; view++)
    if (costly[view ^ 1] && !costly[view] && is_quantity(self, view))
      self->solver->listeners[view] = (listeners){0};
}

static void rank_times(estimator *self) {
  for (int32_t k = 0; k < self->times.count; k++)
    self->times.at[k].key = self->solver->min[self->times.at[k].item];
  ergon_rank(self->times.at, self->times.count);
}

static void list_times(heap *memory, estimator *self) {
  const listeners *heard = self->solver->listeners;
  for (int32_t view = 2; view < self->solver->views; view += 2)
    if (is_quantity(self, view) && heard[view].arcs.count + heard[view].edges.count > 0)
      APPEND(memory, self->times, (ranked){0, view});
  rank_times(self);
}

estimator *ergon_estimator_new(heap *memory, const model *m, const ergon_host *host) {
  const problem *p = &m->problem;
  estimator *self = NEW(memory, estimator, 1);
  *self = (estimator){.base = {.propagate = propagate, .stage = ARITHMETIC_STAGE},
                      .relaxed = {.min = p->min,
                                  .cost = p->cost,
                                  .literals = p->literals,
                                  .terms = p->terms,
                                  .addends = p->addends},
                      .host = {.context = host->context, .stop = host->stop},
                      .triggers = NEW(memory, trigger, p->min.count)};
  list_flags(memory, self, &m->given);
  relax(memory, self, p);
  solver *s = self->solver = ergon_solver_new(memory, &self->relaxed, &self->host, 0);
  ergon_add_propagator(s, &self->base);
  ergon_track_changes(s, &self->base, s->views);
  for (int32_t view = 2; view < s->views; view++)
    if (self->triggers[view].dormant.count > 0 || has_flags(self, view))
      ergon_subscribe_item(s, &self->base, view, view);
  ergon_restart(s);
  ignore_upper_bounds(self, p->costly);
  ergon_collapse_idle_grids(s);
  list_times(memory, self);
  return self;
}

static bool assume(solver *s, literal assumed) {
  if (!is_true(s->min, assumed) && !is_false(s->min, assumed))
    ergon_decide(s, assumed);
  return is_true(s->min, assumed);
}

/* The solver's own queue would send a wave along a chain of edges for each of its links. One pass
 * in the order of time, and one back along the woken edges, leaves it little to do. */
static bool pass_on_in_order(solver *s, estimator *self, const literal_list *fixed) {
  const int32_t first_woken = s->edges.count;
  for (int32_t k = 0; k < fixed->count; k++)
    note_change(&self->base, fixed->at[k].var);
  bool holds = propagate(s, &self->base);
  for (int32_t k = 0; k < self->times.count && holds; k++)
    holds = ergon_propagate_edges(s, self->times.at[k].item);
  for (int32_t k = s->edges.count - 1; k >= first_woken && holds; k--)
    holds = ergon_propagate_edges(s, s->edges.at[k].to ^ 1);
  return holds;
}

int64_t ergon_estimate(estimator *self, const literal_list *fixed, int64_t most, uint64_t *work) {
  solver *s = self->solver;
  const uint64_t began = s->work;
  const term cost = {self->relaxed.cost, 0};
  bool holds = ergon_restart(s) == SUCCEEDED && assume(s, at_most(s->min, cost, most));
  const int32_t edges = s->edges.count;
  for (int32_t k = 0; k < fixed->count && holds; k++)
    holds = assume(s, fixed->at[k]);
  holds = holds && pass_on_in_order(s, self, fixed) && ergon_propagate(s) == SUCCEEDED;
  const int64_t bound = holds ? low(s->min, cost) : UNBOUNDED;
  if (holds)
    rank_times(self);
  s->work += 3 * (uint64_t)s->trail.count;
  ergon_undo(s, 0);
  ergon_drop_edges(s, edges);
  *work += s->work - began;
  return bound;
}
