/* Modes that are written as sums over Booleans.
 *
 * If exactly one of some Booleans is true, a weighted sum of them is a look-up in a table. As a
 * choice it is never less than its least possible entry, which the plain sum does not know. Equal
 * sums become one variable, so that a duration is the same in a precedence as on a resource. */
#include "model/model.h"

#include "support/random.h"

/* A larger set is worth a table only in a sum that has at least half of it. */
enum { SMALL_SET = 8 };

typedef struct mode_finder {
  model *m;
  literal_list literals;
  span_list sets;
  int32_t *set_of, *place; /* for each variable: its set or -1, and its place among `literals` */
  int32_t variables;
  int_list members; /* for each set, how many of its Booleans the current sum has */
  term_list entries;
  table tables; /* the choices made here, by their set and a hash of their entries */
} mode_finder;

static literal raised(const model *m, int32_t view) {
  return (literal){view, m->problem.min.at[view] + 1};
}

/* Keeps the literals from `first` on as a set, unless one of them is in a set already. */
static void keep_set(mode_finder *f, int32_t first) {
  span set = {first, f->literals.count - first};
  bool fresh = set.count > 2;
  for (int32_t k = first; k < f->literals.count; k++) {
    int32_t v = f->literals.at[k].var / 2;
    fresh &=
        f->set_of[v] < 0 && width(f->m->problem.min.at, 2 * v) == 1 && f->place[v] != -2 - first;
    f->place[v] = f->set_of[v] < 0 ? -2 - first : f->place[v];
  }
  for (int32_t k = first; k < f->literals.count; k++) {
    int32_t v = f->literals.at[k].var / 2;
    if (fresh)
      f->set_of[v] = f->sets.count;
    if (fresh || f->set_of[v] < 0)
      f->place[v] = fresh ? k : 0;
  }
  if (!fresh) {
    f->literals.count = first;
    return;
  }
  APPEND(&f->m->memory, f->sets, set);
  APPEND(&f->m->memory, f->members, 0);
}

/* True if the sum says that exactly one of its Booleans is true, or exactly one false. */
static bool defines_set(const model *m, const given_linear *l, bool *negated) {
  const addend *sum = m->given.addends.at + l->addends.first;
  int64_t ones = l->bound;
  if (!l->equal || !same_literal(l->condition, ALWAYS))
    return false;
  for (int32_t k = 0; k < l->addends.count; k++) {
    if (sum[k].factor != 1 || width(m->problem.min.at, sum[k].var) != 1)
      return false;
    ones -= m->problem.min.at[sum[k].var];
  }
  *negated = ones != 1;
  return ones == 1 || ones == l->addends.count - 1;
}

static void find_sets(mode_finder *f) {
  model *m = f->m;
  for (int32_t k = 0; k < m->given.linears.count; k++) {
    const given_linear *l = &m->given.linears.at[k];
    int32_t first = f->literals.count;
    bool negated = false;
    if (!defines_set(m, l, &negated))
      continue;
    for (int32_t at = l->addends.first; at < l->addends.first + l->addends.count; at++)
      APPEND(&m->memory, f->literals, raised(m, m->given.addends.at[at].var ^ negated));
    keep_set(f, first);
  }
  /* So do the flags of all values of a variable. */
  for (int32_t view = 2; view < 2 * f->variables; view += 2) {
    int32_t first = f->literals.count;
    int64_t value = m->problem.min.at[view], most = -m->problem.min.at[view ^ 1];
    for (int32_t k; value <= most && (k = ergon_table_find(&m->flag_index, view, -value)) >= 0;
         value++)
      APPEND(&m->memory, f->literals, at_least(m->problem.min.at, m->given.flags.at[k].flag, 1));
    if (value > most)
      keep_set(f, first);
    else
      f->literals.count = first;
  }
}

static bool has_entries(const mode_finder *f, int32_t choice) {
  const term *terms = f->m->given.terms.at + f->m->given.choices.at[choice].terms.first;
  for (int32_t k = 0; k < f->entries.count; k++)
    if (!same_term(terms[k], f->entries.at[k]))
      return false;
  return true;
}

/* A view that takes the entry of whichever literal holds, or -1 if the entries are too large.
 * Tables that differ by a sign or a constant share a variable. `*shift` is to be added to it. */
static int32_t look_up(mode_finder *f, int32_t set, int64_t *shift) {
  model *m = f->m;
  term *entries = f->entries.at;
  int64_t sign = 0, least = 0, most = 0;
  uint64_t hash = 0;
  *shift = entries[0].offset;
  for (int32_t k = 0; k < f->entries.count; k++) {
    int64_t entry = entries[k].offset - *shift;
    sign = sign != 0 ? sign : (entry > 0) - (entry < 0);
    entries[k].offset = entry * sign;
    least = min64(least, entries[k].offset);
    most = max64(most, entries[k].offset);
    hash = scramble(hash + (uint64_t)entries[k].offset + 1);
  }
  if (most - least >= ERGON_VALUE_MAX)
    return -1;
  int32_t fresh = m->given.choices.count;
  int32_t choice = ergon_table_add(&m->memory, &f->tables, set, (int64_t)hash, fresh);
  if (choice == fresh || !has_entries(f, choice)) {
    choice = fresh;
    ergon_give_choice(m, f->literals.at + f->sets.at[set].first, entries, f->entries.count,
                      (term){ergon_new_variable(m, least, most), 0});
  }
  return m->given.choices.at[choice].result.var ^ (sign < 0);
}

