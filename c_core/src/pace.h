#ifndef ERGON_PACE_H
#define ERGON_PACE_H

#include "task_set.h"

static inline uint32_t ergon_pace_rules(uint64_t *pace, const task_set *t, uint32_t rules) {
  (void)pace;
  return t->n <= 200 ? rules : rules & (ERGON_BASIC | ERGON_MAX_ENERGY);
}

static inline void ergon_pace_reward(uint64_t *pace, const task_set *t, uint32_t rules,
                                     bool pruned) {
  (void)pace, (void)t, (void)rules, (void)pruned;
}

#endif
