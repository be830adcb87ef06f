/* A deduction is explained by the tasks whose compulsory parts cover one instant, or one step of
 * the profile (Schutt, Feydy, Stuckey and Wallace, "Explaining the Cumulative Propagator"). They
 * are found from the bounds on the trail, so the profile may have changed since. */
#include "learning/time_table_reasons.h"

#include "learning/propagators.h"

/* A load throughout a stretch of time. */
typedef struct plateau {
  int64_t from, to, height;
} plateau;

/* Cites tasks other than `except` that surely held at least `load` throughout [from, to). Those
 * whose bounds moved last are left out first. Returns what the cited ones hold beyond `load`. */
static int64_t cite_cover(solver *s, const tabled_resource *self, const task *tasks, int32_t except,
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

void ergon_explain_time_table(solver *s, const tabled_resource *self, int32_t i, deduction kind,
                              const question *asked) {
  int32_t before = asked->before;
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

tabled_resource ergon_tabled_resource(solver *s, const resource *of) {
  task *mirrored = NEW(s->memory, task, of->tasks.count);
  tabled_resource made = {.count = of->tasks.count,
                          .capacity = of->capacity,
                          .tasks = {s->problem->tasks.at + of->tasks.first, mirrored},
                          .plain = true,
                          .covering = NEW(s->memory, ranked, of->tasks.count)};
  for (int32_t i = 0; i < made.count; i++) {
    const task *t = &made.tasks[0][i];
    mirrored[i] = mirrored_task(*t);
    made.plain &= is_true(s->min, t->present) && width(s->min, t->demand.var) == 0 &&
                  low(s->min, t->duration) > 0;
  }
  return made;
}
