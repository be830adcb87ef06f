/* The tasks as energetic reasoning sees them in lanes, and what one interval does to them. This is
 * the vector form of cumulative/energetic.c: Tesch's rules (7) and (21).
 *
 * Lanes hold times in the span, and energies that are at most C times the span in size. */
#ifndef ERGON_PACKED_ENERGETIC_TASKS_H
#define ERGON_PACKED_ENERGETIC_TASKS_H

#include "packed/tasks.h"

/* Setting an interval against the tasks costs O(n / LANES), and O(n^2) intervals can be tight. With
 * more than this many for each task, Tesch's algorithm is faster, and the vector form declines. */
enum { INTERVALS_PER_TASK = 1024 };

/* The energy of a task is that of its shortest run (see shortest_runs.c), which is rigid and has
 * the window [est, lct). Times count from the span's beginning, and fixed tasks are cut to the
 * span.
 *
 * Apart from its compulsory part, a run covers [est, left_end) when shifted left and
 * [right_start, lct) when shifted right: its left and right part. An optional task has neither. It
 * adds no energy, and a shift adds all of it. */
typedef struct energetic_tasks {
  int n, capacity;
  int length; /* of the span */
  lane *est, *left_end, *right_start, *lct;
  lane *lst, *ect;
  /* Shifted left, a task covers [first, ect), and shifted right [lst, last). These are the arrays
   * est and lct themselves, unless tasks may stretch beyond their shortest runs. */
  lane *first, *last;
  const lane *c;
  lane *sure_c; /* 0 for an optional task */
  int part_count;
  lane *with_part; /* the tasks that have a compulsory part */
  int highest_demand;
  int optional_gain; /* the most energy that a shift of an optional task's run adds to an interval
                      */
  int stretch_gain;  /* the most that a task adds beyond its run */
  int largest_gain;  /* an interval with this much slack shows nothing */
  bool precedences;
  lane *new_est, *new_lct;
  bool shifts; /* false if the intervals are examined only for the sake of `cramped` */
  /* Null, or the energy by which each task could grow. `cramped` is then set if the runs inside
   * some interval leave one of them less room than that. */
  const lane *growth;
  int largest_growth;
  bool cramped;
  int64_t examined; /* the number of intervals that have been set against all tasks */
  int64_t most_examined;
} energetic_tasks;

static inline void take_energetic_arrays(energetic_tasks *e, arena *from) {
  e->first = e->est = take_lanes(from, e->n);
  e->lst = take_lanes(from, e->n);
  e->ect = take_lanes(from, e->n);
  e->last = e->lct = take_lanes(from, e->n);
  e->left_end = take_lanes(from, e->n);
  e->right_start = take_lanes(from, e->n);
  e->sure_c = take_lanes(from, e->n);
  e->with_part = take_lanes(from, e->n);
  e->new_est = take_lanes(from, e->n);
  e->new_lct = take_lanes(from, e->n);
}

static inline void list_compulsory_parts(energetic_tasks *e) {
  int count = 0;
  for (int first = 0; first < e->n; first += GROUP) {
    uint64_t with_part = 0;
    for (int i = first; i < end_of_group(first, e->n); i += LANES)
      with_part |= group_bits(
          i, both(less(load(e->lst + i), load(e->ect + i)), less(all(0), load(e->sure_c + i))));
    FOR_GROUP_BITS (j, first, with_part)
      e->with_part[count++] = (lane)j;
  }
  e->part_count = count;
}

