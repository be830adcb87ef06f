/* Time-table edge-finding with explanations, after Schutt, Feydy and Stuckey, "Explaining
 * Time-Table-Edge-Finding Propagation for the Cumulative Resource Constraint". O(n^2) a call.
 *
 * For each window from an earliest start to a latest end it adds up the energy that must lie
 * inside. It fails if that is too much, and otherwise moves the task that would add the most, or
 * makes an optional one absent. On a unary resource this includes overload checking and most of
 * edge-finding. Below the root it runs only as often as conflicts have made use of it. */
#include "learning/propagators.h"

enum {
  MOST_TASKS = 4000,
  FREE_RUNS = 40,          /* the account starts with so many runs, and never holds more */
  CALLS_A_RUN = 48,        /* so many calls pay for a run even if none is of use */
  REWARD = 6 * CALLS_A_RUN /* for each deduction that a conflict asks about */
};

/* An optional task has a demand here, but no part in any sum. */
typedef struct outline {
  int64_t est, lct, duration, demand;
  int64_t parts_after_est, parts_after_lct; /* the energy of all compulsory parts from then on */
  int32_t task;
  bool present;
} outline;

typedef struct energy {
  propagator base;
  int32_t count, account;
  term capacity;
  const task *tasks[2]; /* as given, and mirrored */
  ranked *by_est[2];
  outline *outlines, *parts;
} energy;

/* A reason has the place of its window among the solver's lists, and KINDS * task + kind, doubled,
 * plus the direction of time. */
enum { OVERLOAD, LATER, ABSENT, KINDS };

static reason because_of(solver *s, const energy *self, int64_t from, int64_t to, int32_t i,
                         int32_t kind, int side) {
  APPEND(s->memory, s->lists, (literal){(int32_t)from, (int32_t)to});
  return (reason){self->base.number, s->lists.count - 1, 2 * (KINDS * i + kind) + side};
}

static int64_t lst_of(const outline *t) {
  return t->lct - t->duration;
}

static int64_t ect_of(const outline *t) {
  return t->est + t->duration;
}

/* The time that a task spends in [from, to) wherever it is placed. */
static int64_t least_overlap(const outline *t, int64_t from, int64_t to) {
  return max64(0, min64(min64(t->duration, to - from), min64(ect_of(t) - from, to - lst_of(t))));
}

static int64_t parts_after(const outline *parts, int32_t count, int64_t time) {
  int64_t sum = 0;
  for (int32_t k = 0; k < count; k++)
    sum += parts[k].demand * max64(0, ect_of(&parts[k]) - max64(lst_of(&parts[k]), time));
  return sum;
}

/* Lists the tasks that are not fixed, by earliest start, and returns their number. */
static int32_t gather(solver *s, energy *self, int side) {
  ranked *order = self->by_est[side];
  for (int32_t k = 0; k < self->count; k++)
    order[k].key = low(s->min, self->tasks[side][order[k].item].start);
  ergon_rank(order, self->count);
  int32_t count = 0, part_count = 0;
  for (int32_t k = 0; k < self->count; k++) {
    const task *t = &self->tasks[side][order[k].item];
    outline seen = {.est = order[k].key,
                    .lct = high(s->min, t->end),
                    .duration = low(s->min, t->duration),
                    .demand = low(s->min, t->demand),
                    .task = order[k].item,
                    .present = is_true(s->min, t->present)};
    if (seen.duration * seen.demand == 0 || is_false(s->min, t->present) ||
        lst_of(&seen) < seen.est)
      continue;
    if (seen.present && lst_of(&seen) < ect_of(&seen))
      self->parts[part_count++] = seen;
    if (!seen.present || lst_of(&seen) > seen.est)
      self->outlines[count++] = seen;
  }
  for (int32_t k = 0; k < count; k++) {
    outline *t = &self->outlines[k];
    t->parts_after_est = parts_after(self->parts, part_count, t->est);
    t->parts_after_lct = parts_after(self->parts, part_count, t->lct);
  }
  s->work += 6 * (uint64_t)self->count + (uint64_t)count * (uint64_t)(2 * count + 2 * part_count);
  return count;
}

/* Examines the windows that end at the latest end of `last`, from short to long. */
static bool examine(solver *s, energy *self, int32_t count, const outline *last, int side) {
  const int64_t to = last->lct, capacity = high(s->min, self->capacity);
  int64_t free_energy = 0, most_extra = 0;
  const outline *hungriest = NULL;
  for (int32_t k = count; k-- > 0;) {
    const outline *t = &self->outlines[k];
    if (t->est >= to)
      continue;
    int64_t sure = max64(0, min64(t->duration, to - lst_of(t)));
    int64_t extra = t->demand * (t->present ? min64(t->duration, to - t->est) - sure : sure);
    if (t->present)
      free_energy += t->demand * (sure - max64(0, min64(ect_of(t), to) - lst_of(t)));
    if (extra > most_extra) {
      most_extra = extra;
      hungriest = t;
    }
    int64_t slack =
        capacity * (to - t->est) - free_energy - (t->parts_after_est - last->parts_after_lct);
    if (slack >= most_extra)
      continue;
    if (slack < 0 || !hungriest)
      return fail(s, because_of(s, self, t->est, to, 0, OVERLOAD, side));
    const task *moved = &self->tasks[side][hungriest->task];
    int64_t start = to - least_overlap(hungriest, t->est, to) - slack / hungriest->demand;
    if (!hungriest->present && !is_false(s->min, moved->present))
      return make_true(s, negation(moved->present),
                       because_of(s, self, t->est, to, hungriest->task, ABSENT, side));
    if (hungriest->present && start > low(s->min, moved->start) &&
        !raise_term(s, moved->start, start,
                    because_of(s, self, t->est, to, hungriest->task, LATER, side)))
      return false;
  }
  return true;
}

