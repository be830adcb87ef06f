/* Time-tabling for a reservoir, written for the upper limit; the lower one is the upper limit of
 * the negated changes. O(n log n) a round.
 *
 * The lowest possible level at each time comes from every event at its least change: an event that
 * takes comes at its earliest, and one that adds comes at its latest or, if optional, never. That
 * level must keep the limit. So must the level with any one event placed otherwise, which bounds
 * that event's time, change and presence. */
#include "reservoir/level_profile.h"
#include "tasks/window.h"

#include <ergon/constraints.h>

/* An event's bounds, with the changes multiplied by the sign of the limit at hand. */
typedef struct level_event {
  int64_t earliest, latest, least, most;
  int presence;
} level_event;

static level_event load_event(const ergon_events *events, int i, int sign) {
  int64_t least = events->change_min[i];
  int64_t most = events->change_max ? events->change_max[i] : least;
  return (level_event){events->time_min[i], events->time_max[i], sign > 0 ? least : -most,
                       sign > 0 ? most : -least,
                       events->presence ? events->presence[i] : ERGON_PRESENT};
}

static bool is_empty(level_event e) {
  return e.earliest > e.latest || e.least > e.most;
}

static ergon_status store_event(ergon_events *events, int i, int sign, level_event e) {
  if (is_empty(e)) {
    if (e.presence == ERGON_PRESENT)
      return ERGON_INFEASIBLE;
    events->presence[i] = ERGON_ABSENT;
    return ERGON_CHANGED;
  }
  level_event old = load_event(events, i, sign);
  if (e.earliest == old.earliest && e.latest == old.latest && e.most == old.most &&
      e.presence == old.presence)
    return ERGON_UNCHANGED;
  events->time_min[i] = (int32_t)e.earliest;
  events->time_max[i] = (int32_t)e.latest;
  if (e.most != old.most)
    (sign > 0 ? events->change_max : events->change_min)[i] = (int32_t)(sign * e.most);
  if (e.presence != old.presence)
    events->presence[i] = (uint8_t)e.presence;
  return ERGON_CHANGED;
}

/* What the event adds to the lowest level, from its earliest time if negative, else its latest. */
static int64_t counted_change(level_event e) {
  if (e.presence == ERGON_ABSENT || is_empty(e))
    return 0;
  return e.presence == ERGON_PRESENT ? e.least : min64(e.least, 0);
}

static level_profile lowest_level(const ergon_events *events, int sign, arena *from) {
  int64_t *time = TAKE(from, int64_t, events->count);
  int64_t *change = TAKE(from, int64_t, events->count);
  int n = 0;
  for (int i = 0; i < events->count; i++) {
    level_event e = load_event(events, i, sign);
    change[n] = counted_change(e);
    time[n] = change[n] < 0 ? e.earliest : e.latest;
    n += change[n] != 0;
  }
  return ergon_level_profile(time, change, n, from);
}

static level_event confined(level_event e, const level_profile *lowest, int64_t limit) {
  if (is_empty(e) || lowest->peak_from[0] + max64(e.most, 0) - min64(e.least, 0) <= limit)
    return e;
  int64_t counted = counted_change(e);
  int at_latest = ergon_segment_at(lowest, e.latest);
  e.most = min64(e.most, limit - (lowest->peak_from[at_latest] - counted));
  if (e.least > 0) {
    /* It comes after the last time at which there is no room for it. */
    int uncounted = counted > 0 ? at_latest - 1 : lowest->count - 1;
    int full = ergon_segment_above(lowest, uncounted, -1, limit - e.least);
    if (full != NO_SEGMENT)
      e.earliest = max64(e.earliest, lowest->since[full + 1]);
  } else if (e.least < 0) {
    /* It comes by the first time at which the level would be too high without it. */
    int at_earliest = ergon_segment_at(lowest, e.earliest);
    int needed = ergon_segment_above(lowest, at_earliest, 1, limit + e.least);
    if (needed != NO_SEGMENT) {
      e.latest = min64(e.latest, lowest->since[needed]);
      e.presence = ERGON_PRESENT;
    }
  }
  return e;
}

static ergon_status keep_limit(ergon_events *events, int sign, int64_t limit, arena scratch) {
  level_profile lowest = lowest_level(events, sign, &scratch);
  if (lowest.peak_from[0] > limit)
    return ERGON_INFEASIBLE;
  ergon_status status = ERGON_UNCHANGED;
  for (int i = 0; i < events->count; i++) {
    level_event e = load_event(events, i, sign);
    if (e.presence != ERGON_ABSENT)
      status = status_of_both(status, store_event(events, i, sign, confined(e, &lowest, limit)));
  }
  return status;
}

static ergon_status check_events(const ergon_events *events) {
  if (events->size != sizeof *events)
    return ERGON_ERROR_SIZE;
  if (events->count < 0 || events->count > ERGON_TASKS_MAX)
    return ERGON_ERROR_RANGE;
  if (events->count > 0 && (!events->time_min || !events->time_max || !events->change_min))
    return ERGON_ERROR_NULL;
  for (int i = 0; i < events->count; i++) {
    level_event e = load_event(events, i, 1);
    if (min64(min64(e.earliest, e.latest), min64(e.least, e.most)) < -ERGON_VALUE_MAX ||
        e.presence > ERGON_OPTIONAL)
      return ERGON_ERROR_RANGE;
  }
  return ERGON_UNCHANGED;
}

ergon_status ergon_reservoir(ergon_events *events, int32_t low, int32_t high, void *workspace,
                             size_t workspace_size) {
  ergon_status status = events && workspace ? check_events(events) : ERGON_ERROR_NULL;
  if (status != ERGON_UNCHANGED)
    return status;
  if (low > high)
    return ERGON_ERROR_ORDER;
  if (workspace_size < ergon_workspace_size(events->count))
    return ERGON_ERROR_WORKSPACE;
  arena scratch = arena_over(workspace, workspace_size);
  for (int sign = 1, quiet = 0; quiet < 2 && status != ERGON_INFEASIBLE; sign = -sign) {
    ergon_status round = keep_limit(events, sign, sign > 0 ? high : -(int64_t)low, scratch);
    quiet = round == ERGON_UNCHANGED ? quiet + 1 : 0;
    status = status_of_both(status, round);
  }
  return status;
}
