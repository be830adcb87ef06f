/* A coarse look at all intervals, which tells energetic reasoning where to look closely.
 *
 * The span is cut into equal slices. An interval that begins in one slice and ends in another has
 * at least the spare energy between the two, and at most the free energy from the beginning of the
 * first to the end of the second. If even that leaves room for any shift, no such interval matters.
 * On a resource of many tasks this clears all but a few slices, in O(n).
 *
 * Lanes hold spare energy less free energy, which energies_fit covers. */
#ifndef ERGON_PACKED_ENERGETIC_SLICES_H
#define ERGON_PACKED_ENERGETIC_SLICES_H

#include "packed/energetic_tasks.h"

/* Finer slices clear more and cost more. Both counts are multiples of every vector's length, and
 * fit the bits of a word. */
enum { FEW_SLICES = 16, MANY_SLICES = 64 };

#define ALL_SLICES UINT64_MAX

/* Slice k is [k * width, (k + 1) * width]. Bit k is set if an interval that matters may start in
 * it, or end in it. */
typedef struct suspect_slices {
  int width;
  uint64_t starts, ends;
} suspect_slices;

/* A table with a row of `count` lanes for each slice. Row r has, for the end of each slice, the
 * free energy that an interval gains as its start moves back across slice r. While it is being
 * filled, it holds the differences along each row. */
typedef struct slice_table {
  int count, width;
  uint64_t reciprocal; /* 2^RECIPROCAL_BITS / width, rounded up */
  lane *gains;
} slice_table;

/* A time is below 2^30 and a width at most 2^26, so this many bits make every quotient exact. A
 * quotient is below 64, so the product fits a word. */
enum { RECIPROCAL_BITS = 57 };

static inline int slice_of(const slice_table *table, int time) {
  return (int)((uint64_t)time * table->reciprocal >> RECIPROCAL_BITS);
}

/* Adds the piece of task j's left part that lies in a slice and begins at `start`. Returns where
 * the piece ends. */
static inline int add_piece(const slice_table *table, const energetic_tasks *e, int j, int row,
                            int start) {
  int end = (int)min64(e->left_end[j], (int64_t)(row + 1) * table->width);
  /* The piece counts once the end has passed its mirror image, which meets at most two slices. */
  int image = e->right_start[j] + (e->left_end[j] - end), k = slice_of(table, image);
  int in_first = (int)min64(end - start, (int64_t)(k + 1) * table->width - image);
  lane *gains = table->gains + (ptrdiff_t)row * table->count + k;
  gains[0] = (lane)(gains[0] + e->c[j] * in_first);
  gains[1] = (lane)(gains[1] + e->c[j] * (end - start - in_first));
  return end;
}

static inline lane *free_energy_by_slice(const energetic_tasks *e, int count, int width,
                                         arena *from) {
  slice_table table = {.count = count, .width = width};
  table.reciprocal = ((UINT64_C(1) << RECIPROCAL_BITS) - 1) / (uint64_t)width + 1;
  /* The row after the last takes the empty pieces that lie beyond the span. */
  table.gains = take_lanes(from, (count + 1) * count);
  for (int k = 0; k <= (count + 1) * count; k += LANES)
    store(table.gains + k, all(0));
  for (int j = 0; j < e->n; j++) {
    /* Most tasks have one piece or two, and an empty piece costs less than a branch would. */
    int row = slice_of(&table, e->est[j]), start = add_piece(&table, e, j, row, e->est[j]);
    do
      start = add_piece(&table, e, j, ++row, start);
    while (start < e->left_end[j]);
  }
  for (int row = 0; row < count; row++) {
    lane *gains = table.gains + (ptrdiff_t)row * count;
    for (int k = row, sum = 0; k < count; k++) {
      sum += gains[k];
      gains[k] = (lane)sum;
    }
  }
  return table.gains;
}

static inline suspect_slices find_suspect_slices(const energetic_tasks *e, arena scratch) {
  int count = e->n <= PAIRS_MAX ? FEW_SLICES : MANY_SLICES;
  suspect_slices found = {.width = e->length / count + 1};
  lane slice_end[MANY_SLICES], spare[MANY_SLICES + 1] = {0}; /* before each slice, and after all */
  for (int k = 0; k < count; k++)
    slice_end[k] = (lane)min64((int64_t)(k + 1) * found.width, e->length);
  for (int k = 0; k < count; k += LANES)
    store(spare + k + 1, spare_before(e, load(slice_end + k)));
  const lane *table = free_energy_by_slice(e, count, found.width, &scratch);

  for (int k = 0; k < count; k += LANES) {
    lanes free = all(0), suspect_ends = all(0);
    for (int row = k + LANES - 1; row >= 0; row--) {
      free = add(free, load(table + (ptrdiff_t)row * count + k));
      lanes slack = sub(sub(load(spare + k), all(spare[row + 1])), free);
      lanes suspect = both(less(slack, all(e->largest_gain)), less(all(0), free));
      found.starts |= (uint64_t)any(suspect) << row;
      suspect_ends = either(suspect_ends, suspect);
    }
    FOR_TRUE_LANES (j, suspect_ends)
      found.ends |= UINT64_C(1) << (k + j);
  }
  return found;
}

#endif
