/* Energetic reasoning on tasks that are not all rigid, by the faster of two ways.
 *
 * Whatever its duration, a task covers a run of length p that ends no earlier than ect and starts
 * no later than lst. That run, at the least demand, is a rigid task with the same least overlaps,
 * so the packed path can reason on it. All it misses is how far a task can stretch beyond the run's
 * window. Tesch's algorithm takes over for that, unless the call is paced and so promises no
 * fixpoint, and for tasks that the packed path does not take. */
#include "cumulative/rules.h"
#include "packed/packed.h"

static bool can_stretch(const task_set *t, int i) {
  return t->est[i] < t->ect[i] - t->p[i] || t->lct[i] > t->lst[i] + t->p[i];
}

static ergon_status reason_on_runs(task_set *t, arena scratch) {
  if (t->n > PAIRS_MAX || t->horizon > ERGON_VALUE_MAX)
    return NOT_PACKED;
  int32_t *task = TAKE(&scratch, int32_t, t->n), capacity = (int32_t)t->capacity;
  ergon_tasks runs = {.size = sizeof runs, .capacity_min = capacity, .capacity_max = capacity};
  runs.start_min = TAKE(&scratch, int32_t, t->n), runs.start_max = TAKE(&scratch, int32_t, t->n);
  runs.duration_min = TAKE(&scratch, int32_t, t->n),
  runs.demand_min = TAKE(&scratch, int32_t, t->n);
  runs.presence = TAKE(&scratch, uint8_t, t->n);
  for (int i = 0; i < t->n; i++) {
    if (t->c[i] > 0 && can_stretch(t, i) && !t->paced)
      return NOT_PACKED;
    int k = runs.count;
    task[k] = i;
    runs.start_min[k] = (int32_t)(t->ect[i] - t->p[i]), runs.start_max[k] = (int32_t)t->lst[i];
    runs.duration_min[k] = (int32_t)t->p[i], runs.demand_min[k] = (int32_t)t->c[i];
    runs.presence[k] = t->presence[i];
    runs.count += t->c[i] > 0 && t->p[i] > 0;
  }
  if (runs.count == 0)
    return ERGON_UNCHANGED;

  ergon_options options = {.size = sizeof options,
                           .rules = ERGON_ENERGETIC_REASONING |
                                    (t->precedences ? ERGON_ENERGETIC_PRECEDENCES : 0),
                           .flags = ERGON_ONE_PASS | (t->portable ? ERGON_PORTABLE : 0)};
  ergon_status status = ergon_filter_packed(CUMULATIVE_RESOURCE, &runs, &options, scratch);
  for (int k = 0; status == ERGON_CHANGED && k < runs.count; k++) {
    int i = task[k];
    bool later = runs.start_min[k] > t->ect[i] - t->p[i], earlier = runs.start_max[k] < t->lst[i];
    if (runs.presence[k] == ERGON_ABSENT) {
      ergon_exclude(t, i);
      continue;
    }
    if (later)
      raise_bound(t, t->est, i, runs.start_min[k]);
    if (earlier)
      lower_bound(t, t->lct, i, (int64_t)runs.start_max[k] + runs.duration_min[k]);
  }
  return status;
}

bool ergon_energetic_reasoning(task_set *t, arena scratch) {
  ergon_status status = reason_on_runs(t, scratch);
  if (status != NOT_PACKED)
    return status != ERGON_INFEASIBLE;
  if (!ergon_energetic_edge_finding(t, scratch))
    return false;
  /* A task that has just turned absent must leave the set first; the rule will run again. */
  if (t->failed || t->some_absent)
    return true;
  ergon_mirror(t);
  return ergon_energetic_edge_finding(t, scratch);
}
