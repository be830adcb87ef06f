/* A scheduler's project in the form that serial generation takes, and the way back. */
#ifndef ERGON_PROJECT_JOBS_H
#define ERGON_PROJECT_JOBS_H

#include "heuristics/generation.h"
#include "scheduler/searcher.h"

typedef struct project_jobs {
  jobs all;
  network net;
  int_list first_mode, which; /* the latter has each mode's number within its job */
  uint64_t pass_work;         /* of generating one schedule */
  int64_t *start;             /* room for a proposal */
  int32_t *proposed_modes;
  bool pinned_jobs_fit;
} project_jobs;

/* Null if the project is empty, or if a job has no mode that fits. */
project_jobs *ergon_project_jobs(scheduler *team);

/* False until a propagation of the root has shown that the pinned jobs fit beside each other. */
static inline bool may_generate(scheduler *team, project_jobs *self) {
  return self->pinned_jobs_fit = self->pinned_jobs_fit || ergon_refresh_explorer(team);
}

/* Gives a generator the best solution's modes, and its starts as keys. */
void ergon_follow_best(const scheduler *team, const project_jobs *self, generator *g);

/* Proposes a generated schedule, and returns the work. */
uint64_t ergon_propose_jobs(scheduler *team, const project_jobs *self, const int64_t *start,
                            const int32_t *modes);

#endif
