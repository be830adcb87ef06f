/* Resources and bounds that a problem implies. They remove no solution, and let propagation see
 * more. Each function is in the file of its name. */
#ifndef ERGON_IMPLIED_H
#define ERGON_IMPLIED_H

#include "model/model.h"

void ergon_imply_tied_tasks(model *m);
void ergon_imply_workloads(model *m);
void ergon_imply_machine_pools(model *m);

/* The pairs of a project's activities that cannot run together, for a project without choices. */
typedef struct exclusions {
  const project *plan;
  int32_t count;
  bool *ordered, *excluded; /* count by count: by precedences, and by those or a resource */
  int64_t least_length;     /* of a schedule, by its longest path and its busiest resource */
} exclusions;

exclusions ergon_exclusions(heap *memory, const project *plan);
void ergon_imply_exclusive_sets(model *m, exclusions *known);
void ergon_imply_priced_resource(model *m, const exclusions *known);

static inline int32_t duration_in(const project *plan, int32_t activity_number) {
  return mode_of(plan, activity_number, 0)->duration;
}

static inline void begin_implied_resource(model *m, int64_t capacity) {
  resource implied = {{m->problem.tasks.count, 0}, constant(capacity), .implied = true};
  APPEND(&m->memory, m->problem.resources, implied);
}

/* Adds a task of fixed size to the last resource. Give its activity only if the resource follows
 * from the project alone, since the search with dominance then uses it. */
static inline void add_implied_task(model *m, term start, int64_t duration, int64_t demand,
                                    int32_t activity_number) {
  problem *p = &m->problem;
  if (high(p->min.at, start) + duration > ERGON_VALUE_MAX ||
      low(p->min.at, start) < -ERGON_VALUE_MAX)
    return;
  APPEND(&m->memory, p->tasks,
         (task){start, plus(start, duration), constant(duration), constant(demand), ALWAYS});
  APPEND(&m->memory, p->activity_of, activity_number);
  p->resources.at[p->resources.count - 1].tasks.count++;
}

#endif
