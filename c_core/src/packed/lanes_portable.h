/* Operations on a few integers of LANE_BITS bits at once, with no processor's instructions. The
 * width is that of the vector registers that every current processor has. */
#ifndef ERGON_LANES_PORTABLE_H
#define ERGON_LANES_PORTABLE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if LANE_BITS == 16
typedef int16_t lane;
typedef uint16_t unsigned_lane;
#define LANE_MAX INT16_MAX
#else
typedef int32_t lane;
typedef uint32_t unsigned_lane;
#define LANE_MAX INT32_MAX
#endif

enum { LANES = 128 / LANE_BITS };

/* GCC and Clang have vectors for any processor, and find them in loops only now and then. */
#if defined(__GNUC__)
typedef lane lane_array __attribute__((vector_size(16)));
typedef unsigned_lane unsigned_array __attribute__((vector_size(16)));
#define UNSIGNED(x) ((unsigned_array)(x))
#define MASK(condition) (condition)
#define LANEWISE(name, expression)                                                                 \
  static inline lanes name(lanes a, lanes b) {                                                     \
    lane_array x = a.at, y = b.at;                                                                 \
    return (lanes){(lane_array)(expression)};                                                      \
  }
#else
typedef lane lane_array[LANES];
#define UNSIGNED(x) ((uint32_t)(x))
#define MASK(condition) (-(condition))
#define LANEWISE(name, expression)                                                                 \
  static inline lanes name(lanes a, lanes b) {                                                     \
    for (int k = 0; k < LANES; k++) {                                                              \
      lane x = a.at[k], y = b.at[k];                                                               \
      a.at[k] = (lane)(expression);                                                                \
    }                                                                                              \
    return a;                                                                                      \
  }
#endif

typedef struct lanes {
  lane_array at;
} lanes;

static inline lanes load(const lane *from) {
  lanes a;
  memcpy(&a.at, from, sizeof a.at);
  return a;
}

static inline void store(lane *to, lanes a) {
#if defined(__GNUC__) /* after a memcpy, every pointer would be loaded again */
  typedef lane unaligned_array __attribute__((vector_size(16), aligned(sizeof(lane))));
  *(unaligned_array *)to = a.at;
#else
  memcpy(to, &a.at, sizeof a.at);
#endif
}

static inline lanes all(int value) {
  lanes a = {{0}};
#if defined(__GNUC__)
  /* GCC may spread a 16-bit value by storing it and loading 32 bits, which stalls. */
  typedef uint32_t words __attribute__((vector_size(16)));
  uint32_t word = LANE_BITS == 16 ? (uint16_t)value * 0x10001U : (uint32_t)value;
  a.at = (lane_array)(words){word, word, word, word};
#else
  for (int k = 0; k < LANES; k++)
    a.at[k] = (lane)value;
#endif
  return a;
}

/* Sums and products wrap around. Lanes that are masked out afterwards may make use of that. */
LANEWISE(add, (UNSIGNED(x) + UNSIGNED(y)))
LANEWISE(sub, (UNSIGNED(x) - UNSIGNED(y)))
LANEWISE(mul, (UNSIGNED(x) * UNSIGNED(y)))
/* A condition has all bits set in a lane where it holds, so `both` and `unless` mask values too. */
LANEWISE(less, (MASK(x < y)))
LANEWISE(equal, (MASK(x == y)))
LANEWISE(both, (x & y))
LANEWISE(either, (x | y))
LANEWISE(unless, (x & ~y))

/* C has no operator for this. As a loop that is not unrolled, it becomes one instruction. */
static inline lanes extreme(lanes a, lanes b, int greatest) {
  lane x[LANES], y[LANES];
  store(x, a);
  store(y, b);
#pragma GCC unroll 1
  for (int k = 0; k < LANES; k++)
    x[k] = (lane)(greatest ? (x[k] > y[k] ? x[k] : y[k]) : (x[k] < y[k] ? x[k] : y[k]));
  return load(x);
}

static inline lanes min(lanes a, lanes b) {
  return extreme(a, b, 0);
}

static inline lanes max(lanes a, lanes b) {
  return extreme(a, b, 1);
}

/* Up to `count` values less the origin, and then zeros. With an origin within 2^30, a value that
 * does not fit a lane comes out negative or in the upper half of the lanes' range. */
static inline lanes load_narrowed(const int32_t *from, int count, int32_t origin) {
  int32_t last_vector[LANES];
  if (count < LANES) {
    for (int k = 0; k < LANES; k++)
      last_vector[k] = k < count ? from[k] : origin;
    from = last_vector;
  }
#if LANE_BITS == 32
  return sub(load(from), all(origin));
#else
  lane low[LANES], high[LANES];
#pragma GCC unroll 1
  for (int k = 0; k < LANES; k++) {
    uint32_t value = (uint32_t)from[k] - (uint32_t)origin;
    low[k] = (lane)value;
    high[k] = (lane)(value >> 16);
  }
  return either(load(low), unless(all(-1), equal(load(high), all(0))));
#endif
}

/* One byte for each lane. */
static inline lanes load_bytes(const uint8_t *from) {
  lane widened[LANES];
  for (int k = 0; k < LANES; k++)
    widened[k] = from[k];
  return load(widened);
}

static inline void store_bytes(uint8_t *to, lanes a) {
  for (int k = 0; k < LANES; k++)
    to[k] = (uint8_t)a.at[k];
}

/* The reverse of load_narrowed. It writes only the lanes where `wanted` holds. */
static inline void store_widened(int32_t *to, lanes wanted, lanes a, int32_t origin) {
  for (int k = 0; k < LANES; k++)
    if (wanted.at[k])
      to[k] = origin + a.at[k];
}

/* These two are for lanes that are not negative. */
static inline int lowest_lane(lanes a) {
  lane lowest = LANE_MAX;
  for (int k = 0; k < LANES; k++)
    lowest = (lane)(a.at[k] < lowest ? a.at[k] : lowest);
  return lowest;
}

static inline int64_t sum_of_lanes(lanes a) {
  int64_t sum = 0;
  for (int k = 0; k < LANES; k++)
    sum += a.at[k];
  return sum;
}

static inline bool any(lanes condition) {
  uint64_t halves[2];
  memcpy(halves, &condition.at, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

/* A set of bits, one for each lane where the condition holds. */
static inline uint32_t true_lanes(lanes condition) {
  /* Each lane keeps its own bit, and the lanes are then folded onto each other. */
  static const lane own_bit[] = {1, 2, 4, 8, 16, 32, 64, 128};
  lanes bits = both(condition, load(own_bit));
  uint64_t halves[2];
  memcpy(halves, &bits.at, sizeof halves);
  uint64_t set = halves[0] | halves[1];
  set |= set >> 32;
  set |= set >> 16;
  return (uint8_t)set;
}

static inline int count_true(lanes condition) {
  return (int)sum_of_lanes(both(condition, all(1)));
}

#endif
