/* A population of schedules of the project, whose best ones are proposed. If the cost is not a
 * makespan, only the first is: it is a quick start for the other searches. */
#include "heuristics/population.h"
#include "heuristics/project_jobs.h"

enum { NEAR_PERCENT = 3 };

typedef struct sampling {
  searcher base;
  project_jobs *listed;
  population schedules;
  int64_t upper; /* the best cost when it last looked */
} sampling;

static int64_t best_cost(const scheduler *team, const sampling *self) {
  return ergon_cost_of_length(team->project, best_length(&self->schedules));
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  sampling *self = (sampling *)base;
  if (!may_generate(team, self->listed))
    return 0;
  population *schedules = &self->schedules;
  if (team->best && team->upper < self->upper) {
    ergon_follow_best(team, self->listed, &schedules->maker);
    ergon_population_adopt(schedules, &team->random);
  }
  uint64_t spent = 0;
  bool gained = false;
  do {
    gained |= ergon_population_sample(&self->schedules, &team->random);
    spent += self->listed->pass_work * 5 / 2; /* a sample takes two or three passes */
  } while (spent < work && team->best && best_cost(team, self) > team->lower);
  if (gained && (!team->best || best_cost(team, self) < team->upper))
    spent += ergon_propose_jobs(team, self->listed, starts_of(schedules, schedules->room),
                                modes_of(schedules, schedules->room));
  /* A population takes long to mature, so it earns its time by catching up too. */
  int64_t near = gained ? best_length(&self->schedules) * NEAR_PERCENT / 100 : 0;
  if (gained && best_cost(team, self) - near <= team->upper)
    base->spent_at_last_gain = base->spent + spent;
  self->upper = team->upper;
  /* Below the model's bound, a shorter schedule of the project would be no solution either. */
  if (!team->project->has_makespan || best_cost(team, self) < team->lower)
    base->share = 0;
  return spent;
}

searcher *ergon_sampling(scheduler *team) {
  project_jobs *listed = ergon_project_jobs(team);
  if (!listed)
    return NULL;
  sampling *self = NEW(&team->memory, sampling, 1);
  *self = (sampling){.base = {.name = "sampling",
                              .advance = advance,
                              .share = team->project->is_shop ? 0.2 : 2,
                              .must_earn = true},
                     .listed = listed,
                     .upper = UNBOUNDED};
  layout block = {0};
  ergon_population_place(&self->schedules, &listed->all, &block);
  block = (layout){NEW(&team->memory, char, block.used), 0};
  ergon_population_place(&self->schedules, &listed->all, &block);
  ergon_generator_init(&self->schedules.maker);
  ergon_population_restart(&self->schedules);
  return &self->base;
}
