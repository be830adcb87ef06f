/* Decides, from counts alone, how often a costly cumulative rule is worth running.
 *
 * The caller's word is an account, kept in units of what one task costs the cheap rules. Every call
 * pays in a little, a run is paid for from it, and a run that prunes earns about the cost of the
 * nodes that it is likely to save. So a rule that keeps pruning runs always, and one that never
 * does costs a fixed small share of the time. */
#ifndef ERGON_PACE_H
#define ERGON_PACE_H

#include <stdint.h>

/* The rules to run now on n tasks, of which the paced one is paid for. A rule that has a vector
 * form is priced in that form. */
uint32_t ergon_pace_rules(uint64_t *pace, uint32_t rules, int n);

/* The same choice by the costs of the general rules, for when the vector form has declined the
 * tasks. The account pays even if that puts it in debt. */
uint32_t ergon_pace_general_rules(uint64_t *pace, uint32_t rules, int n);

/* Pays for work that a run finds to be needed as it goes. `pace` is null in a call that has none.
 */
static inline void pace_charge(uint64_t *pace, int64_t units) {
  if (pace)
    *pace += (uint64_t)units;
}

/* Call this if those rules changed a bound or failed. */
void ergon_pace_reward(uint64_t *pace, uint32_t rules, int n);

#endif
