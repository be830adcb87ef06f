/* Not-last; on the mirrored tasks, not-first. If a set cannot be complete by lst_i, then i is not
 * the last of them all, and ends by the latest start of one. An optional task is absent if it would
 * force that on a present i that has no room for it. O(n log n); a pass makes some update wherever
 * one is possible, though not always the best. Its vector form is packed/not_first_not_last.h.
 *
 * Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for the unary resource
 * constraint to optional activities", sections 4 and 9. Section 9 updates lct from the gray ECT
 * where only the plain one is sound. */
#include "unary/rules.h"
#include "unary/unary.h"

bool ergon_not_last(task_set *t, arena scratch) {
  growing_set theta = empty_set(t, &scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  const int32_t *queue = ergon_sorted(t, BY_LST, scratch), *queue_end = queue + t->n;
  int64_t *lct = copy_of(t->lct, t->n, &scratch);
  int64_t last_present = 0, last_any = 0; /* the largest lst in Theta, and in Theta and Lambda */

  for (int k = 0; k < t->n; k++) {
    int i = by_lct[k];
    if (!takes_part(t, i))
      continue;
    for (; queue < queue_end && t->lct[i] > t->lst[*queue]; queue++) {
      int j = *queue;
      if (!takes_part(t, j))
        continue;
      /* The tasks that start before lst_j may give a far better bound than the paper's test below.
       */
      if (theta.theta[1].envelope > t->lst[j])
        lct[j] = min64(lct[j], last_present);
      set_insert(&theta, t, j);
      last_any = t->lst[j];
      last_present = is_present(t, j) ? last_any : last_present;
    }
    if (ect_without(&theta, i, t->lst[i]) > t->lst[i])
      lct[i] = min64(lct[i], last_present);
    else if (is_present(t, i) && last_any < t->ect[i])
      exclude_before(&theta, t, i);
  }
  for (int i = 0; i < t->n; i++)
    lower_max(t, t->lct, i, lct[i]);
  return true;
}
