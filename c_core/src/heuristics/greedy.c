/* ergon_greedy_schedule: a population over the present tasks of a structure. */
#include "branching/strategy.h"
#include "heuristics/population.h"

typedef struct greedy {
  population schedules;
  int64_t origin; /* the time that the schedules count from */
  bool begun;
} greedy;

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  const network *net = &search->net;
  jobs all = {.net = net,
              .count = structure->task_count,
              .before = net->predecessors,
              .after = net->successors,
              .topological = net->topological};
  all.duration = PLACE(memory, int64_t, all.count);
  all.release = PLACE(memory, int64_t, all.count);
  greedy self = {0};
  ergon_population_place(&self.schedules, &all, memory);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

static void init(ergon_search *search) {
  ergon_generator_init(&((greedy *)search->state)->schedules.maker);
}

/* Takes over the tasks, and starts afresh unless they are those of the last call. */
static void adopt(greedy *self, const ergon_tasks *tasks) {
  jobs *all = &self->schedules.maker.all;
  int64_t origin = UNBOUNDED, last_release = 0, total = 0;
  for (int32_t i = 0; i < tasks->count; i++)
    if (is_present(tasks, i))
      origin = min64(origin, tasks->start_min[i]);
  bool same = self->begun && origin == self->origin;
  for (int32_t i = 0; i < tasks->count; i++) {
    bool present = is_present(tasks, i);
    int64_t release = present ? tasks->start_min[i] - origin : 0;
    int64_t duration = present ? tasks->duration_min[i] : -1;
    same = same && release == all->release[i] && duration == all->duration[i];
    all->release[i] = release;
    all->duration[i] = duration;
    last_release = max64(last_release, release);
    total += max64(duration, 0);
  }
  self->begun = true;
  self->origin = origin;
  all->horizon = last_release + total;
  if (!same)
    ergon_population_restart(&self->schedules);
}

ergon_status ergon_greedy_schedule(ergon_search *search, const ergon_tasks *tasks, int32_t samples,
                                   int32_t *start) {
  ergon_status status = ergon_search_check(search, &ergon_greedy_strategy, tasks);
  if (status < 0)
    return status;
  if (samples <= 0)
    return ERGON_ERROR_RANGE;
  if (tasks->count == 0)
    return ERGON_UNCHANGED;
  if (!start)
    return ERGON_ERROR_NULL;
  greedy *self = search->state;
  for (int32_t i = 0; i < tasks->count; i++)
    if (is_present(tasks, i) && tasks->duration_min[i] > 0 && exceeds_a_capacity(&search->net, i))
      return ERGON_INFEASIBLE;
  adopt(self, tasks);
  while (samples-- > 0)
    if (ergon_population_sample(&self->schedules, &search->random))
      status = ERGON_CHANGED;
  if (self->origin < UNBOUNDED && self->origin + best_length(&self->schedules) > ERGON_VALUE_MAX)
    return ERGON_ERROR_RANGE;
  const int64_t *best = starts_of(&self->schedules, self->schedules.room);
  for (int32_t i = 0; i < tasks->count; i++)
    start[i] = is_present(tasks, i) ? (int32_t)(self->origin + best[i]) : tasks->start_min[i];
  return status;
}

const method ergon_greedy_strategy = {.place = place, .init = init};
