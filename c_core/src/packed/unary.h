/* What the vector forms of the unary rules share. Where a tree keeps one set Theta that changes,
 * here every lane has its own, and ECT(Theta) is summed over the present tasks in order of est. So
 * a pass with m present tasks takes O(m n / LANES), beside a sort in O(n^2 / LANES).
 *
 * Optional tasks are cut like the others, but nothing here asks what they would do to a present
 * task i. At the fixpoint that loses nothing: detectable precedences end such a task and the set
 * before i by lst_i, and edge-finding then finds no room for it.
 *
 * Lanes hold a time in the span plus a sum of durations, which energies_fit covers. */
#ifndef ERGON_PACKED_UNARY_H
#define ERGON_PACKED_UNARY_H

#include "packed/tasks.h"

/* A copy of the tasks in one direction of time, counted from the edge of the span, which holds them
 * all. The rules of a call share it for as long as no bound changes. */
typedef struct unary_tasks {
  int n;
  bool mirrored;
  uint64_t prunings; /* the count at which it was made */
  lane *est, *lst, *ect, *lct, *p;
  const lane *optional;
  lane *by_est;
  int present_count;
  lane *present_by_est;
} unary_tasks;

static inline unary_tasks empty_unary_tasks(const packed_tasks *t, bool mirrored, arena *from) {
  unary_tasks u = {
      .n = t->n, .mirrored = mirrored, .prunings = UINT64_MAX, .optional = t->optional};
  u.est = take_lanes(from, t->n);
  u.lst = take_lanes(from, t->n);
  u.ect = take_lanes(from, t->n);
  u.lct = take_lanes(from, t->n);
  u.p = take_lanes(from, t->n);
  u.by_est = take_lanes(from, t->n);
  /* Without optional tasks one order serves as both, since an absent task adds nothing to a set. */
  u.present_by_est = t->some_optional ? take_lanes(from, t->n) : u.by_est;
  u.present_count = t->n;
  return u;
}

static inline void refresh_unary_tasks(unary_tasks *u, const packed_tasks *t) {
  if (u->prunings == t->prunings)
    return;
  lanes moved = all(0), from = all(t->from), to = all(t->to);
  bool has_order = u->prunings != UINT64_MAX;
  u->prunings = t->prunings;
  for (int i = 0; i < t->n; i += LANES) {
    task_vector v = tasks_at(t, i);
    lanes real = are_not_absent(v);
    lanes est = both(u->mirrored ? sub(to, v.lct) : sub(v.est, from), real);
    if (has_order)
      moved = either(moved, unless(all(-1), equal(est, load(u->est + i))));
    store(u->est + i, est);
    store(u->lst + i, both(u->mirrored ? sub(to, v.ect) : sub(v.lst, from), real));
    store(u->ect + i, both(u->mirrored ? sub(to, v.lst) : sub(v.ect, from), real));
    store(u->lct + i, both(u->mirrored ? sub(to, v.est) : sub(v.lct, from), real));
    store(u->p + i, v.p);
  }
  if (has_order && !any(moved))
    return;
  sort_lanes(u->by_est, u->est, t->n);
  if (!t->some_optional)
    return;
  int present = 0;
  for (int k = 0; k < t->n; k++) {
    lane j = u->by_est[k];
    u->present_by_est[present] = j;
    present += (t->p[j] > 0) & !t->optional[j];
  }
  u->present_count = present;
}

/* Gives the vector at i these bounds, which are in the time of `u`. False if a present task's
 * window has run empty. */
static inline bool tighten_unary(packed_tasks *t, const unary_tasks *u, int i, lanes est,
                                 lanes lct) {
  lanes later = sub(min(est, load(u->lct + i)), load(u->est + i));
  lanes earlier = sub(load(u->lct + i), lct);
  if (!any(less(all(0), either(later, earlier))))
    return true;
  task_vector v = tasks_at(t, i);
  v.est = add(v.est, u->mirrored ? earlier : later);
  v.lct = sub(v.lct, u->mirrored ? later : earlier);
  return tighten(t, i, v);
}

/* One pass of a rule in the direction of `u`. False if it proves the tasks infeasible. */
typedef bool packed_unary_rule(packed_tasks *t, const unary_tasks *u, arena scratch);

typedef struct theta_sets {
  lanes ect, last_start;
} theta_sets;

/* For each task of the vector at i: ECT and the largest lst of the other present tasks with
 * lst < limit. */
static inline theta_sets others_starting_before(const unary_tasks *u, int i, lanes limit) {
  lanes task = numbers_from(i), sum = all(0);
  theta_sets found = {all(0), all(0)};
  for (int k = u->present_count - 1; k >= 0; k--) {
    int j = u->present_by_est[k];
    lanes lst = all(u->lst[j]), in = unless(less(lst, limit), equal(task, all(j)));
    sum = add(sum, both(all(u->p[j]), in));
    found.ect = max(found.ect, both(add(all(u->est[j]), sum), in));
    found.last_start = max(found.last_start, both(lst, in));
  }
  return found;
}

#endif
