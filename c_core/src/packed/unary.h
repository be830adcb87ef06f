/* The unary rules in lanes, each O(n^2 / LANES). Where the tree keeps one set Theta that changes,
 * here every lane has its own, and ECT(Theta) is summed over the tasks in order of est.
 *
 * Optional tasks are cut like the others, but nothing here asks what they would do to a present
 * task i. At the fixpoint that loses nothing: detectable precedences end such a task and the set
 * before i by lst_i, and edge-finding then finds no room for it. */
#ifndef ERGON_PACKED_UNARY_H
#define ERGON_PACKED_UNARY_H

#include "packed/tasks.h"

/* The tasks in one direction of time, counted from the span's beginning, which holds them all. */
typedef struct unary_view {
  int n;
  lane *est, *lst, *lct;
  const lane *p;
  lane *sure_lst, *sure_lct; /* LANE_MAX for a task that may be absent: no Theta takes it */
  lane *by_est;
  lane *new_est, *new_lct;
} unary_view;

typedef bool unary_rule(const unary_view *u);

typedef struct others {
  lanes ect, last_start;
} others;

/* For each task of the vector at i: ECT and the largest lst of the other tasks with lst < limit. */
static inline others others_starting_before(const unary_view *u, int i, lanes limit) {
  lanes task = numbers_from(i), sum = all(0);
  others found = {all(0), all(0)};
  for (int k = u->n - 1; k >= 0; k--) {
    int j = u->by_est[k];
    lanes lst = all(u->sure_lst[j]), in = unless(less(lst, limit), equal(task, all(j)));
    sum = add(sum, both(all(u->p[j]), in));
    found.ect = max(found.ect, both(add(all(u->est[j]), sum), in));
    found.last_start = max(found.last_start, both(lst, in));
  }
  return found;
}

static inline bool detectable_precedences(const unary_view *u) {
  for (int i = 0; i < u->n; i += LANES) {
    lanes est = load(u->est + i);
    store(u->new_est + i, max(est, others_starting_before(u, i, add(est, load(u->p + i))).ect));
  }
  return true;
}

static inline lanes not_last_among(const unary_view *u, int i, lanes limit, lanes lct) {
  others theta = others_starting_before(u, i, limit);
  return sub(lct, both(sub(lct, theta.last_start), less(load(u->lst + i), theta.ect)));
}

/* The tasks that start before lct_i show whether the rule applies. Those that start before lst_i
 * may give a far better bound; without it two short tasks can lower each other by a unit a pass. */
static inline bool not_last(const unary_view *u) {
  for (int i = 0; i < u->n; i += LANES) {
    lanes old = load(u->lct + i), lct = not_last_among(u, i, old, old);
    if (true_lanes(less(lct, old)))
      lct = not_last_among(u, i, load(u->lst + i), lct);
    store(u->new_lct + i, lct);
  }
  return true;
}

/* A lane is the set Theta of the tasks that end by one lct. */
static inline bool edge_finding(const unary_view *u) {
  for (int at = 0; at < u->n; at += LANES) {
    lanes lct = load(u->lct + at), rest = all(0), ect = all(0);
    for (int k = u->n - 1; k >= 0; k--) {
      int j = u->by_est[k];
      lanes outside = less(lct, all(u->sure_lct[j]));
      rest = add(rest, unless(all(u->p[j]), outside));
      ect = max(ect, unless(add(all(u->est[j]), rest), outside));
    }
    if (true_lanes(less(lct, ect)))
      return false;

    /* `rest` is the duration of Theta from task i on, and `earlier` the largest est + rest so far.
     */
    lanes earlier = all(0);
    for (int k = 0; k < u->n; k++) {
      int i = u->by_est[k];
      lanes est = all(u->est[i]), p = all(u->p[i]), outside = less(lct, all(u->sure_lct[i]));
      lanes from_here = add(est, rest);
      lanes last = both(less(lct, add(max(earlier, from_here), p)), both(outside, less(est, ect)));

      if (true_lanes(last))
        u->new_est[i] = (lane)max64(u->new_est[i], highest_lane(both(ect, last)));
      earlier = max(earlier, unless(from_here, outside));
      rest = sub(rest, unless(p, outside));
    }
  }
  return true;
}

static inline bool run_unary_one_way(packed_tasks *t, unary_rule *rule, bool mirrored,
                                     arena scratch) {
  int n = t->n;
  unary_view u = {.n = n, .p = t->p, .by_est = take_lanes(&scratch, n)};
  u.est = take_lanes(&scratch, n), u.lst = take_lanes(&scratch, n), u.lct = take_lanes(&scratch, n);
  u.sure_lst = take_lanes(&scratch, n), u.sure_lct = take_lanes(&scratch, n);
  u.new_est = take_lanes(&scratch, n), u.new_lct = take_lanes(&scratch, n);
  lanes from = all(t->from), to = all(t->to);
  for (int i = 0; i < n; i += LANES) {
    some_tasks v = tasks_at(t, i);
    lanes real = less(all(0), v.p);
    lanes est = both(mirrored ? sub(to, v.lct) : sub(v.est, from), real);
    lanes lct = both(mirrored ? sub(to, v.est) : sub(v.lct, from), real);
    store(u.est + i, est), store(u.lst + i, sub(lct, v.p)), store(u.lct + i, lct);
    store(u.new_est + i, est), store(u.new_lct + i, lct);
    lanes never = unless(all(LANE_MAX), unless(real, v.optional));
    store(u.sure_lst + i, either(sub(lct, v.p), never)), store(u.sure_lct + i, either(lct, never));
  }
  sort_lanes(u.by_est, u.est, n, scratch);
  if (!rule(&u))
    return false;
  for (int i = 0; i < n; i += LANES) {
    lanes est = load(t->est + i), lst = load(t->lst + i), too_far = add(sub(lst, est), all(1));
    lanes later = min(sub(load(u.new_est + i), load(u.est + i)), too_far);
    lanes earlier = sub(load(u.lct + i), load(u.new_lct + i));
    if (!set_starts(t, i, add(est, mirrored ? earlier : later),
                    sub(lst, mirrored ? later : earlier)))
      return false;
  }
  return true;
}

static inline bool run_unary(packed_tasks *t, unary_rule *rule, arena scratch) {
  return run_unary_one_way(t, rule, false, scratch) && run_unary_one_way(t, rule, true, scratch);
}

#endif
