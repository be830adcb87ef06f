/* The profile in lanes: the vector form of tasks/profile.c. It needs no sort. One loop over the k
 * compulsory parts gives a vector of their edges both the room there and their places in time, so
 * it takes O(k^2 / LANES).
 *
 * Lanes: a room is at least -(k - 1) C and a place is below 2 k, where k <= PAIRS_MAX. */
#ifndef ERGON_PACKED_PROFILE_H
#define ERGON_PACKED_PROFILE_H

#include "packed/tasks.h"
#include "support/bits.h"

enum { WORD_BITS = 32 };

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

/* What one loop over the parts tells about a vector of their edges. */
typedef struct edge_vector {
  lanes room;      /* from the edge on */
  lanes next_edge; /* the first that is later */
  lanes later;     /* the number of later edges, which is the same only for edges at one time */
} edge_vector;

static inline edge_vector measure_edges(parts of, int capacity, lanes time) {
  assert(of.edges <= 2 * PAIRS_MAX && (int64_t)capacity * (of.edges / 2) <= LANE_MAX);
  edge_vector found = {all(capacity), all(LANE_MAX), all(0)};
  for (int j = 0; j < of.edges; j += 2) {
    lanes lst = all(of.edge[j]), ect = all(of.edge[j + 1]);
    lanes before_lst = less(time, lst), before_ect = less(time, ect);
    found.room = sub(found.room, both(all(of.demand[j]), unless(before_ect, before_lst)));
    found.next_edge =
        min(found.next_edge, min(or_highest(lst, before_lst), or_highest(ect, before_ect)));
    found.later = sub(found.later, add(before_lst, before_ect));
  }
  return found;
}

/* It declines more than PAIRS_MAX compulsory parts. */
static inline packed_outcome build_profile(const packed_tasks *t, packed_profile *found,
                                           arena scratch) {
  parts of = compulsory_parts(t, &scratch);
  if (of.edges > 2 * PAIRS_MAX)
    return PACKED_DECLINED;
  /* The places in time at which a step to be listed begins, and for each of them its edge. */
  uint32_t listed[2 * PAIRS_MAX / WORD_BITS] = {0};
  lane *edge_at = take_lanes(&scratch, of.edges);
  lane *room = take_lanes(&scratch, of.edges), *next_edge = take_lanes(&scratch, of.edges);
  lanes least_room = all(t->capacity);
  for (int e = 0; e < of.edges; e += LANES) {
    edge_vector v = measure_edges(of, t->capacity, load(of.edge + e));
    lanes real = less(numbers_from(e), all(of.edges));
    if (any(both(less(v.room, all(0)), real)))
      return PACKED_INFEASIBLE;
    least_room = min(least_room, or_highest(both(v.room, real), real));
    lane place[LANES];
    store(place, sub(all(of.edges - 1), v.later));
    store(room + e, v.room);
    store(next_edge + e, v.next_edge);
    FOR_TRUE_LANES (k, both(less(v.room, all(of.highest_open_demand)), real)) {
      unsigned at = (unsigned)place[k];
      edge_at[at] = (lane)(e + k);
      listed[at / WORD_BITS] |= 1U << at % WORD_BITS;
    }
  }

  found->count = 0;
  for (int k = 0; k < of.edges; k += WORD_BITS)
    for (uint32_t set = listed[k / WORD_BITS]; set; set &= set - 1) {
      int e = edge_at[k + lowest_bit(set)], s = found->count++;
      found->from[s] = of.edge[e];
      found->to[s] = next_edge[e];
      found->room[s] = room[e];
      assert(found->from[s] < found->to[s] && (s == 0 || found->to[s - 1] <= found->from[s]));
    }
  found->peak = t->capacity - lowest_lane(least_room);
  return PACKED_DONE;
}

#endif
