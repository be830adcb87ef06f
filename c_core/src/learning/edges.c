/* Longest paths by Bellman and Ford's queue, which here is the trail.
 *
 * An edge whose condition is open makes it false when the bounds leave no room. A cycle whose lags
 * have a positive sum is caught after a few laps, by cycles.c. */
#include "learning/edges.h"

#include "learning/cycles.h"

static term view_term(int32_t view) {
  return (term){view, 0};
}

/* The view whose bound an edge has passed on. */
static int32_t source_of(const solver *s, reason why) {
  const edge *e = &s->edges.at[why.a];
  return why.b == RAISED_TO ? e->from : e->to ^ 1;
}

static bool follows_an_edge(const event *risen) {
  return risen->why.source == BY_EDGE && risen->why.b <= LOWERED_FROM;
}

/* Cites what makes the edge of an event hold, and returns its length. */
static int64_t cite_edge_of(solver *s, int32_t at) {
  const edge *e = &s->edges.at[s->trail.at[at].why.a];
  int64_t via = low_before(s, view_term(e->via), at);
  cite(s, e->condition);
  cite_term(s, view_term(e->via), via);
  return via + e->lag;
}

int32_t ergon_cite_path_to(solver *s, int32_t at, int64_t *length) {
  for (; at >= 0 && follows_an_edge(&s->trail.at[at]); s->work += 4) {
    *length += cite_edge_of(s, at);
    at = event_before(s, source_of(s, s->trail.at[at].why), at);
  }
  return at;
}

static inline bool push(solver *s, int32_t view, int64_t value, int32_t number, int32_t way) {
  return push_view(s, view, value, (reason){BY_EDGE, number, way});
}

static bool revise(solver *s, int32_t number) {
  const edge *e = &s->edges.at[number];
  const int32_t *min = s->min;
  int64_t gap = (int64_t)min[e->via] + e->lag;
  int64_t slack = -(int64_t)min[e->to ^ 1] - min[e->from] - gap;
  if (!is_true(min, e->condition))
    return slack >= 0 || make_true(s, negation(e->condition), (reason){BY_EDGE, number, DISABLED});
  if (min[e->from] + gap > min[e->to] && !push(s, e->to, min[e->from] + gap, number, RAISED_TO))
    return false;
  if (min[e->to ^ 1] + gap > min[e->from ^ 1] &&
      !push(s, e->from ^ 1, min[e->to ^ 1] + gap, number, LOWERED_FROM))
    return false;
  return slack >= width(min, e->via) ||
         push(s, e->via ^ 1, -(min[e->via] + slack), number, LOWERED_VIA);
}

bool ergon_propagate_edges(solver *s, int32_t view) {
  const listeners *heard = &s->listeners[view];
  const int32_t *min = s->min;
  const int64_t value = min[view];
  s->work += (uint64_t)heard->arcs.count + 3 * (uint64_t)heard->edges.count;
  for (const arc *a = heard->arcs.at, *end = a ? a + heard->arcs.count : a; a != end; a++) {
    int64_t reached = value + a->lag;
    bool active = is_true(min, a->condition);
    /* One test, with no branch in it, lets most arcs pass. */
    int64_t limit = active ? min[a->to] : -min[a->to ^ 1];
    if ((reached <= limit) | is_false(min, a->condition))
      continue;
    if (!(active ? push(s, a->to, reached, a->code / 2, a->code % 2)
                 : make_true(s, negation(a->condition), (reason){BY_EDGE, a->code / 2, DISABLED})))
      return false;
  }
  for (int32_t k = 0; k < heard->edges.count; k++)
    if (!revise(s, heard->edges.at[k]))
      return false;
  return true;
}

/* Cites bounds of two views that sum to `sum`. Any surplus weakens the one that rose last. */
static void cite_sum(solver *s, int32_t a, int32_t b, int64_t sum, int32_t before) {
  bool a_rose_last = event_before(s, a, before) > event_before(s, b, before);
  term weakened = view_term(a_rose_last ? a : b), other = view_term(a_rose_last ? b : a);
  int64_t value = max64(sum - low_before(s, other, before), low(s->root, weakened));
  cite_term(s, weakened, value);
  cite_term(s, other, sum - value);
}

void ergon_explain_edge(solver *s, const question *asked) {
  const edge *e = &s->edges.at[asked->why.a];
  int64_t gap = e->lag;
  if (asked->why.b != DISABLED)
    cite(s, e->condition);
  if (asked->why.b == LOWERED_VIA) {
    cite_sum(s, e->from, e->to ^ 1, asked->need - gap, asked->before);
    return;
  }
  if (e->via != 0) {
    int64_t via = low_before(s, view_term(e->via), asked->before);
    /* If the shortest duration is enough, the reason need not name the duration. */
    if (asked->why.b != DISABLED &&
        low_before(s, view_term(source_of(s, asked->why)), asked->before) + gap + s->root[e->via] >=
            asked->need)
      via = s->root[e->via];
    cite_term(s, view_term(e->via), via);
    gap += via;
  }
  if (asked->why.b == DISABLED)
    cite_sum(s, e->from, e->to ^ 1, 1 - gap, asked->before);
  else
    cite_term(s, view_term(source_of(s, asked->why)), asked->need - gap);
}

static void listen(solver *s, int32_t view, int32_t number) {
  if (view > 1)
    APPEND(s->memory, s->listeners[view].edges, number);
}

bool ergon_add_edge(solver *s, edge added) {
  assert(added.from / 2 != added.to / 2);
  int32_t number = s->edges.count;
  APPEND(s->memory, s->edges, added);
  listen(s, added.condition.var, number);
  if (added.via == 0) {
    APPEND(s->memory, s->listeners[added.from].arcs,
           (arc){added.to, added.lag, added.condition, 2 * number + RAISED_TO});
    APPEND(s->memory, s->listeners[added.to ^ 1].arcs,
           (arc){added.from ^ 1, added.lag, added.condition, 2 * number + LOWERED_FROM});
  } else {
    listen(s, added.from, number);
    listen(s, added.to ^ 1, number);
    listen(s, added.via, number);
  }
  return revise(s, number);
}

void ergon_tidy_edges(solver *s) {
  for (int32_t view = 0; view < s->views; view++) {
    listeners *heard = &s->listeners[view];
    int32_t kept = 0;
    for (int32_t k = 0; k < heard->arcs.count; k++) {
      arc a = heard->arcs.at[k];
      if (!is_false(s->root, a.condition) && (int64_t)a.lag - s->root[view ^ 1] > s->root[a.to])
        heard->arcs.at[kept++] = a;
    }
    s->work += (uint64_t)heard->arcs.count;
    heard->arcs.count = kept;
  }
}

void ergon_drop_edges(solver *s, int32_t first) {
  while (s->edges.count > first) {
    const edge *e = &s->edges.at[--s->edges.count];
    s->listeners[e->condition.var].edges.count -= e->condition.var > 1;
    if (e->via == 0) {
      s->listeners[e->from].arcs.count--;
      s->listeners[e->to ^ 1].arcs.count--;
    } else {
      s->listeners[e->from].edges.count -= e->from > 1;
      s->listeners[e->to ^ 1].edges.count -= e->to > 1;
      s->listeners[e->via].edges.count -= e->via > 1;
    }
  }
}
