/* Orders that a model writes pair by pair.
 *
 * A disjunction is two edges between the same tasks, in opposite directions, under two literals of
 * one clause or under a Boolean and its negation. A literal also counts the edges of a literal that
 * it implies by a binary clause. */
#include "model/model.h"

enum {
  LONGEST_CLAUSE = 8,
  MOST_EDGES_A_LITERAL = 24 /* a literal with more is no order */
};

/* A list of edges for each literal. */
typedef struct edge_lists {
  table heads;
  int_list first, length; /* of each list */
  int_list edge, next;    /* of each entry */
} edge_lists;

static int32_t list_of(const edge_lists *lists, literal condition) {
  return ergon_table_find(&lists->heads, condition.var, condition.least);
}

static int32_t first_entry(const edge_lists *lists, literal condition) {
  int32_t list = list_of(lists, condition);
  return list < 0 || lists->length.at[list] > MOST_EDGES_A_LITERAL ? -1 : lists->first.at[list];
}

static void add_entry(heap *memory, edge_lists *lists, literal condition, int32_t number) {
  int32_t list =
      ergon_table_add(memory, &lists->heads, condition.var, condition.least, lists->first.count);
  if (list == lists->first.count) {
    APPEND(memory, lists->first, -1);
    APPEND(memory, lists->length, 0);
  }
  APPEND(memory, lists->edge, number);
  APPEND(memory, lists->next, lists->first.at[list]);
  lists->first.at[list] = lists->edge.count - 1;
  lists->length.at[list]++;
}

static void list_edges(model *m, edge_lists *lists) {
  const problem *p = &m->problem;
  for (int32_t k = 0; k < p->edges.count; k++)
    if (!is_true(p->min.at, p->edges.at[k].condition))
      add_entry(&m->memory, lists, p->edges.at[k].condition, k);
  int32_t direct = lists->edge.count;
  for (int32_t k = 0; k < p->clauses.count && direct > 0; k++) {
    const literal *pair = p->literals.at + p->clauses.at[k].first;
    for (int side = 0; side < 2 && p->clauses.at[k].count == 2; side++)
      for (int32_t at = first_entry(lists, pair[side]); at >= 0; at = lists->next.at[at])
        if (at < direct && pair[side].var / 2 != pair[1 - side].var / 2)
          add_entry(&m->memory, lists, negation(pair[1 - side]), lists->edge.at[at]);
  }
}

/* An end is a view that equals another plus a duration that cannot be negative. */
static void find_ends(model *m) {
  const problem *p = &m->problem;
  m->origins.count = 0;
  for (int32_t view = 0; view < p->min.count; view++)
    APPEND(&m->memory, m->origins, (lead){0});
  ergon_table_clear(&m->memory, &m->end_index);
  for (int32_t k = 0; k < p->edges.count; k++) {
    edge e = p->edges.at[k];
    term from = {e.from, 0}, to = {e.to, 0}, duration = {e.via, e.lag};
    if (e.via == 0 || !same_literal(e.condition, ALWAYS) || low(p->min.at, duration) < 0 ||
        !ergon_has_precedence(m, to, minus(duration), from) || m->origins.at[e.to].start != 0)
      continue;
    m->origins.at[e.to] = (lead){e.from, e.via, e.lag};
    ergon_table_add(&m->memory, &m->end_index, e.from, e.via, e.to);
  }
}

lead ergon_lead_of(const model *m, term end, term start) {
  lead origin = end.var < m->origins.count ? m->origins.at[end.var] : (lead){0};
  int64_t lag = origin.lag + end.offset - start.offset;
  if (lag < -INT32_MAX || lag > INT32_MAX)
    return (lead){.start = -1};
  return (lead){origin.start != 0 ? origin.start : end.var, origin.via, (int32_t)lag};
}

static lead lead_of_edge(const model *m, const edge *e) {
  if (e->via != 0)
    return (lead){e->from, e->via, e->lag};
  return ergon_lead_of(m, (term){e->from, e->lag}, (term){e->to, 0});
}

int32_t ergon_add_pair(model *m, disjunction known, literal first, literal second) {
  int32_t a = known.leads[0].start, b = known.leads[1].start, number = m->disjunctions.count;
  if (known.certain)
    ergon_table_add(&m->memory, &m->pair_index, min64(a, b), max64(a, b), number);
  APPEND(&m->memory, m->disjunctions, known);
  APPEND(&m->memory, m->problem.pairs, (ordered_pair){{a, b}, {first, second}});
  return number;
}

/* Whether the literal tells apart the only two values of its variable. */
static bool is_boolean(const model *m, literal of) {
  return width(m->problem.min.at, of.var) == 1 && of.least == m->problem.min.at[of.var] + 1;
}

/* Whether the edge holds a time to its least distance after another. Then the two are the end and
 * the start of one task, and the edge's literal chooses the shortest duration. */
static bool sets_duration(const model *m, edge e) {
  return e.lag < 0 && e.via == 0 &&
         ergon_has_precedence(m, (term){e.to, 0}, constant(-(int64_t)e.lag), (term){e.from, 0});
}

/* If one of the disjunctions from number `first` on has these leads' tasks, it takes the longer
 * leads. */
