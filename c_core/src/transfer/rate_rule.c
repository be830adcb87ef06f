/* The rate rule of Hebrard's slides, in the form of edge-finding. O(n m), and O(q^2 log q) for an
 * experiment with q tasks that produce.
 *
 * An experiment gets at most the bandwidth that the compulsory parts of higher priority leave. Its
 * tasks that lie within [a, b) may produce that service in [a, b), plus the size of its memory. A
 * task that starts at a or later, and that such a set has no slack for, cannot end before the
 * service has made up for the set and the task together. A task must also fit by itself: its own
 * shortest run has to be served all that the memory cannot hold. */
#include "support/sort.h"
#include "transfer/service.h"

/* A task that produces, with time measured in service. In that measure the rule reads the same in
 * both directions of time. */
typedef struct producer {
  int32_t task;
  bool present, fixed;
  int64_t data;
  int64_t est, lct;
  int64_t ect; /* what the pass has found, or 0 */
} producer;

/* The sets that begin at one time a, by ascending end b. A set is dropped once a later one has no
 * more slack, because that one gives a later bound, so the slacks ascend too. */
typedef struct set_stack {
  int count;
  int64_t *slack, *end;
} set_stack;

static void push_set(set_stack *sets, int64_t slack, int64_t end) {
  while (sets->count > 0 && sets->slack[sets->count - 1] >= slack)
    sets->count--;
  sets->slack[sets->count] = slack;
  sets->end[sets->count++] = end;
}

static void end_after_tight_set(const set_stack *sets, producer *task) {
  if (sets->slack[0] >= task->data)
    return;
  int last = count_below(sets->slack, sets->count, task->data) - 1;
  task->ect = max64(task->ect, sets->end[last] + task->data - sets->slack[last]);
}

/* Examines the sets that begin at a, and returns their least slack. */
static int64_t examine_sets(producer *by_lct, int count, int64_t a, int64_t memory,
                            set_stack sets) {
  int64_t produced = 0;
  push_set(&sets, memory, a);
  for (producer *task = by_lct; task < by_lct + count; task++)
    if (task->present && task->est >= a) {
      end_after_tight_set(&sets, task);
      produced += task->data;
      push_set(&sets, memory + task->lct - a - produced, task->lct);
    }
  /* An optional task is in no set, so it is tested against all of them. */
  for (producer *task = by_lct; task < by_lct + count; task++)
    if (!task->present && task->est >= a)
      end_after_tight_set(&sets, task);
  return sets.slack[0];
}

static void find_ends(mission *m, int k, producer *by_lct, int count, arena scratch) {
  int64_t last_open_est = -1;
  for (const producer *task = by_lct; task < by_lct + count; task++)
    last_open_est = task->fixed ? last_open_est : max64(last_open_est, task->est);
  int64_t memory = m->transfer->memory_max[k];
  set_stack sets = {0, TAKE(&scratch, int64_t, count + 1), TAKE(&scratch, int64_t, count + 1)};
  /* The sets that begin later hold only fixed tasks, and the sweep has checked those. */
  for (const producer *first = by_lct; first < by_lct + count; first++)
    if (first->est <= last_open_est)
      must_hold(m, k, memory - examine_sets(by_lct, count, first->est, memory, sets));
}

/* Reverses time, in which `total` is served, and sorts the tasks by their new lct. */
static producer *mirror_producers(const producer *forward, int count, int64_t total, arena *from) {
  producer *backward = TAKE(from, producer, count);
  arena scratch = *from;
  int64_t *lct = TAKE(&scratch, int64_t, count);
  int32_t *order = TAKE(&scratch, int32_t, count);
  for (int r = 0; r < count; r++)
    lct[r] = total - forward[r].est;
  ergon_sort(order, lct, count, scratch);
  for (int r = 0; r < count; r++) {
    backward[r] = forward[order[r]];
    backward[r].est = total - forward[order[r]].lct;
    backward[r].lct = lct[order[r]];
  }
  return backward;
}

static void fit_alone(mission *m, int i, const service *s) {
  task_set *t = &m->tasks;
  int64_t needed = t->c[i] * t->p[i] - m->transfer->memory_max[experiment_of(m, i)];
  if (needed <= 0 || t->presence[i] == ERGON_ABSENT)
    return;
  int64_t first = ergon_first_served_run(s, t->est[i], t->lst[i], t->p[i], needed);
  int64_t last = ergon_first_served_run(s, t->lst[i], t->est[i], t->p[i], needed);
  move_later(t, t->est, t->lst, i, first);
  move_earlier(t, t->est, t->lst, i, last);
}

static void filter_experiment(mission *m, int k, producer *forward, int count, service *s,
                              arena scratch) {
  task_set *t = &m->tasks;
  ergon_sum_service(s, k);
  for (producer *task = forward; task < forward + count; task++) {
    task->est = ergon_served_by(s, t->est[task->task]);
    task->lct = ergon_served_by(s, t->lct[task->task]);
  }
  int64_t total = s->until[s->time->count];
  producer *backward = mirror_producers(forward, count, total, &scratch);
  find_ends(m, k, forward, count, scratch);
  find_ends(m, k, backward, count, scratch);
  for (int r = 0; r < count && !t->failed; r++)
    fit_alone(m, forward[r].task, s);
  for (int r = 0; r < count && !t->failed; r++) {
    if (forward[r].ect > 0)
      move_later(t, t->ect, t->lct, forward[r].task, ergon_time_to_serve(s, forward[r].ect));
    if (backward[r].ect > 0)
      move_earlier(t, t->est, t->lst, backward[r].task,
                   ergon_time_to_serve(s, total - backward[r].ect + 1) - 1);
  }
}

void ergon_rate_rule(mission *m, const phases *time, arena scratch) {
  task_set *t = &m->tasks;
  service s = {time, TAKE(&scratch, int64_t, time->count + 1)};
  producer *own = TAKE(&scratch, producer, t->n);
  /* An experiment's pass moves only its own tasks, so the order stays right for the others. */
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  for (int k = 0; k < m->transfer->experiment_count && !t->failed; k++) {
    int count = 0;
    bool all_fixed = true;
    for (int r = 0; r < t->n; r++) {
      int i = by_lct[r];
      if (experiment_of(m, i) == k && produces(t, i)) {
        own[count++] = (producer){.task = i,
                                  .present = is_present(t, i),
                                  .fixed = is_fixed(t, i),
                                  .data = t->c[i] * t->p[i]};
        all_fixed &= is_fixed(t, i);
      }
    }
    if (!all_fixed)
      filter_experiment(m, k, own, count, &s, scratch);
  }
}
