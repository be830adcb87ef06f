#include "model/project.h"

/* Orders the activities so that links lead forward. Where none is ready, one is taken all the same,
 * and the links that still lead to it are dropped. */
static void sort_topologically(heap *memory, project *plan) {
  int32_t n = plan->jobs.count, *waiting = NEW(memory, int32_t, n),
          *place = NEW(memory, int32_t, n);
  int_list *order = &plan->topological;
  for (int32_t k = 0; k < plan->links.count; k++)
    waiting[plan->links.at[k].after]++;
  for (int32_t a = 0; a < n; a++)
    if (waiting[a] == 0)
      APPEND(memory, *order, a);
  for (int32_t next = 0, forced = 0; next < n; next++) {
    for (; next == order->count; forced++)
      if (waiting[forced] > 0) {
        waiting[forced] = 0;
        APPEND(memory, *order, forced);
      }
    place[order->at[next]] = next;
    span links = plan->jobs.at[order->at[next]].links;
    for (int32_t k = links.first; k < links.first + links.count; k++)
      if (--waiting[plan->links.at[k].after] == 0)
        APPEND(memory, *order, plan->links.at[k].after);
  }
  int32_t kept = 0;
  for (int32_t a = 0; a < n; a++) {
    span links = plan->jobs.at[a].links;
    plan->jobs.at[a].links.first = kept;
    for (int32_t k = links.first; k < links.first + links.count; k++)
      if (place[a] < place[plan->links.at[k].after])
        plan->links.at[kept++] = plan->links.at[k];
    plan->jobs.at[a].links.count = kept - plan->jobs.at[a].links.first;
  }
  plan->lacks_constraints |= kept < plan->links.count;
  plan->links.count = kept;
}

/* Whether most activities lead to the cost. Others may be fixed, or end before any other can. */
static bool has_makespan(heap *memory, const problem *p, const project *plan) {
  bool *leads = NEW(memory, bool, plan->jobs.count);
  int32_t leading = 0, open = 0;
  for (int32_t at = plan->jobs.count; at-- > 0;) {
    int32_t a = plan->topological.at[at];
    const job *next = &plan->jobs.at[a];
    leads[a] = next->tail != NO_TAIL;
    for (int32_t k = next->links.first; k < next->links.first + next->links.count; k++)
      leads[a] |= leads[plan->links.at[k].after];
    leading += leads[a];
    open += width(p->min.at, p->activities.at[a].start.var) > 0;
  }
  return leading > 0 && 2 * leading >= open;
}

void ergon_finish_project(heap *memory, const problem *p, project *plan) {
  sort_topologically(memory, plan);
  plan->has_choices = plan->modes.count > plan->jobs.count;
  plan->has_makespan = has_makespan(memory, p, plan);
  plan->origin = plan->least_tail = UNBOUNDED;
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    plan->origin = min64(plan->origin, low(p->min.at, p->activities.at[a].start));
    if (plan->jobs.at[a].tail != NO_TAIL)
      plan->least_tail = min64(plan->least_tail, plan->jobs.at[a].tail);
  }
  plan->least_tail = plan->least_tail < UNBOUNDED ? plan->least_tail : 0;
  plan->is_shop = true;
  plan->lacks_constraints |= p->stocks.count > 0 || p->unbroken_runs.count > 0;
  for (int32_t r = 0; r < p->resources.count; r++) {
    plan->lacks_constraints |= p->resources.at[r].setups != NULL;
    APPEND(memory, plan->capacities, (int32_t)high(p->min.at, p->resources.at[r].capacity));
    plan->is_shop &= p->resources.at[r].unary;
  }
  for (int32_t k = 0; k < plan->modes.count; k++)
    plan->is_shop &= plan->modes.at[k].uses.count <= 1;
}

rows ergon_link_rows(heap *memory, const project *plan, bool backward) {
  int32_t count = plan->links.count;
  rows linked = {NEW(memory, int32_t, plan->jobs.count + 1), NEW(memory, int32_t, count),
                 NEW(memory, int32_t, count)};
  for (int32_t k = 0; k < count; k++)
    linked.first[backward ? plan->links.at[k].after : plan->links.at[k].before]++;
  for (int32_t a = 0; a < plan->jobs.count; a++)
    linked.first[a + 1] += linked.first[a];
  for (int32_t k = count; k-- > 0;) {
    link l = plan->links.at[k];
    int32_t at = --linked.first[backward ? l.after : l.before];
    linked.item[at] = backward ? l.before : l.after;
    linked.demand[at] = l.lag;
  }
  return linked;
}
