/* The vector form of energetic reasoning, whose general rule is Tesch's algorithm in
 * cumulative/energetic_edge_finding.c. It has the same fixpoint, but works out the slack of a whole
 * grid of intervals, a vector at a time, and sets only the tight ones against the tasks.
 *
 * The slack of [a, b) is what the profile leaves spare in it, less the free energy: the part of the
 * tasks' least overlaps that is not compulsory,
 *
 *   c * clamp(min(left_end - a, b - right_start), 0, left_end - est).
 *
 * The lanes are ends b, and the rows starts a. A vector's free energy is that of the previous
 * vector's last lane plus what the right parts within its own lanes add. That addition is summed
 * down the rows, and a task changes it only in the rows that cut its left part. So all rows and
 * lanes together take O(n^2 / LANES), unless many windows are alike.
 *
 * Three screens spare nearly every interval the test against the tasks. energetic_slices.h keeps
 * most of them off the grid. Without free energy an interval can show nothing that time-tabling has
 * not. And a shift moves energy across one of its edges, so the slack must be less than the most
 * that any task can move across a or b.
 *
 * Lanes hold spare energy less free energy, which energies_fit covers. */
#ifndef ERGON_PACKED_ENERGETIC_REASONING_H
#define ERGON_PACKED_ENERGETIC_REASONING_H

#include "filter/pace.h"
#include "packed/energetic_axes.h"

enum {
  /* Up to this length, the grid of all times costs less than choosing among them. */
  SHORT_GRID = 256,
  /* Setting an interval against the tasks costs O(n / LANES), and O(n^2) intervals can be tight.
   * With more than this many for each task, Tesch's algorithm is faster, and the form declines. */
  INTERVALS_PER_TASK = 1024,
  /* A loop over single rows would end at a branch that cannot be predicted. This many cover most
   * tasks on a short grid in one turn, and the rows too many gain nothing. */
  ROWS_AT_ONCE = 8,
  /* A paced call declines a grid with more starts and ends than this, which takes a millisecond. */
  PACED_GRID = 4096,
  /* How many cells of the grid, or pairs of an interval and a task, cost one unit of the pace. */
  CELLS_PER_UNIT = 128,
  TESTS_PER_UNIT = 64
};

static inline bool has_examined_too_many(const energetic_tasks *e) {
  return e->examined > (int64_t)INTERVALS_PER_TASK * e->n;
}

/* A column has one vector a row. */
static inline lane *at_row(lane *column, ptrdiff_t row) {
  return column + row * LANES;
}

/* The tasks of one vector, without the free energy that they spend before a column's ends. */
typedef struct remaining_parts {
  lane right_start[LANES], left_end[LANES];
  lane reach[LANES]; /* the most overlap that any of the column's ends adds */
} remaining_parts;

/* Adds a task's free energy to the column, as differences between rows. Each row is one unit of
 * time, and the k-th from left_end gains where the overlap is above k. */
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

/* The same on an axis of all times, for the energy that each task spends between `before` and the
 * ends b, of which `latest` is the last. Returns the row after the last that it has changed. */
static inline int add_unit_energies(lane *column, const energetic_tasks *e, int before, int latest,
                                    lanes b) {
  lanes rows = all(0);
  for (int i = 0; i < e->n; i += LANES) {
    lanes whole_start = load(e->right_start + i), right_start = max(whole_start, all(before));
    lanes left_end = sub(load(e->left_end + i), sub(right_start, whole_start));
    lanes reach = sub(min(load(e->lct + i), all(latest)), right_start), adds = less(all(0), reach);
    rows = max(rows, both(left_end, adds));
    remaining_parts parts;
    store(parts.right_start, right_start);
    store(parts.left_end, left_end);
    store(parts.reach, reach);
    const lane *c = e->c + i;
    FOR_TRUE_LANES (k, adds)
      add_to_unit_rows(column, parts.left_end[k], parts.reach[k], all(c[k]),
                       min(sub(b, all(parts.right_start[k])), all(parts.reach[k])));
  }
  return highest_lane(rows);
}

