/* A hash table from pairs of integers to numbers that are not negative. It is empty when it is all
 * zeros. */
#ifndef ERGON_TABLE_H
#define ERGON_TABLE_H

#include "support/heap.h"

typedef struct table {
  struct table_slot *slots;
  size_t count, size;
} table;

/* Packs two 32-bit values into one half of a key. */
static inline int64_t key_of(int32_t high, int32_t low) {
  return (int64_t)((uint64_t)(uint32_t)high << 32 | (uint32_t)low);
}

/* The number under a key, or -1. */
int32_t ergon_table_find(const table *in, int64_t first, int64_t second);

/* The number under a key. If there is none, that becomes `number`. */
int32_t ergon_table_add(heap *memory, table *to, int64_t first, int64_t second, int32_t number);

void ergon_table_clear(heap *memory, table *of);

#endif
