/* Cumulative edge-finding. If task i and a set Omega have more energy than fits between their
 * earliest start and lct(Omega), then i ends after all of Omega. It cannot start until each subset
 * Q has been given what does not fit beside it:
 *
 *   rest = e(Q) - (C - c_i) (lct(Q) - est(Q)) > 0   implies   est_i >= est(Q) + ceil(rest / c_i).
 *
 * Optional tasks are gray from the start, so they are cut and cut no other. O(k n log n) for k
 * distinct demands. It has no vector form.
 *
 * Vilím, "Edge finding filtering algorithm for discrete cumulative resources in O(kn log n)". */
#include "cumulative/edge_finding.h"

#include "cumulative/rules.h"
#include "support/binary_search.h"
#include "support/sort.h"
#include "tasks/theta_lambda_tree.h"

bool ergon_detect_edges(task_set *t, edges *found, arena *from) {
  tree_shape shape = shape_by_est(t, from);
  int32_t *by_demand = TAKE(from, int32_t, t->n);
  ergon_sort(by_demand, t->c, t->n, *from);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, *from);
  *found = (edges){shape, by_lct, by_demand, TAKE(from, int64_t, t->n)};

  arena scratch = *from;
  lambda_node *tree = lambda_tree(shape, &scratch);
  for (int i = 0; i < t->n; i++) {
    tree[shape.leaf[i]] = leaf_by_presence(t, i);
    found->ends_after[i] = -1;
  }
  lambda_build(tree, shape);
  for (int k = t->n - 1; k >= 0; k--) {
    int j = by_lct[k];
    if (!is_present(t, j))
      continue;
    if (tree[1].envelope > t->capacity * t->lct[j])
      return false;
    while (tree[1].gray_envelope > t->capacity * t->lct[j])
      found->ends_after[lambda_pop_responsible(tree, shape)] = t->lct[j];
    lambda_set(tree, shape.leaf[j],
               gray_leaf(theta_leaf(t->capacity, t->est[j], sure_energy(t, j))));
  }
  return true;
}

/* The envelope of the subsets with a positive rest. `reduced` is the same tree with capacity C - c,
 * and its root exceeds `limit`, which is (C - c) lct. Walks down to the last leaf at which the rest
 * is positive; a subset that starts earlier and has a larger envelope has a positive rest too. */
static int64_t envelope_with_rest(const theta_node *full, const theta_node *reduced,
                                  tree_shape shape, int64_t limit) {
  assert(reduced[1].envelope > limit);
  int64_t envelope = 0, later_energy = 0;
  size_t v = 1;
  while (v < shape.first_leaf) {
    size_t left = 2 * v, right = 2 * v + 1;
    if (reduced[right].envelope + later_energy > limit) {
      envelope = max64(envelope, full[left].envelope + full[right].energy + later_energy);
      v = right;
    } else {
      later_energy += full[right].energy;
      v = left;
    }
  }
  return max64(envelope, full[v].envelope + later_energy);
}

/* update[k]: the earliest start of a task of demand c that ends after the first k + 1 by lct. */
static void compute_updates(const task_set *t, const edges *found, int64_t c, int64_t *update,
                            arena scratch) {
  theta_node *full = theta_tree(found->shape, &scratch);
  theta_node *reduced = theta_tree(found->shape, &scratch);
  int64_t best = 0;
  for (int k = 0; k < t->n; k++) {
    int j = found->by_lct[k];
    int64_t energy = sure_energy(t, j), limit = (t->capacity - c) * t->lct[j];
    if (energy > 0) { /* a task without energy would only widen the sets */
      theta_set(full, found->shape.leaf[j], theta_leaf(t->capacity, t->est[j], energy));
      theta_set(reduced, found->shape.leaf[j], theta_leaf(t->capacity - c, t->est[j], energy));
      if (reduced[1].envelope > limit)
        best = max64(best,
                     ceil_div(envelope_with_rest(full, reduced, found->shape, limit) - limit, c));
    }
    update[k] = best;
  }
}

void ergon_adjust_to_edges(task_set *t, const edges *found, arena scratch) {
  int64_t *update = TAKE(&scratch, int64_t, t->n);
  int64_t *est = copy_of(t->est, t->n, &scratch);
  int64_t *sorted_lct = TAKE(&scratch, int64_t, t->n);
  for (int k = 0; k < t->n; k++)
    sorted_lct[k] = t->lct[found->by_lct[k]];
  for (int first = 0, last = 0; first < t->n; first = last) {
    last = same_demand_until(t, found, first);
    bool computed = false;
    for (int k = first; k < last; k++) {
      int i = found->by_demand[k];
      /* An update is at most its set's lct, so a set that is over by est_i has none to give. */
      if (found->ends_after[i] <= t->est[i] || t->c[i] * t->p[i] == 0)
        continue;
      if (!computed)
        compute_updates(t, found, t->c[i], update, scratch);
      computed = true;
      int before = count_at_most(sorted_lct, sizeof *sorted_lct, t->n, found->ends_after[i]);
      assert(before > 0);
      est[i] = update[before - 1];
    }
  }
  /* A task that must end after its own lct needs no test here: its update empties its window. */
  for (int i = 0; i < t->n; i++)
    raise_min(t, t->est, i, est[i]);
}

bool ergon_cumulative_edge_finding(task_set *t, arena scratch) {
  edges found;
  if (!ergon_detect_edges(t, &found, &scratch))
    return false;
  ergon_adjust_to_edges(t, &found, scratch);
  return true;
}
