/* The basis is kept as its inverse, in full, and each pivot touches only its nonzero entries. The
 * ratio test is that of Harris, "Pivot Selection Methods of the Devex LP Code". */
#include "linear/simplex.h"

#include "support/numbers.h"
#include "support/random.h"

#include <string.h>

enum { SCALING_PASSES = 3, PIVOTS_A_COLUMN = 60 };
#define VIOLATION 1e-5 /* a smaller one is taken for a rounding error */
#define LEAST_PIVOT 1e-7
#define NEGLIGIBLE 1e-12
#define PERTURBATION 1e-6
#define DUAL_TOLERANCE 1e-9

static double magnitude(double value) {
  return value < 0 ? -value : value;
}

static const coefficient *begin_of(const simplex *lp, int32_t row) {
  return lp->matrix->entries.at + lp->matrix->first.at[row];
}

/* A power of 2 near the geometric mean of two positive numbers. */
static double mean_of(double least, double most) {
  double mean = 1;
  while (2 * mean * mean < least * most)
    mean *= 2;
  while (mean * mean > 2 * least * most)
    mean /= 2;
  return mean;
}

static void widen(double *range, double value) {
  range[0] = range[0] == 0 || value < range[0] ? value : range[0];
  range[1] = value > range[1] ? value : range[1];
}

/* Finds a unit for each column in which the factors of each row are of one size. */
static void scale_columns(simplex *lp, heap *memory) {
  int32_t n = lp->matrix->columns, row_count = lp->matrix->first.count - 1;
  for (int32_t j = 0; j < n; j++)
    lp->scale[j] = 1;
  for (int pass = 0; pass <= SCALING_PASSES; pass++) {
    double *ranges = NEW(memory, double, 2 * n);
    for (int32_t row = 0; row < row_count; row++) {
      const coefficient *first = begin_of(lp, row), *end = begin_of(lp, row + 1);
      double range[2] = {0, 0};
      for (const coefficient *c = first; c != end; c++)
        widen(range, magnitude((double)c->factor) * lp->scale[c->column]);
      lp->norm[row] = range[1];
      double mean = end - first > 1 ? mean_of(range[0], range[1]) : 0;
      for (const coefficient *c = first; c != end && mean > 0; c++)
        widen(ranges + 2 * (size_t)c->column, magnitude((double)c->factor) / mean);
    }
    for (size_t j = 0; j < (size_t)n && pass < SCALING_PASSES; j++)
      lp->scale[j] = ranges[2 * j] > 0 ? 1 / mean_of(ranges[2 * j], ranges[2 * j + 1]) : 1;
    ergon_heap_give_back(memory, ranges);
  }
}

void ergon_simplex_init(simplex *lp, heap *memory, const sparse_matrix *matrix, int32_t most_rows) {
  size_t n = (size_t)matrix->columns;
  *lp = (simplex){.matrix = matrix,
                  .limit = NEW(memory, double, most_rows),
                  .basis = NEW(memory, int32_t, n),
                  .point = NEW(memory, double, n),
                  .multiplier = NEW(memory, double, n),
                  .inverse = NEW(memory, double, n *n),
                  .met = NEW(memory, double, n),
                  .dual = NEW(memory, double, n),
                  .norm = NEW(memory, double, most_rows),
                  .scale = NEW(memory, double, n),
                  .pivot_row = NEW(memory, double, n),
                  .nonzeros = NEW(memory, int32_t, n)};
  RESERVE(memory, lp->heeded, most_rows);
  scale_columns(lp, memory);
  ergon_simplex_reset(lp);
}

void ergon_simplex_add_row(simplex *lp, int32_t row) {
  double range[2] = {0, 0};
  for (const coefficient *c = begin_of(lp, row); c != begin_of(lp, row + 1); c++)
    widen(range, magnitude((double)c->factor) * lp->scale[c->column]);
  lp->norm[row] = range[1];
}

/* The inverse and the duals are those of the rows divided by their norms. */
void ergon_simplex_reset(simplex *lp) {
  size_t n = (size_t)lp->matrix->columns;
  uint64_t random = 0;
  memset(lp->inverse, 0, sizeof(double) * n * n);
  for (size_t j = 0; j < n; j++) {
    lp->basis[j] = 2 * (int32_t)j;
    lp->inverse[j * n + j] = -lp->scale[j];
    lp->point[j] = lp->met[j] = 0;
    lp->dual[j] = j == 0 ? 1 : PERTURBATION * (1 + random_share(&random));
  }
  lp->pivots_left = PIVOTS_A_COLUMN * (int64_t)n;
  lp->work += n * n / 16;
}

static void follow_limits(simplex *lp) {
  size_t n = (size_t)lp->matrix->columns, moved = 0;
  for (size_t k = 0; k < n; k++) {
    int32_t row = lp->basis[k];
    if (lp->limit[row] == lp->met[k])
      continue;
    lp->pivot_row[moved] = (lp->limit[row] - lp->met[k]) / lp->norm[row];
    lp->nonzeros[moved++] = (int32_t)k;
    lp->met[k] = lp->limit[row];
  }
  for (size_t j = 0; j < n; j++) {
    double shift = 0;
    for (size_t at = 0; at < moved; at++)
      shift += lp->inverse[j * n + (size_t)lp->nonzeros[at]] * lp->pivot_row[at];
    lp->point[j] += shift;
  }
  lp->work += n + n * moved / 6;
}

typedef struct violation {
  int32_t row;
  double distance;
} violation;

