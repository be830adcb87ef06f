/* Decides whether fixed tasks keep their set-up times.
 *
 * Their starts give the order, in O(n), except among tasks of length 0 at one instant. Those form a
 * group, which needs an order without any set-up. That is a Hamiltonian path, so it takes a search.
 * The search never backtracks if the set-ups keep the triangle inequality. */
#include "support/sort.h"
#include "unary/setups.h"

/* A task, or the tasks of length 0 at one instant, by their distinct kinds. */
typedef struct task_group {
  int tasks, kinds;
  int64_t end;
  int32_t *kind;
  int32_t *left; /* how many tasks of each kind are not on the path yet */
  bool *may_open, *may_close;
} task_group;

static task_group new_group(int n, arena *from) {
  return (task_group){.kind = TAKE(from, int32_t, n),
                      .left = TAKE(from, int32_t, n),
                      .may_open = TAKE(from, bool, n),
                      .may_close = TAKE(from, bool, n)};
}

static void join_group(task_group *g, int kind) {
  int k = 0;
  while (k < g->kinds && g->kind[k] != kind)
    k++;
  if (k == g->kinds) {
    g->kind[g->kinds++] = kind;
    g->left[k] = 0;
  }
  g->left[k]++;
  g->tasks++;
}

/* Whether, in direction d, every other task that is left can come after one of kind k at once. */
static bool reaches_rest(const task_group *g, const setup_direction *d, int k) {
  for (int other = 0; other < g->kinds; other++)
    if (g->left[other] > (other == k) && setup_distance(d, g->kind[k], g->kind[other]) > 0)
      return false;
  return true;
}

static bool extends(const task_group *g, const setup_direction *d, const int32_t *path, int length,
                    int k) {
  return length == 0 ? g->may_open[k] : direct_setup(d, g->kind[path[length - 1]], g->kind[k]) == 0;
}

/* Whether the group has an order that ends with a task of kind `last`. */
static bool closes_with(task_group *g, const ergon_setups *s, int last, int32_t *path) {
  const setup_direction *d = &s->forward;
  if (!reaches_rest(g, &s->backward, last))
    return false;
  g->left[last]--;
  int length = 0;
  int k = 0;
  bool found = false;
  for (;;) {
    found = length == g->tasks - 1 && extends(g, d, path, length, last);
    if (found || (k == g->kinds && length == 0))
      break;
    if (k == g->kinds) {
      k = path[--length];
      g->left[k++]++;
    } else if (g->left[k] > 0 && extends(g, d, path, length, k) && reaches_rest(g, d, k)) {
      g->left[k]--;
      path[length++] = k;
      k = 0;
    } else {
      k++;
    }
  }
  while (length > 0)
    g->left[path[--length]]++;
  g->left[last]++;
  return found;
}

static bool may_follow(const task_group *before, const setup_direction *d, int kind,
                       int64_t start) {
  for (int k = 0; k < before->kinds; k++)
    if (before->may_close[k] && before->end + direct_setup(d, before->kind[k], kind) <= start)
      return true;
  return before->kinds == 0;
}

bool ergon_setup_sequence_exists(const setup_tasks *t, arena scratch) {
  int64_t *key = TAKE(&scratch, int64_t, t->n);
  for (int i = 0; i < t->n; i++)
    key[i] = 2 * (t->window[i].est + ERGON_VALUE_MAX) + (t->window[i].p > 0);
  int32_t *order = TAKE(&scratch, int32_t, t->n);
  ergon_sort(order, key, t->n, scratch);
  int32_t *path = TAKE(&scratch, int32_t, t->n);
  task_group before = new_group(t->n, &scratch);
  task_group g = new_group(t->n, &scratch);

  for (int next = 0; next < t->n;) {
    int first = order[next];
    g.tasks = g.kinds = 0;
    g.end = t->window[first].ect;
    do
      join_group(&g, t->kind[order[next++]]);
    while (next < t->n && t->window[first].p == 0 && key[order[next]] == key[first]);
    for (int k = 0; k < g.kinds; k++)
      g.may_open[k] = may_follow(&before, &t->setups->forward, g.kind[k], t->window[first].est);
    bool closes = false;
    for (int k = 0; k < g.kinds; k++) {
      g.may_close[k] = closes_with(&g, t->setups, k, path);
      closes |= g.may_close[k];
    }
    if (!closes)
      return false;
    task_group spare = before;
    before = g;
    g = spare;
  }
  return true;
}
