/* Time-tabling with explanations, after Schutt, Feydy, Stuckey and Wallace, "Explaining the
 * Cumulative Propagator". O(n log n) a call, plus the steps of the profile that tasks meet.
 *
 * It is the rule of cumulative/time_tabling.c, but each deduction keeps the time at which the
 * resource was full. A task is moved over one step of the profile at a time, so that each move has
 * a short reason: the tasks that cover that step. */
#include "learning/propagators.h"

/* A step of the profile of compulsory parts. */
typedef struct plateau {
  int64_t from, to, height;
} plateau;

typedef struct time_table {
  propagator base;
  int32_t count;
  term capacity;
  const task *tasks[2]; /* as given, and mirrored */
  int64_t largest_demand;
  bool plain;                /* all tasks are present, and of fixed size */
  ranked *begins, *ends;     /* the tasks by lst and by ect, as of the last call */
  int64_t *lst, *ect, *held; /* each task's compulsory part, and its demand there or 0 */
  plateau *steps;            /* only those on which some task might not fit */
  ranked *covering;
} time_table;

/* A reason has KINDS * task + kind, and a time. The first two kinds are the directions of time. */
enum { FORWARD, BACKWARD, NO_ROOM, LESS_DEMAND, MORE_CAPACITY, KINDS };

static reason because_of(const time_table *self, int32_t i, int32_t kind, int64_t time) {
  assert(time >= INT32_MIN && time <= INT32_MAX); /* as the model has checked for every task */
  return (reason){self->base.number, KINDS * i + kind, (int32_t)time};
}

/* Sorts the tasks that have a compulsory part to the front of a list, and counts them. */
static int32_t sort_parts(const time_table *self, ranked *list, const int64_t *time) {
  int32_t count = 0;
  for (int32_t k = 0; k < self->count; k++) {
    int32_t i = list[k].item;
    if (self->held[i] > 0) {
      list[k] = list[count];
      list[count++] = (ranked){time[i], i};
    }
  }
  ergon_rank(list, count);
  return count;
}

/* Returns the number of steps, or -1 on a conflict. */
static int32_t build_profile(solver *s, time_table *self) {
  const int32_t *min = s->min;
  int64_t capacity = high(min, self->capacity), total = 0;
  for (int32_t i = 0; i < self->count; i++) {
    const task *t = &self->tasks[0][i];
    self->lst[i] = high(min, t->start);
    self->ect[i] = low(min, t->end);
    bool holds = self->lst[i] < self->ect[i];
    if (self->plain)
      self->held[i] = holds ? t->demand.offset : 0;
    else
      self->held[i] =
          holds && is_true(min, t->present) && low(min, t->duration) > 0 ? low(min, t->demand) : 0;
    total += self->held[i];
  }
  int64_t harmless = min64(capacity - self->largest_demand, low(min, self->capacity));
  if (total <= max64(harmless, 0))
    return 0;
  int32_t parts = sort_parts(self, self->begins, self->lst), count = 0;
  sort_parts(self, self->ends, self->ect);
  s->work += 8 * (uint64_t)parts;

  int64_t height = 0;
  for (int32_t b = 0, e = 0; e < parts;) {
    int64_t now = b < parts ? min64(self->begins[b].key, self->ends[e].key) : self->ends[e].key;
    for (; e < parts && self->ends[e].key == now; e++)
      height -= self->held[self->ends[e].item];
    for (; b < parts && self->begins[b].key == now; b++)
      height += self->held[self->begins[b].item];
    if (height <= harmless || height == 0)
      continue;
    int64_t next = b < parts ? min64(self->begins[b].key, self->ends[e].key) : self->ends[e].key;
    self->steps[count++] = (plateau){now, next, height};
    if (!raise_term(s, self->capacity, height, because_of(self, 0, MORE_CAPACITY, now)))
      return -1;
  }
  return count;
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
  s->work += 8 + 2 * (uint64_t)self->count;
  int32_t count = build_profile(s, self);
  if (count <= 0)
    return count == 0;
  int64_t capacity = high(min, self->capacity), peak = 0;
  for (int32_t k = 0; k < count; k++)
    peak = max64(peak, self->steps[k].height);
  for (int32_t i = 0; i < self->count; i++) {
    const task *t = &self->tasks[0][i];
    if (!self->plain) {
      if (is_false(min, t->present) || low(min, t->duration) <= 0)
        continue;
      if ((!is_true(min, t->present) || width(min, t->demand.var) > 0) &&
          !check_sure_part(s, self, count, i))
        return false;
      if (!is_true(min, t->present))
        continue;
    }
    int64_t room = capacity - low(min, t->demand);
    if (peak <= room || (width(min, t->start.var) == 0 && width(min, t->end.var) == 0))
      continue;
    s->work += 8;
    if (!sweep(s, self, count, i, room, FORWARD) || !sweep(s, self, count, i, room, BACKWARD))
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
    if (high(s->min, t->start) > needed.from || low(s->min, t->end) < needed.to || i == except ||
        -low_before(s, minus(t->start), before) > needed.from ||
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
                       .begins = NEW(s->memory, ranked, n),
                       .ends = NEW(s->memory, ranked, n),
                       .lst = NEW(s->memory, int64_t, n),
                       .ect = NEW(s->memory, int64_t, n),
                       .held = NEW(s->memory, int64_t, n),
                       .steps = NEW(s->memory, plateau, 2 * n),
                       .covering = NEW(s->memory, ranked, n)};
  for (int32_t i = 0; i < n; i++) {
    const task *t = &self->tasks[0][i];
    mirrored[i] = mirrored_task(*t);
    self->begins[i].item = self->ends[i].item = i;
    self->largest_demand = max64(self->largest_demand, high(s->min, t->demand));
    self->plain &=
        is_true(s->min, t->present) && t->demand.var <= 1 && low(s->min, t->duration) > 0;
  }
  ergon_add_propagator(s, &self->base);
  subscribe_to_resource(s, &self->base, added);
}
