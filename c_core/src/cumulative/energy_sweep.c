/* As t falls from d, task j's least overlap with [t, d) grows at slope 1 from t = min(d, ect_j)
 * until it stops, at lst_j, at ect_j + lst_j - d or at ect_j - p_j. Only such a stop can be a
 * minimum of the slack. These are the intervals of Derrien and Petit, "The energetic reasoning
 * checker revisited", in mirrored time, and Tesch's T12 and T23. */
#include "cumulative/energy_sweep.h"

#include "support/sort.h"

/* The distinct values of ect, lct and lst + p, ascending. */
static void find_due_dates(energy_sweep *sweep, const task_set *t, arena *from) {
  int count = (t->variable_duration ? 3 : 2) * t->n;
  sweep->due_dates = TAKE(from, int64_t, count);
  arena scratch = *from;
  int64_t *time = TAKE(&scratch, int64_t, 3 * t->n);
  int32_t *order = TAKE(&scratch, int32_t, count);
  for (int i = 0; i < t->n; i++) {
    time[i] = t->ect[i];
    time[t->n + i] = t->lct[i];
    time[2 * t->n + i] = t->lst[i] + t->p[i];
  }
  ergon_sort(order, time, count, scratch);
  for (int k = 0; k < count; k++)
    if (k == 0 || time[order[k]] != time[order[k - 1]])
      sweep->due_dates[sweep->due_count++] = time[order[k]];
}

energy_sweep ergon_energy_sweep(task_set *t, bool with_est, arena *from) {
  energy_sweep sweep = {.t = t, .with_est = with_est};
  sweep.by_est = ergon_sorted(t, BY_EST, *from);
  sweep.by_ect = ergon_sorted(t, BY_ECT, *from);
  sweep.by_stop = TAKE(from, int32_t, t->n);
  sweep.stop = TAKE(from, int64_t, t->n);
  sweep.points = TAKE(from, point, 2 * t->n);
  for (int i = 0; i < t->n; i++)
    sweep.by_stop[i] = sweep.by_est[i];
  find_due_dates(&sweep, t, from);
  return sweep;
}

/* Two tasks' stops change places O(1) times as d falls, so insertion costs O(n^2) over all d. */
static void sort_stops(energy_sweep *sweep) {
  const task_set *t = sweep->t;
  int64_t *stop = sweep->stop;
  int32_t *order = sweep->by_stop;
  for (int j = 0; j < t->n; j++)
    stop[j] = max64(t->ect[j] - t->p[j], min64(t->lst[j], t->ect[j] + t->lst[j] - sweep->d));
  for (int k = 1; k < t->n; k++) {
    int32_t j = order[k];
    int place = k;
    for (; place > 0 && stop[order[place - 1]] > stop[j]; place--)
      order[place] = order[place - 1];
    order[place] = j;
  }
}

/* The demand of a task that must begin before d, and 0 for any other. */
static inline int64_t demand_before(const task_set *t, int j, int64_t d) {
  return t->lst[j] < d ? sure_demand(t, j) : 0;
}

bool ergon_next_due_date(energy_sweep *sweep) {
  if (sweep->due_count == 0)
    return false;
  const task_set *t = sweep->t;
  int64_t d = sweep->d = sweep->due_dates[--sweep->due_count];
  sort_stops(sweep);

  int64_t time = d, energy = 0, slope = 0;
  point *end = sweep->points + 2 * (size_t)t->n, *first = end;
  int next_start = t->n - 1, next_stop = t->n - 1, next_est = sweep->with_est ? t->n - 1 : -1;
  while (next_stop >= 0 || next_est >= 0) {
    int64_t at_stop = next_stop >= 0 ? sweep->stop[sweep->by_stop[next_stop]] : -1;
    int64_t at_est = next_est >= 0 ? t->est[sweep->by_est[next_est]] : -1;
    int64_t previous = time;
    time = min64(max64(at_stop, at_est), d);
    energy += slope * (previous - time);
    for (; next_start >= 0 && t->ect[sweep->by_ect[next_start]] >= time; next_start--) {
      int j = sweep->by_ect[next_start];
      energy += demand_before(t, j, d) * (min64(t->ect[j], d) - time);
      slope += demand_before(t, j, d);
    }
    if (at_stop >= at_est)
      slope -= demand_before(t, sweep->by_stop[next_stop--], d);
    else
      next_est--;
    if (time < previous)
      *--first = (point){time, t->capacity * (d - time) - energy};
  }
  sweep->slack = (curve){(int)(end - first), first};
  return true;
}
