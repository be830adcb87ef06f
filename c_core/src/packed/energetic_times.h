/* The grid of energetic reasoning on a short span, with a row and a lane for every time. It needs
 * no sorting, and it includes the symmetric intervals.
 *
 * The differences in a column sum to the energy that is spare before a, plus the free energy of
 * [a, b). That sum is called `used`, and energies_fit covers it. */
#ifndef ERGON_PACKED_ENERGETIC_TIMES_H
#define ERGON_PACKED_ENERGETIC_TIMES_H

#include "packed/energetic_grid.h"

/* A loop over single rows would end at a branch that cannot be predicted. This many cover most
 * tasks in one turn, and the rows too many gain nothing. */
enum { ROWS_AT_ONCE = 8 };

typedef struct time_grid {
  lane *spare; /* the energy that the profile leaves unused before each time */
  lane *column;
  int rows;         /* those that can have free energy so far */
  int short_length; /* a longer interval needs the largest gain as its slack */
  noted_rows noted;
} time_grid;

/* The same as spare_before for every time, in O(length) however many compulsory parts there are. */
static inline void sweep_spare(lane *spare, const energetic_tasks *e) {
  /* Until its time comes, an entry holds the change of the profile there. */
  for (int k = 0; k <= e->length; k += LANES)
    store(spare + k, all(0));
  for (int k = 0; k < e->part_count; k++) {
    int i = e->with_part[k];
    spare[e->lst[i]] = (lane)(spare[e->lst[i]] + e->c[i]);
    spare[e->ect[i]] = (lane)(spare[e->ect[i]] - e->c[i]);
  }
  int sum = 0;
  for (int time = 0, length = e->length, room = e->capacity; time < length; time++) {
    room -= spare[time];
    spare[time] = (lane)sum;
    sum += room;
  }
  store(spare + e->length, all(sum));
}

static inline time_grid empty_time_grid(const energetic_tasks *e, arena *from) {
  int length = e->length;
  assert(length <= VALUE_LIMIT);
  time_grid g = {.spare = take_lanes(from, length + 2)};
  g.short_length = e->largest_gain / (int)max64(e->highest_demand, 1);
  /* The rows before the first and after the last are margins, whose content does not matter. */
  g.column = at_row(take_lanes(from, (length + 2 * ROWS_AT_ONCE) * LANES), ROWS_AT_ONCE);
  g.noted = room_for_rows(length, from);
  if (e->part_count > LANES)
    sweep_spare(g.spare, e);
  else
    for (int k = 0; k <= length; k += LANES)
      store(g.spare + k, spare_before(e, min(numbers_from(k), all(length))));

  lane *difference = take_lanes(from, length + ROWS_AT_ONCE);
  for (int k = 0; k < length; k += LANES)
    store(difference + k, sub(load(g.spare + k), load(g.spare + k + 1)));
  for (int row = 0; row < length; row += ROWS_AT_ONCE)
    for (int k = 0; k < ROWS_AT_ONCE; k++)
      store(at_row(g.column, row + k), all(difference[row + k]));
  return g;
}

/* The tasks of one group, without the free energy that they spend before a column's ends. */
typedef struct remaining_parts {
  lane right_start[GROUP], left_end[GROUP];
  lane reach[GROUP]; /* the most overlap that any of the column's ends adds */
} remaining_parts;

/* Adds a task's free energy to the column. The k-th row from left_end gains where the overlap is
 * above k. */
static inline void add_to_unit_rows(lane *column, int left_end, int reach, lanes c, lanes overlap) {
  lane *at = at_row(column, left_end);
  do {
    for (int k = 0; k < ROWS_AT_ONCE; k++) {
      at -= LANES;
      store(at, add(load(at), both(c, less(all(k), overlap))));
    }
    overlap = sub(overlap, all(ROWS_AT_ONCE));
    reach -= ROWS_AT_ONCE;
  } while (reach > 0);
}

/* Adds the energy that each task spends between `before` and the ends b, of which `latest` is the
 * last. Returns the row after the last that it has changed. */
static inline int add_unit_energies(lane *column, const energetic_tasks *e, int before, int latest,
                                    lanes b) {
  lanes rows = all(0);
  for (int first = 0; first < e->n; first += GROUP) {
    remaining_parts parts;
    uint64_t adding = 0;
    for (int i = first; i < end_of_group(first, e->n); i += LANES) {
      lanes whole_start = load(e->right_start + i), right_start = max(whole_start, all(before));
      lanes left_end = sub(load(e->left_end + i), sub(right_start, whole_start));
      lanes reach = sub(min(load(e->lct + i), all(latest)), right_start);
      rows = max(rows, both(left_end, less(all(0), reach)));
      adding |= group_bits(i, less(all(0), reach));
      store(parts.right_start + (i - first), right_start);
      store(parts.left_end + (i - first), left_end);
      store(parts.reach + (i - first), reach);
    }
    const lane *c = e->c + first;
    FOR_GROUP_BITS (k, 0, adding)
      add_to_unit_rows(column, parts.left_end[k], parts.reach[k], all(c[k]),
                       min(sub(b, all(parts.right_start[k])), all(parts.reach[k])));
  }
  return highest_lane(rows);
}

