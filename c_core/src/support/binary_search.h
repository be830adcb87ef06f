/* The core's binary search. */
#ifndef ERGON_BINARY_SEARCH_H
#define ERGON_BINARY_SEARCH_H

#include <stddef.h>
#include <stdint.h>

/* How many of `count` ascending keys are at most `value`. The keys lie `stride` bytes apart, so
 * they can be one field of an array of structs. The loop has no branch to mispredict. */
static inline int count_at_most(const int64_t *first_key, size_t stride, int count, int64_t value) {
  int low = 0;
  for (int left = count; left > 0; left /= 2) {
    size_t middle = (size_t)low + (size_t)(left - 1) / 2;
    int64_t key = *(const int64_t *)((const char *)first_key + middle * stride);
    low += key <= value ? (left + 1) / 2 : 0;
  }
  return low;
}

#endif
