/* An activity owns the variables that decide its presence and size, and from there whatever short
 * constraints lead to sooner than from any other activity: its mode, its workers, its price. Times,
 * orders and what depends on them are left out, since a kept activity must still be able to move.
 */
#include "heuristics/ownership.h"

enum { LONGEST_CONSTRAINT = 12, DEEPEST = 4, NOBODY = -1, EVERYBODY = -2 };

typedef struct ownership {
  heap *memory;
  bool *is_time;
  int_list members; /* the variables of the short constraints, one after the other */
  span_list scopes;
  int_list *scopes_of; /* for each variable */
  belonging *known;
  int32_t *depth;
  int_list queue;
} ownership;

static void mark_times(const problem *p, bool *is_time) {
  is_time[p->cost / 2] = true;
  for (int32_t a = 0; a < p->activities.count; a++)
    is_time[p->activities.at[a].start.var / 2] = true;
  for (int32_t k = 0; k < p->tasks.count; k++)
    if (p->activity_of.at[k] >= 0 && p->activities.at[p->activity_of.at[k]].pauses)
      is_time[p->tasks.at[k].duration.var / 2] = true;
  is_time[0] = false;
  for (bool spreads = true; spreads;) {
    spreads = false;
    for (int32_t k = 0; k < p->edges.count; k++) {
      const edge *e = &p->edges.at[k];
      spreads |= is_time[e->from / 2] != is_time[e->to / 2];
      is_time[e->from / 2] = is_time[e->to / 2] = is_time[e->from / 2] || is_time[e->to / 2];
    }
  }
  for (int32_t k = 0; k < p->pairs.count; k++)
    for (int side = 0; side < 2; side++)
      is_time[p->pairs.at[k].first[side].var / 2] = true;
  is_time[0] = false;
}

static void add_member(ownership *o, int32_t view) {
  if (view > 1)
    APPEND(o->memory, o->members, view / 2);
}

/* Ends the scope whose members begin at `first`, and keeps it if it is short and has no time. */
static void close_scope(ownership *o, int32_t first) {
  bool counts = o->members.count - first <= LONGEST_CONSTRAINT;
  for (int32_t k = first; k < o->members.count; k++)
    counts &= !o->is_time[o->members.at[k]];
  if (!counts) {
    o->members.count = first;
    return;
  }
  for (int32_t k = first; k < o->members.count; k++)
    APPEND(o->memory, o->scopes_of[o->members.at[k]], o->scopes.count);
  APPEND(o->memory, o->scopes, (span){first, o->members.count - first});
}

static void list_scopes(ownership *o, const problem *p) {
  for (int32_t k = 0; k < p->clauses.count; k++) {
    int32_t first = o->members.count;
    for (int32_t at = 0; at < p->clauses.at[k].count; at++)
      add_member(o, p->literals.at[p->clauses.at[k].first + at].var);
    close_scope(o, first);
  }
  for (int32_t k = 0; k < p->edges.count; k++) {
    const edge *e = &p->edges.at[k];
    int32_t first = o->members.count;
    add_member(o, e->from);
    add_member(o, e->to);
    add_member(o, e->via);
    add_member(o, e->condition.var);
    close_scope(o, first);
  }
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    const inequality *sum = &p->inequalities.at[k];
    int32_t first = o->members.count;
    for (int32_t at = 0; at < sum->addends.count; at++)
      add_member(o, p->addends.at[sum->addends.first + at].var);
    add_member(o, sum->condition.var);
    close_scope(o, first);
  }
}

static void claim(ownership *o, int32_t variable, int32_t owner, int32_t depth) {
  belonging *known = &o->known[variable];
  if (o->is_time[variable])
    return;
  if (known->owner[0] == NOBODY) {
    *known = (belonging){2 * variable, {owner, owner}};
    o->depth[variable] = depth;
    APPEND(o->memory, o->queue, variable);
  } else if (o->depth[variable] == depth && known->owner[0] != owner && known->owner[1] != owner) {
    known->owner[1] = known->owner[0] == known->owner[1] ? owner : EVERYBODY;
  }
}

belonging_list ergon_find_belongings(heap *memory, const problem *p) {
  int32_t variables = variable_count(p);
  ownership o = {.memory = memory,
                 .is_time = NEW(memory, bool, variables),
                 .scopes_of = NEW(memory, int_list, variables),
                 .known = NEW(memory, belonging, variables),
                 .depth = NEW(memory, int32_t, variables)};
  mark_times(p, o.is_time);
  list_scopes(&o, p);
  for (int32_t v = 0; v < variables; v++)
    o.known[v].owner[0] = NOBODY;
  for (int32_t a = 0; a < p->activities.count; a++)
    for (int32_t k = 0; k < p->activities.at[a].shape.count; k++)
      claim(&o, p->views.at[p->activities.at[a].shape.first + k] / 2, a, 0);
  belonging_list found = {0};
  for (int32_t next = 0; next < o.queue.count; next++) {
    int32_t v = o.queue.at[next];
    belonging known = o.known[v];
    if (known.owner[1] != EVERYBODY)
      APPEND(memory, found, known);
    for (int32_t k = 0;
         k < o.scopes_of[v].count && known.owner[0] == known.owner[1] && o.depth[v] < DEEPEST;
         k++) {
      span scope = o.scopes.at[o.scopes_of[v].at[k]];
      for (int32_t at = scope.first; at < scope.first + scope.count; at++)
        claim(&o, o.members.at[at], known.owner[0], o.depth[v] + 1);
    }
  }
  return found;
}