/* Sums the column of the ends b, which begin at `at`, and notes the rows that may be tight. Much of
 * the rule's time goes here, so the long intervals get a simpler test. */
static inline void sum_time_column(const energetic_tasks *e, time_grid *g, int at, lanes b) {
  lane *column = g->column;
  const lane *spare_at_a = g->spare;
  noted_rows noted = {0, g->noted.row, g->noted.sum};
  lanes spare = load(g->spare + at), used = all(g->spare[g->rows]);
  lanes gain = all(e->largest_gain), demand = all(e->highest_demand);
  lanes fullest = mul(demand, sub(b, all(g->rows)));
  ptrdiff_t row = g->rows - 1;
  for (ptrdiff_t last_short = max64(at - g->short_length, 0); row >= last_short; row--) {
    used = add(used, pass_row(column, row));
    fullest = add(fullest, demand);
    if (any(both(less(sub(spare, used), min(gain, fullest)), less(all(spare_at_a[row]), used))))
      note_row(&noted, row, used);
  }
#pragma GCC unroll 2
  for (lanes most = sub(spare, gain); row >= 0; row--) {
    used = add(used, pass_row(column, row));
    if (any(less(most, used)))
      note_row(&noted, row, used);
  }
  g->noted.count = noted.count;
}

/* The most energy of a run that a shift can move across a time. */
static inline lanes movable_across(lanes time, lanes est, lanes left_end, lanes lct, lanes c) {
  return mul(c, max(min(sub(min(time, left_end), est), sub(lct, time)), all(0)));
}

static inline lanes movable_across_each(const energetic_tasks *e, lanes time) {
  lanes most = all(0);
  for (int i = 0; i < e->n; i++)
    most = max(most, movable_across(time, all(e->est[i]), all(e->left_end[i]), all(e->lct[i]),
                                    all(e->c[i])));
  return most;
}

static inline int movable_across_one(const energetic_tasks *e, int time) {
  lanes most = all(0);
  for (int i = 0; i < e->n; i += LANES)
    most = max(most, movable_across(all(time), load(e->est + i), load(e->left_end + i),
                                    load(e->lct + i), load(e->c + i)));
  return highest_lane(most);
}

/* A shift of a present task's run moves energy across an edge of the interval. So this much slack
 * is enough for the intervals from a to the ends across which `movable_at_b` can move. */
static inline lanes enough_at_edges(const energetic_tasks *e, int a, lanes movable_at_b) {
  lanes movable = max(movable_at_b, all((int)max64(movable_across_one(e, a), e->optional_gain)));
  return max(add(movable, all(e->stretch_gain)), all(e->largest_growth));
}

/* Examines the tight intervals of the noted rows. False on an overload. */
static inline bool examine_time_rows(energetic_tasks *e, const time_grid *g, int at, lanes b) {
  if (g->noted.count == 0)
    return true;
  bool by_edges = e->optional_gain < e->largest_gain; /* or else they would clear nothing */
  lanes movable_at_b = by_edges ? movable_across_each(e, b) : all(0);
  lanes real = less(numbers_from(at), all(e->length + 1));
  for (int k = 0; k < g->noted.count && !has_examined_too_many(e); k++) {
    int a = g->noted.row[k];
    lanes used = load(at_row(g->noted.sum, k)), slack = sub(load(g->spare + at), used);
    lanes enough = enough_slack(e, sub(b, all(a)));
    if (by_edges)
      enough = min(enough, enough_at_edges(e, a, movable_at_b));
    lanes tight = both(both(less(slack, enough), less(all(g->spare[a]), used)), real);
    if (any(tight) && !examine(e, all(a), b, slack, tight))
      return false;
  }
  return true;
}

/* The ends up to the first right part have no free energy. So the columns may begin at any of them,
 * and they are fewest if the last one is full. */
static inline int first_column_at(const energetic_tasks *e) {
  lanes first = all(e->length);
  for (int i = 0; i < e->n; i += LANES) {
    lanes right_start = load(e->right_start + i);
    first = min(first, or_highest(right_start, less(right_start, load(e->lct + i))));
  }
  int columns = (e->length - lowest_lane(first) + LANES - 1) / LANES;
  return (int)max64(e->length + 1 - columns * LANES, 0);
}

/* False on an overload. */
static inline bool examine_all_times(energetic_tasks *e, arena *from) {
  time_grid g = empty_time_grid(e, from);
  for (int at = first_column_at(e), before = 0; at <= e->length; at += LANES) {
    int latest = (int)min64(at + LANES - 1, e->length);
    lanes b = min(numbers_from(at), all(e->length));
    g.rows = (int)max64(g.rows, add_unit_energies(g.column, e, before, latest, b));
    before = latest;
    sum_time_column(e, &g, at, b);
    if (!examine_time_rows(e, &g, at, b))
      return false;
  }
  return true;
}

#endif
