/* Schedule-or-postpone with dominance (branching/undominated.c), forward or backward in time.
 *
 * Dominance would lose solutions under side constraints, so this search never sees them. It works
 * on the project alone, within the windows that the prover has for a better solution. If the
 * project has no schedule there, neither has the problem. If it has one, that is only a proposal,
 * and once a proposal is turned down this search has no more to say. */
#include "scheduler/searcher.h"

#include <ergon/filter.h>
#include <ergon/search.h>

#include <string.h>

/* Dominance pays on projects of about the first size, and its share falls fast beyond it. */
enum { IDEAL_SIZE = 32, LARGEST_SIZE = 100, WORK_A_TASK = 10 };

/* A node of the tree, followed by its bounds and by the node of the strategy. */
typedef struct frame {
  ergon_decision decision;
  int32_t branch; /* the next to take, or -1 before the node has been propagated */
  uint64_t rest[];
} frame;

typedef struct chronological {
  searcher base;
  bool backward;
  int32_t count; /* of tasks: the activities, and then one for each lag */
  int_list before, after, duration, members, demands;
  LIST(ergon_resource) resources; /* the project's, and then the implied ones */
  ergon_search *strategy;
  char *frames;
  size_t frame_size, workspace_size;
  int32_t depth;
  int64_t upper; /* the best cost when the tree was begun */
  int64_t now;   /* the earliest open start at the parent of the top node */
  ergon_tasks filtered;
  int32_t *chosen;
  void *workspace;
  int64_t *proposal;
} chronological;

static frame *frame_at(const chronological *self, int32_t depth) {
  return (frame *)(self->frames + (size_t)depth * self->frame_size);
}

static ergon_tasks tasks_of(const chronological *self, frame *of) {
  int32_t *bounds = (int32_t *)of->rest;
  return (ergon_tasks){.size = sizeof(ergon_tasks),
                       .count = self->count,
                       .start_min = bounds,
                       .start_max = bounds + self->count,
                       .duration_min = self->duration.at};
}

static void *node_of(const chronological *self, frame *of) {
  return of->rest + self->count;
}

/* The precedences are in topological order, so one pass each way is their fixpoint. */
static bool filter_precedences(const chronological *self, ergon_tasks *tasks) {
  const int32_t *before = self->before.at, *after = self->after.at, *duration = self->duration.at;
  for (int32_t k = 0; k < self->before.count; k++) {
    int64_t end = (int64_t)tasks->start_min[before[k]] + duration[before[k]];
    if (end > tasks->start_max[after[k]])
      return false;
    tasks->start_min[after[k]] = (int32_t)max64(tasks->start_min[after[k]], end);
  }
  for (int32_t k = self->before.count; k-- > 0;)
    tasks->start_max[before[k]] = (int32_t)min64(
        tasks->start_max[before[k]], (int64_t)tasks->start_max[after[k]] - duration[before[k]]);
  return true;
}

/* Leaves out the tasks that are over by `now`. */
static ergon_status filter_resource(chronological *self, const ergon_resource *shared,
                                    ergon_tasks *tasks, int64_t now) {
  ergon_tasks *part = &self->filtered;
  part->count = 0;
  part->capacity_min = part->capacity_max = shared->capacity;
  for (int32_t k = 0; k < shared->count; k++) {
    int32_t i = shared->task[k], at = part->count;
    self->chosen[at] = i;
    part->start_min[at] = tasks->start_min[i];
    part->start_max[at] = tasks->start_max[i];
    part->duration_min[at] = tasks->duration_min[i];
    part->demand_min[at] = shared->demand[k];
    part->count += (int64_t)tasks->start_max[i] + tasks->duration_min[i] > now;
  }
  ergon_options options = {.size = sizeof options, .rules = ERGON_BASIC};
  options.rules = shared->capacity == 1 ? ERGON_UNARY_ADVANCED : ERGON_BASIC;
  ergon_status status = (shared->capacity == 1 ? ergon_unary : ergon_cumulative)(
      part, &options, self->workspace, self->workspace_size);
  if (status == ERGON_ERROR_OVERFLOW) {
    options.rules = ERGON_TIME_TABLING;
    status = ergon_cumulative(part, &options, self->workspace, self->workspace_size);
  }
  for (int32_t at = 0; at < part->count && status == ERGON_CHANGED; at++) {
    tasks->start_min[self->chosen[at]] = part->start_min[at];
    tasks->start_max[self->chosen[at]] = part->start_max[at];
  }
  return status;
}

