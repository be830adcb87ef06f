/* Failure-directed search, after Vilím, Laborie and Shaw, "Failure-Directed Search for
 * Constraint-Based Scheduling". O(n) a decision, with at most SPLITS choices a task.
 *
 * A choice is a task's presence, or a point that splits its starts. Each of its two branches has a
 * rating, a moving average of what it did: 0 when it failed, and otherwise 1 plus the share of the
 * search space that it left. The open choice with the least sum of ratings comes next, and its
 * lower-rated branch first, so that the tree closes early. A choice that has just failed both ways
 * is tried again after the backtrack, which skips the decisions that had no part in it.
 *
 * The paper also divides each outcome by the average at its depth; that measured no better here. */
#include "branching/strategy.h"

#include <float.h>
#include <string.h>

enum {
  SPLITS = 64,
  HALVING = SPLITS, /* the choice that halves a window with no point left in it */
  PRESENCE,
  CHOICES,
  MEMORY = 30 /* a rating averages about so many outcomes */
};

/* Hopeful, so that every choice gets tried. */
#define FIRST_RATING 0.3f
/* More than any sum of ratings: halving waits until no other choice is left. */
#define HALVING_HANDICAP 8.0f
/* The distance between points, in mean durations. */
#define SPACING 0.4

typedef struct choice {
  float rating[2];
  uint8_t trials[2];
} choice;

/* Point k of a task parts the starts up to origin + k * step from the later ones. A step of 0 means
 * no points yet. */
typedef struct grid {
  int64_t origin, step;
  double per_step;
} grid;

typedef struct failure_directed {
  choice *choices;
  float *sum; /* of each choice's two ratings */
  grid *grids;
  int32_t just_failed, closing; /* choices, or -1 */
} failure_directed;

/* A product of window sizes: mantissa * 2^(256 * scale). */
typedef struct volume {
  double mantissa;
  int32_t scale;
} volume;

/* What a decision tells its children. */
typedef struct lineage {
  double mantissa;
  int32_t scale;
  int32_t rated; /* 1 + the branch that comes first, as 2 * choice + side; 0 if not rated */
} lineage;

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  failure_directed self = {.just_failed = -1, .closing = -1};
  self.choices = PLACE(memory, choice, structure->task_count * CHOICES);
  self.sum = PLACE(memory, float, structure->task_count *CHOICES);
  self.grids = PLACE(memory, grid, structure->task_count);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

static void reset_choices(ergon_search *search, int32_t from, int32_t to) {
  failure_directed *self = search->state;
  for (int32_t c = from; c < to; c++) {
    float rating = FIRST_RATING + (float)random_share(&search->random) / 64;
    self->choices[c] = (choice){{rating, rating}, {0, 0}};
    self->sum[c] = 2 * rating;
  }
}

static void init(ergon_search *search) {
  failure_directed *self = search->state;
  reset_choices(search, 0, search->net.task_count * CHOICES);
  for (int32_t i = 0; i < search->net.task_count; i++)
    self->grids[i] = (grid){0};
}

/* Spreads a task's points over its window at the root, and again when they could be twice as dense.
 */
static void lay_grids(ergon_search *search, const ergon_tasks *tasks) {
  failure_directed *self = search->state;
  double total = 0, count = 0;
  for (int32_t i = 0; i < tasks->count; i++)
    if (presence_of(tasks, i) != ERGON_ABSENT) {
      total += tasks->duration_min[i];
      count++;
    }
  int64_t spacing = max64(1, (int64_t)(SPACING * total / count));
  for (int32_t i = 0; i < tasks->count; i++) {
    grid *points = &self->grids[i];
    int64_t span = (int64_t)tasks->start_max[i] - tasks->start_min[i];
    int64_t step = max64(spacing, ceil_div(span, SPLITS));
    if (presence_of(tasks, i) == ERGON_ABSENT || (points->step > 0 && 2 * step > points->step))
      continue;
    *points = (grid){tasks->start_min[i] + (step - 1) / 2, step, 1.0 / (double)step};
    reset_choices(search, i * CHOICES, i * CHOICES + SPLITS);
  }
}

/* The first point at or after `time`, or SPLITS. */
static int32_t point_from(const grid *points, int64_t time) {
  int64_t offset = time - points->origin;
  if (offset <= 0 || points->step == 0)
    return 0;
  int64_t point = (int64_t)((double)offset * points->per_step);
  return (int32_t)min64(point + (point * points->step < offset), SPLITS);
}

