/* A clause forces one of its literals wherever all the others are false. If they are all false in
 * one window, that window forces the literal, and so windows spread from the bounds of times to the
 * Booleans that are built on them. Each step follows an implication, so half reifications are safe.
 * It takes a few passes over the clauses. */
#include "model/windows.h"

enum { MOST_ROUNDS = 6, LONGEST_CLAUSE = 4 };

/* The window start - origin >= least, with the later variable as its start. */
static window from_on(int32_t start, int32_t origin, int64_t least) {
  window made = {start, origin, least, UNBOUNDED};
  return start > origin ? made : turned(made);
}

/* A window in which a literal that the bounds leave open is true. */
static window window_of(const windows *known, literal wanted) {
  if (!known->is_time[wanted.var / 2])
    return known->forcing[wanted.var];
  return wanted.var % 2 == 0 ? from_on(wanted.var, 0, wanted.least)
                             : from_on(0, wanted.var ^ 1, wanted.least);
}

/* A window in which all literals of a clause are false, except for number `spared`. */
static window falsifying(const problem *p, const windows *known, span clause, int32_t spared) {
  window common = {0};
  for (int32_t k = 0; k < clause.count; k++) {
    literal each = p->literals.at[clause.first + k];
    if (k == spared || is_false(p->min.at, each))
      continue;
    window next = is_true(p->min.at, each) ? (window){0} : window_of(known, negation(each));
    common = common.start == 0 ? next : common;
    common.from = max64(common.from, next.from);
    common.to = min64(common.to, next.to);
    if (next.start == 0 || next.start != common.start || next.origin != common.origin ||
        common.from > common.to)
      return (window){0};
  }
  return common;
}

/* Whether the literal gives its view its greatest value. */
static bool is_greatest(const problem *p, literal of) {
  return of.least == -p->min.at[of.var ^ 1];
}

/* A variable from 0 up whose literals only tell its ends from the rest is a switch, as is a Boolean
 * or a demand that is 0 or full. Any other may be a time. */
static void mark_times(const problem *p, bool *is_time) {
  for (int32_t k = 0; k < p->literals.count; k++) {
    literal each = p->literals.at[k];
    is_time[each.var / 2] |=
        p->min.at[each.var & ~1] != 0 || (!is_greatest(p, each) && !is_greatest(p, negation(each)));
  }
}

/* An edge that is broken makes its condition false. */
static void read_edges(const problem *p, windows *known) {
  for (int32_t k = 0; k < p->edges.count; k++) {
    edge e = p->edges.at[k];
    literal off = negation(e.condition);
    if (e.via != 0 || e.from % 2 != 0 || e.to % 2 != 0 || !is_greatest(p, off))
      continue;
    window broken = from_on(e.from, e.to, 1 - (int64_t)e.lag);
    if (known->forcing[off.var].start == 0 || contains(broken, known->forcing[off.var]))
      known->forcing[off.var] = broken;
  }
}

/* A round uses only the windows of earlier ones, so that each view gets its most direct window. */
static bool read_clauses(heap *memory, const problem *p, windows *known) {
  LIST(window) found = {0};
  int_list views = {0};
  for (int32_t k = 0; k < p->clauses.count; k++) {
    span clause = p->clauses.at[k];
    for (int32_t at = 0; at < clause.count && clause.count <= LONGEST_CLAUSE; at++) {
      literal forced = p->literals.at[clause.first + at];
      if (!is_greatest(p, forced) || known->forcing[forced.var].start != 0)
        continue;
      window cause = falsifying(p, known, clause, at);
      if (cause.start != 0 && cause.start / 2 != forced.var / 2) {
        APPEND(memory, found, cause);
        APPEND(memory, views, forced.var);
      }
    }
  }
  for (int32_t k = 0; k < found.count; k++)
    known->forcing[views.at[k]] = found.at[k];
  ergon_heap_give_back(memory, found.at);
  ergon_heap_give_back(memory, views.at);
  return found.count > 0;
}

/* Holes are indexed by their ends, and the widest stays. Between two starts, only the part up to 0
 * is ever asked for. */
static void index_hole(heap *memory, windows *known, window hole) {
  hole.to = hole.origin == 0 ? hole.to : min64(hole.to, 0);
  int32_t k = ergon_table_add(memory, &known->hole_index, key_of(hole.start, hole.origin), hole.to,
                              known->holes.count);
  if (k == known->holes.count)
    APPEND(memory, known->holes, hole);
  known->holes.at[k].from = min64(known->holes.at[k].from, hole.from);
}

static void add_hole(heap *memory, windows *known, window hole) {
  if (hole.start != 0)
    index_hole(memory, known, hole);
  if (hole.origin != 0)
    index_hole(memory, known, turned(hole));
}

/* No solution makes a whole clause false, or lies between the two sides of a disjunction. */
void ergon_list_holes(heap *memory, const model *m, windows *known) {
  const problem *p = &m->problem;
  for (int32_t k = 0; k < p->clauses.count; k++)
    add_hole(memory, known, falsifying(p, known, p->clauses.at[k], -1));
  for (int32_t k = 0; k < m->disjunctions.count; k++) {
    const lead *leads = m->disjunctions.at[k].leads;
    if (m->disjunctions.at[k].certain)
      add_hole(memory, known,
               (window){leads[0].start, leads[1].start, 1 - least_lag(m, leads[0]),
                        least_lag(m, leads[1]) - 1});
  }
}

bool ergon_is_hole(const windows *known, window asked) {
  int32_t k = ergon_table_find(&known->hole_index, key_of(asked.start, asked.origin), asked.to);
  return k >= 0 && known->holes.at[k].from <= asked.from;
}

windows ergon_find_windows(heap *memory, const problem *p) {
  windows known = {.forcing = NEW(memory, window, p->min.count),
                   .is_time = NEW(memory, bool, variable_count(p))};
  mark_times(p, known.is_time);
  read_edges(p, &known);
  for (int round = 0; round < MOST_ROUNDS; round++)
    if (!read_clauses(memory, p, &known))
      break;
  return known;
}
