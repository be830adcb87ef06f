/* Core-guided search, for a cost that is a weighted sum, after Gange, Berg, Demirović and Stuckey,
 * "Core-Guided and Core-Boosted Search for CP".
 *
 * A bound on the whole sum hardly propagates, since any term could make up for any other. So this
 * search assumes instead that every term is at its least. A failure names a core: some terms of
 * which one must be higher. Their sum then becomes a term of its own, with a higher least value,
 * and takes over as much weight as they all have. That raises the bound, and the first solution
 * under all assumptions is optimal. The heaviest terms are assumed first. */
#include "learning/analysis.h"
#include "learning/clauses.h"
#include "learning/propagators.h"
#include "model/cost_terms.h"
#include "scheduler/searcher.h"

#include <string.h>

enum {
  LEAST_TERMS = 3,
  MOST_TERMS = 5000,
  SPARES_A_TERM = 12, /* variables for the sums of cores */
  LARGEST_SUM = 1 << 30,
  CONFLICTS_A_RUN = 200,
  CONFLICTS_TO_SHRINK = 30,
  LARGEST_SHRUNK = 24
};

#define SHARE 0.6
#define SHARE_WHEN_BEHIND 0.1 /* while another search has the better bound */

/* The cost is at least `constant` plus the sum of the terms, whose factors are their weights. */
typedef struct cores {
  searcher base;
  problem extended; /* with the spare variables */
  solver *s;
  addend_list terms;
  int64_t constant;
  int32_t next_spare;
  int32_t waiting_from; /* the terms from here on are new, and not assumed until the rest can be */
  int64_t least_weight; /* of the terms that are assumed */
  literal_list assumed, core;
  int32_t *guide;
} cores;

static int64_t bound_of(const cores *self) {
  int64_t bound = self->constant;
  for (int32_t k = 0; k < self->terms.count; k++)
    bound += self->terms.at[k].factor * self->s->min[self->terms.at[k].var];
  return bound;
}

/* No term may rise by more than the gap to the best solution allows. The cost itself stays free, or
 * else a solution under few assumptions would be as hard to find as the optimum. */
static outcome return_to_root(scheduler *team, cores *self) {
  solver *s = self->s;
  ergon_backtrack(s, 0);
  int64_t gap = team->upper - 1 - bound_of(self);
  for (int32_t k = 0; k < self->terms.count && gap >= 0; k++) {
    addend weighted = self->terms.at[k];
    if (weighted.factor > 0)
      ergon_impose(s, at_most(s->min, (term){weighted.var, 0},
                              s->min[weighted.var] + gap / weighted.factor));
  }
  outcome result = ergon_restart(s);
  refute_up_to(team, result == FAILED ? team->upper
                                      : max64(bound_of(self), s->min[s->problem->cost]) - 1);
  if (result == SUCCEEDED && s->learned >= s->learned_limit)
    ergon_tidy_clauses(s);
  return result;
}

static void list_assumptions(scheduler *team, cores *self) {
  self->assumed.count = 0;
  for (int32_t k = 0; k < self->waiting_from; k++) {
    addend weighted = self->terms.at[k];
    if (weighted.factor >= self->least_weight && width(self->s->min, weighted.var) > 0)
      APPEND(&team->memory, self->assumed,
             (literal){weighted.var ^ 1, -self->s->min[weighted.var]});
  }
}

/* Drops each member of the core that a short search can do without. The literals that it keeps are
 * as weak as the last failure allows. */
static void shrink_core(scheduler *team, cores *self) {
  solver *s = self->s;
  for (int32_t k = self->core.count - 1;
       k >= 0 && self->core.count > 1 && self->core.count <= LARGEST_SHRUNK; k--) {
    ergon_backtrack(s, 0);
    self->assumed.count = 0;
    for (int32_t other = 0; other < self->core.count; other++)
      if (other != k)
        APPEND(&team->memory, self->assumed, self->core.at[other]);
    limits until = {UINT64_MAX, s->conflicts + CONFLICTS_TO_SHRINK};
    if (ergon_search_assuming(s, &self->assumed, until, &self->core) == FAILED)
      k = (int32_t)min64(k, self->core.count);
    if (s->refuted || must_stop(team))
      return;
  }
}

static addend *term_of(cores *self, literal assumed) {
  addend *found = self->terms.at;
  while (found->var != (assumed.var ^ 1))
    found++;
  return found;
}

