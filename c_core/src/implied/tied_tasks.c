/* Tasks that lags tie so closely that they always overlap.
 *
 * Time-tabling sees their joint demand only once they are nearly fixed, so a search would try them
 * at one time after another. Relative to the start of one of them, though, each other one has a
 * part that it surely covers. Those parts are stacked up, and the steps of the stack stand in for
 * the tasks on a copy of the resource. */
#include "implied/implied.h"
#include "support/ranking.h"

enum { MOST_TASKS = 1000 };

typedef struct stacker {
  model *m;
  bool *stacked;
  ranked *changes; /* the time from the leader's start, and the change of height */
} stacker;

static bool is_sure(const problem *p, const task *t) {
  return is_true(p->min.at, t->present) && low(p->min.at, t->duration) > 0 &&
         low(p->min.at, t->demand) > 0;
}

/* Adds the stack of a task and of the later ones that are tied to it. True if there are any. */
static bool stack_on(stacker *self, span tasks, int32_t leader) {
  model *m = self->m;
  const problem *p = &m->problem;
  const task first = p->tasks.at[tasks.first + leader];
  int32_t count = 0;
  for (int32_t k = leader; k < tasks.count; k++) {
    const task *t = &p->tasks.at[tasks.first + k];
    if (self->stacked[k] || !is_sure(p, t))
      continue;
    int64_t from = -ergon_distance(p, &m->distances, t->start, first.start);
    int64_t to =
        ergon_distance(p, &m->distances, first.start, t->start) + low(p->min.at, t->duration);
    /* A part that the windows alone give is a compulsory part, which time-tabling has anyway. */
    bool by_windows = high(p->min.at, t->start) < low(p->min.at, t->end);
    if (k != leader &&
        (by_windows || from >= to || from >= low(p->min.at, first.duration) || to <= 0))
      continue;
    self->stacked[k] = true;
    self->changes[count++] = (ranked){from, (int32_t)low(p->min.at, t->demand)};
    self->changes[count++] = (ranked){to, (int32_t)-low(p->min.at, t->demand)};
  }
  ergon_rank(self->changes, count);
  int64_t height = 0;
  for (int32_t k = 0; k + 1 < count; k++) {
    height += self->changes[k].item;
    int64_t length = self->changes[k + 1].key - self->changes[k].key;
    if (height > 0 && length > 0)
      add_implied_task(m, plus(first.start, self->changes[k].key), length,
                       min64(height, ERGON_VALUE_MAX), -1);
  }
  return count > 2;
}

void ergon_imply_tied_tasks(model *m) {
  problem *p = &m->problem;
  for (int32_t r = 0, given_count = p->resources.count; r < given_count; r++) {
    resource shared = p->resources.at[r];
    if (shared.unary || shared.tasks.count > MOST_TASKS)
      continue;
    stacker self = {m, NEW(&m->memory, bool, shared.tasks.count),
                    NEW(&m->memory, ranked, 2 * shared.tasks.count)};
    int32_t task_count = p->tasks.count;
    bool has_ties = false;
    begin_implied_resource(m, high(p->min.at, shared.capacity));
    for (int32_t k = 0; k < shared.tasks.count; k++)
      if (!self.stacked[k] && is_sure(p, &p->tasks.at[shared.tasks.first + k]))
        has_ties |= stack_on(&self, shared.tasks, k);
    for (int32_t k = task_count; k < p->tasks.count && has_ties; k++)
      ergon_tighten(m, shared.capacity, p->tasks.at[k].demand.offset);
    if (!has_ties) {
      p->resources.count--;
      p->tasks.count = p->activity_of.count = task_count;
    }
  }
}
