// Ergon for Gecode: scheduling constraints and search. This is the one header to include.
#ifndef ERGON_GECODE_HH
#define ERGON_GECODE_HH

#include <ergon/constraints.hh>
#include <ergon/interval.hh>
#include <ergon/options.hh>
#include <ergon/order.hh>
#include <ergon/precedence.hh>
#include <ergon/resources.hh>
#include <ergon/scheduler.hh>
#include <ergon/search.hh>
#include <ergon/transfer.hh>

#endif
