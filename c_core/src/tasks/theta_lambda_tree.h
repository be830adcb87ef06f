/* The Theta-Lambda-tree: a Theta-tree of white tasks that also knows the largest envelope reached
 * by adding one gray task, and which task that is.
 *
 * Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for the unary resource
 * constraint to optional activities". Their recursion as printed lets two gray tasks count at once;
 * lambda_join allows one. */
#ifndef ERGON_THETA_LAMBDA_TREE_H
#define ERGON_THETA_LAMBDA_TREE_H

#include "tasks/theta_tree.h"

typedef struct lambda_node {
  int64_t energy, envelope;
  int64_t gray_energy, gray_envelope;
} lambda_node;

static inline lambda_node *lambda_tree(tree_shape shape, arena *from) {
  return empty_nodes(shape, sizeof(lambda_node), from);
}

static inline lambda_node white_leaf(theta_node task) {
  return (lambda_node){task.energy, task.envelope, task.energy, task.envelope};
}

static inline lambda_node gray_leaf(theta_node task) {
  return (lambda_node){0, 0, task.energy, task.envelope};
}

/* Task i with its least energy: white if it is present, gray if it is optional. */
static inline lambda_node leaf_by_presence(const task_set *t, int i) {
  theta_node task = theta_leaf(t->capacity, t->est[i], t->c[i] * t->p[i]);
  return is_present(t, i) ? white_leaf(task) : gray_leaf(task);
}

static inline lambda_node lambda_join(lambda_node left, lambda_node right) {
  return (lambda_node){
      left.energy + right.energy,
      max64(left.envelope + right.energy, right.envelope),
      max64(left.gray_energy + right.energy, left.energy + right.gray_energy),
      max64(max64(left.gray_envelope + right.energy, left.envelope + right.gray_energy),
            right.gray_envelope),
  };
}

static inline void lambda_set(lambda_node *tree, size_t v, lambda_node value) {
  tree[v] = value;
  for (v /= 2; v > 0; v /= 2)
    tree[v] = lambda_join(tree[2 * v], tree[2 * v + 1]);
  assert(tree[1].gray_energy >= tree[1].energy && tree[1].gray_envelope >= tree[1].envelope);
}

static inline void lambda_remove(lambda_node *tree, size_t v) {
  lambda_set(tree, v, (lambda_node){0, 0, 0, 0});
}

/* Computes the inner nodes once the leaves have been written, in O(n). */
static inline void lambda_build(lambda_node *tree, tree_shape shape) {
  for (size_t v = shape.first_leaf - 1; v > 0; v--)
    tree[v] = lambda_join(tree[2 * v], tree[2 * v + 1]);
}

/* Removes and returns the gray task responsible for the root's gray envelope. */
static inline int lambda_pop_responsible(lambda_node *tree, tree_shape shape) {
  assert(tree[1].gray_envelope > tree[1].envelope);
  size_t v = 1;
  bool by_energy = false;
  while (v < shape.first_leaf) {
    lambda_node left = tree[2 * v], right = tree[2 * v + 1];
    bool go_right = true;
    if (by_energy)
      go_right = tree[v].gray_energy == left.energy + right.gray_energy;
    else if (tree[v].gray_envelope == left.gray_envelope + right.energy)
      go_right = false;
    else
      by_energy = tree[v].gray_envelope != right.gray_envelope;
    v = 2 * v + go_right;
  }
  assert(tree[v].envelope == 0 && tree[v].gray_envelope > 0); /* the leaf is gray */
  lambda_remove(tree, v);
  return shape.task[v - shape.first_leaf];
}

/* Makes absent every gray task whose addition takes the envelope past `limit`. The white tasks
 * alone must stay within it. */
static inline void lambda_exclude_above(lambda_node *tree, tree_shape shape, int64_t limit,
                                        task_set *t) {
  while (tree[1].gray_envelope > limit)
    ergon_exclude(t, lambda_pop_responsible(tree, shape));
}

#endif
