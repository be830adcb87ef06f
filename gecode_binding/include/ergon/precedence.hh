#ifndef ERGON_PRECEDENCE_HH
#define ERGON_PRECEDENCE_HH

#include <ergon/interval.hh>

#endif
