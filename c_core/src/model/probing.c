/* Finds the project in a problem by trying things, so that no spelling has to be known.
 *
 * An activity's modes are the options that decide its presence and size. Each is assumed in turn,
 * and propagation shows what it then lasts, uses and spends, and how far ahead of other starts it
 * lies. Whatever propagation leaves open is taken at its least, so the project is a relaxation. */
#include "learning/search.h"
#include "model/model.h"

enum { MOST_WORK = 60000000, MOST_MODES = 1024, MOST_LINKS_AN_ACTIVITY = 64 };

typedef struct prober {
  model *m;
  solver *s;
  edge_rows rows;
  int_list *tasks;      /* of each activity */
  int32_t *resource_of; /* for each task */
  int32_t *options_of;  /* for each variable, the largest options that decide it, or -1 */
  int32_t *activity_at; /* for each view, the first activity that starts at it, or -1 */
  int_list *addends_of; /* for each view, pairs of an inequality and a place among the addends */
  int64_t *ahead;       /* for each view, its least distance from the start, in the current mode */
  int64_t *lag;         /* and from the end, in all modes so far */
  int32_t *modes_ahead; /* in how many of those it had a distance */
  int_list reached, candidates;
} prober;

static void prefer_options(prober *b, int32_t view, int32_t number) {
  const span *options = b->m->problem.options.at;
  int32_t *known = &b->options_of[view / 2];
  if (view > 1 && number >= 0 && options[number].count <= MOST_MODES &&
      (*known < 0 || options[number].count > options[*known].count))
    *known = number;
}

static void index_options(prober *b) {
  const problem *p = &b->m->problem;
  const given *g = &b->m->given;
  for (int32_t k = 0; k < p->options.count; k++)
    for (int32_t at = 0; at < p->options.at[k].count; at++)
      prefer_options(b, p->literals.at[p->options.at[k].first + at].var, k);
  for (int32_t k = 0; k < g->flags.count; k++)
    prefer_options(b, g->flags.at[k].of.var, b->options_of[g->flags.at[k].flag.var / 2]);
  for (int32_t k = 0; k < g->choices.count; k++)
    for (int32_t at = 0; at < g->choices.at[k].literals.count; at++)
      prefer_options(b, g->choices.at[k].result.var,
                     b->options_of[g->literals.at[g->choices.at[k].literals.first + at].var / 2]);
  /* A duration may also follow its options by one implication each. */
  for (int32_t k = 0; k < p->clauses.count; k++) {
    const literal *pair = p->literals.at + p->clauses.at[k].first;
    for (int side = 0; side < 2 && p->clauses.at[k].count == 2; side++)
      if (b->options_of[pair[side].var / 2] < 0)
        prefer_options(b, pair[side].var, b->options_of[pair[1 - side].var / 2]);
  }
}

static void index_problem(prober *b) {
  const problem *p = &b->m->problem;
  heap *memory = b->s->memory;
  for (int32_t view = 0; view < p->min.count; view++) {
    b->options_of[view / 2] = b->activity_at[view] = -1;
    b->ahead[view] = -UNBOUNDED;
  }
  for (int32_t a = p->activities.count; a-- > 0;) {
    int32_t view = p->activities.at[a].start.var;
    b->m->project.lacks_constraints |= view > 1 && b->activity_at[view] >= 0;
    b->activity_at[view] = a;
  }
  for (int32_t r = 0; r < p->resources.count; r++)
    for (int32_t k = 0; k < p->resources.at[r].tasks.count; k++) {
      int32_t number = p->resources.at[r].tasks.first + k;
      b->resource_of[number] = r;
      APPEND(memory, b->tasks[p->activity_of.at[number]], number);
    }
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    span addends = p->inequalities.at[k].addends;
    for (int32_t at = addends.first; at < addends.first + addends.count; at++) {
      APPEND(memory, b->addends_of[p->addends.at[at].var], k);
      APPEND(memory, b->addends_of[p->addends.at[at].var], at);
    }
  }
  index_options(b);
}

static void add_use(model *m, span *of, int32_t what, int64_t amount) {
  project *plan = &m->project;
  int32_t at = of->first;
  while (at < plan->uses.count && plan->uses.at[at].of != what)
    at++;
  if (at == plan->uses.count)
    APPEND(&m->memory, plan->uses, (use){what, 0});
  plan->uses.at[at].amount = (int32_t)min64(plan->uses.at[at].amount + amount, INT32_MAX);
  of->count = plan->uses.count - of->first;
}

