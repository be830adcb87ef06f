/* The learning solver's propagators for stock, calendars and set-ups, each alone on a few small
 * variables, which its arguments may share. On random paths, every reason must hold when it is
 * given and must leave no solution without what it explains, however little of that is asked for.
 * A full assignment that breaks the definition must fail. */
#include "learning/propagators.h"
#include "learning/search.h"
#include "precedence/breaks.h"
#include "support/random.h"
#include "unary/setups.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_VIEWS = 32, MOST_BREAKS = 4, TASKS = 3, CASES = 10000, PATHS = 6 };

#ifdef ERGON_FEW_CASES
enum { USUAL_SHARE = 8 };
#else
enum { USUAL_SHARE = 1 };
#endif

typedef struct trial {
  heap memory;
  uint64_t random;
  problem problem;
  resource machine; /* not one of the problem's, which would get other propagators too */
  int32_t break_count, from[MOST_BREAKS], to[MOST_BREAKS];
  bool (*holds)(const struct trial *t, const int32_t *values);
  int_list solutions; /* the value of each view, for one after the other */
  long reasons;       /* that have been checked */
} trial;

static int32_t roll(trial *t, int32_t min, int32_t max) {
  return min + (int32_t)random_below(&t->random, max - min + 1);
}

static int32_t new_view(trial *t, int32_t min, int32_t max) {
  APPEND(&t->memory, t->problem.min, min);
  APPEND(&t->memory, t->problem.min, -max);
  return t->problem.min.count - 2;
}

/* A new variable of about this range, or now and then a constant or an earlier variable. */
static term some_term(trial *t, int32_t min, int32_t max) {
  int32_t offset = roll(t, -2, 2);
  if (roll(t, 0, 5) == 0)
    return (term){roll(t, 0, t->problem.min.count - 1), offset};
  return (term){new_view(t, min - offset, max - offset), offset};
}

static literal some_literal(trial *t) {
  term of = some_term(t, 0, 1);
  return at_least(t->problem.min.at, of, high(t->problem.min.at, of));
}

static bool in_break(const trial *t, int64_t time) {
  for (int32_t k = 0; k < t->break_count; k++)
    if (t->from[k] <= time && time < t->to[k])
      return true;
  return false;
}

/* No break is empty or touches the next. */
static const ergon_breaks *some_breaks(trial *t) {
  t->break_count = roll(t, 0, MOST_BREAKS);
  for (int32_t k = 0; k < t->break_count; k++) {
    t->from[k] = k == 0 ? roll(t, -3, 3) : t->to[k - 1] + roll(t, 1, 3);
    t->to[k] = t->from[k] + roll(t, 1, 3);
  }
  size_t bytes = ergon_breaks_size(t->break_count);
  const ergon_breaks *built = NULL;
  ergon_breaks_build(t->break_count, t->from, t->to, NEW(&t->memory, char, bytes), bytes, &built);
  return built;
}

static int64_t working_time(const trial *t, int64_t from, int64_t to) {
  int64_t worked = 0;
  for (int64_t time = min64(from, to); time < max64(from, to); time++)
    worked += in_break(t, time) ? 0 : from < to ? 1 : -1;
  return worked;
}

static bool edge_holds(const trial *t, const int32_t *values) {
  const working_edge *e = t->problem.working_edges.at;
  return !is_true(values, e->condition) ||
         working_time(t, low(values, e->from), low(values, e->to)) >= low(values, e->gap);
}

static void make_edge(trial *t) {
  working_edge e = {.breaks = some_breaks(t), .from = some_term(t, -2, 10)};
  int32_t gap = roll(t, -5, 4);
  e.gap = some_term(t, gap, gap + 3);
  e.to = some_term(t, -1, 12);
  e.condition = some_literal(t);
  APPEND(&t->memory, t->problem.working_edges, e);
  t->holds = edge_holds;
}

static bool run_holds(const trial *t, const int32_t *values) {
  const unbroken_run *run = t->problem.unbroken_runs.at;
  for (int32_t k = 0; k < t->break_count; k++)
    if (low(values, run->start) < t->to[k] && t->from[k] < low(values, run->end))
      return !is_true(values, run->condition);
  return true;
}

static void make_run(trial *t) {
  unbroken_run run = {.breaks = some_breaks(t), .start = some_term(t, -2, 10)};
  run.end = roll(t, 0, 1) ? plus(run.start, roll(t, 1, 3)) : some_term(t, -1, 12);
  run.condition = some_literal(t);
  APPEND(&t->memory, t->problem.unbroken_runs, run);
  t->holds = run_holds;
}

