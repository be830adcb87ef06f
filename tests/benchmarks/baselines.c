#include "baselines.h"

#include "cumulative/energetic.h"
#include "cumulative/max_energy.h"
#include "filter/rules.h"
#include "support/sort.h"
#include "tasks/task_io.h"

/* With `found` it also shifts every task. */
static bool examine(const task_set *t, const shifts *found, int64_t a, int64_t b) {
  int64_t slack = t->capacity * (b - a);
  for (int i = 0; a < b && i < t->n; i++)
    slack -= t->c[i] * least_overlap(t, i, a, b);
  for (int i = 0; a < b && found && slack >= 0 && i < t->n; i++) {
    int64_t room = room_for(t, i, a, b, slack);
    if (t->c[i] * t->p[i] > room) {
      ergon_shift_left(t, *found, i, a, b, room);
      ergon_shift_right(t, *found, i, a, b, room);
    }
  }
  return a >= b || slack >= 0;
}

/* The fifteen intervals of each pair of tasks. */
static bool examine_all(const task_set *t, const shifts *found) {
  for (int i = 0; i < t->n; i++)
    for (int j = 0; j < t->n; j++) {
      const int64_t o1[] = {t->est[i], t->lst[i], t->ect[i]},
                    o2[] = {t->lct[j], t->lst[j], t->ect[j]};
      for (int k = 0; k < 3; k++)
        if (!examine(t, found, o1[k], o2[0]) || !examine(t, found, o1[k], o2[1]) ||
            !examine(t, found, o1[k], o2[2]) ||
            !examine(t, found, o1[k], t->est[j] + t->lct[j] - o1[k]) ||
            !examine(t, found, t->est[i] + t->lct[i] - o2[k], o2[k]))
          return false;
    }
  return true;
}

static bool cubic_checker(task_set *t, arena scratch) {
  (void)scratch;
  return examine_all(t, NULL);
}

static bool cubic_reasoning(task_set *t, arena scratch) {
  shifts found = ergon_no_shifts(t, &scratch);
  if (!examine_all(t, &found))
    return false;
  ergon_apply_shifts(t, found, false);
  return true;
}

/* Four lists of events, each in order of time: lst, ect, lct, and est + lct - a. */
typedef struct event_lists {
  const int64_t *time[4];
  const int32_t *order[4];
} event_lists;

/* How the slope of task j's overlap with [a, b) changes at its event of one list. */
static int slope_change(const task_set *t, int j, int list, int64_t a) {
  if (t->ect[j] <= a || t->p[j] == 0)
    return 0;
  int stops_in = t->est[j] >= a ? 2 : t->lst[j] > a ? 3 : 1;
  return list == 0 ? 1 : -(list == stops_in);
}

static bool sweep_from(const task_set *t, const event_lists *events, int64_t a) {
  int next[4] = {0};
  int64_t b = a, slack = 0, slope = t->capacity;
  for (int left = 4 * t->n; left > 0; left--) {
    int list = 0;
    int64_t time = UNBOUNDED;
    for (int k = 0; k < 4; k++) {
      int64_t at = next[k] < t->n ? events->time[k][events->order[k][next[k]]] - (k == 3 ? a : 0)
                                  : UNBOUNDED;
      list = at < time ? k : list;
      time = min64(time, at);
    }
    slack += slope * (max64(time, b) - b);
    b = max64(time, b);
    if (slack < 0)
      return false;
    int j = events->order[list][next[list]++];
    slope -= t->c[j] * slope_change(t, j, list, a);
  }
  return true;
}

static bool baptiste_checker(task_set *t, arena scratch) {
  int64_t *sum = TAKE(&scratch, int64_t, t->n);
  int32_t *by_sum = TAKE(&scratch, int32_t, t->n);
  for (int i = 0; i < t->n; i++)
    sum[i] = t->est[i] + t->lct[i];
  ergon_sort(by_sum, sum, t->n, scratch);
  event_lists events = {{t->lst, t->ect, t->lct, sum},
                        {ergon_sorted(t, BY_LST, scratch), ergon_sorted(t, BY_ECT, scratch),
                         ergon_sorted(t, BY_LCT, scratch), by_sum}};
  const int32_t *by_est = ergon_sorted(t, BY_EST, scratch);
  const int64_t *o1[] = {t->est, t->lst, t->ect};
  const int32_t *order[] = {by_est, events.order[0], events.order[1]};
  for (int list = 0; list < 3; list++)
    for (int k = 0; k < t->n; k++) {
      int64_t a = o1[list][order[list][k]];
      if ((k == 0 || a != o1[list][order[list][k - 1]]) && !sweep_from(t, &events, a))
        return false;
    }
  return true;
}

static bool quadratic_max_energy(task_set *t, arena scratch) {
  limit_tree tree = empty_limit_tree(t, &scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  for (int k = 0; k < t->n; k++) {
    if (!add_with_limit(&tree, t, by_lct[k]))
      return false;
    push_down_all(&tree);
  }
  set_energy_max(&tree, t);
  return true;
}

ergon_status run_baseline(baseline which, ergon_tasks *tasks, void *workspace, size_t bytes) {
  rule_fn *const rules[] = {cubic_reasoning,       cubic_checker,        baptiste_checker,
                            ergon_energetic_check, quadratic_max_energy, ergon_max_energy};
  task_set t;
  arena scratch;
  ergon_status status =
      ergon_load_tasks(&t, &scratch, tasks, CUMULATIVE_RESOURCE, 0, workspace, bytes);
  if (status != ERGON_UNCHANGED)
    return status;
  bool feasible = rules[which](&t, scratch);
  if (feasible && (which == BAPTISTE_CHECKER || which == DERRIEN_CHECKER)) {
    ergon_mirror(&t);
    feasible = rules[which](&t, scratch);
  }
  if (!feasible || t.failed)
    return ERGON_INFEASIBLE;
  ergon_store_tasks(&t, tasks, scratch);
  return t.prunings > 0 ? ERGON_CHANGED : ERGON_UNCHANGED;
}
