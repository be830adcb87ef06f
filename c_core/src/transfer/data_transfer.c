/* The entry points of the data-transfer constraint: their checks, and the loop over the rules. */
#include "tasks/task_io.h"
#include "transfer/mission.h"

/* Every amount of data stays below this, so a sum of a few of them fits 64 bits. */
#define DATA_LIMIT (INT64_C(1) << 61)

static bool is_count(int32_t count) {
  return 0 <= count && count <= ERGON_TASKS_MAX;
}

/* Beside the task set, a task takes up to 112 bytes of phases and about 200 of scratch, which a
 * resource's workspace covers. A window takes 48 and 48, and an experiment 64. */
size_t ergon_transfer_workspace_size(int32_t task_count, int32_t experiment_count,
                                     int32_t window_count) {
  if (!is_count(task_count) || !is_count(experiment_count) || !is_count(window_count))
    return 0;
  return ergon_workspace_size(task_count) + 64 * (size_t)experiment_count +
         96 * (size_t)window_count;
}

static bool all_within(const int32_t *values, int count, int32_t least, int32_t most) {
  for (int i = 0; i < count; i++)
    if (values[i] < least || values[i] > most)
      return false;
  return true;
}

/* Checks all but the experiments' memories. */
static ergon_status check_transfer(const ergon_tasks *tasks, const ergon_transfer *transfer,
                                   const void *workspace, size_t workspace_size) {
  ergon_status status = ergon_check_tasks(tasks, CUMULATIVE_RESOURCE);
  if (status != ERGON_UNCHANGED)
    return status;
  if (!transfer || !workspace)
    return ERGON_ERROR_NULL;
  if (transfer->size != sizeof *transfer)
    return ERGON_ERROR_SIZE;
  int experiments = transfer->experiment_count;
  int windows = transfer->window_count;
  size_t bytes = ergon_transfer_workspace_size(tasks->count, experiments, windows);
  if (bytes == 0)
    return ERGON_ERROR_RANGE;
  if (!transfer->bandwidth || (tasks->count > 0 && !transfer->experiment) ||
      (windows > 0 && (!transfer->visible_from || !transfer->visible_to)))
    return ERGON_ERROR_NULL;
  if (transfer->dump < 0 || !all_within(transfer->experiment, tasks->count, 0, experiments - 1) ||
      !all_within(transfer->bandwidth, experiments + 1, 0, ERGON_VALUE_MAX) ||
      !all_within(transfer->visible_from, windows, -ERGON_VALUE_MAX, ERGON_VALUE_MAX))
    return ERGON_ERROR_RANGE;
  for (int w = 0; w < windows; w++)
    if (transfer->visible_from[w] > transfer->visible_to[w])
      return ERGON_ERROR_RANGE;
  return workspace_size < bytes ? ERGON_ERROR_WORKSPACE : ERGON_UNCHANGED;
}

static ergon_status check_memories(const ergon_transfer *transfer) {
  int count = transfer->experiment_count;
  if (count > 0 && (!transfer->memory_min || !transfer->memory_max))
    return ERGON_ERROR_NULL;
  bool in_range = all_within(transfer->memory_min, count, 0, ERGON_VALUE_MAX) &&
                  all_within(transfer->memory_max, count, 0, ERGON_VALUE_MAX);
  return in_range ? ERGON_UNCHANGED : ERGON_ERROR_RANGE;
}

/* Takes rate times length from *budget, unless that would use it up. */
static bool spend(int64_t *budget, int64_t rate, int64_t length) {
  bool surely_fits_64_bits = length <= ERGON_VALUE_MAX;
  if (!surely_fits_64_bits && rate > *budget / length)
    return false;
  *budget -= rate * length;
  return *budget > 0;
}

static bool amounts_fit(const mission *m, int64_t end) {
  const task_set *t = &m->tasks;
  int64_t fastest = m->transfer->dump;
  for (int x = 0; x <= m->transfer->experiment_count; x++)
    fastest = max64(fastest, m->transfer->bandwidth[x]);
  int64_t budget = DATA_LIMIT;
  bool fit = spend(&budget, fastest, end);
  for (int i = 0; i < t->n && fit; i++)
    fit = t->presence[i] == ERGON_ABSENT || spend(&budget, t->c_max[i], t->p_max[i]);
  return fit;
}

