/* Brings each task into its plainest form, whichever way the model spelled it.
 *
 * A demand or duration that is 0 unless some literal holds makes an optional task of fixed size.
 * A start that equals another whenever the task is present is replaced by that other one, so that
 * the options of an alternative share their start. */
#include "model/model.h"

#include "support/ranking.h"

typedef struct task_reader {
  model *m;
  int32_t *choice_of;     /* for each variable, a given choice of which it is the result, or -1 */
  int32_t *ties;          /* for each variable, the conditional equalities that have it */
  table tied;             /* from a literal and a variable to a place in `best_ties` */
  LIST(ranked) best_ties; /* the equality whose other variable has the most ties */
} task_reader;

static bool is_tie(const model *m, const given_linear *l) {
  const addend *sum = m->given.addends.at + l->addends.first;
  return l->equal && l->addends.count == 2 && sum[0].factor == 1 && sum[1].factor == 1 &&
         l->condition.var > 1;
}

static void index_tie(task_reader *r, literal condition, int32_t number) {
  const addend *sum = r->m->given.addends.at + r->m->given.linears.at[number].addends.first;
  for (int side = 0; side < 2; side++) {
    int32_t ties = r->ties[sum[1 - side].var / 2];
    if (r->ties[sum[side].var / 2] >= ties)
      continue;
    int32_t at = ergon_table_add(&r->m->memory, &r->tied, key_of(condition.var, condition.least),
                                 sum[side].var / 2, r->best_ties.count);
    if (at == r->best_ties.count)
      APPEND(&r->m->memory, r->best_ties, (ranked){ties, number});
    else if (ties > r->best_ties.at[at].key)
      r->best_ties.at[at] = (ranked){ties, number};
  }
}

/* Of two tied variables, the one with more ties is the one that the options share. */
static void index_ties(task_reader *r) {
  model *m = r->m;
  table by_condition = {0};
  for (int pass = 0; pass < 2; pass++)
    for (int32_t k = 0; k < m->given.linears.count; k++) {
      const given_linear *l = &m->given.linears.at[k];
      if (is_tie(m, l) && pass == 0) {
        r->ties[m->given.addends.at[l->addends.first].var / 2]++;
        r->ties[m->given.addends.at[l->addends.first + 1].var / 2]++;
        ergon_table_add(&m->memory, &by_condition, l->condition.var, l->condition.least, k);
      } else if (is_tie(m, l)) {
        index_tie(r, l->condition, k);
      }
    }
  for (int32_t k = 0; k < m->problem.clauses.count && by_condition.count > 0; k++) {
    const literal *pair = m->problem.literals.at + m->problem.clauses.at[k].first;
    for (int side = 0; side < 2 && m->problem.clauses.at[k].count == 2; side++) {
      int32_t number = ergon_table_find(&by_condition, pair[side].var, pair[side].least);
      if (number >= 0)
        index_tie(r, negation(pair[1 - side]), number);
    }
  }
  ergon_table_clear(&m->memory, &by_condition);
}

static bool fits_32_bits(const model *m, term time) {
  return low(m->problem.min.at, time) >= -ERGON_VALUE_MAX &&
         high(m->problem.min.at, time) <= ERGON_VALUE_MAX;
}

/* The shared term that `own` equals if `present` holds, or else `own`. */
static term shared_form(const task_reader *r, term own, literal present) {
  int32_t number = ergon_table_find(&r->tied, key_of(present.var, present.least), own.var / 2);
  if (number < 0 || !r->best_ties.at)
    return own;
  const given_linear *l = &r->m->given.linears.at[r->best_ties.at[number].item];
  const addend *sum = r->m->given.addends.at + l->addends.first;
  int side = sum[0].var / 2 != own.var / 2;
  term other = {sum[1 - side].var ^ 1, l->bound};
  other = plus(sum[side].var == own.var ? other : minus(other), own.offset);
  return fits_32_bits(r->m, other) ? other : own;
}

/* If `*size` is positive under only one literal, returns that and makes the size its value there.
 * Otherwise returns ALWAYS. */
static literal only_positive_case(const task_reader *r, term *size) {
  const model *m = r->m;
  const int32_t *min = m->problem.min.at;
  if (low(min, *size) > 0 || size->var <= 1)
    return ALWAYS;
  literal found = at_least(min, *size, 1);
  if (high(min, *size) == 1) {
    *size = constant(1);
    return found;
  }
  if (r->choice_of[size->var / 2] < 0)
    return ALWAYS;
  const minimum *choice = &m->given.choices.at[r->choice_of[size->var / 2]];
  int32_t cases = 0;
  term value = *size;
  for (int32_t k = 0; k < choice->terms.count; k++) {
    term entry = plus(m->given.terms.at[choice->terms.first + k], -choice->result.offset);
    entry = plus(choice->result.var == size->var ? entry : minus(entry), size->offset);
    if (high(min, entry) <= 0)
      continue;
    cases++;
    value = entry;
    found = m->given.literals.at[choice->literals.first + k];
  }
  if (cases != 1 || low(min, value) < 0 || !fits_32_bits(m, value))
    return ALWAYS;
  *size = value;
  return found;
}

