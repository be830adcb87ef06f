/* A reservoir is two stocks that must not run out: its level, and the room that is left in it. */
#include "model/model.h"

static void add_stock(model *m, span events, bool of_room, int64_t least) {
  const int32_t *min = m->problem.min.at;
  stock added = {NEW(&m->memory, stock_event, events.count), 0, least};
  int64_t lowest = 0;
  for (int32_t k = events.first; k < events.first + events.count; k++) {
    const task *t = &m->given.tasks.at[k];
    lead origin = ergon_lead_of(m, t->start, constant(0));
    stock_event next = {t->start,
                        of_room ? minus(t->demand) : t->demand,
                        t->present,
                        origin.start,
                        {origin.via, origin.lag}};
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
