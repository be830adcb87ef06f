/* Durations, demands and prices that follow from a mode need no columns of their own, and are far
 * tighter as sums over the modes. They are found by propagation, so no spelling has to be known. */
#include "learning/search.h"
#include "linear/relaxation.h"

#include <string.h>

enum { MOST_WORK = 20000000, MOST_MODES = 64 };

static bool has_literals(const mode_set *set, const literal *literals, int32_t count) {
  return set->count == count && memcmp(set->modes, literals, sizeof(literal) * (size_t)count) == 0;
}

/* Returns the set's number, or -1 if an earlier set has some of its variables but not all. */
static int32_t add_set(model *m, lookups *found, int32_t *set_of, const literal *literals,
                       int32_t count) {
  if (count < 2 || count > MOST_MODES)
    return -1;
  for (int32_t k = 0; k < count; k++) {
    int32_t earlier = literals[k].var > 1 ? set_of[literals[k].var / 2] - 1 : -1;
    if (earlier >= 0)
      return has_literals(&found->sets.at[earlier], literals, count) ? earlier : -1;
  }
  literal *modes = NEW(&m->memory, literal, count);
  for (int32_t k = 0; k < count; k++) {
    modes[k] = literals[k];
    set_of[literals[k].var / 2] = found->sets.count + 1;
  }
  APPEND(&m->scratch, found->sets, (mode_set){modes, count, 0});
  return found->sets.count - 1;
}

static void list_sets(model *m, lookups *found) {
  const problem *p = &m->problem;
  const project *plan = &m->project;
  int32_t *set_of = NEW(&m->scratch, int32_t, variable_count(p)); /* each plus 1 */
  RESERVE(&m->scratch, found->sets, (int64_t)plan->jobs.count + p->options.count);
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    m->clause.count = 0;
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++)
      APPEND(&m->memory, m->clause, mode_of(plan, a, which)->chosen);
    found->set_of_activity[a] = add_set(m, found, set_of, m->clause.at, m->clause.count);
  }
  for (int32_t k = 0; k < p->options.count; k++)
    add_set(m, found, set_of, p->literals.at + p->options.at[k].first, p->options.at[k].count);
}

/* Notes each view's least value under each mode, and lists the views that some mode raises. A mode
 * that fails is never taken, so any values will do for it. */
static void try_modes(solver *s, const mode_set *set, int32_t **least, int_list *raised,
                      bool *possible) {
  for (int32_t which = 0; which < set->count; which++) {
    literal chosen = set->modes[which];
    if (!is_true(s->min, chosen) && !is_false(s->min, chosen))
      ergon_decide(s, chosen);
    possible[which] = is_true(s->min, chosen) && ergon_propagate(s) != FAILED;
    for (int32_t at = 0; at < s->trail.count && possible[which]; at++) {
      int32_t view = s->trail.at[at].view;
      if (!least[view]) {
        least[view] = NEW(s->memory, int32_t, set->count);
        for (int32_t k = 0; k < set->count; k++)
          least[view][k] = s->root[view];
        APPEND(s->memory, *raised, view);
      }
      least[view][which] = s->min[view];
    }
    ergon_undo(s, 0);
  }
}

static bool is_fixed_by(const mode_set *set, const int32_t *least, const int32_t *least_negated,
                        const bool *possible) {
  bool fixed = least && least_negated;
  for (int32_t which = 0; which < set->count && fixed; which++)
    fixed = !possible[which] || least[which] == -least_negated[which];
  return fixed;
}

lookups ergon_find_lookups(model *m, const problem *p, const bool *is_added) {
  problem arithmetic = *p;
  arithmetic.resources.count = 0;
  arithmetic.start_costs = NULL;
  int32_t views = arithmetic.min.count, **least = NEW(&m->scratch, int32_t *, views);
  lookups found = {.of_view = NEW(&m->scratch, lookup, views),
                   .set_of_activity = NEW(&m->scratch, int32_t, m->project.jobs.count)};
  for (int32_t view = 0; view < views; view++)
    found.of_view[view].set = -1;
  list_sets(m, &found);
  if (found.sets.count == 0)
    return found;
  bool *is_start = NEW(&m->scratch, bool, views / 2), possible[MOST_MODES];
  for (int32_t a = 0; a < arithmetic.activities.count; a++)
    is_start[arithmetic.activities.at[a].start.var / 2] = true;
  solver *s = ergon_solver_new(&m->scratch, &arithmetic, NULL, 0);
  s->work_limit = MOST_WORK;
  bool settled = ergon_restart(s) == SUCCEEDED;
  int_list raised = {0};
  for (int32_t set = 0; settled && set < found.sets.count && s->work < MOST_WORK; set++) {
    try_modes(s, &found.sets.at[set], least, &raised, possible);
    for (int32_t k = 0; k < raised.count; k++) {
      int32_t view = raised.at[k];
      /* A view that no row would have higher is at its least in the relaxation anyway. */
      bool follows = is_fixed_by(&found.sets.at[set], least[view], least[view ^ 1], possible) ||
                     (!is_added[view ^ 1] && !is_start[view / 2] && view % 2 == 0);
      if (follows && found.of_view[view].set < 0 && view / 2 != arithmetic.cost / 2)
        found.of_view[view] = (lookup){set, least[view]};
    }
    while (raised.count > 0) {
      int32_t view = raised.at[--raised.count];
      if (found.of_view[view].set != set)
        ergon_heap_give_back(&m->scratch, least[view]);
      least[view] = NULL;
    }
  }
  return found;
}
