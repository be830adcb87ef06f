/* The older algorithms that the papers measure themselves against, on the core's own task set, so
 * that a comparison is between algorithms and not between ways to store tasks. */
#ifndef ERGON_BENCHMARKS_BASELINES_H
#define ERGON_BENCHMARKS_BASELINES_H

#include <ergon/ergon.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum baseline {
  CUBIC_REASONING,      /* Baptiste, Le Pape and Nuijten's adjustments */
  CUBIC_CHECKER,        /* their intervals, each summed anew */
  BAPTISTE_CHECKER,     /* their O(n^2) sweep */
  DERRIEN_CHECKER,      /* the core's */
  QUADRATIC_MAX_ENERGY, /* Vilím's Algorithm 2 */
  POSTPONED_MAX_ENERGY  /* the core's, Algorithm 3 */
} baseline;

/* One pass, like ergon_cumulative with ERGON_ONE_PASS. */
ergon_status run_baseline(baseline which, ergon_tasks *tasks, void *workspace, size_t bytes);

#ifdef __cplusplus
}
#endif

#endif
