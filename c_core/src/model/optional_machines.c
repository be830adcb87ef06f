/* Machines that a model writes as "two tasks on the same machine do not overlap".
 *
 * The clause of such a disjunction has one or two further literals, its escapes. A single one, such
 * as "their machines differ", is replaced in turn by the rest of each short clause that has its
 * negation. So the disjunction holds whenever two literals do, and each is taken for the presence
 * of one of the tasks. That gives a graph on optional tasks, whose cliques are unary resources.
 * Tasks that precedences keep apart need no disjunction to be in one clique. */
#include "model/model.h"

enum { MOST_CONFLICTS = 300000, LEAST_MEMBERS = 3, MACHINES_A_MEMBER = 2, LONGEST_WALK = 100 };

typedef struct member {
  int32_t start;
  literal present;
  int_list neighbours;
  lead length; /* it is within the leads of all its conflicts */
} member;

/* A disjunction holds if both literals do. */
typedef struct conflict {
  int32_t disjunction;
  literal present[2];
  int32_t members[2]; /* in the order of the disjunction's leads */
  bool is_covered;
} conflict;

typedef struct finder {
  model *m;
  heap *memory;
  LIST(conflict) conflicts;
  LIST(member) members;
  edge_rows ahead;
  table member_index, conflict_index;
  table
      consequences; /* from a literal and a view to a literal on it that a binary clause implies */
  int_list votes;   /* for each member, how many conflicts it may have a part in */
} finder;

static void add_conflict(finder *f, int32_t number, const literal *escapes, int32_t count) {
  conflict added = {number, {ALWAYS, ALWAYS}, {0, 0}, false};
  for (int32_t k = 0; k < count; k++)
    added.present[k] = negation(escapes[k]);
  if (f->conflicts.count < MOST_CONFLICTS)
    APPEND(f->memory, f->conflicts, added);
}

static void resolve_escape(finder *f, int32_t number, literal escape, const int_list *clauses) {
  const problem *p = &f->m->problem;
  for (int32_t k = 0; k < clauses->count; k++) {
    span listed = p->clauses.at[clauses->at[k]];
    literal rest[3];
    int32_t count = 0;
    for (int32_t at = listed.first; at < listed.first + listed.count; at++)
      if (!same_literal(p->literals.at[at], negation(escape)))
        rest[count++] = p->literals.at[at];
    if (count < listed.count)
      add_conflict(f, number, rest, count);
  }
}

static void list_conflicts(finder *f, const bool *starts_task) {
  const problem *p = &f->m->problem;
  int_list *clauses_of = NEW(f->memory, int_list, p->min.count); /* the short ones, by view */
  int32_t *escapes_on = NEW(f->memory, int32_t, p->min.count);
  bool *is_flag = NEW(f->memory, bool, variable_count(p));
  for (int32_t k = 0; k < f->m->given.flags.count; k++)
    is_flag[f->m->given.flags.at[k].flag.var / 2] = true;
  for (int32_t k = 0; k < f->m->disjunctions.count; k++)
    if (f->m->disjunctions.at[k].escape_count == 1)
      escapes_on[f->m->disjunctions.at[k].escapes[0].var]++;
  for (int32_t k = 0; k < p->clauses.count; k++)
    for (int32_t at = 0; at < p->clauses.at[k].count && p->clauses.at[k].count <= 3; at++) {
      int32_t view = p->literals.at[p->clauses.at[k].first + at].var;
      if (escapes_on[view ^ 1] == 1)
        APPEND(f->memory, clauses_of[view], k);
    }
  for (int32_t k = 0; k < f->m->disjunctions.count; k++) {
    const disjunction *pair = &f->m->disjunctions.at[k];
    if (pair->escape_count > 2 || !keeps_apart(f->m, pair) || starts_task[pair->leads[0].start] ||
        starts_task[pair->leads[1].start])
      continue;
    /* An escape is the absence of a task if disjunctions share it, or if it names a machine. */
    if (pair->escape_count == 1 && escapes_on[pair->escapes[0].var] == 1 &&
        !is_flag[pair->escapes[0].var / 2])
      resolve_escape(f, k, pair->escapes[0], &clauses_of[pair->escapes[0].var ^ 1]);
    else
      add_conflict(f, k, pair->escapes, pair->escape_count);
  }
}

