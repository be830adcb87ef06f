/* Which schedules a search may skip, given what a solver's constraints really are.
 *
 * Presence and durations are fixed, and the solver is at its fixpoint. Each constraint of the model
 * is judged on its own, and the worst verdict counts. In doubt a constraint is irregular, which
 * costs time only. */
#ifndef ERGON_INSPECTION_H
#define ERGON_INSPECTION_H

#include "branching/strategy.h"
#include "model/model.h"

typedef enum conformity {
  STRUCTURED, /* it follows from the structure and the windows, or defines the makespan */
  REGULAR,    /* starting a task earlier, where there is room, neither breaks it nor costs more */
  IRREGULAR
} conformity;

typedef struct inspection {
  model *m;
  const network *net;
  const ergon_tasks *tasks;
  term *start;      /* of each task */
  int32_t *task_at; /* for each view, a present task that is not fixed and starts there, or -1 */
  bool *is_time;    /* for each view, whether precedences link it to a start */
  int64_t *lead;    /* for each task; see ergon_extend_leads */
  conformity worst;
} inspection;

/* Ends the model. `cost` may be null for unknown. It jumps to the model's heap if memory runs
 * out. */
conformity ergon_inspect(model *m, const network *net, const ergon_tasks *tasks,
                         const ergon_term *start, const ergon_var *cost);

/* `lead` says by how much each task's start is known to precede some time, or is -UNBOUNDED. This
 * adds what the structure's precedences give. */
void ergon_extend_leads(const inspection *in);

/* inspected_resources.c */
conformity ergon_judge_resource(const inspection *in, const resource *shared);
/* Whether each start of the task in from..to overloads a resource of the structure, beside the
 * compulsory parts of the others. */
bool ergon_lacks_room(const inspection *in, int32_t of_task, int64_t from, int64_t to);

static inline void forget_leads(const inspection *in) {
  for (int32_t i = 0; i < in->tasks->count; i++)
    in->lead[i] = -UNBOUNDED;
}

#endif
