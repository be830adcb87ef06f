/* A task that may not overlap any break lies on one side of each. It starts after every break that
 * begins before its earliest end, and ends before every break that lasts past its latest start.
 * O(log b) for b breaks, and as much again for each break that a bound passes. */
#include "precedence/breaks.h"
#include "tasks/window.h"

/* A task that may have length 0 can also stay inside a break, with its start at its end. */
static task_window between_breaks(task_window w, const ergon_breaks *b) {
  while (window_tighten(&w)) {
    task_window old = w;
    int begun = breaks_up_to(b, b->from, w.ect - 1);
    if (begun > 0)
      w.est = max64(w.est, w.p > 0 ? b->to[begun - 1] : min64(b->to[begun - 1], w.ect));
    int next = breaks_up_to(b, b->to, w.lst);
    if (next < b->count)
      w.lct = min64(w.lct, w.p > 0 ? b->from[next] : max64(b->from[next], w.lst));
    if (window_equals(w, old))
      return w;
  }
  return window_empty();
}

ergon_status ergon_avoid_breaks(ergon_tasks *tasks, const ergon_breaks *breaks) {
  ergon_status status = breaks ? ergon_window_check(tasks) : ERGON_ERROR_NULL;
  if (status != ERGON_UNCHANGED)
    return status;
  for (int i = 0; i < tasks->count; i++) {
    ergon_status round = ERGON_CHANGED;
    while (round == ERGON_CHANGED && presence_of(tasks, i) != ERGON_ABSENT) {
      round = ergon_window_store(tasks, i, between_breaks(ergon_window_load(tasks, i), breaks));
      status = status_of_both(status, round);
    }
  }
  return status;
}
