/* A span starts with the first of its present parts and ends with the last. Each part lies within
 * the span, the span starts no later than any present part, and if only one part can start with the
 * span then it does. The rules for the end are those for the start, on mirrored tasks. O(n) a
 * round. */
#include "tasks/window.h"

#include <ergon/constraints.h>

enum { WHOLE = 0, NO_PART = -1 };

/* The tasks seen in one direction of time, and what the rules have done to them. */
typedef struct span_view {
  ergon_tasks *tasks;
  bool mirrored;
  ergon_status status;
} span_view;

static task_window load(const span_view *v, int i) {
  task_window w = ergon_window_load(v->tasks, i);
  return v->mirrored ? window_mirrored(w) : w;
}

static bool may_occur(const span_view *v, int i) {
  return presence_of(v->tasks, i) != ERGON_ABSENT;
}

static void store(span_view *v, int i, task_window w) {
  ergon_status status = ergon_window_store(v->tasks, i, v->mirrored ? window_mirrored(w) : w);
  v->status = status_of_both(v->status, status);
}

/* Task i is present if task `cause` is. */
static void imply(span_view *v, int cause, int i) {
  if (presence_of(v->tasks, cause) == ERGON_PRESENT && presence_of(v->tasks, i) == ERGON_OPTIONAL) {
    v->tasks->presence[i] = ERGON_PRESENT;
    v->status = status_of_both(v->status, ERGON_CHANGED);
  }
}

static void confine_parts(span_view *v) {
  task_window whole = may_occur(v, WHOLE) ? load(v, WHOLE) : window_empty();
  bool possible = window_tighten(&whole);
  for (int i = 1; i < v->tasks->count; i++) {
    if (!may_occur(v, i))
      continue;
    task_window part = load(v, i);
    part.est = max64(part.est, whole.est);
    part.p_max = min64(part.p_max, whole.p_max);
    store(v, i, possible ? part : window_empty());
    imply(v, i, WHOLE);
  }
}

/* Part i is the only one that can start with the span. Its length is compared with the span's, as
 * otherwise the two could pull each other back by the difference, round after round. */
static void start_with(span_view *v, int i, task_window *whole) {
  int64_t lct_of_others = -UNBOUNDED;
  for (int other = 1; other < v->tasks->count; other++)
    if (other != i && may_occur(v, other))
      lct_of_others = max64(lct_of_others, load(v, other).lct);
  task_window part = load(v, i);
  part.lst = min64(part.lst, whole->lst);
  if (lct_of_others < whole->ect) {
    part.p = max64(part.p, whole->p);
    whole->p_max = min64(whole->p_max, part.p_max);
  } else if (part.p_max < whole->p) {
    whole->lct = min64(whole->lct, lct_of_others);
  }
  store(v, i, part);
  imply(v, WHOLE, i);
}

static void confine_whole(span_view *v) {
  task_window whole = load(v, WHOLE);
  int64_t est = UNBOUNDED;
  int64_t lst = -UNBOUNDED;
  int64_t shortest = UNBOUNDED;
  int starters = 0;
  int starter = NO_PART;
  for (int i = 1; i < v->tasks->count; i++) {
    if (!may_occur(v, i))
      continue;
    task_window part = load(v, i);
    if (presence_of(v->tasks, i) == ERGON_PRESENT) {
      whole.lst = min64(whole.lst, part.lst);
      whole.p = max64(whole.p, part.p);
    }
    if (part.est > whole.lst)
      continue;
    est = min64(est, part.est);
    lst = max64(lst, part.lst);
    shortest = min64(shortest, part.p);
    starters++;
    starter = i;
  }
  if (starters == 0) {
    store(v, WHOLE, window_empty());
    return;
  }
  whole.est = max64(whole.est, est);
  whole.lst = min64(whole.lst, lst);
  whole.p = max64(whole.p, shortest);
  if (starters == 1)
    start_with(v, starter, &whole);
  store(v, WHOLE, whole);
}

ergon_status ergon_span(ergon_tasks *tasks) {
  ergon_status status = ergon_window_check(tasks);
  if (status != ERGON_UNCHANGED)
    return status;
  if (tasks->count == 0)
    return ERGON_ERROR_RANGE;
  span_view v = {.tasks = tasks};
  for (int quiet = 0; quiet < 2 && status != ERGON_INFEASIBLE; v.mirrored = !v.mirrored) {
    v.status = ERGON_UNCHANGED;
    confine_parts(&v);
    if (may_occur(&v, WHOLE))
      confine_whole(&v);
    quiet = v.status == ERGON_UNCHANGED ? quiet + 1 : 0;
    status = status_of_both(status, v.status);
  }
  return status;
}
