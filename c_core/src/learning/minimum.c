/* A result is at least the smallest of the terms that are still possible. This is the half of a
 * choice or of a maximum that edges cannot express. O(n) a call. */
#include "learning/propagators.h"

typedef struct least_of {
  propagator base;
  const term *terms;
  const literal *literals; /* or null */
  int32_t count;
  term result;
} least_of;

/* A reason names the only term that can be as small as the result, or this. */
enum { RESULT = -1 };

static bool propagate(solver *s, propagator *base) {
  const least_of *self = (const least_of *)base;
  int64_t least = UNBOUNDED, second = UNBOUNDED;
  int32_t smallest = 0;
  s->work += 4 + 2 * (uint64_t)self->count;
  for (int32_t k = 0; k < self->count; k++) {
    if (self->literals && is_false(s->min, self->literals[k]))
      continue;
    int64_t value = low(s->min, self->terms[k]);
    second = min64(second, max64(value, least));
    smallest = value < least ? k : smallest;
    least = min64(least, value);
  }
  if (!raise_term(s, self->result, least, (reason){base->number, RESULT, 0}))
    return false;
  int64_t most = high(s->min, self->result);
  return self->literals || second <= most ||
         raise_term(s, minus(self->terms[smallest]), -most, (reason){base->number, smallest, 0});
}

static void explain(solver *s, propagator *base, const question *asked) {
  const least_of *self = (const least_of *)base;
  int64_t least = asked->need + self->result.offset;
  if (asked->why.a != RESULT) {
    int64_t most = -low_before(s, minus(self->result), asked->before);
    cite_term(s, minus(self->result), -most);
    least = most + 1;
  }
  s->work += 3 * (uint64_t)self->count;
  for (int32_t k = 0; k < self->count; k++) {
    if (k == asked->why.a || low(s->root, self->terms[k]) >= least)
      continue;
    if (self->literals && was_true(s, negation(self->literals[k]), asked->before))
      cite(s, negation(self->literals[k]));
    else
      cite_term(s, self->terms[k], least);
  }
}

void ergon_add_minimum(solver *s, const minimum *added) {
  const problem *p = s->problem;
  least_of *self = NEW(s->memory, least_of, 1);
  *self = (least_of){{.propagate = propagate, .explain = explain, .stage = ARITHMETIC_STAGE},
                     p->terms.at + added->terms.first,
                     added->literals.count > 0 ? p->literals.at + added->literals.first : NULL,
                     added->terms.count,
                     added->result};
  ergon_add_propagator(s, &self->base);
  for (int32_t k = 0; k < self->count; k++) {
    ergon_subscribe(s, &self->base, self->terms[k].var);
    if (self->literals)
      ergon_subscribe(s, &self->base, self->literals[k].var ^ 1);
  }
  if (!self->literals)
    ergon_subscribe(s, &self->base, self->result.var ^ 1);
}
