/* Overload checking that counts set-ups, with explanations. O(n^2) a call.
 *
 * The tasks that lie within a window need their durations and the least total of their set-ups,
 * which depends on the kinds among them (unary/setup_chain.h). The rule fails if that is too long
 * for the window, and makes an optional task absent if it would be with that task. It runs only as
 * often as it has been of use. */
#include "learning/propagators.h"
#include "unary/setup_chain.h"

enum {
  FREE_RUNS = 40,   /* the account starts with so many runs, and never holds more */
  CALLS_A_RUN = 64, /* so many calls pay for a run even if none is of use */
  REWARD = 8 * CALLS_A_RUN
};

typedef struct setup_overload {
  propagator base;
  const task *tasks;
  const int32_t *kind;
  int32_t count, account;
  kind_order kinds;
  ranked *by_est, *by_lct; /* the first by twice the est, plus 1 if the task is present */
  int32_t *members;        /* the tasks of the chain */
} setup_overload;

/* Cites that the first `count` members lie in a window from `from` that is shorter than `length`.
 */
static void cite_members(solver *s, const setup_overload *self, int32_t count, int64_t from,
                         int64_t length, int32_t optional) {
  for (int32_t k = 0; k < count; k++) {
    const task *t = &self->tasks[self->members[k]];
    if (self->members[k] != optional)
      cite(s, t->present);
    cite_term(s, t->start, from);
    cite_term(s, minus(t->end), 1 - from - length);
    cite_term(s, t->duration, low(s->min, t->duration));
  }
}

/* Examines the windows that end at `to`, from short to long. An optional task is tried in the one
 * that begins with it, after the present tasks that begin there too. */
static bool examine(solver *s, setup_overload *self, int64_t to) {
  setup_chain chain = {0};
  s->work += 4 * (uint64_t)self->count;
  for (int32_t k = self->count, size = 0; k-- > 0;) {
    int32_t i = self->by_est[k].item;
    const task *t = &self->tasks[i];
    int64_t from = floor_div(self->by_est[k].key, 2), duration = low(s->min, t->duration);
    if (high(s->min, t->end) > to || duration == 0 || is_false(s->min, t->present))
      continue;
    setup_chain longer = chain_with(&self->kinds, chain, self->kind[i], duration);
    int64_t length = chain_length(&self->kinds, &longer);
    self->members[size] = i;
    if (from + length > to) {
      self->account += REWARD;
      cite_members(s, self, size + 1, from, length, i);
      if (!make_true(s, negation(t->present), ergon_keep_citations(s)))
        return false;
    } else if (is_true(s->min, t->present)) {
      chain_add(&self->kinds, &chain, self->kind[i], duration);
      size++;
    }
  }
  return true;
}

static bool propagate(solver *s, propagator *base) {
  setup_overload *self = (setup_overload *)base;
  self->account = (int32_t)min64(self->account + 1, (int64_t)FREE_RUNS * CALLS_A_RUN);
  if (self->account < CALLS_A_RUN && !s->thorough && level_of(s) > 0)
    return true;
  self->account = (int32_t)max64(self->account - CALLS_A_RUN, 0);
  for (int32_t k = 0; k < self->count; k++) {
    const task *t = &self->tasks[self->by_est[k].item];
    self->by_est[k].key = 2 * low(s->min, t->start) + is_true(s->min, t->present);
    self->by_lct[k].key = high(s->min, self->tasks[self->by_lct[k].item].end);
  }
  ergon_rank(self->by_est, self->count);
  ergon_rank(self->by_lct, self->count);
  s->work += 10 * (uint64_t)self->count;
  for (int32_t k = 0; k < self->count; k++)
    if ((k == 0 || self->by_lct[k].key > self->by_lct[k - 1].key) &&
        !examine(s, self, self->by_lct[k].key))
      return false;
  return true;
}

void ergon_add_setup_overload(solver *s, const resource *added) {
  int32_t n = added->tasks.count, kinds = added->setups->kinds;
  if (n < 3)
    return;
  setup_overload *self = NEW(s->memory, setup_overload, 1);
  *self = (setup_overload){.base = {.propagate = propagate, .stage = ENERGY_STAGE},
                           .tasks = s->problem->tasks.at + added->tasks.first,
                           .kind = added->setups->kind,
                           .count = n,
                           .account = FREE_RUNS * CALLS_A_RUN,
                           .kinds = {added->setups->totals, NEW(s->memory, int32_t, kinds),
                                     NEW(s->memory, int32_t, kinds)},
                           .by_est = NEW(s->memory, ranked, n),
                           .by_lct = NEW(s->memory, ranked, n),
                           .members = NEW(s->memory, int32_t, n)};
  for (int32_t i = 0; i < n; i++)
    self->by_est[i].item = self->by_lct[i].item = i;
  ergon_add_propagator(s, &self->base);
  subscribe_to_resource(s, &self->base, added);
}
