/* The grid of energetic reasoning on a long span, whose rows and lanes are the tasks' bounds.
 *
 * An interval can also matter if one edge is on an axis, inside a task's left or right part, and
 * the other is its mirror image about the middle of that task's window: Tesch's T13 and T23. Such a
 * symmetric interval has no less spare energy than its neighbour on the inside, and no more free
 * energy than its neighbour on the outside. So the grid also shows where one can be tight.
 *
 * Lanes hold spare energy less free energy, which energies_fit covers. */
#ifndef ERGON_PACKED_ENERGETIC_BOUNDS_H
#define ERGON_PACKED_ENERGETIC_BOUNDS_H

#include "packed/energetic_axes.h"
#include "packed/energetic_grid.h"

typedef struct bound_grid {
  axis starts, ends;
  const lane *place; /* for each task, the number of starts that are at most its est */
  lane *column;
  int rows; /* those that can have free energy so far */
  noted_rows noted;
} bound_grid;

/* A loop over single rows would end at a branch that cannot be predicted. */
enum { BOUND_ROWS_AT_ONCE = LANES < 8 ? LANES : 8 };

/* Adds the free energy that task j spends between `before` and the ends b. */
static inline void add_free_energy(const bound_grid *g, const energetic_tasks *e, int j, int before,
                                   lanes b) {
  int right_start = (int)max64(e->right_start[j], before);
  int left_end = e->left_end[j] - (right_start - e->right_start[j]), row = g->place[j] - 1;
  const lane *next_time = g->starts.time + row + 1;
  lane *at = at_row(g->column, row);
  lanes c = all(e->c[j]);
  lanes energy = mul(c, clamp(sub(b, all(right_start)), all(left_end - e->est[j])));
  for (;; next_time += BOUND_ROWS_AT_ONCE) {
    lane after[LANES]; /* the energy of the left part after each of the next starts */
    store(after, mul(c, max(sub(all(left_end), load(next_time)), all(0))));
    for (int k = 0; k < BOUND_ROWS_AT_ONCE; k++, at += LANES) {
      lanes next = min(energy, all(after[k]));
      store(at, add(load(at), sub(energy, next)));
      energy = next;
    }
    if (next_time[BOUND_ROWS_AT_ONCE - 1] >= left_end)
      return;
  }
}

/* The same for all tasks, where `latest` is the last of the ends. */
static inline void add_free_energies(bound_grid *g, const energetic_tasks *e, int before,
                                     int latest, lanes b) {
  int last_left_end = 0;
  for (int first = 0; first < e->n; first += GROUP) {
    uint64_t adding = 0;
    for (int i = first; i < end_of_group(first, e->n); i += LANES) {
      lanes start = load(e->right_start + i), end = load(e->lct + i);
      lanes meets = both(less(start, all(latest)), less(all(before), end));
      adding |= group_bits(i, both(less(start, end), meets));
    }
    FOR_GROUP_BITS (j, first, adding) {
      add_free_energy(g, e, (int)j, before, b);
      last_left_end = (int)max64(last_left_end, e->left_end[j]);
    }
  }
  lanes limit = all(last_left_end);
  for (int more = LANES; more == LANES; g->rows += more)
    more = count_true(less(load(g->starts.time + g->rows), limit));
}

/* Sums the column of the ends from `at` on, and notes the rows where an interval of the grid or one
 * just inside it may be tight. */
static inline void sum_bound_column(const energetic_tasks *e, bound_grid *g, int at) {
  lane *column = g->column;
  const lane *spare_at_a = g->starts.inner_spare, *a = g->starts.time;
  noted_rows noted = {0, g->noted.row, g->noted.sum};
  lanes spare = load(g->ends.inner_spare + at), b = load(g->ends.time + at), free = all(0);
  lanes gain = all(e->largest_gain), demand = all(e->highest_demand);
  for (ptrdiff_t row = g->rows - 1; row >= 0; row--) {
    free = add(free, pass_row(column, row));
    lanes least = sub(sub(spare, all(spare_at_a[row])), free);
    lanes near = both(less(least, gain), less(all(0), free));
    if (any(near) && any(both(near, less(least, mul(demand, sub(b, all(a[row])))))))
      note_row(&noted, row, free);
  }
  g->noted.count = noted.count;
}

/* Examines the tight intervals from one start to the vector of ends at `at`, and notes where a
 * symmetric interval beside them can be tight. False on an overload. */
