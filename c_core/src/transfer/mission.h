/* What the parts of the data-transfer constraint share. A task's demand c is its rate. */
#ifndef ERGON_MISSION_H
#define ERGON_MISSION_H

#include "tasks/task_set.h"

#include <ergon/transfer.h>

typedef struct mission {
  task_set tasks;
  const ergon_transfer *transfer;
  int64_t mass; /* the largest size that the mass memory may have */
  bool mass_is_fixed;
  int64_t *needed; /* for each experiment, a lower bound on the size of its memory */
} mission;

static inline int experiment_of(const mission *m, int i) {
  return m->transfer->experiment[m->tasks.index[i]];
}

/* Whether task i has data to produce, if it is present. */
static inline bool produces(const task_set *t, int i) {
  return t->c[i] > 0 && t->p[i] > 0 && t->presence[i] != ERGON_ABSENT;
}

/* Notes that experiment k holds `level` at some time, in every schedule. */
static inline void must_hold(mission *m, int k, int64_t level) {
  m->needed[k] = max64(m->needed[k], level);
  m->tasks.failed |= level > m->transfer->memory_max[k];
}

/* A move changes the task's own compulsory part, which can call for another move of the same size.
 * So that this cannot take a pass for each unit of a long task, the rules leave out moves of less
 * than a thousandth of its duration, unless they leave it no place. */
static inline bool is_worth_moving(const task_set *t, int i, int64_t distance, int64_t leeway) {
  return distance > min64(t->p[i] / 1000, leeway);
}

static inline void move_later(task_set *t, int64_t *early, const int64_t *late, int i, int64_t to) {
  if (is_worth_moving(t, i, to - early[i], late[i] - early[i]))
    raise_min(t, early, i, to);
}

static inline void move_earlier(task_set *t, const int64_t *early, int64_t *late, int i,
                                int64_t to) {
  if (is_worth_moving(t, i, late[i] - to, late[i] - early[i]))
    lower_max(t, late, i, to);
}

/* A compulsory part begins or ends, and changes the rate at which its experiment produces. */
typedef struct rate_change {
  int32_t experiment, by;
} rate_change;

/* A span of time in which the compulsory parts, the visibility and the bounds on the bandwidth stay
 * the same. It lasts until the next phase begins. */
typedef struct phase {
  int64_t from;
  int32_t slowest, fastest; /* the bandwidth, in any schedule */
  int32_t dump;             /* 0 while nothing is visible */
  int32_t first_change;     /* the changes at `from` run up to the next phase's first */
} phase;

typedef struct phases {
  int count;
  phase *at; /* count + 1 entries: the last one marks the end */
  rate_change *changes;
} phases;

/* Cuts [0, end) into phases. O(n m). */
phases ergon_phases(const mission *m, int64_t end, arena *from);

/* Follows the levels under the compulsory parts, and raises m->needed to the peaks. With
 * `visibility` it applies that rule on the way. */
void ergon_transfer_sweep(mission *m, const phases *time, bool visibility, arena scratch);

/* Writes the levels at `time`, rounded down, with the mass memory's last. */
void ergon_levels_at(mission *m, int64_t time, int64_t *levels, arena scratch);

/* The rate rule, in both directions of time. */
void ergon_rate_rule(mission *m, const phases *time, arena scratch);

/* The visibility rule, on intervals that begin at the time `a` within phase `first`. By then the
 * experiments hold at least `level`, and the mass memory has at most `room` left. */
void ergon_visibility_rule(mission *m, const phases *time, int first, int64_t a,
                           const int64_t *level, int64_t room, arena scratch);

#endif
