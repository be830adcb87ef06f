/* Time-tabling for a stock that must not run out, with explanations. O(n^2) a call at worst.
 *
 * The level is at its highest if every event that adds comes as early as it can, and every event
 * that surely takes as late as it can. Where that profile has too little to spare, an event that
 * takes must come later, and one that adds must have come. An event's effect lasts for ever, so a
 * single point of time explains even the longest move. */
#include "learning/stock.h"

#include "learning/propagators.h"

/* An event that has been moved so often within a level is checked for a deadlock. */
enum { LAPS = 4 };

static reason because_of(const stock_table *self, int32_t i, int32_t kind, int64_t time) {
  return (reason){self->base.number, KINDS * i + kind, (int32_t)time};
}

/* The most that an event adds to the level in the end. */
static int64_t most_added(const int32_t *min, const stock_event *e) {
  int64_t change = high(min, e->change);
  return (change > 0 ? !is_false(min, e->present) : is_true(min, e->present)) ? change : 0;
}

/* The time from which it does so in the profile. */
static int64_t time_of(const int32_t *min, const stock_event *e) {
  return high(min, e->change) > 0 ? low(min, e->time) : high(min, e->time);
}

static void build_profile(solver *s, stock_table *self) {
  const stock *kept = &self->kept;
  for (int32_t k = 0; k < kept->count; k++)
    self->by_time[k].key = time_of(s->min, &kept->events[self->by_time[k].item]);
  ergon_rank(self->by_time, kept->count);
  level_step *last = self->steps;
  *last = (level_step){-UNBOUNDED, -kept->least};
  for (int32_t k = 0; k < kept->count; k++) {
    int64_t spare = last->spare + most_added(s->min, &kept->events[self->by_time[k].item]);
    last += self->by_time[k].key > last->from;
    *last = (level_step){self->by_time[k].key, spare};
  }
  last[1].from = UNBOUNDED;
  self->step_count = (int32_t)(last - self->steps) + 1;
  s->work += 14 * (uint64_t)kept->count;
}

/* The first step from `first` on with less than `needed` to spare, or `step_count`. */
static int32_t first_short_step(solver *s, const stock_table *self, int32_t first, int64_t needed) {
  int32_t k = first;
  while (k < self->step_count && self->steps[k].spare >= needed)
    k++;
  s->work += (uint64_t)(k - first);
  return k;
}

/* Makes an event's time, or with EARLIER its negation, at least `least`. */
static bool move_event(solver *s, const stock_table *self, int32_t i, int32_t kind, int64_t time,
                       int64_t least) {
  term moved = kind == LATER ? self->kept.events[i].time : minus(self->kept.events[i].time);
  reason why = because_of(self, i, kind, time);
  int32_t first_event = level_of(s) > 0 ? s->levels.at[level_of(s) - 1].trail : 0;
  if (least > low(s->min, moved) && s->latest[moved.var] >= first_event &&
      ++self->repeats[i] % LAPS == 0 && ergon_cite_deadlock(s, why))
    return fail(s, ergon_keep_citations(s));
  return raise_term(s, moved, least, why);
}

/* In the functions below, event i has its place in the profile at the step `own`. */

static bool hasten(solver *s, const stock_table *self, int32_t i, int32_t own, int64_t added) {
  const stock_event *e = &self->kept.events[i];
  int32_t k = first_short_step(s, self, own, added);
  if (k == self->step_count)
    return true;
  int64_t time = self->steps[k].from;
  return make_true(s, e->present, because_of(self, i, PRESENT, time)) &&
         move_event(s, self, i, EARLIER, time, -time);
}

static bool delay(solver *s, const stock_table *self, int32_t i, int32_t own, int64_t taken) {
  const stock_event *e = &self->kept.events[i];
  int64_t earliest = low(s->min, e->time);
  for (int32_t k = own; k > 0 && self->steps[k].from > earliest; k--, s->work++)
    if (self->steps[k - 1].spare < taken)
      return move_event(s, self, i, LATER, self->steps[k].from - 1, self->steps[k].from);
  return true;
}

static bool exclude(solver *s, const stock_table *self, int32_t i, int32_t own, int64_t taken) {
  int32_t k = first_short_step(s, self, own, taken);
  return k == self->step_count || make_true(s, negation(self->kept.events[i].present),
                                            because_of(self, i, ABSENT, self->steps[k].from));
}

/* From its latest time on, a present event can fall short of its most only by what is to spare. */
static bool enlarge(solver *s, const stock_table *self, int32_t i, int32_t own, int64_t most) {
  const stock_event *e = &self->kept.events[i];
  int64_t latest = high(s->min, e->time);
  s->work += (uint64_t)(self->step_count - own);
  for (int32_t k = own; k < self->step_count; k++)
    if (self->steps[k + 1].from > latest &&
        !raise_term(s, e->change, most - self->steps[k].spare,
                    because_of(self, i, LARGER, max64(latest, self->steps[k].from))))
      return false;
  return true;
}

