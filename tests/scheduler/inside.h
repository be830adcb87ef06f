/* What the tests need of a scheduler's inside, which is written in C only. */
#ifndef ERGON_TESTS_SCHEDULER_INSIDE_H
#define ERGON_TESTS_SCHEDULER_INSIDE_H

#include <ergon/ergon.h>

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Gives all further turns to the search of this name. False if there is none, if it has retired, or
 * if it waits for a first solution. */
bool run_alone(ergon_scheduler *team, const char *name);

/* The length of `inner_solution`, which has the best solution with the core's own variables. */
int32_t inner_size(const ergon_scheduler *team);
const int32_t *inner_solution(const ergon_scheduler *team);

/* Has a solver learn from up to so many conflicts, under the assumption that the cost is less than
 * that of the last of `count` inner solutions. Returns how many clauses it checked against them
 * all, or -1 if a clause or the root excludes one. */
int64_t check_lessons(const ergon_model *m, const int32_t *solutions, int32_t count,
                      int32_t conflicts);

/* The least cost that propagation allows, with or without the model's implied resources. */
int64_t propagated_bound(const ergon_model *m, bool with_implied);

/* These take away the model's linear relaxation, and its tables of start costs. False if it had
 * none. */
bool drop_relaxation(ergon_model *m);
bool drop_start_costs(ergon_model *m);

/* Whether the tables of start costs charge an inner solution no more than its cost, and only for
 * instants at which its activities run. */
bool start_costs_admit(const ergon_model *m, const int32_t *solution);

/* The unit of which the solvers keep every time a multiple. */
int32_t time_unit_of(const ergon_model *m);

/* Each of these takes a random walk beside a plain reference, and returns -1 if they disagree. The
 * first counts the reasons that it has checked, and the second the optima. */
int64_t walk_time_table(uint64_t seed);
int64_t walk_simplex(uint64_t seed);
/* This one assumes a cost of at most `most`, and counts reasons. */
int64_t walk_relaxations(uint64_t seed, const ergon_model *m, int64_t most);

/* Counts down with each of the core's allocations, which fail once it is negative. */
extern int64_t allocations_left;

#ifdef __cplusplus
}
#endif

#endif
