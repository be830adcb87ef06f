/* The tasks as energetic reasoning sees them in lanes, and what one interval does to them: Tesch's
 * rules (7) and (21). */
#ifndef ERGON_PACKED_ENERGETIC_SHIFTS_H
#define ERGON_PACKED_ENERGETIC_SHIFTS_H

#include "packed/tasks.h"

/* Times count from the span's beginning, and fixed tasks are cut to the span. Apart from its
 * compulsory part, a task covers [est, left_end) when shifted left and [right_start, lct) when
 * shifted right. An optional task has neither: it adds no energy, and a shift adds all of it. */
typedef struct energetic_tasks {
  int n, capacity;
  lane *est, *left_end, *right_start, *lct;
  lane *lst, *ect;
  const lane *c;
  lane *sure_c;      /* 0 for an optional task */
  int optional_gain; /* the most energy that a shift of an optional task adds to an interval */
  int largest_gain;  /* the same for any task */
  bool precedences;
  lane *new_est, *new_lct;
} energetic_tasks;

static inline energetic_tasks energetic_view(const packed_tasks *t, arena *from) {
  energetic_tasks e = {
      .n = t->n, .capacity = t->capacity, .c = t->c, .precedences = t->precedences};
  e.est = take_lanes(from, t->n), e.left_end = take_lanes(from, t->n);
  e.lct = take_lanes(from, t->n), e.right_start = take_lanes(from, t->n);
  e.lst = take_lanes(from, t->n), e.ect = take_lanes(from, t->n);
  e.new_est = take_lanes(from, t->n), e.new_lct = take_lanes(from, t->n);
  e.sure_c = take_lanes(from, t->n);
  lanes gain = all(0), optional_gain = all(0);
  for (int i = 0; i < t->n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    lanes est = in_span(t, v.est), lst = in_span(t, v.lst);
    lanes ect = in_span(t, v.ect), lct = in_span(t, v.lct);
    store(e.est + i, est), store(e.lst + i, lst), store(e.ect + i, ect), store(e.lct + i, lct);
    store(e.new_est + i, est), store(e.new_lct + i, lct);
    lanes length = sub(min(lst, ect), est), sure_length = unless(length, v.optional);
    store(e.left_end + i, add(est, sure_length)), store(e.right_start + i, sub(lct, sure_length));
    store(e.sure_c + i, unless(v.c, v.optional));
    gain = max(gain, mul(v.c, length));
    optional_gain = max(optional_gain, both(mul(v.c, sub(ect, est)), v.optional));
  }
  e.optional_gain = t->some_optional ? highest_lane(optional_gain) : 0;
  e.largest_gain = (int)max64(highest_lane(gain), e.optional_gain);
  return e;
}

/* Rule (21): the first completion and the last start of the other tasks that must run in [a, b). */
static inline void others_in(const energetic_tasks *e, int i, int a, int b, int *first_end,
                             int *last_start) {
  lanes first = all(LANE_MAX), last = all(0);
  for (int j = 0; j < e->n; j += LANES) {
    lanes ect = load(e->ect + j), lst = load(e->lst + j);
    lanes in = both(both(less(all(a), ect), less(lst, all(b))), less(all(0), load(e->sure_c + j)));
    in = unless(in, equal(numbers_from(j), all(i)));
    first = min(first, either(ect, unless(all(LANE_MAX), in)));
    last = max(last, both(lst, in));
  }
  *first_end = lowest_lane(first);
  *last_start = highest_lane(last);
}

/* Task i may overlap [a, b) by at most `allowed`. */
static void push_out(const energetic_tasks *e, int i, int a, int b, int allowed) {
  int est = b - allowed, lct = a + allowed, first_end = 0, last_start = LANE_MAX;
  if (e->precedences)
    others_in(e, i, a, b, &first_end, &last_start);
  if (min64(e->ect[i], b) - max64(e->est[i], a) > allowed)
    e->new_est[i] = (lane)max64(e->new_est[i], max64(est, first_end));
  if (min64(e->lct[i], b) - max64(e->lst[i], a) > allowed)
    e->new_lct[i] = (lane)min64(e->new_lct[i], min64(lct, last_start));
}

/* Tests both shifts of every task against one interval. */
static inline void shift_tasks(const energetic_tasks *e, int a, int b, int slack) {
  for (int i = 0; i < e->n; i += LANES) {
    lanes left = sub(min(load(e->ect + i), all(b)), max(load(e->est + i), all(a)));
    lanes right = sub(min(load(e->lct + i), all(b)), max(load(e->lst + i), all(a)));
    lanes least = both(max(min(left, right), all(0)), less(all(0), load(e->sure_c + i)));
    lane leasts[LANES];
    store(leasts, least);
    FOR_TRUE_LANES (k, less(all(slack), mul(load(e->c + i), sub(max(left, right), least))))
      push_out(e, i + (int)k, a, b, leasts[k] + slack / e->c[i + k]);
  }
}

/* Examines those intervals of a vector that are `tight`. False on an overload. */
static bool examine(const energetic_tasks *e, lanes a, lanes b, lanes slack, lanes tight) {
  lane as[LANES], bs[LANES], slacks[LANES];
  store(as, a), store(bs, b), store(slacks, slack);
  FOR_TRUE_LANES (k, tight) {
    if (slacks[k] < 0)
      return false;
    shift_tasks(e, as[k], bs[k], slacks[k]);
  }
  return true;
}

/* Stores the new bounds. False if a window has run empty. */
static inline bool apply_shifts(packed_tasks *t, const energetic_tasks *e) {
  for (int i = 0; i < t->n; i += LANES) {
    lanes later = sub(load(e->new_est + i), load(e->est + i));
    lanes earlier = sub(load(e->lct + i), load(e->new_lct + i));
    if (!set_starts(t, i, add(load(t->est + i), later), sub(load(t->lst + i), earlier)))
      return false;
  }
  return true;
}

#endif
