/* Time-table extended edge-finding. It makes at least the deductions of time_table_edge_finding.c
 * with trees, in O(k n log n) for k distinct demands. A pass moves a task by one interval at most.
 *
 * With spare(t) the energy that the profile leaves before t, let Env(a) be spare(a) plus the free
 * energy of the tasks inside [a, b). Task i, shifted left, has too little room in [a, b) if
 *
 *   Env(a) + c_i (min(free_end_i, b) - max(est_i, a)) > spare(b).
 *
 * The two sides of the maximum are edge-finding and its extension, and a tree holds both. The two
 * sides of the minimum take a sweep each. The profile enters through spare, in place of the fixed
 * tasks that the slides make of it.
 *
 * Ouellet and Quimper, "Time-table extended-edge-finding for the cumulative constraint", as
 * outlined in Hebrard's slides, "Resource constraints in scheduling". */
#include "cumulative/energetic.h"
#include "cumulative/free_parts.h"
#include "cumulative/rules.h"
#include "support/sort.h"
#include "tasks/theta_tree.h"

/* Maxima over the leaves below, or about -UNBOUNDED. "End" is a tested task's free end, or 0 in the
 * sweep for tasks that reach past b. */
typedef struct surplus_node {
  int64_t energy;
  int64_t envelope; /* Env(a) */
  int64_t reduced;  /* Env(a) - c a */
  int64_t whole;    /* c (end - est_i) less the task's part of Env, for a <= est_i */
  int64_t reach;    /* c end, for a > est_i */
  int64_t total;    /* the left side of the condition */
} surplus_node;

static const surplus_node no_leaf = {0, -UNBOUNDED, -UNBOUNDED, -UNBOUNDED, -UNBOUNDED, -UNBOUNDED};

static void join_at(surplus_node *tree, size_t v) {
  surplus_node left = tree[2 * v];
  surplus_node right = tree[2 * v + 1];
  int64_t across = max64(left.envelope + right.energy + right.whole, left.reach + right.reduced);
  tree[v] = (surplus_node){
      left.energy + right.energy,
      max64(left.envelope + right.energy, right.envelope),
      max64(left.reduced + right.energy, right.reduced),
      max64(left.whole, right.whole),
      max64(left.reach, right.reach),
      max64(max64(left.total + right.energy, right.total), across),
  };
}

/* One sweep over b, from the last latest completion to the first. */
typedef struct due_date_sweep {
  task_set *t;
  tree_shape shape;
  const int32_t *by_lct, *by_free_end;
  const int64_t *spare_at_est, *spare_at_lct; /* in the order of the leaves, and of by_lct */
  surplus_node *tree;
  uint8_t *moved;
  shifts found;
  int64_t c;   /* the demand of the tasks under test */
  bool past_b; /* they are those whose free part reaches past b, or else the rest */
  int64_t b;
} due_date_sweep;

static bool is_candidate(const due_date_sweep *s, int i) {
  return s->t->c[i] == s->c && s->c > 0 && free_end(s->t, i) > s->t->est[i] && !s->moved[i];
}

static surplus_node leaf_of(const due_date_sweep *s, int i) {
  const task_set *t = s->t;
  surplus_node leaf = no_leaf;
  if (t->est[i] >= s->b)
    return leaf;
  bool inside = is_present(t, i) && t->lct[i] <= s->b;
  leaf.energy = inside ? free_energy(t, i) : 0;
  leaf.envelope = s->spare_at_est[(size_t)s->shape.leaf[i] - s->shape.first_leaf] + leaf.energy;
  leaf.reduced = leaf.envelope - s->c * t->est[i];
  if (!is_candidate(s, i) || (free_end(t, i) > s->b) != s->past_b)
    return leaf;
  leaf.reach = s->past_b ? 0 : s->c * free_end(t, i);
  /* Env has the free energy of a task inside. One that stretches needs more when shifted left. */
  leaf.whole = leaf.reach - s->c * t->est[i] - leaf.energy;
  leaf.total = leaf.envelope + leaf.whole;
  return leaf;
}

static void renew_leaf(due_date_sweep *s, int i) {
  size_t v = (size_t)s->shape.leaf[i];
  s->tree[v] = leaf_of(s, i);
  for (v /= 2; v > 0; v /= 2)
    join_at(s->tree, v);
}

typedef enum maximum { OF_REDUCED, OF_WHOLE, OF_REACH } maximum;

static int64_t value_of(surplus_node node, maximum which) {
  return which == OF_REDUCED ? node.reduced : which == OF_WHOLE ? node.whole : node.reach;
}

/* The task below node v that gives it one of these maxima. */
static int responsible_for(const due_date_sweep *s, size_t v, maximum which) {
  while (v < s->shape.first_leaf)
    v = 2 * v + (value_of(s->tree[v], which) == value_of(s->tree[2 * v + 1], which));
  return s->shape.task[v - s->shape.first_leaf];
}

