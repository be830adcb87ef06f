/* The profile: the load of the present tasks' compulsory parts [lst, ect), as a step function. Its
 * vector form is packed/profile.h. */
#ifndef ERGON_PROFILE_H
#define ERGON_PROFILE_H

#include "support/binary_search.h"
#include "tasks/task_set.h"

/* A step of constant height over [from, to). Every compulsory part begins and ends at a step's
 * edge.
 *
 * Under the strict meaning, a fixed task of length 0 adds a step with from == to. Its height is the
 * task's demand plus the load across its instant, and it stands in the way of exactly those tasks
 * that would run strictly across that instant. */
typedef struct step {
  int64_t from, to, height;
  int64_t across; /* the load of the parts that begin before `from` and end after it */
} step;

typedef struct profile {
  int count;
  step *steps; /* in order of time */
  int64_t peak;
} profile;

/* The steps that are higher than `above`, which is not negative. O(n). */
profile ergon_profile(const task_set *t, int64_t above, arena *from);

/* The same steps in reversed time. */
profile ergon_mirror_profile(profile forward, int64_t horizon, arena *from);

/* The index of the first step that ends after `time`, or the count. */
static inline int first_step_after(profile load, int64_t time) {
  return count_at_most(&load.steps->to, sizeof *load.steps, load.count, time);
}

/* The height of a step without the compulsory part [lst, ect) of demand c. */
static inline int64_t height_without(step s, int64_t lst, int64_t ect, int64_t c) {
  return s.height - (lst < ect && s.from < ect && s.to > lst ? c : 0);
}

#endif
