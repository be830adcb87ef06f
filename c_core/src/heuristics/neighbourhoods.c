/* Large neighbourhood search, after Laborie and Godard, "Self-Adapting Large Neighborhood Search".
 *
 * A neighbourhood frees some activities of the centre, which is as good as the best solution. The
 * others keep their modes and their order but not their times, so that they can close up; where
 * the cost is not a makespan, some kinds keep the times too. The explorer then has a few conflicts
 * to find a better solution. Now and then an equal one will do, so as to cross plateaus.
 *
 * Each kind learns how many activities to free: more when it is searched to the end, fewer when it
 * is not. The kinds that gain most for their work are drawn most often. */
#include "heuristics/chains.h"
#include "heuristics/ownership.h"
#include "scheduler/searcher.h"
#include "support/tune.h"

#include <string.h>

/* How the freed activities are drawn. */
enum { AT_RANDOM, BY_TIME, BY_RESOURCE, BY_LINKS, DRAWS };

#define CONFLICTS ((uint64_t)tune(27, 50))
#define SIDEWAYS tune(28, 0.4) /* the chance that an equal solution will do */
#define GROWTH 1.04
#define SHRINKAGE 0.96
#define FIRST_SIZE 8.0
#define MEMORY 0.98 /* what a kind's record keeps of itself at each use */

typedef struct kind {
  double size;        /* the number of activities to free */
  double gains, work; /* recent ones */
} kind;

typedef struct neighbourhoods {
  searcher base;
  kind kinds[2 * DRAWS]; /* the second half keeps the times */
  int32_t kind_count;
  int32_t *centre, *guide; /* each view's value */
  int64_t centre_cost;
  belonging_list belongings;
  int32_t *activity_at; /* for each view, an activity that starts at it */
  rows predecessors, successors;
  bool *freed;
  ranked *sorted;
  lot *lots;
} neighbourhoods;

static kind *draw_kind(scheduler *team, neighbourhoods *self) {
  double merit[2 * DRAWS], total = 0;
  for (int32_t k = 0; k < self->kind_count; k++)
    total += merit[k] = (self->kinds[k].gains + 0.1) / (self->kinds[k].work + 1);
  double drawn = random_share(&team->random) * total;
  int32_t k = 0;
  while (k + 1 < self->kind_count && (drawn -= merit[k]) > 0)
    k++;
  return &self->kinds[k];
}

static int64_t start_in_centre(const scheduler *team, const neighbourhoods *self, int32_t a) {
  return low(self->centre, team->problem->activities.at[a].start);
}

/* Frees an activity, and returns 1 if it was not free yet. */
static int32_t set_free(neighbourhoods *self, int32_t a) {
  bool was_free = self->freed[a];
  self->freed[a] = true;
  return !was_free;
}

/* Frees up to `count` of the first `listed` sorted activities, which follow each other in time. */
static int32_t free_run(scheduler *team, neighbourhoods *self, int32_t listed, int32_t count) {
  ergon_rank(self->sorted, listed);
  count = (int32_t)min64(count, listed);
  int64_t from = random_below(&team->random, listed - count / 2) - count / 4, freed = 0;
  from = max64(0, min64(from, listed - count));
  for (int32_t k = 0; k < count; k++)
    freed += set_free(self, self->sorted[from + k].item);
  return (int32_t)freed;
}

static int32_t free_on_resource(scheduler *team, neighbourhoods *self, int32_t count) {
  const problem *p = team->problem;
  const resource *shared = &p->resources.at[random_below(&team->random, p->resources.count)];
  int32_t listed = 0;
  for (int32_t k = shared->tasks.first; k < shared->tasks.first + shared->tasks.count; k++)
    if (p->activity_of.at[k] >= 0 && is_true(self->centre, p->tasks.at[k].present))
      self->sorted[listed++] =
          (ranked){low(self->centre, p->tasks.at[k].start), p->activity_of.at[k]};
  return free_run(team, self, listed, count);
}

/* Frees a random path of precedences through an activity. */
static int32_t free_path(scheduler *team, neighbourhoods *self, int32_t through, int32_t count) {
  int32_t freed = set_free(self, through);
  for (int side = 0; side < 2; side++) {
    const rows *links = side == 0 ? &self->successors : &self->predecessors;
    for (int32_t a = through; freed < count && links->first[a] < links->first[a + 1];) {
      a = links->item[links->first[a] +
                      random_below(&team->random, links->first[a + 1] - links->first[a])];
      freed += set_free(self, a);
    }
  }
  return freed;
}

