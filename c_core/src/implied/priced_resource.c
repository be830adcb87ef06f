/* The cumulative resource whose energy gives the best bound, if that is found with little work.
 *
 * Its demands are the prices of a linear program: cover each activity's duration, in the least
 * time, by sets of activities that can run together (Mingozzi, Maniezzo, Ricciardelli and Bianco,
 * "An Exact Algorithm for the Resource-Constrained Project Scheduling Problem Based on a New
 * Mathematical Formulation"). Its capacity is the exact weight of the heaviest such set under the
 * rounded prices, so no rounding error can make it wrong. */
#include "implied/implied.h"
#include "support/ranking.h"

enum {
  MOST_ACTIVITIES = 100,
  MOST_STEPS = 2000000, /* of all searches for a heavy set together */
  PRICING_STEPS = 2000, /* after these, any set that is heavy enough will do */
  PIVOTS_AN_ACTIVITY = 20,
  SCALE = 120 /* the demand for a price of 1 */
};
#define TOLERANCE 1e-7

/* A branch and bound for the heaviest set of activities that can run together. */
typedef struct packer {
  const exclusions *known;
  const double *weight;
  int32_t *room, *candidates, *chosen, *best;
  int32_t best_count;
  double best_weight;
  ranked *by_weight;
  int64_t steps_left, settle_at;
} packer;

static void occupy(packer *self, int32_t a, int32_t sign) {
  const project *plan = self->known->plan;
  span uses = mode_of(plan, a, 0)->uses;
  for (const use *held = plan->uses.at + uses.first; uses.count-- > 0; held++)
    self->room[held->of] -= sign * held->amount;
}

static bool fits(const packer *self, int32_t a) {
  const project *plan = self->known->plan;
  span uses = mode_of(plan, a, 0)->uses;
  for (const use *held = plan->uses.at + uses.first; uses.count-- > 0; held++)
    if (held->amount > self->room[held->of])
      return false;
  return true;
}

/* The candidates fit beside the `size` chosen activities, and weigh `promise` together. */
static void extend(packer *self, int32_t *candidates, int32_t count, int32_t size, double weight,
                   double promise) {
  if (weight > self->best_weight) {
    self->best_weight = weight;
    for (self->best_count = 0; self->best_count < size; self->best_count++)
      self->best[self->best_count] = self->chosen[self->best_count];
  }
  for (int32_t k = 0; k < count && weight + promise > self->best_weight; k++) {
    if (self->steps_left <= (self->best_count == 0 ? 0 : max64(self->settle_at, 0)))
      return;
    self->steps_left -= count - k;
    int32_t a = self->chosen[size] = candidates[k], *next = candidates + count, next_count = 0;
    double next_promise = 0;
    occupy(self, a, 1);
    for (int32_t later = k + 1; later < count; later++) {
      int32_t b = candidates[later];
      if (!self->known->excluded[a * self->known->count + b] && fits(self, b)) {
        next[next_count++] = b;
        next_promise += self->weight[b];
      }
    }
    extend(self, next, next_count, size + 1, weight + self->weight[a], next_promise);
    occupy(self, a, -1);
    promise -= self->weight[a];
  }
}

/* Looks for a set that is heavier than `least`. False if there is none, or the steps have run out.
 */
static bool pack(packer *self, double least, int64_t patience) {
  int32_t count = 0;
  double promise = 0;
  self->settle_at = self->steps_left - patience;
  self->best_count = 0;
  self->best_weight = least;
  for (int32_t a = 0; a < self->known->count; a++)
    if (self->weight[a] > TOLERANCE && self->weight[a] < 1 / TOLERANCE)
      self->by_weight[count++] = (ranked){(int64_t)(-self->weight[a] / TOLERANCE), a};
  ergon_rank(self->by_weight, count);
  for (int32_t k = 0; k < count; k++) {
    self->candidates[k] = self->by_weight[k].item;
    promise += self->weight[self->candidates[k]];
  }
  extend(self, self->candidates, count, 0, 0, promise);
  return self->steps_left > 0 && self->best_count > 0;
}

/* The simplex method with generated columns, from the basis in which each activity runs alone. */
static void find_prices(heap *memory, packer *sets, double *price) {
  size_t n = (size_t)sets->known->count;
  double *inverse = NEW(memory, double, n *n), *time = NEW(memory, double, n);
  double *column = NEW(memory, double, n);
  for (size_t i = 0; i < n; i++) {
    inverse[i * n + i] = 1;
    time[i] = duration_in(sets->known->plan, (int32_t)i);
    price[i] = time[i] > 0;
    time[i] *= 1 + 1e-5 * (double)(i * i % 97) / 97; /* ties could make the method cycle */
  }
  for (size_t pivots = 0; pivots < PIVOTS_AN_ACTIVITY * n && pack(sets, 1 + 1e-4, PRICING_STEPS);
       pivots++) {
    size_t leaving = n;
    for (size_t row = 0; row < n; row++) {
      column[row] = 0;
      for (int32_t k = 0; k < sets->best_count; k++)
        column[row] += inverse[row * n + (size_t)sets->best[k]];
      if (column[row] > TOLERANCE &&
          (leaving == n || time[row] * column[leaving] < time[leaving] * column[row]))
        leaving = row;
    }
    if (leaving == n)
      return;
    double *pivot_row = inverse + leaving * n;
    time[leaving] /= column[leaving];
    for (size_t i = 0; i < n; i++) {
      pivot_row[i] /= column[leaving];
      price[i] -= (sets->best_weight - 1) * pivot_row[i];
    }
    for (size_t row = 0; row < n; row++) {
      if (row == leaving || column[row] == 0)
        continue;
      time[row] -= column[row] * time[leaving];
      for (size_t i = 0; i < n; i++)
        inverse[row * n + i] -= column[row] * pivot_row[i];
    }
  }
}

void ergon_imply_priced_resource(model *m, const exclusions *known) {
  const project *plan = known->plan;
  heap *memory = &m->memory;
  int32_t n = known->count;
  if (n > MOST_ACTIVITIES)
    return;
  double *demand = NEW(memory, double, n), energy = 0;
  packer sets = {.known = known,
                 .weight = demand,
                 .room = NEW(memory, int32_t, plan->capacities.count),
                 .candidates = NEW(memory, int32_t, n * (n + 1)),
                 .chosen = NEW(memory, int32_t, n),
                 .best = NEW(memory, int32_t, n),
                 .by_weight = NEW(memory, ranked, n),
                 .steps_left = MOST_STEPS};
  for (int32_t r = 0; r < plan->capacities.count; r++)
    sets.room[r] = plan->capacities.at[r];
  find_prices(memory, &sets, demand);
  for (int32_t a = 0; a < n; a++) {
    double price = demand[a] > 1 ? 1 : demand[a] > 0 ? demand[a] : 0;
    demand[a] = duration_in(plan, a) > 0 ? (double)(int32_t)(price * SCALE + 0.499) : 0;
    energy += demand[a] * duration_in(plan, a);
  }
  sets.steps_left = MOST_STEPS;
  if (!pack(&sets, 0, MOST_STEPS) || energy < (double)known->least_length * sets.best_weight)
    return;
  begin_implied_resource(m, (int64_t)sets.best_weight);
  for (int32_t a = 0; a < n; a++)
    if (demand[a] > 0)
      add_implied_task(m, m->problem.activities.at[a].start, duration_in(plan, a),
                       (int64_t)demand[a], a);
}
