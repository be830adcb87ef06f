/* The sum of some rows of a relaxation, each times a whole number that is not negative. It holds
 * exactly, however the numbers were found, and it is propagated like any other inequality. */
#ifndef ERGON_SURROGATE_H
#define ERGON_SURROGATE_H

#include "learning/solver.h"
#include "linear/relaxation.h"

/* A view with a positive factor, or a set of modes with an amount for each. */
typedef struct summand {
  int32_t view; /* or -1 */
  const mode_set *set;
  int64_t factor, least, least_at_root; /* the last two are values of the whole summand */
} summand;

typedef struct surrogate {
  const relaxation *of;
  int64_t *factor; /* of each column */
  int64_t bound;
  literal_list conditions;
  summand *summands;
  int32_t summand_count;
  ranked *raised; /* the summands that are above their root's least, by how much */
  int32_t raised_count;
} surrogate;

void ergon_surrogate_init(surrogate *sum, heap *memory, const relaxation *of);

/* Adds up the constraints that the method has given a multiplier. Their conditions must hold. */
void ergon_surrogate_combine(surrogate *sum, solver *s, const simplex *lp);

/* False on a conflict. The reasons name `source`, and a part of the solver's lists. */
bool ergon_surrogate_propagate(surrogate *sum, solver *s, int32_t source);

#endif
