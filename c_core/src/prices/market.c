/* Prices rise where a resource is overused, and fall where it is idle. The steps follow an average
 * of the recent excesses, as in Barahona and Anbil, "The Volume Algorithm". Rounding errors can
 * only make prices poor, since the bound is computed from them in whole numbers. */
#include "prices/market.h"

#include <string.h>

#define NEW_EXCESS 0.4f /* its weight in the direction */
#define FASTER 1.04f    /* what a gain does to the pace */
#define SLOWER 0.94f
#define SLOWEST 0.002f
#define FASTEST 2.0f

static size_t size_of(const start_costs *costs) {
  return (size_t)costs->resources * ((size_t)costs->instants + 1);
}

void ergon_market_init(market *self, heap *memory, const start_costs *costs) {
  size_t size = size_of(costs);
  *self = (market){.costs = costs,
                   .rent = NEW(memory, int64_t, size),
                   .choices = NEW(memory, choice, costs->activities.count),
                   .price = NEW(memory, float, size),
                   .best = NEW(memory, float, size),
                   .direction = NEW(memory, float, size),
                   .pace = 0.1f,
                   .paid = NEW(memory, int64_t, costs->instants + 1)};
}

/* Returns the rent of all the capacities. */
static int64_t set_rents(market *self, const float *price) {
  const start_costs *costs = self->costs;
  int64_t total = 0, *rent = self->rent;
  for (int32_t r = 0; r < costs->resources; r++, rent++, price++) {
    float share = 1 / (float)max64(1, costs->capacities[r]);
    for (int32_t t = 0; t < costs->instants; t++, rent++, price++)
      rent[1] = rent[0] + (int64_t)(*price * share);
    total += costs->capacities[r] * rent[0];
  }
  return total;
}

/* An activity's cheapest way within the bounds. It costs UNBOUNDED if no mode is left. */
static choice choose(const market *self, solver *s, const costed_activity *of) {
  const int32_t first = first_start(self, s, of), last = last_start(self, s, of);
  choice best = {UNBOUNDED, 0, first};
  for (int32_t which = 0; which < of->mode_count; which++) {
    const costed_mode *way = &of->modes[which];
    if (is_false(s->min, way->chosen))
      continue;
    const int64_t *paid = way->cost;
    for (int32_t at = 0; at < way->use_count; at++, paid = self->paid) {
      const int64_t *from = rents_of(self, of, way->uses[at]), *to = from + way->length;
      const int64_t amount = amount_of(self, way->uses[at]);
      for (int32_t k = first; k <= last; k++)
        self->paid[k] = paid[k] + amount * (to[k] - from[k]);
    }
    for (int32_t k = first; k <= last; k++)
      if (paid[k] < best.paid)
        best = (choice){paid[k], which, k};
    s->work += 6 + (uint64_t)(last - first) * (uint64_t)(1 + way->use_count) / 6;
  }
  return best;
}

static void settle(market *self, solver *s, const float *price) {
  const start_costs *costs = self->costs;
  self->bound = -set_rents(self, price);
  for (int32_t a = 0; a < costs->activities.count; a++) {
    self->choices[a] = choose(self, s, &costs->activities.at[a]);
    if (self->choices[a].paid == UNBOUNDED) /* propagation is about to fail anyway */
      self->choices[a].paid = 0;
    self->bound += self->choices[a].paid;
  }
  s->work += size_of(costs);
}

/* Blends the excess of the present choices into the direction. */
static void note_excess(market *self) {
  const start_costs *costs = self->costs;
  const size_t size = size_of(costs), row = (size_t)costs->instants + 1;
  for (size_t at = 0; at < size; at++)
    self->direction[at] += NEW_EXCESS * (-1 - self->direction[at]);
  for (int32_t a = 0; a < costs->activities.count; a++) {
    const costed_activity *of = &costs->activities.at[a];
    const costed_mode *way = &of->modes[self->choices[a].mode];
    for (int32_t at = 0; at < way->use_count; at++) {
      use held = way->uses[at];
      float *during =
          self->direction + (size_t)held.of * row + of->instant + self->choices[a].start;
      float share = (float)amount_of(self, held) / (float)max64(1, costs->capacities[held.of]);
      for (int64_t t = min64(way->length, costs->priced - of->instant - self->choices[a].start);
           t-- > 0;)
        during[t] += NEW_EXCESS * share;
    }
  }
}

/* The step would close `pace` of the gap if the bound were linear. False if no price can move. */
static bool take_step(market *self, int64_t gap) {
  const size_t size = size_of(self->costs);
  float square = 0;
  for (size_t at = 0; at < size; at++) {
    float moves = self->price[at] > 0 || self->direction[at] > 0 ? self->direction[at] : 0;
    square += moves * moves;
  }
  if (square < 1e-6f)
    return false;
  float step = self->pace * (float)gap / square;
  for (size_t at = 0; at < size; at++) {
    float price = self->price[at] + step * self->direction[at];
    self->price[at] = price < 0 ? 0 : price > (float)DEAREST ? (float)DEAREST : price;
  }
  return true;
}

void ergon_adjust_prices(market *self, solver *s, int64_t target, int32_t rounds) {
  const size_t bytes = sizeof(float) * size_of(self->costs);
  settle(self, s, self->price);
  note_excess(self);
  int64_t best = self->bound;
  memcpy(self->best, self->price, bytes);
  for (; rounds > 0 && best < target && take_step(self, target - best); rounds--) {
    int64_t before = self->bound;
    settle(self, s, self->price);
    note_excess(self);
    self->pace *= self->bound > before ? FASTER : SLOWER;
    self->pace = self->pace < SLOWEST ? SLOWEST : self->pace > FASTEST ? FASTEST : self->pace;
    if (self->bound > best) {
      memcpy(self->best, self->price, bytes);
      best = self->bound;
    }
  }
  if (self->bound < best) {
    memcpy(self->price, self->best, bytes);
    settle(self, s, self->price);
  }
}
