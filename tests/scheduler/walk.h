/* What the random walks through the solver's inside share. */
#ifndef ERGON_TESTS_SCHEDULER_WALK_H
#define ERGON_TESTS_SCHEDULER_WALK_H

#include "inside.h"

#include "support/heap.h"
#include "support/random.h"

#include <stdlib.h>

typedef struct walker {
  heap memory;
  uint64_t random;
} walker;

static inline int64_t between(walker *w, int64_t least, int64_t most) {
  return least + random_below(&w->random, most - least + 1);
}

static inline bool one_in(walker *w, int64_t odds) {
  return between(w, 1, odds) == 1;
}

static inline int64_t take_walk(uint64_t seed, int64_t (*steps)(walker *w, const void *context),
                                const void *context) {
  walker *w = calloc(1, sizeof *w);
  if (!w)
    abort();
  if (setjmp(w->memory.exhaustion))
    abort();
  w->random = scramble(seed);
  int64_t result = steps(w, context);
  ergon_heap_release(&w->memory);
  free(w);
  return result;
}

#endif