static task plainest_form(const task_reader *r, task t, bool strict) {
  const model *m = r->m;
  if (same_literal(t.present, ALWAYS))
    t.present = only_positive_case(r, &t.demand);
  bool exact = ergon_has_precedence(m, t.end, minus(t.duration), t.start);
  if (same_literal(t.present, ALWAYS) && !strict)
    t.present = only_positive_case(r, &t.duration);
  exact |= t.start.var == t.end.var && t.duration.var <= 1 &&
           t.end.offset - t.start.offset == t.duration.offset;
  task shared = t;
  shared.start = shared_form(r, t.start, t.present);
  shared.end = exact && t.duration.var <= 1 ? plus(shared.start, t.duration.offset)
                                            : shared_form(r, t.end, t.present);
  return fits_32_bits(m, shared.end) ? shared : t;
}

static literal takes_room(const model *m, const task *t) {
  return at_least(m->problem.min.at, t->duration, 1);
}

/* What a resource asks of each task alone. */
static void post_task(model *m, const task *t, term capacity) {
  ergon_post_precedence(m, t->start, t->duration, t->end, t->present);
  if (high(m->problem.min.at, t->demand) <= low(m->problem.min.at, capacity))
    return;
  literal needs = same_literal(t->present, ALWAYS) ? takes_room(m, t) : t->present;
  if (!same_literal(t->present, ALWAYS) && !same_literal(takes_room(m, t), ALWAYS)) {
    needs = (literal){ergon_new_variable(m, 0, 1), 1};
    ergon_post_clause(m, (literal[]){negation(t->present), negation(takes_room(m, t)), needs}, 3);
  }
  ergon_post_precedence(m, t->demand, constant(0), capacity, needs);
}

/* Whether no two tasks fit side by side. Each fits alone, or post_task has excluded it. */
static bool acts_as_unary(const problem *p, const resource *shared) {
  int64_t least = UNBOUNDED / 2, second = UNBOUNDED / 2;
  for (int32_t k = 0; k < shared->tasks.count; k++) {
    int64_t demand = low(p->min.at, p->tasks.at[shared->tasks.first + k].demand);
    second = min64(second, max64(demand, least));
    least = min64(least, demand);
  }
  return least > 0 && least + second > high(p->min.at, shared->capacity);
}

static void lower_resource(const task_reader *r, resource shared) {
  model *m = r->m;
  problem *p = &m->problem;
  const task *tasks = m->given.tasks.at + shared.tasks.first;
  int32_t count = shared.tasks.count;
  ergon_tighten(m, shared.capacity, 0);
  shared.tasks.first = p->tasks.count;
  for (int32_t k = 0; k < count; k++) {
    ergon_tighten(m, tasks[k].duration, 0);
    ergon_tighten(m, tasks[k].demand, 0);
    post_task(m, &tasks[k], shared.capacity);
    task t = plainest_form(r, tasks[k], shared.strict);
    if (is_false(p->min.at, t.present) || high(p->min.at, t.demand) <= 0 ||
        (!shared.strict && high(p->min.at, t.duration) <= 0))
      continue;
    /* The propagators rely on this edge between the task's own terms. */
    ergon_post_precedence(m, t.start, t.duration, t.end, t.present);
    if (shared.setups)
      shared.setups->kind[p->tasks.count - shared.tasks.first] = shared.setups->kind[k];
    APPEND(&m->memory, p->tasks, t);
  }
  shared.tasks.count = p->tasks.count - shared.tasks.first;
  if (!shared.unary && acts_as_unary(p, &shared)) {
    for (int32_t k = shared.tasks.first; k < p->tasks.count; k++)
      p->tasks.at[k].demand = constant(1);
    shared.capacity = constant(1);
    shared.unary = true;
  }
  APPEND(&m->memory, p->resources, shared);
}

/* Calendars and reservoirs see more in the shared times too. */
static void share_times(const task_reader *r) {
  given *g = &r->m->given;
  for (int32_t k = 0; k < g->calendars.count; k++) {
    task *t = &g->tasks.at[g->calendars.at[k].task];
    *t = plainest_form(r, *t, true);
  }
  for (int32_t k = 0; k < g->reservoirs.count; k++) {
    span events = g->reservoirs.at[k].events;
    for (task *t = g->tasks.at + events.first; events.count-- > 0; t++)
      t->start = shared_form(r, t->start, t->present);
  }
}

