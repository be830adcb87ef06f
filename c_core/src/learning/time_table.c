/* Time-tabling with explanations, after Schutt, Feydy, Stuckey and Wallace, "Explaining the
 * Cumulative Propagator". O(n log n) a call, plus the steps of the profile that tasks meet.
 *
 * It is the rule of cumulative/time_tabling.c, but each deduction keeps the time at which the
 * resource was full. A task is moved over one step of the profile at a time, so that each move has
 * a short reason: the tasks that cover that step. */
#include "learning/propagators.h"

#include <string.h>

/* A step of the profile of compulsory parts. */
typedef struct plateau {
  int64_t from, to, height;
} plateau;

/* Four tasks side by side, in whatever vector instructions the processor has. */
typedef int32_t quad __attribute__((vector_size(16)));

/* With more steps than this, each task finds its own by binary search. */
enum { MOST_STEPS_SCREENED = 64 };

/* A task's start and end, whose values fit 32 bits even where the offsets do not. */
typedef struct ends {
  int32_t start, end;
  uint32_t start_offset, end_offset;
} ends;

typedef struct time_table {
  propagator base;
  int32_t count;
  term capacity;
  const task *tasks[2]; /* as given, and mirrored */
  ends *terms;
  int64_t largest_demand;
  bool plain; /* all tasks are present, and of fixed size */
  /* As of the last call, and padded to whole quads. A task's demand counts as 0 unless it is
   * present and of positive duration, and it holds that if it has a compulsory part. */
  int32_t *est, *lst, *ect, *lct, *demand, *held;
  ranked *by_lst, *by_ect;   /* all tasks, each by its last compulsory part */
  ranked *begins, *finishes; /* the times and heights of the compulsory parts, in order */
  plateau *steps;            /* only those on which some task might not fit */
  ranked *covering;
} time_table;

/* A reason has KINDS * task + kind, and a time. The first two kinds are the directions of time. */
enum { FORWARD, BACKWARD, NO_ROOM, LESS_DEMAND, MORE_CAPACITY, KINDS };

static reason because_of(const time_table *self, int32_t i, int32_t kind, int64_t time) {
  assert(time >= INT32_MIN && time <= INT32_MAX); /* as the model has checked for every task */
  return (reason){self->base.number, KINDS * i + kind, (int32_t)time};
}

/* Returns the sum of what the tasks hold. */
static int64_t read_tasks(const solver *s, time_table *self) {
  const int32_t *min = s->min;
  int64_t total = 0;
  for (int32_t i = 0; i < self->count && !self->plain; i++) {
    const task *t = &self->tasks[0][i];
    bool takes_room = (int)is_true(min, t->present) & (low(min, t->duration) > 0);
    self->demand[i] = takes_room ? (int32_t)low(min, t->demand) : 0;
  }
  for (int32_t i = 0; i < self->count; i++) {
    ends t = self->terms[i];
    int32_t lst = (int32_t)(t.start_offset - (uint32_t)min[t.start ^ 1]);
    int32_t ect = (int32_t)(t.end_offset + (uint32_t)min[t.end]);
    self->est[i] = (int32_t)(t.start_offset + (uint32_t)min[t.start]);
    self->lct[i] = (int32_t)(t.end_offset - (uint32_t)min[t.end ^ 1]);
    self->lst[i] = lst;
    self->ect[i] = ect;
    self->held[i] = self->demand[i] & -(lst < ect);
    total += self->held[i];
  }
  return total;
}

/* Lists the compulsory parts by one of their ends, and counts them. A task without one keeps its
 * place in `order`, since it is likely to get one there again. */
static int32_t sort_parts(const time_table *self, ranked *order, const int32_t *time,
                          ranked *parts) {
  int32_t count = 0;
  bool in_order = true;
  int64_t previous = -UNBOUNDED;
  for (int32_t k = 0; k < self->count; k++) {
    int32_t i = order[k].item;
    int64_t key = order[k].key + ((time[i] - order[k].key) & -(int64_t)(self->held[i] > 0));
    in_order &= previous <= key;
    previous = order[k].key = key;
  }
  if (!in_order)
    ergon_rank(order, self->count);
  for (int32_t k = 0; k < self->count; k++) {
    parts[count] = (ranked){order[k].key, self->held[order[k].item]};
    count += self->held[order[k].item] > 0;
  }
  parts[count].key = UNBOUNDED;
  return count;
}