static inline void consider(const simplex *lp, violation *worst, int32_t row, double value) {
  double excess = value - lp->limit[row];
  if (excess > VIOLATION && excess > worst->distance * lp->norm[row] &&
      excess > NEGLIGIBLE * magnitude(value))
    *worst = (violation){row, excess / lp->norm[row]};
}

static violation most_violated(simplex *lp) {
  violation worst = {-1, 0};
  for (int32_t j = 0; j < lp->matrix->columns; j++) {
    consider(lp, &worst, 2 * j, -lp->point[j]);
    consider(lp, &worst, 2 * j + 1, lp->point[j]);
  }
  uint64_t entries = 0;
  for (int32_t k = 0; k < lp->heeded.count; k++) {
    int32_t row = lp->heeded.at[k];
    double value = 0;
    for (const coefficient *c = begin_of(lp, row); c != begin_of(lp, row + 1); c++, entries++)
      value += (double)c->factor * lp->point[c->column];
    consider(lp, &worst, row, value);
  }
  lp->work += (uint64_t)(lp->matrix->columns + lp->heeded.count) / 2 + entries / 4;
  return worst;
}

/* Writes a row as a combination of the basis, and returns the number of nonzero weights. */
static size_t express(simplex *lp, int32_t row) {
  size_t n = (size_t)lp->matrix->columns, count = 0;
  double *restrict weights = memset(lp->pivot_row, 0, sizeof(double) * n);
  for (const coefficient *c = begin_of(lp, row); c != begin_of(lp, row + 1); c++) {
    const double *restrict line = lp->inverse + (size_t)c->column * n;
    double factor = (double)c->factor / lp->norm[row];
    for (size_t k = 0; k < n; k++)
      weights[k] += factor * line[k];
    lp->work += n / 16;
  }
  for (size_t k = 0; k < n; k++) {
    lp->nonzeros[count] = (int32_t)k;
    count += magnitude(weights[k]) > NEGLIGIBLE;
  }
  return count;
}

/* The place whose multiplier reaches 0 first as the entering row takes over, or -1. Of those that
 * nearly tie, the largest pivot is the safest. */
static int32_t leaving_place(const simplex *lp, size_t count) {
  const double *weights = lp->pivot_row;
  double step = -1;
  int32_t leaving = -1;
  for (size_t at = 0; at < count; at++) {
    int32_t k = lp->nonzeros[at];
    if (weights[k] > LEAST_PIVOT && (step < 0 || lp->dual[k] + DUAL_TOLERANCE < step * weights[k]))
      step = (lp->dual[k] + DUAL_TOLERANCE) / weights[k];
  }
  for (size_t at = 0; at < count; at++) {
    int32_t k = lp->nonzeros[at];
    if (weights[k] > (leaving < 0 ? LEAST_PIVOT : weights[leaving]) &&
        lp->dual[k] <= step * weights[k])
      leaving = k;
  }
  return leaving;
}

static void pivot(simplex *lp, violation entering, size_t leaving, size_t count) {
  size_t n = (size_t)lp->matrix->columns, touched = 0;
  const double *restrict weights = lp->pivot_row;
  const double reciprocal = 1 / weights[leaving], step = lp->dual[leaving] * reciprocal;
  for (size_t j = 0; j < n; j++) {
    double *restrict line = lp->inverse + j * n, factor = line[leaving] * reciprocal;
    line[leaving] = 0;
    if (magnitude(factor) < NEGLIGIBLE * lp->scale[j])
      continue;
    for (size_t at = 0; at < count; at++)
      line[lp->nonzeros[at]] -= factor * weights[lp->nonzeros[at]];
    line[leaving] = factor;
    lp->point[j] -= factor * entering.distance;
    touched++;
  }
  for (size_t at = 0; at < count; at++) {
    double *dual = &lp->dual[lp->nonzeros[at]];
    *dual -= step * weights[lp->nonzeros[at]];
    *dual = *dual < 0 ? 0 : *dual;
  }
  lp->dual[leaving] = step;
  lp->basis[leaving] = entering.row;
  lp->met[leaving] = lp->limit[entering.row];
  lp->pivots_left--;
  lp->work += n + count + touched * count / 7;
}

/* The weights express column 0 or the witness, and those of the wrong sign are rounding errors. */
static void set_multipliers(simplex *lp, const double *weights, double unit) {
  for (int32_t k = 0; k < lp->matrix->columns; k++)
    lp->multiplier[k] = weights[k] < -NEGLIGIBLE ? -weights[k] * unit / lp->norm[lp->basis[k]] : 0;
}

bool ergon_simplex_solve(simplex *lp, uint64_t work) {
  uint64_t began = lp->work;
  bool optimal = false;
  if (lp->pivots_left <= 0)
    ergon_simplex_reset(lp);
  follow_limits(lp);
  lp->witness = -1;
  while (lp->point[0] <= lp->limit[1] + 1e3 * VIOLATION && lp->work - began < work) {
    violation entering = most_violated(lp);
    optimal = entering.row < 0;
    if (optimal)
      break;
    size_t count = express(lp, entering.row);
    int32_t leaving = leaving_place(lp, count);
    if (leaving < 0) {
      lp->witness = entering.row;
      set_multipliers(lp, lp->pivot_row, lp->norm[entering.row]);
      return false;
    }
    pivot(lp, entering, (size_t)leaving, count);
  }
  set_multipliers(lp, lp->inverse, 1);
  return optimal;
}
