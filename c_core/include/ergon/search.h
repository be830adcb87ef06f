#ifndef ERGON_SEARCH_H
#define ERGON_SEARCH_H

#include <ergon/base.h>

#endif
