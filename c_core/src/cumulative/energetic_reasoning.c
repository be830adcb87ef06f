/* Energetic reasoning, by the fastest algorithm for the tasks at hand. All have the same fixpoint.
 *
 *   more than KERNEL_TASKS tasks, or energies past 30 bits   Tesch's energetic edge-finding
 *   energies within 14 bits                                  the kernel on 16-bit lanes
 *   otherwise                                                the kernel on 32-bit lanes
 *
 * Energies here means the capacity times the span of the tasks, plus their least energies. The
 * kernel's grid is every time if the span is at most TIMES_PER_TASK a task, and the tasks' bounds
 * otherwise. The choice never depends on the instruction set, so that results do not either. */
#include "kernel/kernel.h"
#include "rules.h"
#include "sort.h"

enum { KERNEL_TASKS = 400, TIMES_PER_TASK = 8 };

static grid grid_of_bounds(const task_set *t, int64_t origin, arena *from) {
  int n = t->n, count = (t->variable_duration ? 6 : 4) * n;
  int32_t *time = TAKE(from, int32_t, count), *place = TAKE(from, int32_t, count);
  arena scratch = *from;
  int64_t *bound = TAKE(&scratch, int64_t, 6 * n);
  int32_t *order = TAKE(&scratch, int32_t, count);
  for (int i = 0; i < n; i++) {
    bound[i] = t->est[i] - origin;
    bound[n + i] = t->lst[i] - origin;
    bound[2 * n + i] = t->ect[i] - origin;
    bound[3 * n + i] = t->lct[i] - origin;
    bound[4 * n + i] = t->ect[i] - t->p[i] - origin;
    bound[5 * n + i] = t->lst[i] + t->p[i] - origin;
  }
  ergon_sort(order, bound, count, scratch);
  int last = 0;
  time[0] = 0;
  for (int k = 0; k < count; k++) {
    last += bound[order[k]] != time[last];
    time[last] = (int32_t)bound[order[k]];
    place[order[k]] = last;
  }
  const int32_t *est = place, *lst = est + n, *ect = lst + n, *lct = ect + n;
  return (grid){last + 1, origin, time, est, lst, ect, lct, t->variable_duration ? lct + n : est};
}

static kernel_fn *choose_kernel(const task_set *t, bool narrow) {
#ifdef ERGON_HAVE_AVX2
  if (t->vector)
    return narrow ? ergon_kernel_avx2_16 : ergon_kernel_avx2_32;
#else
  (void)t;
#endif
  return narrow ? ergon_kernel_portable_16 : ergon_kernel_portable_32;
}

static bool edge_finding_both_ways(task_set *t, arena scratch) {
  if (!ergon_energetic_edge_finding(t, scratch))
    return false;
  /* With a task just made absent the set needs tidying first, and the rule will run again. */
  if (t->failed || t->some_absent)
    return true;
  ergon_mirror(t);
  return ergon_energetic_edge_finding(t, scratch);
}

bool ergon_energetic_reasoning(task_set *t, arena scratch) {
  int64_t first = UNBOUNDED, last = 0, energies = 0;
  for (int i = 0; i < t->n; i++) {
    first = min64(first, t->est[i]);
    last = max64(last, t->lct[i]);
    energies += t->c[i] * t->p[i];
  }
  energies += max64(t->capacity, 1) * (last - first + 1);
  if (t->n > KERNEL_TASKS || energies >> 30)
    return edge_finding_both_ways(t, scratch);

  grid times = {.size = (int)(last - first) + 1, .origin = first};
  if (last - first > TIMES_PER_TASK * (int64_t)t->n)
    times = grid_of_bounds(t, first, &scratch);
  shifts found = ergon_no_shifts(t, &scratch);
  if (!choose_kernel(t, energies >> 14 == 0)(t, &times, found, scratch))
    return false;
  ergon_apply_shifts(t, found, t->precedences);
  return true;
}
