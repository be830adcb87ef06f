/* The general path: the papers' algorithms on 64-bit values, for any tasks. */
#ifndef ERGON_GENERAL_H
#define ERGON_GENERAL_H

#include "support/arena.h"
#include "support/arguments.h"

/* Runs options->rules. The structs must have been checked; this checks the values in the arrays.
 * In a paced call, `paced_rules` are all that the pace may choose from. */
ergon_status ergon_filter_general(resource_kind kind, ergon_tasks *tasks,
                                  const ergon_options *options, uint32_t paced_rules,
                                  arena scratch);

#endif
