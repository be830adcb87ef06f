/* What follows from the basic operations on lanes, for any instruction set. */
#ifndef ERGON_LANE_ARRAYS_H
#define ERGON_LANE_ARRAYS_H

#include "support/arena.h"
#include "support/numbers.h"

/* An array that may be read and written a vector past its end. */
static inline lane *take_lanes(arena *from, int count) {
  return TAKE(from, lane, count + LANES);
}

/* first, first + 1, ... */
static inline lanes numbers_from(int first) {
  static const lane numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return add(load(numbers), all(first));
}

/* Into [0, highest], and 0 if that is empty. */
static inline lanes clamp(lanes value, lanes highest) {
  return max(min(value, highest), all(0));
}

/* Of lanes that are not negative. */
static inline int highest_lane(lanes a) {
  return LANE_MAX - lowest_lane(sub(all(LANE_MAX), a));
}

/* Runs the statement that follows with k as the number of each lane where the condition holds. */
#define FOR_TRUE_LANES(k, condition)                                                               \
  for (uint32_t set_ = true_lanes(condition), k; set_ && ((k) = (uint32_t)first_lane(set_), 1);    \
       set_ &= set_ - 1)

/* rank[i]: the number of keys below key[i]. O(count^2 / LANES), two vectors at once so that the
 * processor has independent work. */
static inline lane *rank_lanes(const lane *key, int count, arena *from) {
  lane *rank = take_lanes(from, count + LANES);
  for (int i = 0; i < count; i += 2 * LANES) {
    lanes first = load(key + i), second = load(key + (i + LANES < count ? i + LANES : i));
    lanes below_first = all(0), below_second = all(0);
    for (int j = 0; j < count; j++) {
      below_first = sub(below_first, less(all(key[j]), first));
      below_second = sub(below_second, less(all(key[j]), second));
    }
    store(rank + i, below_first), store(rank + i + LANES, below_second);
  }
  return rank;
}

/* Fills order with 0..count-1 by ascending key, ties by index. */
static inline void sort_lanes(lane *order, const lane *key, int count, arena scratch) {
  const lane *rank = rank_lanes(key, count, &scratch);
  lane *next = take_lanes(&scratch, count);
  for (int i = 0; i < count; i += LANES)
    store(next + i, numbers_from(i));
  for (int i = 0; i < count; i++)
    order[next[rank[i]]++] = (lane)i;
}

#endif