static bool propagate(solver *s, propagator *base) {
  energy *self = (energy *)base;
  self->account = (int32_t)min64(self->account + 1, (int64_t)FREE_RUNS * CALLS_A_RUN);
  if (self->account < CALLS_A_RUN && !s->thorough)
    return true;
  self->account = (int32_t)max64(self->account - CALLS_A_RUN, 0);
  for (int side = 0; side < 2; side++) {
    int32_t count = gather(s, self, side), events = s->trail.count;
    for (int32_t k = 0; k < count; k++)
      if (!examine(s, self, count, &self->outlines[k], side))
        return false;
    if (s->trail.count > events) /* the cheaper rules go first */
      break;
  }
  if (level_of(s) == 0 && s->head < s->trail.count)
    self->account += CALLS_A_RUN;
  return true;
}

static outline outline_before(const solver *s, const task *t, int32_t before) {
  return (outline){.est = low_before(s, t->start, before),
                   .lct = -low_before(s, minus(t->end), before),
                   .duration = low_before(s, t->duration, before),
                   .demand = low_before(s, t->demand, before)};
}

/* Cites that a task is large enough, and ends late enough, to spend `overlap` after `from`. */
static void cite_reach(solver *s, const task *t, const outline *was, int64_t from,
                       int64_t overlap) {
  cite_term(s, t->start, from + overlap - was->duration);
  cite_term(s, t->duration, was->duration);
  cite_term(s, t->demand, was->demand);
}

static void explain(solver *s, propagator *base, const question *asked) {
  energy *self = (energy *)base;
  int32_t kind = asked->why.b / 2 % KINDS, before = asked->before;
  int32_t i = kind == OVERLOAD ? -1 : asked->why.b / 2 / KINDS;
  const task *tasks = self->tasks[asked->why.b % 2];
  int64_t from = s->lists.at[asked->why.a].var, to = s->lists.at[asked->why.a].least;
  int64_t capacity = -low_before(s, minus(self->capacity), before);
  cite_term(s, minus(self->capacity), -capacity);
  self->account += REWARD;
  s->work += 10 * (uint64_t)self->count;

  int64_t surplus = -capacity * (to - from) - 1;
  int32_t count = 0;
  for (int32_t j = 0; j < self->count; j++) {
    outline was = outline_before(s, &tasks[j], before);
    was.task = j;
    if (j != i && least_overlap(&was, from, to) * was.demand > 0 &&
        was_true(s, tasks[j].present, before)) {
      surplus += least_overlap(&was, from, to) * was.demand;
      self->parts[count++] = was;
    }
  }
  if (i >= 0) {
    outline was = outline_before(s, &tasks[i], before);
    if (kind == LATER) /* suppose that it started earlier than what is to be explained */
      was.lct = asked->need + tasks[i].start.offset - 1 + was.duration;
    int64_t overlap = least_overlap(&was, from, to);
    surplus += overlap * was.demand;
    cite_reach(s, &tasks[i], &was, from, overlap);
    if (kind == LATER)
      cite(s, tasks[i].present);
    else
      cite_term(s, minus(tasks[i].end), overlap - to - was.duration);
  }
  assert(surplus >= 0);
  for (int32_t k = 0; k < count; k++) {
    outline *was = &self->parts[k];
    if (least_overlap(was, from, to) * was->demand <= surplus) {
      surplus -= least_overlap(was, from, to) * was->demand;
      was->demand = 0;
    }
  }
  for (int32_t k = 0; k < count; k++) {
    const outline *was = &self->parts[k];
    if (was->demand == 0)
      continue;
    const task *t = &tasks[was->task];
    int64_t overlap = least_overlap(was, from, to) - surplus / was->demand;
    surplus %= was->demand;
    cite(s, t->present);
    cite_reach(s, t, was, from, overlap);
    cite_term(s, minus(t->end), overlap - to - was->duration);
  }
}

/* Whether every sum of energies stays below 2^61. */
static bool energies_fit(const solver *s, const task *tasks, int32_t count, term capacity) {
  int64_t first = UNBOUNDED, last = -UNBOUNDED;
  double demands = (double)high(s->min, capacity);
  for (int32_t i = 0; i < count; i++) {
    first = min64(first, low(s->min, tasks[i].start));
    last = max64(last, high(s->min, tasks[i].end));
    demands += (double)high(s->min, tasks[i].demand);
  }
  return demands * (double)(last - first) < 0x1p60;
}

void ergon_add_energy(solver *s, const resource *added) {
  int32_t n = added->tasks.count;
  const task *tasks = s->problem->tasks.at + added->tasks.first;
  if (n < 3 || n > MOST_TASKS || !energies_fit(s, tasks, n, added->capacity))
    return;
  energy *self = NEW(s->memory, energy, 1);
  task *mirrored = NEW(s->memory, task, n);
  *self = (energy){.base = {.propagate = propagate, .explain = explain, .stage = ENERGY_STAGE},
                   .count = n,
                   .account = FREE_RUNS * CALLS_A_RUN,
                   .capacity = added->capacity,
                   .tasks = {tasks, mirrored},
                   .by_est = {NEW(s->memory, ranked, n), NEW(s->memory, ranked, n)},
                   .outlines = NEW(s->memory, outline, n),
                   .parts = NEW(s->memory, outline, n)};
  for (int32_t i = 0; i < n; i++) {
    mirrored[i] = mirrored_task(tasks[i]);
    self->by_est[0][i].item = self->by_est[1][i].item = i;
  }
  ergon_add_propagator(s, &self->base);
  subscribe_to_resource(s, &self->base, added);
}