static ergon_status load_mission(mission *m, arena *scratch, const ergon_tasks *tasks,
                                 const ergon_transfer *transfer, void *workspace,
                                 size_t workspace_size) {
  *m = (mission){.transfer = transfer,
                 .mass = tasks->capacity_max,
                 .mass_is_fixed = tasks->capacity_min == tasks->capacity_max};
  /* The size of the mass memory does not limit a rate, as a capacity limits a demand. */
  ergon_tasks unlimited = *tasks;
  unlimited.capacity_max = ERGON_VALUE_MAX;
  ergon_status status = ergon_load_tasks(&m->tasks, scratch, &unlimited, CUMULATIVE_RESOURCE,
                                         ERGON_ZERO_DURATION_FREE, workspace, workspace_size);
  return tasks->capacity_min > tasks->capacity_max ? ERGON_INFEASIBLE : status;
}

static int64_t last_end(const task_set *t) {
  int64_t last = 0;
  for (int i = 0; i < t->n; i++)
    last = max64(last, t->lct[i]);
  return last;
}

/* Returns whether a bound has moved. The rate rule is the dearer one, and waits until none does. */
static bool run_round(mission *m, uint32_t rules, arena scratch) {
  task_set *t = &m->tasks;
  uint64_t prunings = t->prunings;
  phases time = ergon_phases(m, last_end(t), &scratch);
  ergon_transfer_sweep(m, &time, rules & ERGON_TRANSFER_VISIBILITY, scratch);
  if (rules & ERGON_TRANSFER_RATE && t->prunings == prunings)
    ergon_rate_rule(m, &time, scratch);
  return t->prunings != prunings;
}

ergon_status ergon_data_transfer(ergon_tasks *tasks, ergon_transfer *transfer, uint32_t rules,
                                 void *workspace, size_t workspace_size) {
  ergon_status status = check_transfer(tasks, transfer, workspace, workspace_size);
  if (status == ERGON_UNCHANGED)
    status = rules & ~(uint32_t)ERGON_TRANSFER_ALL ? ERGON_ERROR_OPTION : check_memories(transfer);
  mission m;
  arena scratch;
  if (status == ERGON_UNCHANGED)
    status = load_mission(&m, &scratch, tasks, transfer, workspace, workspace_size);
  if (status != ERGON_UNCHANGED)
    return status;
  task_set *t = &m.tasks;
  if (!amounts_fit(&m, t->horizon))
    return ERGON_ERROR_OVERFLOW;

  m.needed = TAKE(&scratch, int64_t, transfer->experiment_count);
  for (int k = 0; k < transfer->experiment_count; k++) {
    m.needed[k] = 0;
    must_hold(&m, k, transfer->memory_min[k]);
  }
  do
    ergon_store_tasks(t, tasks, scratch);
  while (run_round(&m, rules, scratch) && !t->failed);
  if (t->failed)
    return ERGON_INFEASIBLE;
  bool changed = t->stored;
  for (int k = 0; k < transfer->experiment_count; k++) {
    changed |= m.needed[k] > transfer->memory_min[k];
    transfer->memory_min[k] = (int32_t)m.needed[k];
  }
  return changed ? ERGON_CHANGED : ERGON_UNCHANGED;
}

ergon_status ergon_transfer_levels(const ergon_tasks *tasks, const ergon_transfer *transfer,
                                   int32_t time, int64_t *levels, void *workspace,
                                   size_t workspace_size) {
  ergon_status status =
      levels ? check_transfer(tasks, transfer, workspace, workspace_size) : ERGON_ERROR_NULL;
  if (status != ERGON_UNCHANGED)
    return status;
  mission m;
  arena scratch;
  status = load_mission(&m, &scratch, tasks, transfer, workspace, workspace_size);
  bool fixed = status == ERGON_UNCHANGED && m.mass_is_fixed;
  for (int i = 0; fixed && i < m.tasks.n; i++)
    fixed = is_fixed(&m.tasks, i);
  if (!fixed)
    return ERGON_ERROR_RANGE;
  int64_t end = max64(time - m.tasks.origin, 0);
  if (!amounts_fit(&m, end))
    return ERGON_ERROR_OVERFLOW;
  ergon_levels_at(&m, end, levels, scratch);
  return ERGON_UNCHANGED;
}
