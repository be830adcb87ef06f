/* Overload checking on a machine with set-ups or breaks, with explanations. O(n^2) a call.
 *
 * The tasks that lie within a window need their durations and the least total of their set-ups,
 * which depends on the kinds among them (unary/setup_chain.h). With breaks, the window is measured
 * on the working clock instead. The rule fails if the window is too short, and makes an optional
 * task absent if it would be with that task. It runs only as often as it has been of use. */
#include "learning/propagators.h"
#include "precedence/breaks.h"
#include "unary/setup_chain.h"

enum {
  MOST_TASKS = 4000,
  FREE_RUNS = 40,   /* the account starts with so many runs, and never holds more */
  CALLS_A_RUN = 64, /* so many calls pay for a run even if none is of use */
  REWARD = 8 * CALLS_A_RUN
};

typedef struct machine_overload {
  propagator base;
  const task *tasks;
  const int32_t *kind;        /* null without set-ups */
  const ergon_breaks *breaks; /* or null */
  int32_t count, account;
  kind_order kinds;
  ranked *by_est, *by_lct; /* the first by twice the est, plus 1 if the task is present */
  int32_t *members;        /* the tasks of the chain */
} machine_overload;

static int64_t reading_at(const machine_overload *self, int64_t time) {
  return self->breaks ? clock_at(self->breaks, time) : time;
}

/* Cites that the first `count` members lie in a window from `from` that is shorter than `length`.
 */
static void cite_members(solver *s, const machine_overload *self, int32_t count, int64_t from,
                         int64_t length, int32_t optional) {
  int64_t to = from + length - 1;
  if (self->breaks) {
    from = end_time(self->breaks, from);
    to = start_time(self->breaks, to);
  }
  for (int32_t k = 0; k < count; k++) {
    const task *t = &self->tasks[self->members[k]];
    if (self->members[k] != optional)
      cite(s, t->present);
    cite_term(s, t->start, from);
    cite_term(s, minus(t->end), -to);
    cite_term(s, t->duration, low(s->min, t->duration));
  }
}

/* Examines the windows that end at `to`, from short to long. An optional task is tried in the one
 * that begins with it, after the present tasks that begin there too. */
static bool examine(solver *s, machine_overload *self, int64_t end) {
  int64_t to = reading_at(self, end);
  setup_chain chain = {0};
  s->work += 4 * (uint64_t)self->count;
  for (int32_t k = self->count, size = 0; k-- > 0;) {
    int32_t i = self->by_est[k].item;
    const task *t = &self->tasks[i];
    int64_t from = floor_div(self->by_est[k].key, 2), duration = low(s->min, t->duration);
    if (high(s->min, t->end) > end || duration == 0 || is_false(s->min, t->present))
      continue;
    int64_t length = chain.work + duration;
    if (self->kind) {
      setup_chain longer = chain_with(&self->kinds, chain, self->kind[i], duration);
      length = chain_length(&self->kinds, &longer);
    }
    self->members[size] = i;
    if (from + length > to) {
      self->account += REWARD;
      cite_members(s, self, size + 1, from, length, i);
      if (!make_true(s, negation(t->present), ergon_keep_citations(s)))
        return false;
    } else if (is_true(s->min, t->present)) {
      if (self->kind)
        chain_add(&self->kinds, &chain, self->kind[i], duration);
      else
        chain.work = length;
      size++;
    }
  }
  return true;
}

static bool propagate(solver *s, propagator *base) {
  machine_overload *self = (machine_overload *)base;
  self->account = (int32_t)min64(self->account + 1, (int64_t)FREE_RUNS * CALLS_A_RUN);
  if (self->account < CALLS_A_RUN && !s->thorough && level_of(s) > 0)
    return true;
  self->account = (int32_t)max64(self->account - CALLS_A_RUN, 0);
  for (int32_t k = 0; k < self->count; k++) {
    const task *t = &self->tasks[self->by_est[k].item];
    self->by_est[k].key = 2 * reading_at(self, low(s->min, t->start)) + is_true(s->min, t->present);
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

void ergon_add_machine_overload(solver *s, const resource *added) {
  int32_t n = added->tasks.count;
  if (n < 3 || n > MOST_TASKS)
    return;
  machine_overload *self = NEW(s->memory, machine_overload, 1);
  *self = (machine_overload){.base = {.propagate = propagate, .stage = ENERGY_STAGE},
                             .tasks = s->problem->tasks.at + added->tasks.first,
                             .breaks = added->breaks,
                             .count = n,
                             .account = FREE_RUNS * CALLS_A_RUN,
                             .by_est = NEW(s->memory, ranked, n),
                             .by_lct = NEW(s->memory, ranked, n),
                             .members = NEW(s->memory, int32_t, n)};
  if (added->setups) {
    self->kind = added->setups->kind;
    self->kinds = (kind_order){added->setups->totals, NEW(s->memory, int32_t, added->setups->kinds),
                               NEW(s->memory, int32_t, added->setups->kinds)};
  }
  for (int32_t i = 0; i < n; i++)
    self->by_est[i].item = self->by_lct[i].item = i;
  ergon_add_propagator(s, &self->base);
  subscribe_to_resource(s, &self->base, added);
}
