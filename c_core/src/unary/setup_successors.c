/* Set-ups that break the triangle inequality. A task that comes after j is reached from j by a run
 * of direct set-ups, through tasks whose windows allow it. So it starts no earlier than the
 * quickest such run, which Dijkstra's algorithm finds.
 *
 * That takes O(n) for each task that it visits. It runs only from a task whose direct set-up would
 * delay a successor, and only as far as that set-up reaches. */
#include "unary/setups.h"

enum { NO_TASK = -1 };

/* The latest start that a direct set-up from j would force on a task that must follow it. */
static int64_t reach_of(const setup_tasks *t, int j) {
  int64_t reach = -UNBOUNDED;
  for (int i = 0; i < t->n; i++) {
    int64_t direct = t->window[j].ect + direct_setup(t->direction, t->kind[j], t->kind[i]);
    if (direct > t->est[i] && i != j && must_precede(t, j, i))
      reach = max64(reach, direct);
  }
  return reach;
}

/* Sets start[i] to the earliest start of task i after task j, if that is at most `reach`. */
static void find_starts(const setup_tasks *t, int j, int64_t reach, int64_t *start, bool *visited) {
  for (int i = 0; i < t->n; i++) {
    start[i] = UNBOUNDED;
    visited[i] = false;
  }
  start[j] = t->window[j].est;
  for (int from = j; from != NO_TASK && start[from] < reach;) {
    visited[from] = true;
    int64_t end = max64(t->window[from].ect, start[from] + t->window[from].p);
    int next = NO_TASK;
    for (int i = 0; i < t->n; i++) {
      if (visited[i])
        continue;
      int64_t ready = end + direct_setup(t->direction, t->kind[from], t->kind[i]);
      start[i] = min64(start[i], max64(ready, t->window[i].est));
      if (start[i] <= t->window[i].lst && (next == NO_TASK || start[i] < start[next]))
        next = i;
    }
    from = next;
  }
}

void ergon_setup_successors(setup_tasks *t, arena scratch) {
  int64_t *start = TAKE(&scratch, int64_t, t->n);
  bool *visited = TAKE(&scratch, bool, t->n);
  for (int j = 0; j < t->n; j++) {
    int64_t reach = t->present[j] ? reach_of(t, j) : -UNBOUNDED;
    if (reach <= t->window[j].est)
      continue;
    find_starts(t, j, reach, start, visited);
    for (int i = 0; i < t->n; i++)
      if (i != j && must_precede(t, j, i))
        t->est[i] = max64(t->est[i], min64(start[i], reach));
  }
}
