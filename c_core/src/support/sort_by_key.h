/* A stable sort of a list of tasks, with its scratch memory. */
#ifndef ERGON_SORT_BY_KEY_H
#define ERGON_SORT_BY_KEY_H

#include "support/layout.h"
#include "support/sort.h"

typedef struct key_sorter {
  char *memory;
  size_t size;
} key_sorter;

static inline key_sorter place_key_sorter(int32_t count, layout *memory) {
  /* A copy of the list and its keys, and what ergon_sort takes: arrays by task, and its counts of
   * digits. */
  enum { BYTES_A_TASK = 32, BYTES_OF_DIGITS = 1 << 14 };
  size_t size = (size_t)count * BYTES_A_TASK + BYTES_OF_DIGITS;
  return (key_sorter){PLACE(memory, char, size), size};
}

/* Sorts a list of task numbers by key[task], which is not negative. */
static inline void sort_by_key(int32_t *list, int32_t count, const int64_t *key,
                               const key_sorter *sorter) {
  arena scratch = arena_over(sorter->memory, sorter->size);
  int64_t *listed_key = TAKE(&scratch, int64_t, count);
  int32_t *listed = TAKE(&scratch, int32_t, count);
  for (int32_t k = 0; k < count; k++) {
    listed[k] = list[k];
    listed_key[k] = key[list[k]];
  }
  ergon_sort(list, listed_key, count, scratch);
  for (int32_t k = 0; k < count; k++)
    list[k] = listed[list[k]];
}

#endif
