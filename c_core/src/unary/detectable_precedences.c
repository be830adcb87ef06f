/* Detectable precedences. If ect_i > lst_j then j comes before i, so i starts no earlier than all
 * such tasks can be complete. An optional j is absent if it would push a present i past lst_i.
 * O(n log n). Its vector form is packed/detectable_precedences.h.
 *
 * Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for the unary resource
 * constraint to optional activities", sections 5 and 9. Section 9 tests the presence of i where it
 * means Q.first, and updates est from the gray ECT where only the plain one is sound. */
#include "unary/rules.h"
#include "unary/unary.h"

bool ergon_detectable_precedences(task_set *t, arena scratch) {
  growing_set theta = empty_set(t, &scratch);
  const int32_t *by_ect = ergon_sorted(t, BY_ECT, scratch);
  const int32_t *queue = ergon_sorted(t, BY_LST, scratch), *queue_end = queue + t->n;
  int64_t *est = copy_of(t->est, t->n, &scratch);

  for (int k = 0; k < t->n; k++) {
    int i = by_ect[k];
    if (!takes_part(t, i))
      continue;
    for (; queue < queue_end && t->ect[i] > t->lst[*queue]; queue++)
      if (takes_part(t, *queue))
        set_insert(&theta, t, *queue);
    est[i] = ect_without(&theta, i, t->est[i]);
    if (is_present(t, i)) {
      if (est[i] > t->lst[i])
        return false;
      exclude_before(&theta, t, i);
    }
  }
  for (int i = 0; i < t->n; i++)
    raise_min(t, t->est, i, est[i]);
  return true;
}
