/* Time-tabling for domains with holes: where in its window each task cannot run. O(n^2). */
#include "tasks/profile.h"
#include "tasks/task_io.h"

ergon_status ergon_blocked_spans(const ergon_tasks *tasks, const ergon_options *options,
                                 ergon_blocked_fn *report, void *context, void *workspace,
                                 size_t workspace_size) {
  ergon_status status = report ? check_options(options, ~UINT32_C(0)) : ERGON_ERROR_NULL;
  task_set t;
  arena scratch;
  if (status == ERGON_UNCHANGED)
    status = ergon_load_tasks(&t, &scratch, tasks, CUMULATIVE_RESOURCE, options->flags, workspace,
                              workspace_size);
  if (status != ERGON_UNCHANGED)
    return status;

  profile load = ergon_profile(&t, 0, &scratch);
  if (load.peak > t.capacity)
    return ERGON_INFEASIBLE;
  for (int i = 0; i < t.n; i++) {
    if (t.presence[i] == ERGON_ABSENT || is_fixed(&t, i))
      continue;
    for (int k = first_step_after(load, t.est[i]); k < load.count; k++) {
      step s = load.steps[k];
      int64_t from = t.origin + max64(s.from, t.est[i]);
      int64_t to = min64(t.origin + min64(s.to, t.lct[i]), ERGON_VALUE_MAX);
      if (s.from >= t.lct[i])
        break;
      if (from < to &&
          height_without(s, t.lst[i], t.ect[i], sure_demand(&t, i)) + t.c[i] > t.capacity)
        report(context, t.index[i], (int32_t)from, (int32_t)to);
    }
  }
  return ERGON_UNCHANGED;
}
