/* A conflict is a set of bounds that cannot hold together. The latest of them is replaced by its
 * reason, again and again, until one is left from the last level: the first unique implication
 * point. Then the bounds that follow from the others are dropped (Sörensson and Biere, "Minimizing
 * Learned Clauses"). What remains is the lesson, and the clause is its negation.
 *
 * Each event is asked only for as much of its rise as the conflict needs, which weakens the bounds
 * in the lesson and so makes it apply more often. */
#include "learning/analysis.h"

#include "learning/clauses.h"
#include "learning/decisions.h"
#include "learning/edges.h"

#include <string.h>

/* The flags of a note. With IMPLIED the lesson implies the event up to the value `implied`. */
enum { NEEDED = 1, IMPLIED = 2, NOT_IMPLIED = 4 };
enum { DEEPEST_IMPLICATION = 16 };
#define CLAUSE_ACTIVITY_GROWTH 1.001f

static void explain(solver *s, const question *asked) {
  reason why = asked->why;
  s->work += 8;
  if (why.source == BY_LITERAL) {
    cite(s, (literal){why.a, why.b});
  } else if (why.source == BY_CLAUSE) {
    const clause *c = clause_at(s, why.a);
    s->work += 2 * (uint64_t)c->size;
    for (int32_t k = 0; k < c->size; k++)
      if (c->literals[k].var != asked->view)
        cite(s, negation(c->literals[k]));
  } else if (why.source == BY_EDGE) {
    ergon_explain_edge(s, asked);
  } else if (why.source == BY_LIST) {
    for (int32_t k = 0; k < why.b; k++)
      cite(s, s->lists.at[why.a + k]);
  } else {
    assert(why.source >= 0);
    s->propagators.at[why.source]->explain(s, s->propagators.at[why.source], asked);
  }
}

static void explain_event(solver *s, int32_t at, int32_t need) {
  /* A time was rounded up to its unit, so its reason need only pass the multiple below. */
  if (s->is_time && s->is_time[s->trail.at[at].view])
    need = (int32_t)(floor_div(need - 1, s->problem->unit) * s->problem->unit + 1);
  explain(s, &(question){s->trail.at[at].why, s->trail.at[at].view, at, need});
}

/* The event that made a literal true, which the root does not. */
static int32_t event_of(const solver *s, literal holding) {
  int32_t at = s->latest[holding.var];
  while (s->trail.at[at].old >= holding.least)
    at = s->trail.at[at].previous;
  return at;
}

static note *flag(solver *s, int32_t at, uint8_t flags) {
  note *noted = &s->notes.at[at];
  if (noted->flags == 0)
    APPEND(s->memory, s->noted, at);
  noted->flags |= flags;
  return noted;
}

/* Takes the cited literals into the conflict. Returns how many are new and of level `top`. */
static int32_t take_citations(solver *s, int32_t top) {
  int32_t added = 0;
  s->work += 4 * (uint64_t)s->because.count;
  for (int32_t k = 0; k < s->because.count; k++) {
    literal cited = s->because.at[k];
    int32_t at = event_of(s, cited);
    bool is_new = s->notes.at[at].flags == 0;
    note *noted = flag(s, at, NEEDED);
    noted->need = is_new || cited.least > noted->need ? cited.least : noted->need;
    if (is_new && s->trail.at[at].level == top)
      added++;
    else if (is_new)
      APPEND(s->memory, s->lower_events, at);
  }
  s->because.count = 0;
  return added;
}

static literal needed_of(const solver *s, int32_t at) {
  return (literal){s->trail.at[at].view, s->notes.at[at].need};
}

/* A rise has passed the view's upper bound. A reason that can be weakened is asked only to pass
 * that bound; any other lets the upper bound be weakened instead. */
static void cite_conflict(solver *s) {
  question asked = s->conflict;
  if (asked.why.source >= 0 || asked.why.source == BY_EDGE)
    asked.need = 1 - (int64_t)s->min[asked.view ^ 1];
  cite_term(s, (term){asked.view ^ 1, 0}, 1 - asked.need);
  explain(s, &asked);
}

/* Returns the event of the unique implication point, or -1 if the conflict is at the root. */
static int32_t resolve(solver *s) {
  int32_t at = -1;
  for (int32_t k = 0; k < s->because.count; k++)
    at = (int32_t)max64(at, event_of(s, s->because.at[k]));
  if (at < 0)
    return -1;
  int32_t top = s->trail.at[at].level;
  for (int32_t open = take_citations(s, top);; at--) {
    if (s->notes.at[at].flags == 0)
      continue;
    ergon_bump_literal(s, needed_of(s, at));
    if (--open == 0)
      return at;
    if (s->trail.at[at].why.source == BY_CLAUSE)
      ergon_bump_clause(s, clause_at(s, s->trail.at[at].why.a));
    /* With the later events undone, the earlier bounds of a view are found in a step or two. */
    undo_events(s, at);
    explain_event(s, at, s->notes.at[at].need);
    open += take_citations(s, top);
  }
}

typedef struct shrinking {
  int32_t pivot;     /* the event of the unique implication point */
  int32_t candidate; /* the event that may be dropped */
} shrinking;

static bool reason_is_implied(solver *s, const shrinking *state, int32_t at, int32_t need,
                              int depth);

