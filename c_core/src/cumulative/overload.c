/* Overload checking, for both kinds of resource: no set of tasks may need more energy than there is
 * between its earliest start and its latest completion. An optional task that would overload a set
 * of present ones is absent. O(n log n). Its vector form is packed/overload.h.
 *
 * Vilím, "Max energy filtering algorithm for discrete cumulative resources", Algorithm 1; Vilím,
 * Barták and Čepek, sections 3 and 8. Section 8 looks for gray tasks only after adding a present
 * task, which misses some; here it follows every insertion. */
#include "cumulative/rules.h"
#include "tasks/theta_lambda_tree.h"

static bool check_present(task_set *t, tree_shape shape, const int32_t *by_lct, arena scratch) {
  theta_node *theta = theta_tree(shape, &scratch);
  for (int k = 0; k < t->n; k++) {
    int j = by_lct[k];
    theta_set(theta, shape.leaf[j], theta_leaf(t->capacity, t->est[j], t->c[j] * t->p[j]));
    if (theta[1].envelope > t->capacity * t->lct[j])
      return false;
  }
  return true;
}

static bool check_optional(task_set *t, tree_shape shape, const int32_t *by_lct, arena scratch) {
  lambda_node *tree = lambda_tree(shape, &scratch);
  for (int k = 0; k < t->n; k++) {
    int j = by_lct[k];
    lambda_set(tree, shape.leaf[j], leaf_by_presence(t, j));
    if (tree[1].envelope > t->capacity * t->lct[j])
      return false;
    lambda_exclude_above(tree, shape, t->capacity * t->lct[j], t);
  }
  return true;
}

bool ergon_overload(task_set *t, arena scratch) {
  tree_shape shape = shape_by_est(t, &scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  return t->optional ? check_optional(t, shape, by_lct, scratch)
                     : check_present(t, shape, by_lct, scratch);
}
