/* A task that does not fit beside a fixed one. Prints its earliest start. */
#include <ergon/ergon.h>

#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int32_t start_min[] = {2, 0}, start_max[] = {2, 9}, duration[] = {3, 3}, demand[] = {3, 2};
  ergon_tasks tasks = {.size = sizeof tasks,
                       .count = 2,
                       .start_min = start_min,
                       .start_max = start_max,
                       .duration_min = duration,
                       .demand_min = demand,
                       .capacity_min = 4,
                       .capacity_max = 4};
  const ergon_options options = {.size = sizeof options, .rules = ERGON_CUMULATIVE_ADVANCED};
  const size_t size = ergon_workspace_size(tasks.count);
  void *workspace = malloc(size);
  const ergon_status status = ergon_cumulative(&tasks, &options, workspace, size);
  free(workspace);
  printf("%s: start %d, %s\n", ergon_status_name(status), (int)start_min[1], ergon_isa(0));
  return 0;
}
