#include "linear/cuts.h"

#include "learning/account.h"

#include <string.h>

#define MAKE_OWN(memory, list)                                                                     \
  do {                                                                                             \
    const void *shared_items = (list).at;                                                          \
    (list).at = ergon_heap_take(memory, sizeof *(list).at * (size_t)(list).room);                  \
    if (shared_items)                                                                              \
      memcpy((list).at, shared_items, sizeof *(list).at *(size_t)(list).count);                    \
  } while (0)

cutter *ergon_cutter_new(solver *s, relaxation *relaxed, simplex *lp) {
  int32_t n = relaxed->plan->jobs.count;
  cutter *self = NEW(s->memory, cutter, 1);
  *self = (cutter){.s = s,
                   .relaxed = relaxed,
                   .lp = lp,
                   .first_cut = relaxed->limits.count,
                   .holders = NEW(s->memory, holder, n),
                   .by_est = NEW(s->memory, ranked, n),
                   .sorted = NEW(s->memory, ranked, n)};
  MAKE_OWN(s->memory, relaxed->matrix.first);
  MAKE_OWN(s->memory, relaxed->matrix.entries);
  MAKE_OWN(s->memory, relaxed->limits);
  MAKE_OWN(s->memory, relaxed->literals);
  return self;
}

void ergon_add_to_cut(cutter *self, int32_t column, int64_t factor, double magnitude) {
  if (factor != 0)
    APPEND(self->s->memory, self->relaxed->matrix.entries, (coefficient){column, factor});
  self->row.size += (double)max64(factor, -factor) * magnitude;
}

void ergon_assume_in_cut(cutter *self, term of, int64_t least) {
  literal condition = at_least(self->s->problem->min.at, of, least);
  assert(is_true(self->s->min, condition));
  if (same_literal(condition, ALWAYS))
    return;
  APPEND(self->s->memory, self->relaxed->literals, condition);
  self->row.conditions.count++;
}

void ergon_end_cut(cutter *self, int64_t bound) {
  relaxation *relaxed = self->relaxed;
  sparse_matrix *matrix = &relaxed->matrix;
  row_limit row = self->row;
  self->row = (row_limit){0};
  row.bound = bound;
  row.size += (double)max64(bound, -bound);
  row.conditions.first = relaxed->literals.count - row.conditions.count;
  int32_t first = matrix->first.at[relaxed->limits.count];
  if (row.size >= LARGEST_ROW || matrix->entries.count == first) {
    matrix->entries.count = first;
    relaxed->literals.count = row.conditions.first;
    return;
  }
  APPEND(self->s->memory, matrix->first, matrix->entries.count);
  APPEND(self->s->memory, relaxed->limits, row);
  ergon_simplex_add_row(self->lp, relaxed->limits.count - 1);
}

static void list_holders(cutter *self) {
  const project *plan = self->relaxed->plan;
  const int32_t *min = self->s->min;
  self->count = 0;
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    term start = self->s->problem->activities.at[a].start;
    holder next = {a, start, low(min, start), high(min, start), INT32_MAX, 0, INT32_MAX};
    bool holds = false;
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
      const mode *way = mode_of(plan, a, which);
      int64_t demand = demand_on(plan, way, self->resource);
      next.shortest = min64(next.shortest, way->duration);
      next.longest = max64(next.longest, way->duration);
      next.least_demand = min64(next.least_demand, demand);
      holds |= demand > 0 && way->duration > 0;
    }
    self->holders[self->count] = next;
    self->by_est[self->count] = (ranked){next.est, self->count};
    self->count += holds;
  }
  ergon_rank(self->by_est, self->count);
  self->s->work += 3 * (uint64_t)plan->modes.count + 6 * (uint64_t)self->count;
}

void ergon_add_cuts(cutter *self) {
  const relaxation *relaxed = self->relaxed;
  for (self->resource = 0; self->resource < relaxed->plan->capacities.count &&
                           relaxed->limits.count + 2 <= self->first_cut + MOST_CUTS;
       self->resource++) {
    self->capacity = relaxed->plan->capacities.at[self->resource];
    list_holders(self);
    if (self->count < 2 || self->capacity == 0)
      continue;
    if (relaxed->sets.count > 0 &&
        is_worth_a_long_run(self->s)) /* below the root they hardly ever cut */
      ergon_cut_by_window(self);
    ergon_cut_by_busy_times(self);
  }
}

void ergon_drop_slack_cuts(cutter *self) {
  relaxation *relaxed = self->relaxed;
  sparse_matrix *matrix = &relaxed->matrix;
  int32_t *basis = self->lp->basis, *place[MOST_CUTS] = {0};
  for (int32_t k = 0; k < matrix->columns; k++)
    if (basis[k] >= self->first_cut)
      place[basis[k] - self->first_cut] = &basis[k];
  int32_t count = relaxed->limits.count, from = matrix->first.at[self->first_cut];
  matrix->entries.count = from;
  relaxed->limits.count = self->first_cut;
  relaxed->literals.count = relaxed->limits.at[self->first_cut].conditions.first;
  for (int32_t row = self->first_cut; row < count; row++) {
    int32_t to = matrix->first.at[row + 1];
    if (place[row - self->first_cut]) {
      row_limit kept = relaxed->limits.at[row];
      while (from < to)
        matrix->entries.at[matrix->entries.count++] = matrix->entries.at[from++];
      for (int32_t k = 0; k < kept.conditions.count; k++)
        relaxed->literals.at[relaxed->literals.count++] =
            relaxed->literals.at[kept.conditions.first + k];
      kept.conditions.first = relaxed->literals.count - kept.conditions.count;
      int32_t number = *place[row - self->first_cut] = relaxed->limits.count++;
      relaxed->limits.at[number] = kept;
      matrix->first.at[number + 1] = matrix->entries.count;
      ergon_simplex_add_row(self->lp, number);
    }
    from = to;
  }
  matrix->first.count = relaxed->limits.count + 1;
  self->s->work += (uint64_t)matrix->columns;
}
