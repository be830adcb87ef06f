/* Time-tabling in the learning solver, against the rule applied to every instant until nothing
 * changes. A random walk decides, backtracks and takes the root back, as the searches do. */
#include "walk.h"

#include "learning/propagators.h"
#include "learning/search.h"

#include <string.h>

typedef struct walk {
  walker *by;
  problem problem;
  int64_t origin, horizon;
  solver *s;
  int32_t *plain; /* the reference's bounds */
  bool changed, failed;
  int64_t deductions;
} walk;

static term variable(walk *w, int64_t least, int64_t most) {
  if (least == most)
    return constant(least);
  APPEND(&w->by->memory, w->problem.min, (int32_t)least);
  APPEND(&w->by->memory, w->problem.min, (int32_t)-most);
  return (term){w->problem.min.count - 2, 0};
}

static task draw_task(walk *w, int64_t longest, bool odd) {
  int64_t duration = between(w->by, 1, longest), last = w->origin + w->horizon;
  task t = {variable(w, w->origin, last - duration), .duration = constant(duration)};
  t.end = plus(t.start, duration);
  if (odd && one_in(w->by, 3)) {
    t.duration = variable(w, between(w->by, 0, duration), duration);
    t.end = variable(w, w->origin, last);
    APPEND(&w->by->memory, w->problem.edges,
           (edge){t.start.var, t.end.var, t.duration.var, (int32_t)t.duration.offset, ALWAYS});
  }
  if (odd && one_in(w->by, 3))
    t.present = (literal){variable(w, 0, 1).var, 1};
  return t;
}

static void draw_problem(walk *w) {
  problem *p = &w->problem;
  const int64_t count = between(w->by, 2, one_in(w->by, 2) ? 4 : 16),
                longest = one_in(w->by, 3) ? 30 : 5;
  const int64_t height = one_in(w->by, 4) ? ERGON_VALUE_MAX / 8 : 1;
  const bool odd = one_in(w->by, 2);
  w->horizon = longest + count * longest / 3 + between(w->by, 0, longest);
  w->origin = one_in(w->by, 2)   ? 0
              : one_in(w->by, 2) ? 1 - ERGON_VALUE_MAX
                                 : INT32_MAX - w->horizon;
  APPEND(&w->by->memory, p->min, 0);
  APPEND(&w->by->memory, p->min, 0);
  RESERVE(&w->by->memory, p->tasks, 1);
  task *jobs = NEW(&w->by->memory, task, count);
  for (int64_t k = 0; k < count; k++)
    jobs[k] = draw_task(w, longest, odd);
  for (int64_t left = one_in(w->by, 4) ? 11 : between(w->by, 1, 3); left > 0; left--) {
    resource shared = {.tasks = {p->tasks.count, 0},
                       .capacity =
                           variable(w, odd && one_in(w->by, 3) ? 0 : 7 * height, 7 * height)};
    for (int64_t k = 0; k < count; k++)
      for (int copies = one_in(w->by, 3) ? 0 : one_in(w->by, 20) ? 2 : 1; copies > 0; copies--) {
        int64_t demand = height * between(w->by, 0, 5);
        jobs[k].demand = variable(w, demand, demand + (odd && one_in(w->by, 4) ? 3 * height : 0));
        APPEND(&w->by->memory, p->tasks, jobs[k]);
        shared.tasks.count++;
      }
    APPEND(&w->by->memory, p->resources, shared);
  }
}

static void plain_raise(walk *w, term of, int64_t value) {
  w->failed |= value > high(w->plain, of);
  if (w->failed || value <= low(w->plain, of))
    return;
  w->plain[of.var] = (int32_t)(value - of.offset);
  w->changed = true;
}

static int64_t held_at(const int32_t *min, const task *t, int64_t time) {
  bool holds = is_true(min, t->present) && low(min, t->duration) > 0 &&
               high(min, t->start) <= time && time < low(min, t->end);
  return holds ? low(min, t->demand) : 0;
}

static void plain_rule_at(walk *w, const resource *shared, int64_t time) {
  const int32_t *min = w->plain;
  const task *tasks = w->problem.tasks.at + shared->tasks.first;
  int64_t load = 0, held[64];
  for (int32_t i = 0; i < shared->tasks.count; i++)
    load += held[i] = held_at(min, &tasks[i], time);
  plain_raise(w, shared->capacity, load);
  for (int32_t i = 0; i < shared->tasks.count; i++) {
    const task *t = &tasks[i];
    int64_t room = high(min, shared->capacity) - load + held[i];
    bool is_present = is_true(min, t->present), fits = low(min, t->demand) <= room;
    bool has_begun = high(min, t->start) <= time, is_unfinished = time < low(min, t->end);
    if (low(min, t->duration) == 0)
      continue;
    if (is_present && has_begun && is_unfinished)
      plain_raise(w, minus(t->demand), -room);
    if (!is_present && !fits && has_begun && is_unfinished)
      plain_raise(w, (term){t->present.var ^ 1, 0}, 1 - t->present.least);
    if (is_present && !fits && is_unfinished)
      plain_raise(w, t->start, time + 1);
    if (is_present && !fits && has_begun)
      plain_raise(w, minus(t->end), -time);
  }
}