/* Only the pivot and the events before the candidate may count, so that no two drop each other. */
static bool is_implied(solver *s, const shrinking *state, literal cited, int depth) {
  int32_t member = s->event_in_lesson[cited.var];
  if (member >= 0 && s->notes.at[member].need >= cited.least &&
      (member < state->candidate || member == state->pivot))
    return true;
  int32_t at = event_of(s, cited);
  const note *noted = &s->notes.at[at];
  if ((noted->flags & IMPLIED) && noted->implied >= cited.least)
    return true;
  if ((noted->flags & NOT_IMPLIED) || s->level_stamps.at[s->trail.at[at].level] != s->stamp)
    return false;
  if (!reason_is_implied(s, state, at, cited.least, depth + 1)) {
    flag(s, at, NOT_IMPLIED);
    return false;
  }
  flag(s, at, IMPLIED)->implied = cited.least;
  return true;
}

static bool reason_is_implied(solver *s, const shrinking *state, int32_t at, int32_t need,
                              int depth) {
  int32_t source = s->trail.at[at].why.source, first = s->because.count;
  if (source == BY_DECISION || depth >= DEEPEST_IMPLICATION ||
      (source >= 0 && s->propagators.at[source]->stage >= ENERGY_STAGE))
    return false;
  explain_event(s, at, need);
  bool implied = true;
  for (int32_t k = first; k < s->because.count && implied; k++, s->work += 4)
    implied = is_implied(s, state, s->because.at[k], depth);
  s->because.count = first;
  return implied;
}

/* Stamps the level of an event. True if it had no stamp yet. */
static bool stamp_level(solver *s, int32_t at) {
  int32_t *stamp = &s->level_stamps.at[s->trail.at[at].level];
  bool is_new = *stamp != s->stamp;
  *stamp = s->stamp;
  return is_new;
}

/* Leaves in `lower_events` those of the lesson, in the order of the trail. */
static void shrink(solver *s, int32_t pivot) {
  int32_t *events = s->lower_events.at, count = s->lower_events.count, kept = 0;
  s->event_in_lesson[s->trail.at[pivot].view] = pivot;
  s->stamp++;
  for (int32_t k = 0; k < count; k++) {
    int32_t at = events[k], place = k, *member = &s->event_in_lesson[s->trail.at[at].view];
    *member = at > *member ? at : *member;
    stamp_level(s, at);
    for (; place > 0 && events[place - 1] > at; place--)
      events[place] = events[place - 1];
    events[place] = at;
  }
  for (int32_t k = 0; k < count; k++) {
    int32_t at = events[k];
    if (s->event_in_lesson[s->trail.at[at].view] != at) /* a later bound of its view is there */
      continue;
    ergon_bump_literal(s, needed_of(s, at));
    if (!reason_is_implied(s, &(shrinking){pivot, at}, at, s->notes.at[at].need, 0))
      events[kept++] = at;
  }
  s->lower_events.count = kept;
}

/* Makes room for a note on each event and a stamp on each level, all clear. */
static void cover_trail(solver *s) {
  while (s->notes.count < s->trail.count)
    APPEND(s->memory, s->notes, (note){0});
  if (s->stamp >= INT32_MAX - 2)
    s->stamp = s->level_stamps.count = 0;
  while (s->level_stamps.count <= level_of(s))
    APPEND(s->memory, s->level_stamps, 0);
}

static void clear_notes(solver *s) {
  for (int32_t k = 0; k < s->noted.count; k++) {
    s->notes.at[s->noted.at[k]].flags = 0;
    s->event_in_lesson[s->trail.at[s->noted.at[k]].view] = -1;
  }
  s->noted.count = s->lower_events.count = 0;
}

int32_t ergon_learn(solver *s) {
  s->conflicts++;
  int32_t pivot = -1;
  if (level_of(s) > 0) {
    cover_trail(s);
    cite_conflict(s);
    pivot = resolve(s);
  }
  if (pivot < 0) {
    s->refuted = true;
    return 0;
  }
  shrink(s, pivot);

  /* The latest literals come first, as those are the ones to watch. */
  int32_t levels = 1, count = s->lower_events.count;
  s->stamp++;
  s->lesson.count = 0;
  APPEND(s->memory, s->lesson, negation(needed_of(s, pivot)));
  for (int32_t k = count; k-- > 0;) {
    levels += stamp_level(s, s->lower_events.at[k]);
    APPEND(s->memory, s->lesson, negation(needed_of(s, s->lower_events.at[k])));
  }
  int32_t level = count > 0 ? s->trail.at[s->lower_events.at[count - 1]].level : 0;
  clear_notes(s);
  ergon_backtrack(s, level);
  reason why = {BY_LIST, 0, 0};
  if (count > 0)
    why = ergon_add_clause(s, s->lesson.at, s->lesson.count, levels);
  make_true(s, s->lesson.at[0], why);
  ergon_age_activities(s);
  s->clause_bump *= s->clause_bump < 1e30f ? CLAUSE_ACTIVITY_GROWTH : 1;
  return levels;
}

void ergon_find_core(solver *s, literal wanted, literal_list *core) {
  literal reached = {wanted.var ^ 1, s->min[wanted.var ^ 1]};
  core->count = 0;
  APPEND(s->memory, *core, negation(reached));
  cover_trail(s);
  cite(s, reached);
  take_citations(s, -1);
  for (int32_t at = s->trail.count; at-- > 0;) {
    if (s->notes.at[at].flags == 0)
      continue;
    if (s->trail.at[at].why.source == BY_DECISION) {
      APPEND(s->memory, *core, needed_of(s, at));
    } else {
      explain_event(s, at, s->notes.at[at].need);
      take_citations(s, -1);
    }
  }
  clear_notes(s);
}
