/* Simulated annealing for a cost that is a sum over activities.
 *
 * A state is an order of the jobs, their modes, and for a job that pays for being early a time
 * until which it waits. Serial generation turns it into a schedule, and the tables of start costs
 * judge that in one pass. So it tries thousands of moves in the time of one neighbourhood. Each
 * round of cooling starts from the best state, and is longer than the last. */
#include "heuristics/project_jobs.h"
#include "prices/start_costs.h"

#include <string.h>

enum { FIRST_ROUND = 60 /* moves for each job */, FIRST_RULES = 12 };
#define ROUND_GROWTH 1.5
#define FULL_HEAT 0.5 /* the greatest tolerance, in usual gains */
#define NO_COST 1e300
#define GAIN_WEIGHT 0.02

typedef struct state {
  int32_t *place, *mode; /* of each job */
  int64_t *wait, *start;
  double cost;
} state;

typedef struct annealing {
  searcher base;
  project_jobs *listed;
  const start_costs *costs;
  const problem *problem; /* that the tables are of */
  generator maker;
  state now, best;
  int32_t *order, placed; /* the jobs that are not pinned, as the present state has them */
  int64_t *release;       /* the model's own, since the generator has the waits */
  int64_t longest_wait;
  bool *may_wait;
  int64_t upper; /* the best solution's cost at the end of its last turn */
  double usual_gain, round, moves_left;
} annealing;

static const int64_t *table_of(const annealing *self, int32_t i, int32_t mode_number) {
  return self->costs->activities.at[i].modes[self->listed->which.at[mode_number]].cost;
}

/* Between two entries the cost is taken as linear. Each unit past the latest start costs more. */
static double cost_of_job(const scheduler *team, const annealing *self, int32_t i) {
  const int32_t *min = self->problem->min.at;
  const int64_t *row = table_of(self, i, self->maker.mode[i]);
  const int64_t width_of_entry = self->costs->step, last = self->costs->activities.at[i].starts - 1;
  term start = self->problem->activities.at[i].start;
  int64_t time = ergon_real_start(team->project, self->maker.start[i]);
  int64_t delay = max64(0, time - low(min, start)), k = delay / width_of_entry;
  if (self->maker.all.pinned && self->maker.all.pinned[i])
    return (double)row[0]; /* even in a break, where the working clock has no time for it */
  if (time > high(min, start))
    return (double)DEAREST * (double)(time - high(min, start));
  if (k >= last)
    return (double)row[last];
  return (double)row[k] + (double)(row[k + 1] - row[k]) * (double)(delay - k * width_of_entry) /
                              (double)width_of_entry;
}

static double generate_and_judge(const scheduler *team, annealing *self) {
  generator *g = &self->maker;
  ergon_generate(g, (pass){0}, NULL);
  double cost = (double)DEAREST * (double)(ergon_overdraft(g) + g->lacks_stock);
  for (int32_t i = 0; i < g->all.count; i++)
    cost += cost_of_job(team, self, i);
  return cost;
}

static void copy_state(state *to, const state *from, size_t count) {
  memcpy(to->place, from->place, sizeof(int32_t) * count);
  memcpy(to->mode, from->mode, sizeof(int32_t) * count);
  memcpy(to->wait, from->wait, sizeof(int64_t) * count);
  memcpy(to->start, from->start, sizeof(int64_t) * count);
  to->cost = from->cost;
}

/* Makes the generator's schedule the present state. */
static void accept(annealing *self, double cost) {
  const generator *g = &self->maker;
  for (int32_t k = 0; k < self->placed; k++)
    self->now.place[self->order[k] = g->order[k]] = k;
  self->now.cost = cost;
  size_t count = (size_t)g->all.count;
  memcpy(self->now.mode, g->mode, sizeof(int32_t) * count);
  memcpy(self->now.wait, g->all.release, sizeof(int64_t) * count);
  memcpy(self->now.start, g->start, sizeof(int64_t) * count);
  if (cost < self->best.cost)
    copy_state(&self->best, &self->now, count);
}

