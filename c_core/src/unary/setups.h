/* Set-up times made ready for the rules: lower bounds on the time between two tasks, and on the
 * time that a set of tasks spends on set-ups in any order.
 *
 * Kinds are numbered anew, so that every kind has a task. */
#ifndef ERGON_SETUPS_H
#define ERGON_SETUPS_H

#include "support/arena.h"
#include "tasks/window.h"

#include <ergon/constraints.h>

/* With up to so many kinds, every set of kinds has its least total of set-ups in a table. */
enum { TABULATED_KINDS = 12 };

/* The set-ups in one direction of time. Both directions share the two matrices, and differ in the
 * strides with which they read them. */
typedef struct setup_direction {
  int kinds;
  size_t from_stride, to_stride;
  const int32_t *direct;   /* from a task to the next one */
  const int32_t *distance; /* from a task to any later one, which may be less by way of others */
  int32_t *entry;          /* the least distance to a kind from another kind */
  int32_t *reentry;        /* the least distance to a kind from any kind */
  const int64_t *forest;   /* the least weight of k edges between kinds that form no cycle */
  /* Null with many kinds. Row s, a set of kinds as bits, holds for each kind the least total of a
   * walk through s and on to that kind, and last the least total of a walk through s alone. A step
   * to a kind that the walk has seen costs its distance less `reentry`. */
  int32_t *walks;
} setup_direction;

struct ergon_setups {
  int task_count;
  int32_t *kind;
  int64_t largest_distance;
  bool has_shortcuts; /* whether some distance is less than the direct set-up */
  setup_direction forward, backward;
};

static inline int64_t direct_setup(const setup_direction *d, int from, int to) {
  return d->direct[(size_t)from * d->from_stride + (size_t)to * d->to_stride];
}

static inline int64_t setup_distance(const setup_direction *d, int from, int to) {
  return d->distance[(size_t)from * d->from_stride + (size_t)to * d->to_stride];
}

/* The tasks that are not absent, seen in one direction of time. A rule reads `window`, and writes
 * what it deduces to `est` and `lct`. */
typedef struct setup_tasks {
  const ergon_setups *setups;
  const setup_direction *direction;
  int n;
  task_window *window;
  int32_t *kind;
  bool *present;
  int32_t *by_est; /* latest first */
  int64_t *est, *lct;
} setup_tasks;

/* Whether task j cannot come after task i. */
static inline bool must_precede(const setup_tasks *t, int j, int i) {
  return t->window[i].ect + setup_distance(t->direction, t->kind[i], t->kind[j]) > t->window[j].lst;
}

/* Overload checking, edge-finding, detectable precedences and not-last. False on an overload. */
bool ergon_setup_rules(setup_tasks *t, arena scratch);

/* The direct set-ups that no task in between can shorten. */
void ergon_setup_successors(setup_tasks *t, arena scratch);

/* Whether the tasks, all fixed and present, are a solution. */
bool ergon_setup_sequence_exists(const setup_tasks *t, arena scratch);

#endif
