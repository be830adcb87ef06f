#include "heuristics/project_jobs.h"

#include "heuristics/setup_lines.h"
#include "heuristics/stock_lines.h"

enum { WORK_A_JOB = 10, STEPS_A_UNIT = 25 };

static bool fits_capacities(const project *plan, const mode *tried) {
  for (int32_t k = tried->uses.first; k < tried->uses.first + tried->uses.count; k++)
    if (plan->uses.at[k].amount > plan->capacities.at[plan->uses.at[k].of])
      return false;
  return true;
}

static rows new_rows(heap *memory, int32_t row_count, int32_t item_count) {
  return (rows){NEW(memory, int32_t, row_count + 1), NEW(memory, int32_t, item_count),
                NEW(memory, int32_t, item_count)};
}

/* Lists the modes that fit, with their resources and budgets. False if a job has none. */
static bool list_modes(scheduler *team, project_jobs *self, jobs *all) {
  const project *plan = team->project;
  heap *memory = &team->memory;
  int32_t resources = plan->capacities.count, spent = 0;
  int_list *users = NEW(memory, int_list, resources), *demands = NEW(memory, int_list, resources);
  all->duration = NEW(memory, int64_t, plan->modes.count);
  all->spendings = new_rows(memory, plan->modes.count, plan->uses.count);
  APPEND(memory, self->first_mode, 0);
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    int64_t longest = 0;
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
      const mode *listed = mode_of(plan, a, which);
      if (!fits_capacities(plan, listed))
        continue;
      for (int32_t k = listed->uses.first; k < listed->uses.first + listed->uses.count; k++) {
        APPEND(memory, users[plan->uses.at[k].of], self->which.count);
        APPEND(memory, demands[plan->uses.at[k].of], plan->uses.at[k].amount);
      }
      for (int32_t k = 0; k < listed->spendings.count; k++, spent++) {
        all->spendings.item[spent] = plan->uses.at[listed->spendings.first + k].of;
        all->spendings.demand[spent] = plan->uses.at[listed->spendings.first + k].amount;
      }
      all->duration[self->which.count] = listed->duration;
      APPEND(memory, self->which, which);
      all->spendings.first[self->which.count] = spent;
      longest = max64(longest, listed->duration);
    }
    if (self->which.count == self->first_mode.at[a])
      return false;
    APPEND(memory, self->first_mode, self->which.count);
    all->horizon += longest;
  }
  ergon_resource *shared = NEW(memory, ergon_resource, resources);
  for (int32_t r = 0; r < resources; r++)
    shared[r] =
        (ergon_resource){plan->capacities.at[r], users[r].count, users[r].at, demands[r].at};
  const ergon_structure structure = {sizeof structure, self->which.count,
                                     .resource_count = resources, shared};
  if (ergon_network_check(&structure) < 0)
    return false;
  layout block = {0};
  ergon_network_place(&self->net, &structure, &block);
  block = (layout){NEW(memory, char, block.used), 0};
  ergon_network_place(&self->net, &structure, &block);
  return ergon_network_fill(&self->net, &structure, NEW(memory, int32_t, self->which.count));
}

static void list_links(scheduler *team, jobs *all) {
  const project *plan = team->project;
  all->before = ergon_link_rows(&team->memory, plan, true);
  all->after = ergon_link_rows(&team->memory, plan, false);
  bool has_lags = false;
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    int64_t longest = 0;
    for (int32_t k = all->after.first[a]; k < all->after.first[a + 1]; k++) {
      has_lags |= all->after.demand[k] != 0;
      longest = max64(longest, all->after.demand[k]);
    }
    all->horizon += 2 * longest;
  }
  if (!has_lags)
    all->before.demand = all->after.demand = NULL;
}

