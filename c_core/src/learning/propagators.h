/* The solver's propagators, one for each file of this name. Each is added at the root. */
#ifndef ERGON_PROPAGATORS_H
#define ERGON_PROPAGATORS_H

#include "learning/solver.h"

/* An inequality that has each variable once. Its addends must stay in place. */
void ergon_add_sum(solver *s, const addend *addends, int32_t count, int64_t bound,
                   literal condition);
void ergon_add_minimum(solver *s, const minimum *added);
/* For all the resources that need one. */
void ergon_add_time_tables(solver *s);
void ergon_add_energy(solver *s, const resource *added);
void ergon_add_machine_overload(solver *s, const resource *added);
void ergon_add_neighbours(solver *s, const task_order *added);
void ergon_add_working_edge(solver *s, const working_edge *added);
void ergon_add_unbroken_run(solver *s, const unbroken_run *added);
void ergon_add_stock(solver *s, const stock *added);
void ergon_add_linear_program(solver *s, const struct relaxation *relaxed);
void ergon_add_time_prices(solver *s, const struct start_costs *costs);

/* Adds the host's constraints as a black box, if it has any. */
void ergon_add_black_box(solver *s);

/* Records a conflict for a full assignment that the host has refuted. */
void ergon_blame_assignment(solver *s);

/* The task as it looks when time runs backwards. */
static inline task mirrored_task(task of) {
  return (task){minus(of.end), minus(of.start), of.duration, of.demand, of.present};
}

/* Runs a propagator whenever a task of the resource changes, or its capacity falls. */
static inline void subscribe_to_resource(solver *s, propagator *listener, const resource *shared) {
  for (int32_t k = 0; k < shared->tasks.count; k++) {
    const task *t = &s->problem->tasks.at[shared->tasks.first + k];
    const int32_t views[] = {t->start.var,    t->start.var ^ 1, t->end.var,    t->end.var ^ 1,
                             t->duration.var, t->demand.var,    t->present.var};
    for (size_t v = 0; v < sizeof views / sizeof *views; v++)
      ergon_subscribe(s, listener, views[v]);
  }
  ergon_subscribe(s, listener, shared->capacity.var ^ 1);
}

#endif
