/* The reasons of the relaxations, against a complete search without them. */
#include "walk.h"

#include "learning/search.h"
#include "model/model.h"

typedef struct cross_check {
  solver *tested, *plain;
  int64_t reasons;
} cross_check;

/* Whether a costly propagator's answer to a question leaves no solution that denies the deduction.
 */
static bool is_justified(cross_check *self, const question *asked) {
  solver *s = self->tested;
  propagator *source = asked->why.source >= 0 ? s->propagators.at[asked->why.source] : NULL;
  if (!source || source->stage != ENERGY_STAGE)
    return true;
  source->explain(s, source, asked);
  APPEND(s->memory, s->because, at_most(s->root, (term){asked->view, 0}, asked->need - 1));
  ergon_backtrack(self->plain, 0);
  outcome result =
      ergon_search_assuming(self->plain, &s->because, (limits){UINT64_MAX, UINT64_MAX}, NULL);
  s->because.count = 0;
  self->reasons++;
  return result == FAILED;
}

static bool takes_justified_step(cross_check *self, literal decision) {
  solver *s = self->tested;
  int32_t first = s->trail.count;
  if (is_true(s->min, decision) || is_false(s->min, decision))
    return true;
  ergon_decide(s, decision);
  bool failed = ergon_propagate(s) == FAILED;
  bool justified = !failed || is_justified(self, &s->conflict);
  for (int32_t at = first; at < s->trail.count && justified; at++) {
    event risen = s->trail.at[at];
    justified = is_justified(self, &(question){risen.why, risen.view, at, risen.value});
  }
  if (failed)
    ergon_backtrack(s, level_of(s) - 1);
  return justified;
}

typedef struct aimed_model {
  const problem *problem;
  int64_t most;
} aimed_model;

static int64_t count_justified(walker *by, const void *context) {
  const aimed_model *aimed = context;
  const problem *p = aimed->problem;
  problem bare = *p;
  bare.relaxation = NULL;
  bare.start_costs = NULL;
  cross_check self = {ergon_solver_new(&by->memory, p, NULL, 0),
                      ergon_solver_new(&by->memory, &bare, NULL, 0), 0};
  solver *s = self.tested;
  s->thorough = true;
  for (int dive = 0; dive < 6 && ergon_restart(s) == SUCCEEDED; dive++) {
    bool justified = takes_justified_step(&self, at_most(s->min, (term){p->cost, 0}, aimed->most));
    for (int steps = 0; steps < 8 && justified; steps++) {
      int32_t view = p->activities.at[between(by, 0, p->activities.count - 1)].start.var;
      view = one_in(by, 3) ? (int32_t)between(by, 0, s->views - 1) : view ^ one_in(by, 2);
      justified = takes_justified_step(
          &self, (literal){view, (int32_t)between(by, s->min[view], -s->min[view ^ 1])});
    }
    if (!justified)
      return -1;
  }
  return self.reasons;
}

int64_t walk_relaxations(uint64_t seed, const ergon_model *m, int64_t most) {
  return take_walk(seed, count_justified,
                   &(aimed_model){&m->problem, most - m->problem.cost_offset});
}
