/* Every sample is justified, that is scheduled again from the other end in the order of its ends
 * (Valls, Ballestín and Quintanilla, "Justification and RCPSP: A Technique That Pays"). The first
 * order is by latest start, the next ones add noise to it, and once the population is full each
 * order is a cross of two of its schedules. A population that has stalled gives way to a larger
 * one.
 *
 * Modes are inherited with the order, repaired if they overdraw a budget, and improved while the
 * schedule is justified. */
#include "heuristics/population.h"

#include "support/numbers.h"
#include "support/random.h"

#include <string.h>

enum {
  LEAST_SIZE = 24,
  LARGEST_FIRST_SIZE = 80,
  LARGEST_SIZE = 512,
  STARTS_IN_ALL = 1 << 19,
  MODE_MOVES = 4, /* a child draws fewer new modes than this */
  HOPELESS = 80,  /* a last pass hardly ever gains more than one part in so many */
  PATIENCE = 120  /* samples a member without a gain */
};

/* The chance that a job may change its mode while a schedule is justified. */
#define SWITCHING 0.5
/* On average one job in so many moves in a child, but no more than MOST_MOVES. */
#define JOBS_A_MOVE 64.0
#define MOST_MOVES 2.0

void ergon_population_place(population *self, const jobs *all, layout *memory) {
  int64_t n = all->count;
  *self = (population){.room = (int32_t)max64(2, min64(LARGEST_SIZE, STARTS_IN_ALL / (n + 1)))};
  ergon_generator_place(&self->maker, all, memory);
  self->path = PLACE(memory, int64_t, n);
  self->starts = PLACE(memory, int64_t, (self->room + 1) * n);
  self->modes = PLACE(memory, int32_t, (self->room + 1) * n);
  self->length = PLACE(memory, int64_t, self->room + 1);
  self->hash = PLACE(memory, uint64_t, self->room + 1);
}

static void begin_round(population *self, int32_t size) {
  self->size = (int32_t)min64(size, self->room);
  self->filled = self->stalled = 0;
  self->round_length = UNBOUNDED;
}

void ergon_population_restart(population *self) {
  generator *g = &self->maker;
  const jobs *all = &g->all;
  for (int32_t at = all->count; at-- > 0;) {
    int32_t i = all->topological[at];
    for (int32_t m = first_mode_of(all, i); m < first_mode_of(all, i + 1); m++)
      if (all->duration[m] < duration_of(g, i))
        ergon_set_mode(g, i, m);
    int64_t beyond = all->tail ? all->tail[i] : 0;
    for (int32_t k = all->after.first[i]; k < all->after.first[i + 1]; k++)
      beyond = max64(beyond, lag_at(&all->after, k) + self->path[all->after.item[k]]);
    self->path[i] = duration_of(g, i) < 0 ? 0 : duration_of(g, i) + beyond;
  }
  self->length[self->room] = UNBOUNDED;
  begin_round(self,
              (int32_t)max64(LEAST_SIZE, min64(2 * (int64_t)all->count / 3, LARGEST_FIRST_SIZE)));
}

static double switching(const population *self) {
  return self->maker.all.first_mode ? SWITCHING : 0;
}

static void justify(population *self, bool backward, uint64_t *random) {
  generator *g = &self->maker;
  for (int32_t i = 0; i < g->all.count; i++)
    g->key[i] = max64(0, g->length - g->start[i] - duration_of(g, i));
  /* A negative lag lets a job end before its predecessor, and a pinned job may. */
  bool keys_agree = !g->all.before.demand && !g->all.pinned;
  ergon_generate(g, (pass){backward, keys_agree, switching(self)}, random);
}

static void draw_mode(generator *g, int32_t i, uint64_t *random) {
  int32_t first = g->all.first_mode[i];
  ergon_set_mode(g, i, first + (int32_t)random_below(random, g->all.first_mode[i + 1] - first));
}

static void sample_by_rule(population *self, uint64_t *random, bool noisy) {
  generator *g = &self->maker;
  int64_t longest = 0;
  for (int32_t i = 0; i < g->all.count; i++)
    longest = max64(longest, self->path[i]);
  int64_t noise = noisy ? 2 + random_below(random, longest) : 0;
  for (int32_t i = 0; i < g->all.count; i++) {
    g->key[i] = longest - self->path[i] + random_below(random, noise);
    if (noisy && g->all.first_mode)
      draw_mode(g, i, random);
  }
  ergon_repair_modes(g, random);
  ergon_generate(g, (pass){.switching = g->all.first_mode ? 1 : 0}, random);
  justify(self, true, random);
  justify(self, false, random);
}

