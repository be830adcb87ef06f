/* Overload checking in lanes, O(n^2 / LANES). A lane is one task's lct. Going through the tasks by
 * falling est, it adds up the energy of those that end by then. */
#ifndef ERGON_PACKED_OVERLOAD_H
#define ERGON_PACKED_OVERLOAD_H

#include "tasks.h"

static inline bool overload(const packed_tasks *t, arena scratch) {
  int n = t->n;
  lane *before = take_lanes(&scratch, n), *until = take_lanes(&scratch, n);
  lane *energy = take_lanes(&scratch, n), *order = take_lanes(&scratch, n);
  for (int i = 0; i < n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    lanes est = in_span(t, v.est);
    store(before + i, mul(all(t->capacity), est));
    store(until + i, mul(all(t->capacity), in_span(t, v.lct)));
    store(energy + i, mul(v.c, sub(in_span(t, v.ect), est)));
  }
  sort_lanes(order, before, n, scratch);

  for (int i = 0; i < n; i += LANES) {
    lanes limit = load(until + i), sum = all(0), envelope = all(0);
    for (int k = n - 1; k >= 0; k--) {
      int j = order[k];
      lanes later = less(limit, all(until[j]));
      sum = add(sum, unless(all(energy[j]), later));
      envelope = max(envelope, unless(add(all(before[j]), sum), later));
    }
    if (true_lanes(less(limit, envelope)))
      return false;
  }
  return true;
}

#endif
