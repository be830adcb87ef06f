/* A bound on a cost that is a sum over activities, by Lagrangian relaxation of the resources.
 *
 * Put a price on each resource at each instant, and let every activity choose the start and mode
 * that are cheapest for it, rent included. No schedule rents more than the capacities. So what they
 * all pay, less the rent of the capacities, is a bound on the cost, whatever the prices are. */
#ifndef ERGON_MARKET_H
#define ERGON_MARKET_H

#include "learning/account.h"
#include "prices/start_costs.h"

/* An activity's cheapest way to run. */
typedef struct choice {
  int64_t paid;
  int32_t mode, start;
} choice;

/* The arrays by resource and instant have a row of `instants + 1` for each resource. */
typedef struct market {
  const start_costs *costs;
  int64_t *rent;   /* of one unit of a resource, from the first instant until before this one */
  choice *choices; /* for each activity */
  int64_t bound;   /* from those, in the units of the tables */

  float *price, *best; /* of all of a resource at an instant */
  float *direction;    /* the share by which recent choices overused it, on average */
  float pace;
  int64_t *paid; /* room for a row of a table */
} market;

void ergon_market_init(market *self, heap *memory, const start_costs *costs);

/* Moves the prices for so many rounds, or until the bound reaches `target`. Leaves the rents, the
 * choices and the bound of the best prices. */
void ergon_adjust_prices(market *self, solver *s, int64_t target, int32_t rounds);

/* The number of the entry that stands for a value of an activity's start view. */
static inline int32_t entry_of(const market *self, const solver *s, const costed_activity *of,
                               int64_t value) {
  return (int32_t)min64((value - s->problem->min.at[of->start]) / self->costs->step,
                        of->starts - 1);
}

static inline int32_t first_start(const market *self, const solver *s, const costed_activity *of) {
  return entry_of(self, s, of, s->min[of->start]);
}

static inline int32_t last_start(const market *self, const solver *s, const costed_activity *of) {
  return entry_of(self, s, of, -(int64_t)s->min[of->start ^ 1]);
}

/* A demand above the capacity counts as the capacity, which keeps the sums small. */
static inline int64_t amount_of(const market *self, use held) {
  return min64(held.amount, self->costs->capacities[held.of]);
}

static inline const int64_t *rents_of(const market *self, const costed_activity *of, use held) {
  return self->rent + (size_t)held.of * ((size_t)self->costs->instants + 1) + of->instant;
}

/* What an activity pays in a mode with start number k. */
static inline int64_t paid_for(const market *self, const costed_activity *of,
                               const costed_mode *way, int32_t k) {
  int64_t paid = way->cost[k];
  for (int32_t at = 0; at < way->use_count; at++) {
    const int64_t *rent = rents_of(self, of, way->uses[at]) + k;
    paid += amount_of(self, way->uses[at]) * (rent[way->length] - rent[0]);
  }
  return paid;
}

#endif
