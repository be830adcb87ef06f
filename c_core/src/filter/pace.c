#include "filter/pace.h"

#include "filter/rules.h"

enum {
  /* The most that the account holds: a few milliseconds of work. The caller's word is the amount
   * that is missing from this, so a word of 0 is a full account and a search starts with strong
   * bounds. */
  FULL_ACCOUNT = 300000,
  /* What a run that prunes earns for each task: about the cost of the nodes that it saves. */
  REWARD_PER_TASK = 64,
  /* Overload checking costs about a unit for so many pairs of tasks in lanes, and at most so many
   * units a task in its tree. */
  OVERLOAD_PAIRS_PER_UNIT = 64,
  OVERLOAD_PER_TASK = 8
};

typedef struct choice {
  uint32_t rule; /* 0 if none suits */
  uint64_t price;
} choice;

/* The strongest of the paced rules that suits n tasks, which is the last in the table that takes at
 * most half of a full account. */
static inline choice strongest_rule(uint32_t rules, uint64_t n, bool in_lanes) {
  choice strongest = {0, 0};
  FOR_EACH_RULE (row) {
    rule_cost cost = in_lanes && is_priced_in_lanes(row) ? row->vector_cost : row->cost;
    if (row->stage != PACED_STAGE || !(rules & row->bit))
      continue;
    uint64_t price = cost.per_task * n + cost.per_pair * n * n / PAIRS_PER_UNIT;
    if (price <= FULL_ACCOUNT / 2)
      strongest = (choice){row->bit, price};
  }
  return strongest;
}

static void pay_in(uint64_t *spent, uint64_t amount) {
  *spent -= amount < *spent ? amount : *spent;
}

uint32_t ergon_pace_rules(uint64_t *pace, uint32_t rules, int n) {
  pay_in(pace, (uint64_t)n / 2 + 1);
  choice strongest = strongest_rule(rules, (uint64_t)n, true);
  rules &= ~rules_in(PACED_STAGE);
  if (*pace > FULL_ACCOUNT - strongest.price)
    return rules;
  *pace += strongest.price;
  /* On many tasks the overload check that this rule makes redundant can cost more than the rule. */
  if (strongest.rule & row_of(ERGON_OVERLOAD)->redundant_beside && rules & ERGON_OVERLOAD)
    pay_in(pace, (uint64_t)(n * min64(n / OVERLOAD_PAIRS_PER_UNIT, OVERLOAD_PER_TASK)));
  return rules | strongest.rule;
}

uint32_t ergon_pace_general_rules(uint64_t *pace, uint32_t rules, int n) {
  choice strongest = strongest_rule(rules, (uint64_t)n, false);
  *pace += strongest.price;
  return (rules & ~rules_in(PACED_STAGE)) | strongest.rule;
}

void ergon_pace_reward(uint64_t *pace, uint32_t rules, int n) {
  if (rules & rules_in(PACED_STAGE))
    pay_in(pace, REWARD_PER_TASK * (uint64_t)n);
}
