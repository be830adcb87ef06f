/* Energetic edge-finding: the deductions of energetic reasoning in O(n^2 log n), and on top of them
 * an update from every later interval that a task is known to outlast. For each due date d it runs
 * three phases: decomposition, detection and update. Its fixpoint is energetic reasoning's. So it
 * is also the general rule of ERGON_ENERGETIC_REASONING, whose vector form is
 * packed/energetic_reasoning.h.
 *
 * The relaxation detects only on intervals that begin by the task's earliest start. It takes
 * O(n^2), and subsumes edge-finding.
 *
 * Tesch, "Improving energetic propagations for cumulative scheduling". Departures from the printed
 * text, which is unsound or too weak at these places, are marked where they occur. */
#include "cumulative/energetic.h"
#include "cumulative/energy_sweep.h"
#include "cumulative/rules.h"
#include "support/sort.h"

typedef enum variant { RELAXED, WITHOUT_UPDATE, COMPLETE } variant;

typedef struct pass {
  task_set *t;
  int64_t d;
  curve blocks; /* T_B */
  shifts found;
  int64_t *end; /* the task ends at this time or later */
  const int32_t *by_est;
} pass;

/* Section 3.1. A canonical block begins at each point whose slack is less than that of all earlier
 * ones, so along the blocks the slack is the paper's -omega-tilde, and falls. */
static void decompose(pass *on, curve slack) {
  on->blocks.count = 0;
  int64_t least = UNBOUNDED;
  for (int k = 0; k < slack.count; k++) {
    on->blocks.points[on->blocks.count] = slack.points[k];
    on->blocks.count += slack.points[k].slack < least;
    least = min64(least, slack.points[k].slack);
  }
}

/* The least overlap of task i with [t, d) for early t. */
static int64_t full_overlap(const task_set *t, int i, int64_t d) {
  return is_present(t, i) ? max64(0, min64(t->p[i], d - t->lst[i])) : 0;
}

static void push_left(pass *on, int i, point at) {
  int64_t room = room_for(on->t, i, at.t, on->d, at.slack);
  if (ergon_shift_left(on->t, on->found, i, at.t, on->d, room))
    on->end[i] = max64(on->end[i], on->d);
}

/* Sections 3.2 and 4. The gain (14) of a left shift is constant up to est_i, so there the last
 * block decides. Returns the gains that go on to fall over later blocks, for the complete
 * detection. */
static int detect_up_to_est(pass *on, gain *falling) {
  const task_set *t = on->t;
  const point *block = on->blocks.points, *last = block + on->blocks.count - 1;
  int count = 0;
  for (int k = 0; k < t->n && t->est[on->by_est[k]] < on->d; k++) {
    int i = on->by_est[k];
    int64_t fall = min64(on->d, t->ect[i]) - full_overlap(t, i, on->d), height = fall - t->est[i];
    while (block < last && block[1].t <= t->est[i])
      block++;
    if (t->c[i] * height > block->slack)
      push_left(on, i, *block);
    if (block < last && block[1].t < fall && t->c[i] * height > last->slack)
      falling[count++] = (gain){i, t->c[i], t->est[i] + 1, -UNBOUNDED, height, fall};
  }
  return count;
}

static void detect_after_est(pass *on, const gain *falling, int count, arena scratch) {
  int *at = TAKE(&scratch, int, count);
  ergon_find_overloads(on->blocks, falling, count, at, scan_budget(on->t->n), scratch);
  for (int q = 0; q < count; q++)
    if (at[q] >= 0)
      push_left(on, falling[q].task, on->blocks.points[at[q]]);
}

/* Shifts right each task whose gain exceeds the slack at some point. */
static void push_right(pass *on, curve slack, const gain *gains, int count, arena scratch) {
  const task_set *t = on->t;
  int64_t highest = 0;
  for (int q = 0; q < count; q++)
    highest = max64(highest, gains[q].c * gains[q].height);
  curve tight = {0, TAKE(&scratch, point, slack.count + 1)};
  for (int k = 0; count > 0 && k < slack.count; k++) {
    tight.points[tight.count] = slack.points[k];
    tight.count += slack.points[k].slack < highest;
  }
  if (tight.count == 0)
    return;
  int *at = TAKE(&scratch, int, count);
  ergon_find_overloads(tight, gains, count, at, scan_budget(t->n), scratch);
  for (int q = 0; q < count; q++)
    if (at[q] >= 0) {
      int i = gains[q].task;
      point p = tight.points[at[q]];
      ergon_shift_right(t, on->found, i, p.t, on->d, room_for(t, i, p.t, on->d, p.slack));
    }
}