void ergon_lower_resources(model *m) {
  int32_t variables = variable_count(&m->problem);
  task_reader r = {.m = m,
                   .choice_of = NEW(&m->memory, int32_t, variables),
                   .ties = NEW(&m->memory, int32_t, variables)};
  for (int32_t v = 0; v < variables; v++)
    r.choice_of[v] = -1;
  for (int32_t k = 0; k < m->given.choices.count; k++)
    r.choice_of[m->given.choices.at[k].result.var / 2] = k;
  index_ties(&r);
  for (int32_t k = 0; k < m->given.resources.count; k++)
    if (!ergon_is_part_of_setups(m, &m->given.resources.at[k]))
      lower_resource(&r, m->given.resources.at[k]);
  share_times(&r);
  ergon_table_clear(&m->memory, &r.tied);
}

/* `length` tells apart the fixed tasks that start at one time, and is 0 for all others. */
static int32_t activity_at(model *m, term start, int64_t length) {
  problem *p = &m->problem;
  int32_t number = ergon_table_add(&m->memory, &m->activity_index, start.var - length, start.offset,
                                   p->activities.count);
  if (number == p->activities.count)
    APPEND(&m->memory, p->activities, (activity){.start = start});
  return number;
}

/* A presence is tried true first, and a size small, unless the cost prefers the other way. */
static void add_to_shape(model *m, int_list *shape, int32_t view) {
  const bool *costly = m->problem.costly;
  if (width(m->problem.min.at, view) == 0)
    return;
  for (int32_t k = 0; k < shape->count; k++)
    if (shape->at[k] / 2 == view / 2)
      return;
  APPEND(&m->memory, *shape, costly[view ^ 1] && !costly[view] ? view ^ 1 : view);
}

/* A task that lasts until another one starts, however late, has no duration to choose. */
static bool is_elastic(const problem *p, const task *t, const bool *starts_task) {
  return starts_task[t->end.var] &&
         2 * width(p->min.at, t->duration.var) > width(p->min.at, t->start.var);
}

void ergon_list_activities(model *m) {
  problem *p = &m->problem;
  bool *starts_task = NEW(&m->memory, bool, p->min.count);
  for (int32_t k = 0; k < p->tasks.count; k++) {
    const task *t = &p->tasks.at[k];
    bool is_fixed = t->start.var == 0 && t->duration.var == 0 && is_true(p->min.at, t->present);
    APPEND(&m->memory, p->activity_of, activity_at(m, t->start, is_fixed ? t->duration.offset : 0));
    starts_task[p->tasks.at[k].start.var] = true;
  }
  for (int32_t k = 0; k < p->pairs.count; k++)
    for (int side = 0; side < 2; side++)
      if (!starts_task[p->pairs.at[k].start[side]])
        activity_at(m, (term){p->pairs.at[k].start[side], 0}, 0);

  int_list *shapes = NEW(&m->memory, int_list, p->activities.count);
  for (int32_t k = 0; k < m->given.calendars.count; k++) {
    const task *t = &m->given.tasks.at[m->given.calendars.at[k].task];
    int32_t a = ergon_table_find(&m->activity_index, t->start.var, t->start.offset);
    if (a >= 0)
      p->activities.at[a].breaks = m->given.calendars.at[k].breaks;
    if (a >= 0 && m->given.calendars.at[k].pauses) {
      p->activities.at[a].pauses = true;
      add_to_shape(m, &shapes[a], t->present.var ^ 1);
      add_to_shape(m, &shapes[a], t->duration.var);
    }
  }
  for (int32_t k = 0; k < p->tasks.count; k++) {
    int_list *shape = &shapes[p->activity_of.at[k]];
    add_to_shape(m, shape, p->tasks.at[k].present.var ^ 1);
    if (!p->activities.at[p->activity_of.at[k]].pauses &&
        !is_elastic(p, &p->tasks.at[k], starts_task))
      add_to_shape(m, shape, p->tasks.at[k].duration.var);
    add_to_shape(m, shape, p->tasks.at[k].demand.var);
  }
  for (int32_t a = 0; a < p->activities.count; a++) {
    p->activities.at[a].shape = (span){p->views.count, shapes[a].count};
    for (int32_t k = 0; k < shapes[a].count; k++)
      APPEND(&m->memory, p->views, shapes[a].at[k]);
    ergon_heap_give_back(&m->memory, shapes[a].at);
  }
}
