/* What the two time-table edge-finding rules share. Each splits a task into its compulsory part,
 * which the profile holds, and a free part. */
#ifndef ERGON_FREE_PARTS_H
#define ERGON_FREE_PARTS_H

#include "tasks/profile.h"

/* The end of the part of a left-shifted task that is not compulsory. */
static inline int64_t free_end(const task_set *t, int i) {
  return is_present(t, i) ? min64(t->ect[i], t->lst[i]) : t->ect[i];
}

static inline int64_t free_energy(const task_set *t, int i) {
  return sure_demand(t, i) * (t->p[i] - max64(0, t->ect[i] - t->lst[i]));
}

/* spare[k]: the energy that the profile leaves unused before time[order[k]]. */
static inline int64_t *spare_energy(const task_set *t, profile load, const int64_t *time,
                                    const int32_t *order, arena *from) {
  int64_t *spare = TAKE(from, int64_t, t->n);
  int64_t used = 0;
  const step *s = load.steps, *end = s + load.count;
  for (int k = 0; k < t->n; k++) {
    int64_t now = time[order[k]];
    for (; s < end && s->to <= now; s++)
      used += s->height * (s->to - s->from);
    spare[k] = t->capacity * now - used - (s < end ? s->height * max64(0, now - s->from) : 0);
  }
  return spare;
}

#endif
