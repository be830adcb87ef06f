/* What the propagator of a stock shares with its check for deadlocks. */
#ifndef ERGON_STOCK_H
#define ERGON_STOCK_H

#include "learning/solver.h"

/* From this time until the next step, the level can be at most so much above its limit. */
typedef struct level_step {
  int64_t from, spare;
} level_step;

typedef struct stock_table {
  propagator base;
  stock kept;
  ranked *by_time;
  level_step *steps; /* the first is before all events, and one more ends them */
  int32_t step_count;
  uint8_t *repeats; /* how often it has moved each event again within a level */
} stock_table;

/* A reason has KINDS * event + kind, and the time at which the stock would run out. */
enum { SHORTAGE, LATER, ABSENT, EARLIER, PRESENT, LARGER, KINDS };

/* `move` is the reason of a move, LATER or EARLIER, that is about to be made. If such moves would
 * go on for ever, this cites why there is no solution and returns true. */
bool ergon_cite_deadlock(solver *s, reason move);

#endif
