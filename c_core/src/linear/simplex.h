/* The dual simplex method for a linear program with few columns and any number of rows.
 *
 * It minimizes column 0 subject to rows `entries <= limit`. The basis is a set of as many rows as
 * there are columns, which meet in one point. A new limit leaves the basis dual feasible, so the
 * method goes on from wherever it stood, and a search has nothing to undo.
 *
 * Its answers are rounded, and only good as advice: the caller combines the rows with the
 * multipliers in exact arithmetic. */
#ifndef ERGON_SIMPLEX_H
#define ERGON_SIMPLEX_H

#include "support/heap.h"

typedef struct coefficient {
  int32_t column;
  int64_t factor;
} coefficient;

/* Row r has the entries from first[r] to first[r + 1] - 1. Rows 2j and 2j + 1 must be the bounds of
 * column j: they have just the factors -1 and 1. */
typedef struct sparse_matrix {
  int32_t columns;
  int_list first;
  LIST(coefficient) entries;
} sparse_matrix;

typedef struct simplex {
  const sparse_matrix *matrix;
  double *limit;   /* of each row; the caller sets those of `heeded` and of `basis` */
  int_list heeded; /* the rows, other than bounds, that the point must satisfy */
  int32_t *basis;
  double *point;
  double *multiplier; /* the answer: one for each row of the basis; a witness counts once */
  int32_t witness;    /* a row that the basis cannot satisfy, or -1 */
  uint64_t work;

  double *inverse; /* of the basis: a row for each column, and an entry for each place in it */
  double *met;     /* for each place, the limit for which the point was computed */
  double *dual;    /* the multipliers under a perturbed objective, which breaks ties */
  double *norm;    /* of each row, with the columns scaled alike */
  double *scale;   /* of each column */
  double *pivot_row;
  int32_t *nonzeros;
  int64_t pivots_left; /* until the rounding errors are thrown away */
} simplex;

void ergon_simplex_init(simplex *lp, heap *memory, const sparse_matrix *matrix, int32_t most_rows);

/* Takes note of a row that the matrix has gained, or that has a new number. */
void ergon_simplex_add_row(simplex *lp, int32_t row);

/* Returns to the basis of lower bounds, which has no rounding errors. */
void ergon_simplex_reset(simplex *lp);

/* Pivots until the point is optimal, column 0 has passed its upper bound, a witness shows that
 * there is no point, or so much work is done. True in the first case. The multipliers are valid in
 * all of them. */
bool ergon_simplex_solve(simplex *lp, uint64_t work);

#endif
