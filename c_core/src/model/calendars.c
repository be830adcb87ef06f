/* Calendars, as edges on the working clock and runs that no break may cut.
 *
 * A task pauses in breaks exactly if the working clock advances by its work between its start and
 * its end, its first and last units of time lie outside the breaks, and without work it ends where
 * it starts. */
#include "model/model.h"

#include <string.h>

static int32_t *copy_of(model *m, const int32_t *times, int32_t count) {
  int32_t *copy = NEW(&m->memory, int32_t, count);
  for (int32_t k = 0; k < count; k++)
    copy[k] = times[k];
  return copy;
}

static bool are_the_same(const given_breaks *known, int32_t count, const int32_t *from,
                         const int32_t *to) {
  size_t bytes = sizeof(int32_t) * (size_t)count;
  return known->count == count && (count == 0 || (memcmp(known->from, from, bytes) == 0 &&
                                                  memcmp(known->to, to, bytes) == 0));
}

ergon_status ergon_give_breaks(model *m, int32_t count, const int32_t *from, const int32_t *to,
                               const ergon_breaks **made) {
  size_t bytes = ergon_breaks_size(count);
  if (bytes == 0)
    return ERGON_ERROR_RANGE;
  if (count > 0 && (!from || !to))
    return ERGON_ERROR_NULL;
  for (int32_t k = m->given.breaks.count; k-- > 0;)
    if (are_the_same(&m->given.breaks.at[k], count, from, to)) {
      *made = m->given.breaks.at[k].built;
      return ERGON_UNCHANGED;
    }
  void *memory = ergon_heap_take(&m->memory, bytes);
  ergon_status status = ergon_breaks_build(count, from, to, memory, bytes, made);
  if (status < 0)
    ergon_heap_give_back(&m->memory, memory);
  else
    APPEND(&m->memory, m->given.breaks,
           (given_breaks){count, copy_of(m, from, count), copy_of(m, to, count), *made});
  return status;
}

/* A literal that holds exactly if the task is present and ends after it starts. */
static literal lasts(model *m, const task *t) {
  if (low(m->problem.min.at, t->duration) > 0)
    return t->present;
  literal some = {ergon_new_variable(m, 0, 1), 1}, none = negation(some);
  if (!same_literal(t->present, ALWAYS)) {
    none = (literal){ergon_new_variable(m, 0, 1), 1};
    ergon_post_clause(m, (literal[]){negation(t->present), some, none}, 3);
    ergon_post_clause(m, (literal[]){negation(some), t->present}, 2);
  }
  ergon_post_precedence(m, t->start, constant(1), t->end, some);
  ergon_post_precedence(m, t->end, constant(0), t->start, none);
  return some;
}

static void add_run(model *m, term start, term end, literal condition, const ergon_breaks *breaks) {
  APPEND(&m->memory, m->problem.unbroken_runs, (unbroken_run){start, end, condition, breaks});
}

static void lower_pausing(model *m, const task *t, const ergon_breaks *breaks) {
  problem *p = &m->problem;
  term work = t->duration;
  APPEND(&m->memory, p->working_edges, (working_edge){t->start, work, t->end, t->present, breaks});
  APPEND(&m->memory, p->working_edges,
         (working_edge){t->end, minus(work), t->start, t->present, breaks});
  add_run(m, t->start, plus(t->start, 1), t->present, breaks);
  /* A task that lasts has some work, as its first unit of time is outside the breaks. */
  add_run(m, plus(t->end, -1), t->end, lasts(m, t), breaks);
  /* The resources know the task by the variable that is its length. */
  lead length = ergon_lead_of(m, t->end, t->start);
  if (length.start == t->start.var && length.via != 0)
    ergon_post_precedence(m, work, constant(0), (term){length.via, length.lag}, t->present);
}

void ergon_lower_calendars(model *m) {
  for (int32_t k = 0; k < m->given.calendars.count; k++) {
    given_calendar calendar = m->given.calendars.at[k];
    const task *t = &m->given.tasks.at[calendar.task];
    ergon_tighten(m, t->duration, 0);
    if (is_false(m->problem.min.at, t->present))
      continue;
    ergon_post_precedence(m, t->start, t->duration, t->end, t->present);
    if (calendar.pauses)
      lower_pausing(m, t, calendar.breaks);
    else
      add_run(m, t->start, t->end, lasts(m, t), calendar.breaks);
  }
}

static int64_t key_of_run(const task *t) {
  return key_of(t->start.var, t->end.var);
}

/* The calendar of a resource's task, or null. */
static const given_calendar *calendar_of(const model *m, const table *index, const task *t) {
  int32_t number = ergon_table_find(index, key_of_run(t), key_of(t->present.var, t->present.least));
  if (number < 0)
    number = ergon_table_find(index, key_of_run(t), 0);
  if (number < 0)
    return NULL;
  const task *known = &m->given.tasks.at[m->given.calendars.at[number].task];
  bool same = same_term(known->start, t->start) && same_term(known->end, t->end);
  return same ? &m->given.calendars.at[number] : NULL;
}

/* It has the tasks with the first breaks that are met, each with its work as its duration. */
static void imply_working_machine(model *m, const table *index, resource shared) {
  problem *p = &m->problem;
  span tasks = shared.tasks;
  resource machine = {
      {p->tasks.count, 0}, constant(1), .unary = true, .paired = true, .implied = true};
  for (int32_t k = tasks.first; k < tasks.first + tasks.count; k++) {
    task member = p->tasks.at[k];
    const given_calendar *calendar = calendar_of(m, index, &member);
    bool is_exempt = !shared.strict && low(p->min.at, member.duration) == 0;
    if (!calendar || is_exempt || (machine.breaks && calendar->breaks != machine.breaks))
      continue;
    member.duration = m->given.tasks.at[calendar->task].duration;
    machine.breaks = calendar->breaks;
    machine.tasks.count++;
    APPEND(&m->memory, p->tasks, member);
    APPEND(&m->memory, p->activity_of, -1);
  }
  if (machine.breaks)
    APPEND(&m->memory, p->resources, machine);
}

void ergon_imply_working_machines(model *m) {
  table index = {0};
  for (int32_t k = 0; k < m->given.calendars.count; k++) {
    const task *t = &m->given.tasks.at[m->given.calendars.at[k].task];
    ergon_table_add(&m->memory, &index, key_of_run(t), key_of(t->present.var, t->present.least), k);
  }
  for (int32_t r = 0; r < m->problem.resources.count && index.count > 0; r++)
    if (m->problem.resources.at[r].unary && !m->problem.resources.at[r].implied)
      imply_working_machine(m, &index, m->problem.resources.at[r]);
  ergon_table_clear(&m->memory, &index);
}
