/* The visibility rule of Hebrard's slides. O(n + m) an interval.
 *
 * What an experiment holds at a and produces in [a, b), less the size of its memory, is its excess.
 * Every positive excess must enter the mass memory in [a, b), which takes in no more than its room
 * at a and what is dumped until b. What they leave limits each task's overlap with the interval. */
#include "transfer/mission.h"

/* An interval ends where a window opens, or at the horizon. Only so many ends are tried, which
 * keeps a pass linear in the number of windows. */
enum { ENDS_TRIED = 8 };

/* The least that task i runs in [a, b), if it starts by `start` and ends at `end` or later. */
static int64_t overlap(const task_set *t, int i, int64_t start, int64_t end, int64_t a, int64_t b) {
  return max64(min64(min64(b - a, t->p[i]), min64(end - a, b - start)), 0);
}

static void filter_interval(mission *m, int64_t a, int64_t b, const int64_t *level, int64_t intake,
                            arena scratch) {
  task_set *t = &m->tasks;
  const ergon_transfer *transfer = m->transfer;
  int64_t *excess = TAKE(&scratch, int64_t, transfer->experiment_count);
  int32_t *reaching = TAKE(&scratch, int32_t, t->n);
  int reaching_count = 0;
  for (int k = 0; k < transfer->experiment_count; k++)
    excess[k] = level[k] - transfer->memory_max[k];
  for (int i = 0; i < t->n; i++)
    if (produces(t, i) && t->est[i] < b && t->lct[i] > a) {
      excess[experiment_of(m, i)] += sure_demand(t, i) * overlap(t, i, t->lst[i], t->ect[i], a, b);
      reaching[reaching_count++] = i;
    }

  int64_t spare = intake;
  for (int k = 0; k < transfer->experiment_count; k++)
    spare -= max64(excess[k], 0);
  if (spare < 0) {
    t->failed = true;
    return;
  }
  for (int k = 0; k < transfer->experiment_count; k++)
    must_hold(m, k, transfer->memory_max[k] + min64(excess[k], 0) - spare);

  for (int r = 0; r < reaching_count; r++) {
    int i = reaching[r];
    int64_t room = spare - min64(excess[experiment_of(m, i)], 0);
    if (room >= t->c[i] * t->p[i])
      continue;
    int64_t counted = is_present(t, i) ? overlap(t, i, t->lst[i], t->ect[i], a, b) : 0;
    int64_t allowed = counted + room / t->c[i];
    bool too_much_early = overlap(t, i, t->est[i], t->ect[i], a, b) > allowed;
    bool too_much_late = overlap(t, i, t->lst[i], t->lct[i], a, b) > allowed;
    if (too_much_early)
      move_later(t, t->est, t->lst, i, b - allowed);
    if (too_much_late)
      move_earlier(t, t->ect, t->lct, i, a + allowed);
    if (t->failed)
      return;
  }
}

void ergon_visibility_rule(mission *m, const phases *time, int first, int64_t a,
                           const int64_t *level, int64_t room, arena scratch) {
  int64_t intake = room;
  int tried = 0;
  for (int j = first; j < time->count && tried < ENDS_TRIED && !m->tasks.failed; j++) {
    const phase *now = &time->at[j];
    int64_t b = now[1].from;
    intake += now->dump * (b - max64(a, now->from));
    if (j + 1 == time->count || now[1].dump > now->dump) {
      filter_interval(m, a, b, level, intake, scratch);
      tried++;
    }
  }
}
