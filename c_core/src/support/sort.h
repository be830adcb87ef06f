/* Sorting by non-negative integer keys. */
#ifndef ERGON_SORT_H
#define ERGON_SORT_H

#include "support/arena.h"

/* Fills order with 0..n-1 by ascending key, ties by index. O(n). */
void ergon_sort(int32_t *order, const int64_t *key, int n, arena scratch);

/* Mends an order whose keys have moved a little. O(n), and much faster than sorting anew. */
void ergon_resort(int32_t *order, const int64_t *key, int n, arena scratch);

#endif
