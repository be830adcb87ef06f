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

#include <string.h>

/* How the freed activities, or the freed indices, are drawn. */
enum { AT_RANDOM, BY_TIME, BY_RESOURCE, BY_LINKS, SOME_INDICES, RUN_OF_INDICES, DRAWS };

enum { KEEPS_ORDER, KEEPS_TIMES, IN_HOST, VARIANTS };

/* On fewer activities the solver's own queue is quick enough. */
enum { LEAST_FOR_A_PASS = 100 };
#define SHUFFLED 0.3 /* the chance that freed activities lose their guide even so */

enum { CONFLICTS = 50 /* in one neighbourhood */, CYCLE = 400 /* neighbourhoods */ };
#define SIDEWAYS 0.4 /* the chance that an equal solution will do */
/* A size changes by a large share at first, and by a small one in the long run. */
#define FIRST_STEP 1.0
#define LEAST_STEP 0.03
#define FULL_HEAT 5.0 /* the greatest tolerance, in usual gains */
#define GAIN_WEIGHT 0.1
#define FIRST_SIZE 8.0
#define MEMORY 0.98 /* what a kind's record keeps of itself at each use */

typedef struct kind {
  int32_t draw;
  bool keeps_times;
  bool in_host; /* it is searched by the host's own branchers */
  double size;  /* the number of activities to free */
  uint64_t uses;
  double gains, work; /* recent ones */
} kind;

typedef struct neighbourhoods {
  searcher base;
  kind kinds[VARIANTS * DRAWS];
  int32_t kind_count;
  int32_t *centre, *guide; /* each view's value */
  int64_t upper;           /* the best cost when it last looked */
  int64_t stalled;         /* neighbourhoods since that last fell */
  double usual_gain;
  belonging_list belongings;
  int32_t *activity_at; /* for each view, an activity that starts at it */
  rows predecessors, successors;
  bool *freed;
  int32_t *end_of; /* for each activity, the view of one of its ends */
  ranked *sorted, *in_order;
  lot *lots;
} neighbourhoods;