/* Runs the reference from the root and some literals. */
static void plain_fixpoint(walk *w, const int32_t *root, const literal_list *holding) {
  const problem *p = &w->problem;
  memcpy(w->plain, root, sizeof(int32_t) * (size_t)p->min.count);
  w->failed = false;
  for (int32_t k = 0; k < holding->count; k++)
    plain_raise(w, (term){holding->at[k].var, 0}, holding->at[k].least);
  do {
    w->changed = false;
    for (int32_t k = 0; k < p->edges.count; k++) {
      const edge *e = &p->edges.at[k];
      term start = {e->from, 0}, duration = {e->via, e->lag}, end = {e->to, 0};
      plain_raise(w, end, low(w->plain, start) + low(w->plain, duration));
      plain_raise(w, minus(start), low(w->plain, duration) - high(w->plain, end));
      plain_raise(w, minus(duration), low(w->plain, start) - high(w->plain, end));
    }
    for (int32_t r = 0; r < p->resources.count; r++)
      for (int64_t time = w->origin; time < w->origin + w->horizon; time++)
        plain_rule_at(w, &p->resources.at[r], time);
  } while (w->changed && !w->failed);
}

/* Whether what is cited for some part of a rise implies that part. */
static bool is_explained(walk *w, int32_t at) {
  solver *s = w->s;
  event risen = s->trail.at[at];
  if (risen.why.source < 0)
    return true;
  question asked = {risen.why, risen.view, at, between(w->by, risen.old + 1, risen.value)};
  s->propagators.at[risen.why.source]->explain(s, s->propagators.at[risen.why.source], &asked);
  bool held = true;
  for (int32_t k = 0; k < s->because.count; k++)
    held &= was_true(s, s->because.at[k], at);
  APPEND(&w->by->memory, s->because, negation((literal){risen.view, (int32_t)asked.need}));
  plain_fixpoint(w, s->root, &s->because);
  s->because.count = 0;
  w->deductions++;
  return held && w->failed;
}

/* Half of them give a task a compulsory part, or let that grow by 1, which leaves the most steps in
 * the profile. */
static literal draw_decision(walk *w) {
  const int32_t *min = w->s->min;
  int32_t view = (int32_t)between(w->by, 0, w->s->views - 1);
  int64_t least = 1, most = width(min, view);
  if (w->problem.tasks.count > 0 && one_in(w->by, 2)) {
    const task *t = &w->problem.tasks.at[between(w->by, 0, w->problem.tasks.count - 1)];
    view = t->start.var ^ one_in(w->by, 2);
    least = most = min64(width(min, view), max64(1, width(min, view) - low(min, t->duration) + 1));
  }
  return most == 0 ? ALWAYS : (literal){view, min[view] + (int32_t)between(w->by, least, most)};
}

static bool agrees_throughout(walk *w) {
  problem *p = &w->problem;
  int32_t resources = p->resources.count;
  p->resources.count = 0; /* so that no other rule is loaded */
  solver *s = w->s = ergon_solver_new(&w->by->memory, p, NULL, 0);
  p->resources.count = resources;
  ergon_add_time_tables(s);
  w->plain = NEW(&w->by->memory, int32_t, s->views);
  checkpoint saved = {.min = NEW(&w->by->memory, int32_t, s->views)};
  literal_list path = {0};
  if (ergon_restart(s) == FAILED) {
    plain_fixpoint(w, p->min.at, &path);
    return w->failed;
  }
  ergon_save_root(s, &saved);
  for (int32_t step = 0, imposed = 0; step < 150; step++) {
    literal next = draw_decision(w);
    int32_t first = s->trail.count;
    if (same_literal(next, ALWAYS))
      continue;
    APPEND(&w->by->memory, path, next);
    bool imposes = level_of(s) == 0 && one_in(w->by, 2);
    imposed += imposes;
    (imposes ? ergon_impose : ergon_decide)(s, next);
    bool failed = ergon_propagate(s) == FAILED;
    plain_fixpoint(w, p->min.at, &path);
    if (failed != w->failed ||
        (!failed && memcmp(s->min, w->plain, sizeof(int32_t) * (size_t)s->views) != 0))
      return false;
    for (int32_t at = first; at < s->trail.count && !imposes; at++)
      if (!is_explained(w, at))
        return false;
    if (imposes ? failed : one_in(w->by, 60)) {
      ergon_return_to_root(s, &saved);
      path.count = imposed = 0;
    } else if (failed || (!imposes && one_in(w->by, 20))) {
      ergon_backtrack(s, level_of(s) -
                             (int32_t)(one_in(w->by, 8) ? between(w->by, 1, level_of(s)) : 1));
      path.count = imposed + level_of(s);
    }
  }
  return true;
}

static int64_t count_reasons(walker *by, const void *unused) {
  (void)unused;
  walk w = {.by = by};
  draw_problem(&w);
  return agrees_throughout(&w) ? w.deductions : -1;
}

int64_t walk_time_table(uint64_t seed) {
  return take_walk(seed, count_reasons, NULL);
}
