/* Max energy: the largest energy that each task can have without causing an overload. That bounds
 * its duration and its demand from above, and makes an optional task absent if its least energy is
 * already too much. O(n log n).
 *
 * Vilím, "Max energy filtering algorithm for discrete cumulative resources", Algorithm 3. Two
 * corrections: formula (18) needs the limit on the envelope where it prints the envelope, and a new
 * leaf must forget the limits that reached it while it was empty. */
#include "rules.h"
#include "theta_tree.h"

/* The paper's overlined values: limits on a subtree that have not been pushed down yet. */
typedef struct limits {
  int64_t energy, envelope;
} limits;

static const limits no_limits = {UNBOUNDED, UNBOUNDED};

/* Formulas (16) to (19). */
static void push_down(const theta_node *theta, limits *limit, size_t v) {
  theta_node left = theta[2 * v], right = theta[2 * v + 1];
  limits here = limit[v], *on_left = &limit[2 * v], *on_right = &limit[2 * v + 1];
  on_right->envelope = min64(on_right->envelope, here.envelope);
  on_left->envelope = min64(on_left->envelope, here.envelope - right.energy);
  on_right->energy =
      min64(on_right->energy, min64(here.envelope - left.envelope, here.energy - left.energy));
  on_left->energy = min64(on_left->energy, here.energy - right.energy);
  limit[v] = no_limits;
}

/* Formulas (1) and (2). Comparing first saves the divisions, and skips a divisor of 0. */
static void set_energy_max(task_set *t, int i, int64_t energy) {
  if (t->p[i] * t->c_max[i] > energy)
    lower_bound(t, t->c_max, i, energy / t->p[i]);
  if (t->c[i] * t->p_max[i] > energy)
    lower_bound(t, t->p_max, i, energy / t->c[i]);
}

bool ergon_max_energy(task_set *t, arena scratch) {
  tree_shape shape = shape_by_est(t, &scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  theta_node *theta = theta_tree(shape, &scratch);
  limits *limit = TAKE(&scratch, limits, 2 * shape.first_leaf);
  for (size_t v = 1; v < 2 * shape.first_leaf; v++)
    limit[v] = no_limits;
  int depth = 0;
  while (shape.first_leaf >> depth > 1)
    depth++;

  for (int k = 0; k < t->n; k++) {
    int j = by_lct[k];
    size_t leaf = (size_t)shape.leaf[j];
    for (int above = depth; above > 0; above--)
      push_down(theta, limit, leaf >> above);
    limit[leaf] = no_limits;
    /* An optional task enters with no energy: it gets limits, and limits no other task. */
    theta_set(theta, leaf, theta_leaf(t->capacity, t->est[j], sure_energy(t, j)));
    limit[1].envelope = t->capacity * t->lct[j];
    if (theta[1].envelope > limit[1].envelope)
      return false;
  }

  for (size_t v = 1; v < shape.first_leaf; v++)
    push_down(theta, limit, v);
  for (int i = 0; i < t->n; i++) {
    limits own = limit[shape.leaf[i]];
    set_energy_max(t, i, min64(own.energy, own.envelope - t->capacity * t->est[i])); /* (15) */
  }
  return true;
}
