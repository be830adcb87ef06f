/* The Theta-tree: the energy envelope of a changing set of tasks, in O(log n) a change.
 *
 *   Env(Theta) = max { C * est(Omega) + energy(Omega) : Omega a subset of Theta }
 *
 * On a unary resource C is 1, energy is duration and Env is the earliest completion time ECT.
 * Leaves stand in order of est. Times are not negative, so a node of zeros is an empty one.
 *
 * Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for the unary resource
 * constraint to optional activities"; Vilím, "Max energy filtering algorithm for discrete
 * cumulative resources". */
#ifndef ERGON_THETA_TREE_H
#define ERGON_THETA_TREE_H

#include "tasks/task_set.h"

#include <string.h>

/* A complete binary tree in an array: node 1 is the root, and v has the children 2v and 2v + 1. */
typedef struct tree_shape {
  size_t first_leaf;
  const int32_t *leaf; /* of each task */
  const int32_t *task; /* at each leaf, counted from first_leaf */
} tree_shape;

static inline tree_shape shape_by_est(task_set *t, arena *from) {
  size_t first_leaf = 1;
  while (first_leaf < (size_t)t->n)
    first_leaf *= 2;
  const int32_t *by_est = ergon_sorted(t, BY_EST, *from);
  int32_t *leaf = TAKE(from, int32_t, t->n);
  for (int k = 0; k < t->n; k++)
    leaf[by_est[k]] = (int32_t)first_leaf + k;
  return (tree_shape){first_leaf, leaf, by_est};
}

static inline void *empty_nodes(tree_shape shape, size_t node_size, arena *from) {
  size_t bytes = 2 * shape.first_leaf * node_size;
  return memset(arena_take(from, bytes), 0, bytes);
}

typedef struct theta_node {
  int64_t energy, envelope;
} theta_node;

static inline theta_node *theta_tree(tree_shape shape, arena *from) {
  return empty_nodes(shape, sizeof(theta_node), from);
}

static inline theta_node theta_leaf(int64_t capacity, int64_t est, int64_t energy) {
  return (theta_node){energy, capacity * est + energy};
}

static inline theta_node theta_join(theta_node left, theta_node right) {
  return (theta_node){left.energy + right.energy,
                      max64(left.envelope + right.energy, right.envelope)};
}

/* The parent of node v, if v held `value`. The choices compile to conditional moves: which side a
 * leaf is on cannot be predicted. */
static inline theta_node theta_parent(const theta_node *tree, size_t v, theta_node value) {
  theta_node sibling = tree[v ^ 1];
  int64_t on_right = -(int64_t)(v & 1);
  return (theta_node){value.energy + sibling.energy,
                      max64(value.envelope + (sibling.energy & ~on_right),
                            sibling.envelope + (value.energy & on_right))};
}

static inline void theta_set(theta_node *tree, size_t v, theta_node value) {
  assert(0 <= value.energy && value.energy <= value.envelope); /* times are not negative */
  tree[v] = value;
  for (; v > 1; v /= 2) {
    value = theta_parent(tree, v, value);
    tree[v / 2] = value;
    assert(value.envelope == theta_join(tree[v & ~(size_t)1], tree[v | 1]).envelope);
  }
}

/* The envelope of the set without the task at leaf v. */
static inline int64_t theta_envelope_without(const theta_node *tree, size_t v) {
  theta_node value = {0, 0};
  for (; v > 1; v /= 2)
    value = theta_parent(tree, v, value);
  return value.envelope;
}

#endif
