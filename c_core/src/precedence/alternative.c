/* Alternatives: a task is carried out by exactly one of its options. Each option's bounds lie
 * within the task's, and the task's within the hull of those of the options that remain. O(n) a
 * round.
 *
 * Vilím, Barták and Čepek, "Extension of O(n log n) filtering algorithms for the unary resource
 * constraint to optional activities", section 7, has the setting. */
#include "tasks/task_io.h"

/* The task comes before its options. Its times are its start, its end and its duration. */
enum { MAIN = 0, TIMES = 3 };

static void make_present(task_set *t, ergon_tasks *tasks, int i) {
  if (t->presence[i] == ERGON_OPTIONAL) {
    t->presence[i] = ERGON_PRESENT;
    tasks->presence[t->index[i]] = ERGON_PRESENT;
    t->prunings++;
    t->stored = true;
  }
}

static void filter_presence(task_set *t, ergon_tasks *tasks) {
  int chosen = 0, remaining = 0, last = 0;
  for (int i = 1; i < t->n; i++) {
    if (t->presence[MAIN] == ERGON_ABSENT)
      ergon_exclude(t, i);
    if (is_present(t, i))
      chosen = i;
  }
  for (int i = 1; i < t->n; i++) {
    if (chosen && i != chosen)
      ergon_exclude(t, i);
    if (t->presence[i] != ERGON_ABSENT) {
      remaining++;
      last = i;
    }
  }
  if (chosen)
    make_present(t, tasks, MAIN);
  if (remaining == 0)
    ergon_exclude(t, MAIN);
  if (remaining == 1 && is_present(t, MAIN))
    make_present(t, tasks, last);
}

static void filter_times(task_set *t) {
  int64_t *const lower[TIMES] = {t->est, t->ect, t->p};
  int64_t *const upper[TIMES] = {t->lst, t->lct, t->p_max};
  for (int k = 0; k < TIMES && t->presence[MAIN] != ERGON_ABSENT && !t->failed; k++) {
    span hull = {UNBOUNDED, -UNBOUNDED};
    for (int i = 1; i < t->n; i++) {
      if (t->presence[i] == ERGON_ABSENT)
        continue;
      raise_min(t, lower[k], i, lower[k][MAIN]);
      lower_max(t, upper[k], i, upper[k][MAIN]);
      if (t->presence[i] != ERGON_ABSENT)
        hull = (span){min64(hull.from, lower[k][i]), max64(hull.to, upper[k][i])};
    }
    if (hull.from <= hull.to) {
      raise_min(t, lower[k], MAIN, hull.from);
      lower_max(t, upper[k], MAIN, hull.to);
    }
  }
}

ergon_status ergon_alternative(ergon_tasks *tasks, void *workspace, size_t workspace_size) {
  task_set t;
  arena scratch;
  ergon_status status =
      ergon_load_tasks(&t, &scratch, tasks, UNARY_RESOURCE, 0, workspace, workspace_size);
  if (status != ERGON_UNCHANGED)
    return status;
  if (tasks->count == 0)
    return ERGON_ERROR_RANGE;

  /* Loading leaves out the absent tasks, so the main task is absent if another one comes first. */
  if (t.n > 0 && t.index[0] != MAIN) {
    for (int i = 0; i < t.n; i++)
      ergon_exclude(&t, i);
  } else if (t.n > 0 && tasks->count > 1) {
    uint64_t before = 0;
    do {
      before = t.prunings;
      filter_presence(&t, tasks);
      filter_times(&t);
    } while (t.prunings != before && !t.failed);
  }
  if (t.failed)
    return ERGON_INFEASIBLE;
  ergon_store_tasks(&t, tasks, scratch);
  return t.stored ? ERGON_CHANGED : ERGON_UNCHANGED;
}
