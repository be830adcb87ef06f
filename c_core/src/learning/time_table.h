/* What the files of time-tabling share. Resources that have most of their tasks in common are
 * handled together, so that a move of a task is looked at once and not on each of them. */
#ifndef ERGON_LEARNING_TIME_TABLE_H
#define ERGON_LEARNING_TIME_TABLE_H

#include "learning/profile.h"
#include "learning/time_table_reasons.h"

/* The tasks on several resources that have one start, end, duration and presence. */
typedef struct user {
  term start, end, duration;
  literal present;
  bool has_fixed_demands;
  amounts most;        /* its largest demands */
  int32_t task[LANES]; /* its number on each resource, or -1 */
} user;

/* A stretch of time [from, to). */
typedef struct stretch {
  int32_t from, to;
} stretch;

/* A user as it was last read. */
typedef struct placement {
  int32_t user;
  bool is_present;   /* and it lasts */
  stretch part;      /* the compulsory part that is in the profile, or else it is empty */
  stretch window[2]; /* where it must find room if it runs early, and if it runs late */
  amounts need;      /* its least demands if it is present and lasts, or else 0 */
} placement;

/* The lengths of the stacks when the propagator first ran in a level. */
typedef struct frame {
  level_mark level;
  int32_t takings, earlier;
} frame;

typedef struct time_table {
  propagator base;
  int32_t lanes;
  tabled_resource resources[LANES];
  LIST(user) users;

  amounts capacity; /* the upper bounds, from which the profile counts down */
  profile free;
  placement *placements;
  int32_t *window_from, *window_to; /* the windows again, two a user, padded to whole quads */
  LIST(placement) earlier;
  LIST(frame) frames; /* the first is of the level in which the profile was built */
  ranked *ends;       /* of the compulsory parts, to build it */

  /* Within a call: where the room has shrunk, the least that is left there, and the windows to
   * check, each as twice its user's number plus its side. */
  stretch shrunk;
  amounts tightest;
  int32_t *due, due_count;
} time_table;

/* Parts that grow leave their old ends behind, until the profile has so many steps. */
static inline int32_t most_steps(const time_table *self) {
  return 4 * self->users.count + 16;
}

/* A reason has a time, and a lane, kind and task in one number. */
static inline reason because_of(const time_table *self, int32_t lane, int32_t i, deduction kind,
                                int64_t time) {
  assert(time >= INT32_MIN && time <= INT32_MAX); /* as the model has checked for every task */
  return (reason){self->base.number, (i * KINDS + (int32_t)kind) * LANES + lane, (int32_t)time};
}

/* compulsory_parts.c: brings the placements and the profile up to date, and raises the capacities
 * to the load. It lists as due the windows that are new or need more. False on a conflict.
 */
bool ergon_update_parts(solver *s, time_table *self);

#endif
