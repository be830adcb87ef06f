/* The reasons of time-tabling on one resource. */
#ifndef ERGON_TIME_TABLE_REASONS_H
#define ERGON_TIME_TABLE_REASONS_H

#include "learning/solver.h"

/* What time-tabling can deduce. The first two are also the directions of time. */
typedef enum deduction { FORWARD, BACKWARD, NO_ROOM, LESS_DEMAND, MORE_CAPACITY, KINDS } deduction;

typedef struct tabled_resource {
  int32_t count;
  term capacity;
  const task *tasks[2]; /* as given, and mirrored */
  bool plain;           /* all tasks are present, and of fixed size */
  ranked *covering;
} tabled_resource;

tabled_resource ergon_tabled_resource(solver *s, const resource *of);

/* Explains a deduction about task i. The question's `why.b` is a time at which the resource was too
 * full, and it is mirrored if the deduction is BACKWARD. */
void ergon_explain_time_table(solver *s, const tabled_resource *self, int32_t i, deduction kind,
                              const question *asked);

#endif
