/* The rules see little work in a task whose mode is open. But each resource must have the time for
 * the work that the modes give it, between the earliest start and the makespan, and so must all
 * machines together. That is a linear inequality over one variable for each activity's work. */
#include "implied/implied.h"

enum { ALL_MACHINES = -1 };

static int64_t work_on(const project *plan, const mode *way, int32_t r) {
  int64_t demand = r == ALL_MACHINES ? way->uses.count > 0 : demand_on(plan, way, r);
  return demand * way->duration;
}

/* For each activity, the least time from its end to the cost, or -UNBOUNDED if there is no path. */
static int64_t *find_tails(model *m) {
  const project *plan = &m->project;
  int64_t *tail = NEW(&m->memory, int64_t, plan->jobs.count);
  for (int32_t at = plan->jobs.count; at-- > 0;) {
    int32_t a = plan->topological.at[at];
    span links = plan->jobs.at[a].links;
    tail[a] = plan->jobs.at[a].tail == NO_TAIL ? -UNBOUNDED : plan->jobs.at[a].tail;
    for (const link *l = plan->links.at + links.first; links.count-- > 0; l++)
      if (tail[l->after] > -UNBOUNDED)
        tail[a] = max64(tail[a], l->lag + shortest_duration(plan, l->after) + tail[l->after]);
  }
  return tail;
}

/* A term that is at least an activity's work on a resource. */
static term work_term(model *m, int32_t a, int32_t r, int64_t least, int64_t most) {
  const project *plan = &m->project;
  if (least == most)
    return constant(least);
  int32_t count = plan->jobs.at[a].modes.count;
  term work = {ergon_new_variable(m, least, most), 0}, *values = NEW(&m->memory, term, count);
  literal *modes = NEW(&m->memory, literal, count);
  for (int32_t which = 0; which < count; which++) {
    modes[which] = mode_of(plan, a, which)->chosen;
    values[which] = constant(work_on(plan, mode_of(plan, a, which), r));
    if (values[which].offset > least)
      ergon_post_precedence(m, values[which], constant(0), work, modes[which]);
  }
  if (r == ALL_MACHINES || !plan->is_shop)
    ergon_post_minimum(m, modes, values, count, work);
  ergon_heap_give_back(&m->memory, values);
  ergon_heap_give_back(&m->memory, modes);
  return work;
}

static void bound_work(model *m, const int64_t *tail, int32_t r, int64_t capacity) {
  const problem *p = &m->problem;
  const project *plan = &m->project;
  int64_t first_start = UNBOUNDED, least_tail = UNBOUNDED, fixed_work = 0;
  addend_list sum = {0};
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    int64_t least = UNBOUNDED, most = 0;
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
      least = min64(least, work_on(plan, mode_of(plan, a, which), r));
      most = max64(most, work_on(plan, mode_of(plan, a, which), r));
    }
    if (most == 0 || most >= ERGON_VALUE_MAX || tail[a] < -ERGON_VALUE_MAX)
      continue;
    first_start = min64(first_start, low(p->min.at, p->activities.at[a].start));
    least_tail = min64(least_tail, min64(tail[a], ERGON_VALUE_MAX));
    term work = work_term(m, a, r, least, most);
    fixed_work += work.offset;
    APPEND(&m->memory, sum, (addend){1, work.var});
  }
  /* If no activity works here, the cost may be less than the start and the tail together. */
  int64_t lead_time = sum.count > 0 ? min64(first_start + least_tail, p->min.at[p->cost]) : 0;
  APPEND(&m->memory, sum, (addend){capacity, p->cost ^ 1});
  if (sum.count > 1)
    ergon_post_inequality(m, sum.at, sum.count, -capacity * lead_time - fixed_work, ALWAYS);
}

void ergon_imply_workloads(model *m) {
  enum { LARGEST_CAPACITY = 1 << 24 }; /* so that the sums stay far below 2^60 */
  const project *plan = &m->project;
  if (!plan->has_makespan)
    return;
  const int64_t *tail = find_tails(m);
  for (int32_t r = 0; r < plan->capacities.count; r++)
    if (plan->capacities.at[r] <= LARGEST_CAPACITY)
      bound_work(m, tail, r, plan->capacities.at[r]);
  if (plan->is_shop)
    bound_work(m, tail, ALL_MACHINES, plan->capacities.count);
}
