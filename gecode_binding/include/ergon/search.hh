#ifndef ERGON_SEARCH_HH
#define ERGON_SEARCH_HH

#include <ergon/interval.hh>

#endif
