/* A quick lower bound on the cost of the solutions in which some variables have given values. */
#ifndef ERGON_ESTIMATOR_H
#define ERGON_ESTIMATOR_H

#include "learning/search.h"
#include "model/model.h"

typedef struct estimator estimator;

estimator *ergon_estimator_new(heap *memory, const model *m, const ergon_host *host);

/* The bound on the cost view under these literals, or UNBOUNDED if it is more than `most` or if the
 * host wants to stop. It is quickest if they come in the order of time. Adds its work to *work. */
int64_t ergon_estimate(estimator *self, const literal_list *fixed, int64_t most, uint64_t *work);

#endif