/* The mode in which the activity now is. Its duration is that of its shortest task. */
static mode read_mode(prober *b, int32_t a, literal chosen) {
  model *m = b->m;
  const int32_t *min = b->s->min;
  mode read = {.chosen = chosen, .uses = {m->project.uses.count, 0}};
  for (int32_t k = 0; k < b->tasks[a].count; k++) {
    const task *t = &m->problem.tasks.at[b->tasks[a].at[k]];
    int32_t duration = (int32_t)low(min, t->duration);
    if (is_false(min, t->present) || high(min, t->demand) == 0)
      continue;
    bool takes_room = is_true(min, t->present) && duration > 0 && low(min, t->demand) > 0;
    m->project.lacks_constraints |=
        !is_true(min, t->present) || low(min, t->demand) == 0 ||
        (takes_room && read.uses.count > 0 && duration != read.duration);
    if (!takes_room)
      continue;
    read.duration = read.uses.count == 0 || duration < read.duration ? duration : read.duration;
    add_use(m, &read.uses, b->resource_of[b->tasks[a].at[k]], low(min, t->demand));
  }
  /* For now, a spending names its inequality. */
  read.spendings.first = m->project.uses.count;
  for (int32_t at = 0; at < b->s->trail.count; at++) {
    const event *risen = &b->s->trail.at[at];
    const int_list *addends = &b->addends_of[risen->view];
    for (int32_t k = 0; k < addends->count; k += 2)
      add_use(m, &read.spendings, addends->at[k],
              m->problem.addends.at[addends->at[k + 1]].factor *
                  ((int64_t)risen->value - risen->old));
  }
  return read;
}

/* Follows the edges that lead forward in time, as far as the next activities. */
static void walk_ahead(prober *b, int32_t from, int64_t distance, int depth) {
  enum { DEEPEST = 64 };
  const int32_t *min = b->s->min;
  for (int32_t k = b->rows.first[from]; k < b->rows.first[from + 1]; k++) {
    const edge *e = &b->rows.edges[k];
    int64_t length = (int64_t)min[e->via] + e->lag;
    b->s->work++;
    if (!is_true(min, e->condition) || distance + length <= b->ahead[e->to])
      continue;
    if (length < 0 && e->to != b->m->problem.cost) {
      b->m->project.lacks_constraints |= b->activity_at[e->to] >= 0 && e->via == 0;
      continue;
    }
    if (b->ahead[e->to] == -UNBOUNDED)
      APPEND(b->s->memory, b->reached, e->to);
    b->ahead[e->to] = distance + length;
    if (b->activity_at[e->to] < 0 && e->to != b->m->problem.cost && depth < DEEPEST &&
        b->s->work < MOST_WORK)
      walk_ahead(b, e->to, distance + length, depth + 1);
  }
}

static void add_mode(prober *b, int32_t a, literal chosen) {
  model *m = b->m;
  term start = m->problem.activities.at[a].start;
  mode added = read_mode(b, a, chosen);
  APPEND(&m->memory, m->project.modes, added);
  b->reached.count = 0;
  walk_ahead(b, start.var, -start.offset, 0);
  for (int32_t k = 0; k < b->reached.count; k++) {
    int32_t view = b->reached.at[k];
    int64_t lag = b->ahead[view] - added.duration;
    if (b->modes_ahead[view]++ == 0)
      APPEND(b->s->memory, b->candidates, view);
    b->lag[view] = b->modes_ahead[view] == 1 ? lag : min64(b->lag[view], lag);
    b->ahead[view] = -UNBOUNDED;
  }
}

static void probe(prober *b, int32_t a, literal chosen) {
  if (is_false(b->s->min, chosen))
    return;
  if (!is_true(b->s->min, chosen))
    ergon_decide(b->s, chosen);
  if (ergon_propagate(b->s) != FAILED)
    add_mode(b, a, chosen);
  ergon_undo(b->s, 0);
}

static void probe_modes(prober *b, int32_t a) {
  const problem *p = &b->m->problem;
  span shape = p->activities.at[a].shape;
  b->options_of[0] = -1;
  for (int32_t k = 0; k < shape.count; k++) {
    int32_t number = b->options_of[p->views.at[shape.first + k] / 2], *best = &b->options_of[0];
    if (number >= 0 && (*best < 0 || p->options.at[number].count > p->options.at[*best].count))
      *best = number;
  }
  literal present = b->tasks[a].count > 0 ? p->tasks.at[b->tasks[a].at[0]].present : ALWAYS;
  if (b->options_of[0] >= 0) {
    span options = p->options.at[b->options_of[0]];
    for (int32_t k = 0; k < options.count; k++)
      probe(b, a, p->literals.at[options.first + k]);
  } else {
    probe(b, a, present);
    probe(b, a, negation(present));
  }
}

