/* Filtering for cumulative and unary resources. Include <ergon/ergon.h>. */
#ifndef ERGON_FILTER_H
#define ERGON_FILTER_H

#include <ergon/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One bit a rule, cheapest first; docs/rules.md says what each deduces.
 *
 * A solver must run time-tabling on fixed tasks, to decide whether they form a schedule. It should
 * run it beside the energetic rules too: alone, they can move a task past a long one a unit a pass.
 */
typedef enum ergon_rule {
  ERGON_TIME_TABLING = 1 << 0,            /* both kinds of resource */
  ERGON_OVERLOAD = 1 << 1,                /* both */
  ERGON_MAX_ENERGY = 1 << 2,              /* cumulative */
  ERGON_DETECTABLE_PRECEDENCES = 1 << 3,  /* unary */
  ERGON_TIME_TABLE_EDGE_FINDING = 1 << 4, /* cumulative */
  ERGON_EDGE_FINDING = 1 << 5,            /* both */
  ERGON_NOT_FIRST_NOT_LAST = 1 << 6,      /* unary */
  ERGON_EXTENDED_EDGE_FINDING = 1 << 7,   /* cumulative, like all that follow */
  ERGON_ENERGETIC_CHECK = 1 << 8,         /* Derrien and Petit */
  ERGON_ENERGETIC_RELAXED = 1 << 9,       /* Tesch's O(n^2) relaxation, with the update phase */
  ERGON_ENERGETIC_REASONING = 1 << 10,    /* its fixpoint, by the fastest algorithm for the tasks */
  ERGON_ENERGETIC_DETECTION = 1 << 11,    /* Tesch, without the update phase */
  ERGON_ENERGETIC_EDGE_FINDING = 1 << 12, /* Tesch, complete */
  ERGON_ENERGETIC_PRECEDENCES = 1 << 13,  /* adds Tesch's rule (21) to the four rules above */

  ERGON_TIME_TABLE_EXTENDED_EDGE_FINDING = 1 << 14, /* Ouellet and Quimper */
  ERGON_FLOW_CHECK = 1 << 15                        /* the preemptive relaxation, as a flow */
} ergon_rule;

enum {
  ERGON_BASIC = ERGON_TIME_TABLING | ERGON_OVERLOAD,
  ERGON_UNARY_ADVANCED =
      ERGON_BASIC | ERGON_DETECTABLE_PRECEDENCES | ERGON_NOT_FIRST_NOT_LAST | ERGON_EDGE_FINDING,
  ERGON_CUMULATIVE_ADVANCED =
      ERGON_BASIC | ERGON_MAX_ENERGY | ERGON_ENERGETIC_REASONING | ERGON_ENERGETIC_PRECEDENCES
};

/* A name such as "time-tabling", or null if `rule` is not exactly one rule. */
ERGON_API const char *ergon_rule_name(uint32_t rule);

typedef enum ergon_rule_group {
  ERGON_CUMULATIVE_RULES,  /* those that ergon_cumulative accepts */
  ERGON_UNARY_RULES,       /* those that ergon_unary accepts */
  ERGON_FIRST_STAGE_RULES, /* those to run after each change; ERGON_AFTER_TIME_TABLING follows */
  ERGON_PACED_RULES        /* those that ergon_options.pace rations */
} ergon_rule_group;

/* The ergon_rule bits of a group, or 0 for an unknown group. */
ERGON_API uint32_t ergon_rules(ergon_rule_group group);

enum {
  /* A task of length 0 needs no room (MiniZinc's meaning). Without this flag it needs room for its
   * demand beside the tasks that run strictly across its instant (Gecode's meaning). */
  ERGON_ZERO_DURATION_FREE = 1 << 0,
  /* Run each rule once in each direction, not to the fixpoint. */
  ERGON_ONE_PASS = 1 << 1,
  /* Use no vector instructions beyond the build's baseline. The results are the same. */
  ERGON_PORTABLE = 1 << 2,
  /* For a solver that runs the costly rules in a call of their own: the bounds are already at the
   * fixpoint of time-tabling (or of detectable precedences), so the rules may skip what it covers.
   */
  ERGON_AFTER_TIME_TABLING = 1 << 3,
  /* Run the papers' algorithms even where a rule has a vector form, to time them or to compare. */
  ERGON_GENERAL_PATH = 1 << 4,
  /* For a solver whose duration variables only say that a task lasts at least that long: end -
   * start may exceed duration_max, which is still lowered to the longest that the task can be, and
   * duration_min is only read. It applies if there are end bounds and a duration_max. */
  ERGON_LOOSE_DURATIONS = 1 << 5
};

