/* A cost that is a sum over activities, as a table of what each pays for each start in each mode.
 *
 * Time is a row of instants, `step` apart, and so are the starts in a table. Where time is finer,
 * an entry stands for several starts: it has their least cost, and the instants that all cover.
 *
 * A model's horizon is often far longer than any good schedule. So only the first instants have a
 * price, and one last entry stands for all the starts after those. */
#ifndef ERGON_START_COSTS_H
#define ERGON_START_COSTS_H

#include "model/model.h"

/* The limit on an entry of a table, and on the price of a whole resource at one instant. */
#define DEAREST (INT64_C(1) << 40)
/* So many entries and instants, each counted for each resource, keep all sums below 2^62. */
enum { LARGEST_TABLE = 1 << 20 };

typedef struct costed_mode {
  literal chosen;
  const use *uses;
  int32_t use_count;
  int32_t length; /* the instants at which it holds them */
  int64_t *cost;  /* for each start */
} costed_mode;

typedef struct costed_activity {
  int32_t start;   /* a view, whose least value in the problem is start number 0 */
  int32_t instant; /* the first at which it runs with that start */
  int32_t starts;
  costed_mode *modes;
  int32_t mode_count;
} costed_activity;

/* The cost is at least `least` plus the entries that a solution chooses, divided by `scale`. */
typedef struct start_costs {
  LIST(costed_activity) activities;
  const int32_t *capacities;
  int32_t resources, step;
  int32_t instants, priced; /* in all, and with a price */
  int32_t spread;           /* from the first to the last start of an entry */
  int64_t least, scale;
  bool suits_prices; /* the step is short enough for a good bound */
} start_costs;

/* own_constraints.c: gives each variable the one activity that it follows from, or else a negative
 * number. Returns the problem with only the constraints within an activity. Both lie on the scratch
 * heap. */
problem ergon_own_constraints(model *m, const problem *p, const int_list *totals, int32_t **owner);

#endif
