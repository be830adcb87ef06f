#include "tasks/task_set.h"

#include "support/sort.h"
#include "tasks/task_bounds.h"

void ergon_exclude(task_set *t, int i) {
  if (is_present(t, i)) {
    t->failed = true;
  } else if (t->presence[i] == ERGON_OPTIONAL) {
    t->presence[i] = ERGON_ABSENT;
    t->some_absent = true;
    t->prunings++;
  }
}

void ergon_task_changed(task_set *t, int i) {
  if (!make_bounds_agree(t, i)) {
    ergon_exclude(t, i);
    return;
  }
  t->touched[i] = 1;
  t->current = 0;
  t->prunings++;
}

static bool is_sorted(const task_set *t, task_order by) {
  const int64_t *keys[TASK_ORDERS] = {t->est, t->lst, t->ect, t->lct};
  for (int k = 1; k < t->n; k++)
    if (keys[by][t->order[by][k - 1]] > keys[by][t->order[by][k]])
      return false;
  return true;
}

bool ergon_keeps_invariants(const task_set *t) {
  for (int i = 0; i < t->n; i++) {
    bool needs_room = t->p_max[i] > 0 || t->zero_needs_room;
    if (t->presence[i] == ERGON_ABSENT || !bounds_agree(t, i) || t->est[i] < 0 ||
        t->lct[i] > t->horizon || t->c[i] > t->c_max[i] || (needs_room && t->c[i] > t->capacity))
      return false;
  }
  for (int by = 0; by < TASK_ORDERS; by++)
    if ((t->built & t->current) >> by & 1 && !is_sorted(t, (task_order)by))
      return false;
  return true;
}

const int32_t *ergon_sorted(task_set *t, task_order by, arena scratch) {
  const int64_t *keys[TASK_ORDERS] = {t->est, t->lst, t->ect, t->lct};
  uint8_t bit = (uint8_t)(1 << by);
  if (!(t->built & bit))
    ergon_sort(t->order[by], keys[by], t->n, scratch);
  else if (!(t->current & bit))
    ergon_resort(t->order[by], keys[by], t->n, scratch);
  t->built |= bit;
  t->current |= bit;
  assert(is_sorted(t, by));
  return t->order[by];
}

static void mirror_pair(int64_t *restrict early, int64_t *restrict late, int n, int64_t horizon) {
  for (int i = 0; i < n; i++) {
    int64_t was_early = early[i];
    early[i] = horizon - late[i];
    late[i] = horizon - was_early;
  }
}

static void reverse(int32_t *order, int n) {
  for (int low = 0, high = n - 1; low < high; low++, high--) {
    int32_t i = order[low];
    order[low] = order[high];
    order[high] = i;
  }
}

/* The mirror turns the order by est into that by lct, and the order by lst into that by ect. */
static uint8_t mirror_bits(uint8_t bits) {
  return (uint8_t)((bits & 1) << 3 | (bits & 2) << 1 | (bits & 4) >> 1 | (bits & 8) >> 3);
}

void ergon_mirror(task_set *t) {
  mirror_pair(t->est, t->lct, t->n, t->horizon);
  mirror_pair(t->ect, t->lst, t->n, t->horizon);
  for (int by = 0; by < TASK_ORDERS; by++)
    if (t->built >> by & 1)
      reverse(t->order[by], t->n);
  for (int by = 0; by < TASK_ORDERS / 2; by++) {
    int32_t *order = t->order[by];
    t->order[by] = t->order[TASK_ORDERS - 1 - by];
    t->order[TASK_ORDERS - 1 - by] = order;
  }
  t->built = mirror_bits(t->built);
  t->current = mirror_bits(t->current);
  t->mirrored = !t->mirrored;
}

void ergon_remove_tasks(task_set *t, const uint8_t *leaves) {
  for (int i = t->n - 1; i >= 0; i--) {
    if (!leaves[i])
      continue;
    int last = --t->n;
    int64_t *const bounds[] = {t->est, t->lst, t->ect, t->lct, t->p, t->p_max, t->c, t->c_max};
    for (size_t k = 0; k < sizeof bounds / sizeof *bounds; k++)
      bounds[k][i] = bounds[k][last];
    t->presence[i] = t->presence[last];
    t->index[i] = t->index[last];
    t->touched[i] = t->touched[last];
    t->built = 0;
  }
}

span ergon_open_span(const task_set *t) {
  span open = {UNBOUNDED, -UNBOUNDED};
  for (int i = 0; i < t->n; i++) {
    bool is_open = !is_fixed(t, i) && !uses_nothing(t, i);
    int64_t margin = t->p[i] == 0 && t->zero_needs_room;
    open.from = min64(open.from, is_open ? t->est[i] - margin : UNBOUNDED);
    open.to = max64(open.to, is_open ? t->lct[i] + margin : -UNBOUNDED);
  }
  return open;
}

void ergon_trim(task_set *t, arena scratch) {
  span open = ergon_open_span(t);
  uint8_t *outside = TAKE(&scratch, uint8_t, t->n);
  for (int i = 0; i < t->n; i++) {
    outside[i] = is_fixed_outside(t, i, open);
    if (!outside[i] && (t->est[i] < open.from || t->lct[i] > open.to) && is_fixed(t, i)) {
      t->est[i] = t->lst[i] = max64(t->est[i], open.from);
      t->ect[i] = t->lct[i] = min64(t->lct[i], open.to);
      t->p[i] = t->p_max[i] = t->lct[i] - t->est[i];
      t->current = 0;
    }
  }
  ergon_remove_tasks(t, outside);
}
