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
  /* The rest of a schedule's rules, which only proposals heed. */
  const setup_times **setups; /* for each resource, or null; null itself if none has any */
  int32_t *kinds;             /* for each use of a resource with set-ups */
  const ergon_breaks *breaks; /* those that most activities have, or null */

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

/* Proposals count time from the origin, and on the working clock of the project's breaks. These
 * give such a time for a real one, a real start for such a time, and the cost of such a length. */
int64_t ergon_project_time(const project *plan, int64_t real_time);
int64_t ergon_real_start(const project *plan, int64_t time);
int64_t ergon_cost_of_length(const project *plan, int64_t length);

/* The set-up on a resource that has set-ups, from a task of one kind to the next task. */
static inline int64_t setup_on(const project *plan, int32_t machine, int32_t from, int32_t to) {
  const setup_times *setups = plan->setups[machine];
  return setups->direct[(size_t)from * (size_t)setups->kinds + (size_t)to];
}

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
