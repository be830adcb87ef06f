/* Conflict-directed ordering of pairs, after Grimes and Hebrard, "Solving Variants of the Job Shop
 * Scheduling Problem Through Conflict-Directed Search". O(pairs) a decision.
 *
 * A failure adds weight to the two tasks it came from. The next pair is the one with the least
 * ratio of its two windows to its two weights, and it goes first the way of the guiding schedule.
 * An optional task competes as a pair with itself. Starts are fixed once no pair is left. */
#include "branching/pairs.h"

#include "branching/postpone.h"

#include <float.h>
#include <string.h>

/* Each failure counts this much more than the one before. */
#define WEIGHT_GROWTH 1.002f
/* Weights start at 1 plus a random amount up to this, so that the seed breaks the first ties. */
#define WEIGHT_NOISE 0.125f
/* When the increment passes this, all weights are scaled down, long before a float would overflow.
 */
#define RESCALE_AT 1e6f
/* Scaling leaves each task this much weight, so that its window still counts. */
#define LEAST_WEIGHT 1e-3f

/* Counts the pairs that exclude each other, once for each resource on which they do. It stops soon
 * after passing ERGON_PAIRS_MAX. */
static int64_t count_pairs(const ergon_structure *structure) {
  int64_t count = 0;
  for (int32_t r = 0; r < structure->resource_count; r++) {
    const ergon_resource *resource = &structure->resources[r];
    int64_t largest = 0;
    for (int32_t a = 0; a < resource->count && count <= ERGON_PAIRS_MAX; a++) {
      int64_t room = (int64_t)resource->capacity - demand_at(resource, a);
      for (int32_t b = 0; b < a && largest > room; b++)
        count += demand_at(resource, b) > room;
      largest = max64(largest, demand_at(resource, a));
    }
  }
  return count;
}

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  int64_t count = count_pairs(structure);
  int32_t n = structure->task_count;
  pairs self = {.increment = 1};
  self.disjunctions.first = PLACE(memory, int32_t, n + 1);
  self.disjunctions.item = PLACE(memory, int32_t, 2 * count);
  self.reverse = PLACE(memory, int32_t, 2 * count);
  self.first_higher = PLACE(memory, int32_t, n);
  self.weight = PLACE(memory, float, n);
  self.window = PLACE(memory, float, n);
  self.guide_start = PLACE(memory, int32_t, n);
  self.guide_present = PLACE(memory, uint8_t, n);
  ergon_search_keep(search, &self, sizeof self, memory);
  return count <= ERGON_PAIRS_MAX;
}

/* Lists the tasks that `task` excludes, once each and in no order. listed_for[j] is the last task
 * that has listed j. */
static int32_t list_excluded(const network *net, int32_t task, int32_t *listed_for, int32_t *list) {
  int32_t count = 0;
  for (int32_t k = net->uses.first[task]; k < net->uses.first[task + 1]; k++) {
    int32_t r = net->uses.item[k], room = net->capacity[r] - net->uses.demand[k];
    for (int32_t u = net->users.first[r]; u < net->users.first[r + 1]; u++) {
      int32_t j = net->users.item[u];
      if (net->users.demand[u] > room && j != task && listed_for[j] != task) {
        listed_for[j] = task;
        list[count++] = j;
      }
    }
  }
  return count;
}

static void init(ergon_search *search) {
  pairs *self = search->state;
  int32_t n = search->net.task_count, *first = self->disjunctions.first, *next = search->scratch;
  first[0] = 0;
  memset(search->scratch, -1, sizeof(int32_t) * (size_t)n);
  int32_t *unsorted = self->reverse; /* it gets its own content last */
  for (int32_t i = 0; i < n; i++)
    first[i + 1] = first[i] + list_excluded(&search->net, i, search->scratch, unsorted + first[i]);
  /* Exclusion is mutual, so transposing the lists sorts them. */
  memcpy(next, first, sizeof(int32_t) * (size_t)n);
  for (int32_t i = 0; i < n; i++) {
    self->first_higher[i] = next[i];
    for (int32_t k = self->disjunctions.first[i]; k < self->disjunctions.first[i + 1]; k++)
      self->disjunctions.item[next[unsorted[k]]++] = i;
  }
  memcpy(next, first, sizeof(int32_t) * (size_t)n);
  for (int32_t i = 0; i < n; i++) {
    for (int32_t k = self->disjunctions.first[i]; k < self->disjunctions.first[i + 1]; k++) {
      self->reverse[k] = next[self->disjunctions.item[k]]++;
      assert(self->disjunctions.item[self->reverse[k]] == i);
    }
    self->weight[i] = 1 + (float)random_share(&search->random) * WEIGHT_NOISE;
  }
  search->node_size = order_offset(search) + (size_t)first[n];
}

/* The entry for `second` in the row of `first`, or -1. */
static int32_t find_entry(const ergon_search *search, int32_t first, int32_t second) {
  if (search->method != &ergon_pairs_strategy || first < 0 || first >= search->net.task_count)
    return -1;
  const rows *disjunctions = &((const pairs *)search->state)->disjunctions;
  int32_t low = disjunctions->first[first], end = disjunctions->first[first + 1];
  for (int32_t high = end; low < high;) {
    int32_t middle = (low + high) / 2;
    if (disjunctions->item[middle] < second)
      low = middle + 1;
    else
      high = middle;
  }
  return low < end && disjunctions->item[low] == second ? low : -1;
}

