/* What the two grids of energetic reasoning share.
 *
 * The slack of [a, b) is what the profile leaves spare in it, less the free energy: the part of the
 * tasks' least overlaps that is not compulsory,
 *
 *   c * clamp(min(left_end - a, b - right_start), 0, left_end - est).
 *
 * The lanes are ends b, and the rows starts a. A column holds the differences between rows for one
 * vector of ends. It begins as the last lane of the column before it, and then gets what the right
 * parts within its own lanes add. A task adds something only in the rows that cut its left part. So
 * all rows and lanes together take O(n^2 / LANES), unless many windows are alike. */
#ifndef ERGON_PACKED_ENERGETIC_GRID_H
#define ERGON_PACKED_ENERGETIC_GRID_H

#include "packed/energetic_tasks.h"

/* A column has one vector a row. */
static inline lane *at_row(lane *column, ptrdiff_t row) {
  return column + row * LANES;
}

/* Returns a row's differences, and leaves those with which the next column begins. */
static inline lanes pass_row(lane *column, ptrdiff_t row) {
  lanes difference = load(at_row(column, row));
  store(at_row(column, row), all(at_row(column, row)[LANES - 1]));
  return difference;
}

/* The rows of a column that may have a tight interval, each with the sum of the differences down to
 * it. They wait here so that the loop over all rows has no call. */
typedef struct noted_rows {
  int count;
  lane *row, *sum;
} noted_rows;

static inline noted_rows room_for_rows(int rows, arena *from) {
  noted_rows noted = {0};
  noted.row = take_lanes(from, rows);
  noted.sum = take_lanes(from, rows * LANES);
  return noted;
}

static inline void note_row(noted_rows *noted, ptrdiff_t row, lanes sum) {
  noted->row[noted->count] = (lane)row;
  store(at_row(noted->sum, noted->count++), sum);
}

#endif
