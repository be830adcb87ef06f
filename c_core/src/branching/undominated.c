/* Schedule-or-postpone for a problem that is nothing but the structure, windows and the makespan.
 *
 * At a node, the started tasks are fixed at or before the least open start `now`. Three rules cut:
 *  - Left shift: a task whose predecessors have started would fit and end by `now`.
 *  - Sleep: such a task would fit from before `now`, so it does not start at `now`.
 *  - Cutset: a node left behind had started the same tasks, or one more, and none of them ended
 *    later than both `now` and its end here (Demeulemeester and Herroelen).
 * Each turns any schedule that it cuts into one that is no longer and lies further left in the
 * tree, because it keeps every "starts at" on the way there and can only break a "postponed". So
 * the leftmost of the shortest schedules is never cut. That needs the depth-first order: a node
 * that comes out of turn, as in another thread, gets plain schedule-or-postpone. */
#include "branching/cutsets.h"
#include "tasks/timeline.h"

#include <string.h>

typedef struct undominated {
  cutsets memo;
  timeline line;
  bool applies;
  int32_t *release; /* the earliest starts at the root */
  int64_t origin, horizon;
  uint32_t *members;
  uint8_t *asleep;
} undominated;

/* What a decision tells its children. The id is OUT_OF_TURN, or 0 above the first start. */
typedef struct lineage {
  uint64_t id;
  int64_t last_start; /* the latest "starts at" on the path */
} lineage;

#define OUT_OF_TURN UINT64_MAX

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  undominated self = {0};
  ergon_cutsets_place(&self.memo, structure->task_count, memory);
  ergon_timeline_place(&self.line, &search->net, memory);
  self.release = PLACE(memory, int32_t, structure->task_count);
  self.members = PLACE(memory, uint32_t, self.memo.set_words);
  self.asleep = PLACE(memory, uint8_t, structure->task_count);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

static void init(ergon_search *search) {
  undominated *self = search->state;
  ergon_cutsets_init(&self->memo);
  ergon_timeline_init(&self->line, &search->net);
}

/* The rules do not apply if a task of length 0 has a demand, whose meaning is the model's. */
static void begin_tree(undominated *self, const network *net, const ergon_tasks *tasks) {
  ergon_cutsets_restart(&self->memo);
  self->applies = true;
  self->origin = UNBOUNDED;
  int64_t last_end = -UNBOUNDED, longest = 0;
  for (int32_t i = 0; i < tasks->count; i++) {
    if (!is_present(tasks, i))
      continue;
    self->release[i] = tasks->start_min[i];
    self->origin = min64(self->origin, tasks->start_min[i]);
    last_end = max64(last_end, (int64_t)tasks->start_max[i] + tasks->duration_min[i]);
    longest = max64(longest, tasks->duration_min[i]);
    if (exceeds_a_capacity(net, i) ||
        (tasks->duration_min[i] == 0 && net->uses.first[i] < net->uses.first[i + 1]))
      self->applies = false;
  }
  self->horizon = last_end + longest;
}

/* When the task's release and its predecessors let it start; UNBOUNDED if one has not started. */
static int64_t ready_time(const undominated *self, const network *net, const ergon_tasks *tasks,
                          const cutset *cut, int32_t task) {
  int64_t ready = self->release[task];
  for (int32_t k = net->predecessors.first[task]; k < net->predecessors.first[task + 1]; k++) {
    int32_t before = net->predecessors.item[k];
    if (has_started(cut, before))
      ready = max64(ready, earliest_end(tasks, before));
    else if (is_present(tasks, before))
      return UNBOUNDED;
  }
  return ready;
}

/* Fills the cutset and the timeline. False unless the started tasks are a schedule on their own. */
static bool gather_started(undominated *self, const network *net, const ergon_tasks *tasks,
                           cutset *cut) {
  memset(cut->members, 0, sizeof(uint32_t) * (size_t)self->memo.set_words);
  ergon_timeline_reset(&self->line, self->origin, self->horizon);
  for (int32_t i = 0; i < tasks->count; i++)
    if (tasks->start_max[i] <= cut->now && is_present(tasks, i))
      toggle_started(cut, i);
  for (int32_t i = 0; i < tasks->count; i++)
    if (has_started(cut, i) &&
        (ready_time(self, net, tasks, cut, i) > tasks->start_min[i] ||
         earliest_end(tasks, i) > self->horizon ||
         !ergon_timeline_add(&self->line, i, tasks->start_min[i], tasks->duration_min[i])))
      return false;
  return true;
}

/* Also marks the tasks that sleep. */
static bool is_dominated(undominated *self, const network *net, const ergon_tasks *tasks,
                         cutset *cut) {
  recollection recalled = ergon_cutsets_recall(&self->memo, cut, tasks, -1);
  if (recalled == CUTSET_DOMINATED)
    return true;
  if (recalled == CUTSET_NEW)
    ergon_cutsets_record(&self->memo, cut, tasks);
  memset(self->asleep, 0, (size_t)tasks->count);
  for (int32_t i = 0; i < tasks->count; i++) {
    if (has_started(cut, i) || !is_present(tasks, i))
      continue;
    int64_t ready = ready_time(self, net, tasks, cut, i);
    if (ready > cut->now)
      continue;
    int64_t fit = ergon_timeline_fit(&self->line, i, ready, tasks->duration_min[i]);
    if (fit + tasks->duration_min[i] <= cut->now && fit < tasks->start_min[i])
      return true;
    self->asleep[i] = fit < cut->now && tasks->start_min[i] == cut->now;
    if (ready + tasks->duration_min[i] > cut->now)
      continue;
    toggle_started(cut, i);
    recalled = ergon_cutsets_recall(&self->memo, cut, tasks, i);
    toggle_started(cut, i);
    if (recalled == CUTSET_DOMINATED)
      return true;
  }
  return false;
}

static void decide(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                   ergon_decision *decision) {
  undominated *self = search->state;
  lineage from;
  memcpy(&from, node->last.note, sizeof from);
  if (ergon_decide_shape(tasks, decision)) {
    /* Below a start, this happens only where recomputation has pruned less. */
    from.id = from.id ? OUT_OF_TURN : 0;
    memcpy(decision->note, &from, sizeof from);
    return;
  }
  bool in_turn = true;
  if (from.id == 0) {
    begin_tree(self, &search->net, tasks);
    from.last_start = -UNBOUNDED;
  } else {
    in_turn = from.id != OUT_OF_TURN && ergon_cutsets_enter(&self->memo, from.id, node->branch);
    if (node->last.branch[node->branch].kind == ERGON_START_AT)
      from.last_start = max64(from.last_start, node->last.branch[node->branch].value);
  }
  from.id = in_turn ? self->memo.visits : OUT_OF_TURN;
  memcpy(decision->note, &from, sizeof from);

  int32_t task = ergon_earliest_open(tasks);
  cutset cut = {self->members, 0, tasks->start_min[task]};
  if (!in_turn || !self->applies || from.last_start > cut.now ||
      !gather_started(self, &search->net, tasks, &cut))
    ergon_schedule_or_postpone(tasks, task, NULL, decision);
  else if (!is_dominated(self, &search->net, tasks, &cut))
    ergon_schedule_or_postpone(tasks, task, self->asleep, decision);
}

const method ergon_undominated_strategy = {.place = place, .init = init, .decide = decide};
