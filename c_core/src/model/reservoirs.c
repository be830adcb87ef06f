/* A reservoir is two stocks that must not run out: its level, and the room that is left in it.
 *
 * learning/stock.c enforces a stock time by time. A small one also gets the level after each event
 * that takes from it, as a sum over literals for the orders of the events. What is learned from
 * those holds at every time and in any unit of time. */
#include "model/model.h"
#include "support/tune.h"

enum { MOST_ORDERS = 20000 };

static void add_stock(model *m, span events, bool of_room, int64_t least) {
  const int32_t *min = m->problem.min.at;
  stock added = {NEW(&m->memory, stock_event, events.count), 0, least};
  int64_t lowest = 0;
  for (int32_t k = events.first; k < events.first + events.count; k++) {
    const task *t = &m->given.tasks.at[k];
    stock_event next = {t->start, of_room ? minus(t->demand) : t->demand, t->present};
    if (is_false(min, next.present))
      continue;
    lowest += min64(0, low(min, next.change));
    added.events[added.count++] = next;
  }
  m->problem.infeasible |= least > 0;
  if (lowest < least)
    APPEND(&m->memory, m->problem.stocks, added);
}

void ergon_lower_reservoirs(model *m) {
  for (int32_t k = 0; k < m->given.reservoirs.count; k++) {
    given_reservoir limits = m->given.reservoirs.at[k];
    add_stock(m, limits.events, false, limits.low);
    add_stock(m, limits.events, true, -(int64_t)limits.high);
  }
}

/* A literal that holds exactly if `first` is at most `second`. */
static literal no_later(model *m, table *known, term first, term second) {
  const problem *p = &m->problem;
  if (ergon_distance(p, &m->distances, first, second) >= 0)
    return ALWAYS;
  if (ergon_distance(p, &m->distances, second, first) > 0)
    return NEVER;
  if (first.var > second.var)
    return negation(no_later(m, known, plus(second, 1), first));
  int32_t fresh = p->min.count;
  literal order = {ergon_table_add(&m->memory, known, key_of(first.var, second.var),
                                   first.offset - second.offset, fresh),
                   1};
  if (order.var == fresh) {
    ergon_new_variable(m, 0, 1);
    ergon_post_precedence(m, first, constant(0), second, order);
    ergon_post_precedence(m, second, constant(1), first, negation(order));
  }
  return order;
}

/* A literal on a Boolean, or a constant one, that holds exactly if both do. `order` is such. */
static literal and_present(model *m, literal order, literal present) {
  if (is_true(m->problem.min.at, present) || is_false(m->problem.min.at, order))
    return order;
  literal both = {ergon_new_variable(m, 0, 1), 1};
  ergon_post_clause(m, (literal[]){negation(order), negation(present), both}, 3);
  ergon_post_clause(m, (literal[]){negation(both), order}, 2);
  ergon_post_clause(m, (literal[]){negation(both), present}, 2);
  return both;
}

/* Each change counts as the most that it can be. */
static void post_level_after(model *m, table *known, const stock *kept, const stock_event *taker,
                             addend *taken) {
  int64_t spare = high(m->problem.min.at, taker->change) - kept->least;
  int32_t count = 0;
  for (const stock_event *e = kept->events; e < kept->events + kept->count; e++) {
    int64_t change = high(m->problem.min.at, e->change);
    if (e == taker || change == 0)
      continue;
    literal done = and_present(m, no_later(m, known, e->time, taker->time), e->present);
    if (done.var <= 1) {
      spare += is_true(m->problem.min.at, done) ? change : 0;
      continue;
    }
    /* As a number, the literal is its view plus 1 - least. */
    taken[count++] = (addend){-change, done.var};
    spare += change * (1 - done.least);
  }
  ergon_post_inequality(m, taken, count, spare, taker->present);
}

static bool takes(const problem *p, const stock_event *e) {
  return high(p->min.at, e->change) < 0 && !is_false(p->min.at, e->present);
}

void ergon_order_events(model *m) {
  const problem *p = &m->problem;
  int64_t orders = 0;
  for (int32_t k = 0; k < p->stocks.count; k++)
    for (int32_t i = 0; i < p->stocks.at[k].count; i++)
      orders += takes(p, &p->stocks.at[k].events[i]) ? p->stocks.at[k].count : 0;
  table known = {0};
  for (int32_t k = 0; k < p->stocks.count && orders <= tune(62, MOST_ORDERS); k++) {
    const stock *kept = &p->stocks.at[k];
    addend *taken = NEW(&m->memory, addend, kept->count);
    for (int32_t i = 0; i < kept->count; i++)
      if (takes(p, &kept->events[i]))
        post_level_after(m, &known, kept, &kept->events[i], taken);
    ergon_heap_give_back(&m->memory, taken);
  }
  ergon_table_clear(&m->memory, &known);
}
