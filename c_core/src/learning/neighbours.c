/* Set-ups that a task in between can shorten. If one task comes before another, either the direct
 * set-up passes between them, or some task that shortens it comes after the one and before the
 * other. Each such pair remembers a task that may still do so, as a clause watches a literal. A
 * call costs O(1) a pair, and O(n) for each pair that has lost its task. */
#include "learning/propagators.h"

typedef struct neighbours {
  propagator base;
  const task_order *order;
  const task *tasks;
  int32_t *between; /* for each shortcut, the last task that was found to fit in it, or -1 */
} neighbours;

/* A reason has the number of the shortcut, and one of these. */
enum { DIRECT, NOT_BEFORE };

static literal precedes(const neighbours *self, int32_t i, int32_t j) {
  return self->order->precedes[i * self->order->tasks.count + j];
}

static bool shortens(const solver *s, const neighbours *self, const shortcut *pair, int32_t k) {
  const setup_times *setups = self->order->setups;
  return k != pair->before && k != pair->after &&
         low(s->problem->min.at, self->tasks[k].duration) +
                 setup_between(setups, setups->distance, pair->before, k) +
                 setup_between(setups, setups->distance, k, pair->after) <
             setup_between(setups, setups->direct, pair->before, pair->after);
}

static bool may_lie_between(const solver *s, const neighbours *self, const shortcut *pair,
                            int32_t k) {
  return !is_false(s->min, self->tasks[k].present) &&
         !is_false(s->min, precedes(self, pair->before, k)) &&
         !is_false(s->min, precedes(self, k, pair->after));
}

static bool find_task_between(solver *s, neighbours *self, int32_t number) {
  const shortcut *pair = &self->order->shortcuts.at[number];
  if (self->between[number] >= 0 && may_lie_between(s, self, pair, self->between[number]))
    return true;
  for (int32_t k = 0; k < self->order->tasks.count; k++) {
    s->work += 4;
    if (shortens(s, self, pair, k) && may_lie_between(s, self, pair, k)) {
      self->between[number] = k;
      return true;
    }
  }
  return false;
}

static bool propagate(solver *s, propagator *base) {
  neighbours *self = (neighbours *)base;
  s->work += 4 * (uint64_t)self->order->shortcuts.count;
  for (int32_t number = 0; number < self->order->shortcuts.count; number++) {
    const shortcut *pair = &self->order->shortcuts.at[number];
    literal before = precedes(self, pair->before, pair->after);
    bool ordered = is_true(s->min, before);
    bool is_open = ordered ? !is_true(s->min, pair->direct)
                           : is_false(s->min, pair->direct) && !is_false(s->min, before);
    if (!is_open || !is_true(s->min, self->tasks[pair->before].present) ||
        !is_true(s->min, self->tasks[pair->after].present) || find_task_between(s, self, number))
      continue;
    if (!make_true(s, ordered ? pair->direct : negation(before),
                   (reason){base->number, number, ordered ? DIRECT : NOT_BEFORE}))
      return false;
  }
  return true;
}

static void explain(solver *s, propagator *base, const question *asked) {
  const neighbours *self = (const neighbours *)base;
  const shortcut *pair = &self->order->shortcuts.at[asked->why.a];
  cite(s,
       asked->why.b == DIRECT ? precedes(self, pair->before, pair->after) : negation(pair->direct));
  cite(s, self->tasks[pair->before].present);
  cite(s, self->tasks[pair->after].present);
  s->work += 6 * (uint64_t)self->order->tasks.count;
  for (int32_t k = 0; k < self->order->tasks.count; k++) {
    if (!shortens(s, self, pair, k))
      continue;
    literal excuse = negation(self->tasks[k].present);
    if (!was_true(s, excuse, asked->before))
      excuse = negation(precedes(self, pair->before, k));
    if (!was_true(s, excuse, asked->before))
      excuse = negation(precedes(self, k, pair->after));
    cite(s, excuse);
  }
}

void ergon_add_neighbours(solver *s, const task_order *added) {
  int32_t n = added->tasks.count;
  neighbours *self = NEW(s->memory, neighbours, 1);
  *self = (neighbours){{.propagate = propagate, .explain = explain, .stage = PROFILE_STAGE},
                       added,
                       s->problem->tasks.at + added->tasks.first,
                       NEW(s->memory, int32_t, added->shortcuts.count)};
  ergon_add_propagator(s, &self->base);
  for (int32_t k = 0; k < added->shortcuts.count; k++)
    self->between[k] = -1;
  /* The direct set-ups do not wake it, as a search ends by deciding most of them one by one. */
  for (int32_t k = 0; k < n * n; k++) {
    literal watched = k / n == k % n ? self->tasks[k / n].present : added->precedes[k];
    ergon_subscribe(s, &self->base, watched.var);
    ergon_subscribe(s, &self->base, watched.var ^ 1);
  }
}
