/* The steps of schedule-or-postpone, which the other strategies use too. */
#ifndef ERGON_POSTPONE_H
#define ERGON_POSTPONE_H

#include "branching/strategy.h"

/* Of the optional tasks and the present ones of open duration, takes the one that can end first,
 * and tries it present or in the shorter half of its durations. Returns false if there is none. */
bool ergon_decide_presence_or_duration(const ergon_tasks *tasks, ergon_decision *decision);

/* The present task of open start with the least earliest start, then the least latest; or -1. */
int32_t ergon_earliest_open(const ergon_tasks *tasks);

/* Schedule-or-postpone on `task`, which has the least earliest start. The tasks that are marked in
 * `postponed`, which may be null, are known not to start at that time. */
void ergon_schedule_or_postpone(const ergon_tasks *tasks, int32_t task, const uint8_t *postponed,
                                ergon_decision *decision);

#endif
