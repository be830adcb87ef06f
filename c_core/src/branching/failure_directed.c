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
#include "branching/postpone.h"

#include <float.h>
#include <string.h>

/* The choices of a task: first its split points, and then two more. */
enum {
  SPLITS = 64,
  HALVING = SPLITS, /* the choice that halves a window with no point left in it */
  PRESENCE,
  CHOICES
};

/* A rating is an average of about so many recent outcomes. */
enum { RATING_WINDOW = 30 };

/* A new branch is rated as one that mostly fails, so that every choice gets tried. */
#define FIRST_RATING 0.3f
/* A random amount up to this is added to it, so that the seed breaks the first ties. */
#define RATING_NOISE 0x1p-6f
/* This exceeds any sum of two ratings, so halving waits until no other choice is left. */
#define HALVING_PENALTY 8.0f
/* The least distance between two split points, as a share of the mean duration. */
#define SPACING 0.4
/* A product of window sizes would overflow a double, so it is kept as a multiple of a power of
 * this. */
#define SIZE_UNIT 0x1p256

typedef struct choice {
  float rating[2];
  uint8_t trials[2];
} choice;

/* Point k of a task parts the starts up to origin + k * step from the later ones. A step of 0 means
 * no points yet. */
typedef struct grid {
  int64_t origin, step;
  double per_step; /* 1 / step, which saves a division at each node */
} grid;

typedef struct failure_directed {
  choice *choices;
  float *sum; /* of each choice's two ratings */
  grid *grids;
  int32_t just_failed;   /* the choice of the last branch if that failed, or -1 */
  int32_t last_conflict; /* a choice that has failed both ways and not succeeded since, or -1 */
} failure_directed;

/* A product of window sizes: mantissa * SIZE_UNIT^scale. */
typedef struct space_size {
  double mantissa;
  int32_t scale;
} space_size;

/* What a decision tells its children. */
typedef struct parent_note {
  double mantissa;
  int32_t scale;
  int32_t rated; /* 1 + the branch that comes first, as 2 * choice + side; 0 if not rated */
} parent_note;

static_assert(sizeof(parent_note) <= sizeof((ergon_decision){0}.note), "the note fits a decision");

static bool place(ergon_search *search, const ergon_structure *structure, layout *memory) {
  failure_directed self = {.just_failed = -1, .last_conflict = -1};
  self.choices = PLACE(memory, choice, structure->task_count * CHOICES);
  self.sum = PLACE(memory, float, CHOICES * structure->task_count);
  self.grids = PLACE(memory, grid, structure->task_count);
  ergon_search_keep(search, &self, sizeof self, memory);
  return true;
}

static void reset_choices(ergon_search *search, int32_t from, int32_t to) {
  failure_directed *self = search->state;
  for (int32_t c = from; c < to; c++) {
    float rating = FIRST_RATING + (float)random_share(&search->random) * RATING_NOISE;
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

/* Spreads each task's points over its window at the root. After a restart it does so again if they
 * could be twice as dense, which discards their ratings. */
static void place_split_points(ergon_search *search, const ergon_tasks *tasks) {
  failure_directed *self = search->state;
  double total = 0, count = 0;
  for (int32_t i = 0; i < tasks->count; i++)
    if (presence_of(tasks, i) != ERGON_ABSENT) {
      total += tasks->duration_min[i];
      count++;
    }
  assert(count > 0);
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

static space_size search_space_size(const ergon_tasks *tasks) {
  space_size size = {1, 0};
  for (int32_t i = 0; i < tasks->count; i++) {
    if (presence_of(tasks, i) == ERGON_ABSENT)
      continue;
    size.mantissa *=
        (double)((int64_t)tasks->start_max[i] - tasks->start_min[i] + 1 + !is_present(tasks, i));
    if (size.mantissa > SIZE_UNIT) {
      size.mantissa /= SIZE_UNIT;
      size.scale++;
    }
  }
  return size;
}

static float share_left(space_size after, const parent_note *before) {
  double share = after.mantissa / before->mantissa;
  if (after.scale < before->scale)
    share *= after.scale + 1 == before->scale ? 1 / SIZE_UNIT : 0;
  return share < 1 ? (float)share : 1;
}

/* Rates the branch that led to the node. `size` is what it left, or null if it failed. */
static void rate(ergon_search *search, const node_head *node, const space_size *size) {
  failure_directed *self = search->state;
  parent_note from;
  memcpy(&from, node->last.note, sizeof from);
  if (from.rated <= 0 || from.rated > 2 * CHOICES * search->net.task_count)
    return;
  int32_t c = (from.rated - 1) / 2, side = (from.rated - 1) % 2 ^ node->branch;
  float outcome = size ? 1 + share_left(*size, &from) : 0;
  choice *rated = &self->choices[c];
  rated->trials[side] += rated->trials[side] < RATING_WINDOW;
  rated->rating[side] += (outcome - rated->rating[side]) / (float)(rated->trials[side] + 1);
  self->sum[c] = rated->rating[0] + rated->rating[1];
  if (!size && node->branch == 1 && c == self->just_failed)
    self->last_conflict = c;
  else if (size && c == self->last_conflict)
    self->last_conflict = -1;
  self->just_failed = size ? -1 : c;
}

static void failed(ergon_search *search, const node_head *node) {
  rate(search, node, NULL);
}

/* The last conflict if it is open, or else the open one with the least sum of ratings, or -1. */
static int32_t best_choice(const failure_directed *self, const ergon_tasks *tasks) {
  int32_t best = -1;
  float least = FLT_MAX;
  for (int32_t i = 0; i < tasks->count; i++) {
    int32_t from = PRESENCE, to = CHOICES;
    float penalty = 0;
    if (presence_of(tasks, i) != ERGON_OPTIONAL) {
      if (!is_present(tasks, i) || !start_is_open(tasks, i))
        continue;
      from = point_from(&self->grids[i], tasks->start_min[i]);
      to = point_from(&self->grids[i], tasks->start_max[i]);
      if (from == to) {
        from = HALVING;
        to = HALVING + 1;
        penalty = HALVING_PENALTY;
      }
    }
    if (self->last_conflict >= i * CHOICES + from && self->last_conflict < i * CHOICES + to)
      return self->last_conflict;
    for (int32_t c = i * CHOICES + from; c < i * CHOICES + to; c++)
      if (self->sum[c] + penalty < least) {
        least = self->sum[c] + penalty;
        best = c;
      }
  }
  return best;
}

static void decide(ergon_search *search, const node_head *node, const ergon_tasks *tasks,
                   ergon_decision *decision) {
  failure_directed *self = search->state;
  space_size size = search_space_size(tasks);
  rate(search, node, &size);
  if (node->depth == 0)
    place_split_points(search, tasks);
  int32_t c = best_choice(self, tasks);
  if (c < 0) {
    ergon_decide_presence_or_duration(tasks, decision);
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
  parent_note note = {size.mantissa, size.scale, 1 + 2 * c + first};
  memcpy(decision->note, &note, sizeof note);
}

const method ergon_failure_directed_strategy = {
    .place = place, .init = init, .decide = decide, .failed = failed};