static bool lengthen_pair(model *m, int32_t first, const lead *leads) {
  for (int32_t k = first; k < m->disjunctions.count; k++) {
    lead *known = m->disjunctions.at[k].leads;
    if (known[0].start != leads[0].start || known[1].start != leads[1].start)
      continue;
    for (int side = 0; side < 2; side++)
      if (known[side].via == 0 && least_lag(m, leads[side]) >= known[side].lag)
        known[side] = leads[side];
    return true;
  }
  return false;
}

disjunction *ergon_disjunction_between(const model *m, int32_t a, int32_t b) {
  int32_t number = ergon_table_find(&m->pair_index, min64(a, b), max64(a, b));
  if (number < 0)
    return NULL;
  disjunction *found = &m->disjunctions.at[number];
  return keeps_apart(m, found) ? found : NULL;
}

/* Two disjunctions on the same tasks, as from "if i starts first, it ends before j starts" and its
 * converse, put them in the same order. True if that has been given. */
static bool give_same_order(model *m, const disjunction *found, literal first) {
  const disjunction *known =
      ergon_disjunction_between(m, found->leads[0].start, found->leads[1].start);
  if (!known || !found->certain || !keeps_apart(m, found))
    return false;
  literal same = m->problem.pairs.at[known - m->disjunctions.at]
                     .first[known->leads[0].start != found->leads[0].start];
  if (same_literal(same, first))
    return false;
  ergon_give_clause(m, (literal[]){negation(first), same}, 2);
  ergon_give_clause(m, (literal[]){first, negation(same)}, 2);
  return true;
}

/* "Less, more or equal" only defines the Boolean of an equality, and keeps nothing apart. */
static bool escapes_by_equality(const model *m, const edge_lists *lists, const disjunction *found) {
  const int32_t a = found->leads[0].start, b = found->leads[1].start;
  if (found->escape_count != 1 || found->leads[0].lag + (int64_t)found->leads[1].lag != 2)
    return false;
  for (int32_t at = first_entry(lists, found->escapes[0]); at >= 0; at = lists->next.at[at]) {
    const edge *e = &m->problem.edges.at[lists->edge.at[at]];
    if (e->from == a && e->to == b)
      return true;
  }
  return false;
}

/* Looks for disjunctions under two literals, which may order two jobs on several machines. True if
 * it has given an equality. */
static bool match(model *m, const edge_lists *lists, literal a, literal b, disjunction found) {
  const int32_t first = m->disjunctions.count;
  bool gave = false;
  for (int32_t i = first_entry(lists, a); i >= 0; i = lists->next.at[i])
    for (int32_t j = first_entry(lists, b); j >= 0; j = lists->next.at[j]) {
      edge forth = m->problem.edges.at[lists->edge.at[i]];
      edge back = m->problem.edges.at[lists->edge.at[j]];
      found.leads[0] = lead_of_edge(m, &forth);
      found.leads[1] = lead_of_edge(m, &back);
      /* Lags that sum to 1 are one inequality and its negation. */
      if (found.leads[0].start != back.to || found.leads[1].start != forth.to ||
          forth.to == back.to || least_lag(m, found.leads[0]) + least_lag(m, found.leads[1]) < 2)
        continue;
      if (sets_duration(m, forth) || sets_duration(m, back) ||
          escapes_by_equality(m, lists, &found) || lengthen_pair(m, first, found.leads))
        continue;
      gave |= give_same_order(m, &found, a);
      ergon_add_pair(m, found, a, b);
    }
  if (m->disjunctions.count == first || a.var / 2 == b.var / 2)
    return gave;
  ergon_post_clause(m, (literal[]){negation(a), negation(b)}, 2);
  if (!found.certain || !is_boolean(m, a) || !is_boolean(m, b))
    return gave;
  ergon_give_linear(m, (addend[]){{1, a.var}, {1, b.var}}, 2, true, (int64_t)a.least + b.least - 1,
                    ALWAYS);
  return true;
}

/* What a clause says about a disjunction under its literals i and j. */
static disjunction rest_of_clause(const problem *p, span clause, int32_t i, int32_t j) {
  disjunction known = {.certain = clause.count == 2, .escape_count = clause.count - 2};
  for (int32_t k = 0, kept = 0; k < clause.count && kept < 2; k++)
    if (k != i && k != j)
      known.escapes[kept++] = p->literals.at[clause.first + k];
  return known;
}

bool ergon_find_disjunctions(model *m) {
  problem *p = &m->problem;
  edge_lists lists = {0};
  bool gave = false;
  m->disjunctions.count = p->pairs.count = 0;
  ergon_table_clear(&m->memory, &m->pair_index);
  find_ends(m);
  list_edges(m, &lists);
  for (int32_t k = 0, given_count = p->clauses.count; k < given_count && lists.edge.count > 0;
       k++) {
    span clause = p->clauses.at[k];
    for (int32_t i = 1; i < clause.count && clause.count <= LONGEST_CLAUSE; i++)
      for (int32_t j = 0; j < i; j++)
        gave |= match(m, &lists, p->literals.at[clause.first + j], p->literals.at[clause.first + i],
                      rest_of_clause(p, clause, i, j));
  }
  for (int32_t view = 2; view < p->min.count && lists.edge.count > 0; view += 2) {
    literal up = {view, p->min.at[view] + 1};
    if (is_boolean(m, up))
      gave |= match(m, &lists, up, negation(up), (disjunction){.certain = true});
  }
  ergon_table_clear(&m->memory, &lists.heads);
  return gave;
}
