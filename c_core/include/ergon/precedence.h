#ifndef ERGON_PRECEDENCE_H
#define ERGON_PRECEDENCE_H

#include <ergon/base.h>

#endif
