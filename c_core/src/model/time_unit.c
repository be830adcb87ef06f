/* The unit of time, for a cost that is a weighted sum.
 *
 * Where earliness pulls against tardiness, a bound on their sum rises one unit at a time. So if all
 * durations, lags and due dates are multiples of some unit, the solvers keep every time a multiple
 * of it too. No optimum is lost by that. Add any shift below the unit to all times of a solution,
 * and round them down to multiples: that keeps every precedence, maximum and resource. Averaged
 * over the shifts it also keeps each time, and so the cost. Hence some shift costs no more.
 *
 * The argument fails for any other constraint on a time, and then the unit stays 1. Bounds that are
 * no multiples are widened, so the problem in units is a relaxation. */
#include "model/model.h"

enum { MOST_PASSES = 50, LARGEST_TIME = 1 << 30 };

typedef struct unit_finder {
  const problem *p;
  bool *rounded;   /* for each view, whether it is rounded down; its negation is then rounded up */
  int64_t *factor; /* for each variable that is a choice of constants, their common divisor; or 0 */
  int64_t unit;
  bool spread;
} unit_finder;

static bool is_time(const unit_finder *f, int32_t view) {
  return f->rounded[view] || f->rounded[view ^ 1];
}

static void divide(unit_finder *f, int64_t value) {
  f->unit = common_divisor(f->unit, max64(value, -value));
}

/* Two views that a constraint compares must be rounded the same way. */
static void round_alike(unit_finder *f, int32_t a, int32_t b) {
  for (int side = 0; side < 2 && a > 1 && b > 1; side++) {
    f->spread |= f->rounded[a ^ side] != f->rounded[b ^ side];
    f->rounded[a ^ side] = f->rounded[b ^ side] = f->rounded[a ^ side] || f->rounded[b ^ side];
  }
}

static void find_times(unit_finder *f) {
  const problem *p = f->p;
  for (int32_t a = 0; a < p->activities.count; a++)
    f->rounded[p->activities.at[a].start.var] = p->activities.at[a].start.var > 1;
  for (int32_t k = 0; k < p->tasks.count; k++)
    f->rounded[p->tasks.at[k].end.var] = p->tasks.at[k].end.var > 1;
  f->spread = true;
  for (int pass = 0; f->spread && pass < MOST_PASSES; pass++) {
    f->spread = false;
    for (int32_t k = 0; k < p->edges.count; k++)
      round_alike(f, p->edges.at[k].from, p->edges.at[k].to);
    for (int32_t k = 0; k < p->minima.count; k++)
      for (int32_t at = 0; at < p->minima.at[k].terms.count; at++)
        round_alike(f, p->minima.at[k].result.var,
                    p->terms.at[p->minima.at[k].terms.first + at].var);
  }
  for (int32_t view = 0; view < p->min.count; view += 2)
    if (f->spread || (f->rounded[view] && f->rounded[view + 1]) ||
        (is_time(f, view) && min64(p->min.at[view], p->min.at[view + 1]) < -LARGEST_TIME))
      f->unit = 1;
}

/* Rounding must leave this view as it is, and the cost must be free to follow its sum. */
static void keep(unit_finder *f, int32_t view) {
  if (is_time(f, view) || view / 2 == f->p->cost / 2)
    f->unit = 1;
}

/* A length between two times must be a multiple in every solution. */
static void divide_length(unit_finder *f, term length) {
  keep(f, length.var);
  divide(f, length.offset);
  if (length.var > 1)
    divide(f, max64(f->factor[length.var / 2], 1));
}

/* A literal that holds must still hold after rounding. */
static void divide_literal(unit_finder *f, literal held) {
  if (is_time(f, held.var))
    divide(f, held.least);
  else
    keep(f, held.var);
}

static void check_plain_forms(unit_finder *f) {
  const problem *p = f->p;
  for (int32_t k = 0; k < p->clauses.count; k++)
    for (int32_t at = 0; at < p->clauses.at[k].count; at++)
      divide_literal(f, p->literals.at[p->clauses.at[k].first + at]);
  for (int32_t k = 0; k < p->edges.count; k++) {
    const edge *e = &p->edges.at[k];
    divide_literal(f, negation(e->condition));
    if (is_time(f, e->from)) {
      divide_length(f, (term){e->via, e->lag});
    } else {
      keep(f, e->from);
      keep(f, e->to);
      keep(f, e->via);
    }
  }
  for (int32_t k = 0; k < p->minima.count; k++) {
    const minimum *least = &p->minima.at[k];
    bool of_times = is_time(f, least->result.var);
    for (int32_t at = 0; at < least->terms.count; at++) {
      term each = p->terms.at[least->terms.first + at];
      if (least->literals.count > 0)
        keep(f, p->literals.at[least->literals.first + at].var);
      if (of_times || (least->result.var <= 1 && is_time(f, each.var)))
        divide(f, each.offset - least->result.offset);
      else
        keep(f, each.var);
    }
    if (!of_times)
      keep(f, least->result.var);
  }
}

