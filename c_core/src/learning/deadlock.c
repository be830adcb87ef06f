/* Events that wait for stock which can only come after them.
 *
 * Time-tabling would push them and their suppliers ahead by turns, all the way to the horizon. So
 * this looks for a set of takers, of any stocks, none of which can be the first of the set: each
 * needs additions that edges keep behind a member. The conflict names the conditions of those
 * edges, for all times at once. In the mirror image there are additions of which none can be the
 * last. */
#include "learning/edges.h"
#include "learning/stock.h"

enum { MOST_MEMBERS = 64 };

typedef struct deadlock {
  solver *s;
  bool forward;
  int32_t count;
  reason members[MOST_MEMBERS]; /* each by the reason of a move of it */
} deadlock;

static const stock *stock_of(const solver *s, reason move) {
  return &((const stock_table *)s->propagators.at[move.source])->kept;
}

static const stock_event *event_of(const solver *s, reason move) {
  return &stock_of(s, move)->events[move.a / KINDS];
}

static term time_of(const deadlock *d, const stock_event *e) {
  return d->forward ? e->time : minus(e->time);
}

static bool is_move(const deadlock *d, reason why) {
  propagator *const *all = d->s->propagators.at;
  return why.source >= 0 && all[why.source]->propagate == all[d->members[0].source]->propagate &&
         why.a % KINDS == (d->forward ? LATER : EARLIER);
}

/* False if there is no room for another member. */
static bool admit(deadlock *d, reason move) {
  for (int32_t k = 0; k < d->count; k++)
    if (d->members[k].source == move.source && d->members[k].a == move.a)
      return true;
  if (d->count == MOST_MEMBERS)
    return false;
  d->members[d->count++] = move;
  return true;
}

/* Whether the edges that gave an event its bound keep it strictly behind a moved event. If so, it
 * cites them and makes that event a member. */
static bool follows_a_member(deadlock *d, const stock_event *e) {
  solver *s = d->s;
  int32_t cited = s->because.count;
  int64_t lag = time_of(d, e).offset;
  int32_t at = ergon_cite_path_to(s, s->latest[time_of(d, e).var], &lag);
  if (at >= 0 && is_move(d, s->trail.at[at].why) &&
      lag > time_of(d, event_of(s, s->trail.at[at].why)).offset && admit(d, s->trail.at[at].why))
    return true;
  s->because.count = cited;
  return false;
}

/* The most that an event adds to the level at the time of a member that is the first, or just
 * before the time of one that is the last. `move` is that member's. */
static int64_t cite_most_added(deadlock *d, const stock_event *e, reason move) {
  solver *s = d->s;
  int64_t most = high(s->min, e->change), latest = high(s->min, e->time);
  if (is_false(s->min, e->present)) {
    cite(s, negation(e->present));
    return 0;
  }
  if (d->forward && most > 0 && low(s->min, e->time) > move.b && follows_a_member(d, e))
    return 0;
  if (most < 0 && is_true(s->min, e->present)) {
    term now = plus(event_of(s, move)->time, d->forward ? 0 : -1);
    bool is_over = latest <= low(s->min, now);
    if (is_over) {
      cite_term(s, now, latest);
      cite_term(s, minus(e->time), -latest);
    }
    if (is_over || (!d->forward && latest <= move.b && follows_a_member(d, e))) {
      cite(s, e->present);
      cite_term(s, minus(e->change), -most);
      return most;
    }
  }
  cite_term(s, minus(e->change), -max64(most, 0));
  return max64(most, 0);
}

static bool runs_out(deadlock *d, reason move) {
  solver *s = d->s;
  const stock *kept = stock_of(s, move);
  const stock_event *own = event_of(s, move);
  int64_t level = 0;
  if (d->forward) {
    level = high(s->min, own->change);
    cite(s, own->present);
    cite_term(s, minus(own->change), -level);
  }
  for (const stock_event *e = kept->events; e < kept->events + kept->count; e++)
    level += e == own ? 0 : cite_most_added(d, e, move);
  s->work += 10 * (uint64_t)kept->count;
  return level < kept->least;
}

bool ergon_cite_deadlock(solver *s, reason move) {
  deadlock d = {s, move.a % KINDS == LATER, 1, {move}};
  for (int32_t k = 0; k < d.count; k++)
    if (!runs_out(&d, d.members[k])) {
      s->because.count = 0;
      return false;
    }
  return true;
}
