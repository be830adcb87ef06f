#include "filter/pace.h"

#include "filter/rules.h"
#include "packed/packed.h"

enum {
  /* The most that the account holds: a few milliseconds of work. The caller's word is the amount
   * that is missing from this, so a word of 0 is a full account and a search starts with strong
   * bounds. */
  FULL_ACCOUNT = 300000,
  /* What a run that prunes earns for each task: about the cost of the nodes that it saves. */
  REWARD_PER_TASK = 64
};

static uint64_t cost_of(const rule_row *row, uint64_t n) {
  bool in_lanes = row->cumulative.vector != NO_VECTOR_FORM && n <= PAIRS_MAX;
  rule_cost cost = in_lanes ? row->vector_cost : row->cost;
  return cost.per_task * n + cost.per_pair * n * n / PAIRS_PER_UNIT;
}

static void pay_in(uint64_t *spent, uint64_t amount) {
  *spent -= amount < *spent ? amount : *spent;
}

uint32_t ergon_pace_rules(uint64_t *pace, uint32_t rules, int n) {
  pay_in(pace, (uint64_t)n / 2 + 1);
  /* The strongest rule comes last in the table. One that would take more than half of a full
   * account does not suit so many tasks. */
  uint32_t strongest = 0;
  uint64_t price = 0;
  FOR_EACH_RULE (row)
    if (row->stage == PACED_STAGE && rules & row->bit &&
        cost_of(row, (uint64_t)n) <= FULL_ACCOUNT / 2) {
      strongest = row->bit;
      price = cost_of(row, (uint64_t)n);
    }
  rules &= ~rules_in(PACED_STAGE);
  if (*pace > FULL_ACCOUNT - price)
    return rules;
  *pace += price;
  return rules | strongest;
}

void ergon_pace_reward(uint64_t *pace, uint32_t rules, int n) {
  if (rules & rules_in(PACED_STAGE))
    pay_in(pace, REWARD_PER_TASK * (uint64_t)n);
}
