/* Turns the given constraints into clauses, edges, inequalities and minima, each in the simplest
 * form that says the same. */
#include "model/model.h"

#include "support/random.h"

#include <string.h>

void ergon_post_clause(model *m, const literal *literals, int32_t count) {
  problem *p = &m->problem;
  span kept = {p->literals.count, 0};
  bool satisfied = false;
  for (int32_t k = 0; k < count && !satisfied; k++) {
    literal next = literals[k];
    satisfied = is_true(p->min.at, next);
    if (satisfied || is_false(p->min.at, next))
      continue;
    /* The slot has the first literal on this variable. Its other side can only come later. */
    int32_t *slot = &m->slots.at[next.var / 2], at = *slot < 0 ? p->literals.count : *slot;
    *slot = at;
    for (; at < p->literals.count && p->literals.at[at].var != next.var; at++)
      satisfied |= p->literals.at[at].var == (next.var ^ 1) &&
                   (int64_t)p->literals.at[at].least + next.least <= 1;
    if (at < p->literals.count)
      p->literals.at[at].least = (int32_t)min64(p->literals.at[at].least, next.least);
    else
      APPEND(&m->memory, p->literals, next);
  }
  kept.count = p->literals.count - kept.first;
  for (int32_t at = kept.first; at < p->literals.count; at++)
    m->slots.at[p->literals.at[at].var / 2] = -1;
  if (!satisfied && kept.count >= 2) {
    APPEND(&m->memory, p->clauses, kept);
    return;
  }
  literal only = satisfied ? ALWAYS : kept.count == 1 ? p->literals.at[kept.first] : NEVER;
  ergon_tighten(m, (term){only.var, 0}, only.least);
  p->literals.count = kept.first;
}

/* The edge for a + b + via <= bound. Of its two forms, this is the one that the index knows. */
static edge edge_for(int32_t a, int32_t b, int32_t via, int64_t bound, literal condition) {
  bool a_leads = a % 2 != b % 2 ? a % 2 == 0 : a < b;
  return (edge){a_leads ? a : b, (a_leads ? b : a) ^ 1, via, (int32_t)-bound, condition};
}

/* Keeps only the longest of the edges that differ in nothing but their lag. */
static void post_edge(model *m, edge added) {
  problem *p = &m->problem;
  int32_t known = ergon_table_add(&m->memory, &m->edge_index, key_of(added.from, added.to),
                                  key_of(added.via, added.condition.var), p->edges.count);
  if (known < p->edges.count && same_literal(p->edges.at[known].condition, added.condition))
    p->edges.at[known].lag = (int32_t)max64(p->edges.at[known].lag, added.lag);
  else
    APPEND(&m->memory, p->edges, added);
}

bool ergon_has_precedence(const model *m, term first, term gap, term second) {
  edge wanted = edge_for(first.var, second.var ^ 1, gap.var > 1 ? gap.var : 0, 0, ALWAYS);
  int32_t known =
      ergon_table_find(&m->edge_index, key_of(wanted.from, wanted.to), key_of(wanted.via, 0));
  return known >= 0 && m->problem.edges.at[known].lag >= first.offset + gap.offset - second.offset;
}

static bool is_duration(const model *m, int32_t view) {
  return m->is_duration.at[view / 2];
}

/* Moves to the end the addend that is likeliest to be a duration or a switch, and not a time. */
static void put_narrowest_last(const model *m, addend *sum, int32_t count) {
  const int32_t *min = m->problem.min.at;
  for (int32_t k = 0; k < count - 1; k++) {
    addend a = sum[k], last = sum[count - 1];
    bool goes_last = width(min, a.var) < width(min, last.var);
    if (is_duration(m, a.var) != is_duration(m, last.var))
      goes_last = is_duration(m, a.var);
    if ((a.factor > 1) != (last.factor > 1))
      goes_last = a.factor > 1;
    if (goes_last) {
      sum[k] = last;
      sum[count - 1] = a;
    }
  }
}

/* True if a sum of two or three addends was posted as edges or clauses. */
static bool post_short_sum(model *m, addend *sum, int32_t count, int64_t bound, literal condition) {
  const int32_t *min = m->problem.min.at;
  put_narrowest_last(m, sum, count);
  addend last = sum[count - 1];
  if (sum[0].factor != 1 || sum[count - 2].factor != 1)
    return false;
  /* A Boolean with a large factor switches the rest on and off. Two values other than 0 between two
   * times are rather a duration. */
  bool is_gap = count == 3 && last.factor == 1 && (min[last.var] > 0 || min[last.var ^ 1] > 0);
  if (width(min, last.var) == 1 && !is_duration(m, last.var) && !is_gap &&
      (count == 2 || same_literal(condition, ALWAYS))) {
    const addend rest[] = {sum[0], sum[1]};
    int64_t if_low = bound - last.factor * min[last.var];
    literal is_high = {last.var, min[last.var] + 1};
    ergon_post_inequality(m, rest, count - 1, if_low, condition);
    if (count == 3)
      ergon_post_inequality(m, rest, 2, if_low - last.factor, is_high);
    else
      ergon_post_clause(m,
                        (literal[]){negation(condition), negation(is_high),
                                    at_most(min, (term){rest[0].var, 0}, if_low - last.factor)},
                        3);
    return true;
  }
  if (last.factor != 1 || bound < -INT32_MAX || bound > INT32_MAX)
    return false;
  post_edge(m, edge_for(sum[0].var, sum[1].var, count == 3 ? last.var : 0, bound, condition));
  return true;
}

