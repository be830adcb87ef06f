/* The variables of a model that take distinct values. */
#ifndef ERGON_DISTINCT_H
#define ERGON_DISTINCT_H

#include "model/model.h"

/* The largest group of variables whose value flags exclude each other, in the order in which the
 * model lists them. Each has the offset under which equal values clash. It may be empty. */
term_list ergon_find_distinct(heap *memory, const model *m);

#endif