/* The tasks that were fixed and over at the parent have been checked there. */
static bool propagate(chronological *self, ergon_tasks *tasks, int64_t now, uint64_t *work) {
  int32_t count = self->resources.count;
  if (!filter_precedences(self, tasks))
    return false;
  for (int32_t r = 0, quiet = 0; quiet < count; r = r + 1 < count ? r + 1 : 0) {
    ergon_status status = filter_resource(self, &self->resources.at[r], tasks, now);
    *work +=
        30 + 3 * (uint64_t)self->filtered.count * (self->resources.at[r].capacity == 1 ? 4 : 1);
    if (status == ERGON_INFEASIBLE || (status == ERGON_CHANGED && !filter_precedences(self, tasks)))
      return false;
    quiet = status == ERGON_CHANGED ? 1 : quiet + 1;
  }
  return true;
}

static int64_t earliest_open_start(const ergon_tasks *tasks) {
  int64_t now = UNBOUNDED;
  for (int32_t i = 0; i < tasks->count; i++)
    now = tasks->start_min[i] < tasks->start_max[i] ? min64(now, tasks->start_min[i]) : now;
  return now;
}

/* The start of an activity in the direction of the search. */
static term start_of(const scheduler *team, const chronological *self, int32_t a) {
  term start = team->problem->activities.at[a].start;
  return self->backward ? minus(plus(start, self->duration.at[a])) : start;
}

static void begin_tree(scheduler *team, chronological *self) {
  frame *root = memset(frame_at(self, 0), 0, self->frame_size);
  ergon_tasks tasks = tasks_of(self, root);
  int32_t activities = team->problem->activities.count, first = INT32_MAX, last = -INT32_MAX;
  for (int32_t a = 0; a < activities; a++) {
    tasks.start_min[a] = (int32_t)low(team->prover->min, start_of(team, self, a));
    tasks.start_max[a] = (int32_t)high(team->prover->min, start_of(team, self, a));
    first = (int32_t)min64(first, tasks.start_min[a]);
    last = (int32_t)max64(last, tasks.start_max[a]);
  }
  for (int32_t i = activities; i < self->count; i++) {
    tasks.start_min[i] = first;
    tasks.start_max[i] = last;
  }
  root->branch = -1;
  self->depth = 0;
  self->now = -UNBOUNDED;
  self->upper = team->upper;
}

static uint64_t propose(scheduler *team, chronological *self, const ergon_tasks *tasks) {
  for (int32_t a = 0; a < team->problem->activities.count; a++)
    self->proposal[a] =
        self->backward ? -(int64_t)tasks->start_min[a] - self->duration.at[a] : tasks->start_min[a];
  uint64_t work = ergon_propose(team, self->proposal, NULL);
  if (team->upper == self->upper && !must_stop(team))
    self->base.share = 0;
  self->upper = UNBOUNDED;
  return work;
}

/* The last branch of a node takes the node's own frame, so the stack has one frame a start. */
static void take_branch(chronological *self, frame *parent) {
  ergon_decision decision = parent->decision;
  int32_t branch = parent->branch++;
  frame *child = parent;
  if (parent->branch < decision.count)
    child = memcpy(frame_at(self, ++self->depth), parent, self->frame_size);
  ergon_tasks tasks = tasks_of(self, child);
  self->now = earliest_open_start(&tasks);
  ergon_search_commit(self->strategy, node_of(self, child), &decision, branch);
  ergon_branch taken = decision.branch[branch];
  tasks.start_min[taken.task] = taken.value;
  if (taken.kind == ERGON_START_AT)
    tasks.start_max[taken.task] = taken.value;
  child->branch = -1;
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  chronological *self = (chronological *)base;
  uint64_t spent = 0;
  if (self->upper != team->upper) {
    if (!ergon_refresh_prover(team))
      return work;
    begin_tree(team, self);
  }
  while (self->depth >= 0 && spent < work) {
    frame *top = frame_at(self, self->depth);
    if (top->branch >= 0) {
      take_branch(self, top);
      continue;
    }
    ergon_tasks tasks = tasks_of(self, top);
    spent += (uint64_t)WORK_A_TASK * (uint64_t)self->count;
    team->nodes++;
    top->decision.count = top->branch = 0;
    if (propagate(self, &tasks, self->now, &spent) &&
        ergon_search_decide(self->strategy, node_of(self, top), &tasks, &top->decision) !=
            ERGON_CHANGED)
      return spent + propose(team, self, &tasks);
    team->failures += top->decision.count == 0;
    self->depth -= top->decision.count == 0;
  }
  if (self->depth < 0)
    refute_up_to(team, self->upper - 1);
  return spent;
}

static void add_precedence(heap *memory, chronological *self, int32_t before, int32_t after) {
  APPEND(memory, self->before, self->backward ? after : before);
  APPEND(memory, self->after, self->backward ? before : after);
}

static void reverse(int_list *list) {
  for (int32_t k = 0; k < list->count / 2; k++) {
    int32_t item = list->at[k];
    list->at[k] = list->at[list->count - 1 - k];
    list->at[list->count - 1 - k] = item;
  }
}