static void check_resources(unit_finder *f) {
  const problem *p = f->p;
  for (int32_t r = 0; r < p->resources.count; r++) {
    const resource *shared = &p->resources.at[r];
    keep(f, shared->capacity.var);
    f->unit = shared->setups ? 1 : f->unit;
    for (int32_t k = 0; k < shared->tasks.count && !shared->implied; k++) {
      const task *t = &p->tasks.at[shared->tasks.first + k];
      divide(f, t->start.offset);
      divide(f, t->end.offset);
      divide_length(f, t->duration);
      keep(f, t->demand.var);
      keep(f, t->present.var);
    }
  }
}

static bool is_reverse_of(const problem *p, const inequality *a, const inequality *b) {
  bool reverse = a->addends.count == b->addends.count && a->bound == -b->bound;
  for (int32_t k = 0; reverse && k < a->addends.count; k++) {
    addend x = p->addends.at[a->addends.first + k], y = p->addends.at[b->addends.first + k];
    reverse = x.factor == y.factor && x.var == (y.var ^ 1);
  }
  return reverse;
}

/* The only sums with a time in them are the one that bounds the cost from below, and its reverse.
 * The cost's own lower bound must follow from that sum, even after rounding. */
static void check_sums(unit_finder *f) {
  const problem *p = f->p;
  const inequality *definition = NULL;
  for (int32_t k = 0; k < p->inequalities.count && !definition; k++)
    for (int32_t at = 0; at < p->inequalities.at[k].addends.count; at++) {
      addend each = p->addends.at[p->inequalities.at[k].addends.first + at];
      if (each.var == (p->cost ^ 1) && each.factor == 1)
        definition = &p->inequalities.at[k];
    }
  if (!definition || !same_literal(definition->condition, ALWAYS) || is_time(f, p->cost)) {
    f->unit = 1;
    return;
  }
  int64_t least = -definition->bound;
  for (int32_t at = 0; at < definition->addends.count; at++) {
    addend each = p->addends.at[definition->addends.first + at];
    least += each.var == (p->cost ^ 1) ? 0 : each.factor * p->min.at[each.var];
    if (is_time(f, each.var))
      divide(f, p->min.at[each.var]);
  }
  f->unit = p->min.at[p->cost] > least ? 1 : f->unit;
  for (const inequality *sum = p->inequalities.at; sum < p->inequalities.at + p->inequalities.count;
       sum++) {
    keep(f, sum->condition.var);
    for (int32_t at = 0; at < sum->addends.count && sum != definition; at++)
      if (at > 0 || !is_reverse_of(p, sum, definition))
        keep(f, p->addends.at[sum->addends.first + at].var);
      else
        break;
  }
}

static void find_factors(unit_finder *f, const given *g) {
  for (const minimum *choice = g->choices.at; choice && choice < g->choices.at + g->choices.count;
       choice++) {
    int64_t factor = 0;
    for (int32_t at = 0; at < choice->terms.count; at++) {
      term entry = plus(g->terms.at[choice->terms.first + at], -choice->result.offset);
      factor = common_divisor(factor, entry.var > 1 ? 1 : max64(entry.offset, -entry.offset));
    }
    f->factor[choice->result.var / 2] = factor;
  }
}

void ergon_find_time_unit(model *m) {
  const problem *p = &m->problem;
  if (p->cost <= 1 || p->inequalities.count == 0 ||
      p->task_orders.count + p->working_edges.count + p->unbroken_runs.count + p->stocks.count > 0)
    return;
  unit_finder f = {.p = p,
                   .rounded = NEW(&m->memory, bool, p->min.count),
                   .factor = NEW(&m->memory, int64_t, variable_count(p))};
  find_factors(&f, &m->given);
  find_times(&f);
  check_plain_forms(&f);
  check_resources(&f);
  check_sums(&f);
  if (f.unit <= 1 || f.unit > LARGEST_TIME / 16)
    return;
  problem *coarse = m->in_units = NEW(&m->memory, problem, 1);
  *coarse = *p;
  coarse->min.at = NEW(&m->memory, int32_t, p->min.count);
  coarse->unit = (int32_t)f.unit;
  coarse->is_time = NEW(&m->memory, bool, p->min.count);
  for (int32_t view = 0; view < p->min.count; view++) {
    coarse->is_time[view] = is_time(&f, view);
    coarse->min.at[view] = p->min.at[view];
    if (coarse->is_time[view])
      coarse->min.at[view] = (int32_t)(floor_div(p->min.at[view], f.unit) * f.unit);
  }
  /* A task must still lie within 32 bits. */
  for (int32_t k = 0; k < p->tasks.count; k++)
    if (low(coarse->min.at, p->tasks.at[k].start) < -ERGON_VALUE_MAX ||
        high(coarse->min.at, p->tasks.at[k].end) > ERGON_VALUE_MAX)
      m->in_units = NULL;
}
