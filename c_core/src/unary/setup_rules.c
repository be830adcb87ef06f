/* The unary rules with set-up times: a set Omega is complete no earlier than est(Omega) + p(Omega)
 * + the least total of its set-ups.
 *
 * Dejemeppe, Van Cauwelaert and Schaus, "The Unary Resource with Transition Times", keep a bound by
 * the number of tasks in a Theta-tree. The bound here depends on which kinds are in the set, which
 * a tree cannot sum, so each rule sweeps the tasks by falling est. That is O(n^2) a pass.
 * Edge-finding takes O(n) more for each task that comes within one set-up of being detected. */
#include "unary/setup_chain.h"

/* The tasks of Theta that start no earlier than `est`. */
typedef struct theta_suffix {
  int64_t est;
  setup_chain chain;
} theta_suffix;

static bool is_fixed(const setup_tasks *t, int i) {
  return t->present[i] && t->window[i].est == t->window[i].lst &&
         t->window[i].ect == t->window[i].lct;
}

/* Task i starts after all the present tasks that cannot follow it, and the set-up from them. */
static void detect_precedences(setup_tasks *t, int i, kind_order *order) {
  setup_chain omega = {0};
  int64_t est = t->est[i];
  for (int k = 0; k < t->n; k++) {
    int j = t->by_est[k];
    if (j == i || !t->present[j] || !must_precede(t, j, i))
      continue;
    chain_add(order, &omega, t->kind[j], t->window[j].p);
    est = max64(est, t->window[j].est + chain_length_until(order, &omega, t->kind[i]));
    est = max64(est, t->window[j].ect + setup_distance(t->direction, t->kind[j], t->kind[i]));
  }
  t->est[i] = est;
}

/* If task i cannot start after all of Omega, it ends in time for one of Omega to follow it. */
static void not_last(setup_tasks *t, int i, kind_order *order) {
  setup_chain omega = {0};
  int64_t lct = -UNBOUNDED;
  for (int k = 0; k < t->n; k++) {
    int j = t->by_est[k];
    int64_t in_time = t->window[j].lst - setup_distance(t->direction, t->kind[i], t->kind[j]);
    if (j == i || !t->present[j] || in_time >= t->window[i].lct)
      continue;
    chain_add(order, &omega, t->kind[j], t->window[j].p);
    lct = max64(lct, in_time);
    if (t->window[j].est + chain_length_until(order, &omega, t->kind[i]) > t->window[i].lst) {
      t->lct[i] = min64(t->lct[i], lct);
      return;
    }
  }
}

/* If task i and some suffix of Theta cannot all be complete by `lct`, i follows all of Theta. */
static void find_edge(setup_tasks *t, int i, int64_t lct, const theta_suffix *suffix, int size,
                      const kind_order *order) {
  bool detected = false;
  for (int k = 0; k < size && !detected; k++) {
    setup_chain with_i = chain_with(order, suffix[k].chain, t->kind[i], t->window[i].p);
    detected = min64(suffix[k].est, t->window[i].est) + chain_length(order, &with_i) > lct;
  }
  for (int k = 0; k < size && detected; k++) {
    int64_t until_i = chain_length_until(order, &suffix[k].chain, t->kind[i]);
    t->est[i] = max64(t->est[i], suffix[k].est + until_i);
  }
}

/* Theta is the present tasks that end by `lct`. Returns false if they overload the resource. */
static bool find_edges(setup_tasks *t, int64_t lct, theta_suffix *suffix, kind_order *order) {
  setup_chain theta = {0};
  int64_t ect = -UNBOUNDED;
  int size = 0;
  for (int k = 0; k < t->n; k++) {
    int j = t->by_est[k];
    if (!t->present[j] || t->window[j].lct > lct)
      continue;
    chain_add(order, &theta, t->kind[j], t->window[j].p);
    suffix[size++] = (theta_suffix){t->window[j].est, theta};
    ect = max64(ect, t->window[j].est + chain_length(order, &theta));
  }
  if (ect > lct)
    return false;
  for (int i = 0; i < t->n; i++) {
    const task_window *w = &t->window[i];
    bool in_theta = t->present[i] && w->lct <= lct;
    /* A task that cannot end by lct is left to detectable precedences. */
    if (!in_theta && w->ect <= lct && ect + w->p + t->setups->largest_distance > lct)
      find_edge(t, i, lct, suffix, size, order);
  }
  return true;
}

/* Among fixed tasks every precedence is detectable, so the other rules would add nothing there. */
bool ergon_setup_rules(setup_tasks *t, arena scratch) {
  kind_order order = new_kind_order(t->direction, &scratch);
  int64_t first_open = UNBOUNDED;
  for (int i = 0; i < t->n; i++) {
    detect_precedences(t, i, &order);
    if (is_fixed(t, i))
      continue;
    first_open = min64(first_open, t->window[i].est);
    not_last(t, i, &order);
  }
  theta_suffix *suffix = TAKE(&scratch, theta_suffix, t->n);
  int64_t previous = UNBOUNDED;
  for (int j = 0; j < t->n; j++) {
    int64_t lct = t->window[j].lct;
    if (!t->present[j] || lct == previous || lct < first_open)
      continue;
    if (!find_edges(t, lct, suffix, &order))
      return false;
    previous = lct;
  }
  return true;
}