/* The instruction set that calls with these flags use here: "avx2" or "portable". */
ERGON_API const char *ergon_isa(uint32_t flags);

typedef struct ergon_rule_counters {
  uint64_t calls;    /* passes */
  uint64_t prunings; /* bounds tightened and tasks made absent */
  uint64_t failures; /* passes that proved infeasibility */
} ergon_rule_counters;

#define ERGON_RULE_SLOTS 32

/* Start from `ergon_options options = {.size = sizeof options};` so that the struct can grow. */
typedef struct ergon_options {
  size_t size;
  uint32_t rules; /* ergon_rule bits */
  uint32_t flags;
  /* Null, or ERGON_RULE_SLOTS entries to add to. Rule 1 << k counts in entry k. */
  ergon_rule_counters *counters;
  /* Null, or one entry a task. Set to 1 if later calls, with these bounds or tighter ones, may
   * leave the task out, and to 0 otherwise. If all are 1 the constraint is entailed. */
  uint8_t *settled;
  /* Null, or a word that starts at 0 and that the caller keeps for a cumulative resource over a
   * whole search. Of the ERGON_PACED_RULES, only the strongest that suits the number of
   * tasks then runs, and only as often as its prunings have paid for. */
  uint64_t *pace;
} ergon_options;

/* Bytes of workspace for any call of this header on up to `count` tasks: linear in `count`. The
 * memory needs no alignment and no initial content. 0 if `count` is out of range. */
ERGON_API size_t ergon_workspace_size(int32_t count);

/* Runs options->rules to their common fixpoint, cheap rules first: at every time the present tasks
 * use at most the capacity. One rule with ERGON_ONE_PASS is that rule alone, as its paper has it.
 *
 * Every rule but time-tabling gives ERGON_ERROR_OVERFLOW if capacity times horizon, plus the tasks'
 * least energies, reaches 2^61. */
ERGON_API ergon_status ergon_cumulative(ergon_tasks *tasks, const ergon_options *options,
                                        void *workspace, size_t workspace_size);

/* The same for tasks that run one at a time. Demands and capacity are not read. */
ERGON_API ergon_status ergon_unary(ergon_tasks *tasks, const ergon_options *options,
                                   void *workspace, size_t workspace_size);

/* Called for a span of time [from, to) in which `task` cannot run. */
typedef void ergon_blocked_fn(void *context, int32_t task, int32_t from, int32_t to);

/* For solvers with holes in their domains: reports every span in a task's window where the
 * compulsory parts of the others leave no room for it, in order of time. It changes no bound and
 * reads only options->flags. For a unary resource pass null demands and capacity 1. */
ERGON_API ergon_status ergon_blocked_spans(const ergon_tasks *tasks, const ergon_options *options,
                                           ergon_blocked_fn *report, void *context, void *workspace,
                                           size_t workspace_size);

/* Sets member[i] to 1 for a largest set of tasks whose least demands pairwise exceed the capacity,
 * so that they form a unary resource, and to 0 for the rest. Returns the size of the set (0 or 1 if
 * no two tasks do), or a negative ergon_status. */
ERGON_API int32_t ergon_exclusive_tasks(const ergon_tasks *tasks, uint8_t *member);

/* Task 0, if present, is carried out by exactly one of the others, with the same start and end; if
 * it is absent so are they. With no others, task 0 is a free task whose bounds are made to agree.
 * Demands and capacity are not read. */
ERGON_API ergon_status ergon_alternative(ergon_tasks *tasks, void *workspace,
                                         size_t workspace_size);

#ifdef __cplusplus
}
#endif

#endif