/* False if the core's sum cannot be given a variable. */
static bool relax_core(scheduler *team, cores *self) {
  solver *s = self->s;
  literal_list *core = &self->core;
  int64_t weight = UNBOUNDED, rise = UNBOUNDED, least = 0, range = 0;
  int32_t open = 0;
  for (int32_t k = 0; k < core->count; k++) {
    if (is_false(s->min, core->at[k])) /* the root has moved past this core */
      return true;
    if (!is_true(s->min, core->at[k]))
      core->at[open++] = core->at[k];
  }
  if (open <= 1) {
    ergon_impose(s, open == 1 ? negation(core->at[0]) : NEVER);
    return true;
  }
  addend *sum = NEW(&team->memory, addend, open + 1);
  for (int32_t k = 0; k < open; k++) {
    literal exceeded = negation(core->at[k]);
    weight = min64(weight, term_of(self, core->at[k])->factor);
    rise = min64(rise, (int64_t)exceeded.least - s->min[exceeded.var]);
    least += s->min[exceeded.var];
    range += width(s->min, exceeded.var);
    sum[k] = (addend){1, exceeded.var};
  }
  range = min64(range, (team->upper - bound_of(self)) / weight + 1);
  if (self->next_spare == s->views || range > LARGEST_SUM)
    return false;
  int32_t excess = self->next_spare;
  self->next_spare += 2;
  for (int32_t k = 0; k < open; k++)
    term_of(self, core->at[k])->factor -= weight;
  self->constant += weight * least;
  APPEND(&team->memory, self->terms, (addend){weight, excess});
  sum[open] = (addend){1, excess ^ 1};
  bool of_times = s->is_time != NULL;
  for (int32_t k = 0; k < open; k++)
    of_times = of_times && s->is_time[sum[k].var];
  if (of_times) { /* the excess is then a multiple too, and its upper bound must become one first */
    ergon_impose(s,
                 at_most(s->min, (term){excess, 0}, range / s->problem->unit * s->problem->unit));
    self->extended.is_time[excess] = self->extended.is_time[excess ^ 1] = true;
  }
  ergon_add_sum(s, sum, open + 1, least, ALWAYS);
  ergon_impose(s, at_most(s->min, (term){excess, 0}, range));
  ergon_impose(s, at_least(s->min, (term){excess, 0}, rise));
  return true;
}

/* After a solution: assumes the waiting terms, or else lighter ones. False if there are none. */
static bool assume_more(cores *self) {
  bool any_waiting = self->waiting_from < self->terms.count;
  int64_t next = 0;
  self->waiting_from = self->terms.count;
  for (int32_t k = 0; k < self->terms.count; k++)
    if (self->terms.at[k].factor < self->least_weight)
      next = max64(next, self->terms.at[k].factor);
  if (!any_waiting && next > 0)
    self->least_weight = next - next / 3;
  return any_waiting || next > 0;
}

static void take_solution(scheduler *team, cores *self) {
  ergon_verdict verdict = ergon_submit(team, self->s);
  if (verdict == ERGON_REFUTED)
    ergon_reject(self->s);
  if (verdict != ERGON_SOLVED)
    return;
  memcpy(self->guide, self->s->min, sizeof(int32_t) * (size_t)self->s->views);
  ergon_backtrack(self->s, 0);
  ergon_set_guide(self->s, self->guide);
  if (!assume_more(self))
    self->base.share = 0;
}

static void begin(scheduler *team, cores *self) {
  const problem *p = team->solved;
  int32_t views =
      p->min.count + 2 * (int32_t)min64((int64_t)SPARES_A_TERM * self->terms.count, MOST_TERMS);
  self->extended = *p;
  self->extended.start_costs = NULL; /* prices need a bound on the cost, which stays free here */
  self->extended.min = (int_list){NEW(&team->memory, int32_t, views), views, views};
  self->extended.costly = NEW(&team->memory, bool, views);
  self->extended.is_time = p->is_time ? NEW(&team->memory, bool, views) : NULL;
  for (int32_t view = 0; view < views; view++) {
    bool is_spare = view >= p->min.count;
    if (p->is_time)
      self->extended.is_time[view] = !is_spare && p->is_time[view];
    self->extended.min.at[view] = is_spare ? -LARGEST_SUM * (view % 2) : p->min.at[view];
    self->extended.costly[view] = is_spare ? view % 2 == 0 : p->costly[view];
  }
  self->s =
      ergon_solver_new(&team->memory, &self->extended, &team->host, random_word(&team->random));
  self->guide = NEW(&team->memory, int32_t, views);
  self->next_spare = p->min.count;
  self->least_weight = UNBOUNDED;
  self->waiting_from = self->terms.count;
  assume_more(self);
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  cores *self = (cores *)base;
  if (self->s && self->s->is_time && !team->solved->is_time) {
    base->share = 0;
    return 0;
  }
  if (!self->s)
    begin(team, self);
  solver *s = self->s;
  uint64_t began = s->work;
  ergon_yield_host(s);
  ergon_yield_host(team->prover);
  while (s->work - began < work && base->share > 0 && !must_stop(team) &&
         return_to_root(team, self) == SUCCEEDED) {
    list_assumptions(team, self);
    s->follows_guide = s->guided && random_word(&team->random) % 2 == 0;
    outcome result = ergon_search_assuming(
        s, &self->assumed, (limits){UINT64_MAX, s->conflicts + CONFLICTS_A_RUN}, &self->core);
    if (result == SUCCEEDED)
      take_solution(team, self);
    if (result == UNFINISHED && !must_stop(team))
      assume_more(self);
    if (result != FAILED || s->refuted)
      continue;
    shrink_core(team, self);
    ergon_backtrack(s, 0);
    if (!s->refuted && !relax_core(team, self))
      base->share = 0;
  }
  if (base->share > 0)
    base->share = bound_of(self) < team->lower ? SHARE_WHEN_BEHIND : SHARE;
  team->nodes += s->decisions;
  team->failures += s->conflicts;
  s->decisions = s->conflicts = 0;
  return s->work - began;
}

searcher *ergon_cores(scheduler *team) {
  cores *self = NEW(&team->memory, cores, 1);
  self->base =
      (searcher){.name = "cores", .needs_solution = true, .advance = advance, .share = SHARE};
  cost_terms sum = ergon_cost_terms(&team->memory, team->problem);
  self->terms = sum.terms;
  self->constant = sum.constant;
  return self->terms.count >= LEAST_TERMS && self->terms.count <= MOST_TERMS ? &self->base : NULL;
}
