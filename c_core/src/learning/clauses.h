/* The solver's clauses, given and learned. */
#ifndef ERGON_CLAUSES_H
#define ERGON_CLAUSES_H

#include "learning/solver.h"

/* A clause has each view at most once, and its first two literals are watched. */
typedef struct clause {
  int32_t size;
  int32_t levels; /* the decision levels that it spanned when it was learned, or 0 if given */
  float activity;
  literal literals[];
} clause;

static inline clause *clause_at(const solver *s, int32_t word) {
  return (clause *)(s->words.at + word);
}

static inline int32_t bucket_of(const grid *of, int64_t threshold) {
  assert(threshold >= of->origin && (threshold - of->origin) >> of->shift < of->count);
  return of->first + (int32_t)((threshold - of->origin) >> of->shift);
}

/* Gives each view its buckets. */
void ergon_lay_grids(solver *s);
/* For a solver that will not learn: a view without watches visits no more than two buckets. */
void ergon_collapse_idle_grids(solver *s);

/* Stores and watches a clause of at least two literals, and returns the reason with which it makes
 * the first one true. */
reason ergon_add_clause(solver *s, const literal *literals, int32_t size, int32_t levels);

/* Visits the clauses of which an event has made a watched literal false. False on a conflict. */
bool ergon_propagate_clauses(solver *s, const event *risen);

/* Notes that a learned clause had a part in a conflict. */
void ergon_bump_clause(solver *s, clause *used);

/* At a root that is at its fixpoint: drops what the root has decided, and the less active half of
 * the learned clauses if there are too many. It also fits the grids to the root's bounds. */
void ergon_tidy_clauses(solver *s);

/* Forgets the clauses from word `first` on. */
void ergon_drop_clauses(solver *s, int32_t first);

#endif
