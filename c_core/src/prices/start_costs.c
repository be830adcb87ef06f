/* The tables are filled by trying each start in each mode, so no spelling of a tardiness, a tariff
 * or a revenue has to be known. What propagation leaves open counts at its least. */
#include "prices/start_costs.h"

#include "learning/search.h"
#include "model/cost_terms.h"

enum { LEAST_TERMS = 3, MOST_WORK = 100000000 };
/* Prices need a mean duration of at least so many steps. Tables that serve only to judge schedules
 * get by with fewer entries. */
enum { MOST_ENTRIES = 120000, FEWER_ENTRIES = 30000, FEWEST_STEPS = 6, ENOUGH_STEPS = 256 };

typedef struct tabulator {
  model *m;
  const problem *problem;
  solver *s;
  start_costs *made;
  addend_list *terms_of; /* each activity */
  int64_t range;         /* a greater rise of the cost counts as this one */
} tabulator;

/* The times and sizes of a project that decide how its tables are laid out. */
typedef struct extent {
  int64_t origin, last_release, last_end, longest;
  double mean_duration, load; /* the latter is the time that the busiest resource may need */
} extent;

static extent extent_of(model *m, const problem *p) {
  const project *plan = &m->project;
  double *load = NEW(&m->scratch, double, plan->capacities.count);
  extent all = {UNBOUNDED, -UNBOUNDED, -UNBOUNDED, 0, 0, 0};
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    term start = p->activities.at[a].start;
    all.origin = min64(all.origin, low(p->min.at, start));
    all.last_release = max64(all.last_release, low(p->min.at, start));
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
      const mode *way = mode_of(plan, a, which);
      all.last_end = max64(all.last_end, high(p->min.at, start) + way->duration);
      all.longest = max64(all.longest, way->duration);
      all.mean_duration += (double)way->duration / plan->modes.count;
      for (int32_t k = way->uses.first; k < way->uses.first + way->uses.count; k++) {
        use held = plan->uses.at[k];
        load[held.of] += (double)held.amount * way->duration / plan->jobs.at[a].modes.count /
                         (double)max64(1, plan->capacities.at[held.of]);
        all.load = load[held.of] > all.load ? load[held.of] : all.load;
      }
    }
  }
  return all;
}

/* The entries of an activity, of which only the last may begin at `cut` or later. */
static int64_t start_count(const problem *p, int32_t a, int64_t step, int64_t cut) {
  term start = p->activities.at[a].start;
  return 1 + min64(width(p->min.at, start.var) / step,
                   ceil_div(max64(0, cut - low(p->min.at, start)), step));
}

/* Chooses the step and the instants. False if the tables would be too large. */
static bool lay_instants(const problem *p, const project *plan, extent all, start_costs *made) {
  double wanted = (double)(all.last_release - all.origin + all.longest) + 1.5 * all.load;
  double affordable = (double)FEWER_ENTRIES / plan->modes.count * (p->is_time ? p->unit : 1);
  wanted = affordable > wanted ? affordable : wanted;
  int64_t reach = all.last_end - all.origin, unit = p->is_time ? p->unit : 1, step = unit;
  reach = wanted < (double)reach ? (int64_t)wanted : reach;
  double entries = 0, size = 0; /* as if the step were 1 */
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    int32_t start = p->activities.at[a].start.var;
    if (p->is_time && start > 1 && !p->is_time[start])
      return false;
    double starts = (double)start_count(p, a, 1, all.origin + reach);
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
      const mode *way = mode_of(plan, a, which);
      entries += starts;
      size += (starts + way->duration) * (double)max64(1, way->uses.count);
    }
  }
  step *=
      1 +
      max64((int64_t)(entries / MOST_ENTRIES), (int64_t)(all.mean_duration / ENOUGH_STEPS)) / unit;
  made->suits_prices = step == unit || (double)step * FEWEST_STEPS <= all.mean_duration;
  if (!made->suits_prices)
    step = unit * (1 + (int64_t)(entries / (double)unit / FEWER_ENTRIES));
  int64_t priced = reach / step + 1, instants = priced + all.longest / step + 4;
  size = size / (double)step + 3.0 * plan->uses.count + (double)instants * plan->capacities.count;
  made->step = (int32_t)step;
  made->spread = (int32_t)(step - unit);
  made->priced = (int32_t)min64(priced, LARGEST_TABLE);
  made->instants = (int32_t)min64(instants, LARGEST_TABLE);
  return plan->modes.count <= FEWER_ENTRIES / 4 && step < INT32_MAX / 2 && size <= LARGEST_TABLE;
}

/* False if propagation refutes it. */
static bool assume(solver *s, literal assumed) {
  if (!is_true(s->min, assumed) && !is_false(s->min, assumed))
    ergon_decide(s, assumed);
  return is_true(s->min, assumed) && ergon_propagate(s) != FAILED;
}