/* The fields are set one by one, because clearing a struct of this size is slow to start. */
static inline void load_energetic_tasks(energetic_tasks *e, const packed_tasks *t, bool precedences,
                                        arena *from) {
  e->n = t->n;
  e->capacity = t->capacity;
  e->length = t->to - t->from;
  e->c = t->c;
  e->stretch_gain = 0;
  e->precedences = precedences;
  e->growth = NULL;
  e->largest_growth = 0;
  e->cramped = false;
  e->examined = 0;
  e->most_examined = (int64_t)INTERVALS_PER_TASK * t->n;
  e->shifts = true;
  take_energetic_arrays(e, from);
  lanes gain = all(0), optional_gain = all(0), demand = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes est = in_span(t, sub(v.ect, v.p)), lst = in_span(t, v.lst);
    lanes ect = in_span(t, v.ect), lct = in_span(t, add(v.lst, v.p));
    lanes length = sub(min(lst, ect), est), sure_length = unless(length, v.optional);
    store(e->est + i, est);
    store(e->lst + i, lst);
    store(e->ect + i, ect);
    store(e->lct + i, lct);
    store(e->left_end + i, add(est, sure_length));
    store(e->right_start + i, sub(lct, sure_length));
    store(e->sure_c + i, unless(v.c, v.optional));
    store(e->new_est + i, est);
    store(e->new_lct + i, lct);
    demand = max(demand, v.c_max);
    gain = max(gain, mul(v.c, length));
    optional_gain = max(optional_gain, both(mul(v.c, sub(ect, est)), v.optional));
  }
  list_compulsory_parts(e);
  e->highest_demand = highest_lane(demand);
  e->optional_gain = t->some_optional ? highest_lane(optional_gain) : 0;
  e->largest_gain = (int)max64(highest_lane(gain), e->optional_gain);
}

/* Lets the shifts reach the edges of the tasks' own windows. */
static inline void allow_stretching(energetic_tasks *e, const packed_tasks *t, arena *from) {
  lane *first = take_lanes(from, e->n), *last = take_lanes(from, e->n);
  lanes gain = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes est = in_span(t, v.est), lct = in_span(t, v.lct);
    store(first + i, est);
    store(last + i, lct);
    store(e->new_est + i, est);
    store(e->new_lct + i, lct);
    gain = max(gain, mul(v.c, max(sub(load(e->est + i), est), sub(lct, load(e->lct + i)))));
  }
  e->first = first;
  e->last = last;
  e->stretch_gain = highest_lane(gain);
  e->largest_gain += e->stretch_gain;
}

static inline void watch_growth(energetic_tasks *e, const lane *growth) {
  lanes most = all(0);
  for (int i = 0; i < e->n; i += LANES)
    most = max(most, load(growth + i));
  e->growth = growth;
  e->largest_growth = highest_lane(most);
  e->largest_gain = (int)max64(e->largest_gain, e->largest_growth);
}

/* The slack from which an interval of this length shows nothing, because no task can put more
 * energy into it. */
static inline lanes enough_slack(const energetic_tasks *e, lanes length) {
  return min(all(e->largest_gain), mul(all(e->highest_demand), length));
}

static inline bool has_examined_too_many(const energetic_tasks *e) {
  return e->examined > e->most_examined;
}

/* The energy that the compulsory parts leave unused before each time. */
static inline lanes spare_before(const energetic_tasks *e, lanes time) {
  lanes spare = mul(all(e->capacity), time);
  for (int k = 0; k < e->part_count; k++) {
    int i = e->with_part[k];
    lanes covered = max(sub(min(time, all(e->ect[i])), all(e->lst[i])), all(0));
    spare = sub(spare, mul(all(e->c[i]), covered));
  }
  return spare;
}

/* Rule (21): the first completion and the last start of the other tasks that must run in [a, b). */
static inline void others_in(const energetic_tasks *e, int i, int a, int b, int *first_end,
                             int *last_start) {
  lanes first = all(LANE_MAX), last = all(0);
  for (int j = 0; j < e->n; j += LANES) {
    lanes ect = load(e->ect + j), lst = load(e->lst + j);
    lanes in = both(both(less(all(a), ect), less(lst, all(b))), less(all(0), load(e->sure_c + j)));
    in = unless(in, equal(numbers_from(j), all(i)));
    first = min(first, or_highest(ect, in));
    last = max(last, both(lst, in));
  }
  *first_end = lowest_lane(first);
  *last_start = highest_lane(last);
}

/* Task i may overlap [a, b) by at most `allowed`. If it can shrink to that, it need not leave the
 * interval, and rule (21) applies only where it reaches the interval's edge all the same. */
static inline void push_out(const energetic_tasks *e, int i, int a, int b, int allowed) {
  int first_end = 0, last_start = LANE_MAX;
  if (e->precedences)
    others_in(e, i, a, b, &first_end, &last_start);
  bool leaves = e->ect[i] - e->est[i] > allowed;
  int end = (int)min64(e->ect[i], b), start = (int)max64(e->lst[i], a);
  if (end - max64(e->first[i], a) > allowed) {
    int64_t est = leaves || end == b ? max64(b - allowed, first_end) : end - allowed;
    e->new_est[i] = (lane)max64(e->new_est[i], est);
  }
  if (min64(e->last[i], b) - start > allowed) {
    int64_t lct = leaves || start == a ? min64(a + allowed, last_start) : start + allowed;
    e->new_lct[i] = (lane)min64(e->new_lct[i], lct);
  }
}

