/* Variables that differ by a constant become one. An end that is a start plus a fixed duration, a
 * Boolean and the integer that mirrors it, and two Booleans for the same value then look alike to
 * every later step, however the model spelled them.
 *
 * The problem's `image` is a union-find forest. A variable that has been replaced is fixed to 0. */
#include "model/model.h"

/* Each round can uncover more equalities, but few do after these. */
enum { MOST_ROUNDS = 6 };

void ergon_tighten(model *m, term of, int64_t least) {
  int32_t *min = m->problem.min.at;
  if (least > high(min, of))
    m->problem.infeasible = true;
  else if (least > low(min, of))
    min[of.var] = (int32_t)(least - of.offset);
}

static term parent_of(const model *m, term of) {
  term parent = m->problem.image.at[of.var / 2];
  return plus(of.var % 2 == 0 ? parent : minus(parent), of.offset);
}

static term representative(model *m, term of) {
  for (term parent; (parent = parent_of(m, of)).var != of.var; of = parent) {
    term *link_up = &m->problem.image.at[of.var / 2];
    *link_up = parent_of(m, *link_up); /* halves the path for the next call */
  }
  return width(m->problem.min.at, of.var) == 0 ? constant(low(m->problem.min.at, of)) : of;
}

static void replace(model *m, term old, term by) {
  int32_t *min = m->problem.min.at;
  ergon_tighten(m, by, low(min, old));
  ergon_tighten(m, minus(by), -high(min, old));
  term value = plus(by, -old.offset);
  m->problem.image.at[old.var / 2] = old.var % 2 == 0 ? value : minus(value);
  min[old.var] = min[old.var ^ 1] = 0;
}

/* True if that has made two variables one. A start should outlive its end and its lateness,
 * so the one that is used far more stays, and else the smaller. */
static bool unify(model *m, term a, term b) {
  a = representative(m, a);
  b = representative(m, b);
  if (a.var <= 1 || b.var <= 1 || a.var / 2 == b.var / 2 || m->problem.infeasible)
    return false;
  bool same_sign = a.var % 2 == b.var % 2;
  bool a_stays =
      same_sign && a.offset != b.offset ? (a.offset > b.offset) == (a.var % 2 == 0) : a.var < b.var;
  int32_t a_uses = m->uses.at[a.var / 2], b_uses = m->uses.at[b.var / 2];
  if (a_uses / 2 >= b_uses || b_uses / 2 >= a_uses)
    a_stays = a_uses > b_uses;
  term staying = a_stays ? a : b;
  /* A small variable may have a factor that would overflow on a large one. */
  const int32_t *min = m->problem.min.at;
  if (m->given.heaviest * (double)-min64(min[staying.var], min[staying.var ^ 1]) >= 0x1p60)
    return false;
  replace(m, a_stays ? b : a, staying);
  m->uses.at[staying.var / 2] = (int32_t)max64(a_uses, b_uses);
  return true;
}

int32_t ergon_normalize(model *m, addend *addends, int32_t count, bool equal, int64_t *bound) {
  int32_t distinct = 0, kept = 0;
  for (int32_t k = 0; k < count; k++) {
    term value = representative(m, (term){addends[k].var, 0});
    int64_t factor = addends[k].factor;
    *bound -= factor * value.offset;
    if (value.var <= 1)
      continue;
    int32_t *slot = &m->slots.at[value.var / 2];
    if (*slot < 0)
      addends[ *slot = distinct++] = (addend){0, value.var & ~1};
    addends[*slot].factor += value.var % 2 == 0 ? factor : -factor;
  }
  int64_t divisor = 0;
  for (int32_t k = 0; k < distinct; k++) {
    addend merged = addends[k];
    m->slots.at[merged.var / 2] = -1;
    if (merged.factor == 0)
      continue;
    addends[kept] = merged.factor > 0 ? merged : (addend){-merged.factor, merged.var ^ 1};
    divisor = common_divisor(addends[kept++].factor, divisor);
  }
  if (divisor <= 1)
    return kept;
  if (equal && *bound % divisor != 0) {
    *bound = 1;
    return 0;
  }
  *bound = floor_div(*bound, divisor);
  for (int32_t k = 0; k < kept; k++)
    addends[k].factor /= divisor;
  return kept;
}

static void substitute_literal(model *m, literal *in) {
  *in = at_least(m->problem.min.at, representative(m, (term){in->var, 0}), in->least);
}

static void substitute_term(model *m, term *in) {
  *in = representative(m, *in);
}

