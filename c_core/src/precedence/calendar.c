/* A task that pauses in breaks. On the working clock it is an ordinary task whose duration is its
 * work, so its bounds are carried to that clock, tightened there and carried back. This makes
 * start, work and end bounds consistent in O(log b) for b breaks.
 *
 * Limits on the duration, pauses included, can rule out whole shifts. Each shift that a bound skips
 * for that reason costs O(log b) more. No step depends on the unit of time. */
#include "precedence/breaks.h"
#include "tasks/window.h"

/* The least duration is sought only among starts that lie in so many shifts, so that a long
 * calendar costs no more than a short one. */
enum { SHIFTS_SEARCHED = 16 };

/* `clock` is the task on the working clock: its p and p_max bound the work. */
typedef struct paused_task {
  task_window real, clock;
} paused_task;

static int64_t pause_between(const ergon_breaks *b, int64_t start, int64_t end) {
  return b->paused[breaks_before_end(b, end)] - b->paused[breaks_before_start(b, start)];
}

static bool carry_to_clock(paused_task *t, const ergon_breaks *b) {
  t->clock.est = clock_at(b, t->real.est);
  t->clock.lst = clock_at(b, t->real.lst + 1) - 1;
  t->clock.ect = clock_at(b, t->real.ect - 1) + 1;
  t->clock.lct = clock_at(b, t->real.lct);
  t->clock.p_max = min64(t->clock.p_max, t->real.p_max);
  return window_tighten(&t->clock);
}

static void carry_back(paused_task *t, const ergon_breaks *b) {
  t->real.est = start_time(b, t->clock.est);
  t->real.lst = start_time(b, t->clock.lst);
  t->real.ect = end_time(b, t->clock.ect);
  t->real.lct = end_time(b, t->clock.lct);
}

/* If the earliest run pauses for too long, the start has to pass a break; likewise the latest. */
static void skip_long_pauses(task_window *c, int64_t longest, const ergon_breaks *b) {
  task_window old = *c;
  if (pause_between(b, old.est, old.ect) > longest)
    c->est = b->clock[breaks_before_start(b, old.est)];
  if (pause_between(b, old.lst, old.lct) > longest)
    c->lct = b->clock[breaks_before_end(b, old.lct) - 1];
}

/* If the earliest start cannot pause for long enough, the end has to pass another break; likewise
 * the latest end. Returns false if there is none. */
static bool skip_short_pauses(task_window *c, int64_t shortest, const ergon_breaks *b) {
  task_window old = *c;
  int64_t end = min64(old.lct, old.est + old.p_max);
  if (pause_between(b, old.est, end) < shortest) {
    int next = breaks_before_end(b, end);
    if (next == b->count)
      return false;
    c->ect = b->clock[next] + 1;
  }
  int64_t start = max64(old.est, old.lct - old.p_max);
  if (pause_between(b, start, old.lct) < shortest) {
    int over = breaks_before_start(b, start);
    if (over == 0)
      return false;
    c->lst = b->clock[over - 1] - 1;
  }
  return true;
}

/* Within a shift, the earliest start pauses least. */
static int64_t least_pause(task_window c, const ergon_breaks *b) {
  int first = breaks_before_start(b, c.est);
  int last = breaks_before_start(b, c.lst);
  if (last - first >= SHIFTS_SEARCHED)
    return 0;
  int64_t least = pause_between(b, c.est, c.ect);
  for (int k = first; k < last && least > 0; k++)
    least = min64(least, pause_between(b, b->clock[k], max64(c.ect, b->clock[k] + c.p)));
  return least;
}

/* Narrows the task to the runs with some work. Returns false if there is none. */
static bool filter_busy(paused_task *t, const ergon_breaks *b) {
  t->clock.p = max64(t->clock.p, 1);
  for (;;) {
    paused_task old = *t;
    if (!window_tighten(&t->real) || !carry_to_clock(t, b))
      return false;
    skip_long_pauses(&t->clock, t->real.p_max - t->clock.p, b);
    if (!window_tighten(&t->clock) ||
        !skip_short_pauses(&t->clock, t->real.p - t->clock.p_max, b) || !window_tighten(&t->clock))
      return false;
    carry_back(t, b);
    int64_t pause = least_pause(t->clock, b);
    t->real.p = max64(t->real.p, t->clock.p + pause);
    t->clock.p_max = min64(t->clock.p_max, t->real.p_max - pause);
    if (window_equals(t->real, old.real) && t->clock.p == old.clock.p &&
        t->clock.p_max == old.clock.p_max)
      return true;
  }
}

/* Narrows the task to the runs without work, which end where they start. */
static bool filter_idle(paused_task *t, const ergon_breaks *b) {
  t->real.p_max = 0;
  if (t->clock.p > 0 || !window_tighten(&t->real))
    return false;
  t->clock.p_max = 0;
  t->real.est = start_time(b, clock_at(b, t->real.est));
  t->real.lst = start_time(b, clock_at(b, t->real.lst + 1) - 1);
  return window_tighten(&t->real);
}

static task_window hull_of(task_window a, task_window b) {
  return (task_window){min64(a.est, b.est), max64(a.lst, b.lst), min64(a.ect, b.ect),
                       max64(a.lct, b.lct), min64(a.p, b.p),     max64(a.p_max, b.p_max)};
}

static ergon_status filter_paused(ergon_tasks *tasks, int i, int32_t *work_min, int32_t *work_max,
                                  const ergon_breaks *b) {
  paused_task busy = {.real = ergon_window_load(tasks, i)};
  busy.clock.p = work_min[i];
  busy.clock.p_max = work_max ? work_max[i] : work_min[i];
  paused_task idle = busy;
  bool may_work = filter_busy(&busy, b);
  bool may_idle = filter_idle(&idle, b);
  if (!may_work && !may_idle)
    return ergon_window_store(tasks, i, window_empty());
  const paused_task *least = may_idle ? &idle : &busy;
  const paused_task *most = may_work ? &busy : &idle;
  ergon_status status = ergon_window_store(tasks, i, hull_of(least->real, most->real));
  if (!work_max || (work_min[i] == least->clock.p && work_max[i] == most->clock.p_max))
    return status;
  work_min[i] = (int32_t)least->clock.p;
  work_max[i] = (int32_t)most->clock.p_max;
  return status_of_both(status, ERGON_CHANGED);
}

ergon_status ergon_calendar(ergon_tasks *tasks, int32_t *work_min, int32_t *work_max,
                            const ergon_breaks *breaks) {
  ergon_status status = breaks ? ergon_window_check(tasks) : ERGON_ERROR_NULL;
  if (status != ERGON_UNCHANGED)
    return status;
  if (!work_min)
    return tasks->count > 0 ? ERGON_ERROR_NULL : ERGON_UNCHANGED;
  for (int i = 0; i < tasks->count; i++)
    if (work_min[i] < 0 || (work_max && work_max[i] < 0))
      return ERGON_ERROR_RANGE;
  for (int i = 0; i < tasks->count; i++)
    if (presence_of(tasks, i) != ERGON_ABSENT)
      status = status_of_both(status, filter_paused(tasks, i, work_min, work_max, breaks));
  return status;
}
