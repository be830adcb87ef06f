#include "model/project.h"

#include "precedence/breaks.h"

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

/* An activity may have several tasks on a machine. A mode then gets the kind of its own task. */
static void find_kinds_on(const problem *p, project *plan, int32_t machine, bool only_own) {
  const resource *shared = &p->resources.at[machine];
  for (int32_t i = 0; i < shared->tasks.count; i++) {
    literal present = p->tasks.at[shared->tasks.first + i].present;
    span modes = plan->jobs.at[p->activity_of.at[shared->tasks.first + i]].modes;
    for (const mode *way = plan->modes.at + modes.first; modes.count-- > 0; way++)
      for (int32_t k = way->uses.first; k < way->uses.first + way->uses.count; k++)
        if (plan->uses.at[k].of == machine && (!only_own || same_literal(way->chosen, present)))
          plan->kinds[k] = shared->setups->kind[i];
  }
}

static void find_setups(heap *memory, const problem *p, project *plan) {
  for (int32_t r = 0; r < p->resources.count; r++) {
    if (!p->resources.at[r].setups)
      continue;
    if (!plan->setups) {
      /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
      plan->setups = NEW(memory, const setup_times *, p->resources.count);
      plan->kinds = NEW(memory, int32_t, plan->uses.count);
    }
    plan->setups[r] = p->resources.at[r].setups;
    find_kinds_on(p, plan, r, false);
    find_kinds_on(p, plan, r, true);
  }
}

/* The breaks of more than half of the activities that can move, by Boyer and Moore's vote. */
static const ergon_breaks *common_breaks(const problem *p) {
  const ergon_breaks *leader = NULL;
  int32_t lead = 0;
  for (int32_t a = 0; a < p->activities.count; a++) {
    const activity *voter = &p->activities.at[a];
    if (width(p->min.at, voter->start.var) == 0)
      continue;
    leader = lead == 0 ? voter->breaks : leader;
    lead += voter->breaks == leader ? 1 : -1;
  }
  for (int32_t a = lead = 0; a < p->activities.count; a++)
    if (width(p->min.at, p->activities.at[a].start.var) > 0)
      lead += p->activities.at[a].breaks == leader ? 1 : -1;
  return lead > 0 ? leader : NULL;
}

int64_t ergon_project_time(const project *plan, int64_t real_time) {
  const ergon_breaks *b = plan->breaks;
  return b ? clock_at(b, real_time) - clock_at(b, plan->origin) : real_time - plan->origin;
}

int64_t ergon_real_start(const project *plan, int64_t time) {
  const ergon_breaks *b = plan->breaks;
  return b ? start_time(b, clock_at(b, plan->origin) + time) : plan->origin + time;
}

int64_t ergon_cost_of_length(const project *plan, int64_t length) {
  return ergon_real_start(plan, length - 1) + 1 + plan->least_tail;
}

void ergon_finish_project(heap *memory, const problem *p, project *plan) {
  find_setups(memory, p, plan);
  plan->breaks = common_breaks(p);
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
  plan->lacks_constraints |= plan->setups || p->stocks.count > 0 || p->unbroken_runs.count > 0;
  for (int32_t r = 0; r < p->resources.count; r++) {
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
