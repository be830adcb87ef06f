/* The cost of a problem as one weighted sum, however many sums it was written in. */
#ifndef ERGON_COST_TERMS_H
#define ERGON_COST_TERMS_H

#include "model/problem.h"

/* The cost is at least `constant` plus the terms, whose factors are their weights. */
typedef struct cost_terms {
  addend_list terms;
  int64_t constant;
  int_list totals; /* the views that have been replaced by their sums */
} cost_terms;

/* There are no terms if the cost is fixed. */
cost_terms ergon_cost_terms(heap *memory, const problem *p);

#endif
