/* The scheduler: searches that take turns to minimise the cost of a model. docs/scheduler.md
 * explains them. Include <ergon/ergon.h>.
 *
 * A scheduler belongs to one thread. For more threads make one for each, with its own `member`, and
 * pass solutions and bounds between them. After ERGON_ERROR_MEMORY it can only be freed.
 *
 * An array of values has the value of variable v at index v / 2, and 0 at index 0. It is one longer
 * than the summary's `variables`, as the model adds some to the caller's. Costs are those of
 * ergon_model_minimize. */
#ifndef ERGON_SCHEDULER_H
#define ERGON_SCHEDULER_H

#include <ergon/model.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum ergon_verdict {
  ERGON_UNDECIDED = 0,
  ERGON_SOLVED = 1,
  ERGON_REFUTED = 2,
  ERGON_GIVEN_UP = 3
} ergon_verdict;

/* The solver that a model was taken from, which may have constraints that the model lacks. Each
 * function may be null, gets `context` first, and may call only ergon_scheduler_progress.
 *
 * Start from `ergon_host host = {.size = sizeof host};` so that the struct can grow. */
typedef struct ergon_host {
  size_t size;
  void *context;

  /* Asked about every millisecond. Not 0 ends the turn. */
  int (*stop)(void *context);

  /* Judges values that satisfy the model and beat the best solution. They become the best solution
   * only by ERGON_SOLVED. */
  ergon_verdict (*check)(void *context, const int32_t *values);

  /* The constraints that the model lacks, as a black box: all three functions or none. `narrow`
   * adds bounds to those given since the last `forget`, propagates, and returns 0 on a failure.
   * After a success `least` reads the lower bound of a variable or of its negation. */
  void (*forget)(void *context);
  int (*narrow)(void *context, const ergon_literal *bounds, int32_t count);
  int32_t (*least)(void *context, ergon_var var);
  const ergon_var *watched; /* the variables of those constraints, as far as they are known */
  int32_t watched_count;

  /* The host's own search. It goes on for about `nodes` nodes, looking for a cost of at most
   * `most`, which never rises. ERGON_SOLVED comes with `values`, of which any but the cost
   * may be INT32_MIN for "unknown". ERGON_REFUTED says that there is no such solution, and
   * ERGON_GIVEN_UP that the search has ended without a proof. */
  ergon_verdict (*search)(void *context, int64_t nodes, int32_t most, int32_t *values);

  /* The same search, begun afresh within some bounds. It counts *nodes down, and stops at 0. Its
   * verdict proves nothing. */
  ergon_verdict (*dive)(void *context, const ergon_literal *bounds, int32_t count, int64_t *nodes,
                        int32_t *values);
} ergon_host;

typedef struct ergon_scheduler ergon_scheduler;

/* The model is prepared and outlives the scheduler. `host` may be null, and is copied. The
 * scheduler is number `member`, from 0, of `members` that divide the searches among them. */
ERGON_API ergon_status ergon_scheduler_new(const ergon_model *m, const ergon_host *host,
                                           uint32_t seed, int32_t member, int32_t members,
                                           ergon_scheduler **made);
ERGON_API void ergon_scheduler_free(ergon_scheduler *team);

/* Has the next turn look for a solution near these values of some variables. They need not be part
 * of any solution. */
ERGON_API ergon_status ergon_scheduler_suggest(ergon_scheduler *team, const ergon_var *vars,
                                               const int32_t *values, int32_t count);

/* Gives one search a turn of some milliseconds. Returns ERGON_CHANGED if it found a better
 * solution, ERGON_INFEASIBLE if there is no better one, and otherwise ERGON_UNCHANGED. Turns are
 * counted in work, so a seed repeats a run. */
ERGON_API ergon_status ergon_scheduler_turn(ergon_scheduler *team);

/* Start from `ergon_progress progress = {.size = sizeof progress};` so that it can grow. */
typedef struct ergon_progress {
  size_t size;
  const int32_t *best; /* the best solution's values until the next call, or null */
  int32_t cost;        /* of `best`, or ERGON_VALUE_MAX */
  int32_t bound;       /* no solution costs less; it reaches `cost` when the search is over */
  const char *search;  /* the name of the search that had the last turn */
  uint64_t decisions, conflicts, restarts;
} ergon_progress;

ERGON_API ergon_status ergon_scheduler_progress(const ergon_scheduler *team,
                                                ergon_progress *progress);

/* Tells the scheduler what another has found: a solution, which may be null, and a bound. Both are
 * trusted, but this call and a turn give ERGON_ERROR_CONTRADICTION if a solution beats a bound. */
ERGON_API ergon_status ergon_scheduler_share(ergon_scheduler *team, const int32_t *solution,
                                             int32_t bound);

/* The name of the scheduler's search number `index`, from 0, or null after the last. */
ERGON_API const char *ergon_scheduler_search_name(const ergon_scheduler *team, int32_t index);

#ifdef __cplusplus
}
#endif

#endif
