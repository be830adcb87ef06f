/* Prices on time as a propagator. It fails if their bound passes the cost's, and otherwise takes
 * away the starts and modes for which an activity would pay more than the gap allows.
 *
 * A reason gives each other activity the widest window in which it pays no less. */
#include "learning/propagators.h"
#include "prices/market.h"

enum { ROUNDS_AT_THE_ROOT = 100, ROUNDS_BELOW = 4 };

typedef struct time_prices {
  propagator base;
  market prices;
  account funds;
  literal_list cited; /* within a call: what the activities' payments rest on, if it is needed */
  int32_t *first_cited;
  bool has_cited;
} time_prices;

/* The least that the possible modes pay with start number k. */
static int64_t least_paid_at(solver *s, const market *prices, const costed_activity *of,
                             int32_t k) {
  int64_t least = UNBOUNDED;
  for (int32_t which = 0; which < of->mode_count; which++)
    if (!is_false(s->min, of->modes[which].chosen))
      least = min64(least, paid_for(prices, of, &of->modes[which], k));
  s->work += (uint64_t)of->mode_count;
  return least;
}

static int64_t least_paid_in(solver *s, const market *prices, const costed_activity *of,
                             const costed_mode *way, int32_t first, int32_t last) {
  int64_t least = UNBOUNDED;
  for (int32_t k = first; k <= last; k++)
    least = min64(least, paid_for(prices, of, way, k));
  s->work += (uint64_t)(last - first) / 2;
  return least;
}

/* The lower bound that start number k gives the start's view, or on side 1 its negation. */
static int64_t bound_at(const solver *s, const market *prices, const costed_activity *of, int32_t k,
                        int side) {
  int64_t first = s->problem->min.at[of->start] + (int64_t)k * prices->costs->step;
  return side == 0 ? first : k == of->starts - 1 ? -UNBOUNDED : -first - prices->costs->spread;
}

static void cite_window(solver *s, const market *prices, const costed_activity *of, int32_t first,
                        int32_t last) {
  cite_term(s, (term){of->start, 0}, bound_at(s, prices, of, first, 0));
  cite_term(s, (term){of->start ^ 1, 0}, bound_at(s, prices, of, last, 1));
}

/* Cites that activity a pays at least its present least, less `allowed`. Returns what is left of
 * that allowance. */
static int64_t cite_payment(solver *s, const market *prices, int32_t a, int64_t allowed) {
  const costed_activity *of = &prices->costs->activities.at[a];
  const int64_t floor = prices->choices[a].paid - allowed;
  int64_t least = prices->choices[a].paid, paid = 0;
  int32_t first = first_start(prices, s, of), last = last_start(prices, s, of);
  for (; bound_at(s, prices, of, first, 0) > s->root[of->start] &&
         (paid = least_paid_at(s, prices, of, first - 1)) >= floor;
       first--)
    least = min64(least, paid);
  for (; bound_at(s, prices, of, last, 1) > s->root[of->start ^ 1] &&
         (paid = least_paid_at(s, prices, of, last + 1)) >= floor;
       last++)
    least = min64(least, paid);
  cite_window(s, prices, of, first, last);
  for (const costed_mode *way = of->modes; way < of->modes + of->mode_count; way++) {
    if (!is_false(s->min, way->chosen) || is_false(s->root, way->chosen))
      continue;
    paid = least_paid_in(s, prices, of, way, first, last);
    if (paid < floor)
      cite(s, negation(way->chosen));
    else
      least = min64(least, paid);
  }
  return least - floor;
}

static bool fail_by(solver *s, const time_prices *self, int64_t surplus) {
  const int32_t count = self->prices.costs->activities.count, cost = s->problem->cost;
  for (int32_t a = 0; a < count; a++) {
    int64_t share = surplus / (count - a);
    surplus += cite_payment(s, &self->prices, a, share) - share;
  }
  cite(s, (literal){cost ^ 1, s->min[cost ^ 1]});
  return fail(s, keep_citations_for(s, self->base.number));
}

/* Adds the cost's bound and the other activities' payments to what has been cited for activity a.
 */
static reason because_of_others(solver *s, time_prices *self, int32_t a) {
  const int32_t count = self->prices.costs->activities.count, cost = s->problem->cost;
  for (int32_t k = 0; k < self->cited.count; k++)
    if (k < self->first_cited[a] || k >= self->first_cited[a + 1])
      cite(s, self->cited.at[k]);
  cite(s, (literal){cost ^ 1, s->min[cost ^ 1]});
  s->work += (uint64_t)count;
  return keep_citations_for(s, self->base.number);
}

static void cite_payments_once(solver *s, time_prices *self) {
  const int32_t count = self->prices.costs->activities.count;
  if (self->has_cited)
    return;
  for (int32_t a = 0; a < count; a++) {
    cite_payment(s, &self->prices, a, 0);
    self->first_cited[a + 1] = s->because.count;
  }
  for (self->cited.count = 0; self->cited.count < s->because.count;)
    APPEND(s->memory, self->cited, s->because.at[self->cited.count]);
  s->because.count = 0;
  self->has_cited = true;
}

