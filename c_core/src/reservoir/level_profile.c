#include "reservoir/level_profile.h"

#include "support/numbers.h"
#include "support/sort.h"

/* Writes the segments' times, and their levels to `level`. Returns how many there are. */
static int sweep_changes(int64_t *since, int64_t *level, const int64_t *time, const int64_t *change,
                         int n, arena scratch) {
  int64_t first = UNBOUNDED;
  for (int i = 0; i < n; i++)
    first = min64(first, time[i]);
  int64_t *key = TAKE(&scratch, int64_t, n);
  for (int i = 0; i < n; i++)
    key[i] = time[i] - first;
  int32_t *by_time = TAKE(&scratch, int32_t, n);
  ergon_sort(by_time, key, n, scratch);

  int last = 0;
  since[0] = -UNBOUNDED;
  level[0] = 0;
  for (int k = 0; k < n; k++) {
    int i = by_time[k];
    if (time[i] > since[last]) {
      last++;
      since[last] = time[i];
      level[last] = level[last - 1];
    }
    level[last] += change[i];
  }
  since[last + 1] = UNBOUNDED;
  return last + 1;
}

level_profile ergon_level_profile(const int64_t *time, const int64_t *change, int n, arena *from) {
  level_profile p = {.leaves = 1};
  while (p.leaves <= n)
    p.leaves *= 2;
  p.since = TAKE(from, int64_t, n + 2);
  p.peak_from = TAKE(from, int64_t, n + 2);
  p.tree = TAKE(from, int64_t, 2 * p.leaves);
  int64_t *level = p.tree + p.leaves;
  p.count = sweep_changes(p.since, level, time, change, n, *from);
  for (int k = p.count; k < p.leaves; k++)
    level[k] = -UNBOUNDED;
  for (size_t v = (size_t)p.leaves - 1; v > 0; v--)
    p.tree[v] = max64(p.tree[2 * v], p.tree[2 * v + 1]);
  p.peak_from[p.count] = -UNBOUNDED;
  for (int k = p.count - 1; k >= 0; k--)
    p.peak_from[k] = max64(level[k], p.peak_from[k + 1]);
  return p;
}

int ergon_segment_at(const level_profile *profile, int64_t time) {
  int low = 0;
  int high = profile->count;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    if (profile->since[middle] <= time)
      low = middle;
    else
      high = middle;
  }
  return low;
}

int ergon_segment_above(const level_profile *profile, int k, int direction, int64_t threshold) {
  assert(0 <= k && k < profile->count);
  const int64_t *tree = profile->tree;
  int near_child = direction < 0;
  int v = profile->leaves + k;
  while (tree[v] <= threshold) {
    while (v > 1 && v % 2 != near_child)
      v /= 2;
    if (v == 1)
      return NO_SEGMENT;
    v += direction;
  }
  while (v < profile->leaves) {
    v = 2 * v + near_child;
    if (tree[v] <= threshold)
      v += direction;
  }
  return v - profile->leaves;
}
