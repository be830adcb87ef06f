/* A level over time, as segments, with searches for those above a threshold in O(log n). */
#ifndef ERGON_LEVEL_PROFILE_H
#define ERGON_LEVEL_PROFILE_H

#include "support/arena.h"

enum { NO_SEGMENT = -1 };

/* Segment k lasts from since[k] until since[k + 1]. The first is at level 0 since -UNBOUNDED, and
 * since[count] is UNBOUNDED. */
typedef struct level_profile {
  int count;
  int64_t *since;
  int64_t *peak_from; /* the highest level of segment k and those after it */
  int64_t *tree;      /* a heap of maxima, in which segment k is node `leaves + k` */
  int leaves;
} level_profile;

/* The profile in which the level changes by change[i] at time[i]. O(n). */
level_profile ergon_level_profile(const int64_t *time, const int64_t *change, int n, arena *from);

int ergon_segment_at(const level_profile *profile, int64_t time);

/* The nearest segment with a level above `threshold`, going from segment k, which counts, in steps
 * of `direction`, 1 or -1. NO_SEGMENT if there is none. */
int ergon_segment_above(const level_profile *profile, int k, int direction, int64_t threshold);

#endif
