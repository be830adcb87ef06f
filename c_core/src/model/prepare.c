/* The steps from a model to a problem, in their order. */
#include "implied/implied.h"
#include "learning/search.h"

static void mark_costly(model *m, int_list *queue, int32_t view) {
  if (view > 1 && !m->problem.costly[view])
    APPEND(&m->memory, *queue, view);
  m->problem.costly[view] = view > 1;
}

/* A view is costly if a chain of constraints leads from its rise to a rise of the cost. An equality
 * would lead back the other way, so each variable is reached by its shortest chains only. */
static void find_costly_views(model *m) {
  problem *p = &m->problem;
  int_list *raisers = NEW(&m->memory, int_list, p->min.count), queue = {0};
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    const inequality *sum = &p->inequalities.at[k];
    for (int32_t at = 0; at < sum->addends.count && is_true(p->min.at, sum->condition); at++)
      APPEND(&m->memory, raisers[p->addends.at[sum->addends.first + at].var ^ 1], k);
  }
  edge_rows ahead = ergon_edge_rows(&m->memory, p);
  bool *followed = NEW(&m->memory, bool, p->inequalities.count);
  int32_t *depth = NEW(&m->memory, int32_t, variable_count(p));
  p->costly = NEW(&m->memory, bool, p->min.count);
  mark_costly(m, &queue, p->cost);
  depth[p->cost / 2] = 1;
  for (int32_t next = 0; next < queue.count; next++) {
    int32_t view = queue.at[next];
    m->sum.count = 0;
    for (int32_t k = ahead.first[view ^ 1]; k < ahead.first[(view ^ 1) + 1]; k++)
      if (is_true(p->min.at, ahead.edges[k].condition)) {
        APPEND(&m->memory, m->sum, (addend){1, ahead.edges[k].to ^ 1});
        APPEND(&m->memory, m->sum, (addend){1, ahead.edges[k].via});
      }
    for (int32_t k = 0; k < raisers[view].count; k++) {
      span addends = p->inequalities.at[raisers[view].at[k]].addends;
      for (int32_t at = 0; at < addends.count && !followed[raisers[view].at[k]]; at++)
        APPEND(&m->memory, m->sum, p->addends.at[addends.first + at]);
      followed[raisers[view].at[k]] = true;
    }
    for (int32_t k = 0; k < m->sum.count; k++) {
      int32_t raiser = m->sum.at[k].var, *reached = &depth[raiser / 2];
      *reached = *reached == 0 ? depth[view / 2] + 1 : *reached;
      if (*reached > depth[view / 2])
        mark_costly(m, &queue, raiser);
    }
  }
  ergon_heap_give_back(&m->memory, ahead.edges);
}

/* An index is a variable of which at least half of the values have a flag, and which is no start.
 */
static void list_indices(model *m) {
  problem *p = &m->problem;
  int32_t *flags = NEW(&m->memory, int32_t, variable_count(p));
  for (int32_t k = 0; k < m->given.flags.count; k++)
    flags[m->given.flags.at[k].of.var / 2]++;
  for (int32_t a = 0; a < p->activities.count; a++)
    flags[p->activities.at[a].start.var / 2] = 0;
  for (int32_t v = 1; v < variable_count(p); v++)
    if (width(p->min.at, 2 * v) > 0 && 2 * (int64_t)flags[v] > width(p->min.at, 2 * v))
      APPEND(&m->memory, p->indices, 2 * v);
}

static void imply(model *m) {
  enum { MOST_ACTIVITIES = 256 }; /* for what takes cubic time */
  const project *plan = &m->project;
  ergon_imply_tied_tasks(m);
  ergon_imply_working_machines(m);
  ergon_imply_workloads(m);
  if (plan->has_choices) {
    ergon_imply_machine_pools(m);
  } else if (!plan->is_shop && plan->jobs.count > 0 && plan->jobs.count <= MOST_ACTIVITIES) {
    exclusions known = ergon_exclusions(&m->memory, plan);
    ergon_imply_priced_resource(m, &known);
    ergon_imply_exclusive_sets(m, &known);
  }
}

static void relax(model *m, problem *p) {
  ergon_tabulate_start_costs(m, p);
  ergon_relax(m, p);
}

