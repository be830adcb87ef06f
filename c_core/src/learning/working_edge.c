/* A precedence on the working clock, which stands still in breaks: clock(from) + gap <= clock(to).
 * O(log b) a call for b breaks.
 *
 * The first time at which the clock shows a reading is its end_time, and the last its start_time.
 */
#include "learning/propagators.h"
#include "precedence/breaks.h"

typedef struct paused_edge {
  propagator base;
  working_edge e;
} paused_edge;

/* What a reason has deduced. */
enum { RAISED_TO, LOWERED_FROM, LOWERED_GAP, DISABLED };

static bool propagate(solver *s, propagator *base) {
  const working_edge *e = &((const paused_edge *)base)->e;
  if (is_false(s->min, e->condition))
    return true;
  int64_t first = clock_at(e->breaks, low(s->min, e->from)), gap = low(s->min, e->gap);
  int64_t last = clock_at(e->breaks, high(s->min, e->to));
  s->work += 40;
  if (first + gap > last)
    return make_true(s, negation(e->condition), (reason){base->number, DISABLED, 0});
  return !is_true(s->min, e->condition) ||
         (raise_term(s, e->to, end_time(e->breaks, first + gap),
                     (reason){base->number, RAISED_TO, 0}) &&
          raise_term(s, minus(e->from), -start_time(e->breaks, last - gap),
                     (reason){base->number, LOWERED_FROM, 0}) &&
          raise_term(s, minus(e->gap), first - last, (reason){base->number, LOWERED_GAP, 0}));
}

/* Three bounds leave no room. One may be the opposite of what is to be explained, and the bound on
 * one of the times is weakened as far as the other two allow. */
static void explain(solver *s, propagator *base, const question *asked) {
  const working_edge *e = &((const paused_edge *)base)->e;
  int32_t way = asked->why.a;
  int64_t gap = low_before(s, e->gap, asked->before);
  s->work += 20;
  if (way != DISABLED)
    cite(s, e->condition);
  if (way == LOWERED_GAP)
    gap = e->gap.offset - asked->need + 1;
  else
    cite_term(s, e->gap, gap);
  if (way == RAISED_TO) {
    int64_t last = clock_at(e->breaks, e->to.offset + asked->need - 1);
    cite_term(s, e->from, end_time(e->breaks, last - gap + 1));
    return;
  }
  int64_t first = clock_at(e->breaks, way == LOWERED_FROM ? e->from.offset - asked->need + 1
                                                          : low_before(s, e->from, asked->before));
  if (way != LOWERED_FROM)
    cite_term(s, e->from, end_time(e->breaks, first));
  cite_term(s, minus(e->to), -start_time(e->breaks, first + gap - 1));
}

void ergon_add_working_edge(solver *s, const working_edge *added) {
  paused_edge *self = NEW(s->memory, paused_edge, 1);
  *self = (paused_edge){{.propagate = propagate, .explain = explain, .stage = ARITHMETIC_STAGE},
                        *added};
  ergon_add_propagator(s, &self->base);
  ergon_subscribe(s, &self->base, added->from.var);
  ergon_subscribe(s, &self->base, added->gap.var);
  ergon_subscribe(s, &self->base, added->to.var ^ 1);
  ergon_subscribe(s, &self->base, added->condition.var);
}