static volume measure(const ergon_tasks *tasks) {
  volume size = {1, 0};
  for (int32_t i = 0; i < tasks->count; i++) {
    if (presence_of(tasks, i) == ERGON_ABSENT)
      continue;
    size.mantissa *=
        (double)((int64_t)tasks->start_max[i] - tasks->start_min[i] + 1 + !is_present(tasks, i));
    if (size.mantissa > 0x1p256) {
      size.mantissa *= 0x1p-256;
      size.scale++;
    }
  }
  return size;
}

static float share_left(volume after, const lineage *before) {
  double share = after.mantissa / before->mantissa;
  if (after.scale < before->scale)
    share *= after.scale + 1 == before->scale ? 0x1p-256 : 0;
  return share < 1 ? (float)share : 1;
}

/* `size` is null after a failure. */
static void rate(ergon_search *search, const node_head *node, const volume *size) {
  failure_directed *self = search->state;
  lineage from;
  memcpy(&from, node->last.note, sizeof from);
  if (from.rated <= 0 || from.rated > 2 * CHOICES * search->net.task_count)
    return;
  int32_t c = (from.rated - 1) / 2, side = (from.rated - 1) % 2 ^ node->branch;
  float outcome = size ? 1 + share_left(*size, &from) : 0;
  choice *rated = &self->choices[c];
  rated->trials[side] += rated->trials[side] < MEMORY;
  rated->rating[side] += (outcome - rated->rating[side]) / (float)(rated->trials[side] + 1);
  self->sum[c] = rated->rating[0] + rated->rating[1];
  if (!size && node->branch == 1 && c == self->just_failed)
    self->closing = c;
  else if (size && c == self->closing)
    self->closing = -1;
  self->just_failed = size ? -1 : c;
}

static void failed(ergon_search *search, const node_head *node) {
  rate(search, node, NULL);
}

/* The closing choice if it is open, or else the open one with the least sum of ratings, or -1. */
static int32_t best_choice(const failure_directed *self, const ergon_tasks *tasks) {
  int32_t best = -1;
  float least = FLT_MAX;
  for (int32_t i = 0; i < tasks->count; i++) {
    int32_t from = PRESENCE, to = CHOICES;
    float handicap = 0;
    if (presence_of(tasks, i) != ERGON_OPTIONAL) {
      if (!is_present(tasks, i) || !start_is_open(tasks, i))
        continue;
      from = point_from(&self->grids[i], tasks->start_min[i]);
      to = point_from(&self->grids[i], tasks->start_max[i]);
      if (from == to) {
        from = HALVING;
        to = HALVING + 1;
        handicap = HALVING_HANDICAP;
      }
    }
    if (self->closing >= i * CHOICES + from && self->closing < i * CHOICES + to)
      return self->closing;
    for (int32_t c = i * CHOICES + from; c < i * CHOICES + to; c++)
      if (self->sum[c] + handicap < least) {
        least = self->sum[c] + handicap;
        best = c;
      }
  }
  return best;
}

static void decide(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                   ergon_decision *decision) {
  failure_directed *self = search->state;
  volume size = measure(tasks);
  rate(search, node, &size);
  if (node->depth == 0)
    lay_grids(search, tasks);
  int32_t c = best_choice(self, tasks);
  if (c < 0) {
    ergon_decide_shape(tasks, decision);
    return;
  }
  int32_t task = c / CHOICES, which = c % CHOICES;
  int32_t first = self->choices[c].rating[1] < self->choices[c].rating[0];
  if (which == PRESENCE) {
    offer_presence(decision, task, first == 0);
  } else {
    int64_t point = which == HALVING
                        ? floor_div((int64_t)tasks->start_min[task] + tasks->start_max[task], 2)
                        : self->grids[task].origin + which * self->grids[task].step;
    for (int32_t k = 0; k < 2; k++)
      offer(decision, k == first ? ERGON_START_AT_MOST : ERGON_START_AT_LEAST, task,
            point + (k != first));
  }
  lineage note = {size.mantissa, size.scale, 1 + 2 * c + first};
  memcpy(decision->note, &note, sizeof note);
}

const method ergon_failure_directed_strategy = {place, init, decide, failed};
