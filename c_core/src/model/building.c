/* The calls that build a model. They check their arguments and store them. */
#include "model/model.h"

#include <ergon/filter.h>

#include <stdlib.h>

enum { MOST_VARIABLES = 1 << 28, MOST_VALUES_COMPARED = 16 };
#define LARGEST_OFFSET (INT64_C(1) << 32)

/* Opens a call: returns its error if the model cannot be added to, or once memory runs out. */
#define BEGIN(m)                                                                                   \
  if (!(m) || (m)->prepared || (m)->memory.exhausted)                                              \
    return !(m) ? ERGON_ERROR_NULL : (m)->prepared ? ERGON_ERROR_OPTION : ERGON_ERROR_MEMORY;      \
  if (setjmp((m)->memory.exhaustion))                                                              \
  return ERGON_ERROR_MEMORY

int32_t ergon_new_variable(model *m, int64_t min, int64_t max) {
  int32_t view = m->problem.min.count;
  APPEND(&m->memory, m->problem.min, (int32_t)min);
  APPEND(&m->memory, m->problem.min, (int32_t)-max);
  APPEND(&m->memory, m->problem.image, (term){view, 0});
  APPEND(&m->memory, m->slots, -1);
  APPEND(&m->memory, m->is_duration, false);
  return view;
}

ergon_var ergon_model_variable(ergon_model *m, int32_t min, int32_t max) {
  BEGIN(m);
  if (min > max || min <= -ERGON_VALUE_MAX || max >= ERGON_VALUE_MAX ||
      variable_count(&m->problem) >= MOST_VARIABLES)
    return ERGON_ERROR_RANGE;
  return ergon_new_variable(m, min, max);
}

/* A span of a pool is found by adding to the pool's address, which C forbids if that is null. */
static ergon_status open_pools(model *m) {
  BEGIN(m);
  RESERVE(&m->memory, m->given.literals, 1);
  RESERVE(&m->memory, m->given.terms, 1);
  RESERVE(&m->memory, m->given.addends, 1);
  RESERVE(&m->memory, m->given.tasks, 1);
  RESERVE(&m->memory, m->problem.literals, 1);
  RESERVE(&m->memory, m->problem.terms, 1);
  RESERVE(&m->memory, m->problem.tasks, 1);
  RESERVE(&m->memory, m->project.uses, 1);
  RESERVE(&m->memory, m->project.links, 1);
  return ERGON_UNCHANGED;
}

ergon_model *ergon_model_new(void) {
  model *m = calloc(1, sizeof *m);
  if (m && (open_pools(m) < 0 || ergon_model_variable(m, 0, 0) < 0)) {
    ergon_model_free(m);
    return NULL;
  }
  return m;
}

void ergon_model_free(ergon_model *m) {
  if (!m)
    return;
  ergon_heap_release(&m->memory);
  ergon_heap_release(&m->scratch);
  free(m);
}

static bool is_var(const model *m, ergon_var var) {
  return var >= 0 && var < m->problem.min.count;
}

static bool is_term(const model *m, term of) {
  return is_var(m, of.var) && of.offset >= -LARGEST_OFFSET && of.offset <= LARGEST_OFFSET;
}

/* Each of these returns an error, or ERGON_UNCHANGED. */

static ergon_status check_array(const void *items, int32_t count) {
  return count < 0 ? ERGON_ERROR_RANGE : count > 0 && !items ? ERGON_ERROR_NULL : ERGON_UNCHANGED;
}

static ergon_status check_literals(const model *m, const literal *literals, int32_t count) {
  ergon_status status = check_array(literals, count);
  for (int32_t k = 0; status == ERGON_UNCHANGED && k < count; k++)
    status = is_var(m, literals[k].var) ? status : ERGON_ERROR_RANGE;
  return status;
}

static ergon_status check_terms(const model *m, const term *terms, int32_t count, term result) {
  ergon_status status = is_term(m, result) ? check_array(terms, count) : ERGON_ERROR_RANGE;
  for (int32_t k = 0; status == ERGON_UNCHANGED && k < count; k++)
    status = is_term(m, terms[k]) ? status : ERGON_ERROR_RANGE;
  return status;
}

