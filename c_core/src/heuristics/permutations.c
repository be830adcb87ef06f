/* Simulated annealing on a group of variables that take distinct values.
 *
 * The values are read as a line of items, in which a move swaps two, shifts a block or reverses
 * one. On a tour those are the moves of or-opt and 2-opt. A model does not say how its values are
 * meant, so each reading is drawn by how much it has gained lately.
 *
 * The estimator judges a move. The explorer completes the best values of a turn to a solution, or
 * refutes them. Once it has found an estimate too low, it checks every move that would be accepted.
 * Each round of cooling starts from the best values, and is longer than the last. It is also
 * hotter if that one was in vain. */
#include "heuristics/estimator.h"
#include "scheduler/searcher.h"

#include <string.h>

/* What variable k holds: the item in place k, the place of item k, or the item after item k. */
enum { ITEMS, PLACES, SUCCESSORS, READINGS };

enum { LONGEST_BLOCK = 8, CONFLICTS = 10 /* in one completion */ };
enum { FIRST_ROUND = 40 /* moves for each variable */, TURN_IN_COMPLETIONS = 3 };
#define ROUND_GROWTH 1.5
#define HEAT_GROWTH 1.3     /* after a round that has found nothing better */
#define EARNED_FOR_GOOD 0.5 /* the part of its share that it keeps, on a model without tasks */
#define MEMORY 0.998        /* what a reading's record keeps of itself at each use */

typedef struct state {
  int64_t *value; /* of each variable of the group */
  int64_t cost;
} state;

typedef struct record {
  double gains, uses; /* recent ones */
} record;

typedef struct permutations {
  searcher base;
  term_list group;
  estimator *estimator; /* null until the first turn */
  bool checks_each_move;
  state now, best, tried;
  record records[READINGS];
  ranked *by_value; /* the variables */
  int32_t *line;
  literal_list fixed; /* the tried values */
  int32_t *completed; /* each view's value */
  uint64_t work, completion_work;
  double gained, gains; /* in all, and in how many moves */
  double round, moves_left;
  double full_heat; /* the greatest tolerance of this round, in usual gains */
  int64_t cost_before_round;
} permutations;

static void copy_state(const permutations *self, state *to, const state *from) {
  memcpy(to->value, from->value, sizeof(int64_t) * (size_t)self->group.count);
  to->cost = from->cost;
}

/* Lists the variables in the order that the reading gives them. False if successors are no tour. */
static bool read_line(permutations *self, const state *from, int reading) {
  const int32_t n = self->group.count;
  for (int32_t k = 0; k < n; k++)
    self->by_value[k].key = from->value[self->by_value[k].item];
  ergon_rank(self->by_value, n);
  for (int32_t k = 0; k < n; k++)
    self->line[k] = reading == PLACES ? self->by_value[k].item : k;
  for (int32_t k = 1; k < n && reading == SUCCESSORS; k++) {
    int64_t next = from->value[self->line[k - 1]] - self->by_value[0].key;
    if (next == 0 || next >= n)
      return false;
    self->line[k] = (int32_t)next;
  }
  return true;
}

static void fix(const problem *p, permutations *self, int32_t variable, int64_t value) {
  self->tried.value[variable] = value;
  self->fixed.at[self->fixed.count++] = at_least(p->min.at, self->group.at[variable], value);
  self->fixed.at[self->fixed.count++] = at_most(p->min.at, self->group.at[variable], value);
}

/* Makes the tried values those of the line, which was read from the present ones. */
static void write_line(const problem *p, permutations *self, int reading) {
  const int32_t n = self->group.count, *line = self->line;
  self->fixed.count = 0;
  for (int32_t k = 0; k < n; k++)
    if (reading == ITEMS)
      fix(p, self, k, self->now.value[line[k]]);
    else
      fix(p, self, line[k], self->by_value[reading == PLACES ? k : line[(k + 1) % n]].key);
}

/* Reverses the items from `first` up to but not including `end`. */
static void reverse(int32_t *line, int64_t first, int64_t end) {
  for (; first < --end; first++) {
    int32_t item = line[first];
    line[first] = line[end];
    line[end] = item;
  }
}

/* Changes a stretch of at least two items. Each move is a reversal of it, and then of its parts. */
static void move(int32_t *line, int32_t count, uint64_t *random) {
  int64_t a = random_below(random, count), b = (a + 1 + random_below(random, count - 1)) % count;
  int64_t first = min64(a, b), end = max64(a, b) + 1;
  double kind = random_share(random), share = random_share(random);
  reverse(line, first, end);
  if (kind < 0.25) { /* a swap of its ends */
    reverse(line, first + 1, end - 1);
  } else if (kind < 0.9) { /* a block, most often of one item, goes to the other end */
    int64_t block = min64(1 + (int64_t)(share * share * share * LONGEST_BLOCK), end - first - 1);
    int64_t cut = a < b ? first + block : end - block;
    reverse(line, first, cut);
    reverse(line, cut, end);
  }
}

/* The cost of a solution with the tried values, or UNBOUNDED if a short search finds none that
 * costs at most `most`. */
static int64_t complete(scheduler *team, permutations *self, int64_t most) {
  if (!ergon_refresh_explorer(team))
    return UNBOUNDED;
  solver *s = team->explorer;
  const uint64_t began = s->work;
  bool found = false;
  for (int32_t k = 0; k < self->fixed.count; k++)
    ergon_impose(s, self->fixed.at[k]);
  ergon_impose(s, cost_at_most(team, most));
  if (ergon_restart(s) == SUCCEEDED) {
    ergon_set_guide(s, team->best);
    self->completed[s->problem->cost] = INT32_MAX;
    ergon_explore(team, CONFLICTS, self->completed, &found);
  }
  self->work += self->completion_work = s->work - began + (uint64_t)s->views;
  return found ? self->completed[s->problem->cost] : UNBOUNDED;
}

