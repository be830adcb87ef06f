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

/* Slice k is [k * width, (k + 1) * width]. Bit k is set if an interval that matters may start in
 * it, or end in it. */
typedef struct suspect_slices {
  int width;
  uint64_t starts, ends;
} suspect_slices;

/* A table with a row of `count` lanes for each slice. Row r has, for the end of each slice, the
 * free energy that an interval gains as its start moves back across slice r. */
static inline lane *free_energy_by_slice(const energetic_tasks *e, const lane *slice_end, int count,
                                         int width, arena *from) {
  lane *table = take_lanes(from, count * count);
  for (int k = 0; k < count * count; k += LANES)
    store(table + k, all(0));
  for (int j = 0; j < e->n; j++) {
    lanes c = all(e->c[j]);
    for (int start = e->est[j], row = start / width; start < e->left_end[j]; row++) {
      /* This piece of the left part counts once the end has passed its mirror image. */
      int end = (int)min64(e->left_end[j], (int64_t)(row + 1) * width);
      lanes image = all(e->right_start[j] + (e->left_end[j] - end)), length = all(end - start);
      lane *gains = table + (ptrdiff_t)row * count;
      for (int k = 0; k < count; k += LANES)
        store(gains + k,
              add(load(gains + k), mul(c, clamp(sub(load(slice_end + k), image), length))));
      start = end;
    }
  }
  return table;
}

static inline suspect_slices find_suspect_slices(const energetic_tasks *e, arena scratch) {
  int count = e->n <= PAIRS_MAX ? FEW_SLICES : MANY_SLICES;
  suspect_slices found = {.width = e->length / count + 1};
  lane slice_end[MANY_SLICES], spare[MANY_SLICES + 1] = {0}; /* before each slice, and after all */
  for (int k = 0; k < count; k++)
    slice_end[k] = (lane)min64((int64_t)(k + 1) * found.width, e->length);
  for (int k = 0; k < count; k += LANES)
    store(spare + k + 1, spare_before(e, load(slice_end + k)));
  const lane *table = free_energy_by_slice(e, slice_end, count, found.width, &scratch);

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

/* The most times that bounds_in_slices lists. */
static inline int most_bounds(const energetic_tasks *e) {
  return 2 * e->n + MANY_SLICES + 2;
}

/* Lists the ends of the span and of each run of slices, and the tasks' early and late bounds that
 * lie inside a run. Returns their number. */
static inline int bounds_in_slices(const energetic_tasks *e, const lane *early, const lane *late,
                                   uint64_t slices, int width, lane *listed) {
  int count = 0;
  listed[count++] = 0;
  listed[count++] = (lane)e->length;
  for (int first = 0; first < MANY_SLICES && slices >> first; first++) {
    if (!(slices >> first & 1))
      continue;
    lane from = listed[count++] = (lane)min64((int64_t)first * width, e->length);
    while (first + 1 < MANY_SLICES && slices >> (first + 1) & 1)
      first++;
    lane to = listed[count++] = (lane)min64((int64_t)(first + 1) * width, e->length);
    for (int i = 0; i < e->n; i += LANES) {
      FOR_TRUE_LANES (k, both(less(all(from), load(early + i)), less(load(early + i), all(to))))
        listed[count++] = early[i + k];
      FOR_TRUE_LANES (k, both(less(all(from), load(late + i)), less(load(late + i), all(to))))
        listed[count++] = late[i + k];
    }
  }
  assert(count <= most_bounds(e));
  return count;
}

#endif
