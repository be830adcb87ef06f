/* A model as it was given, and the steps that turn it into a problem. prepare.c has their order. */
#ifndef ERGON_MODEL_MODEL_H
#define ERGON_MODEL_MODEL_H

#include "model/project.h"
#include "precedence/distances.h"
#include "support/table.h"

typedef struct given_linear {
  span addends;
  bool equal; /* or else at most */
  int64_t bound;
  literal condition;
} given_linear;

/* The 0..1 term `flag` is 1 exactly if `of` is 0. */
typedef struct value_flag {
  term flag, of;
} value_flag;

/* A task of the given ones that pauses in breaks, or else avoids them. */
typedef struct given_calendar {
  int32_t task;
  bool pauses;
  const ergon_breaks *breaks;
} given_calendar;

typedef struct given_reservoir {
  span events; /* of the given tasks */
  int32_t low, high;
} given_reservoir;

/* Breaks as they were given, so that all tasks that have the same ones share them. */
typedef struct given_breaks {
  int32_t count, *from, *to;
  const ergon_breaks *built;
} given_breaks;

/* The constraints in the forms of <ergon/model.h>. A choice has the fields of a minimum.
 * Dominance is only safe while branching/inspection.c judges every kind that is listed here. */
typedef struct given {
  literal_list literals;
  term_list terms;
  addend_list addends;
  task_list tasks;
  span_list clauses;
  LIST(given_linear) linears;
  LIST(value_flag) flags;
  LIST(minimum) choices, maxima;
  LIST(resource) resources;
  LIST(given_calendar) calendars;
  LIST(given_breaks) breaks;
  LIST(given_reservoir) reservoirs;
  int64_t setup_pairs; /* the pairs of tasks that have set-ups */
  term cost;
  double heaviest; /* the most that the sizes of the factors of one sum add up to */
} given;

/* One way round of a disjunction: start + via + lag is at most the other task's start. */
typedef struct lead {
  int32_t start, via, lag;
} lead;

/* What is known of an ordered pair of the problem, under the same number. */
typedef struct disjunction {
  lead leads[2];
  bool certain;     /* one of the two holds in every solution */
  bool on_resource; /* a given resource already says as much */
  /* The other literals of its clause. Only the first two are kept. */
  int32_t escape_count;
  literal escapes[2];
} disjunction;

struct ergon_model {
  heap memory, scratch;
  given given;
  bool prepared;
  problem problem;
  problem *in_units; /* null, or a relaxation with the same optimum, whose times are multiples */
  project project;
  distances distances;
  term_list distinct;

  /* Indices that the steps share. */
  table flag_index, edge_index, pair_index, end_index, activity_index, order_index;
  LIST(disjunction) disjunctions;
  LIST(lead) origins; /* for each view that is an end, its start and duration; else zeros */
  int_list uses;      /* for each variable, roughly how many constraints have it */
  int_list slots;     /* one for each variable, all -1 between uses */
  addend_list sum;
  literal_list clause;
  LIST(bool) is_duration; /* for each variable */
};

typedef ergon_model model;

/* building.c: the calls of <ergon/model.h> without their checks. */
int32_t ergon_new_variable(model *m, int64_t min, int64_t max);
void ergon_give_clause(model *m, const literal *literals, int32_t count);
void ergon_give_linear(model *m, const addend *addends, int32_t count, bool equal, int64_t bound,
                       literal condition);
void ergon_give_choice(model *m, const literal *literals, const term *terms, int32_t count,
                       term result);

/* aliases.c */
/* Raises a lower bound, or makes the problem infeasible. */
void ergon_tighten(model *m, term of, int64_t least);
/* Gives each variable once, with a positive factor, and no fixed one; then divides by the factors'
 * common divisor. Returns the new count. An equality that cannot hold becomes 0 = 1. */
int32_t ergon_normalize(model *m, addend *addends, int32_t count, bool equal, int64_t *bound);
/* Replaces by one variable all those that differ from it by a constant. */
void ergon_merge_aliases(model *m);

/* modes.c: finds the sums that depend only on which of some Booleans is true. */
void ergon_find_modes(model *m);

/* big_m.c: turns the sums that large factors switch off into precedences under a condition. */
void ergon_find_big_ms(model *m);

/* lowering.c */
/* Builds the problem's clauses, edges, inequalities and minima anew from the given constraints. */
void ergon_lower(model *m);
void ergon_post_clause(model *m, const literal *literals, int32_t count);
void ergon_post_inequality(model *m, const addend *addends, int32_t count, int64_t bound,
                           literal condition);
