/* Memory for models and schedulers, whose sizes are not known in advance.
 *
 * A heap remembers its blocks, so that one call frees them all. When memory runs out it jumps back
 * to the public call, which returns ERGON_ERROR_MEMORY. No other code has to check an allocation.
 */
#ifndef ERGON_HEAP_H
#define ERGON_HEAP_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct heap {
  struct heap_block *newest;
  jmp_buf exhaustion; /* set by each public call that allocates */
  bool exhausted;
} heap;

/* A block of zeros. */
void *ergon_heap_take(heap *memory, size_t bytes);
/* `block` may be null. */
void ergon_heap_give_back(heap *memory, void *block);
/* Returns the items in a block with room for at least `least` of them, and updates *room. */
void *ergon_heap_grow(heap *memory, void *items, int32_t *room, int64_t least, size_t item_size);
void ergon_heap_release(heap *memory);

#define NEW(memory, type, count) ((type *)ergon_heap_take(memory, sizeof(type) * (size_t)(count)))

/* An array that grows. It is empty when it is all zeros. */
#define LIST(type)                                                                                 \
  struct {                                                                                         \
    type *at; /* NOLINT(bugprone-macro-parentheses) */                                             \
    int32_t count, room;                                                                           \
  }

#define RESERVE(memory, list, least)                                                               \
  do {                                                                                             \
    if ((list).room < (least) || !(list).at)                                                       \
      (list).at = ergon_heap_grow(memory, (list).at, &(list).room, least, sizeof *(list).at);      \
  } while (0)

#define APPEND(memory, list, ...)                                                                  \
  do {                                                                                             \
    RESERVE(memory, list, (int64_t)(list).count + 1);                                              \
    (list).at[(list).count] = (__VA_ARGS__);                                                       \
    (list).count++;                                                                                \
  } while (0)

typedef LIST(int32_t) int_list;

#endif
