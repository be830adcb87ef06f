#include "model/cost_terms.h"

#include "support/table.h"

enum { DEEPEST_SUM = 4, MOST_EXPANDED = 500 /* terms, after which no further sum is opened */ };

/* True if just one inequality or edge bounds a view from below. It is then sum <= bound. */
static bool find_definition(const problem *p, int32_t view, addend_list *sum, int64_t *bound,
                            heap *memory) {
  int32_t found = 0;
  for (int32_t k = 0; k < p->edges.count && found < 2; k++) {
    const edge *e = &p->edges.at[k];
    if ((e->to != view && (e->from ^ 1) != view && (e->via ^ 1) != view) || found++ > 0)
      continue;
    found += !same_literal(e->condition, ALWAYS);
    APPEND(memory, *sum, (addend){1, e->from});
    APPEND(memory, *sum, (addend){1, e->to ^ 1});
    APPEND(memory, *sum, (addend){1, e->via});
    *bound = -(int64_t)e->lag;
  }
  for (int32_t k = 0; k < p->inequalities.count && found < 2; k++) {
    const inequality *listed = &p->inequalities.at[k];
    const addend *addends = p->addends.at + listed->addends.first;
    for (int32_t at = 0; at < listed->addends.count; at++) {
      if (addends[at].var != (view ^ 1) || found++ > 0)
        continue;
      found += addends[at].factor != 1 || !same_literal(listed->condition, ALWAYS);
      for (int32_t other = 0; other < listed->addends.count; other++)
        APPEND(memory, *sum, addends[other]);
      *bound = listed->bound;
    }
  }
  return found == 1;
}

/* Adds a weighted view to the terms, or the sum that defines it. Every step is a valid bound. */
static void expand(heap *memory, const problem *p, cost_terms *self, table *places, addend next,
                   int depth) {
  addend_list sum = {0};
  int64_t bound = 0;
  bool is_sum = depth < DEEPEST_SUM && self->terms.count < MOST_EXPANDED &&
                width(p->min.at, next.var) > 1 &&
                find_definition(p, next.var, &sum, &bound, memory);
  double size = (double)max64(bound, -bound);
  for (int32_t k = 0; is_sum && k < sum.count; k++) {
    size += (double)sum.at[k].factor *
            (1 - (double)min64(p->min.at[sum.at[k].var], p->min.at[sum.at[k].var ^ 1]));
    /* A time is no cost in itself, and a term must not lead back to the sum that it is part of. */
    is_sum = sum.at[k].var == (next.var ^ 1) || sum.at[k].var <= 1 || p->costly[sum.at[k].var];
  }
  int64_t least = -bound;
  for (int32_t k = 0; is_sum && k < sum.count; k++)
    least += sum.at[k].var == (next.var ^ 1) ? 0 : sum.at[k].factor * p->min.at[sum.at[k].var];
  /* A view stays a term if its sum can fall below its lower bound, as a lateness can below 0. */
  if (is_sum && (depth == 0 || least >= p->min.at[next.var]) &&
      size * (double)next.factor < 0x1p50) {
    APPEND(memory, self->totals, next.var);
    self->constant -= next.factor * bound;
    for (int32_t k = 0; k < sum.count; k++)
      if (sum.at[k].var != (next.var ^ 1) && sum.at[k].var > 1)
        expand(memory, p, self, places, (addend){next.factor * sum.at[k].factor, sum.at[k].var},
               depth + 1);
  } else {
    int32_t at = ergon_table_add(memory, places, next.var, 0, self->terms.count);
    if (at == self->terms.count)
      APPEND(memory, self->terms, (addend){0, next.var});
    self->terms.at[at].factor += next.factor;
  }
  ergon_heap_give_back(memory, sum.at);
}

cost_terms ergon_cost_terms(heap *memory, const problem *p) {
  cost_terms found = {0};
  table places = {0}; /* of the views among the terms */
  RESERVE(memory, found.terms, 1);
  if (width(p->min.at, p->cost) > 0)
    expand(memory, p, &found, &places, (addend){1, p->cost}, 0);
  ergon_table_clear(memory, &places);
  return found;
}
