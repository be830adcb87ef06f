/* The energetic checker: no interval may hold less energy than the tasks must spend in it. It
 * changes no bound. O(n^2).
 *
 * Derrien and Petit, "The energetic reasoning checker revisited", Algorithm 1, whose sweep is in
 * energy_sweep.c. The printed algorithm lacks the mirrored pass and the weighting by demand, and
 * has its start events at the wrong bound. */
#include "cumulative/energy_sweep.h"
#include "cumulative/rules.h"

bool ergon_energetic_check(task_set *t, arena scratch) {
  energy_sweep sweep = ergon_energy_sweep(t, false, &scratch);
  while (ergon_next_due_date(&sweep))
    for (int k = 0; k < sweep.slack.count; k++)
      if (sweep.slack.points[k].slack < 0)
        return false;
  return true;
}