/* How much an activity's terms have risen. */
static int64_t rise_of(const tabulator *self, int32_t a) {
  int64_t rise = 0;
  for (int32_t k = 0; k < self->terms_of[a].count; k++) {
    addend each = self->terms_of[a].at[k];
    int64_t more = (int64_t)self->s->min[each.var] - self->problem->min.at[each.var];
    rise = min64(self->range, rise + min64(each.factor, self->range) * min64(more, self->range));
  }
  return rise;
}

/* Fills the entries `first` to `last` under one more assumption. Going by halves, it need not
 * exclude every other start anew for each entry. */
static void fill_entries(const tabulator *self, int32_t a, int64_t *cost, literal assumed,
                         int32_t first, int32_t last) {
  solver *s = self->s;
  const int32_t level = level_of(s), middle = first + (last - first + 1) / 2;
  if (s->work >= MOST_WORK || !assume(s, assumed)) {
    for (int32_t k = first; k <= last; k++)
      cost[k] = self->range * self->made->scale;
  } else if (first == last) {
    cost[first] = rise_of(self, a) * self->made->scale;
  } else {
    int32_t start = self->problem->activities.at[a].start.var;
    literal later = {start,
                     (int32_t)(self->problem->min.at[start] + (int64_t)middle * self->made->step)};
    fill_entries(self, a, cost, negation(later), first, middle - 1);
    fill_entries(self, a, cost, later, middle, last);
  }
  ergon_undo(s, level);
}

static void add_activity(const tabulator *self, int32_t a, int64_t origin) {
  const problem *p = self->problem;
  const project *plan = &self->m->project;
  heap *memory = &self->m->memory;
  int64_t ahead = low(p->min.at, p->activities.at[a].start) - origin, step = self->made->step;
  costed_activity added = {p->activities.at[a].start.var,
                           (int32_t)ceil_div(ahead + self->made->spread, step),
                           (int32_t)start_count(p, a, step, origin + self->made->priced * step),
                           NEW(memory, costed_mode, plan->jobs.at[a].modes.count), 0};
  for (; added.mode_count < plan->jobs.at[a].modes.count; added.mode_count++) {
    const mode *way = mode_of(plan, a, added.mode_count);
    added.modes[added.mode_count] = (costed_mode){
        way->chosen, way->uses.count > 0 ? plan->uses.at + way->uses.first : NULL, way->uses.count,
        (int32_t)max64(0, ceil_div(ahead + way->duration, step) - added.instant),
        NEW(memory, int64_t, added.starts)};
    fill_entries(self, a, added.modes[added.mode_count].cost, way->chosen, 0, added.starts - 1);
  }
  APPEND(memory, self->made->activities, added);
}

void ergon_tabulate_start_costs(model *m, problem *p) {
  const project *plan = &m->project;
  start_costs made = {.capacities = plan->capacities.at, .resources = plan->capacities.count};
  if (plan->jobs.count == 0 || made.resources == 0)
    return;
  const extent all = extent_of(m, p);
  if (!lay_instants(p, plan, all, &made))
    return;
  int32_t *owner = NULL, payers = 0;
  cost_terms cost = ergon_cost_terms(&m->scratch, p);
  if (cost.terms.count < LEAST_TERMS)
    return;
  const problem own = ergon_own_constraints(m, p, &cost.totals, &owner);
  tabulator self = {m, p, .terms_of = NEW(&m->scratch, addend_list, plan->jobs.count)};
  made.least = cost.constant;
  for (int32_t k = 0; k < cost.terms.count; k++) {
    addend each = cost.terms.at[k];
    made.least += each.factor * p->min.at[each.var];
    if (owner[each.var / 2] >= 0) {
      payers += self.terms_of[owner[each.var / 2]].count == 0;
      APPEND(&m->scratch, self.terms_of[owner[each.var / 2]], each);
    }
  }
  self.range = min64(1 - (int64_t)p->min.at[p->cost ^ 1] - made.least, INT32_MAX);
  if (payers < LEAST_TERMS || self.range <= 0)
    return;
  self.s = ergon_solver_new(&m->scratch, &own, NULL, 0);
  self.s->work_limit = MOST_WORK;
  if (ergon_restart(self.s) != SUCCEEDED)
    return;
  self.made = NEW(&m->memory, start_costs, 1);
  made.scale = DEAREST / self.range;
  *self.made = made;
  for (int32_t a = 0; a < plan->jobs.count; a++) {
    add_activity(&self, a, all.origin);
    if ((double)self.s->work >= MOST_WORK * (0.2 + 0.8 * (a + 1) / plan->jobs.count))
      return;
  }
  p->start_costs = self.made;
}
