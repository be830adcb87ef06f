/* What the unary rules share. Their trees have capacity 1, so an envelope is the paper's ECT. */
#ifndef ERGON_UNARY_H
#define ERGON_UNARY_H

#include "tasks/theta_lambda_tree.h"

/* Whether the task must keep clear of the others. Under MiniZinc's meaning one that may have length
 * 0 need not. */
static inline bool takes_part(const task_set *t, int i) {
  return t->p[i] > 0 || t->zero_needs_room;
}

static inline theta_node unary_leaf(const task_set *t, int i) {
  return theta_leaf(1, t->est[i], t->p[i]);
}

/* The set Theta of detectable precedences and of not-last, which only grows. It is a plain
 * Theta-tree unless there are optional tasks, which enter gray. */
typedef struct growing_set {
  tree_shape shape;
  theta_node *theta;
  lambda_node *lambda; /* null without optional tasks */
} growing_set;

static inline growing_set empty_set(task_set *t, arena *from) {
  tree_shape shape = shape_by_est(t, from);
  theta_node *theta = theta_tree(shape, from);
  return (growing_set){shape, theta, t->optional ? lambda_tree(shape, from) : NULL};
}

static inline void set_insert(growing_set *set, const task_set *t, int j) {
  if (is_present(t, j))
    theta_set(set->theta, set->shape.leaf[j], unary_leaf(t, j));
  if (set->lambda && t->presence[j] != ERGON_ABSENT)
    lambda_set(set->lambda, set->shape.leaf[j], leaf_by_presence(t, j));
}

/* ECT of the present tasks but i, or any value up to `enough` if it is no more than that. */
static inline int64_t ect_without(const growing_set *set, int i, int64_t enough) {
  int64_t ect = set->theta[1].envelope;
  return ect <= enough ? ect : theta_envelope_without(set->theta, set->shape.leaf[i]);
}

/* Excludes the optional tasks that would take ECT(Theta without i) past lst_i, which the present
 * ones alone must not. */
static inline void exclude_before(growing_set *set, task_set *t, int i) {
  if (!set->lambda || set->lambda[1].gray_envelope <= t->lst[i])
    return;
  size_t leaf = (size_t)set->shape.leaf[i];
  lambda_node own = set->lambda[leaf];
  lambda_remove(set->lambda, leaf);
  lambda_exclude_above(set->lambda, set->shape, t->lst[i], t);
  lambda_set(set->lambda, leaf, own);
}

#endif
