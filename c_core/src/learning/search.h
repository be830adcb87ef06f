/* The solver as the searches use it. */
#ifndef ERGON_LEARNING_SEARCH_H
#define ERGON_LEARNING_SEARCH_H

#include "learning/decisions.h"
#include "learning/edges.h"

typedef enum outcome {
  SUCCEEDED, /* propagation has reached its fixpoint, or the search has fixed every variable */
  FAILED,    /* by a conflict in propagation, or for want of a solution in the search */
  UNFINISHED /* a limit was reached, or the host wants to stop */
} outcome;

/* A solver for the problem, not yet propagated. `host` may be null. */
solver *ergon_solver_new(heap *memory, const problem *p, const ergon_host *host, uint64_t seed);

outcome ergon_propagate(solver *s);

/* Goes back to the root and propagates there. FAILED sets s->refuted. */
outcome ergon_restart(solver *s);

/* At the root, makes a literal true for good, or sets s->refuted. */
void ergon_impose(solver *s, literal fact);

/* At a root that is at its fixpoint: tidies clauses and edges if there are too many learned
 * clauses, or if the range of the cost has halved. */
void ergon_tidy_if_due(solver *s);

typedef struct limits {
  uint64_t work, conflicts; /* the values of the solver's counters at which it stops */
} limits;

/* Searches on from where the solver stands for a solution in which `assumed` holds. FAILED leaves
 * either s->refuted set or `assumed` false at the root. */
outcome ergon_search_on(solver *s, literal assumed, limits until);

/* The same for many assumptions, which must have been the first decisions of the present path.
 * FAILED leaves either s->refuted set or, unless it is null, some in `core` that cannot all hold.
 */
outcome ergon_search_assuming(solver *s, const literal_list *assumed, limits until,
                              literal_list *core);

/* Learns from a solution that the host has refuted. */
void ergon_reject(solver *s);

/* Tells a solver, which may be null, that another one gives the host bounds in the meantime. */
void ergon_yield_host(solver *s);

/* A root to come back to, after bounds and edges have been imposed for a while. */
typedef struct checkpoint {
  int32_t *min; /* the caller's, with room for each view */
  int32_t edges, words;
} checkpoint;

/* The root must be at its fixpoint. Until the return, clauses must not be tidied. */
void ergon_save_root(solver *s, checkpoint *saved);
void ergon_return_to_root(solver *s, const checkpoint *saved);

#endif
