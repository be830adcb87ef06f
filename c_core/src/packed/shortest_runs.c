/* Energetic reasoning in lanes for tasks that the packed path does not take as they are, such as
 * those that can have length 0.
 *
 * Whatever its duration, a task covers a run of length p that ends no earlier than ect and starts
 * no later than lst. That run, at the least demand, is a rigid task with the same least overlaps.
 * All that it misses is how far a task can stretch beyond the run's window. So tasks that can
 * stretch are declined, unless the call is paced and so promises no fixpoint. */
#include "packed/packed.h"

static bool can_stretch(const task_set *t, int i) {
  return t->est[i] < t->ect[i] - t->p[i] || t->lct[i] > t->lst[i] + t->p[i];
}

/* The runs that have any energy. Run k is that of task[k]. */
static ergon_tasks shortest_runs(const task_set *t, int32_t *task, arena *from) {
  int32_t capacity = (int32_t)t->capacity;
  ergon_tasks runs = {.size = sizeof runs, .capacity_min = capacity, .capacity_max = capacity};
  runs.start_min = TAKE(from, int32_t, t->n);
  runs.start_max = TAKE(from, int32_t, t->n);
  runs.duration_min = TAKE(from, int32_t, t->n);
  runs.demand_min = TAKE(from, int32_t, t->n);
  runs.presence = TAKE(from, uint8_t, t->n);
  for (int i = 0; i < t->n; i++) {
    int k = runs.count;
    task[k] = i;
    runs.start_min[k] = (int32_t)(t->ect[i] - t->p[i]);
    runs.start_max[k] = (int32_t)t->lst[i];
    runs.duration_min[k] = (int32_t)t->p[i];
    runs.demand_min[k] = (int32_t)t->c[i];
    runs.presence[k] = t->presence[i];
    runs.count += t->c[i] > 0 && t->p[i] > 0;
  }
  return runs;
}

static void follow_run(task_set *t, int i, const ergon_tasks *runs, int k) {
  if (runs->presence[k] == ERGON_ABSENT) {
    ergon_exclude(t, i);
    return;
  }
  bool later = runs->start_min[k] > t->ect[i] - t->p[i], earlier = runs->start_max[k] < t->lst[i];
  if (later)
    raise_min(t, t->est, i, runs->start_min[k]);
  if (earlier)
    lower_max(t, t->lct, i, (int64_t)runs->start_max[k] + runs->duration_min[k]);
}

packed_outcome ergon_reason_on_shortest_runs(task_set *t, const ergon_options *options,
                                             arena scratch) {
  if (t->horizon > ERGON_VALUE_MAX || options->flags & ERGON_GENERAL_PATH)
    return PACKED_DECLINED;
  for (int i = 0; i < t->n && !options->pace; i++)
    if (t->c[i] > 0 && can_stretch(t, i))
      return PACKED_DECLINED;
  int32_t *task = TAKE(&scratch, int32_t, t->n);
  ergon_tasks runs = shortest_runs(t, task, &scratch);
  if (runs.count == 0)
    return PACKED_DONE;

  const uint32_t energetic = ERGON_ENERGETIC_REASONING | ERGON_ENERGETIC_PRECEDENCES;
  ergon_options one_pass = {.size = sizeof one_pass,
                            .rules = options->rules & energetic,
                            .flags = ERGON_ONE_PASS | (options->flags & ERGON_PORTABLE),
                            .pace = options->pace};
  /* The general path has just run time-tabling, or has been told of it. */
  if (options->rules & ERGON_TIME_TABLING || options->flags & ERGON_AFTER_TIME_TABLING)
    one_pass.flags |= ERGON_AFTER_TIME_TABLING;
  packed_result result = ergon_filter_packed(CUMULATIVE_RESOURCE, &runs, &one_pass, scratch);
  if (result.outcome != PACKED_DONE)
    return result.outcome == PACKED_INFEASIBLE ? PACKED_INFEASIBLE : PACKED_DECLINED;
  for (int k = 0; result.changed && k < runs.count; k++)
    follow_run(t, task[k], &runs, k);
  return t->failed ? PACKED_INFEASIBLE : PACKED_DONE;
}
