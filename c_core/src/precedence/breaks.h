/* Breaks, and the working clock, which stands still during them.
 *
 * The breaks are not empty and do not touch, so all three arrays of times increase strictly. Each
 * query is a binary search. */
#ifndef ERGON_BREAKS_H
#define ERGON_BREAKS_H

#include "support/numbers.h"

#include <ergon/constraints.h>

struct ergon_breaks {
  int count;
  int64_t *from, *to;
  int64_t *clock;  /* what the working clock shows during break k */
  int64_t *paused; /* the total length of the first k breaks, for k up to count */
};

/* How many of the breaks have a value up to `limit` in the array `times`. */
static inline int breaks_up_to(const ergon_breaks *b, const int64_t *times, int64_t limit) {
  int low = 0;
  for (int size = b->count; size > 0; size /= 2)
    if (times[low + size / 2] <= limit) {
      low += size / 2 + 1;
      size--;
    }
  return low;
}

static inline int64_t clock_at(const ergon_breaks *b, int64_t time) {
  int k = breaks_up_to(b, b->to, time);
  return (k < b->count ? min64(time, b->from[k]) : time) - b->paused[k];
}

/* The breaks that are over when work starts at this reading of the clock. */
static inline int breaks_before_start(const ergon_breaks *b, int64_t clock) {
  return breaks_up_to(b, b->clock, clock);
}

/* The breaks that are over when work ends at this reading of the clock. */
static inline int breaks_before_end(const ergon_breaks *b, int64_t clock) {
  return breaks_up_to(b, b->clock, clock - 1);
}

static inline int64_t start_time(const ergon_breaks *b, int64_t clock) {
  return clock + b->paused[breaks_before_start(b, clock)];
}

static inline int64_t end_time(const ergon_breaks *b, int64_t clock) {
  return clock + b->paused[breaks_before_end(b, clock)];
}

#endif