/* The keys are odd, so that a job can go between two others. */
static void load(annealing *self, const state *from) {
  generator *g = &self->maker;
  for (int32_t i = 0; i < g->all.count; i++) {
    g->key[i] = 2 * (int64_t)from->place[i] + 1;
    g->all.release[i] = from->wait[i];
    if (g->mode[i] != from->mode[i])
      ergon_set_mode(g, i, from->mode[i]);
  }
}

/* A job that moves ahead takes its predecessors along. Generation does that for successors. */
static void pull_predecessors(generator *g) {
  const jobs *all = &g->all;
  for (int32_t at = all->count; at-- > 0;) {
    int32_t i = all->topological[at];
    for (int32_t k = all->before.first[i];
         k < all->before.first[i + 1] && !(all->pinned && all->pinned[i]); k++)
      g->key[all->before.item[k]] = min64(g->key[all->before.item[k]], g->key[i]);
  }
}

/* Up to `most` either way, and short far more often than long. */
static int64_t draw_distance(uint64_t *random, int64_t most) {
  double share = random_share(random);
  int64_t distance = 1 + (int64_t)(share * share * share * (double)most);
  return random_word(random) & 1 ? distance : -distance;
}

static void set_wait(annealing *self, int32_t i, int64_t time) {
  if (self->may_wait[i])
    self->maker.all.release[i] = max64(self->release[i], min64(time, self->longest_wait));
}

static void draw_mode(generator *g, int32_t i, uint64_t *random) {
  int32_t first = first_mode_of(&g->all, i);
  ergon_set_mode(g, i,
                 first + (int32_t)random_below(random, first_mode_of(&g->all, i + 1) - first));
}

/* A job goes to another's place, or they swap. Its mode and its wait may change too. */
static void move(annealing *self, uint64_t *random) {
  generator *g = &self->maker;
  int64_t from = random_below(random, self->placed);
  int64_t to = max64(0, min64(from + draw_distance(random, self->placed), self->placed - 1));
  int32_t i = self->order[from], other = self->order[to];
  load(self, &self->now);
  if (self->may_wait[i] && random_share(random) < 0.5) {
    set_wait(self, i, self->now.start[i] + draw_distance(random, 2 * duration_of(g, i) + 2));
    if (random_share(random) < 0.5)
      return;
  } else {
    set_wait(self, i, self->now.start[other]);
  }
  g->key[i] = 2 * to + (to > from ? 2 : 0);
  if (random_share(random) < 0.5) {
    g->key[other] = 2 * from + 1;
    set_wait(self, other, self->now.start[i]);
  }
  if (g->all.first_mode && random_share(random) < 0.6) {
    draw_mode(g, i, random);
    if (random_share(random) < 0.5)
      draw_mode(g, other, random);
    ergon_repair_modes(g, random);
  }
  if (random_share(random) < 0.5)
    pull_predecessors(g);
}

/* Lets each job wait for its cheapest start. The order mixes two classical rules: by the time from
 * which a job gets dearer, and by its duration over the rate at which it does. */
static void order_by_rule(scheduler *team, annealing *self, double weight_of_rate) {
  generator *g = &self->maker;
  double *slowness = NEW(&team->memory, double, g->all.count), total = 0;
  for (int32_t i = 0; i < g->all.count; i++) {
    const int64_t *row = table_of(self, i, g->mode[i]);
    int32_t first = 0, last = 0, end = self->costs->activities.at[i].starts - 1;
    for (int32_t k = 0; k <= end; k++) {
      first = row[k] < row[first] ? k : first;
      last = row[k] <= row[last] ? k : last;
    }
    g->key[i] = self->release[i] + (int64_t)last * self->costs->step;
    set_wait(self, i, self->release[i] + (int64_t)first * self->costs->step);
    if (last < end)
      total += slowness[i] =
          (double)duration_of(g, i) * (end - last) / (double)(row[end] - row[last]);
  }
  for (int32_t i = 0; i < g->all.count && total > 0; i++)
    g->key[i] +=
        (int64_t)(weight_of_rate * (double)self->longest_wait * slowness[i] / total * g->all.count);
  ergon_heap_give_back(&team->memory, slowness);
  pull_predecessors(g);
}

static void try_first_rules(scheduler *team, annealing *self) {
  double weight = 0;
  for (int rule = 0; rule < FIRST_RULES && (rule == 0 || !must_stop(team));
       rule++, weight = 2 * weight + 0.01) {
    order_by_rule(team, self, weight);
    accept(self, generate_and_judge(team, self));
  }
}

