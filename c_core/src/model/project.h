/* The part of a problem that is a classical project: activities with modes, precedences without a
 * cycle, and resources of fixed capacity. Every solution of the problem is a schedule of it, so it
 * serves both for proposals and for bounds. Its activities are the problem's, by number. */
#ifndef ERGON_PROJECT_H
#define ERGON_PROJECT_H

#include "model/problem.h"
#include "tasks/network.h"

/* So much of a resource while the activity runs, or of a budget once. */
typedef struct use {
  int32_t of, amount;
} use;

typedef struct mode {
  literal chosen;
  int32_t duration;
  span uses, spendings; /* both of the project's `uses` */
} mode;

/* The end of `before`, plus the lag, is at most the start of `after`. */
typedef struct link {
  int32_t before, after, lag;
} link;

enum { NO_TAIL = INT32_MIN };

typedef struct job {
  span modes;   /* at least one; the literal of at least one holds in each solution */
  span links;   /* those that leave it */
  int32_t tail; /* its end plus this is at most the cost, unless this is NO_TAIL */
} job;

typedef struct project {
  LIST(job) jobs; /* empty if the problem was too large to probe */
  LIST(mode) modes;
  LIST(use) uses;
  LIST(link) links;
  int_list capacities, budgets;
  int_list topological;
  int64_t origin, least_tail; /* the earliest start of any activity, and the shortest tail or 0 */
  bool has_choices;           /* some activity has several modes */
  bool has_makespan;          /* the cost is at least the end of every activity */
  bool is_shop;               /* all capacities are 1, and no mode uses two resources */
  bool lacks_constraints;     /* between starts, or on resources, that the problem has */
} project;

/* Once its jobs are there: drops the links that close a cycle, and fills in the other fields. */
void ergon_finish_project(heap *memory, const problem *p, project *plan);

/* Each activity's predecessors if `backward`, or else its successors, with the lags as `demand`. */
rows ergon_link_rows(heap *memory, const project *plan, bool backward);

static inline const mode *mode_of(const project *of, int32_t activity_number, int32_t which) {
  return &of->modes.at[of->jobs.at[activity_number].modes.first + which];
}

static inline int32_t shortest_duration(const project *plan, int32_t activity_number) {
  int32_t shortest = INT32_MAX;
  for (int32_t which = 0; which < plan->jobs.at[activity_number].modes.count; which++)
    shortest = (int32_t)min64(shortest, mode_of(plan, activity_number, which)->duration);
  return shortest;
}

/* What an activity's tail has beyond the shortest one. */
static inline int64_t extra_tail(const project *plan, int32_t activity_number) {
  int32_t tail = plan->jobs.at[activity_number].tail;
  return tail == NO_TAIL ? 0 : tail - plan->least_tail;
}

static inline int32_t demand_on(const project *plan, const mode *in, int32_t resource_number) {
  for (int32_t k = in->uses.first; k < in->uses.first + in->uses.count; k++)
    if (plan->uses.at[k].of == resource_number)
      return plan->uses.at[k].amount;
  return 0;
}

#endif
