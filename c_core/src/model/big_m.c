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
  literal holds;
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

static void give_precedence(model *m, switched *read) {
  literal clause[MOST_SWITCHES + 1];
  read->holds = clause[read->switch_count] = (literal){ergon_new_variable(m, 0, 1), 1};
  for (int32_t k = 0; k < read->switch_count; k++)
    clause[k] = is_off(m, read->switches[k]);
  ergon_give_clause(m, clause, read->switch_count + 1);
  ergon_give_linear(m, read->times, read->time_count, false, read->bound, read->holds);
}

/* The first precedence under these switches, with number `turned` in its other sense. If there is
 * none, and `number` is not negative, that takes the place. */
static int32_t under_switches(model *m, table *known, const switched *of, int32_t turned,
                              int32_t number) {
  int32_t views[MOST_SWITCHES] = {0};
  for (int32_t k = 0; k < of->switch_count; k++)
    views[k] = of->switches[k] ^ (k == turned);
  int64_t key = key_of(views[0], views[1]);
  return number < 0 ? ergon_table_find(known, key, views[2])
                    : ergon_table_add(&m->memory, known, key, views[2], number);
}

static void give_resolvent(model *m, const switched *a, literal other, int32_t turned) {
  literal clause[MOST_SWITCHES + 1];
  for (int32_t k = 0; k < a->switch_count; k++)
    clause[k] = k == turned ? other : is_off(m, a->switches[k]);
  clause[a->switch_count] = a->holds;
  ergon_give_clause(m, clause, a->switch_count + 1);
}

void ergon_find_big_ms(model *m) {
  table known = {0}; /* from switches to the view of the Boolean of a precedence */
  for (int32_t k = 0, given_count = m->given.linears.count; k < given_count; k++) {
    given_linear *l = &m->given.linears.at[k];
    switched read;
    if (l->equal || !same_literal(l->condition, ALWAYS) || !read_switches(m, l, &read))
      continue;
    if (read.is_exact)
      l->condition = NEVER;
    if (read.switch_count == 1) {
      ergon_give_linear(m, read.times, read.time_count, false, read.bound,
                        negation(is_off(m, read.switches[0])));
      continue;
    }
    give_precedence(m, &read);
    for (int32_t turned = 0; turned < read.switch_count; turned++) {
      int32_t other = under_switches(m, &known, &read, turned, -1);
      if (other >= 0)
        give_resolvent(m, &read, (literal){other, 1}, turned);
    }
    under_switches(m, &known, &read, -1, read.holds.var);
  }
  ergon_table_clear(&m->memory, &known);
}