static bool revise(solver *s, const stock_table *self, int32_t i, int32_t own, int64_t scarcest) {
  const stock_event *e = &self->kept.events[i];
  int64_t most = high(s->min, e->change);
  bool present = is_true(s->min, e->present);
  if (is_false(s->min, e->present))
    return true;
  if (present && width(s->min, e->change.var) > scarcest && !enlarge(s, self, i, own, most))
    return false;
  if (most > scarcest && (!present || width(s->min, e->time.var) > 0))
    return hasten(s, self, i, own, most);
  return -most <= scarcest || (present ? delay : exclude)(s, self, i, own, -most);
}

static bool propagate(solver *s, propagator *base) {
  stock_table *self = (stock_table *)base;
  build_profile(s, self);
  int64_t scarcest = UNBOUNDED;
  for (int32_t k = 0; k < self->step_count; k++) {
    scarcest = min64(scarcest, self->steps[k].spare);
    if (scarcest < 0)
      return fail(s, because_of(self, 0, SHORTAGE, self->steps[k].from));
  }
  /* Events may share variables. One that an earlier event has changed no longer agrees with the
   * profile, and waits for the next call. */
  int32_t began = s->trail.count;
  for (int32_t k = 0, own = 0; k < self->kept.count; k++) {
    int32_t i = self->by_time[k].item;
    const stock_event *e = &self->kept.events[i];
    own += self->by_time[k].key > self->steps[own].from;
    if (s->latest[e->change.var ^ 1] < began && s->latest[e->present.var] < began &&
        !revise(s, self, i, own, scarcest))
      return false;
  }
  return true;
}

/* The most that an event could have added to the level at a time, before event number `before`. */
static int64_t added_before(const solver *s, const stock_event *e, int64_t time, int32_t before) {
  int64_t change = -low_before(s, minus(e->change), before);
  bool counts =
      change > 0
          ? !was_true(s, negation(e->present), before) && low_before(s, e->time, before) <= time
          : was_true(s, e->present, before) && -low_before(s, minus(e->time), before) <= time;
  return counts ? change : 0;
}

static void cite_most_added(solver *s, const stock_event *e, int64_t time, int64_t most,
                            int32_t before) {
  if (most < 0) {
    cite(s, e->present);
    cite_term(s, minus(e->time), -time);
  }
  if (-low_before(s, minus(e->change), before) <= most)
    cite_term(s, minus(e->change), -most);
  else if (low_before(s, e->time, before) > time)
    cite_term(s, e->time, time + 1);
  else
    cite(s, negation(e->present));
}

/* Supposes the opposite of a deduction about an event, and returns the most that it then adds. */
static int64_t suppose_opposite(solver *s, const stock_event *e, int32_t kind, int64_t time,
                                const question *asked) {
  if (kind == LATER || kind == LARGER)
    cite(s, e->present);
  if (kind == ABSENT || kind == LARGER)
    cite_term(s, minus(e->time), -time);
  if (kind == LARGER)
    return asked->need + e->change.offset - 1;
  if (kind != LATER && kind != ABSENT)
    return 0;
  int64_t most = -low_before(s, minus(e->change), asked->before);
  cite_term(s, minus(e->change), -most);
  return most;
}

static void explain(solver *s, propagator *base, const question *asked) {
  const stock *kept = &((const stock_table *)base)->kept;
  int32_t kind = asked->why.a % KINDS, i = kind == SHORTAGE ? -1 : asked->why.a / KINDS;
  int64_t time = asked->why.b, surplus = kept->least - 1;
  if (i >= 0)
    surplus -= suppose_opposite(s, &kept->events[i], kind, time, asked);
  for (int32_t j = 0; j < kept->count; j++)
    surplus -= j == i ? 0 : added_before(s, &kept->events[j], time, asked->before);
  assert(surplus >= 0);
  s->work += 16 * (uint64_t)kept->count;
  for (int32_t j = 0; j < kept->count; j++) {
    const stock_event *e = &kept->events[j];
    if (j == i)
      continue;
    int64_t most = added_before(s, e, time, asked->before);
    int64_t at_root = time_of(s->root, e) <= time ? most_added(s->root, e) : 0;
    if (at_root - most <= surplus)
      surplus -= at_root - most;
    else
      cite_most_added(s, e, time, most, asked->before);
  }
}

void ergon_add_stock(solver *s, const stock *added) {
  stock_table *self = NEW(s->memory, stock_table, 1);
  *self =
      (stock_table){.base = {.propagate = propagate, .explain = explain, .stage = PROFILE_STAGE},
                    .kept = *added,
                    .by_time = NEW(s->memory, ranked, added->count),
                    .steps = NEW(s->memory, level_step, added->count + 2),
                    .repeats = NEW(s->memory, uint8_t, added->count)};
  ergon_add_propagator(s, &self->base);
  for (int32_t i = 0; i < added->count; i++) {
    const stock_event *e = &added->events[i];
    self->by_time[i].item = i;
    ergon_subscribe(s, &self->base, e->change.var ^ 1);
    ergon_subscribe(s, &self->base, e->present.var);
    ergon_subscribe(s, &self->base, e->present.var ^ 1);
    if (high(s->root, e->change) > 0)
      ergon_subscribe(s, &self->base, e->time.var);
    if (low(s->root, e->change) < 0 || width(s->root, e->change.var) > 0)
      ergon_subscribe(s, &self->base, e->time.var ^ 1);
  }
}