/* The task of one lead of a conflict, with one of its literals. */
static int32_t member_of(finder *f, const conflict *in, int side, int which) {
  member wanted = {
      f->m->disjunctions.at[in->disjunction].leads[side].start, in->present[which], {0}, {0}};
  int32_t number =
      ergon_table_add(f->memory, &f->member_index, wanted.start,
                      key_of(wanted.present.var, wanted.present.least), f->members.count);
  if (number == f->members.count) {
    APPEND(f->memory, f->members, wanted);
    APPEND(f->memory, f->votes, 0);
  }
  return number;
}

static conflict *conflict_between(const finder *f, int32_t a, int32_t b) {
  int32_t number = ergon_table_find(&f->conflict_index, min64(a, b), max64(a, b));
  return number < 0 ? NULL : &f->conflicts.at[number];
}

/* Either way to give a conflict's literals to its tasks is correct. A literal goes to the task that
 * it is seen with most often. */
static void link_members(finder *f) {
  for (int32_t k = 0; k < 4 * f->conflicts.count; k++) {
    int32_t number = member_of(f, &f->conflicts.at[k / 4], k % 2, k / 2 % 2);
    f->votes.at[number] += f->members.at[number].present.var > 1;
  }
  for (int32_t k = 0; k < f->conflicts.count; k++) {
    conflict *next = &f->conflicts.at[k];
    int32_t straight[] = {member_of(f, next, 0, 0), member_of(f, next, 1, 1)};
    int32_t crossed[] = {member_of(f, next, 0, 1), member_of(f, next, 1, 0)};
    const int32_t *votes = f->votes.at;
    const int32_t *both =
        votes[straight[0]] + votes[straight[1]] >= votes[crossed[0]] + votes[crossed[1]] ? straight
                                                                                         : crossed;
    next->is_covered = ergon_table_add(f->memory, &f->conflict_index, min64(both[0], both[1]),
                                       max64(both[0], both[1]), k) != k;
    for (int side = 0; side < 2 && !next->is_covered; side++) {
      next->members[side] = both[side];
      member *linked = &f->members.at[both[side]];
      lead own = f->m->disjunctions.at[next->disjunction].leads[side];
      linked->length =
          linked->neighbours.count == 0 ? own : shorter_lead(f->m, linked->length, own);
      APPEND(f->memory, linked->neighbours, both[1 - side]);
    }
  }
}

static void index_consequences(finder *f) {
  const problem *p = &f->m->problem;
  for (int32_t k = 0; k < p->clauses.count; k++)
    for (int side = 0; side < 2 && p->clauses.at[k].count == 2; side++) {
      literal cause = negation(p->literals.at[p->clauses.at[k].first + side]);
      int32_t implied = p->clauses.at[k].first + 1 - side;
      ergon_table_add(f->memory, &f->consequences, key_of(cause.var, cause.least),
                      p->literals.at[implied].var, implied);
    }
}

/* Whether an edge is at least as long as a member, if that is present. */
static bool spans(const finder *f, const edge *e, const member *of) {
  const problem *p = &f->m->problem;
  if (of->length.via != 0)
    return e->via == of->length.via && e->lag >= of->length.lag;
  int32_t implied =
      ergon_table_find(&f->consequences, key_of(of->present.var, of->present.least), e->via);
  int64_t via = implied < 0 ? p->min.at[e->via] : p->literals.at[implied].least;
  return via + e->lag >= of->length.lag;
}

/* Whether a path of unconditional edges leads from a member's end to a view. `at` is the view that
 * the path has reached, and `passed` says whether it is past the end yet. */
static bool leads_to(const finder *f, const member *from, int32_t at, bool passed, int32_t goal,
                     int32_t *steps) {
  if (passed && at == goal)
    return true;
  for (int32_t k = f->ahead.first[at]; k < f->ahead.first[at + 1] && *steps > 0; k++) {
    const edge *e = &f->ahead.edges[k];
    if (!same_literal(e->condition, ALWAYS) || least_lag(f->m, (lead){at, e->via, e->lag}) < 0)
      continue;
    --*steps;
    if ((passed || spans(f, e, from)) && leads_to(f, from, e->to, true, goal, steps))
      return true;
  }
  return false;
}

