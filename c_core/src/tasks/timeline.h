/* The room left on every resource by a set of placed tasks. A task of duration 0 takes none. */
#ifndef ERGON_TIMELINE_H
#define ERGON_TIMELINE_H

#include "tasks/network.h"

typedef struct step {
  int64_t from;
  int32_t room;
} step;

/* Each resource is a step function. When all capacities fit the lanes of one word and the horizon
 * is short, one word a time unit serves instead; the top bit of a lane stays set while it has not
 * been overdrawn. */
typedef struct timeline {
  const network *net;
  step *steps;
  int32_t *step_count;
  bool packable;   /* whether the capacities fit one word */
  bool packed;     /* whether the table has been in use since the last reset */
  uint64_t guards; /* the top bit of each lane */
  uint64_t empty;  /* the word of a time at which no task runs: the guards and the capacities */
  uint64_t *need;  /* for each task, its demands in the same lanes */
  uint64_t *table; /* the room at each time from `origin` on */
  int64_t origin, touched; /* the table is `empty` from `touched` on */
} timeline;

void ergon_timeline_place(timeline *line, const network *net, layout *memory);
void ergon_timeline_init(timeline *line, const network *net);

/* Removes all tasks. Until the next reset, no task asked about may reach outside [from, to). */
void ergon_timeline_reset(timeline *line, int64_t from, int64_t to);

/* The first start at or after `from` with room for a task that exceeds no capacity. */
int64_t ergon_timeline_fit(const timeline *line, int32_t task, int64_t from, int64_t duration);

/* Places a task that exceeds no capacity. Returns false if it overloads a resource, which spoils
 * the line until its next reset. */
bool ergon_timeline_add(timeline *line, int32_t task, int64_t start, int64_t duration);

#endif
