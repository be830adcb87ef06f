/* Schedule-or-postpone for a problem that is nothing but the structure, windows and the makespan.
 *
 * At a node, the started tasks are those fixed at or before `now`, the least earliest start of an
 * open task. A task is eligible if its predecessors have started. Three dominance rules prune the
 * tree:
 *  - Left shift: the node is cut if an eligible task would fit entirely before `now`.
 *  - Partial left shift: an eligible task that would fit from before `now` does not start at `now`.
 *  - Cutset: the node is cut if a finished one had started the same tasks, or one more, and none of
 *    them ended later than both `now` and its end here (Demeulemeester and Herroelen).
 *
 * Each rule turns any schedule that it cuts into one that is no longer and lies further left in the
 * tree: the new schedule agrees with every "starts at" branch on the path, and can contradict only
 * a branch that postpones. So the leftmost of the shortest schedules is never cut. The argument
 * needs the depth-first order. A node that comes out of that order, as in another thread, gets
 * plain schedule-or-postpone.
 *
 * A solver may have its constraints inspected before the first decision on a start. The tree below
 * that node is then searched only with the rules that they allow. */
#include "branching/cutsets.h"
#include "branching/inspection.h"
#include "branching/postpone.h"
#include "tasks/timeline.h"

#include <string.h>

typedef struct undominated {
  cutsets memo;
  timeline line;
  bool applies;     /* whether the rules hold in the current tree */
  int32_t *release; /* the earliest starts at the root */
  int64_t origin, horizon;
  uint32_t *members;  /* room for one cutset */
  uint8_t *postponed; /* the tasks that the partial left shift keeps from starting at `now` */
} undominated;

/* What a decision tells its children. */
typedef struct parent_note {
  uint64_t id;        /* the parent's on the path; 0 above the first decision on a start */
  int64_t last_start; /* the latest time of a "starts at" branch on the path */
} parent_note;

static_assert(sizeof(parent_note) <= sizeof((ergon_decision){0}.note), "the note fits a decision");

/* Ids that pass to all nodes below. The first is for a node that was not reached in depth-first
 * order or has constraints beyond the structure, and the second for one where it may pay to wait.
 */
#define WITHOUT_DOMINANCE UINT64_MAX
#define WITHOUT_POSTPONING (UINT64_MAX - 1)

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  undominated self = {0};
  ergon_cutsets_place(&self.memo, structure->task_count, memory);
  ergon_timeline_place(&self.line, &search->net, memory);
  self.release = PLACE(memory, int32_t, structure->task_count);
  self.members = PLACE(memory, uint32_t, self.memo.set_words);
  self.postponed = PLACE(memory, uint8_t, structure->task_count);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

static void init(ergon_search *search) {
  undominated *self = search->state;
  ergon_cutsets_init(&self->memo);
  ergon_timeline_init(&self->line, &search->net);
}

/* Starts afresh for the presence and durations that have been chosen. The rules do not apply if a
 * task of length 0 has a demand, because only the model knows whether such a task needs room. */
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
                          const cutset *cut, int32_t i) {
  int64_t ready = self->release[i];
  for (int32_t k = net->predecessors.first[i]; k < net->predecessors.first[i + 1]; k++) {
    int32_t before = net->predecessors.item[k];
    if (has_started(cut, before))
      ready = max64(ready, earliest_end(tasks, before));
    else if (is_present(tasks, before))
      return UNBOUNDED;
  }
  return ready;
}

/* Fills the cutset and the timeline. Returns whether the started tasks are a schedule on their own,
 * which weak propagation does not guarantee. */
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

/* Whether the left shift or a cutset cuts the node. If not, this has marked the postponed tasks. */
static bool is_dominated(undominated *self, const network *net, const ergon_tasks *tasks,
                         cutset *cut) {
  cutset_match match = ergon_cutsets_find(&self->memo, cut, tasks, -1);
  if (match == CUTSET_DOMINATED)
    return true;
  if (match == CUTSET_NEW)
    ergon_cutsets_record(&self->memo, cut, tasks);
  memset(self->postponed, 0, (size_t)tasks->count);
  for (int32_t i = 0; i < tasks->count; i++) {
    if (has_started(cut, i) || !is_present(tasks, i))
      continue;
    int64_t ready = ready_time(self, net, tasks, cut, i);
    if (ready > cut->now)
      continue;
    int64_t fit = ergon_timeline_fit(&self->line, i, ready, tasks->duration_min[i]);
    if (fit + tasks->duration_min[i] <= cut->now && fit < tasks->start_min[i])
      return true;
    self->postponed[i] = fit < cut->now && tasks->start_min[i] == cut->now;
    if (ready + tasks->duration_min[i] > cut->now)
      continue;
    /* The task could have ended by `now`, so a record in which it has is as good. */
    toggle_started(cut, i);
    match = ergon_cutsets_find(&self->memo, cut, tasks, i);
    toggle_started(cut, i);
    if (match == CUTSET_DOMINATED)
      return true;
  }
  return false;
}

