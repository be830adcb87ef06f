/* Unary edge-finding. Let Theta be the present tasks that end by lct_j. If Theta and one more task
 * i cannot all be complete by then, i comes after the whole of Theta: est_i >= ECT(Theta).
 * O(n log n). It includes overload checking. Its vector form is packed/edge_finding.h.
 *
 * Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for the unary resource
 * constraint to optional activities", section 6. The paper leaves optional tasks to future work.
 * They need no third colour: one that is gray from the start is tested against every Theta and
 * never joins one. If its own lct is within lct_j, the update empties its window. */
#include "unary/rules.h"
#include "unary/unary.h"

bool ergon_unary_edge_finding(task_set *t, arena scratch) {
  tree_shape shape = shape_by_est(t, &scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  int64_t *est = copy_of(t->est, t->n, &scratch);
  lambda_node *tree = lambda_tree(shape, &scratch);
  for (int i = 0; i < t->n; i++)
    if (takes_part(t, i))
      tree[shape.leaf[i]] = leaf_by_presence(t, i);
  lambda_build(tree, shape);

  for (int k = t->n - 1; k >= 0; k--) {
    int j = by_lct[k];
    if (!is_present(t, j) || !takes_part(t, j))
      continue;
    if (tree[1].envelope > t->lct[j])
      return false;
    while (tree[1].gray_envelope > t->lct[j]) {
      int i = lambda_pop_responsible(tree, shape);
      est[i] = tree[1].envelope;
    }
    lambda_set(tree, shape.leaf[j], gray_leaf(unary_leaf(t, j)));
  }
  for (int i = 0; i < t->n; i++)
    raise_min(t, t->est, i, est[i]);
  return true;
}
