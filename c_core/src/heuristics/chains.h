/* Precedences under which the tasks of a schedule can never overload a resource, whatever their
 * times become. Each task, in order of start, takes its units from the tasks that gave them up
 * longest ago, and must follow those. O(min(n, capacity)) a task. */
#ifndef ERGON_CHAINS_H
#define ERGON_CHAINS_H

#include "support/numbers.h"

#include <ergon/search.h>

/* Units of a resource, last used by `task`, or by nobody if that is -1. */
typedef struct lot {
  int64_t free_from;
  int32_t task, units;
} lot;

typedef struct chains {
  lot *lots;
  int32_t count;
} chains;

/* `lots` has room for one more than the tasks. */
static inline chains begin_chains(lot *lots, int32_t capacity) {
  lots[0] = (lot){-UNBOUNDED, -1, capacity};
  return (chains){lots, 1};
}

/* Adds the task that holds `held` from `start` on. False if the schedule has no room for it. */
static inline bool extend_chains(chains *units, int64_t start, lot held, ergon_precedes_fn *report,
                                 void *context) {
  for (int32_t need = held.units; need > 0;) {
    lot *oldest = units->lots;
    for (int32_t k = 1; k < units->count; k++)
      oldest = units->lots[k].free_from < oldest->free_from ? &units->lots[k] : oldest;
    if (units->count == 0 || oldest->free_from > start)
      return false;
    if (oldest->task >= 0)
      report(context, oldest->task, held.task);
    int32_t taken = (int32_t)min64(need, oldest->units);
    need -= taken;
    oldest->units -= taken;
    if (oldest->units == 0)
      *oldest = units->lots[--units->count];
  }
  units->lots[units->count++] = held;
  return true;
}

#endif
