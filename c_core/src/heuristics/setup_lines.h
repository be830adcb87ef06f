/* For serial generation: the jobs that have been placed on each machine with set-ups. */
#ifndef ERGON_SETUP_LINES_H
#define ERGON_SETUP_LINES_H

#include "model/project.h"

typedef struct placed_job {
  int64_t start, end;
  int32_t kind;
} placed_job;

typedef LIST(placed_job) setup_line;

typedef struct setup_lines {
  heap *memory;
  const project *plan;
  const span *uses;  /* of the project, for each of the generator's modes */
  setup_line *lines; /* for each resource, in the order of time */
  bool backward;
} setup_lines;

/* Removes all jobs. If `backward`, time now runs from the end. */
void ergon_setup_lines_reset(setup_lines *self, bool backward);

/* A start from `from` on before which the mode has no room for its set-ups. It is `from` itself
 * exactly if there is room there. */
int64_t ergon_setup_lines_fit(const setup_lines *self, int32_t mode_number, int64_t from,
                              int64_t duration);

void ergon_setup_lines_add(setup_lines *self, int32_t mode_number, int64_t start, int64_t duration);

#endif
