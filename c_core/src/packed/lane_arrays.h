/* What follows from the basic operations on lanes, for any instruction set. */
#ifndef ERGON_LANE_ARRAYS_H
#define ERGON_LANE_ARRAYS_H

#include "support/arena.h"
#include "support/bits.h"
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

/* The value where the condition holds, and elsewhere LANE_MAX, which no minimum notices. The value
 * must not be negative. */
static inline lanes or_highest(lanes value, lanes condition) {
  return either(value, unless(all(LANE_MAX), condition));
}

/* The highest of lanes that are not negative. */
static inline int highest_lane(lanes a) {
  return LANE_MAX - lowest_lane(sub(all(LANE_MAX), a));
}

/* Runs the statement that follows with k as the number of each lane where the condition holds. */
#define FOR_TRUE_LANES(k, condition)                                                               \
  for (uint32_t set_ = true_lanes(condition), k; set_ && ((k) = (uint32_t)lowest_bit(set_), 1);    \
       set_ &= set_ - 1)

/* A loop over the bits of a word ends at a branch that cannot be predicted. So the conditions of
 * several vectors are gathered in one word, for a group of this many items. */
enum { GROUP = 64 };

static inline int end_of_group(int first, int count) {
  return (int)min64(first + GROUP, count);
}

/* The bits that the vector at i has in its group's word. */
static inline uint64_t group_bits(int i, lanes condition) {
  return (uint64_t)true_lanes(condition) << (unsigned)i % GROUP;
}

static inline int count_bits(uint64_t word) {
#if defined(__POPCNT__)
  return __builtin_popcountll(word);
#else
  int count = 0;
  for (; word; word &= word - 1)
    count++;
  return count;
#endif
}

/* Runs the statement that follows with j as each item of the group whose bit is set. */
#define FOR_GROUP_BITS(j, first, word)                                                             \
  for (uint64_t set_ = (word), j; set_ && ((j) = (unsigned)((first) + lowest_bit(set_)), 1);       \
       set_ &= set_ - 1)

/* For each key, the number of values below it. O(keys * values / LANES), with two vectors and two
 * values at once so that the processor has independent work. */
static inline lane *count_below(const lane *key, int keys, const lane *value, int values,
                                arena *from) {
  assert(values > 0 && values <= LANE_MAX);
  lane *below = take_lanes(from, keys + LANES);
  lanes odd_value = all(values % 2 == 1 ? value[values - 1] : LANE_MAX);
  for (int i = 0; i < keys; i += 2 * LANES) {
    lanes first = load(key + i), second = load(key + (i + LANES < keys ? i + LANES : i));
    lanes odd_first = less(odd_value, first), odd_second = less(odd_value, second);
    lanes even_first = all(0), even_second = all(0);
#pragma GCC unroll 2
    for (int j = 1; j < values; j += 2) {
      even_first = add(even_first, less(all(value[j - 1]), first));
      even_second = add(even_second, less(all(value[j - 1]), second));
      odd_first = add(odd_first, less(all(value[j]), first));
      odd_second = add(odd_second, less(all(value[j]), second));
    }
    store(below + i, sub(all(0), add(even_first, odd_first)));
    store(below + i + LANES, sub(all(0), add(even_second, odd_second)));
  }
  return below;
}

/* Fills order with 0..count-1 by ascending key, ties by index. The keys are not negative. */
static inline void sort_lanes(lane *order, const lane *key, int count) {
  assert(count <= LANE_MAX - LANES);
  for (int i = 0; i < count; i += LANES) {
    lanes own = load(key + i), index = numbers_from(i), rank = all(i);
    int next_vector = (int)min64(i + LANES, count);
    /* An equal key counts as lower if its index is. So the keys of earlier vectors all count, but
     * for those that are higher. */
    for (int j = 0; j < i; j++)
      rank = add(rank, less(own, all(key[j])));
    for (int j = i; j < next_vector; j++)
      rank = sub(rank, less(add(all(key[j]), less(all(j), index)), own));
    for (int j = next_vector; j < count; j++)
      rank = sub(rank, less(all(key[j]), own));
    lane ranks[LANES];
    store(ranks, rank);
    for (int j = i; j < next_vector; j++)
      order[ranks[j - i]] = (lane)j;
  }
}

#endif