static void adopt_best(scheduler *team, annealing *self) {
  ergon_follow_best(team, self->listed, &self->maker);
  for (int32_t i = 0; i < self->maker.all.count; i++)
    set_wait(self, i, self->maker.key[i]);
  double cost = generate_and_judge(team, self);
  if (cost < self->best.cost)
    accept(self, cost);
}

static void take_step(scheduler *team, annealing *self) {
  if (--self->moves_left <= 0) {
    self->moves_left = self->round *= ROUND_GROWTH;
    load(self, &self->best);
    accept(self, generate_and_judge(team, self));
  }
  move(self, &team->random);
  double cost = generate_and_judge(team, self), gain = self->now.cost - cost;
  double heat = self->moves_left / self->round, drawn = random_share(&team->random);
  if (gain > 0 && self->now.cost < (double)DEAREST)
    self->usual_gain += (gain - self->usual_gain) * (self->usual_gain > 0 ? GAIN_WEIGHT : 1);
  if (-gain <= FULL_HEAT * heat * heat * drawn * drawn * self->usual_gain)
    accept(self, cost);
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  annealing *self = (annealing *)base;
  const uint64_t move_work = self->listed->pass_work + 6 * (uint64_t)self->placed;
  const double before = self->best.cost;
  uint64_t spent = 0;
  if (!may_generate(team, self->listed))
    return 0;
  if (self->best.cost == NO_COST)
    try_first_rules(team, self);
  if (team->best && team->upper < self->upper)
    adopt_best(team, self);
  for (; spent < work; spent += move_work)
    take_step(team, self);
  double estimate = (double)self->costs->least + self->best.cost / (double)self->costs->scale;
  if (self->best.cost < before && estimate < (double)team->upper)
    spent += ergon_propose_jobs(team, self->listed, self->best.start, self->best.mode);
  self->upper = team->upper;
  return spent;
}

static bool pays_for_being_early(const costed_activity *of) {
  for (const costed_mode *way = of->modes; way < of->modes + of->mode_count; way++)
    for (int32_t k = 1; k < of->starts; k++)
      if (way->cost[k] < way->cost[k - 1])
        return true;
  return false;
}

static state new_state(heap *memory, int32_t count) {
  return (state){NEW(memory, int32_t, count), NEW(memory, int32_t, count),
                 NEW(memory, int64_t, count), NEW(memory, int64_t, count), NO_COST};
}

searcher *ergon_annealing(scheduler *team) {
  const start_costs *costs = team->solved->start_costs;
  project_jobs *listed = costs ? ergon_project_jobs(team) : NULL;
  if (!listed)
    return NULL;
  heap *memory = &team->memory;
  const int32_t n = listed->all.count;
  annealing *self = NEW(memory, annealing, 1);
  *self = (annealing){
      .base = {.name = "annealing", .advance = advance, .share = 1.5, .must_earn = true},
      .listed = listed,
      .costs = costs,
      .problem = team->solved,
      .now = new_state(memory, n),
      .best = new_state(memory, n),
      .order = NEW(memory, int32_t, n),
      .release = NEW(memory, int64_t, n),
      .longest_wait = (int64_t)costs->priced * costs->step,
      .may_wait = NEW(memory, bool, n),
      .upper = UNBOUNDED,
      .round = (double)FIRST_ROUND * n};
  bool any_waits = false;
  for (int32_t i = 0; i < n; i++) {
    bool is_pinned = listed->all.pinned && listed->all.pinned[i];
    self->placed += !is_pinned;
    self->release[i] = listed->all.release[i];
    any_waits |= self->may_wait[i] = !is_pinned && pays_for_being_early(&costs->activities.at[i]);
  }
  listed->all.horizon += any_waits ? self->longest_wait : 0;
  layout block = {0};
  ergon_generator_place(&self->maker, &listed->all, &block);
  block = (layout){NEW(memory, char, block.used), 0};
  ergon_generator_place(&self->maker, &listed->all, &block);
  ergon_generator_init(&self->maker);
  return self->placed >= 2 ? &self->base : NULL;
}
