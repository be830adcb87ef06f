/* A model in the few forms that the searches work on. It does not change once it is prepared.
 *
 * A view is a variable or its negation, so that a lower bound on a view stands for either bound of
 * a variable, and every rule is written for one direction only. */
#ifndef ERGON_PROBLEM_H
#define ERGON_PROBLEM_H

#include "support/heap.h"
#include "support/numbers.h"

#include <ergon/constraints.h>
#include <ergon/model.h>

typedef ergon_literal literal;
typedef ergon_term term;
typedef ergon_addend addend;
typedef ergon_task task;

typedef LIST(literal) literal_list;
typedef LIST(term) term_list;
typedef LIST(addend) addend_list;
typedef LIST(task) task_list;

#define ALWAYS ((literal){0, 0})
#define NEVER ((literal){0, 1})

/* Neither is negative. */
static inline int64_t common_divisor(int64_t a, int64_t b) {
  return b == 0 ? a : common_divisor(b, a % b);
}

static inline literal negation(literal of) {
  return (literal){of.var ^ 1, 1 - of.least};
}

static inline bool same_literal(literal a, literal b) {
  return a.var == b.var && a.least == b.least;
}

static inline term constant(int64_t value) {
  return (term){0, value};
}

static inline term minus(term of) {
  return (term){of.var ^ 1, -of.offset};
}

static inline term plus(term of, int64_t more) {
  return (term){of.var, of.offset + more};
}

static inline bool same_term(term a, term b) {
  return a.offset == b.offset && (a.var == b.var || (a.var | b.var) == 1);
}

/* The functions below read bounds from an array that has the lower bound of every view. */

static inline int64_t low(const int32_t *min, term of) {
  return min[of.var] + of.offset;
}

static inline int64_t high(const int32_t *min, term of) {
  return of.offset - min[of.var ^ 1];
}

static inline int64_t width(const int32_t *min, int32_t view) {
  return -(int64_t)min[view ^ 1] - min[view];
}

static inline bool is_true(const int32_t *min, literal statement) {
  return min[statement.var] >= statement.least;
}

static inline bool is_false(const int32_t *min, literal statement) {
  return -min[statement.var ^ 1] < statement.least;
}

/* The literal `of >= value`, which is ALWAYS or NEVER if the bounds decide it. */
static inline literal at_least(const int32_t *min, term of, int64_t value) {
  if (value <= low(min, of))
    return ALWAYS;
  return value > high(min, of) ? NEVER : (literal){of.var, (int32_t)(value - of.offset)};
}

static inline literal at_most(const int32_t *min, term of, int64_t value) {
  return at_least(min, minus(of), -value);
}

/* The items `first` to `first + count - 1` of one of a problem's pools. */
typedef struct span {
  int32_t first, count;
} span;

typedef LIST(span) span_list;

/* If `condition` holds, from + via + lag <= to. The view `via` is 0 or a variable duration. */
typedef struct edge {
  int32_t from, to, via, lag;
  literal condition;
} edge;

/* If `condition` holds, the addends, whose factors are positive, sum to at most `bound`. */
typedef struct inequality {
  span addends;
  int64_t bound;
  literal condition;
} inequality;

/* `result` is at least one of the terms whose literal holds. With no literals, all terms count. */
typedef struct minimum {
  span terms, literals;
  term result;
} minimum;

/* The set-up times of a unary resource. Both matrices have a row for each kind. */
typedef struct setup_times {
  int32_t kinds;
  int32_t *kind;           /* of each task of the resource */
  const int32_t *direct;   /* from a task to the next one */
  const int32_t *distance; /* from a task to any later one, which may be less by way of others */
  const struct setup_direction *totals; /* bounds on the set-ups of a set of tasks */
  bool has_shortcuts;                   /* some distance is less than the direct set-up */
  bool implied;                         /* disjunctions of the model enforce them */
} setup_times;