/* Keeps every schedule, and still reaches the early ones first. */
static void halve_earliest_window(const ergon_tasks *tasks, ergon_decision *decision) {
  int32_t first = ergon_earliest_open(tasks);
  int64_t middle = floor_div((int64_t)tasks->start_min[first] + tasks->start_max[first], 2);
  offer(decision, ERGON_START_AT_MOST, first, middle);
  offer(decision, ERGON_START_AT_LEAST, first, middle + 1);
}

static void decide(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                   ergon_decision *decision) {
  undominated *self = search->state;
  parent_note from;
  memcpy(&from, node->last.note, sizeof from);
  if (from.id == WITHOUT_POSTPONING) {
    memcpy(decision->note, &from, sizeof from);
    if (!ergon_decide_presence_or_duration(tasks, decision))
      halve_earliest_window(tasks, decision);
    return;
  }
  if (ergon_decide_presence_or_duration(tasks, decision)) {
    /* After a decision on a start, a presence or duration is open again only if recomputation has
     * pruned less than the first visit did. */
    from.id = from.id ? WITHOUT_DOMINANCE : 0;
    memcpy(decision->note, &from, sizeof from);
    return;
  }
  bool in_order = true;
  if (from.id == 0) {
    begin_tree(self, &search->net, tasks);
    from.last_start = -UNBOUNDED;
  } else {
    in_order =
        from.id != WITHOUT_DOMINANCE && ergon_cutsets_enter(&self->memo, from.id, node->branch);
    if (node->last.branch[node->branch].kind == ERGON_START_AT)
      from.last_start = max64(from.last_start, node->last.branch[node->branch].value);
  }
  from.id = in_order ? self->memo.last_id : WITHOUT_DOMINANCE;
  memcpy(decision->note, &from, sizeof from);

  int32_t first = ergon_earliest_open(tasks);
  cutset cut = {self->members, 0, tasks->start_min[first]};
  /* If an earlier branch has started a task after `now`, the cutset leaves that task out. A shifted
   * schedule could then contradict that branch, and so lie further right in the tree. */
  bool chronological = from.last_start <= cut.now;
  if (!in_order || !self->applies || !chronological ||
      !gather_started(self, &search->net, tasks, &cut))
    ergon_schedule_or_postpone(tasks, first, NULL, decision);
  else if (!is_dominated(self, &search->net, tasks, &cut))
    ergon_schedule_or_postpone(tasks, first, self->postponed, decision);
}

const method ergon_undominated_strategy = {.place = place, .init = init, .decide = decide};

static ergon_status check_inspection(const model *m, const ergon_tasks *tasks,
                                     const ergon_term *start, const ergon_var *cost) {
  if (m->prepared || m->memory.exhausted)
    return m->prepared ? ERGON_ERROR_OPTION : ERGON_ERROR_MEMORY;
  if (!start && tasks->count > 0)
    return ERGON_ERROR_NULL;
  bool known = !cost || (*cost >= 0 && *cost < m->problem.min.count);
  for (int32_t i = 0; i < tasks->count && known; i++)
    known = start[i].var >= 0 && start[i].var < m->problem.min.count &&
            start[i].offset == (int64_t)tasks->start_min[i] - m->problem.min.at[start[i].var];
  return known ? ERGON_UNCHANGED : ERGON_ERROR_RANGE;
}

static ergon_status keep_verdict(node_head *node, conformity verdict) {
  if (verdict == STRUCTURED)
    return ERGON_UNCHANGED;
  parent_note from = {verdict == REGULAR ? WITHOUT_DOMINANCE : WITHOUT_POSTPONING, 0};
  memcpy(node->last.note, &from, sizeof from);
  return ERGON_CHANGED;
}

ergon_status ergon_search_inspect(const ergon_search *search, void *node, const ergon_tasks *tasks,
                                  ergon_model *m, const ergon_term *start, const ergon_var *cost) {
  ergon_status status =
      node ? ergon_search_check(search, &ergon_undominated_strategy, tasks) : ERGON_ERROR_NULL;
  if (status >= 0 && m)
    status = check_inspection(m, tasks, start, cost);
  if (status < 0)
    return status;
  ergon_decision other = {0};
  if (!m || ergon_decide_presence_or_duration(tasks, &other))
    return keep_verdict(node, IRREGULAR);
  if (setjmp(m->memory.exhaustion))
    return ERGON_ERROR_MEMORY;
  m->memory.exhausted = true; /* which ends the model */
  return keep_verdict(node, ergon_inspect(m, &search->net, tasks, start, cost));
}
