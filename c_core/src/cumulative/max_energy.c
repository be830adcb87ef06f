/* Max energy: the largest energy that each task can have without causing an overload. That bounds
 * its duration and its demand from above, and makes an optional task absent if its least energy is
 * already too much. O(n log n), since limits are pushed down only along the path to a new leaf; and
 * O(n) more for each task whose window shrinks with its duration. Its vector form is
 * packed/max_energy.h.
 *
 * Vilím, "Max energy filtering algorithm for discrete cumulative resources", Algorithm 3. */
#include "cumulative/max_energy.h"

#include "cumulative/rules.h"

/* A shorter duration has moved the end (direction 1) or the start (-1) of task i's window. The next
 * pass could move it again by a single unit, so that the passes would grow with the horizon.
 *
 * This looks for a set of other tasks beside which task i has too much energy if it reaches that
 * edge. Each unit by which it stays short of the edge saves c_i of energy but takes C from the
 * room, so it cannot reach any time beyond that set's windows either. The paper has no need of
 * this, because its windows do not follow durations. */
static void move_edge_at_once(task_set *t, int i, const int32_t *order, int direction) {
  const int64_t *near = direction > 0 ? t->est : t->lct, *far = direction > 0 ? t->lct : t->est;
  int64_t edge = direction * far[i], from = direction * near[i], to = -UNBOUNDED;
  int64_t energy = t->c[i] * (direction > 0 ? t->lct[i] - t->lst[i] : t->ect[i] - t->est[i]);
  for (int k = 0; k < t->n && energy <= t->capacity * (edge - from); k++) {
    int j = order[direction > 0 ? t->n - 1 - k : k];
    if (j == i || direction * far[j] > edge || sure_energy(t, j) == 0)
      continue;
    energy += sure_energy(t, j);
    from = min64(from, direction * near[j]);
    to = max64(to, direction * far[j]);
  }
  if (energy <= t->capacity * (edge - from))
    return;
  if (direction > 0)
    lower_max(t, t->lct, i, to);
  else
    raise_min(t, t->est, i, -to);
}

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
  const int64_t *est = copy_of(t->est, t->n, &scratch), *lct = copy_of(t->lct, t->n, &scratch);
  set_energy_max(&tree, t);
  for (int i = 0; i < t->n && !t->failed; i++) {
    if (t->lct[i] < lct[i] && t->presence[i] != ERGON_ABSENT)
      move_edge_at_once(t, i, tree.shape.task, 1);
    if (t->est[i] > est[i] && t->presence[i] != ERGON_ABSENT && !t->failed)
      move_edge_at_once(t, i, by_lct, -1);
  }
  return true;
}
