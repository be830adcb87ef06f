/* Which activities each variable belongs to, so that a neighbourhood can keep or free it with them.
 */
#ifndef ERGON_OWNERSHIP_H
#define ERGON_OWNERSHIP_H

#include "model/problem.h"

/* A variable and its one or two activities, which may be the same. */
typedef struct belonging {
  int32_t view, owner[2];
} belonging;

typedef LIST(belonging) belonging_list;

belonging_list ergon_find_belongings(heap *memory, const problem *p);

#endif