static bool merge_by_linears(model *m, bool may_merge) {
  bool merged = false;
  for (int32_t k = 0; k < m->given.linears.count; k++) {
    given_linear *l = &m->given.linears.at[k];
    addend *sum = m->given.addends.at + l->addends.first;
    l->addends.count = ergon_normalize(m, sum, l->addends.count, l->equal, &l->bound);
    substitute_literal(m, &l->condition);
    if (may_merge && l->equal && l->addends.count == 2 && same_literal(l->condition, ALWAYS) &&
        sum[0].factor == 1 && sum[1].factor == 1)
      merged |= unify(m, (term){sum[0].var, 0}, (term){sum[1].var ^ 1, l->bound});
  }
  return merged;
}

static bool merge_by_flags(model *m) {
  bool merged = false;
  ergon_table_clear(&m->memory, &m->flag_index);
  for (int32_t k = 0; k < m->given.flags.count; k++) {
    term of = representative(m, m->given.flags.at[k].of);
    of = of.var % 2 == 0 ? of : minus(of);
    int32_t first = ergon_table_add(&m->memory, &m->flag_index, of.var, of.offset, k);
    merged |= unify(m, m->given.flags.at[first].flag, m->given.flags.at[k].flag);
  }
  return merged;
}

/* The view that is high exactly if a literal holds, or -1 unless the literal is on a Boolean. */
static int32_t boolean_view(model *m, literal of) {
  substitute_literal(m, &of);
  return of.var > 1 && width(m->problem.min.at, of.var) == 1 ? of.var : -1;
}

/* Booleans that imply each other. */
static bool merge_by_clauses(model *m) {
  bool merged = false;
  const int32_t *min = m->problem.min.at;
  table seen = {0};
  for (int32_t k = 0; k < m->given.clauses.count; k++) {
    if (m->given.clauses.at[k].count != 2)
      continue;
    const literal *pair = m->given.literals.at + m->given.clauses.at[k].first;
    int32_t a = boolean_view(m, pair[0]), b = boolean_view(m, pair[1]);
    if (a < 0 || b < 0)
      continue;
    if (ergon_table_find(&seen, min64(a, b) ^ 1, max64(a, b) ^ 1) >= 0)
      merged |= unify(m, (term){a, -min[a]}, (term){b ^ 1, -min[b ^ 1]});
    else
      ergon_table_add(&m->memory, &seen, min64(a, b), max64(a, b), k);
  }
  ergon_table_clear(&m->memory, &seen);
  return merged;
}

void ergon_merge_aliases(model *m) {
  given *g = &m->given;
  bool merged = true;
  enum { USES_OF_A_START = 1 << 20 };
  m->uses.count = 0;
  for (int32_t v = 0; v < variable_count(&m->problem); v++)
    APPEND(&m->memory, m->uses, 1);
  for (int32_t k = 0; k < g->addends.count; k++)
    m->uses.at[g->addends.at[k].var / 2] +=
        m->uses.at[g->addends.at[k].var / 2] < USES_OF_A_START / 4;
  for (int32_t k = 0; k < g->tasks.count; k++)
    m->uses.at[g->tasks.at[k].start.var / 2] = USES_OF_A_START;
  for (int round = 0; merged && round < MOST_ROUNDS; round++) {
    merged = merge_by_linears(m, true);
    merged |= merge_by_flags(m);
    merged |= round == 0 && merge_by_clauses(m);
  }
  if (merged)
    merge_by_linears(m, false);
  for (int32_t k = 0; k < g->literals.count; k++)
    substitute_literal(m, &g->literals.at[k]);
  for (int32_t k = 0; k < g->terms.count; k++)
    substitute_term(m, &g->terms.at[k]);
  for (int32_t k = 0; k < g->tasks.count; k++) {
    task *t = &g->tasks.at[k];
    substitute_term(m, &t->start);
    substitute_term(m, &t->end);
    substitute_term(m, &t->duration);
    substitute_term(m, &t->demand);
    substitute_literal(m, &t->present);
  }
  for (int32_t k = 0; k < g->flags.count; k++) {
    substitute_term(m, &g->flags.at[k].flag);
    substitute_term(m, &g->flags.at[k].of);
  }
  for (int32_t k = 0; k < g->choices.count; k++)
    substitute_term(m, &g->choices.at[k].result);
  for (int32_t k = 0; k < g->maxima.count; k++)
    substitute_term(m, &g->maxima.at[k].result);
  for (int32_t k = 0; k < g->resources.count; k++)
    substitute_term(m, &g->resources.at[k].capacity);
  substitute_term(m, &g->cost);
  for (int32_t v = 0; v < m->problem.image.count; v++)
    if (m->problem.image.at[v].var != 2 * v)
      substitute_term(m, &m->problem.image.at[v]);
}
