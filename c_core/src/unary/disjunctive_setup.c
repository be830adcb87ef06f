/* The unary resource with set-up times: runs its rules in both directions of time, to their
 * fixpoint, and checks the sequence once every task is fixed. */
#include "support/sort.h"
#include "unary/setups.h"

/* The tasks, with the caller's number of each. */
typedef struct setup_call {
  setup_tasks t;
  ergon_tasks *tasks;
  int32_t *index;
  ergon_status status;
} setup_call;

static bool is_backward(const setup_tasks *t) {
  return t->direction == &t->setups->backward;
}

static void store_task(setup_call *call, int i, task_window w) {
  if (is_backward(&call->t))
    w = window_mirrored(w);
  call->status = status_of_both(call->status, ergon_window_store(call->tasks, call->index[i], w));
}

/* Takes task i out by moving the last one to its place. */
static void exclude_task(setup_call *call, int i) {
  setup_tasks *t = &call->t;
  store_task(call, i, window_empty());
  int last = --t->n;
  t->window[i] = t->window[last];
  t->kind[i] = t->kind[last];
  t->present[i] = t->present[last];
  call->index[i] = call->index[last];
}

static void load_tasks(setup_call *call, arena *from) {
  setup_tasks *t = &call->t;
  int count = call->tasks->count;
  t->window = TAKE(from, task_window, count);
  t->kind = TAKE(from, int32_t, count);
  t->present = TAKE(from, bool, count);
  t->by_est = TAKE(from, int32_t, count);
  t->est = TAKE(from, int64_t, count);
  t->lct = TAKE(from, int64_t, count);
  call->index = TAKE(from, int32_t, count);
  for (int k = 0; k < count; k++) {
    if (presence_of(call->tasks, k) == ERGON_ABSENT)
      continue;
    int i = t->n++;
    t->window[i] = ergon_window_load(call->tasks, k);
    t->kind[i] = t->setups->kind[k];
    t->present[i] = presence_of(call->tasks, k) == ERGON_PRESENT;
    call->index[i] = k;
    if (!window_tighten(&t->window[i]))
      exclude_task(call, i);
  }
}

static void turn_around(setup_tasks *t) {
  t->direction = is_backward(t) ? &t->setups->forward : &t->setups->backward;
  for (int i = 0; i < t->n; i++)
    t->window[i] = window_mirrored(t->window[i]);
}

static bool are_all_fixed(const setup_tasks *t) {
  for (int i = 0; i < t->n; i++)
    if (!t->present[i] || t->window[i].est + t->window[i].p < t->window[i].lct)
      return false;
  return true;
}

static void sort_by_falling_est(setup_tasks *t, arena scratch) {
  int64_t latest = -UNBOUNDED;
  for (int i = 0; i < t->n; i++)
    latest = max64(latest, t->window[i].est);
  int64_t *key = TAKE(&scratch, int64_t, t->n);
  for (int i = 0; i < t->n; i++)
    key[i] = latest - t->window[i].est;
  ergon_sort(t->by_est, key, t->n, scratch);
}

/* Runs each rule once in the present direction. Returns whether a bound moved. */
static bool run_pass(setup_call *call, arena scratch) {
  setup_tasks *t = &call->t;
  sort_by_falling_est(t, scratch);
  for (int i = 0; i < t->n; i++) {
    t->est[i] = t->window[i].est;
    t->lct[i] = t->window[i].lct;
  }
  if (!ergon_setup_rules(t, scratch)) {
    call->status = ERGON_INFEASIBLE;
    return false;
  }
  if (t->setups->has_shortcuts)
    ergon_setup_successors(t, scratch);
  bool moved = false;
  for (int i = t->n - 1; i >= 0; i--) {
    task_window *w = &t->window[i];
    if (t->est[i] == w->est && t->lct[i] == w->lct)
      continue;
    moved = true;
    w->est = t->est[i];
    w->lct = t->lct[i];
    if (!window_tighten(w))
      exclude_task(call, i);
  }
  return moved;
}

ergon_status ergon_disjunctive_setup(ergon_tasks *tasks, const ergon_setups *setups,
                                     void *workspace, size_t workspace_size) {
  ergon_status status = setups && workspace ? ergon_window_check(tasks) : ERGON_ERROR_NULL;
  if (status != ERGON_UNCHANGED)
    return status;
  if (tasks->count != setups->task_count)
    return ERGON_ERROR_RANGE;
  if (workspace_size < ergon_workspace_size(tasks->count))
    return ERGON_ERROR_WORKSPACE;

  arena scratch = arena_over(workspace, workspace_size);
  setup_call call = {.t = {.setups = setups, .direction = &setups->forward}, .tasks = tasks};
  setup_tasks *t = &call.t;
  load_tasks(&call, &scratch);
  for (int quiet = 0; quiet < 2 && call.status != ERGON_INFEASIBLE && !are_all_fixed(t);) {
    quiet = run_pass(&call, scratch) ? 0 : quiet + 1;
    turn_around(t);
  }
  if (is_backward(t))
    turn_around(t);
  if (call.status == ERGON_INFEASIBLE ||
      (are_all_fixed(t) && !ergon_setup_sequence_exists(t, scratch)))
    return ERGON_INFEASIBLE;
  for (int i = 0; i < t->n; i++)
    store_task(&call, i, t->window[i]);
  return call.status;
}
