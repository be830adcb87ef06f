/* The two filtering calls. They check the structs, let the pace ration the rules, and then try the
 * packed path. The general path takes over whatever that declines. */
#include "filter/general.h"
#include "filter/pace.h"
#include "filter/rules.h"
#include "packed/packed.h"

static ergon_status filter_by_path(resource_kind kind, ergon_tasks *tasks,
                                   const ergon_options *options, uint32_t paced_rules,
                                   arena scratch) {
  packed_result packed = ergon_filter_packed(kind, tasks, options, scratch);
  if (packed.outcome == PACKED_INFEASIBLE)
    return ERGON_INFEASIBLE;
  ergon_status status = packed.outcome == PACKED_DONE
                            ? ERGON_UNCHANGED
                            : ergon_filter_general(kind, tasks, options, paced_rules, scratch);
  assert(status >= 0 || !packed.changed); /* values that fit a lane cause no error */
  return status == ERGON_UNCHANGED && packed.changed ? ERGON_CHANGED : status;
}

static inline ergon_status filter(resource_kind kind, ergon_tasks *tasks,
                                  const ergon_options *options, void *workspace,
                                  size_t workspace_size) {
  ergon_status status = check_options(options, rules_of(kind));
  if (status == ERGON_UNCHANGED)
    status = check_call(tasks, workspace, workspace_size);
  if (status == ERGON_UNCHANGED)
    status = check_arrays(tasks, kind);
  if (status != ERGON_UNCHANGED)
    return status;
  arena scratch = arena_over(workspace, workspace_size);
  if (!options->pace || kind == UNARY_RESOURCE)
    return filter_by_path(kind, tasks, options, 0, scratch);

  /* The call works on a copy of the account, because an error must leave that as it was. */
  uint64_t pace = *options->pace;
  ergon_options due = *options;
  due.pace = &pace;
  due.rules = ergon_pace_rules(&pace, options->rules, tasks->count);
  status = filter_by_path(kind, tasks, &due, options->rules, scratch);
  if (status > ERGON_UNCHANGED)
    ergon_pace_reward(&pace, due.rules, tasks->count);
  if (status >= ERGON_UNCHANGED)
    *options->pace = pace;
  return status;
}

ergon_status ergon_cumulative(ergon_tasks *tasks, const ergon_options *options, void *workspace,
                              size_t workspace_size) {
  return filter(CUMULATIVE_RESOURCE, tasks, options, workspace, workspace_size);
}

ergon_status ergon_unary(ergon_tasks *tasks, const ergon_options *options, void *workspace,
                         size_t workspace_size) {
  return filter(UNARY_RESOURCE, tasks, options, workspace, workspace_size);
}