/* The shortest of three members drawn at random. */
static int32_t draw_mother(const population *self, uint64_t *random) {
  int32_t mother = (int32_t)random_below(random, self->size);
  for (int others = 2; others > 0; others--) {
    int32_t other = (int32_t)random_below(random, self->size);
    mother = self->length[other] < self->length[mother] ? other : mother;
  }
  return mother;
}

/* A member's start of a job, read from either end of its schedule. */
static int64_t time_in(const population *self, int32_t member, int32_t i, bool backward) {
  int64_t start = starts_of(self, member)[i];
  if (!backward)
    return start;
  return max64(0,
               self->length[member] - start - self->maker.all.duration[modes_of(self, member)[i]]);
}

/* The child keeps a span of its father's time as it is, and has the jobs before and after it like
 * its mother. A few jobs move, or change their mode, at random. False if the child is given up. */
static bool sample_by_crossing(population *self, uint64_t *random, int32_t father) {
  generator *g = &self->maker;
  int32_t mother = draw_mother(self, random), n = g->all.count;
  int64_t length = self->length[father], shift = max64(length, self->length[mother]) + 2;
  int64_t span = length / 4 + random_below(random, length / 2 + 1);
  int64_t from = random_below(random, length + span / 2 + 1 - span) - span / 4;
  bool backward = random_word(random) & 1;
  for (int32_t i = 0; i < n; i++) {
    int64_t his = time_in(self, father, i, backward), hers = time_in(self, mother, i, backward);
    bool inside = from <= his && his < from + span;
    g->key[i] = inside ? shift + his : his < from ? hers : 2 * shift + hers;
    if (g->all.first_mode)
      ergon_set_mode(g, i, modes_of(self, inside ? father : mother)[i]);
  }
  double usual = n < JOBS_A_MOVE * MOST_MOVES ? n / JOBS_A_MOVE : MOST_MOVES;
  for (int64_t moves = (int64_t)(usual + random_share(random)); moves > 0; moves--) {
    int64_t *key = &g->key[random_below(random, n)];
    *key = max64(0, *key + random_below(random, length / 2 + 3) - length / 4 - 1);
  }
  for (int64_t moves = g->all.first_mode ? random_below(random, MODE_MOVES) : 0; moves > 0; moves--)
    draw_mode(g, (int32_t)random_below(random, n), random);
  ergon_repair_modes(g, random);
  g->length = length;
  ergon_generate(g, (pass){.backward = backward}, random);
  justify(self, !backward, random);
  if (backward)
    return true;
  if (!g->all.first_mode && g->length > length + 1 + length / HOPELESS)
    return false;
  justify(self, false, random);
  return true;
}

static void store(population *self, int32_t member, int64_t length, uint64_t hash) {
  size_t n = (size_t)self->maker.all.count;
  self->length[member] = length;
  self->hash[member] = hash;
  memcpy(starts_of(self, member), self->maker.start, sizeof(int64_t) * n);
  memcpy(modes_of(self, member), self->maker.mode, sizeof(int32_t) * n);
}

/* The last schedule takes the place of a member, unless it is longer or the population has it
 * already. One that overdraws a budget or a stock counts as longer than any that does not. */
static bool compete(population *self, int32_t member) {
  const generator *g = &self->maker;
  int64_t overdraft = ergon_overdraft(g);
  int64_t length = g->length + (overdraft > 0 ? g->all.horizon + min64(overdraft, INT32_MAX) : 0);
  length += g->lacks_stock ? g->all.horizon : 0;
  uint64_t hash = 0;
  for (int32_t i = 0; i < g->all.count; i++)
    hash = hash * 1000003 + (uint64_t)g->start[i];
  bool enters = member >= self->filled || length <= self->length[member];
  for (int32_t other = 0; other < self->filled && member < self->filled && enters; other++)
    enters = self->hash[other] != hash;
  if (enters)
    store(self, member, length, hash);
  self->filled += member == self->filled;
  self->stalled = length < self->round_length ? 0 : self->stalled + 1;
  self->round_length = min64(self->round_length, length);
  if (overdraft > 0 || length >= best_length(self))
    return false;
  store(self, self->room, length, hash);
  return true;
}

static int32_t place_to_fill(const population *self, uint64_t *random) {
  return self->filled == self->size ? (int32_t)random_below(random, self->size) : self->filled;
}

bool ergon_population_sample(population *self, uint64_t *random) {
  if (self->stalled > PATIENCE * self->size)
    begin_round(self, 2 * self->size);
  int32_t member = place_to_fill(self, random);
  if (member == self->filled) {
    sample_by_rule(self, random, self->filled > 0 || best_length(self) < UNBOUNDED);
  } else if (!sample_by_crossing(self, random, member)) {
    self->stalled++;
    return false;
  }
  return compete(self, member);
}

void ergon_population_adopt(population *self, uint64_t *random) {
  ergon_generate(&self->maker, (pass){0}, random);
  compete(self, place_to_fill(self, random));
}
