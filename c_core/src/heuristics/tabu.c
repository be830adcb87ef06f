/* Tabu search on the machine sequences of a shop, for the sizes where a tree search gains slowly.
 *
 * A step takes an operation of one critical path and moves it to an end of its block, from an end
 * into the block, or to another of its machines. Moves are judged by the longest path through the
 * operations that they shift (Balas and Vazacopoulos, "Guided Local Search with Shifting Bottleneck
 * for Job Shop Scheduling"), and may not be undone for a few steps. */
#include "heuristics/sequences.h"
#include "scheduler/searcher.h"

enum { BAN_BITS = 16, WORK_A_MOVE = 12 };
enum { REACH = 3 }; /* of a move inside a block, in places */
enum { LEAST_TENURE = 3, TENURE_SPREAD = 8 };
enum { PATIENCE = 20000 };    /* steps without a gain before a return to the best */
enum { SLOWNESS_WEIGHT = 3 }; /* of the time that a move to another machine adds */

/* `place` counts in the sequence without the operation. */
typedef struct move {
  int32_t operation, which, place;
  int64_t estimate;
} move;

typedef struct tabu {
  searcher base;
  sequences shop;
  uint64_t random;
  int64_t *banned_until;
  int64_t step, last_gain;
  int64_t upper; /* the best cost when it last looked */
  /* The shortest schedule since it last took one over. */
  int64_t shortest, *start;
  int32_t *which;
  /* The best move that is allowed, and one at random. */
  move best, any;
  int32_t moves_seen, ties;
} tabu;

/* Of `first` before `second`, or of mode m for `first` if `second` is ~m. Pairs may share a ban. */
static int64_t *ban(const tabu *self, int32_t first, int32_t second) {
  uint32_t hash = (uint32_t)first * 0x9e3779b1U + (uint32_t)second * 0x85ebca6bU;
  return &self->banned_until[hash >> (32 - BAN_BITS)];
}

/* Whether an operation can go between these two without closing a cycle. */
static bool can_go(const sequences *shop, int32_t i, int32_t before, int32_t after) {
  for (int32_t k = shop->successors.first[i]; k < shop->successors.first[i + 1]; k++)
    if (may_reach(shop, shop->successors.item[k], before))
      return false;
  for (int32_t k = shop->predecessors.first[i]; k < shop->predecessors.first[i + 1]; k++)
    if (may_reach(shop, after, shop->predecessors.item[k]))
      return false;
  return true;
}

static void consider(tabu *self, move tried, bool banned) {
  self->shop.work += WORK_A_MOVE;
  if (random_below(&self->random, ++self->moves_seen) == 0)
    self->any = tried;
  if ((banned && tried.estimate >= self->shortest) || tried.estimate > self->best.estimate)
    return;
  self->ties = tried.estimate == self->best.estimate ? self->ties + 1 : 1;
  if (random_below(&self->random, self->ties) == 0)
    self->best = tried;
}

static void consider_shift(tabu *self, const int32_t *sequence, int32_t from, int32_t to) {
  sequences *shop = &self->shop;
  const operation *operations = shop->operations;
  int32_t i = sequence[from], first = (int32_t)min64(from, to), last = (int32_t)max64(from, to);
  if (from == to || !(from < to ? can_go(shop, i, sequence[to], shop->count)
                                : can_go(shop, i, shop->count, sequence[to])))
    return;
  int64_t end = end_of(shop, operations[sequence[first]].before), longest = 0;
  const operation *previous = &operations[operations[sequence[first]].before];
  int32_t machine = operations[i].machine;
  bool banned = false;
  for (int32_t k = first; k <= last; k++) {
    int32_t moved = k == to ? i : sequence[from < to ? k + 1 : k - 1];
    end += setup_from(shop, machine, previous, &operations[moved]);
    previous = &operations[moved];
    end = max64(end, operations[moved].job_head) + operations[moved].duration;
    longest = max64(longest, end + operations[moved].job_tail);
    banned |= moved != i && *(from < to ? ban(self, moved, i) : ban(self, i, moved)) > self->step;
  }
  shop->work += (uint64_t)(last - first);
  const operation *next = &operations[operations[sequence[last]].after];
  longest = max64(longest, end + setup_from(shop, machine, previous, next) + next->tail);
  consider(self, (move){i, operations[i].which, to, longest}, banned);
}

