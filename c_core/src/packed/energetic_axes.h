/* The starts and the ends of the intervals that energetic reasoning examines.
 *
 * Lanes hold times in the span, indices up to most_bounds(), and energies up to C times the span.
 */
#ifndef ERGON_PACKED_ENERGETIC_AXES_H
#define ERGON_PACKED_ENERGETIC_AXES_H

#include "packed/energetic_slices.h"

typedef struct axis {
  int size;
  lane *time;    /* ascending from 0 to the span's length; the padding repeats the last */
  lane *spare;   /* the energy that the profile leaves unused before the time; [-1] is 0 */
  lane *movable; /* the most energy that a shift can move across it */
  /* The rest is null on an axis of all times. This is, for each task, the number of times that are
   * at most its est on the axis of starts, and below its lct on the axis of ends. */
  const lane *place;
  lane *suspect; /* a condition: the cell from this time to the next lies in suspect slices */
  /* An interval from this time to one that is not on the other axis can be tight only if that other
   * time lies strictly between these two. */
  lane *tight_from, *tight_to;
} axis;

/* The most energy of task i that a shift can move across each time. */
static inline lanes movable_across(const energetic_tasks *e, int i, lanes time) {
  lanes left_part = sub(min(time, all(e->left_end[i])), all(e->est[i]));
  return mul(all(e->c[i]), min(left_part, sub(all(e->lct[i]), time)));
}

static inline void measure_axis(axis *x, const energetic_tasks *e, arena *from) {
  x->spare = take_lanes(from, x->size + 1) + 1;
  x->movable = take_lanes(from, x->size + LANES);
  x->spare[-1] = 0;
  for (int k = 0; k < x->size; k += LANES)
    store(x->spare + k, spare_before(e, load(x->time + k)));
  /* Two vectors at once share the loads of each task. */
  for (int k = 0; k < x->size; k += 2 * LANES) {
    lanes first = load(x->time + k), second = load(x->time + (k + LANES < x->size ? k + LANES : k));
    lanes most_first = all(e->optional_gain), most_second = most_first;
    for (int i = 0; i < e->n; i++) {
      most_first = max(most_first, movable_across(e, i, first));
      most_second = max(most_second, movable_across(e, i, second));
    }
    store(x->movable + k, most_first);
    store(x->movable + k + LANES, most_second);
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

/* The axis takes over the array of bounds, which bounds_in_slices has made from these slices. A
 * task's place is the number of times below its key. */
static inline axis axis_of_bounds(const energetic_tasks *e, lane *bound, int count, uint64_t slices,
                                  int width, const lane *key, arena *from) {
  axis x = {.size = sort_distinct(bound, count, *from), .time = bound};
  assert(x.time[0] == 0 && x.time[x.size - 1] == e->length);
  store(x.time + x.size, all(e->length));
  x.place = count_below(key, e->n, x.time, x.size, from);
  x.suspect = take_lanes(from, x.size + 1) + 1;
  x.tight_from = take_lanes(from, x.size);
  x.tight_to = take_lanes(from, x.size);
  for (int k = 0; k < x.size; k += LANES) {
    store(x.tight_from + k, all(LANE_MAX));
    store(x.tight_to + k, all(0));
  }
  x.suspect[-1] = 0;
  for (int k = 0; k + 1 < x.size; k++)
    x.suspect[k] = (lane)(slices >> (x.time[k] / width) & 1 ? -1 : 0);
  store(x.suspect + x.size - 1, all(0));
  measure_axis(&x, e, from);
  return x;
}

#endif