void ergon_post_inequality(model *m, const addend *addends, int32_t count, int64_t bound,
                           literal condition) {
  problem *p = &m->problem;
  const int32_t *min = p->min.at;
  if (is_false(min, condition))
    return;
  condition = is_true(min, condition) ? ALWAYS : condition;
  RESERVE(&m->memory, p->addends, (int64_t)p->addends.count + count);
  addend *sum = p->addends.at + p->addends.count;
  for (int32_t k = 0; k < count; k++)
    sum[k] = addends[k];
  count = ergon_normalize(m, sum, count, false, &bound);
  int64_t least = 0, most = 0, smallest_step = UNBOUNDED;
  for (int32_t k = 0; k < count; k++) {
    least += sum[k].factor * min[sum[k].var];
    most -= sum[k].factor * min[sum[k].var ^ 1];
    smallest_step = min64(smallest_step, width(min, sum[k].var) == 1 ? sum[k].factor : 0);
  }
  if (most <= bound)
    return;
  m->clause.count = 0;
  APPEND(&m->memory, m->clause, negation(condition));
  if (least > bound) {
    /* The condition alone is the clause. */
  } else if (count == 1) {
    APPEND(&m->memory, m->clause, at_most(min, (term){sum[0].var, 0}, bound));
  } else if (most - smallest_step <= bound) { /* any one Boolean that is low will do */
    for (int32_t k = 0; k < count; k++)
      APPEND(&m->memory, m->clause, (literal){sum[k].var ^ 1, -min[sum[k].var]});
  } else {
    if (count > 3 || !post_short_sum(m, sum, count, bound, condition)) {
      APPEND(&m->memory, p->inequalities,
             (inequality){{p->addends.count, count}, bound, condition});
      p->addends.count += count;
    }
    return;
  }
  ergon_post_clause(m, m->clause.at, m->clause.count);
}

void ergon_post_precedence(model *m, term first, term gap, term second, literal condition) {
  const addend sum[] = {{1, first.var}, {1, second.var ^ 1}, {1, gap.var}};
  ergon_post_inequality(m, sum, 3, second.offset - first.offset - gap.offset, condition);
}

void ergon_post_minimum(model *m, const literal *literals, const term *terms, int32_t count,
                        term result) {
  problem *p = &m->problem;
  minimum added = {{p->terms.count, 0}, {p->literals.count, 0}, result};
  for (int32_t k = 0; k < count; k++) {
    bool is_beyond_result = terms[k].var == result.var && terms[k].offset > result.offset;
    if (literals ? is_false(p->min.at, literals[k]) : is_beyond_result)
      continue;
    APPEND(&m->memory, p->terms, terms[k]);
    if (literals)
      APPEND(&m->memory, p->literals, literals[k]);
  }
  added.terms.count = p->terms.count - added.terms.first;
  added.literals.count = p->literals.count - added.literals.first;
  APPEND(&m->memory, p->minima, added);
}

static void lower_linear(model *m, const given_linear *l) {
  m->sum.count = 0;
  for (int32_t k = 0; k < l->addends.count; k++)
    APPEND(&m->memory, m->sum, m->given.addends.at[l->addends.first + k]);
  ergon_post_inequality(m, m->sum.at, m->sum.count, l->bound, l->condition);
  if (!l->equal)
    return;
  for (int32_t k = 0; k < m->sum.count; k++)
    m->sum.at[k].var ^= 1;
  ergon_post_inequality(m, m->sum.at, m->sum.count, -l->bound, l->condition);
}

static void lower_flag(model *m, value_flag given_flag) {
  const int32_t *min = m->problem.min.at;
  literal equal = at_least(min, given_flag.flag, 1);
  literal less = at_most(min, given_flag.of, -1), more = at_least(min, given_flag.of, 1);
  ergon_post_clause(m, (literal[]){equal, less, more}, 3);
  ergon_post_clause(m, (literal[]){negation(equal), negation(less)}, 2);
  ergon_post_clause(m, (literal[]){negation(equal), negation(more)}, 2);
}

/* A hole in a domain is the clause "x is below or above it". Bounds alone would leave the flags of
 * its values open. */
static void clear_flags_in_hole(model *m, const literal *clause, int32_t count) {
  enum { WIDEST_HOLE = 64 };
  if (count != 2 || clause[0].var <= 1 || clause[0].var != (clause[1].var ^ 1))
    return;
  literal above = clause[clause[0].var % 2], below = clause[1 - clause[0].var % 2];
  int64_t first = 1 - (int64_t)below.least;
  for (int64_t value = first; value < min64(above.least, first + WIDEST_HOLE); value++) {
    int32_t k = ergon_table_find(&m->flag_index, above.var, -value);
    if (k >= 0)
      ergon_tighten(m, minus(m->given.flags.at[k].flag), 0);
  }
}

