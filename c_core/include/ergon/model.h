/* A model for the scheduler: integer variables, constraints on them, and a cost.
 * Include <ergon/ergon.h>.
 *
 * These calls allocate. An error leaves the model as it was, except ERGON_ERROR_MEMORY, after which
 * the model can only be freed. A constraint that can never hold is no error. */
#ifndef ERGON_MODEL_H
#define ERGON_MODEL_H

#include <ergon/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Variables are numbered 2, 4, 6 and so on, and `variable ^ 1` stands for a variable's negation.
 * Variable 0 is the constant 0. */
typedef int32_t ergon_var;

/* The value of `var` plus `offset`, which lies within 2^32 of 0. */
typedef struct ergon_term {
  ergon_var var;
  int64_t offset;
} ergon_term;

/* The statement that `var` is at least `least`. So {0, 0} is true and {0, 1} is false, and a
 * variable b in 0..1 is true by {b, 1} and false by {b ^ 1, 0}. */
typedef struct ergon_literal {
  ergon_var var;
  int32_t least;
} ergon_literal;

typedef struct ergon_addend {
  int64_t factor;
  ergon_var var;
} ergon_addend;

typedef enum ergon_relation {
  ERGON_AT_MOST = 0,
  ERGON_EQUAL = 1,
  ERGON_NOT_EQUAL = 2
} ergon_relation;

/* If it is present, a task holds its demand over [start, end), which is at least `duration` long.
 * The duration and the demand cannot be negative. */
typedef struct ergon_task {
  ergon_term start, end, duration, demand;
  ergon_literal present;
} ergon_task;

typedef struct ergon_model ergon_model;

/* Null if there is no memory. */
ERGON_API ergon_model *ergon_model_new(void);
ERGON_API void ergon_model_free(ergon_model *m);

/* Returns a new variable, or a negative ergon_status. Its bounds lie strictly between
 * -ERGON_VALUE_MAX and ERGON_VALUE_MAX. */
ERGON_API ergon_var ergon_model_variable(ergon_model *m, int32_t min, int32_t max);

/* Returns a variable in 0..1 that is 1 exactly if `var` is `value`, or a negative ergon_status. */
ERGON_API ergon_var ergon_model_equals(ergon_model *m, ergon_var var, int32_t value);

/* At least one of the literals holds. */
ERGON_API ergon_status ergon_model_clause(ergon_model *m, const ergon_literal *literals,
                                          int32_t count);

/* If `condition` holds, the sum of the addends stands in `relation` to `bound`. Gives
 * ERGON_ERROR_OVERFLOW if the sizes of the addends and the bound can add up to 2^60. */
ERGON_API ergon_status ergon_model_linear(ergon_model *m, const ergon_addend *addends,
                                          int32_t count, ergon_relation relation, int64_t bound,
                                          ergon_literal condition);

/* At least one of the literals holds, and `result` equals the term of each that does. */
ERGON_API ergon_status ergon_model_choice(ergon_model *m, const ergon_literal *literals,
                                          const ergon_term *terms, int32_t count,
                                          ergon_term result);

/* `result` is the largest of the terms, of which there is at least one. */
ERGON_API ergon_status ergon_model_maximum(ergon_model *m, const ergon_term *terms, int32_t count,
                                           ergon_term result);

/* At every time the present tasks use at most `capacity`, which cannot be negative. A task whose
 * duration is 0 needs no room. */
ERGON_API ergon_status ergon_model_cumulative(ergon_model *m, const ergon_task *tasks,
                                              int32_t count, ergon_term capacity);

/* Of any two present tasks, one ends before the other starts. Demands are not read. `flags` is 0,
 * or ERGON_ZERO_DURATION_FREE to exempt the tasks whose duration is 0. */
ERGON_API ergon_status ergon_model_unary(ergon_model *m, const ergon_task *tasks, int32_t count,
                                         uint32_t flags);

/* A unary resource on which time[kind[i] * kind_count + kind[j]] passes between a task i and the
 * next one, j, as in ergon_disjunctive_setup. Each pair of tasks takes some memory, so the result
 * is ERGON_ERROR_RANGE once a model has more than 2^20 such pairs. */
ERGON_API ergon_status ergon_model_setups(ergon_model *m, const ergon_task *tasks, int32_t count,
                                          const int32_t *kind, int32_t kind_count,
                                          const int32_t *time);

/* If it is present, the task starts outside every break, pauses in the breaks, and ends as soon as
 * it has worked for its `duration`. The breaks are as in ergon_breaks_build, and are copied. */
ERGON_API ergon_status ergon_model_calendar(ergon_model *m, const ergon_task *run, int32_t count,
                                            const int32_t *from, const int32_t *to);

/* If it is present, the task runs at no time in a break. */
ERGON_API ergon_status ergon_model_avoid_breaks(ergon_model *m, const ergon_task *run,
                                                int32_t count, const int32_t *from,
                                                const int32_t *to);

/* As ergon_reservoir, with a level in least..most. Each present event changes the level at its
 * start by its demand, which may be negative here. Ends and durations have no effect. */
ERGON_API ergon_status ergon_model_reservoir(ergon_model *m, const ergon_task *events,
                                             int32_t count, int32_t least, int32_t most);

/* Sets the cost, which is 0 until then. To maximise a variable, pass its negation. */
ERGON_API ergon_status ergon_model_minimize(ergon_model *m, ergon_var cost);

/* Ends the model. It finds the tasks, machines and modes that the constraints stand for, and adds
 * what they imply. Returns ERGON_INFEASIBLE if that refutes the model. From then on the calls above
 * give ERGON_ERROR_OPTION, and threads may share the model. */
ERGON_API ergon_status ergon_model_prepare(ergon_model *m);

/* Ends the model with only a quick look at it, after which it can only be freed. Returns
 * ERGON_INFEASIBLE if propagation refutes it without the resources, as it does a cycle of
 * precedences, however long the horizon. */
ERGON_API ergon_status ergon_model_refute(ergon_model *m);

/* What a prepared model was found to have.
 * Start from `ergon_summary summary = {.size = sizeof summary};` so that the struct can grow. */
typedef struct ergon_summary {
  size_t size;
  int32_t variables;
  int32_t tasks;            /* those with the same start count as one */
  int32_t tasks_with_modes; /* among them */
  int32_t precedences;      /* including maximal lags */
  int32_t unary_resources;  /* including those that were written as pairs */
  int32_t cumulative_resources;
  int32_t implied_resources;
  int32_t ordered_pairs;
  int32_t permuted; /* the variables of an order or a tour, if the model has a cost */
} ergon_summary;

ERGON_API ergon_status ergon_model_summary(const ergon_model *m, ergon_summary *summary);

#ifdef __cplusplus
}
#endif

#endif