static ergon_status check_sum(const model *m, const addend *addends, int32_t count, int64_t bound) {
  ergon_status status = check_array(addends, count);
  double size = bound < 0 ? -(double)bound : (double)bound;
  for (int32_t k = 0; status == ERGON_UNCHANGED && k < count; k++) {
    if (!is_var(m, addends[k].var))
      return ERGON_ERROR_RANGE;
    const int32_t *min = m->problem.min.at + (addends[k].var & ~1);
    double factor = (double)addends[k].factor;
    size += (factor < 0 ? -factor : factor) * (double)(1 - min64(min[0], min[1]));
  }
  return status == ERGON_UNCHANGED && size >= 0x1p60 ? ERGON_ERROR_OVERFLOW : status;
}

/* A literal beyond the bounds becomes a constant one, so that its negation cannot overflow. */
static literal clamped(const model *m, literal of) {
  return at_least(m->problem.min.at, (term){of.var, 0}, of.least);
}

static span keep_literals(model *m, const literal *literals, int32_t count) {
  span kept = {m->given.literals.count, count};
  for (int32_t k = 0; k < count; k++)
    APPEND(&m->memory, m->given.literals, clamped(m, literals[k]));
  return kept;
}

static span keep_terms(model *m, const term *terms, int32_t count) {
  span kept = {m->given.terms.count, count};
  for (int32_t k = 0; k < count; k++)
    APPEND(&m->memory, m->given.terms, terms[k]);
  return kept;
}

void ergon_give_clause(model *m, const literal *literals, int32_t count) {
  APPEND(&m->memory, m->given.clauses, keep_literals(m, literals, count));
}

void ergon_give_linear(model *m, const addend *addends, int32_t count, bool equal, int64_t bound,
                       literal condition) {
  span kept = {m->given.addends.count, count};
  double weight = 0;
  for (int32_t k = 0; k < count; k++) {
    APPEND(&m->memory, m->given.addends, addends[k]);
    weight += addends[k].var > 1 ? (double)max64(addends[k].factor, -addends[k].factor) : 0;
  }
  m->given.heaviest = weight > m->given.heaviest ? weight : m->given.heaviest;
  APPEND(&m->memory, m->given.linears, (given_linear){kept, equal, bound, clamped(m, condition)});
}

void ergon_give_choice(model *m, const literal *literals, const term *terms, int32_t count,
                       term result) {
  minimum choice = {keep_terms(m, terms, count), keep_literals(m, literals, count), result};
  APPEND(&m->memory, m->given.choices, choice);
}

static int32_t flag_for(model *m, int32_t view, int64_t value) {
  if (view % 2 == 1)
    return flag_for(m, view ^ 1, -value);
  int32_t fresh = m->problem.min.count;
  int32_t flag = ergon_table_add(&m->memory, &m->flag_index, view, value, fresh);
  if (flag == fresh)
    APPEND(&m->memory, m->given.flags,
           (value_flag){{ergon_new_variable(m, 0, 1), 0}, {view, -value}});
  return flag;
}

static literal differs(model *m, int32_t view, int64_t value) {
  term of = {view, 0};
  if (value < low(m->problem.min.at, of) || value > high(m->problem.min.at, of))
    return ALWAYS;
  return (literal){flag_for(m, view, value) ^ 1, 0};
}

