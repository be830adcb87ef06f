/* Schedules by serial generation: take the jobs in some order, and start each as early as it fits.
 */
#ifndef ERGON_GENERATION_H
#define ERGON_GENERATION_H

#include "support/sort_by_key.h"
#include "tasks/timeline.h"

/* What is to be scheduled. Each mode of a job is a task of `net`, whose precedences are not read.
 * Times count from 0. */
typedef struct jobs {
  const network *net;
  int32_t count;
  const int32_t *first_mode; /* one more than the jobs; null: job i has the one mode i */
  rows before, after;        /* `demand` is null, or has the lag from an end to a start */
  const int32_t *topological;
  rows spendings; /* of each mode, on the budgets */
  const int32_t *budgets;
  int32_t budget_count;
  int64_t *duration; /* of each mode; -1 leaves its job out */
  int64_t *release;
  const int64_t *tail;        /* null, or the time that counts after each job's end */
  const bool *pinned;         /* null, or whether each job must start at its release */
  struct setup_lines *setups; /* or null */
  struct stock_lines *stocks; /* or null */
  int64_t horizon;            /* no job of a generated schedule ends later */
} jobs;

typedef struct generator {
  jobs all;
  timeline line;
  key_sorter sorter;
  int32_t *order;
  int64_t *key, *start; /* the order to follow, and the schedule that results */
  int32_t *mode;        /* of each job */
  int64_t *left;        /* of each budget, under those modes */
  bool *placed;
  int64_t length;   /* of the last schedule */
  bool lacks_stock; /* in that schedule */
} generator;

/* `all` is copied, but what it points to is not. */
void ergon_generator_place(generator *g, const jobs *all, layout *memory);
void ergon_generator_init(generator *g);

static inline int32_t first_mode_of(const jobs *all, int32_t i) {
  return all->first_mode ? all->first_mode[i] : i;
}

static inline int64_t duration_of(const generator *g, int32_t i) {
  return g->all.duration[g->mode[i]];
}

static inline int64_t lag_at(const rows *links, int32_t k) {
  return links->demand ? links->demand[k] : 0;
}

void ergon_set_mode(generator *g, int32_t i, int32_t mode_number);

/* The sum by which the modes overdraw the budgets. */
int64_t ergon_overdraft(const generator *g);

/* Changes modes at random, in ways that lower the overdraft, until there is none or few are left.
 */
void ergon_repair_modes(generator *g, uint64_t *random);

typedef struct pass {
  bool backward;    /* time runs from the end */
  bool keys_agree;  /* with the precedences; if not, a key is first raised to its predecessors' */
  double switching; /* the chance that a job takes whichever affordable mode ends first */
} pass;

/* Schedules by ascending key, which is not negative, and returns the length. */
int64_t ergon_generate(generator *g, pass how, uint64_t *random);

#endif
