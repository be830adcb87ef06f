/* Bounds propagation of a linear inequality under a condition. O(n) a call. */
#include "learning/cycles.h"
#include "learning/propagators.h"

typedef struct linear {
  propagator base;
  bounded_sum sum;
} linear;

/* A reason names the addend that was cut, or this if the condition was made false. */
enum { CONDITION = -1 };

static bool propagate(solver *s, propagator *base) {
  const bounded_sum *self = &((const linear *)base)->sum;
  const int32_t *min = s->min;
  if (is_false(min, self->condition))
    return true;
  int64_t slack = self->bound, widest = 0;
  for (int32_t k = 0; k < self->count; k++) {
    slack -= self->addends[k].factor * min[self->addends[k].var];
    widest = max64(widest, self->addends[k].factor * width(min, self->addends[k].var));
  }
  s->work += 4 + 2 * (uint64_t)self->count;
  if (slack < 0)
    return make_true(s, negation(self->condition), (reason){base->number, CONDITION, 0});
  if (slack >= widest || !is_true(min, self->condition))
    return true;
  for (int32_t k = 0; k < self->count; k++) {
    addend cut = self->addends[k];
    if (cut.factor * width(min, cut.var) > slack &&
        !push_view(s, cut.var ^ 1, -(min[cut.var] + slack / cut.factor),
                   (reason){base->number, k, 0}))
      return false;
  }
  return true;
}

/* The cited bounds must overshoot the bound. What they overshoot by is spent first on leaving out
 * addends, and then on weakening one. */
static void explain(solver *s, propagator *base, const question *asked) {
  const bounded_sum *self = &((const linear *)base)->sum;
  int64_t surplus = -self->bound - 1;
  if (asked->why.a != CONDITION) {
    cite(s, self->condition);
    surplus += self->addends[asked->why.a].factor * (1 - asked->need);
  }
  for (int32_t k = 0; k < self->count; k++)
    if (k != asked->why.a)
      surplus +=
          self->addends[k].factor * low_before(s, (term){self->addends[k].var, 0}, asked->before);
  assert(surplus >= 0);
  s->work += 4 * (uint64_t)self->count;

  int32_t weakest = -1;
  int64_t weakest_factor = 0;
  for (int32_t k = 0; k < self->count; k++) {
    addend cited = self->addends[k];
    int64_t value = low_before(s, (term){cited.var, 0}, asked->before);
    int64_t gain = cited.factor * (value - s->root[cited.var]);
    if (k == asked->why.a)
      continue;
    if (gain <= surplus) {
      surplus -= gain;
      continue;
    }
    if (weakest < 0 || cited.factor < weakest_factor) {
      weakest = s->because.count;
      weakest_factor = cited.factor;
    }
    cite_term(s, (term){cited.var, 0}, value);
  }
  if (weakest >= 0)
    s->because.at[weakest].least -= (int32_t)(surplus / weakest_factor);
}

const bounded_sum *ergon_cutting_sum(const solver *s, reason why) {
  if (why.source < 0 || s->propagators.at[why.source]->propagate != propagate || why.a == CONDITION)
    return NULL;
  return &((const linear *)s->propagators.at[why.source])->sum;
}

void ergon_add_sum(solver *s, const addend *addends, int32_t count, int64_t bound,
                   literal condition) {
  linear *self = NEW(s->memory, linear, 1);
  *self = (linear){{.propagate = propagate, .explain = explain, .stage = ARITHMETIC_STAGE},
                   {addends, count, bound, condition}};
  ergon_add_propagator(s, &self->base);
  ergon_subscribe(s, &self->base, condition.var);
  for (int32_t k = 0; k < count; k++)
    ergon_subscribe(s, &self->base, addends[k].var);
}
