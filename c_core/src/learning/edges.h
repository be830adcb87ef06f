/* Precedences in the solver, each under a condition. */
#ifndef ERGON_EDGES_H
#define ERGON_EDGES_H

#include "learning/solver.h"

/* Adds an edge at the root, and applies it once. False on a conflict. */
bool ergon_add_edge(solver *s, edge added);

/* Stops looking at the edges that the root has disabled or made true. */
void ergon_tidy_edges(solver *s);

/* Forgets the edges from number `first` on. */
void ergon_drop_edges(solver *s, int32_t first);

/* Passes on the bound of a view. False on a conflict. */
bool ergon_propagate_edges(solver *s, int32_t view);

void ergon_explain_edge(solver *s, const question *asked);

#endif