static int draw_reading(const permutations *self, uint64_t *random) {
  double merit[READINGS];
  for (int k = 0; k < READINGS; k++) {
    double rate = (self->records[k].gains + 0.5) / (self->records[k].uses + 1);
    merit[k] = rate * rate;
  }
  return random_by_weight(random, merit, READINGS);
}

/* Returns by how much the move has lowered the present cost. */
static int64_t try_move(scheduler *team, permutations *self, int reading) {
  self->work += 12 * (uint64_t)self->group.count;
  if (!read_line(self, &self->now, reading))
    return 0;
  const int32_t pinned = reading == SUCCESSORS; /* a tour keeps its first item */
  move(self->line + pinned, self->group.count - pinned, &team->random);
  write_line(team->problem, self, reading);
  double heat = self->moves_left / self->round, drawn = random_share(&team->random);
  double usual_gain = self->gained / (self->gains + 1);
  const int64_t before = self->now.cost;
  const int64_t most =
      before + (int64_t)(self->full_heat * heat * drawn * drawn * drawn * usual_gain);
  self->tried.cost = ergon_estimate(self->estimator, &self->fixed, most, &self->work);
  if (self->tried.cost <= most && self->checks_each_move)
    self->tried.cost = complete(team, self, most);
  if (self->tried.cost <= most)
    copy_state(self, &self->now, &self->tried);
  if (self->now.cost < self->best.cost)
    copy_state(self, &self->best, &self->now);
  return before - self->now.cost;
}

static void take_step(scheduler *team, permutations *self) {
  if (--self->moves_left <= 0) {
    self->moves_left = self->round *= ROUND_GROWTH;
    self->full_heat = self->best.cost < self->cost_before_round ? 1 : self->full_heat * HEAT_GROWTH;
    self->cost_before_round = self->best.cost;
    copy_state(self, &self->now, &self->best);
  }
  const int reading = draw_reading(self, &team->random);
  const int64_t gain = try_move(team, self, reading);
  record *drawn = &self->records[reading];
  drawn->gains = MEMORY * drawn->gains + (gain > 0);
  drawn->uses = MEMORY * drawn->uses + 1;
  self->gained += (double)max64(gain, 0);
  self->gains += gain > 0;
}

static void adopt_best(const scheduler *team, permutations *self) {
  for (int32_t k = 0; k < self->group.count; k++)
    self->best.value[k] = low(team->best, self->group.at[k]);
  self->best.cost = team->upper;
  copy_state(self, &self->now, &self->best);
}

/* The first search assumes that the estimate is exact, which leaves it least to do. */
static void propose_best(scheduler *team, permutations *self) {
  self->fixed.count = 0;
  for (int32_t k = 0; k < self->group.count; k++)
    fix(team->problem, self, k, self->best.value[k]);
  if (complete(team, self, self->best.cost) < UNBOUNDED || must_stop(team))
    return;
  self->checks_each_move = true;
  complete(team, self, team->upper - 1);
  adopt_best(team, self);
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  permutations *self = (permutations *)base;
  const uint64_t began = self->work;
  const int64_t upper = team->upper;
  if (!self->estimator) {
    self->estimator = ergon_estimator_new(&team->memory, team->model, &team->host);
    self->gained = (double)(upper - team->lower) / self->group.count; /* a first guess */
  }
  if (team->upper < self->best.cost)
    adopt_best(team, self);
  /* A turn ends with a completion, which must not take most of it. */
  if (work < TURN_IN_COMPLETIONS * self->completion_work)
    work = TURN_IN_COMPLETIONS * self->completion_work;
  do
    take_step(team, self);
  while (self->work - began < work && !must_stop(team));
  if (self->best.cost < team->upper)
    propose_best(team, self);
  /* Rounds grow long, and without tasks no other search would make good use of their time. */
  if (team->upper < upper && team->problem->activities.count == 0)
    base->least_earned = EARNED_FOR_GOOD;
  return self->work - began;
}

searcher *ergon_permutations(scheduler *team) {
  const problem *p = team->problem;
  heap *memory = &team->memory;
  const term_list group = team->model->distinct;
  const int32_t n = group.count;
  if (n == 0)
    return NULL;
  permutations *self = NEW(memory, permutations, 1);
  *self = (permutations){.base = {.name = "permutations",
                                  .needs_solution = true,
                                  .advance = advance,
                                  .share = p->activities.count == 0 ? 3 : 0.7,
                                  .must_earn = true},
                         .group = group,
                         .now = {NEW(memory, int64_t, n), UNBOUNDED},
                         .best = {NEW(memory, int64_t, n), UNBOUNDED},
                         .tried = {NEW(memory, int64_t, n), UNBOUNDED},
                         .by_value = NEW(memory, ranked, n),
                         .line = NEW(memory, int32_t, n),
                         .completed = NEW(memory, int32_t, p->min.count),
                         .cost_before_round = UNBOUNDED,
                         .round = (double)FIRST_ROUND * n};
  RESERVE(memory, self->fixed, 2 * (int64_t)n);
  for (int32_t k = 0; k < n; k++)
    self->by_value[k].item = k;
  return &self->base;
}
