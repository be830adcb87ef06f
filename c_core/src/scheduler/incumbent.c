/* The best solution and the bound, and the two solvers that must hear of them. */
#include "scheduler/searcher.h"

#include <string.h>

static void keep_best(scheduler *team, const int32_t *values, const int32_t *as_given) {
  size_t bytes = sizeof(int32_t) * (size_t)team->problem->min.count;
  if (!team->best)
    team->best = ergon_heap_take(&team->memory, bytes);
  memmove(team->best, values, bytes);
  memmove(team->reported, as_given, sizeof(int32_t) * (size_t)team->problem->given_variables);
  team->upper = values[team->problem->cost];
}

ergon_verdict ergon_submit(scheduler *team, const solver *s) {
  const problem *p = team->problem;
  if (s->min[p->cost] >= team->upper)
    return ERGON_SOLVED;
  for (int32_t v = 0; v < p->given_variables; v++)
    team->values[v] = (int32_t)low(s->min, p->image.at[v]);
  ergon_verdict verdict = ERGON_SOLVED;
  for (int32_t view = 0; view < p->min.count && s->is_time; view++)
    verdict = s->min[view] < p->min.at[view] ? ERGON_REFUTED : verdict;
  if (verdict == ERGON_SOLVED && team->host.check)
    verdict = team->host.check(team->host.context, team->values);
  /* Whole units are enough only for the problem as it stands. The next turn starts without them. */
  if (verdict == ERGON_REFUTED && s->is_time) {
    team->solved = p;
    return ERGON_UNDECIDED;
  }
  if (verdict == ERGON_SOLVED)
    keep_best(team, s->min, team->values);
  return verdict;
}

/* The problem has variables of its own, such as orders, whose values the explorer has to find. */
void ergon_adopt(scheduler *team, const int32_t *values) {
  const problem *p = team->problem;
  int64_t cost =
      (p->given_cost % 2 == 0 ? 1 : -1) * (int64_t)values[p->given_cost / 2] - p->cost_offset;
  if (cost >= team->upper)
    return;
  enum { CONFLICTS = 100 };
  bool completed = ergon_refresh_explorer(team);
  solver *s = team->explorer;
  for (int32_t v = 1; v < p->given_variables && completed; v++) {
    if (values[v] == INT32_MIN)
      continue;
    ergon_impose(s, at_least(p->min.at, p->image.at[v], values[v]));
    ergon_impose(s, at_most(p->min.at, p->image.at[v], values[v]));
  }
  completed =
      completed &&
      ergon_search_on(s, ALWAYS, (limits){UINT64_MAX, s->conflicts + CONFLICTS}) == SUCCEEDED;
  /* Failing that, they keep any values. The best solution is only a guide to the searches. */
  keep_best(team, completed ? s->min : team->best ? team->best : p->min.at, values);
  for (int32_t v = 1; v < p->given_variables; v++) {
    term image = p->image.at[v];
    if (values[v] == INT32_MIN || image.var <= 1)
      continue;
    team->best[image.var] = (int32_t)(values[v] - image.offset);
    team->best[image.var ^ 1] = -team->best[image.var];
  }
  for (int32_t view = 0; view < p->min.count; view += 2)
    team->best[view + 1] = -team->best[view];
  team->upper = cost;
}

bool ergon_refresh_prover(scheduler *team) {
  const problem *p = team->problem;
  if (!team->prover)
    team->prover =
        ergon_solver_new(&team->memory, team->solved, &team->host, random_word(&team->random));
  team->on_prover = NULL;
  solver *s = team->prover;
  ergon_backtrack(s, 0);
  ergon_impose(s, cost_at_most(team, team->upper - 1));
  ergon_impose(s, negation(cost_at_most(team, team->lower - 1)));
  outcome result = ergon_restart(s);
  refute_up_to(team, result == FAILED ? team->upper : s->min[p->cost] - 1);
  return result == SUCCEEDED;
}

bool ergon_refresh_explorer(scheduler *team) {
  const problem *p = team->problem;
  if (!team->explorer) {
    team->explorer =
        ergon_solver_new(&team->memory, team->solved, &team->host, random_word(&team->random));
    team->saved.min = NEW(&team->memory, int32_t, p->min.count);
    team->saved_upper = UNBOUNDED;
  }
  solver *s = team->explorer;
  /* The two solvers share the host, and each use of the explorer begins here. */
  ergon_yield_host(team->prover);
  ergon_yield_host(s);
  if (team->saved_upper < UNBOUNDED)
    ergon_return_to_root(s, &team->saved);
  if (team->saved_upper == team->upper)
    return true;
  team->saved_upper = UNBOUNDED;
  ergon_impose(s, cost_at_most(team, team->upper + 1 + (team->upper - team->lower) / 4));
  outcome result = ergon_restart(s);
  if (result == FAILED)
    refute_up_to(team, team->upper);
  if (result != SUCCEEDED)
    return false;
  ergon_tidy_if_due(s);
  ergon_save_root(s, &team->saved);
  team->saved_upper = team->upper;
  return true;
}

outcome ergon_explore(scheduler *team, uint64_t conflicts, int32_t *values, bool *found) {
  solver *s = team->explorer;
  limits until = {UINT64_MAX, s->conflicts + conflicts};
  for (*found = false;;) {
    outcome result = ergon_search_on(s, ALWAYS, until);
    if (result != SUCCEEDED)
      return result;
    int64_t cost = s->min[s->problem->cost];
    bool improves = values && cost < values[s->problem->cost];
    ergon_verdict verdict = ergon_submit(team, s);
    if (verdict == ERGON_UNDECIDED)
      return UNFINISHED;
    if (verdict == ERGON_REFUTED) {
      ergon_reject(s);
      continue;
    }
    *found = true;
    if (values)
      memcpy(values, s->min, sizeof(int32_t) * (size_t)s->views);
    if (!improves || is_over(team))
      return SUCCEEDED;
    /* A solution counts as a conflict, so that small gains do not go on for ever. */
    s->conflicts++;
    ergon_backtrack(s, 0);
    ergon_set_guide(s, values);
    ergon_impose(s, cost_at_most(team, cost - 1));
  }
}
