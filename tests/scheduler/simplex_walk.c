/* The simplex method against the best of all vertices, as the limits of a program change. */
#include "walk.h"

#include "linear/simplex.h"

enum { COLUMNS = 3, MOST_ROWS = 2 * COLUMNS + 5 };
#define NO_POINT 1e100

typedef struct program {
  walker *by;
  int32_t count;
  int64_t factor[MOST_ROWS][COLUMNS], limit[MOST_ROWS];
} program;

/* Of three rows, with the limits in place of one column unless that is -1. */
static int64_t determinant(const program *p, const int32_t *chosen, int replaced) {
  int64_t a[COLUMNS][COLUMNS], sum = 0;
  for (int k = 0; k < COLUMNS; k++)
    for (int j = 0; j < COLUMNS; j++)
      a[k][j] = j == replaced ? p->limit[chosen[k]] : p->factor[chosen[k]][j];
  for (int j = 0; j < COLUMNS; j++)
    sum +=
        a[0][j] * (a[1][(j + 1) % 3] * a[2][(j + 2) % 3] - a[1][(j + 2) % 3] * a[2][(j + 1) % 3]);
  return sum;
}

/* Column 0 where three rows meet, by Cramer's rule, if that point satisfies all rows. */
static double cost_of_vertex(const program *p, const int32_t *chosen) {
  int64_t divisor = determinant(p, chosen, -1);
  for (int32_t row = 0; row < p->count && divisor != 0; row++) {
    int64_t excess = -p->limit[row] * divisor;
    for (int j = 0; j < COLUMNS; j++)
      excess += p->factor[row][j] * determinant(p, chosen, j);
    if (divisor > 0 ? excess > 0 : excess < 0)
      return NO_POINT;
  }
  return divisor == 0 ? NO_POINT : (double)determinant(p, chosen, 0) / (double)divisor;
}

static double least_cost(const program *p) {
  double least = NO_POINT;
  for (int32_t a = 0; a < p->count; a++)
    for (int32_t b = 0; b < a; b++)
      for (int32_t c = 0; c < b; c++) {
        double cost = cost_of_vertex(p, (int32_t[]){a, b, c});
        least = cost < least ? cost : least;
      }
  return least;
}

static bool is_near(double a, double b) {
  return a - b < 1e-3 && b - a < 1e-3;
}

/* The multiplied rows must add up to `-x0 <= -cost`, or with a witness to `0 <= less than 0`. */
static bool is_proof(const program *p, const simplex *lp, double least) {
  double sum[COLUMNS] = {0}, limit = 0;
  for (int32_t k = 0; k < COLUMNS + (lp->witness >= 0); k++) {
    int32_t row = k < COLUMNS ? lp->basis[k] : lp->witness;
    double times = k < COLUMNS ? lp->multiplier[k] : 1;
    for (int j = 0; j < COLUMNS; j++)
      sum[j] += times * (double)p->factor[row][j];
    limit += times * (double)p->limit[row];
  }
  if (!is_near(sum[0], lp->witness < 0 ? -1 : 0) || !is_near(sum[1], 0) || !is_near(sum[2], 0))
    return false;
  if (least < NO_POINT)
    return lp->witness < 0 && is_near(-limit, least);
  return lp->witness >= 0 ? limit < 0 : -limit > (double)p->limit[1];
}

static int64_t count_optima(walker *by, const void *unused) {
  (void)unused;
  program *p = &(program){.by = by};
  sparse_matrix matrix = {.columns = COLUMNS};
  p->count = (int32_t)between(p->by, 2 * COLUMNS + 1, MOST_ROWS);
  APPEND(&p->by->memory, matrix.first, 0);
  for (int32_t row = 0; row < p->count; row++) {
    bool is_bound = row < 2 * COLUMNS;
    for (int32_t j = 0; j < COLUMNS; j++) {
      int64_t factor = is_bound ? (j == row / 2) * (row % 2 == 0 ? -1 : 1) : between(p->by, -3, 3);
      factor = !is_bound && factor == 0 && j == row % COLUMNS ? 20 : factor;
      if ((p->factor[row][j] = factor) != 0)
        APPEND(&p->by->memory, matrix.entries, (coefficient){j, factor});
    }
    APPEND(&p->by->memory, matrix.first, matrix.entries.count);
    p->limit[row] = between(p->by, 0, 9);
  }
  simplex lp;
  ergon_simplex_init(&lp, &p->by->memory, &matrix, p->count);
  for (int32_t row = 2 * COLUMNS; row < p->count; row++)
    lp.heeded.at[lp.heeded.count++] = row;
  int64_t optima = 0;
  for (int step = 0; step < 300; step++) { /* so many that the basis is reset on the way */
    p->limit[between(p->by, 0, p->count - 1)] = between(p->by, -4, 12);
    for (int32_t row = 0; row < p->count; row++)
      lp.limit[row] = (double)p->limit[row];
    double least = least_cost(p);
    bool optimal = ergon_simplex_solve(&lp, 100000);
    if (optimal != (least < NO_POINT) || !is_proof(p, &lp, least))
      return -1;
    optima += optimal;
  }
  return optima;
}

int64_t walk_simplex(uint64_t seed) {
  return take_walk(seed, count_optima, NULL);
}