/* Many choices have the same literals. They get their clause, and count as options, only once. */
static void lower_options(model *m, table *seen, const literal *literals, int32_t count) {
  problem *p = &m->problem;
  uint64_t hash = 0;
  for (int32_t k = 0; k < count; k++)
    hash = scramble(hash + (uint64_t)key_of(literals[k].var, literals[k].least) + 1);
  int32_t known = ergon_table_add(&m->memory, seen, count, (int64_t)hash, p->options.count);
  if (count > 0 && known < p->options.count &&
      memcmp(p->literals.at + p->options.at[known].first, literals,
             sizeof(literal) * (size_t)count) == 0)
    return;
  APPEND(&m->memory, p->options, (span){p->literals.count, count});
  for (int32_t k = 0; k < count; k++)
    APPEND(&m->memory, p->literals, literals[k]);
  ergon_post_clause(m, literals, count);
}

static void negate_terms(term *terms, int32_t count) {
  for (int32_t k = 0; k < count; k++)
    terms[k] = minus(terms[k]);
}

static void lower_choice(model *m, table *seen, const minimum *choice) {
  const literal *literals = m->given.literals.at + choice->literals.first;
  term *terms = m->given.terms.at + choice->terms.first, result = choice->result;
  int32_t count = choice->terms.count;
  bool all_constant = true;
  for (int32_t k = 0; k < count; k++)
    all_constant &= terms[k].var <= 1;
  lower_options(m, seen, literals, count);
  for (int side = 0; side < 2; side++) {
    int64_t least = UNBOUNDED;
    for (int32_t k = 0; k < count; k++) {
      ergon_post_precedence(m, terms[k], constant(0), result, literals[k]);
      least = min64(least, low(m->problem.min.at, terms[k]));
    }
    ergon_tighten(m, result, least);
    /* Of two constants, the clauses already leave only the one that is possible. */
    if (!all_constant || (count > 2 && result.var > 1))
      ergon_post_minimum(m, literals, terms, count, result);
    negate_terms(terms, count);
    result = minus(result);
  }
}

static void lower_maximum(model *m, const minimum *maximum) {
  term *terms = m->given.terms.at + maximum->terms.first;
  for (int32_t k = 0; k < maximum->terms.count; k++)
    ergon_post_precedence(m, terms[k], constant(0), maximum->result, ALWAYS);
  negate_terms(terms, maximum->terms.count);
  ergon_post_minimum(m, NULL, terms, maximum->terms.count, minus(maximum->result));
  negate_terms(terms, maximum->terms.count);
}

/* A duration that is defined as the time between two events lasts at least as long as a precedence
 * keeps them apart. Bounds alone would not show that. */
static void bound_durations(model *m) {
  const problem *p = &m->problem;
  for (int32_t k = 0; k < p->edges.count; k++) {
    edge e = p->edges.at[k];
    if (e.via == 0 || !same_literal(e.condition, ALWAYS))
      continue;
    edge back = edge_for(e.to, e.from ^ 1, 0, 0, ALWAYS);
    int32_t known = ergon_table_find(&m->edge_index, key_of(back.from, back.to), key_of(0, 0));
    if (known >= 0)
      ergon_tighten(m, (term){e.via ^ 1, 0}, (int64_t)e.lag + p->edges.at[known].lag);
  }
}

void ergon_lower(model *m) {
  problem *p = &m->problem;
  const given *g = &m->given;
  p->literals.count = p->terms.count = p->addends.count = p->clauses.count = 0;
  p->options.count = p->edges.count = p->inequalities.count = p->minima.count = 0;
  ergon_table_clear(&m->memory, &m->edge_index);
  for (int32_t k = 0; k < g->tasks.count; k++)
    m->is_duration.at[g->tasks.at[k].duration.var / 2] = true;
  for (int32_t k = 0; k < g->clauses.count; k++)
    clear_flags_in_hole(m, g->literals.at + g->clauses.at[k].first, g->clauses.at[k].count);
  for (int32_t k = 0; k < g->clauses.count; k++)
    ergon_post_clause(m, g->literals.at + g->clauses.at[k].first, g->clauses.at[k].count);
  for (int32_t k = 0; k < g->flags.count; k++)
    lower_flag(m, g->flags.at[k]);
  table seen = {0};
  for (int32_t k = 0; k < g->choices.count; k++)
    lower_choice(m, &seen, &g->choices.at[k]);
  ergon_table_clear(&m->memory, &seen);
  for (int32_t k = 0; k < g->linears.count; k++)
    lower_linear(m, &g->linears.at[k]);
  for (int32_t k = 0; k < g->maxima.count; k++)
    lower_maximum(m, &g->maxima.at[k]);
  bound_durations(m);
}
