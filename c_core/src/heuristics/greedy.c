/* Schedules by serial generation: take the tasks in some order, and start each as early as it fits.
 *
 * Every sample is justified, that is scheduled again from the other end in the order of its ends
 * (Valls, Ballestín and Quintanilla), which never lengthens it. The first order is by latest start,
 * the next ones add noise to it, and once a population is full each order is a cross of two of its
 * schedules. A population that has stalled gives way to a larger one. */
#include "branching/strategy.h"
#include "support/sort_by_key.h"
#include "tasks/timeline.h"

#include <string.h>

enum { FIRST_POPULATION = 24, LARGEST_POPULATION = 512, PATIENCE = 40 };

typedef struct greedy {
  timeline line;
  /* The tasks that the population is for, with times counted from `origin`. */
  int64_t origin, horizon;
  int64_t *release, *duration; /* the duration is -1 unless the task is present */
  int64_t *tail;               /* the longest path from a task's start to the end */
  int64_t *key, *start;
  int32_t *order;
  key_sorter sorter;
  /* Left-justified schedules. */
  int32_t room, size, filled, stalled;
  int64_t *members, *length, *best;
  uint64_t *print;
  int64_t best_length, round_length;
} greedy;

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  int32_t n = structure->task_count;
  greedy self = {.best_length = UNBOUNDED};
  ergon_timeline_place(&self.line, &search->net, memory);
  self.room = (int32_t)max64(2, min64(LARGEST_POPULATION, (1 << 19) / (n + 1)));
  self.release = PLACE(memory, int64_t, n);
  self.duration = PLACE(memory, int64_t, n);
  self.tail = PLACE(memory, int64_t, n);
  self.key = PLACE(memory, int64_t, n);
  self.start = PLACE(memory, int64_t, n);
  self.best = PLACE(memory, int64_t, n);
  self.order = PLACE(memory, int32_t, n);
  self.sorter = place_key_sorter(n, memory);
  self.members = PLACE(memory, int64_t, (int64_t)self.room * n);
  self.length = PLACE(memory, int64_t, self.room);
  self.print = PLACE(memory, uint64_t, self.room);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

static void init(ergon_search *search) {
  greedy *self = search->state;
  ergon_timeline_init(&self->line, &search->net);
  for (int32_t i = 0; i < search->net.task_count; i++)
    self->release[i] = self->duration[i] = -1;
}

static void begin_population(greedy *self, int32_t size) {
  self->size = (int32_t)min64(size, self->room);
  self->filled = self->stalled = 0;
  self->round_length = UNBOUNDED;
}

/* Takes over the tasks, and starts afresh unless they are those of the last call. */
static void adopt(greedy *self, const network *net, const ergon_tasks *tasks) {
  int64_t origin = UNBOUNDED, last_release = 0, total = 0;
  for (int32_t i = 0; i < tasks->count; i++)
    if (is_present(tasks, i))
      origin = min64(origin, tasks->start_min[i]);
  bool same = self->best_length < UNBOUNDED && origin == self->origin;
  for (int32_t at = tasks->count; at-- > 0;) {
    int32_t i = net->topological[at];
    bool present = is_present(tasks, i);
    int64_t release = present ? tasks->start_min[i] - origin : 0;
    int64_t duration = present ? tasks->duration_min[i] : -1;
    same = same && release == self->release[i] && duration == self->duration[i];
    self->release[i] = release;
    self->duration[i] = duration;
    self->tail[i] = 0;
    if (!present)
      continue;
    for (int32_t k = net->successors.first[i]; k < net->successors.first[i + 1]; k++)
      self->tail[i] = max64(self->tail[i], self->tail[net->successors.item[k]]);
    self->tail[i] += duration;
    last_release = max64(last_release, release);
    total += duration;
  }
  self->origin = origin;
  self->horizon = last_release + total;
  if (!same) {
    self->best_length = UNBOUNDED;
    begin_population(self, FIRST_POPULATION);
  }
}

/* Schedules by ascending key, which is not negative, and returns the length. Unless `keys_agree`
 * with the precedences, a task's key is first raised to its predecessors'. Backward, time runs from
 * the end and releases are ignored. */
static int64_t generate(greedy *self, const network *net, bool backward, bool keys_agree) {
  const rows before = backward ? net->successors : net->predecessors;
  const int64_t *duration = self->duration;
  int64_t *key = self->key, *start = self->start, length = 0;
  int32_t count = 0;
  for (int32_t at = 0; at < net->task_count; at++) {
    int32_t i = net->topological[backward ? net->task_count - 1 - at : at];
    if (duration[i] < 0) {
      key[i] = start[i] = 0;
      continue;
    }
    if (!keys_agree)
      for (int32_t k = before.first[i]; k < before.first[i + 1]; k++)
        key[i] = max64(key[i], key[before.item[k]]);
    self->order[count++] = i;
  }
  sort_by_key(self->order, count, key, &self->sorter);
  ergon_timeline_reset(&self->line, 0, self->horizon);
  for (int32_t at = 0; at < count; at++) {
    int32_t i = self->order[at];
    int64_t ready = backward ? 0 : self->release[i];
    for (int32_t k = before.first[i]; k < before.first[i + 1]; k++)
      ready = max64(ready, start[before.item[k]] + duration[before.item[k]]);
    start[i] = ergon_timeline_fit(&self->line, i, ready, duration[i]);
    ergon_timeline_add(&self->line, i, start[i], duration[i]);
    length = max64(length, start[i] + duration[i]);
  }
  return length;
}