static bool precedes(const finder *f, int32_t a, int32_t b) {
  int32_t steps = LONGEST_WALK;
  const member *first = &f->members.at[a];
  return leads_to(f, first, first->start, false, f->members.at[b].start, &steps);
}

static bool are_apart(const finder *f, int32_t a, int32_t b) {
  return f->members.at[a].start != f->members.at[b].start &&
         (conflict_between(f, a, b) || precedes(f, a, b) || precedes(f, b, a));
}

static void grow_clique(finder *f, const conflict *seed, int_list *clique) {
  clique->count = 0;
  APPEND(f->memory, *clique, seed->members[0]);
  APPEND(f->memory, *clique, seed->members[1]);
  for (int side = 0; side < 2; side++) {
    const int_list *candidates = &f->members.at[seed->members[side]].neighbours;
    for (int32_t at = 0; at < candidates->count; at++) {
      int32_t agreed = 0;
      while (agreed < clique->count && are_apart(f, candidates->at[at], clique->at[agreed]))
        agreed++;
      if (agreed == clique->count)
        APPEND(f->memory, *clique, candidates->at[at]);
    }
  }
}

static void add_optional_machine(finder *f, const int_list *clique, bool *is_presence) {
  model *m = f->m;
  int32_t first = m->problem.tasks.count;
  for (int32_t k = 0; k < clique->count; k++) {
    for (int32_t other = 0; other < k; other++) {
      conflict *apart = conflict_between(f, clique->at[k], clique->at[other]);
      if (apart)
        apart->is_covered = m->disjunctions.at[apart->disjunction].on_resource = true;
    }
    const member *added = &f->members.at[clique->at[k]];
    ergon_add_task_within(m, added->length, added->present);
    is_presence[added->present.var / 2] = true;
  }
  ergon_end_machine(m, first);
}

/* The flags of a variable that chooses among the machines are options, if it has all of them. */
static void add_options(model *m, int32_t view) {
  problem *p = &m->problem;
  span options = {p->literals.count, 0};
  for (int64_t value = p->min.at[view]; value <= -p->min.at[view ^ 1]; value++, options.count++) {
    int32_t k = ergon_table_find(&m->flag_index, view, -value);
    if (k < 0) {
      p->literals.count = options.first;
      return;
    }
    APPEND(&m->memory, p->literals, at_least(p->min.at, m->given.flags.at[k].flag, 1));
  }
  APPEND(&m->memory, p->options, options);
}

void ergon_find_optional_machines(model *m) {
  const problem *p = &m->problem;
  finder f = {.m = m, .memory = &m->scratch};
  bool *starts_task = NEW(f.memory, bool, p->min.count), any_escapes = false;
  bool *is_presence = NEW(f.memory, bool, variable_count(p));
  for (int32_t k = 0; k < m->disjunctions.count; k++)
    any_escapes |= m->disjunctions.at[k].escape_count > 0;
  if (!any_escapes)
    return;
  for (int32_t k = 0; k < p->tasks.count; k++)
    starts_task[p->tasks.at[k].start.var] = true;
  list_conflicts(&f, starts_task);
  if (f.conflicts.count == 0)
    return;
  link_members(&f);
  index_consequences(&f);
  f.ahead = ergon_edge_rows(f.memory, p);
  int64_t room = 0;
  for (int32_t k = 0; k < f.members.count; k++)
    room += f.members.at[k].neighbours.count > 0 ? MACHINES_A_MEMBER : 0;
  int_list clique = {0};
  for (int32_t k = 0; k < f.conflicts.count && room > 0; k++) {
    const conflict *seed = &f.conflicts.at[k];
    if (seed->is_covered || m->disjunctions.at[seed->disjunction].certain)
      continue;
    grow_clique(&f, seed, &clique);
    if (clique.count >= LEAST_MEMBERS)
      add_optional_machine(&f, &clique, is_presence);
    room -= clique.count;
  }
  bool *has_options = NEW(f.memory, bool, p->min.count);
  for (int32_t k = 0; k < m->given.flags.count; k++) {
    value_flag each = m->given.flags.at[k];
    if (each.flag.var > 1 && is_presence[each.flag.var / 2] && !has_options[each.of.var]) {
      has_options[each.of.var] = true;
      add_options(m, each.of.var);
    }
  }
}
