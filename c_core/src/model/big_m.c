/* Precedences as integer programs write them, such as s_i + p <= s_j + M (3 - y - x_i - x_j).
 *
 * The Booleans with large factors are switches. If all are on, the rest of the sum is a precedence.
 * That gets a Boolean of its own, and a clause says that it holds or some switch is off. Two such
 * clauses that differ in the sense of one switch resolve to the disjunction of their precedences.
 * Lowering finds the plainest case, of two times and one switch, by itself. */
#include "model/model.h"

enum { MOST_SWITCHES = 3, MOST_TIMES = 3 /* a duration counts as one */ };

typedef struct switched {
  addend times[MOST_TIMES];
  int32_t time_count, switch_count;
  int32_t switches[MOST_SWITCHES]; /* the views that are high when on, in ascending order */
  int64_t bound;                   /* on the times, while all switches are on */
  bool is_exact;                   /* while any switch is off, the sum says nothing */
} switched;

static literal is_off(const model *m, int32_t view) {
  return (literal){view ^ 1, -m->problem.min.at[view]};
}

static void add_switch(switched *to, int32_t view) {
  int32_t at = to->switch_count++;
  for (; at > 0 && to->switches[at - 1] > view; at--)
    to->switches[at] = to->switches[at - 1];
  to->switches[at] = view;
}

/* False if the sum has another form. A switch must undo at least a quarter of the greatest excess
 * that the times can have. */
static bool read_switches(const model *m, const given_linear *l, switched *read) {
  const int32_t *min = m->problem.min.at;
  const addend *sum = m->given.addends.at + l->addends.first;
  int64_t most = 0, weakest = UNBOUNDED, wide = 0;
  *read = (switched){.bound = l->bound};
  for (const addend *each = sum; each < sum + l->addends.count; each++) {
    if (each->factor == 1 && read->time_count < MOST_TIMES) {
      read->times[read->time_count++] = *each;
      most -= min[each->var ^ 1];
      wide += width(min, each->var) > 1;
    } else if (each->factor > 1 && width(min, each->var) == 1 &&
               read->switch_count < MOST_SWITCHES) {
      add_switch(read, each->var);
      read->bound += each->factor * min[each->var ^ 1];
      weakest = min64(weakest, each->factor);
    } else {
      return false;
    }
  }
  read->is_exact = weakest >= most - read->bound;
  return wide >= 2 && l->addends.count > 3 && read->switch_count > 0 && most > read->bound &&
         weakest >= (most - read->bound) / 4;
}

typedef struct switch_key {
  int64_t first, second;
} switch_key;

/* Names the switches, with number `turned` in its other sense, or none if that is -1. */
static switch_key key_of_switches(const switched *of, int32_t turned) {
  int32_t views[MOST_SWITCHES] = {0};
  for (int32_t k = 0; k < of->switch_count; k++)
    views[k] = of->switches[k] ^ (k == turned);
  return (switch_key){key_of(views[0], views[1]), views[2]};
}

/* `known` leads from switches to the Boolean of the first precedence under them. */
static void give_precedence(model *m, table *known, const switched *read) {
  const literal holds = {ergon_new_variable(m, 0, 1), 1};
  const int32_t count = read->switch_count;
  literal clause[MOST_SWITCHES + 1];
  for (int32_t k = 0; k < count; k++)
    clause[k] = is_off(m, read->switches[k]);
  clause[count] = holds;
  ergon_give_clause(m, clause, count + 1);
  ergon_give_linear(m, read->times, read->time_count, false, read->bound, holds);
  for (int32_t turned = 0; turned < count; turned++) {
    switch_key key = key_of_switches(read, turned);
    int32_t other = ergon_table_find(known, key.first, key.second);
    if (other < 0)
      continue;
    clause[turned] = (literal){other, 1}; /* the resolvent of the two clauses */
    ergon_give_clause(m, clause, count + 1);
    clause[turned] = is_off(m, read->switches[turned]);
  }
  switch_key own = key_of_switches(read, -1);
  ergon_table_add(&m->memory, known, own.first, own.second, holds.var);
}

void ergon_find_big_ms(model *m) {
  table known = {0};
  for (int32_t k = 0, given_count = m->given.linears.count; k < given_count; k++) {
    given_linear *l = &m->given.linears.at[k];
    switched read;
    if (l->equal || !same_literal(l->condition, ALWAYS) || !read_switches(m, l, &read))
      continue;
    if (read.is_exact)
      l->condition = NEVER;
    if (read.switch_count > 1)
      give_precedence(m, &known, &read);
    else
      ergon_give_linear(m, read.times, read.time_count, false, read.bound,
                        negation(is_off(m, read.switches[0])));
  }
  ergon_table_clear(&m->memory, &known);
}
