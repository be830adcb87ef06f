/* Steele, Lea and Flood's SplitMix generator: any word is a good state. */
#ifndef ERGON_RANDOM_H
#define ERGON_RANDOM_H

#include <stdint.h>

static inline uint64_t scramble(uint64_t word) {
  word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
  return word ^ word >> 31;
}

static inline uint64_t random_word(uint64_t *state) {
  return scramble(*state += UINT64_C(0x9e3779b97f4a7c15));
}

/* A number in [0, 1), from the 53 bits that a double holds. */
static inline double random_share(uint64_t *state) {
  return (double)(int64_t)(random_word(state) >> 11) * 0x1p-53;
}

/* A number in [0, bound), or 0 if that is empty. */
static inline int64_t random_below(uint64_t *state, int64_t bound) {
  return (int64_t)(random_share(state) * (double)bound);
}

/* An index below `count`, drawn in proportion to its weight. */
static inline int32_t random_by_weight(uint64_t *state, const double *weight, int32_t count) {
  double total = 0;
  for (int32_t k = 0; k < count; k++)
    total += weight[k];
  double drawn = random_share(state) * total;
  int32_t k = 0;
  while (k + 1 < count && (drawn -= weight[k]) > 0)
    k++;
  return k;
}

#endif
