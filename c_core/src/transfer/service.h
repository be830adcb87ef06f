/* The most that one experiment can be served over time: the greatest possible bandwidth, less the
 * compulsory parts of higher priority. */
#ifndef ERGON_SERVICE_H
#define ERGON_SERVICE_H

#include "transfer/mission.h"

typedef struct service {
  const phases *time;
  int64_t *until; /* from time 0 to the beginning of each phase, and to the end of the last */
} service;

/* Fills s->until for experiment k. */
void ergon_sum_service(service *s, int k);

int64_t ergon_served_by(const service *s, int64_t moment);

/* The first time by which `data` can be served, or one past the last phase. */
int64_t ergon_time_to_serve(const service *s, int64_t data);

/* The first start on the way from `start` to `limit`, in either direction, at which a run of this
 * length can be served `data`. One step beyond `limit` if there is none. */
int64_t ergon_first_served_run(const service *s, int64_t start, int64_t limit, int64_t length,
                               int64_t data);

/* How many of the ascending `values` are below `limit`. */
static inline int count_below(const int64_t *values, int count, int64_t limit) {
  int low = 0;
  for (int high = count; low < high;) {
    int middle = (low + high) / 2;
    if (values[middle] < limit)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

#endif
