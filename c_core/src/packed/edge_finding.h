/* The vector form of unary/edge_finding.c. A lane is the set Theta of the present tasks that end by
 * the lct of one of them, and each task outside it is tried as the gray one in turn. unary.h gives
 * the cost and the lanes' ranges. */
#ifndef ERGON_PACKED_EDGE_FINDING_H
#define ERGON_PACKED_EDGE_FINDING_H

#include "packed/unary.h"

/* Raises new_est for the tasks that must come after one of a vector of sets. False on an overload.
 * joins_at[i] is the lct from which task i belongs to Theta. */
static inline bool find_edges(const unary_tasks *u, const lane *joins_at, lanes lct, lanes longest,
                              lane *new_est) {
  lanes rest = all(0), ect = all(0);
  for (int k = u->present_count - 1; k >= 0; k--) {
    int j = u->present_by_est[k];
    lanes outside = less(lct, all(joins_at[j]));
    rest = add(rest, unless(all(u->p[j]), outside));
    ect = max(ect, unless(add(all(u->est[j]), rest), outside));
  }
  if (any(less(lct, ect)))
    return false;

  /* A task can be last only if it is longer than the time that Theta has to spare. */
  if (!any(both(less(sub(lct, ect), longest), less(all(0), ect))))
    return true;

  /* `rest` is the duration of Theta from task i on, and `earlier` the largest est + rest so far. A
   * task that starts once every Theta is complete has nothing to gain. */
  lanes earlier = all(0);
  for (int k = 0, last_ect = highest_lane(ect); k < u->n && u->est[u->by_est[k]] < last_ect; k++) {
    int i = u->by_est[k];
    lanes est = all(u->est[i]), p = all(u->p[i]), outside = less(lct, all(joins_at[i]));
    lanes from_here = add(est, rest);
    lanes last = both(less(lct, add(max(earlier, from_here), p)), both(outside, less(est, ect)));
    if (any(last))
      new_est[i] = (lane)max64(new_est[i], highest_lane(both(ect, last)));
    earlier = max(earlier, unless(from_here, outside));
    rest = sub(rest, unless(p, outside));
  }
  return true;
}

static inline bool packed_edge_finding(packed_tasks *t, const unary_tasks *u, arena scratch) {
  lane *new_est = take_lanes(&scratch, u->n), *joins_at = take_lanes(&scratch, u->n);
  lanes longest = all(0);
  for (int i = 0; i < u->n; i += LANES) {
    longest = max(longest, load(u->p + i));
    store(new_est + i, load(u->est + i));
    store(joins_at + i, or_highest(load(u->lct + i), unless(all(-1), load(u->optional + i))));
  }
  longest = all(highest_lane(longest));
  const lane *limit = u->lct;
  int limits = u->n;
  if (u->present_count + LANES <= u->n) { /* the present tasks alone need fewer vectors */
    lane *of_present = take_lanes(&scratch, u->present_count);
    store(of_present + u->present_count, all(0));
    for (int k = 0; k < u->present_count; k++)
      of_present[k] = u->lct[u->present_by_est[k]];
    limit = of_present;
    limits = u->present_count;
  }
  for (int k = 0; k < limits; k += LANES)
    if (!find_edges(u, joins_at, load(limit + k), longest, new_est))
      return false;
  for (int i = 0; i < u->n; i += LANES)
    if (!tighten_unary(t, u, i, load(new_est + i), load(u->lct + i)))
      return false;
  return true;
}

#endif
