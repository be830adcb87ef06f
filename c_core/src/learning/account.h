/* The work that a costly propagator may spend: a small share of the solver's other work, and more
 * as long as conflicts make use of its deductions. Such a propagator explains at once. */
#ifndef ERGON_ACCOUNT_H
#define ERGON_ACCOUNT_H

#include "learning/solver.h"

#define FULL_CREDIT 1e6
#define DEEPEST_DEBT 1e7 /* while the solver is thorough */
#define FREE_SHARE 0.04
#define REWARD 5.0      /* in usual runs, for each deduction that a conflict asks about */
#define RUN_MEMORY 0.95 /* what the usual run keeps of itself at each run */

enum { MOST_CITED = 100000 /* literals in the reasons of one run */ };

typedef struct account {
  double credit;
  double usual_run; /* a moving average of the work of a run */
  int64_t gap;      /* the width of the cost when the run began */
  uint64_t settled; /* the solver's work when the credit was last brought up to date */
} account;

#define NEW_ACCOUNT ((account){.credit = FULL_CREDIT})

/* A long run pays at a root whose bounds will last, and in a thorough trial of one assumption. */
static inline bool is_worth_a_long_run(const solver *s) {
  return level_of(s) <= (s->thorough ? 1 : 0) && !s->has_checkpoint;
}

/* False if the propagator must skip this call. */
static inline bool begin_run(account *funds, const solver *s) {
  funds->credit += FREE_SHARE * (double)(s->work - funds->settled);
  funds->credit = funds->credit > FULL_CREDIT ? FULL_CREDIT : funds->credit;
  funds->settled = s->work;
  funds->gap = width(s->min, s->problem->cost);
  return funds->credit > (s->thorough ? -DEEPEST_DEBT : 0);
}

/* Whether a run may go on. */
static inline bool has_credit(const account *funds, const solver *s) {
  return (double)(s->work - funds->settled) < funds->credit;
}

/* A run that has narrowed the gap at the root by this share is free. */
#define WORTHY_GAIN 0.02

static inline void end_run(account *funds, const solver *s) {
  double gain = (double)(funds->gap - width(s->min, s->problem->cost));
  double spent = (double)(s->work - funds->settled);
  funds->usual_run = RUN_MEMORY * funds->usual_run + (1 - RUN_MEMORY) * spent;
  funds->credit -=
      is_worth_a_long_run(s) && !s->thorough && gain > WORTHY_GAIN * (double)funds->gap ? 0 : spent;
  funds->settled = s->work;
}

/* Keeps what has been cited as a reason, whose use the propagator `source` is to hear of. */
static inline reason keep_citations_for(solver *s, int32_t source) {
  reason why = ergon_keep_citations(s);
  why.source = source;
  return why;
}

static inline void explain_and_reward(account *funds, solver *s, const question *asked) {
  funds->credit += REWARD * funds->usual_run;
  for (int32_t k = 0; k < asked->why.b; k++)
    cite(s, s->lists.at[asked->why.a + k]);
}

#endif
