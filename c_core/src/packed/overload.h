/* Overload checking on packed tasks, in one form for few tasks and one for many. */
#ifndef ERGON_PACKED_OVERLOAD_H
#define ERGON_PACKED_OVERLOAD_H

#include "packed/tasks.h"

/* O(n^2 / LANES). A lane is one task's lct. Going through the tasks by falling est, it adds up the
 * energy of those that end by then. */
static inline bool overload_by_pairs(const packed_tasks *t, arena scratch) {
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

/* O(n + span), nearly. Pours each task's energy, by rising lct, into the first times from its est
 * on that have room. All of it is in by lct exactly if there is no overload. */
static inline bool overload_by_pouring(const packed_tasks *t, arena scratch) {
  int n = t->n, length = t->to - t->from;
  lane *est = take_lanes(&scratch, n), *lct = take_lanes(&scratch, n);
  lane *energy = take_lanes(&scratch, n), *room = take_lanes(&scratch, length + 1);
  lane *next_open = take_lanes(&scratch, length + 1); /* a union-find forest over the times */
  int32_t *first_due = TAKE(&scratch, int32_t, length + 1), *next_due = TAKE(&scratch, int32_t, n);
  for (int i = 0; i < n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    store(est + i, in_span(t, v.est)), store(lct + i, in_span(t, v.lct));
    store(energy + i, mul(v.c, sub(in_span(t, v.ect), in_span(t, v.est))));
  }
  for (int time = 0; time <= length; time++)
    room[time] = (lane)t->capacity, next_open[time] = (lane)time, first_due[time] = -1;
  for (int i = 0; i < n; i++)
    next_due[i] = first_due[lct[i]], first_due[lct[i]] = i;

  for (int due = 0; due <= length; due++)
    for (int i = first_due[due]; i >= 0; i = next_due[i])
      for (int time = est[i], left = energy[i]; left > 0;) {
        while (next_open[time] != time)
          time = next_open[time] = next_open[next_open[time]];
        if (time >= due)
          return false;
        int poured = (int)min64(left, room[time]);
        left -= poured;
        room[time] = (lane)(room[time] - poured);
        next_open[time] = (lane)(time + (room[time] == 0));
      }
  return true;
}

static inline bool overload(const packed_tasks *t, arena scratch) {
  return t->n <= PAIRS_MAX ? overload_by_pairs(t, scratch) : overload_by_pouring(t, scratch);
}

#endif