/* A task's start in a schedule read from its other end. */
static int64_t mirrored(const greedy *self, const int64_t *start, int64_t length, int32_t task) {
  return length - start[task] - self->duration[task];
}

static int64_t justify(greedy *self, const network *net, int64_t length, bool backward) {
  for (int32_t i = 0; i < net->task_count; i++)
    self->key[i] = mirrored(self, self->start, length, i);
  return generate(self, net, backward, true);
}

static int64_t sample_by_rule(greedy *self, const network *net, uint64_t *random, bool noisy) {
  int64_t longest = 0;
  for (int32_t i = 0; i < net->task_count; i++)
    longest = max64(longest, self->tail[i]);
  int64_t noise = noisy ? 2 + random_below(random, longest) : 0;
  for (int32_t i = 0; i < net->task_count; i++)
    self->key[i] = longest - self->tail[i] + random_below(random, noise);
  int64_t length = generate(self, net, false, false);
  return justify(self, net, justify(self, net, length, true), false);
}

static int64_t *member(const greedy *self, const network *net, int32_t k) {
  return self->members + (size_t)k * (size_t)net->task_count;
}

/* The child keeps a span of its father's time as it is, and orders the tasks before and after it
 * like its mother. A few tasks move at random. */
static int64_t sample_by_crossing(greedy *self, const network *net, uint64_t *random,
                                  int32_t father) {
  int32_t mother = (int32_t)random_below(random, self->size);
  for (int rivals = 2; rivals > 0; rivals--) {
    int32_t rival = (int32_t)random_below(random, self->size);
    mother = self->length[rival] < self->length[mother] ? rival : mother;
  }
  int64_t length = self->length[father], shift = max64(length, self->length[mother]) + 2;
  int64_t span = length / 4 + random_below(random, length * 3 / 4 + 1);
  int64_t from = random_below(random, length + span / 2 + 1 - span) - span / 4;
  bool backward = random_word(random) & 1;
  const int64_t *his = member(self, net, father), *hers = member(self, net, mother);
  for (int32_t i = 0; i < net->task_count; i++) {
    int64_t own = backward ? mirrored(self, his, length, i) : his[i];
    int64_t her = backward ? mirrored(self, hers, self->length[mother], i) : hers[i];
    self->key[i] = own < from ? her : own < from + span ? shift + own : 2 * shift + her;
  }
  for (int64_t moves = random_below(random, 3); moves > 0; moves--) {
    int64_t *key = &self->key[random_below(random, net->task_count)];
    *key = max64(0, *key + random_below(random, length / 2 + 3) - length / 4 - 1);
  }
  length = justify(self, net, generate(self, net, backward, false), !backward);
  return backward ? length : justify(self, net, length, false);
}

/* The sample takes the place of member k, unless it is longer or the population has it already. */
static void compete(greedy *self, const network *net, int32_t k, int64_t length) {
  uint64_t print = 0;
  for (int32_t i = 0; i < net->task_count; i++)
    print = print * 1000003 + (uint64_t)self->start[i];
  if (k < self->filled) {
    if (length > self->length[k])
      return;
    for (int32_t other = 0; other < self->filled; other++)
      if (self->print[other] == print)
        return;
  }
  self->filled += k == self->filled;
  self->length[k] = length;
  self->print[k] = print;
  memcpy(member(self, net, k), self->start, sizeof(int64_t) * (size_t)net->task_count);
}

/* True if the sample is the shortest so far. */
static bool sample(greedy *self, const network *net, uint64_t *random) {
  if (self->stalled > PATIENCE * self->size)
    begin_population(self, 2 * self->size);
  bool full = self->filled == self->size;
  int32_t k = full ? (int32_t)random_below(random, self->size) : self->filled;
  int64_t length = full ? sample_by_crossing(self, net, random, k)
                        : sample_by_rule(self, net, random, self->best_length < UNBOUNDED);
  compete(self, net, k, length);
  self->stalled = length < self->round_length ? 0 : self->stalled + 1;
  self->round_length = min64(self->round_length, length);
  if (length >= self->best_length)
    return false;
  self->best_length = length;
  memcpy(self->best, self->start, sizeof(int64_t) * (size_t)net->task_count);
  return true;
}

ergon_status ergon_greedy_schedule(ergon_search *search, const ergon_tasks *tasks, int32_t samples,
                                   int32_t *start) {
  ergon_status status = ergon_search_check(search, &ergon_greedy_strategy, tasks);
  if (status < 0)
    return status;
  if (samples <= 0)
    return ERGON_ERROR_RANGE;
  if (tasks->count == 0)
    return ERGON_UNCHANGED;
  if (!start)
    return ERGON_ERROR_NULL;
  greedy *self = search->state;
  for (int32_t i = 0; i < tasks->count; i++)
    if (is_present(tasks, i) && tasks->duration_min[i] > 0 && exceeds_a_capacity(&search->net, i))
      return ERGON_INFEASIBLE;
  adopt(self, &search->net, tasks);
  while (samples-- > 0)
    if (sample(self, &search->net, &search->random))
      status = ERGON_CHANGED;
  if (self->origin < UNBOUNDED && self->origin + self->best_length > ERGON_VALUE_MAX)
    return ERGON_ERROR_RANGE;
  for (int32_t i = 0; i < tasks->count; i++)
    start[i] = is_present(tasks, i) ? (int32_t)(self->origin + self->best[i]) : tasks->start_min[i];
  return status;
}

const method ergon_greedy_strategy = {.place = place, .init = init};
