/* Scratch memory carved from the caller's workspace.
 *
 * An entry point checks the workspace's size once, so taking from it cannot fail. An arena is
 * passed by value: what a function takes is free again when it returns. */
#ifndef ERGON_ARENA_H
#define ERGON_ARENA_H

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

/* Every block starts on this boundary, and may waste as much. */
#define ARENA_ALIGNMENT 32

typedef struct arena {
  char *next, *end;
} arena;

static inline arena arena_over(void *memory, size_t size) {
  size_t skipped = (size_t)(-(uintptr_t)memory % ARENA_ALIGNMENT);
  return (arena){(char *)memory + skipped, (char *)memory + size};
}

static inline void *arena_take(arena *from, size_t bytes) {
  void *block = from->next;
  from->next += (bytes + ARENA_ALIGNMENT - 1) / ARENA_ALIGNMENT * ARENA_ALIGNMENT;
  assert(from->next <= from->end);
  return block;
}

#define TAKE(from, type, count) ((type *)arena_take(from, sizeof(type) * (size_t)(count)))

#endif
