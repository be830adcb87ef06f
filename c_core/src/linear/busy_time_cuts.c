/* Tasks that share a resource cannot all be early. If they have the energy E in all, and none
 * starts before r, then the middles of their runs, weighted by energy, are on average at least r +
 * E / (2 * capacity). This is the inequality of Queyranne, "Structure of a Simple Scheduling
 * Polyhedron", with releases and demands.
 *
 * For a given r, the set that violates it most is a prefix of the tasks in the order of their
 * middles. A task with modes counts with its shortest duration and its least demand. */
#include "linear/cuts.h"

static int64_t energy_of(const holder *h) {
  return h->shortest * h->least_demand;
}

static int32_t column_of(const cutter *self, const holder *h) {
  return self->relaxed->start_column[h->activity];
}

/* The column is the view of the start, or its negation. */
static int64_t sign_of(const cutter *self, const holder *h) {
  return self->relaxed->views.at[column_of(self, h)] == h->start.var ? 1 : -1;
}

static double middle_at_point(const cutter *self, const holder *h) {
  return (double)sign_of(self, h) * self->lp->point[column_of(self, h)] + (double)h->start.offset +
         (double)h->shortest / 2;
}

/* Those of the first `count` sorted holders that do not start before `release`. */
typedef struct prefix {
  int32_t count;
  int64_t release;
  double violation;
} prefix;

static void try_release(const cutter *self, int32_t count, int64_t release, prefix *worst) {
  double energy = 0, weighted = 0;
  for (int32_t k = 0; k < count; k++) {
    const holder *h = &self->holders[self->sorted[k].item];
    if (h->est < release)
      continue;
    energy += (double)energy_of(h);
    weighted += (double)energy_of(h) * (middle_at_point(self, h) - (double)release);
    double least = energy * energy / (2 * (double)self->capacity);
    if (least - weighted > worst->violation && least - weighted > LEAST_VIOLATION * least)
      *worst = (prefix){k + 1, release, least - weighted};
  }
  self->s->work += 2 * (uint64_t)count;
}

/* The row is doubled, so that the middles are whole numbers. */
static void write_cut(cutter *self, prefix set) {
  int64_t energy = 0, bound = 0;
  for (int32_t k = 0; k < set.count; k++) {
    const holder *h = &self->holders[self->sorted[k].item];
    if (h->est < set.release)
      continue;
    int64_t shift = 2 * (h->start.offset - set.release) + h->shortest;
    self->row.size += (double)energy_of(h) * (double)max64(shift, -shift);
    if (energy_of(h) > INT32_MAX - energy) /* its square must fit 64 bits */
      self->row.size = LARGEST_ROW;
    if (self->row.size >= LARGEST_ROW)
      break;
    energy += energy_of(h);
    bound += energy_of(h) * shift;
    ergon_add_to_cut(self, column_of(self, h), -2 * energy_of(h) * sign_of(self, h),
                     magnitude_of(self->s->problem, h->start.var));
    ergon_assume_in_cut(self, h->start, set.release);
  }
  ergon_end_cut(self, bound - ceil_div(energy * energy, self->capacity));
}

void ergon_cut_by_busy_times(cutter *self) {
  enum { FINENESS = 16 }; /* of the order, in keys for each unit of time */
  int32_t count = 0;
  for (int32_t k = 0; k < self->count; k++) {
    const holder *h = &self->holders[k];
    if (column_of(self, h) < 0 || energy_of(h) == 0)
      continue;
    double middle = middle_at_point(self, h);
    if (middle > -0x1p40 && middle < 0x1p40) /* unless rounding errors have spoilt the point */
      self->sorted[count++] = (ranked){(int64_t)(FINENESS * middle), k};
  }
  ergon_rank(self->sorted, count);
  prefix worst = {0};
  for (int32_t k = 0; k < PLACES; k++)
    if (is_new_place(self->by_est, self->count, k))
      try_release(self, count, key_at_place(self->by_est, self->count, k), &worst);
  if (worst.count > 0)
    write_cut(self, worst);
}
