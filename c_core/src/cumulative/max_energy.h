/* The steps of max energy: a Theta-tree whose nodes also carry limits, the paper's overlined
 * values. A limit holds for the node's whole subtree, and stays there until it is pushed down. */
#ifndef ERGON_MAX_ENERGY_H
#define ERGON_MAX_ENERGY_H

#include "tasks/theta_tree.h"

typedef struct limits {
  int64_t energy, envelope;
} limits;

typedef struct limit_tree {
  tree_shape shape;
  theta_node *theta;
  limits *limit;
} limit_tree;

static const limits no_limits = {UNBOUNDED, UNBOUNDED};

static inline limit_tree empty_limit_tree(task_set *t, arena *from) {
  limit_tree tree = {.shape = shape_by_est(t, from)};
  tree.theta = theta_tree(tree.shape, from);
  tree.limit = TAKE(from, limits, 2 * tree.shape.first_leaf);
  for (size_t v = 1; v < 2 * tree.shape.first_leaf; v++)
    tree.limit[v] = no_limits;
  return tree;
}

/* Formulas (16) to (19). As printed, (18) has the envelope of v where it needs the limit on it. */
static inline void push_down(limit_tree *tree, size_t v) {
  theta_node left = tree->theta[2 * v], right = tree->theta[2 * v + 1];
  limits here = tree->limit[v], *on_left = &tree->limit[2 * v], *on_right = &tree->limit[2 * v + 1];
  on_right->envelope = min64(on_right->envelope, here.envelope);
  on_left->envelope = min64(on_left->envelope, here.envelope - right.energy);
  on_right->energy =
      min64(on_right->energy, min64(here.envelope - left.envelope, here.energy - left.energy));
  on_left->energy = min64(on_left->energy, here.energy - right.energy);
  tree->limit[v] = no_limits;
}

static inline void push_down_all(limit_tree *tree) {
  for (size_t v = 1; v < tree->shape.first_leaf; v++)
    push_down(tree, v);
}

/* Adds task j, above which no limit may be waiting, and limits the whole set to C lct_j. False on
 * an overload. An optional task enters with no energy: it gets limits, and limits no other task. */
static inline bool add_with_limit(limit_tree *tree, const task_set *t, int j) {
  size_t leaf = (size_t)tree->shape.leaf[j];
  tree->limit[leaf] = no_limits; /* those that reached it while it was empty do not bind j */
  theta_set(tree->theta, leaf, theta_leaf(t->capacity, t->est[j], sure_energy(t, j)));
  tree->limit[1].envelope = t->capacity * t->lct[j];
  return tree->theta[1].envelope <= tree->limit[1].envelope;
}

/* Formulas (15), (1) and (2). Comparing first saves the divisions, and skips a divisor of 0. */
static inline void set_energy_max(const limit_tree *tree, task_set *t) {
  for (int i = 0; i < t->n; i++) {
    limits own = tree->limit[tree->shape.leaf[i]];
    int64_t energy = min64(own.energy, own.envelope - t->capacity * t->est[i]);
    if (t->p[i] * t->c_max[i] > energy)
      lower_max(t, t->c_max, i, energy / t->p[i]);
    if (t->c[i] * t->p_max[i] > energy)
      lower_max(t, t->p_max, i, energy / t->c[i]);
  }
}

#endif
