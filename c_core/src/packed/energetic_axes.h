/* The starts and the ends of the intervals that energetic reasoning examines on a long span.
 *
 * Lanes hold times in the span, indices up to most_bounds(), and energies up to C times the span.
 */
#ifndef ERGON_PACKED_ENERGETIC_AXES_H
#define ERGON_PACKED_ENERGETIC_AXES_H

#include "packed/energetic_slices.h"

typedef struct axis {
  int size;
  lane *time;  /* ascending from 0 to the span's length; the padding repeats the last */
  lane *spare; /* the energy that the profile leaves unused before the time */
  /* The same at the neighbouring time on the inside of an interval, which is the next start or the
   * previous end. If no interval between the two can matter, it is `spare` itself. */
  lane *inner_spare;
  /* An interval from this time to one that is not on the other axis can be tight only if that other
   * time lies strictly between these two. */
  lane *tight_from, *tight_to;
} axis;

/* The times of an axis, in any order and with repeats. */
typedef struct bound_list {
  int count;
  lane *bound;
} bound_list;

static inline int most_bounds(const energetic_tasks *e) {
  return 3 * e->n + MANY_SLICES + 2;
}

static inline void list_every_bound(bound_list *list, const lane *bound, int n) {
  for (int i = 0; i < n; i += LANES)
    store(list->bound + list->count + i, load(bound + i));
  list->count += n;
}

static inline void list_bounds_between(bound_list *list, const lane *bound, int n, int from,
                                       int to) {
  for (int i = 0; i < n; i += LANES)
    FOR_TRUE_LANES (k, both(less(all(from), load(bound + i)), less(load(bound + i), all(to))))
      list->bound[list->count++] = bound[i + k];
}

/* Lists the ends of the span and of each run of these slices, and the tasks' bounds that lie inside
 * a run. A left or right shift has a bound of its own if tasks stretch. */
static inline bound_list bounds_in_slices(const energetic_tasks *e, bool of_starts, uint64_t slices,
                                          int width, arena *from) {
  const lane *const starts[] = {e->est, e->lst, e->first}, *const ends[] = {e->ect, e->lct,
                                                                            e->last};
  const lane *const *bounds = of_starts ? starts : ends;
  int kinds = e->stretch_gain > 0 ? 3 : 2;
  bound_list list = {2, take_lanes(from, most_bounds(e))};
  list.bound[0] = 0;
  list.bound[1] = (lane)e->length;
  if (slices == ALL_SLICES) {
    for (int kind = 0; kind < kinds; kind++)
      list_every_bound(&list, bounds[kind], e->n);
    return list;
  }
  for (int first = 0; first < MANY_SLICES && slices >> first; first++) {
    if (!(slices >> first & 1))
      continue;
    lane begin = list.bound[list.count++] = (lane)min64((int64_t)first * width, e->length);
    while (first + 1 < MANY_SLICES && slices >> (first + 1) & 1)
      first++;
    lane end = list.bound[list.count++] = (lane)min64((int64_t)(first + 1) * width, e->length);
    for (int kind = 0; kind < kinds; kind++)
      list_bounds_between(&list, bounds[kind], e->n, begin, end);
  }
  assert(list.count <= most_bounds(e));
  return list;
}

/* Sorts the bounds in place and removes the repeats. Returns how many are left. */
static inline int sort_distinct(lane *bound, int count, arena scratch) {
  /* Equal bounds have equal ranks, so it remains to close the gaps between the ranks in use. */
  const lane *rank = count_below(bound, count, bound, count, &scratch);
  lane *by_rank = take_lanes(&scratch, count);
  for (int k = 0; k < count; k += LANES)
    store(by_rank + k, all(-1));
#pragma GCC unroll 4
  for (int k = 0; k < count; k++)
    by_rank[rank[k]] = bound[k];
  int size = 0;
  for (int first = 0; first < count; first += GROUP) {
    uint64_t in_use = 0;
    for (int k = first; k < end_of_group(first, count); k += LANES)
      in_use |= group_bits(k, less(all(-1), load(by_rank + k)));
    FOR_GROUP_BITS (k, first, in_use)
      bound[size++] = by_rank[k];
  }
  return size;
}

/* The axis takes over the list, which bounds_in_slices has made from these slices. */
static inline axis axis_of_bounds(const energetic_tasks *e, bound_list list, bool of_starts,
                                  uint64_t slices, int width, arena *from) {
  axis x = {.size = sort_distinct(list.bound, list.count, *from), .time = list.bound};
  assert(x.time[0] == 0 && x.time[x.size - 1] == e->length);
  store(x.time + x.size, all(e->length));
  x.spare = take_lanes(from, x.size + 2) + 1;
  x.tight_from = take_lanes(from, x.size);
  x.tight_to = take_lanes(from, x.size);
  x.spare[-1] = 0;
  for (int k = 0; k < x.size; k += LANES) {
    store(x.spare + k, spare_before(e, load(x.time + k)));
    store(x.tight_from + k, all(LANE_MAX));
    store(x.tight_to + k, all(0));
  }
  x.spare[x.size] = x.spare[x.size - 1];
  x.inner_spare = x.spare + (of_starts ? 1 : -1);
  if (slices == ALL_SLICES)
    return x;

  lane *inner_spare = take_lanes(from, x.size);
  for (int k = 0; k < x.size; k++) {
    int cell = x.time[of_starts || k == 0 ? k : k - 1];
    inner_spare[k] = (slices >> (cell / width) & 1 ? x.inner_spare : x.spare)[k];
  }
  store(inner_spare + x.size, all(x.spare[x.size]));
  x.inner_spare = inner_spare;
  return x;
}

#endif
