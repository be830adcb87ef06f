/* The core on its own: no solver, and no memory but the caller's.
 *
 * Two workers, and four jobs. No job has a time at which it must be running, so time-tabling sees
 * nothing. Energetic reasoning sees that the three urgent jobs fill the first six hours.
 *
 * Prints: job 3 starts in 6..16 */
#include <ergon/ergon.h>

#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int32_t start_min[] = {0, 0, 0, 0};
  int32_t start_max[] = {4, 4, 4, 16};
  int32_t duration[] = {2, 2, 2, 4};
  int32_t demand[] = {2, 2, 2, 1};
  ergon_tasks tasks = {.size = sizeof tasks,
                       .count = 4,
                       .start_min = start_min,
                       .start_max = start_max,
                       .duration_min = duration,
                       .demand_min = demand,
                       .capacity_min = 2,
                       .capacity_max = 2};
  ergon_options options = {.size = sizeof options, .rules = ERGON_CUMULATIVE_ADVANCED};

  size_t bytes = ergon_workspace_size(tasks.count);
  void *workspace = malloc(bytes);
  ergon_status status = ergon_cumulative(&tasks, &options, workspace, bytes);
  free(workspace);

  printf("%s\n", ergon_status_name(status));
  if (status < 0 || status == ERGON_INFEASIBLE)
    return EXIT_FAILURE;
  for (int i = 0; i < tasks.count; i++)
    printf("job %d starts in %d..%d\n", i, start_min[i], start_max[i]);
  return EXIT_SUCCESS;
}