/* The same for one task j, on an axis of bounds. */
static inline int add_free_energy(lane *column, const energetic_tasks *e, int j, const axis *starts,
                                  int before, lanes b) {
  int right_start = (int)max64(e->right_start[j], before);
  int left_end = e->left_end[j] - (right_start - e->right_start[j]);
  lanes c = all(e->c[j]), reach = max(sub(b, all(right_start)), all(0));
  int row = starts->place[j] - 1;
  for (lanes overlap = min(reach, all(left_end - e->est[j])); starts->time[row] < left_end; row++) {
    lanes next = clamp(sub(all(left_end), all(starts->time[row + 1])), reach);
    store(at_row(column, row), add(load(at_row(column, row)), mul(c, sub(overlap, next))));
    overlap = next;
  }
  return row;
}

typedef struct grid {
  const axis *starts, *ends;
  lane *column;   /* the differences between rows, for the current vector of ends */
  lane *free;     /* the free energies of the latest vector of ends */
  lane *is_tight; /* 1 for a row that has a tight interval */
  int rows;       /* those that can have free energy so far */
} grid;

/* Notes, for the symmetric intervals, the cells of one row in which an interval can be tight. One
 * with its edges inside a cell has no less spare energy than lies between the cell's inner corners,
 * and no more free energy than lies between its outer ones. */
static inline void note_tight_cells(const energetic_tasks *e, const axis *starts, const axis *ends,
                                    int row, int at, lanes free) {
  lanes least = sub(sub(load(ends->spare + at - 1), all(starts->spare[row + 1])), free);
  lanes near = both(less(least, all(e->largest_gain)), less(all(0), free));
  near = both(near, load(ends->suspect + at - 1));
  if (!any(near))
    return;
  store(ends->tight_from + at,
        min(load(ends->tight_from + at), or_highest(all(starts->time[row]), near)));
  store(ends->tight_to + at,
        max(load(ends->tight_to + at), both(all(starts->time[row + 1]), near)));
  int first = at + first_lane(true_lanes(near));
  starts->tight_from[row] = (lane)min64(starts->tight_from[row], ends->time[first - 1]);
  starts->tight_to[row] = (lane)highest_lane(both(load(ends->time + at), near));
}

static inline bool can_be_tight(const axis *x, int k, int other_time) {
  return (x->tight_from[k] < other_time) & (other_time < x->tight_to[k]);
}

static inline lanes slacks_at(const grid *g, int row, int at) {
  return sub(sub(load(g->ends->spare + at), all(g->starts->spare[row])),
             load(at_row(g->free, row)));
}

static inline lanes are_tight(lanes slack, lanes free, lanes movable_at_a, lanes movable_at_b) {
  return both(less(slack, max(movable_at_a, movable_at_b)), less(all(0), free));
}

/* Sums the column into the free energies, clears it, and marks the rows that have a tight interval.
 * Most of the rule's time goes here, so the loop has no branch and no call. Nor does it list the
 * rows, because the next row's loads would wait for the address of that store. */
static inline void sum_column(const grid *g, int at) {
  const lane *spare_at_a = g->starts->spare, *movable_at_a = g->starts->movable;
  lanes spare = load(g->ends->spare + at), movable = load(g->ends->movable + at), added = all(0);
  lane *column = g->column, *frees = g->free, *is_tight = g->is_tight;
  store(is_tight + g->rows, all(0));
  for (ptrdiff_t row = g->rows - 1; row >= 0; row--) {
    added = add(added, load(at_row(column, row)));
    lanes free = add(added, all(at_row(frees, row)[LANES - 1]));
    store(at_row(column, row), all(0));
    store(at_row(frees, row), free);
    lanes slack = sub(sub(spare, all(spare_at_a[row])), free);
    is_tight[row] = any(are_tight(slack, free, all(movable_at_a[row]), movable));
  }
}

/* Examines the tight intervals from one start to the vector of ends at `at`. */
static inline bool examine_row(energetic_tasks *e, const grid *g, int row, int at) {
  const axis *starts = g->starts, *ends = g->ends;
  lanes padding = less(all(ends->size - 1), numbers_from(at)), slack = slacks_at(g, row, at);
  lanes tight = are_tight(slack, load(at_row(g->free, row)), all(starts->movable[row]),
                          load(ends->movable + at));
  return examine(e, all(starts->time[row]), load(ends->time + at), slack, unless(tight, padding));
}

