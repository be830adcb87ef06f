/* The vector form of cumulative/time_tabling.c. Where that looks up the steps under each task, here
 * a vector of tasks walks over the steps, so a round with k compulsory parts takes O(k n / LANES).
 *
 * Lanes hold times, or a time less a duration, which is above -VALUE_LIMIT. */
#ifndef ERGON_PACKED_TIME_TABLING_H
#define ERGON_PACKED_TIME_TABLING_H

#include "packed/profile.h"

/* The first start at which each task's shortest run avoids the steps that are too high for it.
 * Steps from lst on are left out: they are the task's own compulsory part, or else that part is
 * about to grow onto them, and the next round finds the overload. */
static inline lanes earliest_starts(task_vector v, const packed_profile *load) {
  lanes own_part = or_highest(v.lst, unless(all(-1), v.optional));
  lanes run_start = sub(v.ect, v.p), est = v.est;
  for (int s = 0; s < load->count; s++) {
    lanes from = all(load->from[s]);
    lanes blocks = both(less(all(load->room[s]), v.c), less(from, own_part));
    lanes past_step = both(both(all(load->to[s]), blocks), less(sub(from, v.p), run_start));
    run_start = max(run_start, past_step);
    est = max(est, past_step);
  }
  return est;
}

/* The mirror image of earliest_starts. */
static inline lanes latest_completions(task_vector v, const packed_profile *load) {
  lanes own_part = unless(v.ect, v.optional), run_end = add(v.lst, v.p), lct = v.lct;
  for (int s = load->count - 1; s >= 0; s--) {
    lanes to = all(load->to[s]);
    lanes blocks = both(less(all(load->room[s]), v.c), less(own_part, to));
    lanes before_step = or_highest(all(load->from[s]), both(blocks, less(sub(run_end, v.p), to)));
    run_end = min(run_end, before_step);
    lct = min(lct, before_step);
  }
  return lct;
}

/* Moves both ends of every task off the steps, and sets *again if the profile has grown. */
static inline bool move_windows(packed_tasks *t, const packed_profile *load, bool *again) {
  lanes last_end = all(load->to[load->count - 1]);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector old = tasks_at(t, i), v = old;
    lanes open = are_open(t, old);
    if (!any(both(open, less(old.est, last_end))))
      continue;
    packed_profile steps = steps_under(load, old, either(less(old.est, old.lst), old.optional));
    v.est = earliest_starts(old, &steps);
    lanes may_end_earlier = both(open, less(old.lst, last_end));
    if (any(may_end_earlier)) {
      steps = steps_under(load, old, may_end_earlier);
      v.lct = latest_completions(old, &steps);
    }
    if (!tighten(t, i, v))
      return false;
    v = tasks_at(t, i);
    *again |=
        any(both(have_compulsory_parts(v), either(less(old.ect, v.ect), less(v.lst, old.lst))));
  }
  return true;
}

/* The longest run between two steps that leave no room. Both ends of each window must be off the
 * steps already, so a task with a compulsory part has none in its window. */
static inline lanes longest_durations(task_vector v, const packed_profile *load) {
  lanes longest = all(0), start = v.est, demand = unless(v.c, have_compulsory_parts(v));
  for (int s = 0; s < load->count; s++) {
    lanes from = all(load->from[s]);
    lanes blocks = both(less(all(load->room[s]), demand), less(from, v.lct));
    lanes ends_a_run = unless(blocks, either(less(from, v.ect), less(v.lst, start)));
    longest = max(longest, both(sub(from, start), ends_a_run));
    start = max(start, both(all(load->to[s]), blocks));
  }
  return max(longest, unless(sub(v.lct, start), less(v.lst, start)));
}

/* Whether each task has a start at which it could have this demand. */
static inline lanes fit_with_demand(task_vector v, const packed_profile *load, lanes demand) {
  lanes counted = both(v.c, have_compulsory_parts(v)), run_start = sub(v.ect, v.p);
  lanes start = v.est;
  for (int s = 0; s < load->count; s++) {
    lanes from = all(load->from[s]), to = all(load->to[s]);
    lanes own = both(counted, both(less(from, v.ect), less(v.lst, to)));
    lanes blocks = less(add(all(load->room[s]), own), demand);
    start = max(start, both(both(to, blocks), less(sub(from, v.p), max(start, run_start))));
  }
  return unless(all(-1), less(v.lst, start));
}

/* Finds each task's largest demand one bit at a time, from the highest. */
static inline lanes largest_demands(task_vector v, const packed_profile *load) {
  lanes spread = unless(sub(v.c_max, v.c), fit_with_demand(v, load, v.c_max));
  lanes demand = sub(v.c_max, spread);
  /* Where c_max does not fit, the demand starts at c and can rise by less than the spread. */
  int bit = 1;
  for (int widest = highest_lane(spread); bit < widest;)
    bit *= 2;
  for (bit /= 2; bit > 0; bit /= 2) {
    lanes tried = min(add(demand, all(bit)), v.c_max);
    demand = max(demand, both(tried, fit_with_demand(v, load, tried)));
  }
  return demand;
}

/* Lowers the greatest durations and demands, once the windows are at their fixpoint. The runs
 * [est, ect) and [lst, lct) are then known to fit, so this moves no window and empties no task. */
static inline void limit_sizes(packed_tasks *t, const packed_profile *load) {
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes p_max = v.p_max, c_max = v.c_max;
    lanes may_be_higher = less(v.c, v.c_max);
    lanes may_be_longer = less(max(sub(v.ect, v.est), sub(v.lct, v.lst)), v.p_max);
    if (!any(either(may_be_higher, may_be_longer)))
      continue;
    packed_profile steps = steps_under(load, v, either(may_be_higher, may_be_longer));
    if (any(may_be_higher))
      c_max = largest_demands(v, &steps);
    if (any(may_be_longer))
      p_max = min(p_max, longest_durations(v, &steps));
    count_prunings(t, either(less(p_max, v.p_max), less(c_max, v.c_max)));
    store(t->p_max + i, p_max);
    store(t->c_max + i, c_max);
    assert(are_in_range(t, tasks_at(t, i)));
  }
}

static inline void raise_least_capacity(packed_tasks *t, int peak) {
  lanes highest = all(peak);
  for (int i = 0; i < t->n; i += LANES)
    highest = max(highest, unless(load(t->c + i), load(t->optional + i)));
  if (highest_lane(highest) > t->least_capacity) {
    t->least_capacity = highest_lane(highest);
    t->prunings++;
  }
}

/* Takes the windows to their fixpoint, and leaves the last profile in *load. */
static inline packed_outcome time_table_windows(packed_tasks *t, packed_profile *load,
                                                arena scratch) {
  for (bool again = true; again;) {
    packed_outcome built = build_profile(t, load, scratch);
    if (built != PACKED_DONE)
      return built;
    again = false;
    if (load->count > 0 && !move_windows(t, load, &again))
      return PACKED_INFEASIBLE;
  }
  return PACKED_DONE;
}

static inline packed_outcome packed_time_tabling(packed_tasks *t, arena scratch) {
  packed_profile load = empty_profile(t, &scratch);
  packed_outcome outcome = time_table_windows(t, &load, scratch);
  if (outcome != PACKED_DONE)
    return outcome;
  if (t->elastic && load.count > 0)
    limit_sizes(t, &load);
  if (t->least_capacity < t->capacity)
    raise_least_capacity(t, load.peak);
  return PACKED_DONE;
}

#endif
