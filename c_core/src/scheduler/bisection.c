/* The lower bound that propagation alone can give: the cost is bisected, and each trial gets the
 * prover's propagators and the core's strongest rules. Those cannot explain themselves, but a trial
 * needs no reasons, as it makes only the one assumption. */
#include "scheduler/searcher.h"

#include <ergon/filter.h>

/* A larger cumulative resource gets the basic rules only. */
enum { MOST_TASKS_FOR_ENERGY = 300, WORK_A_TASK = 400 };

typedef struct bisection {
  searcher base;
  int64_t possible; /* the least cost that propagation has allowed */
  ergon_tasks tasks;
  void *workspace;
  size_t workspace_size;
} bisection;

/* The bounds of a task are those that it would have if it were present. */
static void load(bisection *self, const solver *s, const resource *shared) {
  ergon_tasks *tasks = &self->tasks;
  tasks->count = shared->tasks.count;
  tasks->capacity_min = tasks->capacity_max = (int32_t)high(s->min, shared->capacity);
  for (int32_t i = 0; i < tasks->count; i++) {
    const task *t = &s->problem->tasks.at[shared->tasks.first + i];
    int64_t latest = high(s->min, t->end) - low(s->min, t->duration);
    bool counts = !is_false(s->min, t->present) && latest >= low(s->min, t->start);
    tasks->start_min[i] = (int32_t)low(s->min, t->start);
    tasks->start_max[i] = counts ? (int32_t)latest : tasks->start_min[i];
    tasks->duration_min[i] = (int32_t)low(s->min, t->duration);
    tasks->demand_min[i] = (int32_t)low(s->min, t->demand);
    tasks->presence[i] = !counts                       ? ERGON_ABSENT
                         : is_true(s->min, t->present) ? ERGON_PRESENT
                                                       : ERGON_OPTIONAL;
  }
}

/* Each task stands in as its shortest run. That run may be taken at either end of the task, so its
 * earliest start bounds the task's start, and its latest end the task's end. */
static bool filter(bisection *self, solver *s, const resource *shared) {
  const reason unexplained = {BY_DECISION, 0, 0};
  ergon_tasks *tasks = &self->tasks;
  ergon_options options = {.size = sizeof options, .flags = ERGON_ZERO_DURATION_FREE};
  options.rules = shared->unary                                  ? ERGON_UNARY_ADVANCED
                  : shared->tasks.count <= MOST_TASKS_FOR_ENERGY ? ERGON_CUMULATIVE_ADVANCED
                                                                 : ERGON_BASIC;
  load(self, s, shared);
  s->work += (uint64_t)WORK_A_TASK * (uint64_t)tasks->count;
  ergon_status status = (shared->unary ? ergon_unary : ergon_cumulative)(
      tasks, &options, self->workspace, self->workspace_size);
  for (int32_t i = 0; i < tasks->count && status == ERGON_CHANGED; i++) {
    const task *t = &s->problem->tasks.at[shared->tasks.first + i];
    bool holds = true;
    if (tasks->presence[i] == ERGON_ABSENT)
      holds = make_true(s, negation(t->present), unexplained);
    else if (tasks->presence[i] == ERGON_PRESENT)
      holds = raise_term(s, t->start, tasks->start_min[i], unexplained) &&
              raise_term(s, minus(t->end), -(int64_t)tasks->start_max[i] - tasks->duration_min[i],
                         unexplained);
    status = holds ? status : ERGON_INFEASIBLE;
  }
  return status != ERGON_INFEASIBLE;
}

static outcome try_cost(scheduler *team, bisection *self, int64_t most) {
  enum { MOST_ROUNDS = 20 };
  solver *s = team->prover;
  if (!is_true(s->min, cost_at_most(team, most)))
    ergon_decide(s, cost_at_most(team, most));
  outcome result = ergon_propagate(s);
  for (int round = 0; result == SUCCEEDED && round < MOST_ROUNDS; round++) {
    for (int32_t r = 0; r < s->problem->resources.count; r++) {
      if (must_stop(team))
        return UNFINISHED;
      if (!filter(self, s, &s->problem->resources.at[r]))
        return FAILED;
    }
    if (s->head == s->trail.count)
      break;
    result = ergon_propagate(s);
  }
  return result;
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  bisection *self = (bisection *)base;
  uint64_t began = team->prover ? team->prover->work : 0;
  while (ergon_refresh_prover(team) && team->prover->work - began < work) {
    solver *s = team->prover;
    self->possible = min64(self->possible, team->upper);
    if (team->lower >= self->possible) {
      base->share = 0;
      break;
    }
    /* The first trials stay near the bound, since the horizon may be far above it. */
    int64_t reach =
        min64((self->possible - 1 - team->lower) / 2, 1 + max64(team->lower, -team->lower));
    int64_t most = min64(team->lower + reach, -s->min[s->problem->cost ^ 1]);
    s->thorough = true;
    outcome result = try_cost(team, self, most);
    s->thorough = false;
    team->failures += result == FAILED;
    if (result == FAILED)
      refute_up_to(team, most);
    else
      self->possible = most;
  }
  return team->prover->work - began;
}

searcher *ergon_bisection(scheduler *team) {
  const problem *p = team->problem;
  heap *memory = &team->memory;
  int32_t n = 0;
  for (int32_t r = 0; r < p->resources.count; r++)
    n = (int32_t)max64(n, p->resources.at[r].tasks.count);
  bisection *self = NEW(memory, bisection, 1);
  *self = (bisection){.base = {.name = "bisection", .advance = advance, .share = 1},
                      .possible = UNBOUNDED,
                      .tasks = {.size = sizeof self->tasks,
                                .start_min = NEW(memory, int32_t, n),
                                .start_max = NEW(memory, int32_t, n),
                                .duration_min = NEW(memory, int32_t, n),
                                .demand_min = NEW(memory, int32_t, n),
                                .presence = NEW(memory, uint8_t, n)},
                      .workspace = NEW(memory, char, ergon_workspace_size(n)),
                      .workspace_size = ergon_workspace_size(n)};
  return &self->base;
}