/* A positive lag becomes a task of its own. False if some lag is negative. */
static bool list_precedences(scheduler *team, chronological *self) {
  const project *plan = team->project;
  for (int32_t a = 0; a < plan->jobs.count; a++)
    APPEND(&team->memory, self->duration, mode_of(plan, a, 0)->duration);
  for (int32_t at = 0; at < plan->jobs.count; at++) {
    span links = plan->jobs.at[plan->topological.at[at]].links;
    for (const link *l = plan->links.at + links.first; links.count-- > 0; l++) {
      if (l->lag < 0)
        return false;
      add_precedence(&team->memory, self, l->before, l->lag > 0 ? self->duration.count : l->after);
      if (l->lag > 0) {
        add_precedence(&team->memory, self, self->duration.count, l->after);
        APPEND(&team->memory, self->duration, l->lag);
      }
    }
  }
  if (self->backward) {
    reverse(&self->before);
    reverse(&self->after);
  }
  self->count = self->duration.count;
  return true;
}

static void add_member(heap *memory, chronological *self, int32_t a, int32_t demand) {
  ergon_resource *last = &self->resources.at[self->resources.count - 1];
  APPEND(memory, self->members, a);
  APPEND(memory, self->demands, demand);
  last->count++;
}

/* False if a task exceeds a capacity, which is for the prover to find. */
static bool list_resources(scheduler *team, chronological *self) {
  const problem *p = team->problem;
  const project *plan = team->project;
  for (int32_t r = 0; r < p->resources.count; r++) {
    const resource *shared = &p->resources.at[r];
    APPEND(&team->memory, self->resources,
           (ergon_resource){.capacity = (int32_t)high(p->min.at, shared->capacity)});
    for (int32_t a = 0; a < plan->jobs.count && !shared->implied; a++)
      if (demand_on(plan, mode_of(plan, a, 0), r) > 0)
        add_member(&team->memory, self, a, demand_on(plan, mode_of(plan, a, 0), r));
    for (int32_t k = shared->tasks.first; k < shared->tasks.first + shared->tasks.count; k++)
      if (shared->implied && p->activity_of.at[k] >= 0)
        add_member(&team->memory, self, p->activity_of.at[k],
                   (int32_t)p->tasks.at[k].demand.offset);
  }
  RESERVE(&team->memory, self->members, 1);
  RESERVE(&team->memory, self->demands, 1);
  for (int32_t r = 0, first = 0; r < self->resources.count; r++) {
    ergon_resource *listed = &self->resources.at[r];
    listed->task = self->members.at + first;
    listed->demand = self->demands.at + first;
    for (int32_t end = first + listed->count; first < end; first++)
      if (self->demands.at[first] > listed->capacity)
        return false;
  }
  return true;
}

searcher *ergon_chronological(scheduler *team, bool backward) {
  const project *plan = team->project;
  heap *memory = &team->memory;
  if (!plan->has_makespan || plan->has_choices || plan->lacks_constraints || plan->is_shop ||
      plan->jobs.count > LARGEST_SIZE)
    return NULL;
  chronological *self = NEW(memory, chronological, 1);
  self->backward = backward;
  if (!list_precedences(team, self) || self->count > LARGEST_SIZE || !list_resources(team, self))
    return NULL;
  int32_t n = self->count;
  const ergon_structure structure = {sizeof structure,   n,
                                     self->before.count, self->before.at,
                                     self->after.at,     plan->capacities.count,
                                     self->resources.at};
  size_t bytes = 0;
  if (ergon_search_size(&structure, ERGON_SCHEDULE_UNDOMINATED, &bytes) < 0 ||
      ergon_search_init(&structure, ERGON_SCHEDULE_UNDOMINATED, 0, NEW(memory, char, bytes), bytes,
                        &self->strategy) < 0)
    return NULL;
  double size = (double)max64(n, IDEAL_SIZE) / IDEAL_SIZE;
  self->base = (searcher){.name = backward ? "backward dominance" : "forward dominance",
                          .needs_solution = true,
                          .advance = advance,
                          .share = 0.7 / (size * size * size * size)};
  self->frame_size =
      (sizeof(frame) + 8 * (size_t)n + ergon_search_node_size(self->strategy) + 7) / 8 * 8;
  self->frames = NEW(memory, char, self->frame_size *((size_t)n + 2));
  self->upper = UNBOUNDED;
  self->filtered = (ergon_tasks){.size = sizeof(ergon_tasks),
                                 .start_min = NEW(memory, int32_t, n),
                                 .start_max = NEW(memory, int32_t, n),
                                 .duration_min = NEW(memory, int32_t, n),
                                 .demand_min = NEW(memory, int32_t, n)};
  self->chosen = NEW(memory, int32_t, n);
  self->workspace_size = ergon_workspace_size(n);
  self->workspace = NEW(memory, char, self->workspace_size);
  self->proposal = NEW(memory, int64_t, n);
  return &self->base;
}