/* The task that gives the root its total. *start is where it enters the interval. */
static int task_with_surplus(const due_date_sweep *s, int64_t *start) {
  const surplus_node *tree = s->tree;
  size_t v = 1;
  while (v < s->shape.first_leaf) {
    surplus_node left = tree[2 * v];
    surplus_node right = tree[2 * v + 1];
    if (tree[v].total == left.reach + right.reduced) {
      *start = s->t->est[responsible_for(s, 2 * v + 1, OF_REDUCED)];
      return responsible_for(s, 2 * v, OF_REACH);
    }
    if (tree[v].total != right.total && tree[v].total != left.total + right.energy) {
      v = 2 * v + 1;
      break;
    }
    v = 2 * v + (tree[v].total == right.total);
  }
  int i = responsible_for(s, v, OF_WHOLE);
  *start = s->t->est[i];
  return i;
}

/* False on an overload. */
static bool examine_due_date(due_date_sweep *s, int64_t spare) {
  if (s->tree[1].envelope > spare)
    return false;
  int64_t limit = spare - (s->past_b ? s->c * s->b : 0);
  while (s->tree[1].total > limit) {
    int64_t start = 0;
    int i = task_with_surplus(s, &start);
    int64_t need = s->c * (min64(s->t->ect[i], s->b) - start);
    ergon_shift_left(s->t, s->found, i, start, s->b, need - (s->tree[1].total - limit));
    s->moved[i] = 1;
    renew_leaf(s, i);
  }
  return true;
}

static bool sweep_due_dates(due_date_sweep *s) {
  const task_set *t = s->t;
  tree_shape shape = s->shape;
  int by_lct = t->n - 1;
  int by_est = t->n - 1;
  int by_end = t->n - 1;
  s->b = t->lct[s->by_lct[by_lct]];
  for (size_t k = 0; k < shape.first_leaf; k++)
    s->tree[shape.first_leaf + k] = k < (size_t)t->n ? leaf_of(s, shape.task[k]) : no_leaf;
  for (size_t v = shape.first_leaf - 1; v > 0; v--)
    join_at(s->tree, v);

  for (int k = t->n - 1; k >= 0; k--) {
    if (k + 1 < t->n && t->lct[s->by_lct[k]] == s->b)
      continue;
    s->b = t->lct[s->by_lct[k]];
    for (; by_lct > k; by_lct--)
      renew_leaf(s, s->by_lct[by_lct]);
    for (; by_est >= 0 && t->est[shape.task[by_est]] >= s->b; by_est--)
      renew_leaf(s, shape.task[by_est]);
    for (; by_end >= 0 && free_end(t, s->by_free_end[by_end]) > s->b; by_end--)
      if (is_candidate(s, s->by_free_end[by_end]))
        renew_leaf(s, s->by_free_end[by_end]);
    if (!examine_due_date(s, s->spare_at_lct[k]))
      return false;
  }
  return true;
}

static const int32_t *sorted_by_free_end(const task_set *t, arena *from) {
  int32_t *order = TAKE(from, int32_t, t->n);
  arena scratch = *from;
  int64_t *end = TAKE(&scratch, int64_t, t->n);
  for (int i = 0; i < t->n; i++)
    end[i] = free_end(t, i);
  ergon_sort(order, end, t->n, scratch);
  return order;
}

bool ergon_time_table_extended_edge_finding(task_set *t, arena scratch) {
  due_date_sweep s = {.t = t, .shape = shape_by_est(t, &scratch)};
  s.by_lct = ergon_sorted(t, BY_LCT, scratch);
  s.by_free_end = sorted_by_free_end(t, &scratch);
  int32_t *by_demand = TAKE(&scratch, int32_t, t->n);
  ergon_sort(by_demand, t->c, t->n, scratch);
  profile load = ergon_profile(t, 0, &scratch);
  s.spare_at_est = spare_energy(t, load, t->est, s.shape.task, &scratch);
  s.spare_at_lct = spare_energy(t, load, t->lct, s.by_lct, &scratch);
  s.tree = TAKE(&scratch, surplus_node, 2 * s.shape.first_leaf);
  s.moved = memset(TAKE(&scratch, uint8_t, t->n), 0, (size_t)t->n);
  s.found = ergon_no_shifts(t, &scratch);

  /* Every sweep checks for an overload. If no task is to be tested, one runs for that alone. */
  int64_t last_demand = 0;
  for (int k = 0; k < t->n; k++) {
    s.c = t->c[by_demand[k]];
    if (s.c == last_demand || !is_candidate(&s, by_demand[k]))
      continue;
    last_demand = s.c;
    for (int past_b = 0; past_b < 2; past_b++) {
      s.past_b = past_b;
      if (!sweep_due_dates(&s))
        return false;
    }
  }
  s.c = 0;
  if (last_demand == 0 && !sweep_due_dates(&s))
    return false;
  ergon_apply_shifts(t, s.found, false);
  return true;
}
