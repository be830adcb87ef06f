/* What the clauses and edges say about Booleans that stand for "this task runs at that moment". */
#ifndef ERGON_MODEL_WINDOWS_H
#define ERGON_MODEL_WINDOWS_H

#include "model/model.h"

/* The statement from <= start - origin <= to. Both views are variables, not their negations, and
 * the origin may be 0. An open side is at UNBOUNDED or its negation. All zeros is no window. */
typedef struct window {
  int32_t start, origin;
  int64_t from, to;
} window;

typedef struct windows {
  bool *is_time;      /* for each variable */
  window *forcing;    /* for each view, a window in which it must have its greatest value */
  LIST(window) holes; /* windows in which no solution lies */
  table hole_index;
} windows;

/* The same statement, seen from the other view. */
static inline window turned(window of) {
  return (window){of.origin, of.start, -of.to, -of.from};
}

/* Both are of the same two views. */
static inline bool contains(window outer, window inner) {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/* Finds the forcing windows. The holes are listed only on request. */
windows ergon_find_windows(heap *memory, const problem *p);
void ergon_list_holes(heap *memory, const model *m, windows *known);

/* Whether a known hole ends where this window does, and contains it. */
bool ergon_is_hole(const windows *known, window asked);

#endif
