/* Places a search's arrays in the caller's memory. The same code runs first without memory, to
 * measure it, so the size and the placement cannot disagree. */
#ifndef ERGON_LAYOUT_H
#define ERGON_LAYOUT_H

#include <stddef.h>
#include <stdint.h>

#define LAYOUT_ALIGNMENT 16

typedef struct layout {
  char *base; /* null while measuring */
  uint64_t used;
} layout;

static inline void *layout_place(layout *memory, uint64_t bytes) {
  void *block = memory->base ? memory->base + memory->used : NULL;
  memory->used += (bytes + LAYOUT_ALIGNMENT - 1) / LAYOUT_ALIGNMENT * LAYOUT_ALIGNMENT;
  return block;
}

#define PLACE(memory, type, count) ((type *)layout_place(memory, sizeof(type) * (uint64_t)(count)))

#endif
