/* Time-tabling in lanes. With k compulsory parts a round takes O(k n / LANES) for each step that a
 * task passes over. It needs no order: a step of the profile begins at an edge of a part, and one
 * loop over the parts gives every edge its height and its next edge. */
#ifndef ERGON_PACKED_TIME_TABLING_H
#define ERGON_PACKED_TIME_TABLING_H

#include "packed/tasks.h"

/* The steps that some task may not fit beside, in no order. */
typedef struct steps {
  int count;
  lane *from, *to, *room;
  int end; /* of the last */
} steps;

/* False if the profile exceeds the capacity. */
static inline bool find_steps(const packed_tasks *t, steps *found, arena scratch) {
  lane *edge = take_lanes(&scratch, 2 * t->n), *demand = take_lanes(&scratch, 2 * t->n);
  int edges = 0;
  lanes highest = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    highest = max(highest, both(v.c, are_open(v)));
    FOR_TRUE_LANES (k, have_compulsory_parts(v)) {
      edge[edges] = t->lst[i + k];
      edge[edges + 1] = (lane)(t->est[i + k] + t->p[i + k]);
      demand[edges] = t->c[i + k];
      edges += 2;
    }
  }

  found->count = found->end = 0;
  lanes ample = all((int)min64(highest_lane(highest), t->capacity));
  for (int e = 0; e < edges; e += LANES) {
    lanes time = load(edge + e), room = all(t->capacity), next = all(LANE_MAX);
    lanes first = less(numbers_from(e), all(edges)); /* of the edges at its time */
    for (int j = 0; j < edges; j += 2) {
      lanes lst = all(edge[j]), ect = all(edge[j + 1]);
      lanes before_lst = less(time, lst), before_ect = less(time, ect);
      room = sub(room, both(all(demand[j]), unless(before_ect, before_lst)));
      next = min(next, either(lst, unless(all(LANE_MAX), before_lst)));
      next = min(next, either(ect, unless(all(LANE_MAX), before_ect)));
      lanes same = either(equal(time, lst), equal(time, ect));
      first = unless(first, both(same, less(all(j + 1), numbers_from(e))));
    }
    lane rooms[LANES], nexts[LANES];
    store(rooms, room), store(nexts, next);
    FOR_TRUE_LANES (k, both(less(room, ample), first)) {
      if (rooms[k] < 0)
        return false;
      found->from[found->count] = edge[e + k];
      found->to[found->count] = nexts[k];
      found->end = (int)max64(found->end, nexts[k]);
      found->room[found->count++] = rooms[k];
    }
  }
  return true;
}

/* Moves both ends of a vector of tasks off the steps until neither moves. A step within a task's
 * own compulsory part is skipped; should the part have grown onto it, the next round sees that. */
static inline some_tasks avoid_steps(some_tasks v, const steps *load) {
  lanes late = both(all(LANE_MAX), v.optional); /* an optional task has no part to skip */
  for (lanes moved = all(-1); true_lanes(unless(moved, less(v.lst, v.est)));) {
    moved = all(0);
    for (int s = 0; s < load->count; s++) {
      lanes from = all(load->from[s]), to = all(load->to[s]);
      lanes too_high = less(all(load->room[s]), v.c);
      lanes left = both(too_high, both(less(v.est, to), less(from, min(v.ect, max(v.lst, late)))));
      lanes right =
          both(too_high, both(less(from, v.lct), less(max(unless(v.ect, late), v.lst), to)));
      v.est = max(v.est, both(to, left));
      v.lct = sub(v.lct, both(sub(v.lct, from), right));
      v.ect = add(min(v.est, all(TIME_LIMIT)), v.p), v.lst = sub(v.lct, v.p);
      moved = either(moved, either(left, right));
    }
  }
  return v;
}

static inline bool time_tabling(packed_tasks *t, arena scratch) {
  steps load = {0, take_lanes(&scratch, 2 * t->n), take_lanes(&scratch, 2 * t->n),
                take_lanes(&scratch, 2 * t->n), 0};
  for (bool again = true; again;) {
    if (!find_steps(t, &load, scratch))
      return false;
    again = false;
    for (int i = 0; i < t->n && load.count > 0; i += LANES) {
      some_tasks old = tasks_at(t, i);
      if (!true_lanes(both(less(old.est, all(load.end)), are_open(old))))
        continue;
      some_tasks v = avoid_steps(old, &load);
      lanes changed = either(less(old.est, v.est), less(v.lst, old.lst));
      if (!true_lanes(changed))
        continue;
      if (!set_starts(t, i, v.est, v.lst))
        return false;
      again |= true_lanes(both(changed, have_compulsory_parts(v))) != 0;
    }
  }
  return true;
}

/* To each present task's demand, and to the profile's height where a compulsory part begins. */
static inline void raise_least_capacity(packed_tasks *t) {
  lanes peak = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    peak = max(peak, unless(v.c, v.optional));
    FOR_TRUE_LANES (k, have_compulsory_parts(v)) {
      lanes time = all(t->lst[i + k]), height = all(0);
      for (int j = 0; j < t->n; j += LANES) {
        some_tasks w = tasks_at(t, j);
        lanes covers = unless(less(time, w.ect), either(less(time, w.lst), w.optional));
        height = add(height, both(w.c, covers));
      }
      peak = max(peak, all((int)sum_of_lanes(height)));
    }
  }
  if (highest_lane(peak) > t->least_capacity) {
    t->least_capacity = highest_lane(peak);
    t->prunings++;
  }
}

#endif
