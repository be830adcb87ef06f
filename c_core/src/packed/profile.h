/* The profile in lanes: the vector form of tasks/profile.c. It needs no sort. One loop over the k
 * compulsory parts gives a vector of their edges both the room there and their places in time, so
 * it takes O(k^2 / LANES). Many parts in a short time are summed in a table over that time instead.
 *
 * Lanes: a room is at least -(k - 1) C and a place is below 2 k, where k <= PAIRS_MAX. */
#ifndef ERGON_PACKED_PROFILE_H
#define ERGON_PACKED_PROFILE_H

#include "packed/tasks.h"
#include "support/bits.h"

#include <string.h>

enum { WORD_BITS = 32, FEW_STEPS = 12 };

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
  for (int first = 0; first < t->n; first += GROUP) {
    uint64_t with_part = 0;
    for (int i = first; i < end_of_group(first, t->n); i += LANES) {
      task_vector v = tasks_at(t, i);
      highest = max(highest, both(v.c_max, are_open(t, v)));
      with_part |= group_bits(i, have_compulsory_parts(v));
    }
    FOR_GROUP_BITS (j, first, with_part) {
      found.edge[found.edges] = t->lst[j];
      found.edge[found.edges + 1] = t->ect[j];
      found.demand[found.edges] = t->c[j];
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

static inline packed_outcome profile_by_pairs(const packed_tasks *t, parts of,
                                              packed_profile *found, arena scratch) {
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

/* All edges lie in [first, first + length]. */
static inline packed_outcome profile_by_table(const packed_tasks *t, parts of, int first,
                                              int length, packed_profile *found, arena scratch) {
  /* An entry is twice the change of the room, plus 1 if the time is an edge. */
  int64_t *change = TAKE(&scratch, int64_t, length + 1);
  memset(change, 0, sizeof *change * (size_t)(length + 1));
  for (int j = 0; j < of.edges; j += 2) {
    int64_t *at_lst = change + (of.edge[j] - first), *at_ect = change + (of.edge[j + 1] - first);
    *at_lst = (*at_lst | 1) - 2 * (int64_t)of.demand[j];
    *at_ect = (*at_ect | 1) + 2 * (int64_t)of.demand[j];
  }
  lane *edge = take_lanes(&scratch, of.edges);
  int edges = 0;
  for (int k = 0; k <= length; k++) {
    edge[edges] = (lane)k;
    edges += (int)(change[k] & 1);
  }

  int64_t room = t->capacity, least_room = room;
  int count = 0;
  for (int k = 0; k + 1 < edges; k++) {
    room += (change[edge[k]] - 1) / 2;
    least_room = min64(least_room, room);
    found->from[count] = (lane)(first + edge[k]);
    found->to[count] = (lane)(first + edge[k + 1]);
    found->room[count] = (lane)room;
    count += room < of.highest_open_demand;
  }
  if (least_room < 0)
    return PACKED_INFEASIBLE;
  found->count = count;
  found->peak = t->capacity - (int)least_room;
  return count <= 2 * PAIRS_MAX ? PACKED_DONE : PACKED_DECLINED;
}

/* It declines more than PAIRS_MAX compulsory parts, unless they suit a table and make few steps
 * that matter. */
static inline packed_outcome build_profile(const packed_tasks *t, packed_profile *found,
                                           arena scratch) {
  parts of = compulsory_parts(t, &scratch);
  if (of.edges <= 2 * LANES)
    return profile_by_pairs(t, of, found, scratch);
  store(of.edge + of.edges, all(of.edge[0]));
  lanes earliest = all(LANE_MAX), latest = all(0);
  for (int e = 0; e < of.edges; e += LANES) {
    earliest = min(earliest, load(of.edge + e));
    latest = max(latest, load(of.edge + e));
  }
  int first = lowest_lane(earliest), length = highest_lane(latest) - first;
  if (length <= min64(TIMES_PER_TASK, of.edges / LANES) * of.edges)
    return profile_by_table(t, of, first, length, found, scratch);
  return of.edges <= 2 * PAIRS_MAX ? profile_by_pairs(t, of, found, scratch) : PACKED_DECLINED;
}

/* The steps that meet the window of some task for which the condition holds. A few steps are not
 * worth the choosing. */
static inline packed_profile steps_under(const packed_profile *profile, task_vector v,
                                         lanes condition) {
  if (profile->count <= FEW_STEPS)
    return *profile;
  lanes from = all(lowest_lane(or_highest(v.est, condition)));
  lanes to = all(highest_lane(both(v.lct, condition))), ended = all(0), begun = all(0);
  for (int s = 0; s < profile->count; s += LANES) {
    lanes real = less(numbers_from(s), all(profile->count));
    ended = sub(ended, unless(real, less(from, load(profile->to + s))));
    begun = sub(begun, both(real, less(load(profile->from + s), to)));
  }
  int first = (int)sum_of_lanes(ended), count = (int)max64(sum_of_lanes(begun) - first, 0);
  return (packed_profile){count, profile->from + first, profile->to + first, profile->room + first,
                          profile->peak};
}

#endif