static void consider_mode(tabu *self, int32_t i, int32_t which) {
  sequences *shop = &self->shop;
  const operation *o = &shop->operations[i];
  int32_t machine = machine_of(shop->plan, i, which),
          duration = mode_of(shop->plan, i, which)->duration;
  int_list sequence = machine < 0 ? (int_list){0} : shop->on_machine[machine];
  move best = {.estimate = UNBOUNDED};
  const operation changed = {.kind = kind_of(shop->plan, i, which)};
  for (int32_t place = 0, before = shop->count, k = 0; k <= sequence.count; k++) {
    int32_t after = k < sequence.count ? sequence.at[k] : shop->count;
    if (after == i)
      continue;
    const operation *previous = &shop->operations[before], *next = &shop->operations[after];
    int64_t head = end_of(shop, before) + setup_from(shop, machine, previous, &changed);
    int64_t tail = setup_from(shop, machine, &changed, next) + next->tail;
    int64_t estimate = max64(o->job_head, head) + duration + max64(o->job_tail, tail);
    if (estimate < best.estimate && can_go(shop, i, before, after))
      best = (move){i, which, place, estimate};
    before = after;
    place++;
  }
  shop->work += (uint64_t)sequence.count;
  /* A slower machine costs time that other operations may need. */
  if (best.estimate < UNBOUNDED)
    best.estimate += SLOWNESS_WEIGHT * ((int64_t)duration - o->duration);
  if (best.estimate < UNBOUNDED)
    consider(self, best, *ban(self, i, ~which) > self->step);
}

static void consider_block(tabu *self, int32_t first, int32_t last) {
  const operation *head = &self->shop.operations[first], *rear = &self->shop.operations[last];
  if (first == last)
    return;
  const int32_t *sequence = self->shop.on_machine[head->machine].at;
  /* With set-ups, any change of order can shorten the block. */
  bool has_setups = self->shop.plan->setups && self->shop.plan->setups[head->machine];
  for (int32_t k = head->place; k <= rear->place; k++) {
    for (int32_t to = k - REACH; has_setups && to <= k + REACH; to++)
      if (to > head->place && to < rear->place && k > head->place && k < rear->place && to != k - 1)
        consider_shift(self, sequence, k, to);
    if (head->head > 0 || has_setups) {
      consider_shift(self, sequence, k, head->place);
      if (k > head->place + 1)
        consider_shift(self, sequence, head->place, k);
    }
    if (end_of(&self->shop, last) < self->shop.length || has_setups) {
      consider_shift(self, sequence, k, rear->place);
      if (k < rear->place - 1)
        consider_shift(self, sequence, rear->place, k);
    }
  }
}

/* Walks a random critical path from its start. */
static void consider_critical_path(tabu *self) {
  const sequences *shop = &self->shop;
  const operation *operations = shop->operations;
  int32_t none = shop->count, i = none, seen = 0;
  for (int32_t k = 0; k < shop->sources.count; k++) {
    const operation *source = &operations[shop->sources.at[k]];
    if (source->release + source->tail == shop->length && random_below(&self->random, ++seen) == 0)
      i = shop->sources.at[k];
  }
  for (int32_t first = i; i < none;) {
    const operation *o = &operations[i];
    for (int32_t which = 0; which < shop->plan->jobs.at[i].modes.count; which++)
      if (which != o->which)
        consider_mode(self, i, which);
    int64_t rest = o->tail - o->duration;
    int32_t next = machine_tail(shop, i) == rest ? o->after : none;
    for (int32_t k = shop->successors.first[i]; k < shop->successors.first[i + 1]; k++)
      if (operations[shop->successors.item[k]].tail + shop->successors.demand[k] == rest &&
          (next == none || random_word(&self->random) % 2 == 0))
        next = shop->successors.item[k];
    if (next == none || next != o->after) {
      consider_block(self, first, i);
      first = next;
    }
    i = next;
  }
}

