/* The profile in lanes: the vector form of tasks/profile.c. It needs no sort, and is built in one
 * of three ways from the k compulsory parts:
 *
 * - By times, for parts within a few vectors of time. A lane is a time. O(k).
 * - By a table of the load's changes, for many parts close together. O(k), with no lanes.
 * - By pairs, for the rest. A lane is an edge of a part, and one loop over the parts gives it the
 *   room there and its place in time. O(k^2 / LANES).
 *
 * Lanes: a room is at least -(k - 1) C and a place is below 2 k, where k <= PAIRS_MAX. */
#ifndef ERGON_PACKED_PROFILE_H
#define ERGON_PACKED_PROFILE_H

#include "packed/tasks.h"
#include "support/bits.h"

#include <string.h>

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

/* The tasks that have a compulsory part. */
typedef struct part_set {
  uint64_t *members; /* a word for each group of tasks */
  int count;
  int first, length; /* all parts lie in [first, first + length) */
  int highest_open_demand;
} part_set;

static inline part_set find_compulsory_parts(const packed_tasks *t, arena *from) {
  part_set found = {.members = TAKE(from, uint64_t, (unsigned)t->n / GROUP + 1)};
  lanes highest = all(0), earliest = all(LANE_MAX), latest = all(0);
  for (int first = 0; first < t->n; first += GROUP) {
    uint64_t members = 0;
    for (int i = first; i < end_of_group(first, t->n); i += LANES) {
      task_vector v = tasks_at(t, i);
      lanes has_part = have_compulsory_parts(v);
      highest = max(highest, both(v.c_max, are_open(t, v)));
      earliest = min(earliest, or_highest(v.lst, has_part));
      latest = max(latest, both(v.ect, has_part));
      members |= group_bits(i, has_part);
    }
    found.members[(unsigned)first / GROUP] = members;
    found.count += count_bits(members);
  }
  found.first = lowest_lane(earliest);
  found.length = highest_lane(latest) - found.first;
  found.highest_open_demand = highest_lane(highest);
  return found;
}

/* Runs the statement that follows with j as each task of a part_set. */
#define FOR_PARTS(j, set, n)                                                                       \
  for (int first_ = 0; first_ < (n); first_ += GROUP)                                              \
    FOR_GROUP_BITS (j, first_, (set).members[(unsigned)first_ / GROUP])

/* Times in the most vectors that are worth a loop over the parts. They fit the bits of a word. */
enum { PROFILE_TIMES = 4 * LANES };

static inline packed_outcome profile_by_times(const packed_tasks *t, part_set of,
                                              packed_profile *found) {
  assert(of.count <= PAIRS_MAX && of.length < PROFILE_TIMES);
  lane room[PROFILE_TIMES];
  uint64_t edges = 0, high = 0;
  lanes least_room = all(t->capacity);
  for (int at = 0; at < of.length; at += 2 * LANES) {
    lanes early = numbers_from(of.first + at), late = add(early, all(LANES));
    lanes early_room = all(t->capacity), late_room = early_room;
    FOR_PARTS (j, of, t->n) {
      lanes lst = all(t->lst[j]), ect = all(t->ect[j]), c = all(t->c[j]);
      early_room = sub(early_room, both(c, unless(less(early, ect), less(early, lst))));
      late_room = sub(late_room, both(c, unless(less(late, ect), less(late, lst))));
      if (at == 0)
        edges |= UINT64_C(1) << (t->lst[j] - of.first) | UINT64_C(1) << (t->ect[j] - of.first);
    }
    store(room + at, early_room);
    store(room + at + LANES, late_room);
    least_room = min(least_room, min(early_room, late_room));
    high |= group_bits(at, less(early_room, all(of.highest_open_demand))) |
            group_bits(at + LANES, less(late_room, all(of.highest_open_demand)));
  }
  if (any(less(least_room, all(0))))
    return PACKED_INFEASIBLE;
  int count = 0;
  FOR_GROUP_BITS (k, 0, edges & high) {
    found->from[count] = (lane)(of.first + (int)k);
    found->to[count] = (lane)(of.first + (int)k + 1 + lowest_bit(edges >> k >> 1));
    found->room[count++] = room[k];
  }
  found->count = count;
  found->peak = t->capacity - lowest_lane(least_room);
  return PACKED_DONE;
}

/* Compulsory part j is [edge[2 j], edge[2 j + 1]), and has the height demand[2 j]. */
typedef struct parts {
  int edges;
  lane *edge, *demand;
  int highest_open_demand;
} parts;

static inline parts list_parts(const packed_tasks *t, part_set set, arena *from) {
  parts found = {.highest_open_demand = set.highest_open_demand};
  found.edge = take_lanes(from, 2 * set.count);
  found.demand = take_lanes(from, 2 * set.count);
  FOR_PARTS (j, set, t->n) {
    found.edge[found.edges] = t->lst[j];
    found.edge[found.edges + 1] = t->ect[j];
    found.demand[found.edges] = t->c[j];
    found.edges += 2;
  }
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

static inline packed_outcome profile_by_table(const packed_tasks *t, part_set of,
                                              packed_profile *found, arena scratch) {
  /* An entry is twice the change of the room, plus 1 if the time is an edge. */
  int first = of.first, length = of.length;
  int64_t *change = TAKE(&scratch, int64_t, length + 1);
  memset(change, 0, sizeof *change * (size_t)(length + 1));
  FOR_PARTS (j, of, t->n) {
    int64_t *at_lst = change + (t->lst[j] - first), *at_ect = change + (t->ect[j] - first);
    *at_lst = (*at_lst | 1) - 2 * (int64_t)t->c[j];
    *at_ect = (*at_ect | 1) + 2 * (int64_t)t->c[j];
  }
  lane *edge = take_lanes(&scratch, 2 * of.count);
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
  part_set set = find_compulsory_parts(t, &scratch);
  if (set.length < PROFILE_TIMES && set.count <= PAIRS_MAX)
    return profile_by_times(t, set, found);
  int edges = 2 * set.count; /* pairs cost edges / LANES steps for each */
  if (edges > 2 * LANES && set.length <= min64(TIMES_PER_TASK, edges / LANES) * edges)
    return profile_by_table(t, set, found, scratch);
  if (set.count > PAIRS_MAX)
    return PACKED_DECLINED;
  parts of = list_parts(t, set, &scratch);
  return profile_by_pairs(t, of, found, scratch);
}

/* Choosing among this many steps costs more than walking over them all. */
enum { FEW_STEPS = 12 };

/* Steps that include all that meet the window of a task for which the condition holds. */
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
