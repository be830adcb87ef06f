/* Schedules from the heuristics, and warm starts. They prove nothing: each is only a set of bounds
 * to try in the explorer, which knows every constraint, and then in the host. */
#include "scheduler/searcher.h"

#include <string.h>

enum { CONFLICTS_TO_COMPLETE = 50, CONFLICTS_TO_REPAIR = 100, PATIENCE_WITH_WARM_STARTS = 20 };

/* Makes a guide that agrees with the literals, and elsewhere with the best solution or the root. */
static void make_hint(scheduler *team, const literal_list *wished) {
  const solver *s = team->explorer;
  if (!team->hint)
    team->hint = NEW(&team->memory, int32_t, s->views);
  for (int32_t view = 0; view < s->views; view += 2) {
    team->hint[view] = team->best ? team->best[view] : s->min[view];
    team->hint[view + 1] = -team->hint[view];
  }
  for (int32_t k = 0; k < wished->count; k++) {
    literal wish = wished->at[k];
    if (wish.var > 1 && team->hint[wish.var] < wish.least) {
      team->hint[wish.var] = wish.least;
      team->hint[wish.var ^ 1] = -wish.least;
    }
  }
  const problem *p = team->problem;
  for (int32_t k = 0; k < p->pairs.count; k++) {
    const ordered_pair *pair = &p->pairs.at[k];
    literal first = pair->first[team->hint[pair->start[0]] > team->hint[pair->start[1]]];
    if (first.var > 1) {
      team->hint[first.var] = first.least;
      team->hint[first.var ^ 1] = -first.least;
    }
  }
}

static void try_wishes(scheduler *team, literal_list *wished, uint64_t patience) {
  bool found = false;
  for (int attempt = 0; attempt < 2 && !found && ergon_refresh_explorer(team); attempt++) {
    solver *s = team->explorer;
    if (attempt == 1)
      make_hint(team, wished);
    ergon_set_guide(s, attempt == 1 ? team->hint : NULL);
    ergon_impose(s, cost_at_most(team, team->upper - 1));
    for (int32_t k = 0; k < wished->count && attempt == 0; k++)
      ergon_impose(s, wished->at[k]);
    ergon_explore(team, patience * (attempt == 0 ? CONFLICTS_TO_COMPLETE : CONFLICTS_TO_REPAIR),
                  NULL, &found);
  }
  wished->count = 0;
}

uint64_t ergon_propose(scheduler *team, const int64_t *start, const int32_t *which) {
  const problem *p = team->problem;
  uint64_t work = team->explorer ? team->explorer->work : 0;
  literal_list *wished = &team->proposal;
  for (int32_t a = 0; a < p->activities.count; a++) {
    APPEND(&team->memory, *wished, mode_of(team->project, a, which ? which[a] : 0)->chosen);
    APPEND(&team->memory, *wished, at_least(p->min.at, p->activities.at[a].start, start[a]));
    APPEND(&team->memory, *wished, at_most(p->min.at, p->activities.at[a].start, start[a]));
  }
  try_wishes(team, wished, 1);
  return team->explorer->work - work;
}

void ergon_follow_suggestion(scheduler *team) {
  try_wishes(team, &team->suggestion, PATIENCE_WITH_WARM_STARTS);
}

int32_t ergon_best_mode(const scheduler *team, int32_t activity_number) {
  int32_t which = team->project->jobs.at[activity_number].modes.count - 1;
  while (which > 0 && !is_true(team->best, mode_of(team->project, activity_number, which)->chosen))
    which--;
  return which;
}