static void make_move(tabu *self, move made) {
  const operation old = self->shop.operations[made.operation];
  int64_t until = self->step + LEAST_TENURE + random_below(&self->random, TENURE_SPREAD);
  if (made.which != old.which) {
    *ban(self, made.operation, ~old.which) = until;
  } else {
    const int32_t *sequence = self->shop.on_machine[old.machine].at;
    for (int32_t k = old.place + 1; k <= made.place; k++)
      *ban(self, made.operation, sequence[k]) = until;
    for (int32_t k = made.place; k < old.place; k++)
      *ban(self, sequence[k], made.operation) = until;
  }
  ergon_sequences_move(&self->shop, made.operation, made.which, made.place);
}

static void keep_if_shortest(tabu *self) {
  if (self->shop.length >= self->shortest)
    return;
  self->shortest = self->shop.length;
  self->last_gain = self->step;
  for (int32_t i = 0; i < self->shop.count; i++) {
    self->start[i] = ergon_real_start(self->shop.plan, self->shop.operations[i].head);
    self->which[i] = self->shop.operations[i].which;
  }
  self->shop.work += (uint64_t)self->shop.count;
}

static bool take_over_best(scheduler *team, tabu *self) {
  for (int32_t i = 0; i < self->shop.count; i++) {
    self->start[i] = low(team->best, team->problem->activities.at[i].start);
    self->which[i] = ergon_best_mode(team, i);
  }
  self->shortest = UNBOUNDED;
  if (!ergon_sequences_load(&self->shop, self->start, self->which))
    return false;
  keep_if_shortest(self);
  return true;
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  tabu *self = (tabu *)base;
  uint64_t began = self->shop.work;
  if ((team->upper < self->upper || self->step > self->last_gain + PATIENCE) &&
      !take_over_best(team, self)) {
    base->share = 0;
    return work;
  }
  int64_t shortest = self->last_gain == self->step ? UNBOUNDED : self->shortest;
  while (self->shop.work - began < work &&
         ergon_cost_of_length(team->project, self->shortest) > team->lower) {
    self->step++;
    self->best = (move){.estimate = UNBOUNDED};
    self->moves_seen = 0;
    self->shop.work += WORK_A_MOVE;
    consider_critical_path(self);
    if (self->moves_seen > 0)
      make_move(self, self->best.estimate < UNBOUNDED ? self->best : self->any);
    keep_if_shortest(self);
  }
  uint64_t spent = (uint64_t)max64((int64_t)(self->shop.work - began), (int64_t)work);
  if (self->shortest < shortest &&
      ergon_cost_of_length(team->project, self->shortest) < team->upper)
    spent += ergon_propose(team, self->start, self->which);
  self->upper = team->upper;
  return spent;
}

searcher *ergon_tabu(scheduler *team) {
  const problem *p = team->problem;
  const project *plan = team->project;
  if (!plan->is_shop || !plan->has_makespan || plan->budgets.count > 0 ||
      plan->capacities.count == 0)
    return NULL;
  tabu *self = NEW(&team->memory, tabu, 1);
  *self = (tabu){.base = {.name = "tabu",
                          .needs_solution = true,
                          .advance = advance,
                          .share = 1,
                          .must_earn = true},
                 .random = random_word(&team->random),
                 .banned_until = NEW(&team->memory, int64_t, 1 << BAN_BITS),
                 .upper = UNBOUNDED,
                 .start = NEW(&team->memory, int64_t, plan->jobs.count),
                 .which = NEW(&team->memory, int32_t, plan->jobs.count)};
  ergon_sequences_init(&self->shop, &team->memory, plan);
  for (int32_t i = 0; i < plan->jobs.count; i++) {
    self->shop.operations[i].release =
        ergon_project_time(plan, low(p->min.at, p->activities.at[i].start));
    self->shop.operations[i].delivery = extra_tail(plan, i);
  }
  return &self->base;
}
