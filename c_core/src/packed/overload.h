/* The vector form of cumulative/overload.c. In place of a tree, a lane is one end b of a window.
 * Going through the tasks by falling est, it adds up the energy of those that end by b, and so sees
 * every window [est, b). O(n^2 / LANES). More than PAIRS_MAX tasks are poured into a table instead.
 *
 * Lanes hold C times a time in the span plus a sum of energies, which energies_fit covers. */
#ifndef ERGON_PACKED_OVERLOAD_H
#define ERGON_PACKED_OVERLOAD_H

#include "packed/tasks.h"

/* The tasks' windows and energies, with times multiplied by the capacity. */
typedef struct energy_windows {
  int n;
  lane *opens, *closes; /* C est and C lct */
  lane *energy;         /* 0 for an optional task */
  lane *by_est;
} energy_windows;

static inline energy_windows energy_windows_of(const packed_tasks *t, arena *from) {
  energy_windows w = {.n = t->n};
  w.opens = take_lanes(from, t->n);
  w.closes = take_lanes(from, t->n);
  w.energy = take_lanes(from, t->n);
  w.by_est = take_lanes(from, t->n);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    store(w.opens + i, mul(all(t->capacity), in_span(t, v.est)));
    store(w.closes + i, mul(all(t->capacity), in_span(t, v.lct)));
    store(w.energy + i, unless(energy_in_span(t, v), v.optional));
  }
  sort_lanes(w.by_est, w.opens, t->n);
  return w;
}

/* Whether the present tasks inside some window need more energy than it has. If `extra` is not
 * null, any one task j in the window may need extra[j] more. That is at most C times the span, so
 * it is taken from the window's side of the comparison. */
static inline bool has_overload(const energy_windows *w, const lane *extra) {
  for (int i = 0; i < w->n; i += LANES) {
    lanes closes = load(w->closes + i), sum = all(0), most_extra = all(0), overloaded = all(0);
    for (int k = w->n - 1; k >= 0; k--) {
      int j = w->by_est[k];
      lanes outside = less(closes, all(w->closes[j]));
      sum = add(sum, unless(all(w->energy[j]), outside));
      if (extra)
        most_extra = max(most_extra, unless(all(extra[j]), outside));
      lanes envelope = add(all(w->opens[j]), sum);
      overloaded = either(overloaded, unless(less(sub(closes, most_extra), envelope), outside));
    }
    if (any(overloaded))
      return true;
  }
  return false;
}

/* For each task, the least energy that the present tasks leave unused in a window around its own.
 * There must be no overload. */
static inline lane *least_slacks(const energy_windows *w, arena *from) {
  lane *slack = take_lanes(from, w->n);
  for (int i = 0; i < w->n; i += LANES)
    store(slack + i, all(LANE_MAX));
  for (int i = 0; i < w->n; i += LANES) {
    lanes closes = load(w->closes + i), rest = all(0), envelope = all(0);
    for (int j = 0; j < w->n; j++)
      rest = add(rest, unless(all(w->energy[j]), less(closes, all(w->closes[j]))));
    /* `rest` is the energy from task j on, and `envelope` the largest C est + rest up to j. */
    for (int k = 0; k < w->n; k++) {
      int j = w->by_est[k];
      lanes inside = unless(all(-1), less(closes, all(w->closes[j])));
      envelope = max(envelope, both(add(all(w->opens[j]), rest), inside));
      rest = sub(rest, both(all(w->energy[j]), inside));
      int least = lowest_lane(or_highest(both(sub(closes, envelope), inside), inside));
      slack[j] = (lane)min64(slack[j], least);
    }
  }
  return slack;
}

/* Makes the optional tasks absent that have more energy than their slack. */
static inline void exclude_too_large(packed_tasks *t, const lane *slack) {
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes too_large = both(v.optional, less(load(slack + i), energy_in_span(t, v)));
    count_prunings(t, too_large);
    (void)store_tasks(t, i, without_tasks(v, too_large));
  }
}

static inline packed_outcome overload_by_pairs(packed_tasks *t, arena scratch) {
  energy_windows w = energy_windows_of(t, &scratch);
  if (t->some_optional) {
    lane *extra = take_lanes(&scratch, t->n);
    for (int i = 0; i < t->n; i += LANES)
      store(extra + i, both(energy_in_span(t, tasks_at(t, i)), load(t->optional + i)));
    if (!has_overload(&w, extra))
      return PACKED_DONE;
  }
  if (has_overload(&w, NULL))
    return PACKED_INFEASIBLE;
  if (t->some_optional)
    exclude_too_large(t, least_slacks(&w, &scratch));
  return PACKED_DONE;
}

/* Pours each task's energy, by rising lct, into the first times from its est on that have room. All
 * of it is in by lct exactly if there is no overload. O(n + span), nearly. */
static inline packed_outcome overload_by_pouring(const packed_tasks *t, arena scratch) {
  assert(has_short_span(t) && !t->some_optional);
  int n = t->n, length = t->to - t->from;
  lane *est = take_lanes(&scratch, n), *lct = take_lanes(&scratch, n);
  lane *energy = take_lanes(&scratch, n), *room = take_lanes(&scratch, length + 1);
  lane *next_open = take_lanes(&scratch, length + 1); /* a union-find forest over the times */
  int32_t *first_due = TAKE(&scratch, int32_t, length + 1), *next_due = TAKE(&scratch, int32_t, n);
  for (int i = 0; i < n; i += LANES) {
    task_vector v = tasks_at(t, i);
    store(est + i, in_span(t, v.est));
    store(lct + i, in_span(t, v.lct));
    store(energy + i, energy_in_span(t, v));
  }
  for (int time = 0; time <= length; time++) {
    room[time] = (lane)t->capacity;
    next_open[time] = (lane)time;
    first_due[time] = -1;
  }
  for (int i = 0; i < n; i++) {
    next_due[i] = first_due[lct[i]];
    first_due[lct[i]] = i;
  }

  for (int due = 0; due <= length; due++)
    for (int i = first_due[due]; i >= 0; i = next_due[i])
      for (int time = est[i], left = energy[i]; left > 0;) {
        while (next_open[time] != time)
          time = next_open[time] = next_open[next_open[time]];
        if (time >= due)
          return PACKED_INFEASIBLE;
        int poured = (int)min64(left, room[time]);
        left -= poured;
        room[time] = (lane)(room[time] - poured);
        next_open[time] = (lane)(time + (room[time] == 0));
      }
  return PACKED_DONE;
}

static inline packed_outcome packed_overload(packed_tasks *t, arena scratch) {
  if (t->n <= PAIRS_MAX)
    return overload_by_pairs(t, scratch);
  return has_short_span(t) && !t->some_optional ? overload_by_pouring(t, scratch) : PACKED_DECLINED;
}

#endif
