/* Energetic reasoning in lanes: the slack of a vector of intervals at a time.
 *
 * The slack of [a, b) is what the profile leaves spare in it, less the free energy: the part of the
 * tasks' least overlaps that is not compulsory,
 *
 *   c * clamp(min(left_end - a, b - right_start), 0, left_end - est).
 *
 * The lanes are ends b, and the rows starts a. A vector's free energy is that of the previous
 * vector's last lane plus what the right parts within its own lanes add. That addition is summed
 * down the rows, and a task changes it only in the rows that cut its left part. So all rows and
 * lanes together take O(n^2 / LANES), unless many windows are alike. The symmetric intervals
 * and the tests against the tasks are O(n^3 / LANES) at worst, which the limit on n keeps harmless.
 *
 * Two screens spare nearly every interval the test against the tasks. Without free energy it can
 * show nothing that time-tabling has not. And a shift moves energy across one of its edges, so the
 * slack must be less than the most that any task can move across a or b. */
#ifndef ERGON_PACKED_ENERGETIC_H
#define ERGON_PACKED_ENERGETIC_H

#include "packed/energetic_shifts.h"
#include "packed/time_tabling.h"

/* The starts or the ends of intervals. */
typedef struct axis {
  int size;
  lane *time;    /* ascending; the padding repeats the last */
  lane *spare;   /* the energy that the profile leaves unused before the time; [-1] is 0 */
  lane *movable; /* the most energy that a shift can move across it */
  /* On an axis of bounds: where each task's early and late bound stand. */
  const lane *early, *late;
  /* And whether an interval from this time to one off the other axis can be tight. */
  lane *suspect;
} axis;

static inline axis axis_of_all_times(int last, arena *from) {
  axis x = {.size = last + 1, .time = take_lanes(from, last + 1)};
  for (int k = 0; k <= last; k += LANES)
    store(x.time + k, min(numbers_from(k), all(last)));
  return x;
}

static inline axis axis_of_bounds(int n, const lane *early, const lane *late, arena *from) {
  int count = 2 * n, size = 0;
  lane *time = take_lanes(from, count), *place = take_lanes(from, count);
  lane *suspect = take_lanes(from, count);
  arena scratch = *from;
  lane *bound = take_lanes(&scratch, count), *distinct_below = take_lanes(&scratch, count);
  for (int i = 0; i < n; i += LANES)
    store(bound + i, load(early + i));
  for (int i = 0; i < n; i += LANES)
    store(bound + n + i, load(late + i));
  for (int k = 0; k < count; k += LANES)
    store(distinct_below + k, all(0)), store(suspect + k, all(0));

  /* Equal bounds have equal ranks, so it remains to close the gaps between the ranks in use. */
  const lane *rank = rank_lanes(bound, count, &scratch);
  for (int k = 0; k < count; k++)
    distinct_below[rank[k]] = 1;
  for (int r = 0; r < count; r++) {
    int used = distinct_below[r];
    distinct_below[r] = (lane)size;
    size += used;
  }
  for (int k = 0; k < count; k++) {
    lane at = distinct_below[rank[k]];
    time[at] = bound[k], place[k] = at;
  }
  store(time + size, all(time[size - 1]));
  return (axis){.size = size, .time = time, .early = place, .late = place + n, .suspect = suspect};
}

static inline void describe_axis(axis *x, const energetic_tasks *e, arena *from) {
  lane *spare = take_lanes(from, x->size + 1) + 1, *movable = take_lanes(from, x->size);
  spare[-1] = 0;
  for (int k = 0, size = x->size; k < size; k += LANES) {
    lanes time = load(x->time + k), unused = mul(all(e->capacity), time),
          most = all(e->optional_gain);
    for (int i = 0; i < e->n; i++) {
      lanes c = all(e->c[i]), left_end = all(e->left_end[i]);
      lanes compulsory = sub(min(time, all(e->ect[i])), left_end);
      lanes length = min(sub(min(time, left_end), all(e->est[i])), sub(all(e->lct[i]), time));
      unused = sub(unused, mul(all(e->sure_c[i]), max(compulsory, all(0))));
      most = max(most, mul(c, length));
    }
    store(spare + k, unused), store(movable + k, most);
  }
  x->spare = spare, x->movable = movable;
}

/* A column has one vector a row. */
static inline lane *at_row(lane *column, int row) {
  return column + (ptrdiff_t)row * LANES;
}

/* Adds the free energy that task j spends between `before` and the ends b to the column, as
 * differences between rows. Returns the row after the last that it has changed. */
static inline int add_free_energy(lane *column, const energetic_tasks *e, int j, const axis *starts,
                                  int before, lanes b) {
  int right_start = (int)max64(e->right_start[j], before);
  int left_end = e->left_end[j] - (right_start - e->right_start[j]);
  lanes c = all(e->c[j]), reach = max(sub(b, all(right_start)), all(0));
  if (!starts->early) {
    lanes one = all(1), shorter = all(left_end - e->est[j] - 1);
    for (lane *at = at_row(column, e->est[j]); at < at_row(column, left_end); at += LANES) {
      store(at, add(load(at), both(c, less(shorter, reach))));
      shorter = sub(shorter, one);
    }
    return left_end;
  }
  int row = starts->early[j];
  for (lanes overlap = min(reach, all(left_end - e->est[j])); starts->time[row] < left_end; row++) {
    lanes next = clamp(sub(all(left_end), all(starts->time[row + 1])), reach);
    store(at_row(column, row), add(load(at_row(column, row)), mul(c, sub(overlap, next))));
    overlap = next;
  }
  return row;
}