/* Examines the intervals from every start to the vector of ends at `at`. False on an overload. */
static inline bool examine_column(energetic_tasks *e, const grid *g, int at) {
  const axis *starts = g->starts, *ends = g->ends;
  sum_column(g, at);
  for (int row = 0; row < g->rows && !has_examined_too_many(e); row += LANES)
    FOR_TRUE_LANES (k, less(all(0), load(g->is_tight + row)))
      if (!examine_row(e, g, row + (int)k, at))
        return false;
  for (int row = 0; starts->suspect && row < g->rows; row++)
    if (starts->suspect[row])
      note_tight_cells(e, starts, ends, row, at, load(at_row(g->free, row)));
  return true;
}

/* On an axis of all times, the ends up to the first right part have no free energy. So the columns
 * may begin at any of them, and they are fewest if the last one is full. */
static inline int first_column_at(const energetic_tasks *e, const axis *ends) {
  if (ends->place)
    return 0;
  lanes first = all(e->length);
  for (int i = 0; i < e->n; i += LANES) {
    lanes right_start = load(e->right_start + i);
    first = min(first, or_highest(right_start, less(right_start, load(e->lct + i))));
  }
  int columns = (e->length - lowest_lane(first) + LANES - 1) / LANES;
  return (int)max64(ends->size - columns * LANES, 0);
}

static inline bool examine_grid(energetic_tasks *e, const axis *starts, const axis *ends,
                                const arena *from) {
  arena scratch = {from->next, from->end};
  grid g = {.starts = starts, .ends = ends};
  /* The rows before the first are only a margin, whose content does not matter. */
  g.column = at_row(take_lanes(&scratch, (ROWS_AT_ONCE + starts->size) * LANES), ROWS_AT_ONCE);
  g.free = take_lanes(&scratch, starts->size * LANES);
  g.is_tight = take_lanes(&scratch, starts->size);
  for (int row = 0; row < starts->size; row++) {
    store(at_row(g.column, row), all(0));
    at_row(g.free, row)[LANES - 1] = 0; /* only the last lane is read before it is written */
  }
  for (int at = first_column_at(e, ends), before = 0; at < ends->size; at += LANES) {
    int latest = ends->time[at + LANES - 1];
    lanes b = load(ends->time + at);
    if (!starts->place)
      g.rows = (int)max64(g.rows, add_unit_energies(g.column, e, before, latest, b));
    for (int i = 0; starts->place && i < e->n; i += LANES) {
      lanes start = max(load(e->right_start + i), all(before));
      FOR_TRUE_LANES (j, less(start, min(load(e->lct + i), all(latest))))
        g.rows = (int)max64(g.rows, add_free_energy(g.column, e, i + (int)j, starts, before, b));
    }
    before = latest;
    if (!examine_column(e, &g, at))
      return false;
  }
  return true;
}

/* Examines any `count` intervals of a vector, with the energy of each summed task by task. */
static inline bool examine_any(energetic_tasks *e, lanes a, lanes b, int count) {
  lanes slack = mul(all(e->capacity), sub(b, a));
  for (int i = 0; i < e->n; i++) {
    lanes least =
        clamp(sub(b, max(all(e->lst[i]), a)), sub(all(e->ect[i]), max(all(e->est[i]), a)));
    slack = sub(slack, mul(all(e->sure_c[i]), least));
  }
  e->examined += count;
  return examine(e, a, b, slack, both(less(slack, all(e->largest_gain)), less(a, b)));
}

/* The intervals with one edge on an axis, inside a task's left or right part, and the other its
 * mirror image about the middle of that task's window: Tesch's T13 and T23. */