/* The entry of one of those matrices from task i of the resource to task j. */
static inline int32_t setup_between(const setup_times *setups, const int32_t *matrix, int32_t i,
                                    int32_t j) {
  return matrix[(size_t)setups->kind[i] * (size_t)setups->kinds + (size_t)setups->kind[j]];
}

typedef struct resource {
  span tasks;
  term capacity;
  bool unary;          /* the capacity and all demands are 1 */
  bool strict;         /* a task of duration 0 may not lie inside another; only if `unary` */
  bool paired;         /* the ordered pairs alone enforce it */
  bool implied;        /* the other constraints enforce it */
  setup_times *setups; /* or null */
  /* Null, or the breaks of an implied resource whose durations count only working time. */
  const ergon_breaks *breaks;
} resource;

/* If task `after` comes right after task `before`, then `direct` holds. */
typedef struct shortcut {
  int32_t before, after;
  literal direct;
} shortcut;

/* The order of the tasks of a resource whose set-ups have shortcuts. They count from 0 here. */
typedef struct task_order {
  span tasks;
  const setup_times *setups;
  literal *precedes; /* count by count; it says something only of two present tasks */
  LIST(shortcut) shortcuts;
} task_order;

/* If `condition` holds, the working clock of these breaks shows at least `gap` more at `to` than at
 * `from`. */
typedef struct working_edge {
  term from, gap, to;
  literal condition;
  const ergon_breaks *breaks;
} working_edge;

/* If `condition` holds, each break is over by `start` or does not begin before `end`. */
typedef struct unbroken_run {
  term start, end;
  literal condition;
  const ergon_breaks *breaks;
} unbroken_run;

typedef struct stock_event {
  term time, change;
  literal present;
  /* For proposals: the time is this view, which may be a task's start, plus the delay. */
  int32_t anchor;
  term delay;
} stock_event;

/* One limit of a reservoir. At every time, the changes of the present events up to then sum to at
 * least `least`, which is not positive. */
typedef struct stock {
  stock_event *events;
  int32_t count;
  int64_t least;
} stock;

/* Two views of start times, and for each a literal under which it comes first. */
typedef struct ordered_pair {
  int32_t start[2];
  literal first[2];
} ordered_pair;

/* The tasks that have one start, and the variables that decide their presence and size. */
typedef struct activity {
  term start;
  span shape;                 /* of `views`, each turned so that its low values are tried first */
  const ergon_breaks *breaks; /* of one of its tasks, or null */
  bool pauses;                /* in breaks, so that its durations follow from its start */
} activity;

typedef struct problem {
  bool infeasible;
  int_list min;       /* the lower bound of each view */
  int32_t cost;       /* a view */
  int32_t given_cost; /* the view of the model that equals it, plus the offset */
  int64_t cost_offset;

  literal_list literals;
  term_list terms;
  addend_list addends;
  task_list tasks;
  int_list views;

  span_list clauses;
  span_list options; /* sets of literals of which at least one holds */
  LIST(edge) edges;
  LIST(inequality) inequalities;
  LIST(minimum) minima;
  LIST(resource) resources;
  LIST(ordered_pair) pairs;
  LIST(task_order) task_orders;
  LIST(working_edge) working_edges;
  LIST(unbroken_run) unbroken_runs;
  LIST(stock) stocks;
  LIST(activity) activities;
  int_list indices;     /* the views whose single values matter, such as positions and successors */
  int_list activity_of; /* for each task, or -1 if it is implied by more than the project */

  const struct relaxation *relaxation;   /* the linear one, or null */
  const struct start_costs *start_costs; /* or null */

  /* For each variable, the term that stands for it. The first `given_variables` are the model's. */
  int32_t given_variables;
  term_list image;
  /* For each view, whether raising it can raise the cost. */
  bool *costly;
  /* Null, or for each view whether a solver keeps it a multiple of `unit`. */
  bool *is_time;
  int32_t unit;
} problem;

static inline int32_t variable_count(const problem *p) {
  return p->min.count / 2;
}

#endif
