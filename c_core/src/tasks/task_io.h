/* Between the caller's ergon_tasks and the rules' task_set. */
#ifndef ERGON_TASK_IO_H
#define ERGON_TASK_IO_H

#include "support/arguments.h"
#include "tasks/task_set.h"

/* Whether every value in the arrays is within the limits of <ergon/base.h>. */
bool ergon_has_values_in_range(const ergon_tasks *tasks, resource_kind kind);

/* An error if the struct or any value in it is malformed, and otherwise ERGON_UNCHANGED. */
ergon_status ergon_check_tasks(const ergon_tasks *tasks, resource_kind kind);

/* Builds the set in memory taken from *scratch, and returns false if the tasks are infeasible as
 * they stand. The set may hold tasks that have just turned absent. */
bool ergon_load_checked_tasks(task_set *t, arena *scratch, const ergon_tasks *tasks,
                              resource_kind kind, uint32_t flags);

/* For an entry point: checks the arguments, then builds the set at the start of the workspace and
 * leaves the rest in *scratch. Returns an error, ERGON_INFEASIBLE or ERGON_UNCHANGED. */
ergon_status ergon_load_tasks(task_set *t, arena *scratch, const ergon_tasks *tasks,
                              resource_kind kind, uint32_t flags, void *workspace,
                              size_t workspace_size);

/* Writes back all that has changed since the last call, and removes absent tasks from the set. Sets
 * t->stored unless the arrays have no place for the changes. */
void ergon_store_tasks(task_set *t, ergon_tasks *tasks, arena scratch);

#endif