/* Small domains are compared value by value. Otherwise the sum is either less or more. */
static void give_disequality(model *m, const addend *addends, int32_t count, int64_t bound,
                             literal condition) {
  m->sum.count = 0;
  for (int32_t k = 0; k < count; k++)
    APPEND(&m->memory, m->sum, addends[k]);
  addend *sum = m->sum.at;
  count = ergon_normalize(m, sum, count, true, &bound);
  literal unless = negation(clamped(m, condition));
  if (count <= 1) {
    literal other = count == 1 ? differs(m, sum[0].var, bound) : bound != 0 ? ALWAYS : NEVER;
    ergon_give_clause(m, (literal[]){unless, other}, 2);
  } else if (count == 2 && sum[0].factor == 1 && sum[1].factor == 1 &&
             width(m->problem.min.at, sum[0].var) < MOST_VALUES_COMPARED) {
    int64_t least = m->problem.min.at[sum[0].var], most = -m->problem.min.at[sum[0].var ^ 1];
    for (int64_t value = least; value <= most; value++) {
      literal second = differs(m, sum[1].var, bound - value);
      ergon_give_clause(m, (literal[]){unless, differs(m, sum[0].var, value), second}, 3);
    }
  } else {
    literal less = {ergon_new_variable(m, 0, 1), 1}, more = {ergon_new_variable(m, 0, 1), 1};
    ergon_give_clause(m, (literal[]){unless, less, more}, 3);
    ergon_give_linear(m, sum, count, false, bound - 1, less);
    for (int32_t k = 0; k < count; k++)
      sum[k].var ^= 1;
    ergon_give_linear(m, sum, count, false, -bound - 1, more);
  }
}

ergon_var ergon_model_equals(ergon_model *m, ergon_var var, int32_t value) {
  BEGIN(m);
  return is_var(m, var) ? flag_for(m, var, value) : ERGON_ERROR_RANGE;
}

ergon_status ergon_model_clause(ergon_model *m, const ergon_literal *literals, int32_t count) {
  BEGIN(m);
  ergon_status status = check_literals(m, literals, count);
  if (status == ERGON_UNCHANGED)
    ergon_give_clause(m, literals, count);
  return status;
}

ergon_status ergon_model_linear(ergon_model *m, const ergon_addend *addends, int32_t count,
                                ergon_relation relation, int64_t bound, ergon_literal condition) {
  BEGIN(m);
  if ((unsigned)relation > ERGON_NOT_EQUAL)
    return ERGON_ERROR_OPTION;
  ergon_status status =
      is_var(m, condition.var) ? check_sum(m, addends, count, bound) : ERGON_ERROR_RANGE;
  if (status == ERGON_UNCHANGED && relation == ERGON_NOT_EQUAL)
    give_disequality(m, addends, count, bound, condition);
  else if (status == ERGON_UNCHANGED)
    ergon_give_linear(m, addends, count, relation == ERGON_EQUAL, bound, condition);
  return status;
}

ergon_status ergon_model_choice(ergon_model *m, const ergon_literal *literals,
                                const ergon_term *terms, int32_t count, ergon_term result) {
  BEGIN(m);
  ergon_status status = check_literals(m, literals, count);
  status = status < 0 ? status : check_terms(m, terms, count, result);
  if (status == ERGON_UNCHANGED)
    ergon_give_choice(m, literals, terms, count, result);
  return status;
}

ergon_status ergon_model_maximum(ergon_model *m, const ergon_term *terms, int32_t count,
                                 ergon_term result) {
  BEGIN(m);
  ergon_status status = count > 0 ? check_terms(m, terms, count, result) : ERGON_ERROR_RANGE;
  if (status == ERGON_UNCHANGED)
    APPEND(&m->memory, m->given.maxima,
           (minimum){.terms = keep_terms(m, terms, count), .result = result});
  return status;
}

static bool fits_32_bits(const model *m, term of) {
  return is_term(m, of) && low(m->problem.min.at, of) >= -ERGON_VALUE_MAX &&
         high(m->problem.min.at, of) <= ERGON_VALUE_MAX;
}

static ergon_status check_tasks(const model *m, const task *tasks, int32_t count, bool demands) {
  ergon_status status = count <= ERGON_TASKS_MAX ? check_array(tasks, count) : ERGON_ERROR_RANGE;
  for (int32_t k = 0; status == ERGON_UNCHANGED && k < count; k++)
    if (!fits_32_bits(m, tasks[k].start) || !fits_32_bits(m, tasks[k].end) ||
        !fits_32_bits(m, tasks[k].duration) || !is_var(m, tasks[k].present.var) ||
        (demands && !fits_32_bits(m, tasks[k].demand)))
      status = ERGON_ERROR_RANGE;
  return status;
}

static span keep_tasks(model *m, const task *tasks, int32_t count, bool demands) {
  for (int32_t k = 0; k < count; k++) {
    task kept = tasks[k];
    kept.present = clamped(m, kept.present);
    kept.demand = demands ? kept.demand : constant(1);
    APPEND(&m->memory, m->given.tasks, kept);
  }
  return (span){m->given.tasks.count - count, count};
}

