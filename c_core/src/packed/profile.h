/* The profile in lanes: the vector form of tasks/profile.c. It needs no sort. One loop over the k
 * compulsory parts gives a vector of their edges both the room there and their places in time, so
 * it takes O(k^2 / LANES).
 *
 * Lanes: a room is at least -(k - 1) C and a place is below 2 k, where k <= PAIRS_MAX. */
#ifndef ERGON_PACKED_PROFILE_H
#define ERGON_PACKED_PROFILE_H

#include "packed/tasks.h"

/* The steps that some open task may not fit beside, in order of time. Step s leaves room[s] of the
 * capacity unused over [from[s], to[s]). */
typedef struct packed_profile {
  int count;
  lane *from, *to, *room;
  int peak; /* the height of the highest step, listed or not */
} packed_profile;

static inline packed_profile empty_profile(const packed_tasks *t, arena *from) {
  packed_profile load = {0};
  load.from = take_lanes(from, 2 * t->n);
  load.to = take_lanes(from, 2 * t->n);
  load.room = take_lanes(from, 2 * t->n);
  return load;
}

/* Compulsory part j is [edge[2 j], edge[2 j + 1]), and has the height demand[2 j]. */
typedef struct parts {
  int edges;
  lane *edge, *demand;
  int highest_open_demand;
} parts;

static inline parts compulsory_parts(const packed_tasks *t, arena *from) {
  parts found = {0};
  found.edge = take_lanes(from, 2 * t->n);
  found.demand = take_lanes(from, 2 * t->n);
  lanes highest = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    highest = max(highest, both(v.c_max, are_open(t, v)));
    FOR_TRUE_LANES (k, have_compulsory_parts(v)) {
      found.edge[found.edges] = t->lst[i + k];
      found.edge[found.edges + 1] = t->ect[i + k];
      found.demand[found.edges] = t->c[i + k];
      found.edges += 2;
    }
  }
  found.highest_open_demand = highest_lane(highest);
  return found;
}

/* For each edge: the room from there on, and the number of later edges. */
static inline void measure_edges(parts of, int capacity, lane *room_from, lane *later_edges) {
  assert(of.edges <= 2 * PAIRS_MAX && (int64_t)capacity * (of.edges / 2) <= LANE_MAX);
  for (int e = 0; e < of.edges; e += LANES) {
    lanes time = load(of.edge + e), room = all(capacity), later = all(0);
    for (int j = 0; j < of.edges; j += 2) {
      lanes before_lst = less(time, all(of.edge[j])), before_ect = less(time, all(of.edge[j + 1]));
      room = sub(room, both(all(of.demand[j]), unless(before_ect, before_lst)));
      later = sub(later, add(before_lst, before_ect));
    }
    store(room_from + e, room);
    store(later_edges + e, later);
  }
}

/* It declines more than PAIRS_MAX compulsory parts. */
static inline packed_outcome build_profile(const packed_tasks *t, packed_profile *found,
                                           arena scratch) {
  parts of = compulsory_parts(t, &scratch);
  if (of.edges > 2 * PAIRS_MAX)
    return PACKED_DECLINED;
  lane *room_from = take_lanes(&scratch, of.edges), *later = take_lanes(&scratch, of.edges);
  measure_edges(of, t->capacity, room_from, later);

  /* Edges at one time share a place, so some places stay empty. Times are not negative. */
  lane *time = take_lanes(&scratch, of.edges), *room = take_lanes(&scratch, of.edges);
  for (int k = 0; k < of.edges; k += LANES)
    store(time + k, all(-1));
  for (int e = 0; e < of.edges; e++) {
    int place = of.edges - 1 - later[e];
    time[place] = of.edge[e];
    room[place] = room_from[e];
  }

  int count = 0, least_room = t->capacity, in_step = 0;
  for (int k = 0; k < of.edges; k += LANES)
    FOR_TRUE_LANES (j, less(all(-1), load(time + k))) {
      found->to[count] = time[k + j];
      count += in_step;
      found->from[count] = time[k + j];
      found->room[count] = room[k + j];
      in_step = room[k + j] < of.highest_open_demand;
      least_room = (int)min64(least_room, room[k + j]);
    }
  assert(!in_step); /* the last edge leaves the whole capacity */
  found->count = count;
  found->peak = t->capacity - least_room;
  return least_room < 0 ? PACKED_INFEASIBLE : PACKED_DONE;
}

#endif
