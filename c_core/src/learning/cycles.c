/* With its other addends at their least, a sum is a precedence between any two that have the same
 * factor. So is an edge, which is a sum of three. A cycle of such precedences is followed backwards
 * along the trail. If its length is positive, the conflict names only the conditions and the other
 * addends, and so holds for all times at once. */
#include "learning/cycles.h"

#include "learning/edges.h"

/* The sum that caused an event, with no addends if none did. `room` holds those of an edge. */
static bounded_sum cause_of(const solver *s, reason why, addend room[3]) {
  if (why.source != BY_EDGE || why.b == DISABLED) {
    const bounded_sum *sum = ergon_cutting_sum(s, why);
    return sum ? *sum : (bounded_sum){0};
  }
  const edge *e = &s->edges.at[why.a];
  room[0] = (addend){1, e->from};
  room[1] = (addend){1, e->to ^ 1};
  room[2] = (addend){1, e->via};
  return (bounded_sum){room, 3, -(int64_t)e->lag, e->condition};
}

static int64_t factor_of(bounded_sum sum, int32_t view) {
  for (int32_t k = 0; k < sum.count; k++)
    if (sum.addends[k].var == view)
      return sum.addends[k].factor;
  return 0;
}

/* The last event before number `at` of an addend that pushes its view one for one, or -1. */
static int32_t pusher_of(solver *s, int32_t at) {
  addend room[3];
  bounded_sum sum = cause_of(s, s->trail.at[at].why, room);
  int32_t cut = s->trail.at[at].view ^ 1, pusher = -1;
  int64_t factor = factor_of(sum, cut);
  for (int32_t k = 0; k < sum.count; k++)
    if (sum.addends[k].factor == factor && sum.addends[k].var != cut)
      pusher = (int32_t)max64(pusher, event_before(s, sum.addends[k].var, at));
  s->work += (uint64_t)sum.count;
  return pusher;
}

/* Cites what keeps the view of event `at` ahead of `behind`, and returns the distance. */
static int64_t cite_distance(solver *s, int32_t at, int32_t behind) {
  addend room[3];
  bounded_sum sum = cause_of(s, s->trail.at[at].why, room);
  int32_t ahead = s->trail.at[at].view;
  int64_t excess = -sum.bound, factor = 1;
  cite(s, sum.condition);
  for (const addend *each = sum.addends; sum.count-- > 0; each++) {
    term other = {each->var, 0};
    if (each->var == behind) {
      factor = each->factor;
    } else if (each->var != (ahead ^ 1)) {
      int64_t least = low_before(s, other, at);
      cite_term(s, other, least);
      excess += each->factor * least;
    }
  }
  int64_t unit = s->is_time && s->is_time[ahead] && s->is_time[behind] ? s->problem->unit : 1;
  return ceil_div(ceil_div(excess, factor), unit) * unit;
}

bool ergon_check_for_cycle(solver *s, int32_t first_event) {
  const event *trail = s->trail.at;
  int32_t last = s->trail.count - 1, first = last;
  do {
    if (first < first_event)
      return true;
    first = pusher_of(s, first);
  } while (first < 0 || trail[first].view != trail[last].view);

  int64_t length = 0;
  for (int32_t at = last, pusher; at != first; at = pusher) {
    pusher = pusher_of(s, at);
    length += cite_distance(s, at, trail[pusher].view);
  }
  if (length > 0)
    return fail(s, ergon_keep_citations(s));
  s->because.count = 0;
  return true;
}
