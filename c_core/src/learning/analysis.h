/* Learning from a conflict. */
#ifndef ERGON_ANALYSIS_H
#define ERGON_ANALYSIS_H

#include "learning/solver.h"

/* Learns a clause from the recorded conflict, jumps back to where it has one open literal, and
 * makes that true. Returns the number of levels that the clause spans, or sets s->refuted. */
int32_t ergon_learn(solver *s);

/* For a literal that is false: lists it and the decisions that have made it so, each weakened as
 * far as the reasons allow. */
void ergon_find_core(solver *s, literal wanted, literal_list *core);

#endif
