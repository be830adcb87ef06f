/* Time-table edge-finding. An interval [a, b) from an earliest start to a latest completion must
 * hold the whole of each task whose window lies inside, and the compulsory parts of the rest. If
 * what remains is less than task i needs when shifted left, i starts later:
 *
 *   c_i * overlap > room   implies   est_i >= b - floor(room / c_i).
 *
 * O(n^2), plus O(n log n) for each b that has an interval with little slack.
 *
 * Vilím, "Timetable edge finding filtering algorithm for discrete cumulative resources", in the
 * form of Hebrard's slides, "Resource constraints in scheduling". */
#include "cumulative/energetic.h"
#include "cumulative/free_parts.h"
#include "cumulative/rules.h"
#include "cumulative/slack_curve.h"

static void shift_tasks(const task_set *t, shifts found, curve tight, int64_t b, arena scratch) {
  gain *gains = TAKE(&scratch, gain, t->n);
  int count = 0;
  for (int i = 0; i < t->n; i++) {
    int64_t fall = min64(b, free_end(t, i)), height = fall - t->est[i];
    /* An interval that holds the task's window has counted all of it. */
    int64_t from = t->lct[i] <= b && is_present(t, i) ? t->est[i] + 1 : -UNBOUNDED;
    if (height > 0 && fall > tight.points[0].t && t->c[i] > 0)
      gains[count++] = (gain){i, t->c[i], from, -UNBOUNDED, height, fall};
  }
  int *at = TAKE(&scratch, int, count);
  ergon_find_overloads(tight, gains, count, at, scan_budget(t->n), scratch);
  for (int q = 0; q < count; q++)
    if (at[q] >= 0) {
      int i = gains[q].task;
      point a = tight.points[at[q]];
      int64_t compulsory = max64(0, min64(b, t->ect[i]) - max64(a.t, t->lst[i]));
      ergon_shift_left(t, found, i, a.t, b, a.slack + sure_demand(t, i) * compulsory);
    }
}

bool ergon_time_table_edge_finding(task_set *t, arena scratch) {
  int n = t->n;
  const int32_t *by_est = ergon_sorted(t, BY_EST, scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  profile load = ergon_profile(t, 0, &scratch);
  const int64_t *spare_at_est = spare_energy(t, load, t->est, by_est, &scratch);
  const int64_t *spare_at_lct = spare_energy(t, load, t->lct, by_lct, &scratch);
  int64_t *inside = TAKE(&scratch, int64_t, n); /* by est: the free energy, if lct <= b */
  int32_t *rank = TAKE(&scratch, int32_t, n);
  int64_t largest_gain = 0;
  for (int k = 0; k < n; k++) {
    int i = by_est[k];
    rank[i] = k;
    inside[k] = 0;
    largest_gain = max64(largest_gain, t->c[i] * (free_end(t, i) - t->est[i]));
  }

  shifts found = ergon_no_shifts(t, &scratch);
  point *end = TAKE(&scratch, point, n) + n;
  for (int last = 0, starts = 0; last < n; last++) {
    int64_t b = t->lct[by_lct[last]];
    inside[rank[by_lct[last]]] = free_energy(t, by_lct[last]);
    if (last + 1 < n && t->lct[by_lct[last + 1]] == b)
      continue;
    while (starts < n && t->est[by_est[starts]] < b)
      starts++;
    point *first = end;
    int64_t spare = spare_at_lct[last];
    for (int k = starts - 1; k >= 0; k--) {
      spare -= inside[k];
      int64_t slack = spare - spare_at_est[k];
      if (slack >= largest_gain)
        continue;
      if (slack < 0)
        return false;
      first -= first == end || first->t != t->est[by_est[k]];
      *first = (point){t->est[by_est[k]], slack};
    }
    if (first < end)
      shift_tasks(t, found, (curve){(int)(end - first), first}, b, scratch);
  }
  ergon_apply_shifts(t, found, false);
  return true;
}
