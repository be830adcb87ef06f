/* The linear relaxation of a problem: its sums, precedences and clauses, as rows over one set of
 * columns.
 *
 * A column is a view, or a mode. Modes come in sets of literals of which at least one holds. In a
 * solution, take any one that holds: its column is 1 and the others of the set are 0. All rows hold
 * then. The first mode of a set has no column, as it is 1 less the others. */
#ifndef ERGON_RELAXATION_H
#define ERGON_RELAXATION_H

#include "linear/simplex.h"
#include "model/model.h"

/* Beyond this size a row would leave its multiplier too few of the 64 bits. */
#define LARGEST_ROW 0x1p48

typedef struct mode_set {
  const literal *modes;
  int32_t count;
  int32_t column; /* of its second mode; the others follow */
} mode_set;

/* The right-hand side of a row. */
typedef struct row_limit {
  int64_t bound;
  span conditions; /* of the relaxation's literals; the row holds if they all do */
  double size; /* no sum of its terms and its bound, or of some of them, has a greater magnitude */
} row_limit;

/* The rows are the bounds of the columns, then two for each set that bound the sum of its columns
 * from below and above, and from `first_constraint` on the constraints. */
typedef struct relaxation {
  sparse_matrix matrix;
  LIST(row_limit) limits;
  literal_list literals;
  int32_t first_constraint;
  int_list views; /* for each column its view, or -1 if it is a mode; the first is the cost */
  LIST(mode_set) sets;
  /* For cuts: each activity's column for its start and for its second mode, or -1. */
  const project *plan;
  int32_t *start_column, *mode_column;
} relaxation;

static inline double magnitude_of(const problem *p, int32_t view) {
  return (double)max64(1, -min64(p->min.at[view], p->min.at[view ^ 1]));
}

static inline bool is_in_force(const relaxation *in, int32_t row, const int32_t *min) {
  span conditions = in->limits.at[row].conditions;
  for (int32_t k = conditions.first; k < conditions.first + conditions.count; k++)
    if (!is_true(min, in->literals.at[k]))
      return false;
  return true;
}

/* A view's least value under each mode of a set. */
typedef struct lookup {
  int32_t set; /* or -1 if the view has none */
  int32_t *least;
} lookup;

typedef struct lookups {
  LIST(mode_set) sets; /* without columns */
  lookup *of_view;
  int32_t *set_of_activity; /* the set whose literals are its modes, in their order, or -1 */
} lookups;

/* lookups.c: finds the views that follow from a set of modes, by trying each mode. `is_added` tells
 * for each view whether some row has it with a positive factor. */
lookups ergon_find_lookups(model *m, const problem *p, const bool *is_added);

#endif
