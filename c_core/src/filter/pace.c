#include "filter/pace.h"

#include "packed/packed.h"

enum {
  CHEAP_RULES = ERGON_BASIC | ERGON_MAX_ENERGY | ERGON_ENERGETIC_PRECEDENCES,
  /* The most that the account holds, and what it starts with: a few milliseconds of work, so that a
   * search begins with strong bounds. The word counts down from here. */
  FULL = 300000,
  REWARD_PER_TASK = 64
};

/* Rough fits to the per-rule benchmarks. */
static uint64_t cost_of(uint32_t rule, uint64_t n) {
  if (rule == ERGON_ENERGETIC_REASONING && n <= PAIRS_MAX)
    return 2 * n + n * n / 32;
  if (rule == ERGON_TIME_TABLE_EDGE_FINDING)
    return 8 * n + n * n / 8;
  if (rule == ERGON_EDGE_FINDING || rule == ERGON_EXTENDED_EDGE_FINDING)
    return 64 * n;
  return 8 * n + 3 * n * n;
}

static void pay_in(uint64_t *spent, uint64_t amount) {
  *spent -= amount < *spent ? amount : *spent;
}

uint32_t ergon_pace_rules(uint64_t *pace, uint32_t rules, int n) {
  pay_in(pace, (uint64_t)n / 2 + 1);
  for (uint32_t rule = ERGON_ENERGETIC_EDGE_FINDING; rule > ERGON_MAX_ENERGY; rule /= 2) {
    if (!(rules & rule))
      continue;
    uint64_t cost = cost_of(rule, (uint64_t)n);
    if (cost > FULL / 2)
      continue;
    if (*pace > FULL - cost)
      break;
    *pace += cost;
    return rules & (CHEAP_RULES | rule);
  }
  return rules & CHEAP_RULES;
}

void ergon_pace_reward(uint64_t *pace, uint32_t rules, int n) {
  if (rules & ~(uint32_t)CHEAP_RULES)
    pay_in(pace, REWARD_PER_TASK * (uint64_t)n);
}
