/* A model says that variables differ by a row for each value: of their flags for that value, at
 * most one holds. Rows that share a variable make a group. A mistake here only wastes moves. */
#include "model/model.h"

#include "support/ranking.h"

enum { LEAST_GROUP = 4 };

typedef struct member {
  int32_t group; /* from 1 on, or 0 */
  int32_t place; /* greater than that of any variable before it in a row */
  int32_t last_row;
  term value;
} member;

typedef struct finder {
  const given *given;
  term *zero_if;   /* for each view that is a flag, the term that it makes 0; else zeros */
  member *members; /* for each variable */
  int_list rows;   /* numbers of given sums */
  int32_t *sizes;  /* of each group */
} finder;

static term entry(const finder *f, int32_t row, int32_t k) {
  return f->zero_if[f->given->addends.at[f->given->linears.at[row].addends.first + k].var];
}

static int32_t length_of(const finder *f, int32_t row) {
  return f->given->linears.at[row].addends.count;
}

static bool is_row(finder *f, int32_t row) {
  const given_linear *sum = &f->given->linears.at[row];
  if (sum->bound != 1 || sum->addends.count < 2 || !same_literal(sum->condition, ALWAYS))
    return false;
  for (int32_t k = 0; k < sum->addends.count; k++) {
    int32_t variable = entry(f, row, k).var / 2;
    if (variable == 0 || f->members[variable].last_row == row + 1 ||
        f->given->addends.at[sum->addends.first + k].factor != 1)
      return false;
    f->members[variable].last_row = row + 1;
  }
  return true;
}

/* Brings the row's variables into the lowest group among them. True if anything has changed. */
static bool join(finder *f, int32_t row) {
  int32_t group = row + 1, place = 0;
  int64_t value = 0; /* that the row is about, as that group counts */
  for (int32_t k = 0; k < length_of(f, row); k++) {
    const member *known = &f->members[entry(f, row, k).var / 2];
    if (known->group > 0 && known->group < group) {
      group = known->group;
      value = known->value.offset - entry(f, row, k).offset;
    }
  }
  bool changed = false;
  for (int32_t k = 0; k < length_of(f, row); k++) {
    member *joined = &f->members[entry(f, row, k).var / 2];
    changed |= joined->group != group || joined->place < place;
    if (joined->group != group)
      joined->value = plus(entry(f, row, k), value);
    joined->group = group;
    joined->place = (int32_t)max64(joined->place, place);
    place = joined->place + 1;
  }
  return changed;
}

static term_list largest_group(heap *memory, const finder *f, int32_t variables) {
  int32_t largest = 0, count = 0;
  for (int32_t v = 0; v < variables; v++) {
    int32_t group = f->members[v].group;
    if (group > 0 && ++f->sizes[group] > f->sizes[largest])
      largest = group;
  }
  if (f->sizes[largest] < LEAST_GROUP)
    return (term_list){0};
  ranked *sorted = NEW(memory, ranked, f->sizes[largest]);
  for (int32_t v = 0; v < variables; v++)
    if (f->members[v].group == largest)
      sorted[count++] = (ranked){f->members[v].place, v};
  ergon_rank(sorted, count);
  term_list found = {0};
  for (int32_t k = 0; k < count; k++)
    APPEND(memory, found, f->members[sorted[k].item].value);
  ergon_heap_give_back(memory, sorted);
  return found;
}

term_list ergon_find_distinct(model *m) {
  enum { MOST_PASSES = 10 }; /* rows may disagree about the order */
  heap *memory = &m->memory;
  const problem *p = &m->problem;
  const given *g = &m->given;
  if (g->flags.count == 0 || width(p->min.at, p->cost) == 0)
    return (term_list){0};
  finder f = {.given = g,
              .zero_if = NEW(memory, term, p->min.count),
              .members = NEW(memory, member, variable_count(p)),
              .sizes = NEW(memory, int32_t, g->linears.count + 1)};
  for (const value_flag *each = g->flags.at; each < g->flags.at + g->flags.count; each++)
    if (width(p->min.at, each->flag.var) > 0)
      f.zero_if[each->flag.var] = each->of;
  for (int32_t row = 0; row < g->linears.count; row++)
    if (is_row(&f, row))
      APPEND(memory, f.rows, row);
  bool changed = true;
  for (int pass = 0; pass < MOST_PASSES && changed; pass++) {
    changed = false;
    for (int32_t k = 0; k < f.rows.count; k++)
      changed |= join(&f, f.rows.at[k]);
  }
  term_list found = largest_group(memory, &f, variable_count(p));
  ergon_heap_give_back(memory, f.zero_if);
  ergon_heap_give_back(memory, f.members);
  ergon_heap_give_back(memory, f.sizes);
  ergon_heap_give_back(memory, f.rows.at);
  return found;
}
