/* Extended edge-finding: edge-finding with a second way to see that task i ends after a set Omega,
 * for a task that can start before Omega and then reaches into it:
 *
 *   est_i <= est(Omega)   and
 *   e(Omega) + c_i (est_i + p_i - est(Omega)) > C (lct(Omega) - est(Omega)).
 *
 * O(k n log n) for k distinct demands: one tree a demand c, in which the condition reads
 * (C - c) est(Omega) + e(Omega) + c (est_i + p_i) > C lct(Omega) for Omega to the right of i.
 *
 * Hebrard, "Resource constraints in scheduling" (slides), with the side condition that the slides
 * leave out. */
#include "cumulative/edge_finding.h"
#include "cumulative/rules.h"

typedef struct reach_node {
  theta_node set;   /* with capacity C - c */
  int64_t reach;    /* the largest c (est_i + p_i) of a task still under test, or -UNBOUNDED */
  int64_t extended; /* the largest left side of the condition */
} reach_node;

static const reach_node no_task = {{0, 0}, -UNBOUNDED, -UNBOUNDED};

static void join_at(reach_node *tree, size_t v) {
  reach_node left = tree[2 * v], right = tree[2 * v + 1];
  tree[v] = (reach_node){
      theta_join(left.set, right.set),
      max64(left.reach, right.reach),
      max64(max64(left.extended + right.set.energy, left.reach + right.set.envelope),
            right.extended),
  };
}

static void join_above(reach_node *tree, size_t v) {
  for (v /= 2; v > 0; v /= 2)
    join_at(tree, v);
}

/* The leaf of the task that gives the root its `extended` value. */
static size_t responsible_leaf(const reach_node *tree, tree_shape shape) {
  size_t v = 1;
  bool by_reach = false;
  while (v < shape.first_leaf) {
    reach_node left = tree[2 * v], right = tree[2 * v + 1];
    bool go_right = by_reach ? tree[v].reach == right.reach : tree[v].extended == right.extended;
    by_reach |= !go_right && tree[v].extended != left.extended + right.set.energy;
    v = 2 * v + go_right;
  }
  return v;
}

static void detect_for_demand(const task_set *t, edges *found, int64_t c, arena scratch) {
  tree_shape shape = found->shape;
  reach_node *tree = TAKE(&scratch, reach_node, 2 * shape.first_leaf);
  for (size_t v = shape.first_leaf; v < 2 * shape.first_leaf; v++)
    tree[v] = no_task;
  for (int i = 0; i < t->n; i++) {
    if (is_present(t, i))
      tree[shape.leaf[i]].set = theta_leaf(t->capacity - c, t->est[i], sure_energy(t, i));
    if (t->c[i] == c && t->p[i] > 0)
      tree[shape.leaf[i]].reach = c * (t->est[i] + t->p[i]);
  }
  for (size_t v = shape.first_leaf - 1; v > 0; v--)
    join_at(tree, v);

  for (int k = t->n - 1; k >= 0; k--) {
    int j = found->by_lct[k];
    while (tree[1].extended > t->capacity * t->lct[j]) {
      size_t leaf = responsible_leaf(tree, shape);
      int i = shape.task[leaf - shape.first_leaf];
      found->ends_after[i] = max64(found->ends_after[i], t->lct[j]);
      tree[leaf].reach = -UNBOUNDED;
      join_above(tree, leaf);
    }
    tree[shape.leaf[j]].set = no_task.set;
    join_above(tree, shape.leaf[j]);
  }
}

bool ergon_extended_edge_finding(task_set *t, arena scratch) {
  edges found;
  if (!ergon_detect_edges(t, &found, &scratch))
    return false;
  for (int first = 0; first < t->n; first = same_demand_until(t, &found, first)) {
    int64_t c = t->c[found.by_demand[first]];
    if (c > 0 && c <= t->capacity)
      detect_for_demand(t, &found, c, scratch);
  }
  ergon_adjust_to_edges(t, &found, scratch);
  return true;
}
