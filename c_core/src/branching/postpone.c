/* Schedule-or-postpone, in a form that is complete however little the propagators prune. O(n) a
 * decision.
 *
 * Presence and durations are decided first. Then take the open task i with the least earliest start
 * t: either it starts at t, or no earlier than the first time after t at which another task can
 * end. A schedule that starts i in between loses nothing when i moves back to t. No task ends on
 * the way, so whatever runs there also runs beside i's old start, and i's predecessors have ended
 * by t. Tasks of length 0 that lie on the way and may start at t move with it. */
#include "branching/postpone.h"

bool ergon_decide_presence_or_duration(const ergon_tasks *tasks, ergon_decision *decision) {
  if (!tasks->presence && !tasks->duration_max)
    return false;
  int32_t best = -1;
  for (int32_t i = 0; i < tasks->count; i++)
    if ((presence_of(tasks, i) == ERGON_OPTIONAL ||
         (is_present(tasks, i) && duration_is_open(tasks, i))) &&
        (best < 0 || earliest_end(tasks, i) < earliest_end(tasks, best)))
      best = i;
  if (best < 0)
    return false;
  if (is_present(tasks, best)) {
    int64_t middle = ((int64_t)tasks->duration_min[best] + tasks->duration_max[best]) / 2;
    offer(decision, ERGON_DURATION_AT_MOST, best, middle);
    offer(decision, ERGON_DURATION_AT_LEAST, best, middle + 1);
  } else {
    offer_presence(decision, best, true);
  }
  return true;
}

int32_t ergon_earliest_open(const ergon_tasks *tasks) {
  int32_t best = -1;
  int64_t least = INT64_MAX;
  for (int32_t i = 0; i < tasks->count; i++) {
    /* The key orders by the earliest start, and then by the slack, which is below 2^32. */
    int64_t key = tasks->start_min[i] * (INT64_C(1) << 32) +
                  ((int64_t)tasks->start_max[i] - tasks->start_min[i]);
    if (key < least && start_is_open(tasks, i) && is_present(tasks, i)) {
      least = key;
      best = i;
    }
  }
  return best;
}

void ergon_schedule_or_postpone(const ergon_tasks *tasks, int32_t task, const uint8_t *postponed,
                                ergon_decision *decision) {
  assert(task >= 0 && is_present(tasks, task) && start_is_open(tasks, task));
  int64_t now = tasks->start_min[task], next = UNBOUNDED;
  for (int32_t j = 0; j < tasks->count; j++)
    if (j != task && is_present(tasks, j) && earliest_end(tasks, j) > now &&
        !(postponed && postponed[j]))
      next = min64(next, earliest_end(tasks, j));
  if (!(postponed && postponed[task]))
    offer(decision, ERGON_START_AT, task, now);
  if (next <= tasks->start_max[task])
    offer(decision, ERGON_START_AT_LEAST, task, next);
}

static void decide(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                   ergon_decision *decision) {
  (void)search;
  (void)node;
  if (!ergon_decide_presence_or_duration(tasks, decision))
    ergon_schedule_or_postpone(tasks, ergon_earliest_open(tasks), NULL, decision);
}

const method ergon_postpone_strategy = {.decide = decide};
