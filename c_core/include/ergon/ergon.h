/* Ergon's C core: filtering and search decisions for scheduling, free of any solver.
 *
 * No function prints, aborts or keeps state outside its arguments, so calls that share no argument
 * may run in parallel. Only those of model.h and scheduler.h allocate. */
#ifndef ERGON_ERGON_H
#define ERGON_ERGON_H

#include <ergon/base.h>
#include <ergon/constraints.h>
#include <ergon/filter.h>
#include <ergon/model.h>
#include <ergon/precedence.h>
#include <ergon/scheduler.h>
#include <ergon/search.h>
#include <ergon/transfer.h>

#endif
