/* Time-tabling, for both kinds of resource: a task must fit beside the compulsory parts of the
 * others. It moves earliest starts and latest completions, lowers maximum durations and demands,
 * and raises the least capacity to the profile's peak.
 *
 * It runs to its fixpoint, in rounds that rebuild the profile. A round costs O(n log n) plus the
 * steps that tasks pass over, O(n^2) at worst; a variable demand multiplies its task's share by
 * log C. Its vector form is packed/time_tabling.h.
 *
 * Hebrard, "Resource constraints in scheduling" (slides), on time-tabling. */
#include "cumulative/rules.h"
#include "tasks/profile.h"

/* A task as it was when the profile was built. */
typedef struct window {
  int64_t est, lst, ect, p;
  int64_t counted; /* its demand in the profile */
} window;

/* The profile in both directions of time. */
typedef struct table {
  profile forward, backward;
} table;

static inline bool blocks(step s, window w, int64_t room) {
  return height_without(s, w.lst, w.ect, w.counted) > room;
}

/* The first instant from `time` on with at most `room` in use across it. */
static int64_t earliest_instant(profile load, int64_t time, int64_t room) {
  for (int k = first_step_after(load, time); k < load.count && load.steps[k].from <= time; k++) {
    step s = load.steps[k];
    if ((s.from == time ? s.across : s.height) > room)
      time = s.from == s.to ? time : s.to;
  }
  return time;
}

/* The first start at which the others use at most `room` during the task's shortest run. */
static inline int64_t earliest_start(profile load, window w, int64_t room, bool zero_needs_room) {
  int64_t start = w.est, end = w.ect;
  for (int k = first_step_after(load, start); k < load.count && load.steps[k].from < end; k++) {
    if (!blocks(load.steps[k], w, room) || start >= load.steps[k].to)
      continue;
    /* A task that may have length 0 escapes by shrinking to nothing. */
    start = w.p > 0 ? load.steps[k].to : min64(load.steps[k].to, end);
    end = max64(end, start + w.p);
    if (start == end || start > w.lst)
      break;
  }
  return start == end && zero_needs_room ? earliest_instant(load, start, room) : start;
}

/* The longest run between two steps that leave no room. */
static int64_t longest_duration(profile load, window w, int64_t lct, int64_t room) {
  int64_t longest = 0, start = w.est;
  for (int k = first_step_after(load, start); k < load.count && start <= w.lst; k++) {
    step s = load.steps[k];
    if (s.from >= lct)
      break;
    if (!blocks(s, w, room))
      continue;
    if (s.from >= w.ect)
      longest = max64(longest, s.from - start);
    start = s.to;
  }
  return start <= w.lst ? max64(longest, lct - start) : longest;
}

static bool fits(const task_set *t, const table *load, window w, int64_t demand) {
  if (demand > t->capacity)
    return w.p == 0 && !t->zero_needs_room;
  return earliest_start(load->forward, w, t->capacity - demand, t->zero_needs_room) <= w.lst;
}

static int64_t largest_demand(const task_set *t, const table *load, window w, int i) {
  int64_t fitting = t->c[i], too_much = t->c_max[i];
  if (fits(t, load, w, too_much))
    return too_much;
  while (too_much - fitting > 1) {
    int64_t middle = fitting + (too_much - fitting) / 2;
    if (fits(t, load, w, middle))
      fitting = middle;
    else
      too_much = middle;
  }
  return fitting;
}

static void filter_task(task_set *t, const table *load, int i) {
  int64_t lct = t->lct[i], room = t->capacity - t->c[i], horizon = t->horizon;
  window w = {t->est[i], t->lst[i], t->ect[i], t->p[i], sure_demand(t, i)};
  window mirrored = {horizon - lct, horizon - w.ect, horizon - w.lst, w.p, w.counted};
  if (t->c[i] < t->c_max[i])
    lower_max(t, t->c_max, i, largest_demand(t, load, w, i));
  if (room >= load->forward.peak || room < 0)
    return;
  if (t->p[i] < t->p_max[i])
    lower_max(t, t->p_max, i, longest_duration(load->forward, w, lct, room));
  raise_min(t, t->est, i, earliest_start(load->forward, w, room, t->zero_needs_room));
  lower_max(t, t->lct, i,
            horizon - earliest_start(load->backward, mirrored, room, t->zero_needs_room));
}

/* After task i has changed: could another round find more? Only if the profile has grown, or if
 * the task's other bounds depend on the one that moved. */
static bool needs_another_round(const task_set *t, int i) {
  return t->variable_duration || t->variable_demand || (is_present(t, i) && t->lst[i] <= t->ect[i]);
}

static void raise_least_capacity(task_set *t, int64_t peak) {
  for (int i = 0; i < t->n; i++)
    if (t->p[i] > 0 || t->zero_needs_room)
      peak = max64(peak, sure_demand(t, i));
  if (peak > t->least_capacity) {
    t->least_capacity = peak;
    t->prunings++;
  }
}

bool ergon_time_tabling(task_set *t, arena scratch) {
  int32_t *open = TAKE(&scratch, int32_t, t->n + 1);
  int open_count = 0;
  int64_t highest = 0;
  for (int i = 0; i < t->n; i++) {
    bool is_open = !is_fixed(t, i);
    open[open_count] = i;
    open_count += is_open;
    highest = max64(highest, is_open ? t->c_max[i] : 0);
  }

  table load = {0};
  for (bool again = true; again && !t->failed;) {
    arena round = scratch;
    load.forward = ergon_profile(t, max64(t->capacity - highest, 0), &round);
    if (load.forward.peak > t->capacity)
      return false;
    load.backward = ergon_mirror_profile(load.forward, t->horizon, &round);
    again = false;
    for (int k = 0; k < open_count; k++) {
      int i = open[k];
      uint64_t before = t->prunings;
      if (t->presence[i] != ERGON_ABSENT)
        filter_task(t, &load, i);
      again |= t->prunings != before && needs_another_round(t, i);
    }
  }
  if (t->least_capacity < t->capacity)
    raise_least_capacity(t, load.forward.peak);
  return true;
}