static inline bool examine_bound_row(energetic_tasks *e, const bound_grid *g, int row, int at,
                                     lanes free) {
  const axis *starts = &g->starts, *ends = &g->ends;
  lanes a = all(starts->time[row]), b = load(ends->time + at), enough = enough_slack(e, sub(b, a));
  lanes counts = both(less(all(0), free), less(numbers_from(at), all(ends->size)));
  lanes at_b = sub(load(ends->spare + at), free), slack = sub(at_b, all(starts->spare[row]));

  lanes later_start = both(less(sub(at_b, all(starts->inner_spare[row])), enough), counts);
  store(ends->tight_from + at, min(load(ends->tight_from + at), or_highest(a, later_start)));
  store(ends->tight_to + at,
        max(load(ends->tight_to + at), both(all(starts->time[row + 1]), later_start)));

  lanes inside_b = sub(sub(load(ends->inner_spare + at), free), all(starts->spare[row]));
  lanes earlier_end = both(less(inside_b, enough), counts);
  if (!any(earlier_end))
    return true;
  int first = at + lowest_bit(true_lanes(earlier_end));
  starts->tight_from[row] = (lane)min64(starts->tight_from[row], ends->time[first - 1]);
  starts->tight_to[row] = (lane)highest_lane(both(b, earlier_end));
  return examine(e, a, b, slack, both(less(slack, enough), counts));
}

static inline bool examine_columns(energetic_tasks *e, bound_grid *g) {
  for (int at = 0, before = 0; at < g->ends.size; at += LANES) {
    int latest = g->ends.time[at + LANES - 1];
    lanes b = load(g->ends.time + at);
    add_free_energies(g, e, before, latest, b);
    before = latest;
    sum_bound_column(e, g, at);
    for (int k = 0; k < g->noted.count && !has_examined_too_many(e); k++)
      if (!examine_bound_row(e, g, g->noted.row[k], at, load(at_row(g->noted.sum, k))))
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
  return examine(e, a, b, slack, both(less(slack, enough_slack(e, sub(b, a))), less(a, b)));
}

/* Symmetric intervals wait here until they fill a vector. */
typedef struct waiting_intervals {
  int count;
  lane *a, *b;
} waiting_intervals;

/* Adds the symmetric intervals that have time k of an axis as one edge, and that can be tight. */
static inline void add_mirror_images(waiting_intervals *w, const energetic_tasks *e, const axis *x,
                                     int k, bool of_starts) {
  const lane *part_from = of_starts ? e->est : e->right_start;
  const lane *part_to = of_starts ? e->left_end : e->lct;
  lane *edge = of_starts ? w->a : w->b, *image = of_starts ? w->b : w->a;
  lanes time = all(x->time[k]), from = all(x->tight_from[k]), to = all(x->tight_to[k]);
  for (int first = 0; first < e->n; first += GROUP) {
    uint64_t found = 0;
    for (int i = first; i < end_of_group(first, e->n); i += LANES) {
      lanes in_part = both(less(load(part_from + i), time), less(time, load(part_to + i)));
      lanes mirrored = sub(load(e->lct + i), sub(time, load(e->est + i)));
      found |= group_bits(i, both(in_part, both(less(from, mirrored), less(mirrored, to))));
    }
    FOR_GROUP_BITS (j, first, found) {
      edge[w->count] = x->time[k];
      image[w->count++] = (lane)(e->est[j] + e->lct[j] - x->time[k]);
    }
  }
}

static inline bool examine_mirror_images(energetic_tasks *e, waiting_intervals *w, const axis *x,
                                         bool of_starts) {
  for (int at = 0; at < x->size && !has_examined_too_many(e); at += LANES)
    FOR_TRUE_LANES (k, less(load(x->tight_from + at), load(x->tight_to + at))) {
      add_mirror_images(w, e, x, at + (int)k, of_starts);
      for (; w->count >= LANES; w->count -= LANES)
        if (!examine_any(e, load(w->a + w->count - LANES), load(w->b + w->count - LANES), LANES))
          return false;
    }
  return true;
}

static inline bool examine_symmetric(energetic_tasks *e, const bound_grid *g, arena *from) {
  waiting_intervals w = {0};
  w.a = take_lanes(from, e->n + LANES);
  w.b = take_lanes(from, e->n + LANES);
  if (!examine_mirror_images(e, &w, &g->starts, true) ||
      !examine_mirror_images(e, &w, &g->ends, false))
    return false;
  store(w.a + w.count, all(0));
  store(w.b + w.count, all(0));
  return w.count == 0 || examine_any(e, load(w.a), load(w.b), w.count);
}

/* Examines the intervals between two axes, and the symmetric ones. False on an overload. */
static inline bool examine_bounds(energetic_tasks *e, axis starts, axis ends, arena *from) {
  bound_grid g = {.starts = starts, .ends = ends};
  lane *after_est = take_lanes(from, e->n);
  for (int i = 0; i < e->n; i += LANES)
    store(after_est + i, add(load(e->est + i), all(1)));
  g.place = count_below(after_est, e->n, starts.time, starts.size, from);
  /* The rows after the last are only a margin, whose content does not matter. */
  g.column = take_lanes(from, (starts.size + BOUND_ROWS_AT_ONCE) * LANES);
  g.noted = room_for_rows(starts.size, from);
  for (int row = 0; row < starts.size; row++)
    store(at_row(g.column, row), all(0));
  return examine_columns(e, &g) && examine_symmetric(e, &g, from);
}

#endif