static bool never_runs_out(const stock *kept, const int32_t *values) {
  for (int32_t i = 0; i < kept->count; i++) {
    int64_t level = 0;
    for (const stock_event *e = kept->events; e < kept->events + kept->count; e++)
      if (is_true(values, e->present) && low(values, e->time) <= low(values, kept->events[i].time))
        level += low(values, e->change);
    if (level < kept->least)
      return false;
  }
  return true;
}

static bool stocks_hold(const trial *t, const int32_t *values) {
  bool holds = true;
  for (int32_t k = 0; k < t->problem.edges.count; k++) {
    edge e = t->problem.edges.at[k];
    holds &= !is_true(values, e.condition) || values[e.from] + e.lag <= values[e.to];
  }
  for (int32_t k = 0; k < t->problem.stocks.count && holds; k++)
    holds = never_runs_out(&t->problem.stocks.at[k], values);
  return holds;
}

static void make_stock(trial *t) {
  stock kept = {.count = roll(t, 1, 4)};
  kept.least = roll(t, -2, 0);
  kept.events = NEW(&t->memory, stock_event, kept.count);
  for (stock_event *e = kept.events; e < kept.events + kept.count; e++) {
    int32_t earliest = roll(t, -1, 1), change = roll(t, -3, 3);
    e->time = some_term(t, earliest, earliest + roll(t, 0, 3));
    e->change = roll(t, 0, 3) == 0 ? some_term(t, change - 1, change + 1) : constant(change);
    e->present = roll(t, 0, 2) == 0 ? some_literal(t) : ALWAYS;
  }
  APPEND(&t->memory, t->problem.stocks, kept);
  t->holds = stocks_hold;
}

/* Events that edges may order, with room for them to push each other round and round. */
static void make_deadlock(trial *t) {
  int32_t times[TASKS];
  for (int32_t i = 0; i < TASKS; i++)
    times[i] = new_view(t, roll(t, 0, 1), i < 2 ? 9 : roll(t, 1, 9));
  for (int32_t k = roll(t, 1, 2); k > 0; k--) {
    int32_t from = roll(t, 0, TASKS - 1), to = (from + roll(t, 1, TASKS - 1)) % TASKS;
    edge added = {times[from], times[to], .lag = roll(t, 0, 1)};
    added.condition = (literal){new_view(t, 0, 1), 1};
    APPEND(&t->memory, t->problem.edges, added);
  }
  literal perhaps = some_literal(t);
  for (int32_t k = roll(t, 1, 2); k > 0; k--) {
    stock kept = {NEW(&t->memory, stock_event, 4), roll(t, 2, 4), 0};
    kept.least = roll(t, -1, 0);
    for (int32_t i = 0; i < kept.count; i++) {
      stock_event *e = &kept.events[i];
      e->time.var = times[roll(t, 0, TASKS - 1)];
      e->time.offset = i % 2 == 0 ? 0 : roll(t, 0, 1);
      e->change = constant(i % 2 == 0 ? roll(t, -2, -1) : roll(t, 1, 3));
      e->present = roll(t, 0, 5) == 0 ? perhaps : ALWAYS;
    }
    APPEND(&t->memory, t->problem.stocks, kept);
  }
  t->holds = stocks_hold;
}

/* With three tasks, only one can lie between two. */
static bool order_holds(const trial *t, const int32_t *values) {
  const task_order *order = t->problem.task_orders.at;
  const task *tasks = t->problem.tasks.at;
  const int32_t *direct = order->setups->direct, *distance = order->setups->distance;
  for (int32_t number = 0; number < order->shortcuts.count; number++) {
    shortcut pair = order->shortcuts.at[number];
    int32_t i = pair.before, j = pair.after, k = TASKS - i - j;
    bool shortened = is_true(values, tasks[k].present) &&
                     is_true(values, order->precedes[i * TASKS + k]) &&
                     is_true(values, order->precedes[k * TASKS + j]) &&
                     distance[i * TASKS + k] + tasks[k].duration.offset + distance[k * TASKS + j] <
                         direct[i * TASKS + j];
    if (is_true(values, tasks[i].present) && is_true(values, tasks[j].present) &&
        is_true(values, order->precedes[i * TASKS + j]) && !is_true(values, pair.direct) &&
        !shortened)
      return false;
  }
  return true;
}