static void draw_freed(scheduler *team, neighbourhoods *self, int32_t draw, int32_t count) {
  const problem *p = team->problem;
  int32_t n = p->activities.count;
  memset(self->freed, 0, (size_t)n);
  if (draw == BY_TIME) {
    for (int32_t a = 0; a < n; a++)
      self->sorted[a] = (ranked){start_in_centre(team, self, a), a};
    count -= free_run(team, self, n, count);
  }
  for (int32_t tries = 4 * count; count > 0 && tries > 0; tries--) {
    int32_t a = (int32_t)random_below(&team->random, n);
    if (draw == BY_RESOURCE && p->resources.count > 0)
      count -= free_on_resource(team, self, count);
    else if (draw == BY_LINKS && team->project->jobs.count > 0)
      count -= free_path(team, self, a, count);
    else
      count -= set_free(self, a);
  }
}

static void keep_value(solver *s, const int32_t *centre, int32_t view) {
  ergon_impose(s, (literal){view, centre[view]});
  ergon_impose(s, (literal){view ^ 1, centre[view ^ 1]});
}

static void keep_precedence(void *context, int32_t before, int32_t after) {
  solver *s = context;
  term end = s->problem->tasks.at[before].end, start = s->problem->tasks.at[after].start;
  int64_t lag = end.offset - start.offset;
  if (end.var / 2 != start.var / 2 && high(s->min, end) > low(s->min, start) && lag >= -INT32_MAX &&
      lag <= INT32_MAX)
    s->refuted |= !ergon_add_edge(s, (edge){end.var, start.var, 0, (int32_t)lag, ALWAYS});
}

static void keep_order_on(scheduler *team, neighbourhoods *self, const resource *shared) {
  const problem *p = team->problem;
  const int32_t *centre = self->centre;
  int32_t count = 0;
  for (int32_t k = shared->tasks.first; k < shared->tasks.first + shared->tasks.count; k++) {
    const task *t = &p->tasks.at[k];
    if (!self->freed[p->activity_of.at[k]] && is_true(centre, t->present) &&
        low(centre, t->duration) > 0 && low(centre, t->demand) > 0)
      self->sorted[count++] = (ranked){low(centre, t->start), k};
  }
  ergon_rank(self->sorted, count);
  chains units = begin_chains(self->lots, (int32_t)low(centre, shared->capacity));
  for (int32_t at = 0; at < count; at++) {
    const task *t = &p->tasks.at[self->sorted[at].item];
    lot held = {low(centre, t->end), self->sorted[at].item, (int32_t)low(centre, t->demand)};
    if (!extend_chains(&units, self->sorted[at].key, held, keep_precedence, team->explorer))
      break;
  }
  team->explorer->work += 60 * (uint64_t)count;
}

static void keep_the_rest(scheduler *team, neighbourhoods *self, bool with_times) {
  const problem *p = team->problem;
  solver *s = team->explorer;
  for (int32_t k = 0; k < self->belongings.count; k++) {
    const belonging *owned = &self->belongings.at[k];
    if (!self->freed[owned->owner[0]] && !self->freed[owned->owner[1]])
      keep_value(s, self->centre, owned->view);
  }
  for (int32_t a = 0; a < p->activities.count && with_times; a++)
    if (!self->freed[a])
      keep_value(s, self->centre, p->activities.at[a].start.var);
  for (int32_t k = 0; k < p->pairs.count && !with_times; k++) {
    const ordered_pair *pair = &p->pairs.at[k];
    literal held = pair->first[!is_true(self->centre, pair->first[0])];
    if (!self->freed[self->activity_at[pair->start[0]]] &&
        !self->freed[self->activity_at[pair->start[1]]] && is_true(self->centre, held))
      ergon_impose(s, held);
  }
  for (int32_t r = 0; r < p->resources.count && !with_times; r++)
    if (!p->resources.at[r].paired && !p->resources.at[r].implied)
      keep_order_on(team, self, &p->resources.at[r]);
  s->work += 3 * (uint64_t)p->pairs.count + 20 * (uint64_t)p->activities.count;
}