/* If `condition` holds, first + gap <= second. */
void ergon_post_precedence(model *m, term first, term gap, term second, literal condition);
/* Whether an unconditional edge says that first + gap <= second. */
bool ergon_has_precedence(const model *m, term first, term gap, term second);
/* The result is at least the term of one of the literals that hold. */
void ergon_post_minimum(model *m, const literal *literals, const term *terms, int32_t count,
                        term result);

/* disjunctions.c */
/* Finds the pairs of edges of which one must hold. True if it has also given equalities. */
bool ergon_find_disjunctions(model *m);
/* The lead by which `end` is at most `start`. Its start is -1 if its lag would be too large. */
lead ergon_lead_of(const model *m, term end, term start);
/* Records a pair, and returns its number. */
int32_t ergon_add_pair(model *m, disjunction known, literal first, literal second);
/* The disjunction that keeps two starts apart by positive lags in every solution, or null. */
disjunction *ergon_disjunction_between(const model *m, int32_t a, int32_t b);

/* machines.c */
/* Adds a unary resource for each clique of the disjunctions that no resource explains. */
void ergon_find_machines(model *m);
/* Adds the longest task that ends within a lead. */
void ergon_add_task_within(model *m, lead length, literal present);
/* Makes the tasks from number `first` on a machine that the disjunctions enforce. */
void ergon_end_machine(model *m, int32_t first);

static inline int64_t least_lag(const model *m, lead of) {
  return (int64_t)m->problem.min.at[of.via] + of.lag;
}

/* The longest lead that is within two from the same start. Their least lags must be positive. */
static inline lead shorter_lead(const model *m, lead a, lead b) {
  if (a.via == b.via)
    return a.lag < b.lag ? a : b;
  return (lead){a.start, 0, (int32_t)min64(min64(least_lag(m, a), least_lag(m, b)), INT32_MAX)};
}

static inline bool keeps_apart(const model *m, const disjunction *pair) {
  return least_lag(m, pair->leads[0]) > 0 && least_lag(m, pair->leads[1]) > 0;
}

/* optional_machines.c: likewise for the disjunctions that hold if two tasks choose one machine. It
 * uses the scratch heap. */
void ergon_find_optional_machines(model *m);

/* decompositions.c: gives the cumulative resources that sums over Booleans imply. It uses the
 * scratch heap. */
void ergon_find_decompositions(model *m);

/* distinct.c: on a model with a cost, the largest group of four or more variables whose value flags
 * exclude each other, in the model's order. Each has the offset under which equal values clash. */
term_list ergon_find_distinct(model *m);

/* tasks.c */
/* Lowers the given resources, with each task in its plainest form. */
void ergon_lower_resources(model *m);
void ergon_list_activities(model *m);

/* pairs.c */
/* Marks the disjunctions that the resources explain. */
void ergon_match_pairs(model *m);
/* Gives a literal to the order of each pair of tasks that cannot overlap. */
void ergon_order_pairs(model *m);
/* Does so for one pair. If both tasks take room, then one of the two literals holds. */
ordered_pair ergon_order_pair(model *m, const resource *shared, const task *a, const task *b);
/* By how much a disjunction of the model keeps `b` behind the end of `a`, if `a` comes first. */
int32_t ergon_known_gap(const model *m, const task *a, const task *b);

/* setups.c */
/* Checks a matrix of set-ups and makes it ready for the tasks. */
ergon_status ergon_give_setups(model *m, const task *tasks, int32_t count, const int32_t *kind,
                               int32_t kind_count, const int32_t *time, setup_times **made);
/* Whether a given resource says nothing that one with set-ups does not. */
bool ergon_is_part_of_setups(const model *m, const resource *shared);
/* Gives set-ups to the unary resources whose tasks the model's disjunctions keep further apart. */
void ergon_find_setups(model *m);
/* Orders the pairs of each resource with set-ups, and adds what the set-ups imply. */
void ergon_order_setups(model *m);

/* calendars.c */
/* Checks breaks and makes them ready. */
ergon_status ergon_give_breaks(model *m, int32_t count, const int32_t *from, const int32_t *to,
                               const ergon_breaks **made);
void ergon_lower_calendars(model *m);
/* Adds a resource on the working clock for each unary one whose tasks share their breaks. */
void ergon_imply_working_machines(model *m);

/* reservoirs.c */
void ergon_lower_reservoirs(model *m);

/* time_unit.c */
void ergon_find_time_unit(model *m);

/* The rest use the scratch heap. */

/* probing.c: fills in the project. False if probing refutes the problem. */
bool ergon_find_project(model *m);

/* linear/rows.c: gives the problem, or its form in units, a linear relaxation if that may help. */
void ergon_relax(model *m, problem *p);

/* prices/start_costs.c: likewise the cost of each start, if the cost is a sum over activities. */
void ergon_tabulate_start_costs(model *m, problem *p);

#endif
