/* Sorting items by keys of either sign, in place and with no scratch memory. */
#ifndef ERGON_RANKING_H
#define ERGON_RANKING_H

#include <stdint.h>

typedef struct ranked {
  int64_t key;
  int32_t item;
} ranked;

/* Sorts by ascending key. It takes linear time on an array that is nearly in order, and equal keys
 * end in an order that depends only on the input. */
void ergon_rank(ranked *items, int32_t count);

#endif