static void guide_to(neighbourhoods *self, const solver *s, int32_t view, uint64_t *random) {
  self->guide[view] = (int32_t)(s->min[view] + random_below(random, width(s->min, view) + 1));
  self->guide[view ^ 1] = -self->guide[view];
}

/* Led by the centre itself, a search for an equal solution would only find the centre again. */
static void shuffle_guide(scheduler *team, neighbourhoods *self) {
  const problem *p = team->problem;
  for (int32_t a = 0; a < p->activities.count; a++) {
    const activity *moved = &p->activities.at[a];
    if (!self->freed[a])
      continue;
    guide_to(self, team->explorer, moved->start.var, &team->random);
    if (moved->shape.count > 0 && random_share(&team->random) < 0.3)
      guide_to(self, team->explorer,
               p->views.at[moved->shape.first + random_below(&team->random, moved->shape.count)],
               &team->random);
  }
}

static void explore(scheduler *team, neighbourhoods *self) {
  solver *s = team->explorer;
  kind *drawn = draw_kind(team, self);
  int32_t number = (int32_t)(drawn - self->kinds), n = team->problem->activities.count;
  bool sideways = random_share(&team->random) < SIDEWAYS, found = false;
  uint64_t began = s->work;
  int64_t upper = team->upper;
  draw_freed(team, self, number % DRAWS, (int32_t)(drawn->size + random_share(&team->random)));
  ergon_impose(s, cost_at_most(team, upper - !sideways));
  keep_the_rest(team, self, number >= DRAWS);
  outcome result = ergon_restart(s);
  if (result == SUCCEEDED) {
    memcpy(self->guide, self->centre, sizeof(int32_t) * (size_t)s->views);
    if (sideways || random_share(&team->random) < tune(29, 0.3))
      shuffle_guide(team, self);
    ergon_set_guide(s, self->guide);
    s->follows_guide = !sideways;
    result = ergon_explore(team, CONFLICTS, self->centre, &found);
  }
  self->centre_cost = team->upper;
  drawn->gains = MEMORY * drawn->gains + (team->upper < upper);
  drawn->work = MEMORY * drawn->work + (double)(s->work - began);
  if (result != SUCCEEDED)
    drawn->size *= result == FAILED ? GROWTH : SHRINKAGE;
  drawn->size = drawn->size < 1 ? 1 : drawn->size > n ? n : drawn->size;
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  neighbourhoods *self = (neighbourhoods *)base;
  if (!team->best || !ergon_refresh_explorer(team))
    return work;
  const solver *s = team->explorer;
  uint64_t began = s->work;
  if (self->centre_cost != team->upper)
    memcpy(self->centre, team->best, sizeof(int32_t) * (size_t)s->views);
  do
    explore(team, self);
  while (s->work - began < work && !must_stop(team) && ergon_refresh_explorer(team));
  return s->work - began;
}

searcher *ergon_neighbourhoods(scheduler *team) {
  const problem *p = team->problem;
  heap *memory = &team->memory;
  int32_t n = p->activities.count, views = p->min.count;
  if (n < 3 || width(p->min.at, p->cost) == 0)
    return NULL;
  neighbourhoods *self = NEW(memory, neighbourhoods, 1);
  *self = (neighbourhoods){.base = {.name = "neighbourhoods",
                                    .advance = advance,
                                    .share = tune(30, 0.7),
                                    .must_earn = true},
                           .kind_count = team->project->has_makespan ? DRAWS : 2 * DRAWS,
                           .centre = NEW(memory, int32_t, views),
                           .guide = NEW(memory, int32_t, views),
                           .centre_cost = UNBOUNDED,
                           .belongings = ergon_find_belongings(memory, p),
                           .activity_at = NEW(memory, int32_t, views),
                           .predecessors = ergon_link_rows(memory, team->project, true),
                           .successors = ergon_link_rows(memory, team->project, false),
                           .freed = NEW(memory, bool, n),
                           .sorted = NEW(memory, ranked, n + p->tasks.count),
                           .lots = NEW(memory, lot, p->tasks.count + 1)};
  for (int32_t k = 0; k < 2 * DRAWS; k++)
    self->kinds[k].size = (double)min64((int64_t)FIRST_SIZE, n);
  for (int32_t a = 0; a < n; a++)
    self->activity_at[p->activities.at[a].start.var] = a;
  return &self->base;
}
