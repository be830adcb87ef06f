/* Max energy: the largest energy that each task can have without causing an overload. That bounds
 * its duration and its demand from above, and makes an optional task absent if its least energy is
 * already too much. O(n log n), since limits are pushed down only along the path to a new leaf.
 *
 * Vilím, "Max energy filtering algorithm for discrete cumulative resources", Algorithm 3. */
#include "max_energy.h"

#include "rules.h"

bool ergon_max_energy(task_set *t, arena scratch) {
  limit_tree tree = empty_limit_tree(t, &scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  int depth = 0;
  while (tree.shape.first_leaf >> depth > 1)
    depth++;

  for (int k = 0; k < t->n; k++) {
    int j = by_lct[k];
    for (int above = depth; above > 0; above--)
      push_down(&tree, (size_t)tree.shape.leaf[j] >> above);
    if (!add_with_limit(&tree, t, j))
      return false;
  }
  push_down_all(&tree);
  set_energy_max(&tree, t);
  return true;
}