/* Section 3.4. Right shifts here are the mirrored pass's left shifts on T13. Their gain rises with
 * t before it falls, so an earlier block cannot stand in for a later point, as the paper lets it.
 */
static void detect_symmetric(pass *on, curve slack, gain *gains, arena scratch) {
  const task_set *t = on->t;
  int count = 0;
  for (int i = 0; i < t->n; i++) {
    int64_t fall = min64(on->d, t->lct[i]), overlap = fall - t->lst[i];
    int64_t counted = full_overlap(t, i, on->d), start = min64(on->d, t->ect[i]);
    /* Shifted right, the task overlaps by min(overlap, fall - t), of which
     * min(counted, start - t) is in the slack already. */
    if (overlap <= 0 || t->c[i] == 0 || (counted == overlap && start == fall))
      continue;
    int64_t height = counted > 0 ? min64(overlap, fall - start) : overlap;
    int64_t rise = counted == 0 ? -UNBOUNDED : start - overlap;
    gains[count++] = (gain){i, t->c[i], -UNBOUNDED, rise, height, fall};
  }
  push_right(on, slack, gains, count, scratch);
}

/* A task that stretches when it is shifted right has a gain even before that gain begins to rise.
 * The paper's tasks have none. */
static void detect_stretching(pass *on, curve slack, gain *gains, arena scratch) {
  const task_set *t = on->t;
  int count = 0;
  for (int i = 0; i < t->n; i++) {
    int64_t counted = full_overlap(t, i, on->d), start = min64(on->d, t->ect[i]);
    int64_t height = min64(on->d, t->lct[i]) - t->lst[i] - counted;
    if (counted > 0 && height > 0 && t->c[i] > 0)
      gains[count++] = (gain){i, t->c[i], -UNBOUNDED, -UNBOUNDED, height, start - counted + height};
  }
  push_right(on, slack, gains, count, scratch);
}

/* Section 3.3. For a demand c the best block is the last with slack < c (d - t), and it moves left
 * as c falls. The printed Algorithm 2 skips the last block, and Algorithm 3 lacks the test that the
 * task would really overload the interval. */
static void update(pass *on, const int32_t *by_demand) {
  const task_set *t = on->t;
  int l = on->blocks.count - 1;
  for (int k = t->n - 1; k >= 0; k--) {
    int i = by_demand[k];
    int64_t c = t->c[i];
    if (on->end[i] < on->d || t->est[i] >= on->d)
      continue;
    while (l >= 0 && on->blocks.points[l].slack >= c * (on->d - on->blocks.points[l].t))
      l--;
    if (l < 0)
      return;
    point at = on->blocks.points[l];
    int64_t room = room_for(t, i, at.t, on->d, at.slack);
    if (room < c * (on->d - max64(at.t, on->found.est[i].bound)))
      on->found.est[i] = (shift){on->d - room / c, at.t, on->d};
  }
}

static bool run(task_set *t, variant which, arena scratch) {
  pass on = {.t = t, .found = ergon_no_shifts(t, &scratch)};
  on.blocks.points = TAKE(&scratch, point, 2 * t->n + 1);
  on.end = TAKE(&scratch, int64_t, t->n);
  for (int i = 0; i < t->n; i++)
    on.end[i] = t->ect[i]; /* the paper's minus infinity would not subsume edge-finding */
  int32_t *by_demand = TAKE(&scratch, int32_t, t->n);
  ergon_sort(by_demand, t->c, t->n, scratch);
  gain *gains = TAKE(&scratch, gain, t->n);
  energy_sweep sweep = ergon_energy_sweep(t, true, &scratch);
  on.by_est = sweep.by_est;

  while (ergon_next_due_date(&sweep)) {
    on.d = sweep.d;
    decompose(&on, sweep.slack);
    if (on.blocks.count == 0)
      continue;
    if (on.blocks.points[on.blocks.count - 1].slack < 0)
      return false;
    int falling = detect_up_to_est(&on, gains);
    if (which != RELAXED) {
      detect_after_est(&on, gains, falling, scratch);
      detect_symmetric(&on, sweep.slack, gains, scratch);
    }
    if (which != RELAXED && t->variable_duration)
      detect_stretching(&on, sweep.slack, gains, scratch);
    if (which != WITHOUT_UPDATE)
      update(&on, by_demand);
  }
  ergon_apply_shifts(t, on.found, t->precedences);
  return true;
}

bool ergon_energetic_relaxed(task_set *t, arena scratch) {
  return run(t, RELAXED, scratch);
}

bool ergon_energetic_detection(task_set *t, arena scratch) {
  return run(t, WITHOUT_UPDATE, scratch);
}

bool ergon_energetic_edge_finding(task_set *t, arena scratch) {
  return run(t, COMPLETE, scratch);
}