static inline bool examine_symmetric(energetic_tasks *e, const axis *starts, const axis *ends,
                                     arena scratch) {
  int room = starts->size + ends->size + LANES, waiting = 0;
  lane *a = take_lanes(&scratch, room), *b = take_lanes(&scratch, room);
  for (int j = 0; j < e->n && !has_examined_too_many(e); j++) {
    if (e->left_end[j] == e->est[j])
      continue;
    int sum = e->est[j] + e->lct[j];
    for (int k = starts->place[j]; starts->time[k] < e->left_end[j]; k++) {
      a[waiting] = starts->time[k];
      b[waiting] = (lane)(sum - starts->time[k]);
      waiting += can_be_tight(starts, k, b[waiting]);
    }
    for (int k = ends->place[j] - 1; ends->time[k] > e->right_start[j]; k--) {
      a[waiting] = (lane)(sum - ends->time[k]);
      b[waiting] = ends->time[k];
      waiting += can_be_tight(ends, k, a[waiting]);
    }
    for (; waiting >= LANES; waiting -= LANES)
      if (!examine_any(e, load(a + waiting - LANES), load(b + waiting - LANES), LANES))
        return false;
  }
  store(a + waiting, all(0));
  store(b + waiting, all(0));
  return waiting == 0 || examine_any(e, load(a), load(b), waiting);
}

/* All times need no sorting, and they include the symmetric intervals. */
static inline packed_outcome examine_all_times(energetic_tasks *e, uint64_t *pace, arena *from) {
  axis times = axis_of_all_times(e, from);
  pace_charge(pace, (int64_t)times.size * times.size / CELLS_PER_UNIT);
  return examine_grid(e, &times, &times, from) ? PACKED_DONE : PACKED_INFEASIBLE;
}

static inline packed_outcome examine_suspect_times(energetic_tasks *e, bool short_span,
                                                   uint64_t *pace, arena scratch) {
  suspect_slices slices = find_suspect_slices(e, scratch);
  if (!slices.starts)
    return PACKED_DONE;
  arena unused = scratch;
  lane *a = take_lanes(&scratch, most_bounds(e)), *b = take_lanes(&scratch, most_bounds(e));
  int a_count = bounds_in_slices(e, e->est, e->lst, slices.starts, slices.width, a);
  int b_count = bounds_in_slices(e, e->ect, e->lct, slices.ends, slices.width, b);
  bool all_times = short_span && e->length < a_count + b_count;
  if (pace && (all_times ? 2 * e->length : a_count + b_count) > PACED_GRID)
    return PACKED_DECLINED;
  if (all_times)
    return examine_all_times(e, pace, &unused);

  lane *after_est = take_lanes(&scratch, e->n);
  for (int i = 0; i < e->n; i += LANES)
    store(after_est + i, add(load(e->est + i), all(1)));
  axis starts = axis_of_bounds(e, a, a_count, slices.starts, slices.width, after_est, &scratch);
  axis ends = axis_of_bounds(e, b, b_count, slices.ends, slices.width, e->lct, &scratch);
  pace_charge(pace, (int64_t)(starts.size + ends.size) * e->n / CELLS_PER_UNIT);
  bool feasible =
      examine_grid(e, &starts, &ends, &scratch) && examine_symmetric(e, &starts, &ends, scratch);
  return feasible ? PACKED_DONE : PACKED_INFEASIBLE;
}

/* Whether a task can reach beyond the window of its shortest run. */
static inline bool can_stretch(const packed_tasks *t) {
  lanes found = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes stretches = less(v.p, max(sub(v.ect, v.est), sub(v.lct, v.lst)));
    found = either(found, both(stretches, less(all(0), v.c)));
  }
  return any(found);
}

/* Time-tabling must be at its fixpoint. */
static inline packed_outcome
packed_energetic_reasoning(packed_tasks *t, const ergon_options *options, arena scratch) {
  energetic_tasks e;
  load_energetic_tasks(&e, t, options->rules & ERGON_ENERGETIC_PRECEDENCES, &scratch);
  packed_outcome outcome =
      has_short_span(t) && e.length <= SHORT_GRID
          ? examine_all_times(&e, options->pace, &scratch)
          : examine_suspect_times(&e, has_short_span(t), options->pace, scratch);
  if (outcome != PACKED_DONE)
    return outcome;
  if (has_examined_too_many(&e))
    return PACKED_DECLINED;
  pace_charge(options->pace, e.examined * e.n / TESTS_PER_UNIT);
  return apply_shifts(t, &e) ? PACKED_DONE : PACKED_INFEASIBLE;
}

#endif