/* The energy that the worse of its two shifts adds to [a, b), for each task of the vector at i.
 * Sets *least to the overlap that is counted for it already. */
static inline lanes gains_at(const energetic_tasks *e, int i, lanes a, lanes b, lanes *least) {
  lanes end = min(load(e->ect + i), b), start = max(load(e->lst + i), a);
  lanes left = sub(end, max(load(e->est + i), a)), right = sub(min(load(e->lct + i), b), start);
  *least = both(max(min(left, right), all(0)), less(all(0), load(e->sure_c + i)));
  if (e->stretch_gain > 0) {
    left = sub(end, max(load(e->first + i), a));
    right = sub(min(load(e->last + i), b), start);
  }
  return mul(load(e->c + i), sub(max(left, right), *least));
}

/* Few tight intervals move a task, so this loop finds out without a branch or a call. */
static inline bool needs_more_than(const energetic_tasks *e, lanes a, lanes b, lanes slack) {
  lanes most = all(0), least;
  for (int i = 0; i < e->n; i += LANES)
    most = max(most, gains_at(e, i, a, b, &least));
  return any(less(slack, most));
}

/* Tests both shifts of every task against one interval. */
static void shift_tasks(const energetic_tasks *e, int a, int b, int slack) {
  for (int i = 0; i < e->n; i += LANES) {
    lanes least;
    lanes gain = gains_at(e, i, all(a), all(b), &least);
    lane leasts[LANES];
    store(leasts, least);
    FOR_TRUE_LANES (k, less(all(slack), gain))
      push_out(e, i + (int)k, a, b, leasts[k] + slack / e->c[i + k]);
  }
}

/* Whether the runs inside an interval leave one of them no room to grow. */
static inline bool cramps_a_task(const energetic_tasks *e, int a, int b) {
  lanes most = all(0), energy = all(0);
  for (int i = 0; i < e->n; i += LANES) {
    lanes est = load(e->est + i);
    lanes outside = either(less(est, all(a)), less(all(b), load(e->lct + i)));
    most = max(most, unless(load(e->growth + i), outside));
    energy = add(energy, unless(mul(load(e->sure_c + i), sub(load(e->ect + i), est)), outside));
  }
  return sum_of_lanes(energy) + highest_lane(most) > (int64_t)e->capacity * (b - a);
}

/* Examines those intervals of a vector that are `tight`. False on an overload. */
static inline bool examine(energetic_tasks *e, lanes a, lanes b, lanes slack, lanes tight) {
  lane starts[LANES], ends[LANES], slacks[LANES];
  store(starts, a);
  store(ends, b);
  store(slacks, slack);
  FOR_TRUE_LANES (k, tight) {
    if (e->shifts && slacks[k] < 0)
      return false;
    if (e->shifts && needs_more_than(e, all(starts[k]), all(ends[k]), all(slacks[k])))
      shift_tasks(e, starts[k], ends[k], slacks[k]);
    if (e->growth && slacks[k] < e->largest_growth && !e->cramped)
      e->cramped = cramps_a_task(e, starts[k], ends[k]);
    e->examined++;
  }
  return true;
}

/* Stores the new bounds. False if a present task's window has run empty. */
static inline bool apply_shifts(packed_tasks *t, const energetic_tasks *e) {
  for (int i = 0; i < t->n; i += LANES) {
    lanes est = min(load(e->new_est + i), all(e->length)), lct = load(e->new_lct + i);
    lanes later = less(load(e->first + i), est), earlier = less(lct, load(e->last + i));
    if (!any(either(later, earlier)))
      continue;
    task_vector v = tasks_at(t, i);
    v.est = max(v.est, both(add(est, all(t->from)), later));
    v.lct = min(v.lct, or_highest(add(lct, all(t->from)), earlier));
    if (!tighten(t, i, v))
      return false;
  }
  return true;
}

#endif
