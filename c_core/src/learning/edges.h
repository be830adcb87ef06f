/* Precedences in the solver, each under a condition. */
#ifndef ERGON_EDGES_H
#define ERGON_EDGES_H

#include "learning/solver.h"

/* What an edge has deduced. The first two are also the low bit of an arc's code. */
enum { RAISED_TO, LOWERED_FROM, LOWERED_VIA, DISABLED };

/* Adds an edge at the root, and applies it once. False on a conflict. */
bool ergon_add_edge(solver *s, edge added);

/* Stops looking at the edges that the root has disabled or made true. */
void ergon_tidy_edges(solver *s);

/* Forgets the edges from number `first` on. */
void ergon_drop_edges(solver *s, int32_t first);

/* Passes on the bound of a view. False on a conflict. */
bool ergon_propagate_edges(solver *s, int32_t view);

void ergon_explain_edge(solver *s, const question *asked);

/* Follows the edges that led to event `at` backwards, cites them and adds their lengths to *length.
 * Returns the event that they began with. Both events may be -1, for the root. */
int32_t ergon_cite_path_to(solver *s, int32_t at, int64_t *length);

#endif