static inline bool examine_grid(const energetic_tasks *e, const axis *starts, const axis *ends,
                                arena scratch) {
  lane *column = take_lanes(&scratch, starts->size * LANES);
  lane *previous = take_lanes(&scratch, starts->size * LANES);
  for (int row = 0; row < starts->size; row++)
    store(at_row(column, row), all(0)), at_row(previous, row)[LANES - 1] = 0;
  int rows = 0, before = 0;
  for (int at = 0; at < ends->size; at += LANES) {
    int latest = ends->time[at + LANES - 1];
    lanes b = load(ends->time + at);
    for (int i = 0; i < e->n; i += LANES) {
      lanes start = max(load(e->right_start + i), all(before));
      FOR_TRUE_LANES (j, less(start, min(load(e->lct + i), all(latest))))
        rows = (int)max64(rows, add_free_energy(column, e, i + (int)j, starts, before, b));
    }
    before = latest;

    lanes padding = less(all(ends->size - 1), numbers_from(at));
    lanes spare = load(ends->spare + at);
    lanes movable = load(ends->movable + at), added = all(0), suspect = all(0);
    for (int row = rows - 1; row >= 0; row--) {
      added = add(added, load(at_row(column, row)));
      lanes free = add(added, all(at_row(previous, row)[LANES - 1]));
      store(at_row(column, row), all(0)), store(at_row(previous, row), free);
      lanes slack = sub(sub(spare, all(starts->spare[row])), free);
      lanes tight = both(less(slack, max(movable, all(starts->movable[row]))), less(all(0), free));
      if (true_lanes(tight) &&
          !examine(e, all(starts->time[row]), b, slack, unless(tight, padding)))
        return false;
      if (starts->early) {
        /* An interval with edges inside this cell has no less spare and no more free energy. */
        lanes least = sub(sub(load(ends->spare + at - 1), all(starts->spare[row + 1])), free);
        lanes near = unless(both(less(least, all(e->largest_gain)), less(all(0), free)), padding);
        starts->suspect[row] = (lane)(starts->suspect[row] | (true_lanes(near) != 0));
        suspect = either(suspect, near);
      }
    }
    if (ends->early)
      store(ends->suspect + at, both(suspect, all(1)));
  }
  return true;
}

/* A vector of any intervals, with the energy of each summed task by task. */
static inline bool examine_any(const energetic_tasks *e, lanes a, lanes b) {
  lanes slack = mul(all(e->capacity), sub(b, a));
  for (int i = 0; i < e->n; i++) {
    lanes least =
        clamp(sub(b, max(all(e->lst[i]), a)), sub(all(e->ect[i]), max(all(e->est[i]), a)));
    slack = sub(slack, mul(all(e->sure_c[i]), least));
  }
  return examine(e, a, b, slack, both(less(slack, all(e->largest_gain)), less(a, b)));
}

/* The intervals with one edge on an axis, inside a task's left or right part, and the other its
 * mirror image about the middle of that task's window: Tesch's T13 and T23. */
static inline bool examine_symmetric(const energetic_tasks *e, const axis *starts, const axis *ends,
                                     arena scratch) {
  int room = starts->size + ends->size + LANES, waiting = 0;
  lane *a = take_lanes(&scratch, room), *b = take_lanes(&scratch, room);
  for (int j = 0; j < e->n; j++) {
    int sum = e->est[j] + e->lct[j];
    for (int k = starts->early[j] + 1; starts->time[k] < e->left_end[j]; k++) {
      a[waiting] = starts->time[k], b[waiting] = (lane)(sum - starts->time[k]);
      waiting += starts->suspect[k];
    }
    for (int k = ends->late[j] - 1; k >= 0 && ends->time[k] > e->right_start[j]; k--) {
      b[waiting] = ends->time[k], a[waiting] = (lane)(sum - ends->time[k]);
      waiting += ends->suspect[k];
    }
    for (; waiting >= LANES; waiting -= LANES)
      if (!examine_any(e, load(a + waiting - LANES), load(b + waiting - LANES)))
        return false;
  }
  store(a + waiting, all(0)), store(b + waiting, all(0));
  return waiting == 0 || examine_any(e, load(a), load(b));
}

/* Time-tabling must be at its fixpoint. */
static inline bool energetic_reasoning(packed_tasks *t, arena scratch) {
  energetic_tasks e = energetic_view(t, &scratch);
  if (has_short_span(t)) { /* all times need no sorting, and include the symmetric intervals */
    axis times = axis_of_all_times(t->to - t->from, &scratch);
    describe_axis(&times, &e, &scratch);
    return examine_grid(&e, &times, &times, scratch) && apply_shifts(t, &e);
  }
  axis starts = axis_of_bounds(t->n, e.est, e.lst, &scratch);
  axis ends = axis_of_bounds(t->n, e.ect, e.lct, &scratch);
  describe_axis(&starts, &e, &scratch);
  describe_axis(&ends, &e, &scratch);
  return examine_grid(&e, &starts, &ends, scratch) &&
         examine_symmetric(&e, &starts, &ends, scratch) && apply_shifts(t, &e);
}

#endif
