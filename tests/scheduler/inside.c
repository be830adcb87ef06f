#include "inside.h"

#include "learning/clauses.h"
#include "model/model.h"
#include "prices/start_costs.h"
#include "scheduler/searcher.h"

#include <stdlib.h>
#include <string.h>

bool run_alone(ergon_scheduler *team, const char *name) {
  bool runs = false;
  for (int32_t k = 0; k < team->searchers.count; k++) {
    searcher *each = team->searchers.at[k];
    if (strcmp(each->name, name) != 0)
      each->share = 0;
    runs |= each->share > 0 && (team->best || !each->needs_solution);
  }
  return runs;
}

int32_t inner_size(const ergon_scheduler *team) {
  return team->problem->min.count;
}

const int32_t *inner_solution(const ergon_scheduler *team) {
  return team->best;
}

/* Adds the clauses to *checked. */
static bool admits(const solver *s, const int32_t *solution, int64_t *checked) {
  bool holds = !s->refuted;
  for (int32_t view = 0; view < s->views; view++)
    holds &= solution[view] >= s->root[view];
  for (int32_t word = 0; word < s->words.count && holds;) {
    const clause *next = clause_at(s, word);
    holds = false;
    for (int32_t k = 0; k < next->size; k++)
      holds |= is_true(solution, next->literals[k]);
    *checked += next->levels > 0;
    word += (int32_t)((sizeof *next + sizeof(literal) * (size_t)next->size) / sizeof(int32_t));
  }
  return holds;
}

static int64_t learn_and_check(solver *s, const int32_t *solutions, int32_t count,
                               int32_t conflicts) {
  enum { RUN = 30 };
  const problem *p = s->problem;
  size_t views = (size_t)s->views;
  int64_t checked = 0, cost = solutions[(size_t)(count - 1) * views + (size_t)p->cost];
  literal better = at_most(p->min.at, (term){p->cost, 0}, cost - 1);
  outcome result = UNFINISHED;
  s->thorough = true;
  for (int32_t run = 0; run * RUN < conflicts && result == UNFINISHED; run++) {
    if (ergon_restart(s) != SUCCEEDED)
      return -1;
    s->learned_limit = 2 * RUN;
    ergon_tidy_clauses(s);
    ergon_set_guide(s, solutions + (size_t)(run % count) * views);
    result = ergon_search_on(s, better, (limits){UINT64_MAX, s->conflicts + RUN});
    for (int32_t k = 0; k < count; k++)
      if (!admits(s, solutions + (size_t)k * views, &checked))
        return -1;
  }
  return checked / count;
}

static heap *new_heap(void) {
  heap *memory = calloc(1, sizeof *memory);
  if (!memory)
    abort();
  return memory;
}

static int64_t with_heap_freed(heap *memory, int64_t result) {
  ergon_heap_release(memory);
  free(memory);
  return result;
}

int64_t check_lessons(const ergon_model *m, const int32_t *solutions, int32_t count,
                      int32_t conflicts) {
  heap *memory = new_heap();
  if (setjmp(memory->exhaustion))
    abort();
  solver *s = ergon_solver_new(memory, &m->problem, NULL, 0);
  return with_heap_freed(memory, learn_and_check(s, solutions, count, conflicts));
}

static int64_t least_allowed(heap *memory, const ergon_model *m, bool with_implied) {
  problem p = m->problem;
  while (!with_implied && p.resources.count > 0 && p.resources.at[p.resources.count - 1].implied)
    p.resources.count--;
  solver *s = ergon_solver_new(memory, &p, NULL, 0);
  s->thorough = true;
  while (ergon_restart(s) == SUCCEEDED) {
    literal least = {p.cost ^ 1, -s->min[p.cost]};
    if (!is_true(s->min, least))
      ergon_decide(s, least);
    if (ergon_propagate(s) != FAILED)
      return s->min[p.cost] + p.cost_offset;
    ergon_backtrack(s, 0);
    ergon_impose(s, negation(least));
  }
  return ERGON_VALUE_MAX;
}

int64_t propagated_bound(const ergon_model *m, bool with_implied) {
  heap *memory = new_heap();
  if (setjmp(memory->exhaustion))
    abort();
  return with_heap_freed(memory, least_allowed(memory, m, with_implied));
}

bool drop_relaxation(ergon_model *m) {
  bool had_one = m->problem.relaxation != NULL;
  m->problem.relaxation = NULL;
  if (m->in_units)
    m->in_units->relaxation = NULL;
  return had_one;
}

bool drop_start_costs(ergon_model *m) {
  bool had_some = m->problem.start_costs != NULL;
  m->problem.start_costs = NULL;
  if (m->in_units)
    m->in_units->start_costs = NULL;
  return had_some;
}

bool start_costs_admit(const ergon_model *m, const int32_t *solution) {
  const problem *p = &m->problem;
  const start_costs *costs = p->start_costs;
  if (!costs)
    return true;
  int64_t origin = UNBOUNDED, charged = 0;
  for (int32_t a = 0; a < p->activities.count; a++)
    origin = min64(origin, low(p->min.at, p->activities.at[a].start));
  for (int32_t a = 0; a < p->activities.count; a++) {
    const costed_activity *of = &costs->activities.at[a];
    int32_t which = 0;
    while (!is_true(solution, of->modes[which].chosen))
      which++;
    int64_t start = low(solution, p->activities.at[a].start) - origin;
    int64_t k =
        min64(((int64_t)solution[of->start] - p->min.at[of->start]) / costs->step, of->starts - 1);
    int64_t first = of->instant + k, end = first + of->modes[which].length;
    charged += of->modes[which].cost[k];
    if (end > costs->instants)
      return false;
    for (int64_t instant = first; instant < min64(end, costs->priced); instant++)
      if (instant * costs->step < start ||
          instant * costs->step >= start + mode_of(&m->project, a, which)->duration)
        return false;
  }
  return costs->least + charged / costs->scale <= solution[p->cost];
}

int64_t allocations_left = INT64_MAX;

/* The linker sends the core's calls here, and gives these names their meaning. */
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

void *__wrap_calloc(size_t count, size_t size) {
  return --allocations_left < 0 ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
  return --allocations_left < 0 ? NULL : __real_realloc(block, size);
}

int32_t time_unit_of(const ergon_model *m) {
  return m->in_units ? m->in_units->unit : 1;
}