/* Keeps the steps that are higher than `harmless`, and returns their number. */
static int32_t build_profile(time_table *self, int64_t harmless) {
  int32_t parts = sort_parts(self, self->by_lst, self->lst, self->begins), count = 0;
  sort_parts(self, self->by_ect, self->ect, self->finishes);
  const ranked *begin = self->begins, *finish = self->finishes;
  int64_t height = 0, since = 0;
  for (int32_t left = 2 * parts; left > 0; left--) {
    bool rises = begin->key < finish->key;
    int64_t now = min64(begin->key, finish->key);
    self->steps[count] = (plateau){since, now, height};
    count += (height > harmless) & (since < now);
    height += (begin->item & -rises) - (finish->item & -!rises);
    since = now;
    begin += rises;
    finish += !rises;
  }
  return count;
}

static quad quad_at(const int32_t *values) {
  quad loaded;
  memcpy(&loaded, values, sizeof loaded);
  return loaded;
}

static quad blend(quad mask, quad if_set, quad if_clear) {
  return (if_set & mask) | (if_clear & ~mask);
}

/* Which of four tasks meet a step that is too high for them, outside their compulsory parts, when
 * they run as early or as late as they can. */
static quad screen(const time_table *self, int32_t count, int32_t first, int32_t capacity) {
  quad est = quad_at(self->est + first), lst = quad_at(self->lst + first);
  quad ect = quad_at(self->ect + first), lct = quad_at(self->lct + first);
  quad room = capacity - quad_at(self->demand + first), hit = {0};
  quad early_end = blend(lst < ect, lst, ect), late_start = blend(lst < ect, ect, lst);
  if (count > MOST_STEPS_SCREENED)
    return ((est < lst) | (ect < lct)) & (room < capacity);
  for (const plateau *step = self->steps; step < self->steps + count; step++) {
    int32_t from = (int32_t)step->from, to = (int32_t)step->to;
    hit |= ((int32_t)step->height > room) &
           (((from < early_end) & (to > est)) | ((to > late_start) & (from < lct)));
  }
  return hit;
}

static plateau step_at(const time_table *self, int32_t count, int32_t k, int side) {
  if (side == FORWARD)
    return self->steps[k];
  plateau step = self->steps[count - 1 - k];
  return (plateau){-step.to, -step.from, step.height};
}

/* The first step that ends after `time`. */
static inline int32_t first_step_after(const time_table *self, int32_t count, int64_t time,
                                       int side) {
  int32_t first = 0;
  for (int32_t length = count; length > 1;) {
    int32_t half = length / 2;
    first += step_at(self, count, first + half - 1, side).to <= time ? half : 0;
    length -= half;
  }
  return first + (step_at(self, count, first, side).to <= time);
}

static bool is_own(const time_table *self, int32_t i, plateau step, int side) {
  int64_t from = side == FORWARD ? step.from : -step.to;
  return self->held[i] > 0 && self->lst[i] <= from && from < self->ect[i];
}

/* Moves a present task past the steps that are higher than `room`. */
static inline bool sweep(solver *s, const time_table *self, int32_t count, int32_t i, int64_t room,
                         int side) {
  const task *t = &self->tasks[side][i];
  for (int32_t k = first_step_after(self, count, low(s->min, t->start), side); k < count; k++) {
    plateau step = step_at(self, count, k, side);
    int64_t ect = low(s->min, t->end);
    if (step.from >= ect)
      break;
    s->work++;
    if (step.height <= room || is_own(self, i, step, side))
      continue;
    int64_t from = max64(step.from, low(s->min, t->start));
    /* A reason about one instant holds more often than one about a stretch of time. So a short way
     * is gone in two moves, each of which has such a reason. */
    if (ect < step.to && t->start.var == t->end.var && step.to - ect <= low(s->min, t->duration)) {
      if (!raise_term(s, t->start, ect, because_of(self, i, side, from)))
        return false;
      from = ect;
    }
    if (!raise_term(s, t->start, step.to, because_of(self, i, side, from)))
      return false;
  }
  return true;
}