static void list_times(scheduler *team, project_jobs *self, jobs *all) {
  const problem *p = team->problem;
  const project *plan = team->project;
  int64_t *tail = NEW(&team->memory, int64_t, all->count), latest = 0;
  bool *pinned = NEW(&team->memory, bool, all->count);
  all->release = NEW(&team->memory, int64_t, all->count);
  for (int32_t a = 0; a < all->count; a++) {
    term start = p->activities.at[a].start;
    all->release[a] = ergon_project_time(plan, low(p->min.at, start));
    tail[a] = extra_tail(plan, a);
    pinned[a] = width(p->min.at, start.var) == 0 && plan->jobs.at[a].modes.count == 1;
    int64_t *duration = &all->duration[self->first_mode.at[a]];
    if (pinned[a]) /* it may lie in a break, where it takes no working time */
      *duration = ergon_project_time(plan, low(p->min.at, start) + *duration) - all->release[a];
    all->pinned = pinned[a] ? pinned : all->pinned;
    latest = max64(latest, max64(all->release[a], tail[a]));
  }
  all->tail = tail;
  all->horizon += 2 * latest;
}

static void list_setups(scheduler *team, const project_jobs *self, jobs *all) {
  const project *plan = team->project;
  heap *memory = &team->memory;
  span *uses = NEW(memory, span, self->which.count);
  for (int32_t a = 0; a < all->count; a++)
    for (int32_t m = self->first_mode.at[a]; m < self->first_mode.at[a + 1]; m++)
      uses[m] = mode_of(plan, a, self->which.at[m])->uses;
  all->setups = NEW(memory, setup_lines, 1);
  *all->setups =
      (setup_lines){memory, plan, uses, NEW(memory, setup_line, plan->capacities.count), false};
  int64_t longest = 0;
  for (int32_t r = 0; r < plan->capacities.count; r++)
    for (int32_t k = 0; plan->setups[r] && k < plan->setups[r]->kinds * plan->setups[r]->kinds; k++)
      longest = max64(longest, plan->setups[r]->direct[k]);
  all->horizon += longest * all->count;
}

project_jobs *ergon_project_jobs(scheduler *team) {
  const project *plan = team->project;
  heap *memory = &team->memory;
  if (plan->jobs.count == 0)
    return NULL;
  project_jobs *self = NEW(memory, project_jobs, 1);
  jobs all = {.net = &self->net,
              .count = plan->jobs.count,
              .topological = plan->topological.at,
              .budgets = plan->budgets.at,
              .budget_count = plan->budgets.count};
  if (!list_modes(team, self, &all))
    return NULL;
  all.first_mode = self->which.count > all.count ? self->first_mode.at : NULL;
  list_links(team, &all);
  list_times(team, self, &all);
  if (plan->setups)
    list_setups(team, self, &all);
  if (team->problem->stocks.count > 0) {
    all.stocks = ergon_stock_lines_new(memory, team->problem, plan, self->first_mode.at,
                                       self->which.at, all.duration);
    all.horizon += all.stocks->reach * all.count;
  }
  self->all = all;
  uint64_t n = (uint64_t)all.count;
  self->pass_work =
      WORK_A_JOB * (n + (uint64_t)self->which.count / 2) +
      n * n / STEPS_A_UNIT / (plan->is_shop ? 1 + (uint64_t)plan->capacities.count : 1);
  if (all.stocks) /* jobs that wait for stock are passed again and again */
    self->pass_work += WORK_A_JOB * n + n * n / 5;
  self->start = NEW(memory, int64_t, all.count);
  self->proposed_modes = NEW(memory, int32_t, all.count);
  return self;
}

void ergon_follow_best(const scheduler *team, const project_jobs *self, generator *g) {
  for (int32_t a = 0; a < g->all.count; a++) {
    g->key[a] =
        max64(0, ergon_project_time(team->project,
                                    low(team->best, team->problem->activities.at[a].start)));
    for (int32_t m = self->first_mode.at[a]; m < self->first_mode.at[a + 1]; m++)
      if (self->which.at[m] == ergon_best_mode(team, a))
        ergon_set_mode(g, a, m);
  }
}

uint64_t ergon_propose_jobs(scheduler *team, const project_jobs *self, const int64_t *start,
                            const int32_t *modes) {
  for (int32_t a = 0; a < self->all.count; a++) {
    self->start[a] = ergon_real_start(team->project, start[a]);
    self->proposed_modes[a] = self->which.at[modes[a]];
  }
  return ergon_propose(team, self->start, self->proposed_modes);
}
