/* Dispatching as a search: it tries rules at random, and proposes the best schedule. */
#include "heuristics/dispatching.h"
#include "scheduler/searcher.h"

#include <string.h>

enum { LEAST_OPERATIONS = 400, WORK_AN_OPERATION = 25 };
#define MOST_BREVITY 30.0

typedef struct dispatch_search {
  searcher base;
  dispatcher shop;
  int64_t shortest, *start, *best;
} dispatch_search;

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  dispatch_search *self = (dispatch_search *)base;
  uint64_t n = (uint64_t)team->project->jobs.count,
           machines = (uint64_t)team->project->capacities.count;
  uint64_t spent = 0;
  int64_t shortest = self->shortest;
  do {
    double brevity = self->shortest < UNBOUNDED
                         ? MOST_BREVITY * random_share(&team->random) * random_share(&team->random)
                         : 1;
    int64_t noise =
        self->shortest < UNBOUNDED
            ? shortest_duration(team->project, (int32_t)random_below(&team->random, (int64_t)n))
            : 0;
    int64_t cost = ergon_dispatch(&self->shop, brevity, noise, &team->random, self->start);
    spent += n * (WORK_AN_OPERATION + machines / 4 + n / machines / 16);
    if (cost < self->shortest)
      memcpy(self->best, self->start, sizeof(int64_t) * n);
    self->shortest = min64(self->shortest, cost);
  } while (spent < work && team->best);
  if (self->shortest < min64(shortest, team->upper))
    spent += ergon_propose(team, self->best, NULL);
  return spent;
}

searcher *ergon_dispatching(scheduler *team) {
  const project *plan = team->project;
  if (!plan->is_shop || !plan->has_makespan || plan->has_choices || plan->capacities.count == 0 ||
      plan->jobs.count < LEAST_OPERATIONS)
    return NULL;
  if (plan->setups || team->problem->stocks.count > 0)
    return NULL; /* sampling knows these */
  dispatch_search *self = NEW(&team->memory, dispatch_search, 1);
  *self = (dispatch_search){
      .base = {.name = "dispatching", .advance = advance, .share = 0.3, .must_earn = true},
      .shortest = UNBOUNDED,
      .start = NEW(&team->memory, int64_t, plan->jobs.count),
      .best = NEW(&team->memory, int64_t, plan->jobs.count)};
  ergon_dispatcher_init(&self->shop, &team->memory, team->problem, plan);
  return &self->base;
}