/* Where a task would surely run, the others may leave too little room for it or for its demand. */
static bool check_sure_part(solver *s, const time_table *self, int32_t count, int32_t i) {
  const task *t = &self->tasks[0][i];
  int64_t capacity = high(s->min, self->capacity), lst = self->lst[i];
  int64_t ect = max64(self->ect[i], low(s->min, t->start) + low(s->min, t->duration));
  if (lst >= ect)
    return true;
  for (int32_t k = first_step_after(self, count, lst, FORWARD);
       k < count && self->steps[k].from < ect; k++) {
    plateau step = self->steps[k];
    int64_t room = capacity - step.height + (is_own(self, i, step, FORWARD) ? self->held[i] : 0);
    int64_t time = max64(step.from, lst);
    if (!is_true(s->min, t->present)) {
      if (low(s->min, t->demand) > room)
        return make_true(s, negation(t->present), because_of(self, i, NO_ROOM, time));
    } else if (!raise_term(s, minus(t->demand), -room, because_of(self, i, LESS_DEMAND, time))) {
      return false;
    }
  }
  return true;
}

static bool propagate(solver *s, propagator *base) {
  time_table *self = (time_table *)base;
  const int32_t *min = s->min;
  int64_t capacity = high(min, self->capacity);
  int64_t harmless = max64(0, min64(capacity - self->largest_demand, low(min, self->capacity)));
  s->work += 8 + 2 * (uint64_t)self->count;
  if (read_tasks(s, self) <= harmless)
    return true;
  int32_t count = build_profile(self, harmless);
  s->work += (uint64_t)self->count * (2 + (uint64_t)min64(count, MOST_STEPS_SCREENED) / 16);
  for (const plateau *step = self->steps; step < self->steps + count; step++)
    if (!raise_term(s, self->capacity, step->height,
                    because_of(self, 0, MORE_CAPACITY, step->from)))
      return false;
  if (count == 0)
    return true;
  for (int32_t first = 0; first < self->count; first += 4) {
    quad hit = screen(self, count, first, (int32_t)capacity);
    if ((hit[0] | hit[1] | hit[2] | hit[3]) == 0)
      continue;
    for (int32_t i = first; i < first + 4; i++)
      if (hit[i - first] && (!sweep(s, self, count, i, capacity - self->demand[i], FORWARD) ||
                             !sweep(s, self, count, i, capacity - self->demand[i], BACKWARD)))
        return false;
  }
  for (int32_t i = 0; i < self->count && !self->plain; i++) {
    const task *t = &self->tasks[0][i];
    if ((!is_true(min, t->present) || width(min, t->demand.var) > 0) &&
        !is_false(min, t->present) && low(min, t->duration) > 0 &&
        !check_sure_part(s, self, count, i))
      return false;
  }
  return true;
}

/* Cites tasks other than `except` that surely held at least `load` throughout [from, to). Those
 * whose bounds moved last are left out first. Returns what the cited ones hold beyond `load`. */
static int64_t cite_cover(solver *s, time_table *self, const task *tasks, int32_t except,
                          plateau needed, int32_t before) {
  int64_t surplus = -needed.height;
  int32_t count = 0;
  s->work += 3 * (uint64_t)self->count;
  for (int32_t i = 0; i < self->count; i++) {
    const task *t = &tasks[i];
    if ((int)(high(s->min, t->start) > needed.from) | (low(s->min, t->end) < needed.to) ||
        i == except || -low_before(s, minus(t->start), before) > needed.from ||
        low_before(s, t->end, before) < needed.to)
      continue;
    if (!self->plain &&
        (!was_true(s, t->present, before) || low_before(s, t->duration, before) <= 0))
      continue;
    int32_t latest = -1;
    if (high(s->root, t->start) > needed.from)
      latest = event_before(s, t->start.var ^ 1, before);
    if (low(s->root, t->end) < needed.to)
      latest = (int32_t)max64(latest, event_before(s, t->end.var, before));
    self->covering[count++] = (ranked){-latest, i};
    surplus += low_before(s, t->demand, before);
  }
  assert(surplus >= 0);
  ergon_rank(self->covering, count);
  for (int32_t k = 0; k < count; k++) {
    const task *t = &tasks[self->covering[k].item];
    int64_t demand = low_before(s, t->demand, before);
    if (demand <= surplus) {
      surplus -= demand;
      continue;
    }
    cite_term(s, minus(t->start), -needed.from);
    cite_term(s, t->end, needed.to);
    if (!self->plain) {
      cite(s, t->present);
      cite_term(s, t->duration, 1);
      cite_term(s, t->demand, demand);
    }
  }
  return surplus;
}