static int32_t set_of(const mode_finder *f, int32_t view) {
  return view / 2 < f->variables ? f->set_of[view / 2] : -1;
}

/* Replaces the Booleans of a set, from addend `first` on, by one addend there. */
static void tabulate(mode_finder *f, given_linear *l, int32_t first, int32_t set) {
  model *m = f->m;
  addend *sum = m->given.addends.at + l->addends.first;
  span members = f->sets.at[set];
  int64_t if_false = 0, shift = 0;
  f->entries.count = 0;
  for (int32_t k = 0; k < members.count; k++)
    APPEND(&m->memory, f->entries, constant(0));
  for (int32_t k = first; k < l->addends.count; k++) {
    if (set_of(f, sum[k].var) != set)
      continue;
    int32_t place = f->place[sum[k].var / 2];
    bool rises = f->literals.at[place].var == sum[k].var;
    if_false += sum[k].factor * (m->problem.min.at[sum[k].var] + !rises);
    f->entries.at[place - members.first].offset = rises ? sum[k].factor : -sum[k].factor;
  }
  int32_t view = look_up(f, set, &shift);
  if (view < 0)
    return;
  for (int32_t k = first; k < l->addends.count; k++)
    if (set_of(f, sum[k].var) == set)
      sum[k] = (addend){1, k == first ? view : 0};
  l->bound -= if_false + shift;
}

static void tabulate_sum(mode_finder *f, given_linear *l) {
  const addend *sum = f->m->given.addends.at + l->addends.first;
  if (!f->members.at)
    return; /* the model has no set of modes */
  for (int32_t k = 0; k < l->addends.count; k++)
    if (set_of(f, sum[k].var) >= 0)
      f->members.at[set_of(f, sum[k].var)]++;
  for (int32_t k = 0; k < l->addends.count; k++) {
    int32_t set = set_of(f, sum[k].var);
    if (set < 0)
      continue;
    int32_t members = f->members.at[set], size = f->sets.at[set].count;
    f->members.at[set] = 0;
    if (members >= 2 && (size <= SMALL_SET || 2 * members >= size))
      tabulate(f, l, k, set);
  }
}

/* x = a * b + c, for a Boolean b, is a choice of two values. */
static void tabulate_product(model *m, given_linear *l) {
  const int32_t *min = m->problem.min.at;
  const addend *sum = m->given.addends.at + l->addends.first;
  if (!l->equal || l->addends.count != 2 || !same_literal(l->condition, ALWAYS))
    return;
  addend scaled = sum[sum[0].factor == 1], plain = sum[sum[0].factor != 1];
  int64_t if_false = l->bound - scaled.factor * min[scaled.var], if_true = if_false - scaled.factor;
  if (plain.factor != 1 || width(min, scaled.var) != 1 || if_true <= -ERGON_VALUE_MAX ||
      if_false >= ERGON_VALUE_MAX)
    return;
  literal chosen = raised(m, scaled.var);
  ergon_give_choice(m, (literal[]){chosen, negation(chosen)},
                    (term[]){constant(if_true), constant(if_false)}, 2, (term){plain.var, 0});
  l->condition = NEVER;
}

void ergon_find_modes(model *m) {
  int32_t variables = variable_count(&m->problem);
  mode_finder f = {.m = m,
                   .set_of = NEW(&m->memory, int32_t, variables),
                   .place = NEW(&m->memory, int32_t, variables),
                   .variables = variables};
  for (int32_t v = 0; v < variables; v++)
    f.set_of[v] = -1;
  find_sets(&f);
  for (int32_t k = 0; k < m->given.linears.count; k++) {
    given_linear *l = &m->given.linears.at[k];
    bool negated = false;
    tabulate_product(m, l);
    if (!defines_set(m, l, &negated))
      tabulate_sum(&f, l);
  }
  /* A choice with no result says only that one of the literals holds, and so records the set. */
  for (int32_t set = 0; set < f.sets.count; set++) {
    f.entries.count = 0;
    for (int32_t k = 0; k < f.sets.at[set].count; k++)
      APPEND(&m->memory, f.entries, constant(0));
    ergon_give_choice(m, f.literals.at + f.sets.at[set].first, f.entries.at, f.entries.count,
                      constant(0));
  }
  ergon_table_clear(&m->memory, &f.tables);
}