static void prepare(model *m) {
  problem *p = &m->problem;
  p->given_variables = variable_count(p);
  p->given_cost = m->given.cost.var;
  ergon_merge_aliases(m);
  ergon_find_modes(m);
  ergon_merge_aliases(m);
  ergon_find_big_ms(m);
  ergon_lower(m);
  if (ergon_find_disjunctions(m)) {
    ergon_merge_aliases(m);
    ergon_lower(m);
    ergon_find_disjunctions(m);
  }
  p->cost = m->given.cost.var;
  p->cost_offset = m->given.cost.offset;
  ergon_find_decompositions(m);
  ergon_lower_resources(m);
  ergon_lower_calendars(m);
  ergon_lower_reservoirs(m);
  if (p->infeasible)
    return;
  ergon_match_pairs(m);
  ergon_find_optional_machines(m);
  ergon_find_machines(m);
  ergon_find_setups(m);
  find_costly_views(m);
  ergon_list_activities(m);
  list_indices(m);
  p->infeasible |= !ergon_find_project(m);
  ergon_heap_release(&m->scratch);
  if (p->infeasible)
    return;
  ergon_find_distances(&m->memory, p, &m->distances);
  imply(m);
  ergon_order_pairs(m);
  find_costly_views(m); /* again, for the new variables */
  m->distinct = ergon_find_distinct(m);
  ergon_find_time_unit(m);
  relax(m, p);
  if (m->in_units)
    relax(m, m->in_units);
  ergon_heap_release(&m->scratch);
}

ergon_status ergon_model_prepare(ergon_model *m) {
  if (!m || m->memory.exhausted)
    return m ? ERGON_ERROR_MEMORY : ERGON_ERROR_NULL;
  if (setjmp(m->memory.exhaustion))
    return ERGON_ERROR_MEMORY;
  if (setjmp(m->scratch.exhaustion)) {
    m->memory.exhausted = true;
    return ERGON_ERROR_MEMORY;
  }
  if (!m->prepared)
    prepare(m);
  m->prepared = true;
  return m->problem.infeasible ? ERGON_INFEASIBLE : ERGON_UNCHANGED;
}

static ergon_status refute(model *m) {
  enum { MOST_WORK = 50000000 };
  ergon_merge_aliases(m);
  ergon_lower(m);
  solver *s = ergon_solver_new(&m->memory, &m->problem, NULL, 0);
  s->work_limit = MOST_WORK;
  return ergon_restart(s) == FAILED ? ERGON_INFEASIBLE : ERGON_UNCHANGED;
}

ergon_status ergon_model_refute(ergon_model *m) {
  if (!m || m->prepared || m->memory.exhausted)
    return !m ? ERGON_ERROR_NULL : m->prepared ? ERGON_ERROR_OPTION : ERGON_ERROR_MEMORY;
  if (setjmp(m->memory.exhaustion))
    return ERGON_ERROR_MEMORY;
  m->memory.exhausted = true;
  return refute(m);
}

/* Variables that only have to differ are handled as tasks of length 1, but are no schedule. */
static bool has_tasks(const model *m) {
  const problem *p = &m->problem;
  for (int32_t r = 0; r < p->resources.count; r++)
    if (!p->resources.at[r].unary && !p->resources.at[r].implied)
      return true;
  for (int32_t k = 0; k < p->tasks.count; k++)
    if (high(p->min.at, p->tasks.at[k].duration) > 1)
      return true;
  for (int32_t k = 0; k < m->disjunctions.count; k++) {
    const lead *leads = m->disjunctions.at[k].leads;
    if (leads[0].via != 0 || leads[1].via != 0 || (int64_t)leads[0].lag + leads[1].lag > 2)
      return true;
  }
  return false;
}

/* Whether the distinct variables take nearly all the values that they have between them. */
static bool has_permutation(const model *m) {
  int64_t least = UNBOUNDED, most = -UNBOUNDED, count = m->distinct.count;
  for (int32_t k = 0; k < count; k++) {
    least = min64(least, low(m->problem.min.at, m->distinct.at[k]));
    most = max64(most, high(m->problem.min.at, m->distinct.at[k]));
  }
  return count > 0 && most - least < count + count / 4;
}

ergon_status ergon_model_summary(const ergon_model *m, ergon_summary *summary) {
  if (!m || !summary)
    return ERGON_ERROR_NULL;
  if (summary->size != sizeof *summary)
    return ERGON_ERROR_SIZE;
  if (!m->prepared)
    return ERGON_ERROR_OPTION;
  const problem *p = &m->problem;
  *summary = (ergon_summary){.size = sizeof *summary,
                             .variables = p->given_variables - 1,
                             .tasks = has_tasks(m) ? p->activities.count : 0,
                             .ordered_pairs = p->pairs.count,
                             .permuted = has_permutation(m) ? m->distinct.count : 0};
  for (int32_t a = 0; a < m->project.jobs.count; a++)
    summary->tasks_with_modes += m->project.jobs.at[a].modes.count > 1;
  for (int32_t k = 0; k < p->edges.count; k++)
    summary->precedences += same_literal(p->edges.at[k].condition, ALWAYS);
  for (int32_t r = 0; r < p->resources.count; r++) {
    const resource *shared = &p->resources.at[r];
    summary->implied_resources += shared->implied;
    summary->unary_resources += !shared->implied && shared->unary;
    summary->cumulative_resources += !shared->implied && !shared->unary;
  }
  return ERGON_UNCHANGED;
}