/* Cites that a task, if present, runs at `time`. */
static void cite_running(solver *s, const task *t, int64_t time, int32_t before) {
  cite_term(s, minus(t->start), -time);
  if (low_before(s, t->end, before) > time) {
    cite_term(s, t->end, time + 1);
    cite_term(s, t->duration, 1);
  } else {
    int64_t duration = low_before(s, t->duration, before);
    cite_term(s, t->start, time + 1 - duration);
    cite_term(s, t->duration, duration);
  }
}

static void explain(solver *s, propagator *base, const question *asked) {
  time_table *self = (time_table *)base;
  int32_t i = asked->why.a / KINDS, kind = asked->why.a % KINDS, before = asked->before;
  const task *tasks = self->tasks[kind == BACKWARD], *t = &tasks[i];
  int64_t time = asked->why.b;
  plateau needed = {time, time + 1, 0};
  if (kind == MORE_CAPACITY) {
    needed.height = asked->need + self->capacity.offset;
    cite_cover(s, self, tasks, -1, needed, before);
    return;
  }
  int64_t demand = low_before(s, t->demand, before);
  if (kind == LESS_DEMAND)
    demand = t->demand.offset - asked->need + 1;
  if (kind != NO_ROOM)
    cite(s, t->present);
  if (kind <= BACKWARD) {
    needed.to = max64(asked->need + t->start.offset, time + 1);
    needed.from = min64(low_before(s, t->end, before), needed.to) - 1;
    cite_term(s, t->end, needed.from + 1);
    cite_term(s, t->duration, 1);
  } else {
    cite_running(s, t, time, before);
  }
  int64_t capacity = -low_before(s, minus(self->capacity), before);
  needed.height = capacity - demand + 1;
  int64_t surplus = cite_cover(s, self, tasks, i, needed, before);
  if (kind != LESS_DEMAND) {
    int64_t spared = min64(surplus, demand - max64(low(s->root, t->demand), 1));
    cite_term(s, t->demand, demand - spared);
    surplus -= spared;
  }
  cite_term(s, minus(self->capacity), -(capacity + surplus));
}

void ergon_add_time_table(solver *s, const resource *added) {
  int32_t n = added->tasks.count;
  time_table *self = NEW(s->memory, time_table, 1);
  task *mirrored = NEW(s->memory, task, n);
  *self = (time_table){.base = {.propagate = propagate, .explain = explain, .stage = PROFILE_STAGE},
                       .count = n,
                       .capacity = added->capacity,
                       .tasks = {s->problem->tasks.at + added->tasks.first, mirrored},
                       .plain = true,
                       .terms = NEW(s->memory, ends, n),
                       .est = NEW(s->memory, int32_t, n + 3),
                       .lst = NEW(s->memory, int32_t, n + 3),
                       .ect = NEW(s->memory, int32_t, n + 3),
                       .lct = NEW(s->memory, int32_t, n + 3),
                       .demand = NEW(s->memory, int32_t, n + 3),
                       .held = NEW(s->memory, int32_t, n),
                       .by_lst = NEW(s->memory, ranked, n),
                       .by_ect = NEW(s->memory, ranked, n),
                       .begins = NEW(s->memory, ranked, n + 1),
                       .finishes = NEW(s->memory, ranked, n + 1),
                       .steps = NEW(s->memory, plateau, 2 * n + 1),
                       .covering = NEW(s->memory, ranked, n)};
  for (int32_t i = 0; i < n; i++) {
    const task *t = &self->tasks[0][i];
    mirrored[i] = mirrored_task(*t);
    self->terms[i] =
        (ends){t->start.var, t->end.var, (uint32_t)t->start.offset, (uint32_t)t->end.offset};
    self->by_lst[i] = self->by_ect[i] = (ranked){low(s->min, t->start), i};
    self->demand[i] = (int32_t)low(s->min, t->demand);
    self->largest_demand = max64(self->largest_demand, high(s->min, t->demand));
    self->plain &= is_true(s->min, t->present) && width(s->min, t->demand.var) == 0 &&
                   low(s->min, t->duration) > 0;
  }
  ergon_add_propagator(s, &self->base);
  subscribe_to_resource(s, &self->base, added);
}
