/* The energy that the modes must spend within a window of time fits into it. This is the check of
 * energetic reasoning, with the modes left open. */
#include "linear/cuts.h"

typedef struct window {
  int64_t from, to;
} window;

static int64_t least_overlap(const holder *h, int64_t duration, window within) {
  return max64(0, min64(min64(duration, within.to - within.from),
                        min64(h->est + duration - within.from, within.to - h->lst)));
}

/* What a holder spends within a window in one mode. Without columns, all modes count as the least.
 */
static int64_t energy_of(const cutter *self, const holder *h, int32_t which, window within) {
  const project *plan = self->relaxed->plan;
  const mode *way = mode_of(plan, h->activity, which);
  if (self->relaxed->mode_column[h->activity] < 0)
    return h->least_demand * least_overlap(h, h->shortest, within);
  return demand_on(plan, way, self->resource) * least_overlap(h, way->duration, within);
}

static int32_t column_count(const cutter *self, const holder *h) {
  bool has_columns = self->relaxed->mode_column[h->activity] >= 0;
  return has_columns ? self->relaxed->plan->jobs.at[h->activity].modes.count - 1 : 0;
}

static double load_at_point(const cutter *self, window within) {
  double energy = 0;
  for (const holder *h = self->holders; h < self->holders + self->count; h++) {
    if (least_overlap(h, h->longest, within) == 0)
      continue;
    int64_t first = energy_of(self, h, 0, within);
    energy += (double)first;
    for (int32_t k = 0; k < column_count(self, h); k++)
      energy += (double)(energy_of(self, h, k + 1, within) - first) *
                self->lp->point[self->relaxed->mode_column[h->activity] + k];
    self->s->work += 3 + 3 * (uint64_t)column_count(self, h);
  }
  self->s->work += (uint64_t)self->count;
  return energy / (double)self->capacity / (double)(within.to - within.from);
}

static void write_cut(cutter *self, window within) {
  int64_t bound = self->capacity * (within.to - within.from);
  for (const holder *h = self->holders; h < self->holders + self->count; h++) {
    if (least_overlap(h, h->longest, within) == 0)
      continue;
    int64_t first = energy_of(self, h, 0, within);
    self->row.size += (double)first;
    if (self->row.size >= LARGEST_ROW)
      break;
    bound -= first;
    for (int32_t k = 0; k < column_count(self, h); k++)
      ergon_add_to_cut(self, self->relaxed->mode_column[h->activity] + k,
                       energy_of(self, h, k + 1, within) - first, 1);
    ergon_assume_in_cut(self, h->start, min64(h->est, within.from));
    ergon_assume_in_cut(self, minus(h->start), -max64(h->lst, within.to - h->longest));
  }
  ergon_end_cut(self, bound);
}

void ergon_cut_by_window(cutter *self) {
  for (int32_t k = 0; k < self->count; k++)
    self->sorted[k] = (ranked){-(self->holders[k].lst + self->holders[k].longest), k};
  ergon_rank(self->sorted, self->count);
  window fullest = {0, 0};
  double most = 1 + LEAST_VIOLATION;
  for (int32_t k = 0; k < PLACES * PLACES; k++) {
    window tried = {key_at_place(self->by_est, self->count, k / PLACES),
                    -key_at_place(self->sorted, self->count, k % PLACES)};
    if (!is_new_place(self->by_est, self->count, k / PLACES) ||
        !is_new_place(self->sorted, self->count, k % PLACES) || tried.from >= tried.to ||
        tried.to - tried.from > INT32_MAX)
      continue;
    double load = load_at_point(self, tried);
    fullest = load > most ? tried : fullest;
    most = load > most ? load : most;
  }
  if (fullest.from < fullest.to)
    write_cut(self, fullest);
}
