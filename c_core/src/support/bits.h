/* Sets of bits. */
#ifndef ERGON_BITS_H
#define ERGON_BITS_H

#include <stdint.h>

/* The number of the lowest bit of a set that is not empty. */
static inline int lowest_bit(uint64_t set) {
#if defined(__GNUC__)
  return __builtin_ctzll(set);
#else
  int k = 0;
  while (!(set >> k & 1))
    k++;
  return k;
#endif
}

#endif
