/* What the searches of a scheduler share: the best solution, the bound, and how they take turns. */
#ifndef ERGON_SEARCHER_H
#define ERGON_SEARCHER_H

#include "learning/search.h"
#include "model/project.h"
#include "support/random.h"

typedef ergon_scheduler scheduler;

/* Each search's own struct begins with this. A unit of work is about 3 nanoseconds. */
typedef struct searcher {
  const char *name;
  /* Goes on for about so much work, and returns the work that it really took. */
  uint64_t (*advance)(scheduler *team, struct searcher *self, uint64_t work);
  double share;        /* of the time, or 0 once it has no more to give */
  bool must_earn;      /* its share fades while it finds no better solution */
  bool needs_solution; /* it waits until there is one */
  double least_earned; /* the part of its share that it then keeps, if more than usual */
  uint64_t spent, spent_at_last_gain;
  double clock; /* the search whose clock is furthest behind has the next turn */
} searcher;

struct ergon_scheduler {
  heap memory;
  const ergon_model *model;
  const problem *problem;
  const problem *solved; /* what new solvers get: the problem, or its form in units of time */
  const project *project;
  ergon_host host;
  uint64_t random;
  int32_t member, members;

  /* Both are values of the problem's cost view. `upper` is the best solution's, or one more than
   * any, and the search is over when `lower` reaches it. */
  int64_t lower, upper;
  int32_t *best;     /* the best solution's value of each view, or null */
  int32_t *reported; /* the same in the host's form */
  int32_t *values;   /* room for another in that form */
  int32_t *hint;     /* values of each view to stay near while there is no solution, or null */
  literal_list suggestion, proposal;

  solver *prover;            /* its root holds in every solution that is better than the best */
  const searcher *on_prover; /* the search whose path it is on, or null */
  solver *explorer;          /* for proposals and neighbourhoods; it comes back to `saved` */
  checkpoint saved;
  int64_t saved_upper;

  LIST(searcher *) searchers;
  const char *last;                   /* the name of the search that had the last turn */
  uint64_t restarts, nodes, failures; /* the last two outside the solvers */
};

static inline bool is_over(const scheduler *team) {
  return team->lower >= team->upper;
}

static inline bool must_stop(const scheduler *team) {
  return is_over(team) || (team->host.stop && team->host.stop(team->host.context) != 0);
}

static inline literal cost_at_most(const scheduler *team, int64_t most) {
  return at_most(team->problem->min.at, (term){team->problem->cost, 0}, most);
}

/* Notes that no solution costs `most` or less, other than those found so far. */
static inline void refute_up_to(scheduler *team, int64_t most) {
  team->lower = max64(team->lower, min64(most + 1, team->upper));
}

/* incumbent.c */

/* Has the host judge the solver's full assignment, if that beats the best, and keeps it if it may.
 */
ergon_verdict ergon_submit(scheduler *team, const solver *s);

/* Takes over a solution in the host's form, if it beats the best. */
void ergon_adopt(scheduler *team, const int32_t *values);

/* Brings the prover to its root, with all that is known about the cost. False unless that has
 * reached a fixpoint with the search still open. */
bool ergon_refresh_prover(scheduler *team);

/* Likewise for the explorer, whose root also admits solutions a little worse than the best. */
bool ergon_refresh_explorer(scheduler *team);

/* Searches the explorer's present root for solutions, of which it submits each, until so many more
 * conflicts have passed. With `values` it looks for the best one, and copies it there. Returns the
 * outcome of the last search, and sets *found if there was any. */
outcome ergon_explore(scheduler *team, uint64_t conflicts, int32_t *values, bool *found);

/* proposals.c */

/* Tries a start and a mode, counted within its job, for each activity. If that is no solution, it
 * looks briefly for one nearby. Returns the work. */
uint64_t ergon_propose(scheduler *team, const int64_t *start, const int32_t *which);

/* The same for the literals of a warm start. */
void ergon_follow_suggestion(scheduler *team);

/* The mode of an activity in the best solution, counted within its job. */
int32_t ergon_best_mode(const scheduler *team, int32_t activity_number);

/* host_search.c */

/* Has the host's own search look briefly within the bounds of the explorer's root, which admits
 * only solutions that beat the best. */
outcome ergon_dive_in_host(scheduler *team);

/* Each of these returns a search, or null if it does not suit the problem. */
searcher *ergon_dispatching(scheduler *team);
searcher *ergon_sampling(scheduler *team);
searcher *ergon_annealing(scheduler *team);
searcher *ergon_tabu(scheduler *team);
searcher *ergon_permutations(scheduler *team);
searcher *ergon_neighbourhoods(scheduler *team);
searcher *ergon_bisection(scheduler *team);
searcher *ergon_descent(scheduler *team);
searcher *ergon_ascent(scheduler *team);
searcher *ergon_cores(scheduler *team);
searcher *ergon_chronological(scheduler *team, bool backward);
searcher *ergon_host_search(scheduler *team);

#endif