/* Takes away the starts at one end of an activity's window for which it would pay more than `most`.
 */
static bool trim_window(solver *s, time_prices *self, int32_t a, int64_t most, int side) {
  const market *prices = &self->prices;
  const costed_activity *of = &prices->costs->activities.at[a];
  const int32_t first = first_start(prices, s, of), last = last_start(prices, s, of);
  int32_t k = side == 0 ? first : last;
  while (first <= k && k <= last && least_paid_at(s, prices, of, k) > most)
    k += side == 0 ? 1 : -1;
  if (k == (side == 0 ? first : last))
    return true;
  cite_payments_once(s, self);
  cite(s, (literal){of->start ^ side, s->min[of->start ^ side]});
  for (const costed_mode *way = of->modes; way < of->modes + of->mode_count; way++)
    if (is_false(s->min, way->chosen))
      cite(s, negation(way->chosen));
  return raise_view(s, of->start ^ side, bound_at(s, prices, of, k, side),
                    because_of_others(s, self, a));
}

static bool trim_modes(solver *s, time_prices *self, int32_t a, int64_t most) {
  const market *prices = &self->prices;
  const costed_activity *of = &prices->costs->activities.at[a];
  for (int32_t which = 0; which < of->mode_count; which++) {
    const costed_mode *way = &of->modes[which];
    const int32_t first = first_start(prices, s, of), last = last_start(prices, s, of);
    if (which == prices->choices[a].mode || is_false(s->min, way->chosen) ||
        least_paid_in(s, prices, of, way, first, last) <= most)
      continue;
    cite_payments_once(s, self);
    cite_window(s, prices, of, first, last);
    if (!make_true(s, negation(way->chosen), because_of_others(s, self, a)))
      return false;
  }
  return true;
}

static bool filter(solver *s, time_prices *self) {
  market *prices = &self->prices;
  const start_costs *costs = prices->costs;
  const int32_t cost = s->problem->cost;
  const int64_t allowed = -(int64_t)s->min[cost ^ 1] - costs->least;
  /* The cost's own sum is about to fail in the first case, and there is no cost to beat in the
   * second. */
  if (allowed < 0 || allowed >= DEAREST / costs->scale - 1)
    return true;
  ergon_adjust_prices(prices, s, (allowed + 1) * costs->scale,
                      is_worth_a_long_run(s) ? ROUNDS_AT_THE_ROOT : ROUNDS_BELOW);
  const int64_t slack = allowed * costs->scale - prices->bound;
  if (slack < 0)
    return fail_by(s, self, -slack - 1);
  if (level_of(s) == 0)
    raise_view(s, cost, costs->least + ceil_div(prices->bound, costs->scale),
               (reason){BY_LIST, 0, 0});
  self->has_cited = false;
  const int64_t full = (int64_t)s->lists.count + MOST_CITED;
  for (int32_t a = 0; a < costs->activities.count && s->lists.count < full; a++) {
    int64_t most = prices->choices[a].paid + slack;
    if (!trim_modes(s, self, a, most) || !trim_window(s, self, a, most, 0) ||
        !trim_window(s, self, a, most, 1))
      return false;
  }
  return true;
}

static bool propagate(solver *s, propagator *base) {
  time_prices *self = (time_prices *)base;
  if (!begin_run(&self->funds, s))
    return true;
  bool consistent = filter(s, self);
  end_run(&self->funds, s);
  return consistent;
}

static void explain(solver *s, propagator *base, const question *asked) {
  explain_and_reward(&((time_prices *)base)->funds, s, asked);
}

void ergon_add_time_prices(solver *s, const start_costs *costs) {
  if (!costs->suits_prices)
    return;
  time_prices *self = NEW(s->memory, time_prices, 1);
  *self = (time_prices){.base = {.propagate = propagate, .explain = explain, .stage = ENERGY_STAGE},
                        .funds = NEW_ACCOUNT,
                        .first_cited = NEW(s->memory, int32_t, costs->activities.count + 1)};
  ergon_market_init(&self->prices, s->memory, costs);
  ergon_add_propagator(s, &self->base);
  ergon_subscribe(s, &self->base, s->problem->cost);
  ergon_subscribe(s, &self->base, s->problem->cost ^ 1);
  for (int32_t a = 0; a < costs->activities.count; a++) {
    const costed_activity *of = &costs->activities.at[a];
    ergon_subscribe(s, &self->base, of->start);
    ergon_subscribe(s, &self->base, of->start ^ 1);
    for (int32_t which = 0; which < of->mode_count; which++)
      ergon_subscribe(s, &self->base, of->modes[which].chosen.var ^ 1);
  }
}