static void make_order(trial *t) {
  int32_t *direct = NEW(&t->memory, int32_t, TASKS * TASKS);
  int32_t *distance = NEW(&t->memory, int32_t, TASKS * TASKS);
  setup_times *setups = NEW(&t->memory, setup_times, 1);
  *setups = (setup_times){TASKS, NEW(&t->memory, int32_t, TASKS), direct, distance,
                          .has_shortcuts = true};
  task_order order = {{0, TASKS}, setups, .precedes = NEW(&t->memory, literal, TASKS * TASKS)};
  for (int32_t i = 0; i < TASKS; i++) {
    task added = {.duration = constant(roll(t, 0, 2))};
    added.present = roll(t, 0, 1) ? some_literal(t) : ALWAYS;
    APPEND(&t->memory, t->problem.tasks, added);
    setups->kind[i] = i;
    for (int32_t j = 0; j < i; j++) {
      order.precedes[i * TASKS + j] = some_literal(t);
      order.precedes[j * TASKS + i] = negation(order.precedes[i * TASKS + j]);
    }
  }
  for (int32_t k = 0; k < TASKS * TASKS; k++) {
    direct[k] = distance[k] = roll(t, 0, 1);
    if (k / TASKS == k % TASKS || roll(t, 0, 1))
      continue;
    direct[k] += roll(t, 1, 4);
    APPEND(&t->memory, order.shortcuts, (shortcut){k / TASKS, k % TASKS, some_literal(t)});
  }
  APPEND(&t->memory, t->problem.task_orders, order);
  t->holds = order_holds;
}

/* The present tasks keep their distances. The overload rule enforces only a part of this. */
static bool machine_holds(const trial *t, const int32_t *values) {
  const setup_times *setups = t->machine.setups;
  const task *tasks = t->problem.tasks.at;
  for (int32_t k = 0; k < TASKS * TASKS; k++) {
    int32_t i = k / TASKS, j = k % TASKS;
    if (i != j && is_true(values, tasks[i].present) && is_true(values, tasks[j].present) &&
        low(values, tasks[i].start) <= low(values, tasks[j].start) &&
        low(values, tasks[i].end) + setup_between(setups, setups->distance, i, j) >
            low(values, tasks[j].start))
      return false;
  }
  return true;
}

static void make_machine(trial *t) {
  int32_t kind[TASKS], time[TASKS * TASKS], shortest[TASKS];
  for (int32_t k = 0; k < TASKS * TASKS; k++)
    time[k] = roll(t, 0, 3);
  for (int32_t i = 0; i < TASKS; i++) {
    kind[i] = roll(t, 0, TASKS - 1);
    shortest[i] = roll(t, 1, 2);
    task added = {.start = some_term(t, 0, roll(t, 2, 7)), .duration = constant(shortest[i])};
    added.end = plus(added.start, shortest[i]);
    added.present = roll(t, 0, 2) == 0 ? some_literal(t) : ALWAYS;
    APPEND(&t->memory, t->problem.tasks, added);
  }
  const ergon_tasks bounds = {sizeof bounds, TASKS, shortest, shortest, .duration_min = shortest};
  size_t bytes = ergon_setups_size(TASKS, TASKS);
  const ergon_setups *built = NULL;
  ergon_setups_build(&bounds, kind, TASKS, time, NEW(&t->memory, char, bytes), bytes, &built);
  const setup_direction *d = &built->forward;
  resource machine = {{0, TASKS}, constant(1), .setups = NEW(&t->memory, setup_times, 1)};
  *machine.setups = (setup_times){d->kinds, built->kind, d->direct, d->distance, .totals = d};
  t->machine = machine;
  t->holds = machine_holds;
}

static bool working_machine_holds(const trial *t, const int32_t *values) {
  const task *tasks = t->problem.tasks.at;
  for (const task *a = tasks; a < tasks + TASKS; a++) {
    if (!is_true(values, a->present))
      continue;
    if (working_time(t, low(values, a->start), low(values, a->end)) < low(values, a->duration))
      return false;
    for (const task *b = tasks; b < a; b++)
      if (is_true(values, b->present) && low(values, a->start) < low(values, b->end) &&
          low(values, b->start) < low(values, a->end))
        return false;
  }
  return true;
}

static void make_working_machine(trial *t) {
  t->machine = (resource){{0, TASKS}, constant(1), .breaks = some_breaks(t)};
  for (int32_t i = 0; i < TASKS; i++) {
    task added = {.start = some_term(t, 0, roll(t, 3, 9))};
    added.duration = i == 0 ? (term){new_view(t, 0, 2), 0} : constant(roll(t, 1, 2));
    added.end = plus(added.start, roll(t, 2, 3));
    added.present = roll(t, 0, 2) == 0 ? some_literal(t) : ALWAYS;
    APPEND(&t->memory, t->problem.tasks, added);
  }
  t->holds = working_machine_holds;
}

static void enumerate(trial *t, int32_t *values, int32_t view) {
  const int_list *min = &t->problem.min;
  if (view == min->count) {
    for (int32_t k = t->holds(t, values) ? 0 : view; k < view; k++)
      APPEND(&t->memory, t->solutions, values[k]);
    return;
  }
  for (values[view] = min->at[view]; values[view] <= -min->at[view + 1]; values[view]++) {
    values[view + 1] = -values[view];
    enumerate(t, values, view + 2);
  }
}

