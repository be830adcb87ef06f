/* The starts and the ends of the intervals that energetic reasoning examines.
 *
 * Lanes hold times in the span, indices up to 2 n + 2, and energies up to C times the span. */
#ifndef ERGON_PACKED_ENERGETIC_AXES_H
#define ERGON_PACKED_ENERGETIC_AXES_H

#include "packed/energetic_tasks.h"

typedef struct axis {
  int size;
  lane *time;    /* ascending from 0 to the span's length; the padding repeats the last */
  lane *spare;   /* the energy that the profile leaves unused before the time; [-1] is 0 */
  lane *movable; /* the most energy that a shift can move across it */
  /* These are null on an axis of all times. For each task, the number of times that are at most its
   * est on the axis of starts, and below its lct on the axis of ends. */
  const lane *place;
  /* Whether an interval from this time to one that is not on the other axis can be tight. */
  lane *suspect;
} axis;

static inline void measure_axis(axis *x, const energetic_tasks *e, arena *from) {
  x->spare = take_lanes(from, x->size + 1) + 1;
  x->movable = take_lanes(from, x->size);
  x->spare[-1] = 0;
  for (int k = 0; k < x->size; k += LANES) {
    lanes time = load(x->time + k), most = all(e->optional_gain);
    for (int i = 0; i < e->n; i++) {
      lanes left_part = sub(min(time, all(e->left_end[i])), all(e->est[i]));
      most = max(most, mul(all(e->c[i]), min(left_part, sub(all(e->lct[i]), time))));
    }
    store(x->spare + k, spare_before(e, time));
    store(x->movable + k, most);
  }
}

static inline axis axis_of_all_times(const energetic_tasks *e, arena *from) {
  assert(e->length <= VALUE_LIMIT);
  axis x = {.size = e->length + 1, .time = take_lanes(from, e->length + 1)};
  for (int k = 0; k < x.size; k += LANES)
    store(x.time + k, min(numbers_from(k), all(e->length)));
  measure_axis(&x, e, from);
  return x;
}

/* Sorts the bounds in place and removes the repeats. Returns how many are left. */
static inline int sort_distinct(lane *bound, int count, arena scratch) {
  /* Equal bounds have equal ranks, so it remains to close the gaps between the ranks in use. */
  const lane *rank = count_below(bound, count, bound, count, &scratch);
  lane *by_rank = take_lanes(&scratch, count);
  for (int k = 0; k < count; k += LANES)
    store(by_rank + k, all(-1));
  for (int k = 0; k < count; k++)
    by_rank[rank[k]] = bound[k];
  int size = 0;
  for (int k = 0; k < count; k++) {
    bound[size] = by_rank[k];
    size += by_rank[k] >= 0;
  }
  return size;
}

/* The axis takes over the array of bounds. A task's place is the number of times below its key. */
static inline axis axis_of_bounds(const energetic_tasks *e, lane *bound, int count, const lane *key,
                                  arena *from) {
  axis x = {.size = sort_distinct(bound, count, *from), .time = bound};
  assert(x.time[0] == 0 && x.time[x.size - 1] == e->length);
  store(x.time + x.size, all(e->length));
  x.place = count_below(key, e->n, x.time, x.size, from);
  x.suspect = take_lanes(from, x.size);
  for (int k = 0; k < x.size; k += LANES)
    store(x.suspect + k, all(0));
  measure_axis(&x, e, from);
  return x;
}

#endif