static ergon_status impose_order(const ergon_search *search, node_head *node, int32_t first,
                                 int32_t second) {
  int32_t entry = find_entry(search, first, second);
  if (entry < 0)
    return ERGON_ERROR_RANGE;
  uint8_t *order = (uint8_t *)node + order_offset(search);
  if (order[entry] == FOLLOWS)
    return ERGON_INFEASIBLE;
  order[entry] = PRECEDES;
  order[((const pairs *)search->state)->reverse[entry]] = FOLLOWS;
  /* No task has these bounds, so the next propagation takes both tasks to have moved. */
  cache_of(node)[first].start_min = INT32_MIN;
  cache_of(node)[second].start_max = INT32_MIN;
  return ERGON_CHANGED;
}

int ergon_search_order(const ergon_search *search, const void *node, int32_t first,
                       int32_t second) {
  int32_t entry = search && node ? find_entry(search, first, second) : -1;
  if (entry < 0)
    return 0;
  uint8_t order = ((const uint8_t *)node + order_offset(search))[entry];
  return (order == PRECEDES) - (order == FOLLOWS);
}

ergon_status ergon_search_guide(ergon_search *search, const ergon_tasks *schedule) {
  ergon_status status = ergon_search_check(search, &ergon_pairs_strategy, schedule);
  if (status < 0)
    return status;
  pairs *self = search->state;
  for (int32_t i = 0; i < schedule->count; i++) {
    self->guide_start[i] = schedule->start_min[i];
    self->guide_present[i] = is_present(schedule, i);
  }
  self->guided = true;
  return ERGON_UNCHANGED;
}

static void failed(ergon_search *search, const node_head *node) {
  pairs *self = search->state;
  const ergon_branch *last = &node->last.branch[node->branch];
  int32_t a = last->task, b = last->kind == ERGON_ENDS_BEFORE ? last->value : a;
  self->weight[a] += self->increment;
  self->weight[b] += self->increment;
  if (node->conflict[0]) {
    self->weight[node->conflict[0] - 1] += self->increment;
    self->weight[node->conflict[1] - 1] += self->increment;
  }
  self->increment *= WEIGHT_GROWTH;
  if (self->increment > RESCALE_AT) {
    for (int32_t i = 0; i < search->net.task_count; i++)
      self->weight[i] = self->weight[i] / self->increment + LEAST_WEIGHT;
    self->increment = 1;
  }
}

/* Whether to try a before b first: as in the guide, or else if that order leaves more slack. */
static bool goes_first(const pairs *self, const ergon_tasks *tasks, int32_t a, int32_t b) {
  if (self->guided && self->guide_present[a] && self->guide_present[b])
    return self->guide_start[a] <= self->guide_start[b];
  return tasks->start_max[b] - earliest_end(tasks, a) >=
         tasks->start_max[a] - earliest_end(tasks, b);
}

static void decide(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                   ergon_decision *decision) {
  pairs *self = search->state;
  const uint8_t *order = (const uint8_t *)node + order_offset(search);
  const float *weight = self->weight;
  float *window = self->window, least = FLT_MAX;
  int32_t a = -1, b = -1;
  for (int32_t i = 0; i < tasks->count; i++) {
    window[i] = (float)((int64_t)tasks->start_max[i] - tasks->start_min[i] + 1);
    if (presence_of(tasks, i) == ERGON_OPTIONAL && window[i] / weight[i] < least) {
      least = window[i] / weight[i];
      a = b = i;
    }
  }
  for (int32_t i = 0; i < tasks->count; i++) {
    if (!takes_room(tasks, i))
      continue;
    for (int32_t k = self->first_higher[i]; k < self->disjunctions.first[i + 1]; k++) {
      if (order[k] != UNORDERED)
        continue;
      int32_t j = self->disjunctions.item[k];
      if (window[i] + window[j] < least * (weight[i] + weight[j]) && takes_room(tasks, j)) {
        least = (window[i] + window[j]) / (weight[i] + weight[j]);
        a = i;
        b = j;
      }
    }
  }
  if (a != b) {
    bool forward = goes_first(self, tasks, a, b);
    offer(decision, ERGON_ENDS_BEFORE, forward ? a : b, forward ? b : a);
    offer(decision, ERGON_ENDS_BEFORE, forward ? b : a, forward ? a : b);
  } else if (a >= 0) {
    offer_presence(decision, a, !self->guided || self->guide_present[a]);
  } else if (!ergon_decide_presence_or_duration(tasks, decision)) {
    int32_t task = ergon_earliest_open(tasks);
    offer(decision, ERGON_START_AT_MOST, task, tasks->start_min[task]);
    offer(decision, ERGON_START_AT_LEAST, task, tasks->start_min[task] + 1);
  }
}

const method ergon_pairs_strategy = {
    .place = place, .init = init, .decide = decide, .failed = failed, .order = impose_order};