static bool is_sound(trial *t, solver *s, question asked) {
  if (asked.why.source >= 0)
    s->propagators.at[asked.why.source]->explain(s, s->propagators.at[asked.why.source], &asked);
  if (asked.why.source == BY_EDGE)
    ergon_explain_edge(s, &asked);
  for (int32_t k = 0; asked.why.source == BY_LIST && k < asked.why.b; k++)
    cite(s, s->lists.at[asked.why.a + k]);
  t->reasons++;
  bool sound = true;
  for (int32_t k = 0; k < s->because.count; k++)
    sound &= was_true(s, s->because.at[k], asked.before);
  for (int32_t at = 0; at < t->solutions.count && sound; at += s->views) {
    const int32_t *values = t->solutions.at + at;
    sound = values[asked.view] >= asked.need;
    for (int32_t k = 0; k < s->because.count && !sound; k++)
      sound = !is_true(values, s->because.at[k]);
  }
  s->because.count = 0;
  return sound;
}

/* What the root has deduced has no reason, so it is compared with the solutions. */
static bool root_is_sound(const trial *t, const solver *s) {
  for (int32_t at = 0; at < t->solutions.count; at++)
    if (s->refuted || t->solutions.at[at] < s->min[at % s->views])
      return false;
  return true;
}

static bool decide_at_random(trial *t, solver *s) {
  int32_t first = roll(t, 0, s->views - 1);
  for (int32_t k = 0; k < s->views; k++) {
    int32_t view = (first + k) % s->views;
    if (width(s->min, view) > 0) {
      ergon_decide(s, (literal){view, roll(t, s->min[view] + 1, -s->min[view ^ 1])});
      return true;
    }
  }
  return false;
}

static const char *fault_on_a_path(trial *t, solver *s) {
  outcome result = SUCCEEDED;
  while (result == SUCCEEDED && decide_at_random(t, s))
    result = ergon_propagate(s);
  if (result == SUCCEEDED && t->machine.tasks.count == 0 && !t->holds(t, s->min))
    return "an assignment that breaks the definition is accepted";
  for (int32_t at = 0; at < s->trail.count; at++) {
    event risen = s->trail.at[at];
    for (int32_t need = risen.value; need > risen.old && risen.why.source != BY_DECISION; need--)
      if (!is_sound(t, s, (question){risen.why, risen.view, at, need}))
        return "the reason for a bound is wrong";
  }
  question conflict = s->conflict;
  conflict.need = 1 - s->min[conflict.view ^ 1];
  if (result == FAILED && !is_sound(t, s, conflict))
    return "the reason for a conflict is wrong";
  ergon_undo(s, 0);
  return NULL;
}

static const char *fault_in(trial *t, void (*make)(trial *t)) {
  if (setjmp(t->memory.exhaustion))
    return "there is no memory";
  int32_t values[MOST_VIEWS];
  new_view(t, 0, 0);
  make(t);
  enumerate(t, values, 0);
  solver *s = ergon_solver_new(&t->memory, &t->problem, NULL, 0);
  if (t->machine.tasks.count > 0)
    ergon_add_machine_overload(s, &t->machine);
  ergon_restart(s);
  const char *fault = root_is_sound(t, s) ? NULL : "the root has lost a solution";
  for (int path = 0; path < PATHS && !fault && !s->refuted; path++)
    fault = fault_on_a_path(t, s);
  return fault;
}

static bool passes(const char *name, void (*make)(trial *t), long cases) {
  const char *effort = getenv("ERGON_TEST_EFFORT");
  long reasons = 0;
  cases = effort ? cases * strtol(effort, NULL, 10) : cases / USUAL_SHARE;
  for (long seed = 0; seed < cases; seed++) {
    trial t = {.random = (uint64_t)seed};
    const char *fault = fault_in(&t, make);
    ergon_heap_release(&t.memory);
    reasons += t.reasons;
    if (fault) {
      printf("%s, seed %ld: %s\n", name, seed, fault);
      return false;
    }
  }
  printf("%s: %ld reasons are sound\n", name, reasons);
  return reasons > 0;
}

int main(void) {
  bool passed = passes("working edge", make_edge, CASES);
  passed &= passes("unbroken run", make_run, CASES);
  passed &= passes("stock", make_stock, CASES);
  passed &= passes("deadlock", make_deadlock, CASES / 4);
  passed &= passes("neighbours", make_order, CASES);
  passed &= passes("set-up overload", make_machine, CASES);
  passed &= passes("working overload", make_working_machine, CASES / 4);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