static ergon_status give_resource(model *m, const task *tasks, int32_t count, resource shared) {
  ergon_status status = fits_32_bits(m, shared.capacity)
                            ? check_tasks(m, tasks, count, !shared.unary)
                            : ERGON_ERROR_RANGE;
  if (status < 0)
    return status;
  shared.tasks = keep_tasks(m, tasks, count, !shared.unary);
  APPEND(&m->memory, m->given.resources, shared);
  return status;
}

ergon_status ergon_model_cumulative(ergon_model *m, const ergon_task *tasks, int32_t count,
                                    ergon_term capacity) {
  BEGIN(m);
  return give_resource(m, tasks, count, (resource){.capacity = capacity});
}

ergon_status ergon_model_unary(ergon_model *m, const ergon_task *tasks, int32_t count,
                               uint32_t flags) {
  BEGIN(m);
  if ((flags & ~(uint32_t)ERGON_ZERO_DURATION_FREE) != 0)
    return ERGON_ERROR_OPTION;
  return give_resource(m, tasks, count,
                       (resource){.capacity = constant(1), .unary = true, .strict = flags == 0});
}

static ergon_status give_setups(model *m, const task *tasks, int32_t count, const int32_t *kind,
                                int32_t kind_count, const int32_t *time) {
  resource machine = {.capacity = constant(1), .unary = true, .strict = true};
  ergon_status status = check_tasks(m, tasks, count, false);
  if (status == ERGON_UNCHANGED)
    status = ergon_give_setups(m, tasks, count, kind, kind_count, time, &machine.setups);
  return status < 0 ? status : give_resource(m, tasks, count, machine);
}

ergon_status ergon_model_setups(ergon_model *m, const ergon_task *tasks, int32_t count,
                                const int32_t *kind, int32_t kind_count, const int32_t *time) {
  BEGIN(m);
  return give_setups(m, tasks, count, kind, kind_count, time);
}

static ergon_status give_calendar(model *m, const task *t, int32_t count, const int32_t *from,
                                  const int32_t *to, bool pauses) {
  given_calendar calendar = {.pauses = pauses};
  ergon_status status = check_tasks(m, t, 1, false);
  if (status == ERGON_UNCHANGED)
    status = ergon_give_breaks(m, count, from, to, &calendar.breaks);
  if (status < 0)
    return status;
  calendar.task = keep_tasks(m, t, 1, false).first;
  APPEND(&m->memory, m->given.calendars, calendar);
  const addend overrun[] = {{1, t->start.var}, {1, t->duration.var}, {1, t->end.var ^ 1}};
  ergon_give_linear(m, overrun, 3, false, t->end.offset - t->start.offset - t->duration.offset,
                    t->present);
  return status;
}

ergon_status ergon_model_calendar(ergon_model *m, const ergon_task *run, int32_t count,
                                  const int32_t *from, const int32_t *to) {
  BEGIN(m);
  return give_calendar(m, run, count, from, to, true);
}

ergon_status ergon_model_avoid_breaks(ergon_model *m, const ergon_task *run, int32_t count,
                                      const int32_t *from, const int32_t *to) {
  BEGIN(m);
  return give_calendar(m, run, count, from, to, false);
}

ergon_status ergon_model_reservoir(ergon_model *m, const ergon_task *events, int32_t count,
                                   int32_t least, int32_t most) {
  BEGIN(m);
  ergon_status status = least <= most ? check_tasks(m, events, count, true) : ERGON_ERROR_ORDER;
  if (status == ERGON_UNCHANGED)
    APPEND(&m->memory, m->given.reservoirs,
           (given_reservoir){keep_tasks(m, events, count, true), least, most});
  return status;
}

ergon_status ergon_model_minimize(ergon_model *m, ergon_var cost) {
  BEGIN(m);
  if (!is_var(m, cost))
    return ERGON_ERROR_RANGE;
  m->given.cost = (term){cost, 0};
  return ERGON_UNCHANGED;
}
