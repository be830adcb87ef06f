/* The adjustments of energetic reasoning: Tesch, "Improving energetic propagations for cumulative
 * scheduling", rules (7) and (21). Their vector form is packed/energetic_tasks.h. */
#include "cumulative/energetic.h"

shifts ergon_no_shifts(const task_set *t, arena *from) {
  shifts found = {TAKE(from, shift, t->n), TAKE(from, shift, t->n)};
  for (int i = 0; i < t->n; i++) {
    found.est[i] = (shift){t->est[i], 0, 0};
    found.lct[i] = (shift){t->lct[i], 0, 0};
  }
  return found;
}

/* Of two equal bounds the shorter interval wins, so the order of discovery makes no difference. */
static void keep_better(shift *best, shift found, int direction) {
  bool shorter = found.a > best->a || (found.a == best->a && found.b < best->b);
  if (direction * (found.bound - best->bound) > 0 || (found.bound == best->bound && shorter))
    *best = found;
}

bool ergon_shift_left(const task_set *t, shifts found, int i, int64_t a, int64_t b, int64_t room) {
  int64_t end = min64(b, t->ect[i]);
  if (t->c[i] * (end - max64(a, t->est[i])) <= room)
    return false;
  /* A task that can shrink into the time it is allowed need not leave the interval. */
  int64_t allowed = room / t->c[i];
  bool leaves = t->p[i] > allowed, outlasts = leaves || end == b;
  keep_better(&found.est[i], (shift){(leaves ? b : end) - allowed, a, outlasts ? b : a}, 1);
  return leaves;
}

void ergon_shift_right(const task_set *t, shifts found, int i, int64_t a, int64_t b, int64_t room) {
  int64_t start = max64(a, t->lst[i]);
  if (t->c[i] * (min64(b, t->lct[i]) - start) <= room)
    return;
  int64_t allowed = room / t->c[i];
  bool leaves = t->p[i] > allowed, outlasts = leaves || start == a;
  keep_better(&found.lct[i], (shift){(leaves ? a : start) + allowed, a, outlasts ? b : a}, -1);
}

/* Rule (21): the first completion and the last start of the other tasks that must run in an
 * interval that task i outlasts. If i began before any of them had ended, their load could only
 * rise until then. It would be at most C - c_i throughout, and the left shift would have fitted
 * after all. */
static span others_in(const task_set *t, int i, shift s) {
  /* At length 0 the task would escape the argument. */
  span others = t->p[i] > 0 ? (span){UNBOUNDED, -UNBOUNDED} : (span){t->ect[i], t->lst[i]};
  for (int j = 0; j < t->n; j++)
    if (j != i && t->ect[j] > s.a && t->lst[j] < s.b && sure_energy(t, j) > 0)
      others = (span){min64(others.from, t->ect[j]), max64(others.to, t->lst[j])};
  return others;
}

void ergon_apply_shifts(task_set *t, shifts found, bool precedences) {
  for (int i = 0; precedences && i < t->n; i++) {
    shift *est = &found.est[i], *lct = &found.lct[i];
    if (est->bound > t->est[i] && est->a < est->b)
      est->bound = max64(est->bound, others_in(t, i, *est).from);
    if (lct->bound < t->lct[i] && lct->a < lct->b)
      lct->bound = min64(lct->bound, others_in(t, i, *lct).to);
  }
  for (int i = 0; i < t->n; i++) {
    raise_min(t, t->est, i, found.est[i].bound);
    lower_max(t, t->lct, i, found.lct[i].bound);
  }
}