static void add_job(prober *b, int32_t a) {
  model *m = b->m;
  project *plan = &m->project;
  job added = {{plan->modes.count, 0}, {plan->links.count, 0}, NO_TAIL};
  b->candidates.count = 0;
  probe_modes(b, a);
  added.modes.count = plan->modes.count - added.modes.first;
  for (int32_t k = 0; k < b->candidates.count; k++) {
    int32_t view = b->candidates.at[k], after = b->activity_at[view];
    bool is_link = after >= 0 && after != a;
    int64_t lag = b->lag[view] + (is_link ? m->problem.activities.at[after].start.offset : 0);
    bool holds = b->modes_ahead[view] == added.modes.count && lag > INT32_MIN && lag <= INT32_MAX;
    b->modes_ahead[view] = 0;
    if (holds && is_link)
      APPEND(&m->memory, plan->links, (link){a, after, (int32_t)lag});
    else if (holds && view == m->problem.cost)
      added.tail = (int32_t)lag;
  }
  added.links.count = plan->links.count - added.links.first;
  APPEND(&m->memory, plan->jobs, added);
}

/* An inequality is a budget if several activities spend on it and the cost has no part in it. */
static void find_budgets(prober *b) {
  model *m = b->m;
  const problem *p = &m->problem;
  project *plan = &m->project;
  enum { UNSEEN = 0, SEVERAL = -1 };
  int32_t *spender = NEW(b->s->memory, int32_t, p->inequalities.count);
  for (int32_t a = 0; a < plan->jobs.count; a++)
    for (int32_t which = 0; which < plan->jobs.at[a].modes.count; which++) {
      span spendings = mode_of(plan, a, which)->spendings;
      for (int32_t k = spendings.first; k < spendings.first + spendings.count; k++) {
        int32_t *who = &spender[plan->uses.at[k].of];
        *who = *who == UNSEEN || *who == a + 1 ? a + 1 : SEVERAL;
      }
    }
  for (int32_t k = 0; k < p->inequalities.count; k++) {
    const inequality *sum = &p->inequalities.at[k];
    int64_t slack = sum->bound;
    bool is_budget = spender[k] == SEVERAL && is_true(b->s->min, sum->condition);
    for (int32_t at = sum->addends.first; at < sum->addends.first + sum->addends.count; at++) {
      int32_t view = p->addends.at[at].var;
      slack -= p->addends.at[at].factor * b->s->min[view];
      is_budget &=
          view / 2 != p->cost / 2 && b->activity_at[view] < 0 && b->activity_at[view ^ 1] < 0;
    }
    spender[k] = is_budget && slack < INT32_MAX ? plan->budgets.count : -1;
    if (spender[k] >= 0)
      APPEND(&m->memory, plan->budgets, (int32_t)slack);
  }
  for (int32_t k = 0; k < plan->modes.count; k++) {
    span *spendings = &plan->modes.at[k].spendings;
    use *spent = plan->uses.at + spendings->first;
    int32_t kept = 0;
    for (int32_t at = 0; at < spendings->count; at++)
      if (spender[spent[at].of] >= 0)
        spent[kept++] = (use){spender[spent[at].of], spent[at].amount};
    spendings->count = kept;
  }
}

bool ergon_find_project(model *m) {
  heap *scratch = &m->scratch;
  problem *p = &m->problem, arithmetic = *p;
  arithmetic.resources.count = 0;
  solver *s = ergon_solver_new(scratch, &arithmetic, NULL, 0);
  s->work_limit = MOST_WORK;
  outcome root = ergon_restart(s);
  if (root != SUCCEEDED)
    return root != FAILED;
  int32_t views = p->min.count;
  for (int32_t view = 0; view < views; view++)
    p->min.at[view] = s->root[view];
  prober b = {.m = m,
              .s = s,
              .rows = ergon_edge_rows(scratch, p),
              .tasks = NEW(scratch, int_list, p->activities.count),
              .resource_of = NEW(scratch, int32_t, p->tasks.count),
              .options_of = NEW(scratch, int32_t, views / 2),
              .activity_at = NEW(scratch, int32_t, views),
              .addends_of = NEW(scratch, int_list, views),
              .ahead = NEW(scratch, int64_t, views),
              .lag = NEW(scratch, int64_t, views),
              .modes_ahead = NEW(scratch, int32_t, views)};
  index_problem(&b);
  for (int32_t a = 0; a < p->activities.count; a++) {
    add_job(&b, a);
    if (s->work >= MOST_WORK ||
        m->project.links.count > (int64_t)MOST_LINKS_AN_ACTIVITY * p->activities.count) {
      m->project = (project){0};
      return true;
    }
    if (m->project.jobs.at[a].modes.count == 0)
      return false;
  }
  find_budgets(&b);
  ergon_finish_project(&m->memory, p, &m->project);
  return true;
}
