/* A run lies on one side of each break. It starts after the last break that begins before its
 * earliest end, and ends before the first that lasts past its latest start. O(log b) a call for b
 * breaks. */
#include "learning/propagators.h"
#include "precedence/breaks.h"

typedef struct unbroken {
  propagator base;
  unbroken_run run;
} unbroken;

/* A reason has the number of a break, and one of these. */
enum { STARTS_AFTER, ENDS_BEFORE, DISABLED };

static bool propagate(solver *s, propagator *base) {
  const unbroken_run *run = &((const unbroken *)base)->run;
  const ergon_breaks *b = run->breaks;
  if (is_false(s->min, run->condition))
    return true;
  int32_t begun = breaks_up_to(b, b->from, low(s->min, run->end) - 1);
  int32_t over = breaks_up_to(b, b->to, high(s->min, run->start));
  s->work += 20;
  if (over < begun)
    return make_true(s, negation(run->condition), (reason){base->number, over, DISABLED});
  if (!is_true(s->min, run->condition))
    return true;
  if (begun > 0 &&
      !raise_term(s, run->start, b->to[begun - 1], (reason){base->number, begun - 1, STARTS_AFTER}))
    return false;
  return over == b->count ||
         raise_term(s, minus(run->end), -b->from[over], (reason){base->number, over, ENDS_BEFORE});
}

static void explain(solver *s, propagator *base, const question *asked) {
  const unbroken_run *run = &((const unbroken *)base)->run;
  if (asked->why.b != DISABLED)
    cite(s, run->condition);
  if (asked->why.b != ENDS_BEFORE)
    cite_term(s, run->end, run->breaks->from[asked->why.a] + 1);
  if (asked->why.b != STARTS_AFTER)
    cite_term(s, minus(run->start), 1 - run->breaks->to[asked->why.a]);
}

void ergon_add_unbroken_run(solver *s, const unbroken_run *added) {
  unbroken *self = NEW(s->memory, unbroken, 1);
  *self =
      (unbroken){{.propagate = propagate, .explain = explain, .stage = ARITHMETIC_STAGE}, *added};
  ergon_add_propagator(s, &self->base);
  ergon_subscribe(s, &self->base, added->start.var ^ 1);
  ergon_subscribe(s, &self->base, added->end.var);
  ergon_subscribe(s, &self->base, added->condition.var);
}
