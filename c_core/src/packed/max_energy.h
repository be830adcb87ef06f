/* The vector form of cumulative/max_energy.c. It is an overload check in which any one task may
 * grow to its greatest energy, and it works out limits only if that check fails. O(n^2 / LANES).
 *
 * It declines a limit that would move a window. That is rare, and the general rule has a way to
 * move the window in one step. It also declines more than PAIRS_MAX tasks, unless the grid of
 * energetic reasoning shows that there is nothing to find.
 *
 * Lanes: an open task lies in the span and c_max <= C, so its greatest energy is at most C * span.
 */
#ifndef ERGON_PACKED_MAX_ENERGY_H
#define ERGON_PACKED_MAX_ENERGY_H

#include "packed/energetic_reasoning.h"
#include "packed/overload.h"

/* Examining this many intervals costs about as much as the general rule. */
enum { CRAMPING_INTERVALS = 512 };

/* The energy that a task has beyond what is counted for it, with the greatest duration or with the
 * greatest demand. */
static inline lane *extra_energies(const packed_tasks *t, arena *from) {
  lane *extra = take_lanes(from, t->n);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes greatest = max(mul(v.c, longest_run(v)), mul(v.c_max, v.p));
    store(extra + i, both(sub(greatest, unless(mul(v.c, v.p), v.optional)), are_open(t, v)));
  }
  return extra;
}

/* Vilím's formulas (1) and (2) for task i. False if the limit on its duration would move its
 * window. */
static inline bool limit_energy(packed_tasks *t, int i, int energy) {
  if (t->c[i] * max64(t->ect[i] - t->est[i], t->lct[i] - t->lst[i]) > energy)
    return false;
  if (t->c[i] * t->p_max[i] > energy) {
    t->p_max[i] = (lane)(energy / t->c[i]);
    t->prunings++;
  }
  if (t->c_max[i] * t->p[i] > energy) {
    t->c_max[i] = (lane)(energy / t->p[i]);
    t->prunings++;
  }
  return true;
}

/* Whether the intervals of energetic reasoning have room for every task to grow. A window has at
 * least the slack that energetic reasoning gives to the hull of the runs inside it. And at the
 * fixpoint of time-tabling, a window with no free energy has room for each of its tasks to grow. */
static inline bool has_room_everywhere(const packed_tasks *t, arena scratch) {
  energetic_tasks e;
  load_energetic_tasks(&e, t, false, &scratch);
  watch_growth(&e, extra_energies(t, &scratch));
  e.largest_gain = e.largest_growth;
  e.shifts = false;
  e.most_examined = CRAMPING_INTERVALS;
  uint64_t pace = 0; /* a pace keeps the grid small */
  return examine_intervals(&e, has_short_span(t), &pace, scratch) == PACKED_DONE && !e.cramped;
}

static inline packed_outcome packed_max_energy(packed_tasks *t, bool after_time_tabling,
                                               arena scratch) {
  if (!t->elastic)
    return packed_overload(t, scratch);
  if (t->n > PAIRS_MAX)
    return after_time_tabling && has_room_everywhere(t, scratch) ? PACKED_DONE : PACKED_DECLINED;
  energy_windows w = energy_windows_of(t, &scratch);
  const lane *extra = extra_energies(t, &scratch);
  if (!has_overload(&w, extra))
    return PACKED_DONE;
  if (has_overload(&w, NULL))
    return PACKED_INFEASIBLE;
  const lane *slack = least_slacks(&w, &scratch);
  if (t->some_optional)
    exclude_too_large(t, slack);
  for (int i = 0; i < t->n; i++)
    if (slack[i] < extra[i] && t->p[i] > 0 && !limit_energy(t, i, slack[i] + w.energy[i]))
      return PACKED_DECLINED;
  return PACKED_DONE;
}

#endif