static kind *draw_kind(scheduler *team, neighbourhoods *self) {
  double merit[VARIANTS * DRAWS];
  for (int32_t k = 0; k < self->kind_count; k++)
    merit[k] = (self->kinds[k].gains + 0.1) / (self->kinds[k].work + 1);
  return &self->kinds[random_by_weight(&team->random, merit, self->kind_count)];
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

/* The centre's order of starts is a topological one of what has been kept. One pass in that order,
 * and one against it, does what the solver's own queue would take many rounds for. */
static void pass_on_in_order(scheduler *team, neighbourhoods *self) {
  const problem *p = team->problem;
  solver *s = team->explorer;
  int32_t count = p->activities.count;
  for (int32_t k = 0; k < count; k++)
    self->in_order[k].key = start_in_centre(team, self, self->in_order[k].item);
  ergon_rank(self->in_order, count);
  for (int32_t k = 0; k < 2 * count && !s->refuted; k++) {
    bool backward = k >= count;
    int32_t a = self->in_order[backward ? 2 * count - 1 - k : k].item;
    int32_t first = p->activities.at[a].start.var, second = self->end_of[a];
    s->refuted = !ergon_propagate_edges(s, backward ? second ^ 1 : first) ||
                 (first != second && !ergon_propagate_edges(s, backward ? first ^ 1 : second));
  }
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

/* Keeps all but some of the indices, at random or in a run. All tasks are free. */
static void keep_indices(scheduler *team, neighbourhoods *self, bool in_a_run, int32_t freed) {
  const int_list *indices = &team->problem->indices;
  int64_t from = random_below(&team->random, indices->count);
  for (int32_t k = 0; k < indices->count; k++) {
    bool is_free = in_a_run ? (k + from) % indices->count < freed
                            : random_below(&team->random, indices->count - k) < freed;
    freed -= is_free && !in_a_run;
    if (is_free)
      guide_to(self, team->explorer, indices->at[k], &team->random);
    else
      keep_value(team->explorer, self->centre, indices->at[k]);
  }
  memset(self->freed, 0, (size_t)team->problem->activities.count);
}

/* How much worse than the centre a solution may be. This is 0 until the search stalls. Then it runs
 * in cycles, each of which starts at the best solution with about one usual gain, and cools to 0.
 */
static int64_t tolerance(scheduler *team, const neighbourhoods *self) {
  double heat = self->stalled < CYCLE / 4 ? 0 : 1 - (double)(self->stalled % CYCLE) / CYCLE;
  double drawn = random_share(&team->random);
  return (int64_t)(FULL_HEAT * heat * heat * drawn * drawn * self->usual_gain);
}

static void explore(scheduler *team, neighbourhoods *self) {
  solver *s = team->explorer;
  kind *drawn = draw_kind(team, self);
  bool of_indices = drawn->draw >= SOME_INDICES;
  int32_t n = of_indices ? team->problem->indices.count : team->problem->activities.count;
  int32_t freed = (int32_t)(drawn->size + random_share(&team->random));
  bool sideways = !drawn->in_host && random_share(&team->random) < SIDEWAYS, found = false;
  uint64_t began = s->work;
  int64_t before = self->centre[team->problem->cost], upper = team->upper;
  memcpy(self->guide, self->centre, sizeof(int32_t) * (size_t)s->views);
  if (drawn->in_host)
    ergon_impose(s, cost_at_most(team, upper - 1));
  ergon_impose(s, cost_at_most(team, sideways ? before + tolerance(team, self) : before - 1));
  if (of_indices) {
    keep_indices(team, self, drawn->draw == RUN_OF_INDICES, freed);
  } else {
    draw_freed(team, self, drawn->draw, freed);
    keep_the_rest(team, self, drawn->keeps_times);
    if (n >= LEAST_FOR_A_PASS)
      pass_on_in_order(team, self);
  }
  outcome result = ergon_restart(s);
  if (result == SUCCEEDED && drawn->in_host) {
    result = ergon_dive_in_host(team);
    if (result == SUCCEEDED)
      memcpy(self->centre, team->best, sizeof(int32_t) * (size_t)s->views);
  } else if (result == SUCCEEDED) {
    if (sideways || random_share(&team->random) < SHUFFLED)
      shuffle_guide(team, self);
    ergon_set_guide(s, self->guide);
    s->follows_guide = !sideways;
    result = ergon_explore(team, CONFLICTS, self->centre, &found);
  }
  int64_t gain = before - self->centre[team->problem->cost];
  if (gain > 0)
    self->usual_gain +=
        ((double)gain - self->usual_gain) * (self->usual_gain > 0 ? GAIN_WEIGHT : 1);
  self->stalled = team->upper < upper ? 0 : self->stalled + 1;
  self->upper = team->upper;
  drawn->gains = MEMORY * drawn->gains + (gain > 0);
  drawn->work = MEMORY * drawn->work + (double)(s->work - began);
  double step = 1 + LEAST_STEP + FIRST_STEP / (double)++drawn->uses;
  if (result != SUCCEEDED)
    drawn->size *= result == FAILED ? step : 1 / step;
  drawn->size = drawn->size < 1 ? 1 : drawn->size > n ? n : drawn->size;
}

static uint64_t advance(scheduler *team, searcher *base, uint64_t work) {
  neighbourhoods *self = (neighbourhoods *)base;
  if (!ergon_refresh_explorer(team))
    return work;
  const solver *s = team->explorer;
  uint64_t began = s->work;
  do {
    if (self->upper != team->upper || self->stalled % CYCLE == CYCLE - 1)
      memcpy(self->centre, team->best, sizeof(int32_t) * (size_t)s->views);
    explore(team, self);
  } while (s->work - began < work && !must_stop(team) && ergon_refresh_explorer(team));
  return s->work - began;
}

static int32_t count_unowned(heap *memory, const problem *p, const belonging_list *belongings) {
  bool *is_owned = NEW(memory, bool, variable_count(p));
  int32_t count = 0;
  for (int32_t k = 0; k < belongings->count; k++)
    is_owned[belongings->at[k].view / 2] = true;
  for (int32_t k = 0; k < p->indices.count; k++)
    count += !is_owned[p->indices.at[k] / 2];
  ergon_heap_give_back(memory, is_owned);
  return count;
}

searcher *ergon_neighbourhoods(scheduler *team) {
  const problem *p = team->problem;
  heap *memory = &team->memory;
  int32_t n = p->activities.count, views = p->min.count;
  if ((n < 3 && p->indices.count < 3) || width(p->min.at, p->cost) == 0)
    return NULL;
  neighbourhoods *self = NEW(memory, neighbourhoods, 1);
  *self = (neighbourhoods){.base = {.name = "neighbourhoods",
                                    .needs_solution = true,
                                    .advance = advance,
                                    .share = 0.7,
                                    .must_earn = true},
                           .centre = NEW(memory, int32_t, views),
                           .guide = NEW(memory, int32_t, views),
                           .upper = UNBOUNDED,
                           .belongings = ergon_find_belongings(memory, p),
                           .activity_at = NEW(memory, int32_t, views),
                           .predecessors = ergon_link_rows(memory, team->project, true),
                           .successors = ergon_link_rows(memory, team->project, false),
                           .freed = NEW(memory, bool, n),
                           .sorted = NEW(memory, ranked, n + p->tasks.count),
                           .lots = NEW(memory, lot, p->tasks.count + 1)};
  for (int32_t k = 0; k < VARIANTS * DRAWS; k++) {
    kind added = {.draw = k % DRAWS,
                  .keeps_times = k / DRAWS == KEEPS_TIMES,
                  .in_host = k / DRAWS == IN_HOST,
                  .size = FIRST_SIZE};
    /* Indices that activities own are kept with those. */
    bool suits = added.draw < SOME_INDICES
                     ? n >= 3 && !(added.keeps_times && team->project->has_makespan)
                     : !added.keeps_times && p->indices.count >= 3 &&
                           (n < 3 || count_unowned(memory, p, &self->belongings) >= 3);
    /* Reasons from a black box are dear, so there the host may be the better explorer. */
    if (suits && (!added.in_host || (team->host.dive && team->host.narrow)))
      self->kinds[self->kind_count++] = added;
  }
  self->end_of = NEW(memory, int32_t, n);
  self->in_order = NEW(memory, ranked, n);
  for (int32_t a = 0; a < n; a++) {
    self->activity_at[p->activities.at[a].start.var] = self->in_order[a].item = a;
    self->end_of[a] = p->activities.at[a].start.var;
  }
  for (int32_t k = 0; k < p->tasks.count; k++)
    if (p->activity_of.at[k] >= 0 && p->tasks.at[k].end.var != p->tasks.at[k].start.var)
      self->end_of[p->activity_of.at[k]] = p->tasks.at[k].end.var;
  return &self->base;
}
