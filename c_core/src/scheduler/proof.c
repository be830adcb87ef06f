/* The complete search, with clause learning and restarts, in two roles on the one prover.
 *
 * The descent looks for any solution better than the best, so that its failure is the proof. The
 * ascent assumes a cost near the lower bound: its failures raise the bound, and where the bound is
 * tight it is led straight to an optimum. */
#include "scheduler/searcher.h"

#define GUIDED_RUNS 0.6 /* the share of runs that follow the best solution */
enum { RESTART_UNIT = 100 /* conflicts */ };
enum { ASCENT_STEPS = 8 /* the ascent aims at this fraction of the gap */ };

typedef struct proof {
  searcher base;
  bool ascends;
  uint64_t runs, run_ends; /* the number of runs, and the conflict at which this one restarts */
  int64_t guide_cost;      /* of the solution that guides the prover */
  int64_t stride;          /* how far below the best solution the descent aims */
  literal aim;
} proof;

/* Luby, Sinclair and Zuckerman's sequence 1, 1, 2, 1, 1, 2, 4, ... from index 1. */
static uint64_t luby(uint64_t index) {
  uint64_t power = 1;
  while (2 * power - 1 < index)
    power *= 2;
  return 2 * power - 1 == index ? power : luby(index - power + 1);
}

static int64_t aim_of(const scheduler *team, const proof *self) {
  if (!self->ascends)
    return max64(team->upper - self->stride, (team->lower + team->upper - 1) / 2);
  return team->lower + (team->best ? (team->upper - team->lower) / ASCENT_STEPS : 0);
}

static bool begin_run(scheduler *team, proof *self) {
  if (!ergon_refresh_prover(team))
    return false;
  solver *s = team->prover;
  if (self->runs == 0 || self->guide_cost != team->upper || !s->guided)
    ergon_set_guide(s, team->best ? team->best : team->hint);
  ergon_tidy_if_due(s);
  s->follows_guide = s->guided && random_share(&team->random) < GUIDED_RUNS;
  self->guide_cost = team->upper;
  self->run_ends = s->conflicts + RESTART_UNIT * luby(++self->runs);
  self->aim = cost_at_most(team, min64(aim_of(team, self), team->upper - 1));
  team->restarts++;
  team->on_prover = &self->base;
  return true;
}

/* A descent that keeps finding solutions doubles its stride, or it would creep in fine units. */
static void judge_solution(scheduler *team, proof *self) {
  int64_t upper = team->best ? team->upper : team->prover->min[team->problem->cost];
  ergon_verdict verdict = ergon_submit(team, team->prover);
  if (verdict == ERGON_REFUTED) {
    ergon_reject(team->prover);
    return;
  }
  self->stride = max64(1, 2 * min64(self->stride, upper - team->upper));
  team->on_prover = NULL;
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  proof *self = (proof *)base;
  uint64_t began = team->prover ? team->prover->work : 0;
  int64_t upper = team->upper;
  do {
    bool goes_on = team->prover && team->on_prover == base && self->guide_cost == team->upper;
    if (!goes_on && !begin_run(team, self))
      break;
    solver *s = team->prover;
    outcome result = ergon_search_on(s, self->aim, (limits){began + work, self->run_ends});
    if (result == SUCCEEDED) {
      judge_solution(team, self);
    } else if (result == FAILED || s->conflicts >= self->run_ends) {
      self->stride = max64(1, self->stride / 4);
      team->on_prover = NULL;
    } else {
      break;
    }
  } while (team->upper == upper && team->prover->problem == team->solved && !must_stop(team));
  return team->prover->work - began;
}

static searcher *new_proof(scheduler *team, searcher base, bool ascends) {
  proof *self = NEW(&team->memory, proof, 1);
  *self = (proof){.base = base, .ascends = ascends, .stride = 1};
  return &self->base;
}

searcher *ergon_descent(scheduler *team) {
  return new_proof(team, (searcher){.name = "learning", .advance = advance, .share = 1}, false);
}

searcher *ergon_ascent(scheduler *team) {
  if (width(team->problem->min.at, team->problem->cost) == 0)
    return NULL;
  /* A relaxation prunes most under a low aim. */
  double share = team->solved->relaxation ? 0.4 : 0.06;
  return new_proof(team, (searcher){.name = "ascent", .advance = advance, .share = share}, true);
}
