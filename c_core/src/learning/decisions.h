/* What the solver decides next. */
#ifndef ERGON_DECISIONS_H
#define ERGON_DECISIONS_H

#include "learning/solver.h"

void ergon_prepare_decisions(solver *s);

/* Notes that a literal, which holds, had a part in a conflict. */
void ergon_bump_literal(solver *s, literal used);
/* Makes later conflicts count for more than those so far. */
void ergon_age_activities(solver *s);
void ergon_forget_activities(solver *s);

/* Undoes the levels above `level`, and reopens the splits that they had decided. */
void ergon_backtrack(solver *s, int32_t level);

/* At the root, has the search stay near these values, of which each view has one. */
void ergon_set_guide(solver *s, const int32_t *values);

/* A literal that is neither true nor false, or ALWAYS if every variable is fixed. */
literal ergon_next_decision(solver *s);

#endif
