/* The linear relaxation as a propagator. It sees what no single sum does: that the budgets cannot
 * pay for short modes along every path, that a machine cannot finish all its tasks early, or that
 * one task's earliness is another's tardiness.
 *
 * The simplex method finds the combination of the rows that bounds the cost best, and that one
 * inequality is propagated. */
#include "learning/account.h"
#include "learning/propagators.h"
#include "linear/cuts.h"
#include "linear/surrogate.h"

enum {
  LONGEST_RUN = 3000000,    /* in units of work */
  ROUNDS_AT_THE_ROOT = 200, /* of cuts */
  ROUNDS_BELOW = 4,
  LONGEST_WAIT = 32, /* runs without a round, after rounds that found no cut */
  SLACK_CUTS = 20    /* so many may pile up before those outside the basis go */
};

typedef struct linear_program {
  propagator base;
  relaxation relaxed; /* the problem's, with cuts of its own */
  simplex lp;
  cutter *cuts;
  surrogate sum;
  int32_t rows_kept; /* when cuts were last dropped */
  int32_t wait, waited;
  account funds;
} linear_program;

static void set_bounds(const solver *s, linear_program *self) {
  const relaxation *relaxed = &self->relaxed;
  double *limit = self->lp.limit;
  for (int32_t column = 0; column < relaxed->views.count; column++, limit += 2) {
    int32_t view = relaxed->views.at[column];
    limit[0] = view < 0 ? 0 : -(double)s->min[view];
    limit[1] = view < 0 ? 1 : -(double)s->min[view ^ 1];
  }
  /* If its own bound held the cost up, no other row would get a multiplier. */
  self->lp.limit[0] = 1 - (double)s->problem->min.at[relaxed->views.at[0]];
  for (int32_t k = 0; k < relaxed->sets.count; k++, limit += 2) {
    const mode_set *set = &relaxed->sets.at[k];
    limit[0] = is_false(s->min, set->modes[0]) ? -1 : 0;
    limit[1] = 1;
    for (int32_t which = 1; which < set->count; which++)
      self->lp.limit[2 * (set->column + which - 1) + 1] = !is_false(s->min, set->modes[which]);
  }
}

/* The most that the bounds allow a row's entries to sum to. */
static double largest_sum(solver *s, const linear_program *self, int32_t row) {
  const sparse_matrix *matrix = &self->relaxed.matrix;
  double sum = 0;
  for (int32_t at = matrix->first.at[row]; at < matrix->first.at[row + 1]; at++) {
    coefficient c = matrix->entries.at[at];
    sum += (double)max64(c.factor, -c.factor) * self->lp.limit[2 * c.column + (c.factor > 0)];
  }
  s->work += 1 + (uint64_t)(matrix->first.at[row + 1] - matrix->first.at[row]) / 3;
  return sum;
}

/* Has the method heed the rows from number `first` on, as far as they can be violated. */
static void heed_rows(solver *s, linear_program *self, int32_t first) {
  const relaxation *relaxed = &self->relaxed;
  simplex *lp = &self->lp;
  for (int32_t row = first; row < relaxed->limits.count; row++) {
    if (!is_in_force(relaxed, row, s->min))
      continue;
    if (row >= relaxed->first_constraint)
      lp->limit[row] = (double)relaxed->limits.at[row].bound;
    if (largest_sum(s, self, row) > lp->limit[row])
      lp->heeded.at[lp->heeded.count++] = row;
  }
  s->work += (uint64_t)(relaxed->limits.count - first) / 2;
}

/* A row of the basis that is no longer in force gets a limit that says nothing. */
static void set_limits(solver *s, linear_program *self) {
  const relaxation *relaxed = &self->relaxed;
  simplex *lp = &self->lp;
  set_bounds(s, self);
  lp->heeded.count = 0;
  heed_rows(s, self, 2 * relaxed->views.count);
  for (int32_t k = 0; k < relaxed->views.count; k++)
    if (!is_in_force(relaxed, lp->basis[k], s->min))
      lp->limit[lp->basis[k]] = largest_sum(s, self, lp->basis[k]) + 1;
}

static bool reaches_optimum(solver *s, simplex *lp) {
  lp->work = 0;
  bool optimal = ergon_simplex_solve(lp, LONGEST_RUN);
  s->work += lp->work;
  return optimal;
}

/* Returns the number of new cuts. */
static int32_t cut_off_point(solver *s, linear_program *self) {
  const int32_t *count = &self->relaxed.limits.count;
  if (*count >= min64(self->rows_kept + SLACK_CUTS, self->cuts->first_cut + MOST_CUTS - 1)) {
    ergon_drop_slack_cuts(self->cuts);
    self->rows_kept = *count;
    set_limits(s, self);
  }
  int32_t first = *count;
  ergon_add_cuts(self->cuts);
  heed_rows(s, self, first);
  return *count - first;
}

static void solve(solver *s, linear_program *self) {
  int32_t rounds = is_worth_a_long_run(s)        ? ROUNDS_AT_THE_ROOT
                   : ++self->waited > self->wait ? ROUNDS_BELOW
                                                 : 0;
  set_limits(s, self);
  for (int32_t round = 0; reaches_optimum(s, &self->lp) && round < rounds; round++) {
    bool is_cut = (round == 0 || has_credit(&self->funds, s)) && cut_off_point(s, self) > 0;
    if (round == 0) {
      self->wait = is_cut ? 0 : (int32_t)min64(self->wait + 1, LONGEST_WAIT);
      self->waited = 0;
    }
    if (!is_cut)
      return;
  }
}

static bool propagate(solver *s, propagator *base) {
  linear_program *self = (linear_program *)base;
  if (!begin_run(&self->funds, s))
    return true;
  solve(s, self);
  ergon_surrogate_combine(&self->sum, s, &self->lp);
  bool consistent = ergon_surrogate_propagate(&self->sum, s, base->number);
  if (consistent && self->lp.witness >= 0) /* rounding errors have misled the method */
    ergon_simplex_reset(&self->lp);
  end_run(&self->funds, s);
  return consistent;
}

static void explain(solver *s, propagator *base, const question *asked) {
  explain_and_reward(&((linear_program *)base)->funds, s, asked);
}

void ergon_add_linear_program(solver *s, const relaxation *relaxed) {
  linear_program *self = NEW(s->memory, linear_program, 1);
  *self =
      (linear_program){.base = {.propagate = propagate, .explain = explain, .stage = ENERGY_STAGE},
                       .relaxed = *relaxed,
                       .rows_kept = relaxed->limits.count,
                       .funds = NEW_ACCOUNT};
  self->cuts = ergon_cutter_new(s, &self->relaxed, &self->lp);
  ergon_simplex_init(&self->lp, s->memory, &self->relaxed.matrix,
                     relaxed->limits.count + MOST_CUTS);
  ergon_surrogate_init(&self->sum, s->memory, &self->relaxed);
  ergon_add_propagator(s, &self->base);
  for (int32_t column = 0; column < relaxed->views.count; column++)
    for (int side = 0; side < 2 && relaxed->views.at[column] >= 0; side++)
      ergon_subscribe(s, &self->base, relaxed->views.at[column] ^ side);
  for (int32_t k = 0; k < relaxed->sets.count; k++)
    for (int32_t which = 0; which < relaxed->sets.at[k].count; which++)
      ergon_subscribe(s, &self->base, relaxed->sets.at[k].modes[which].var ^ 1);
  for (int32_t k = 0; k < relaxed->literals.count; k++)
    ergon_subscribe(s, &self->base, relaxed->literals.at[k].var);
}
