/* The table of rules. The dispatch, the agenda, the pace, the names and, through ergon_rules(), a
 * solver's stages all learn about a rule from its row here and from nowhere else.
 *
 * The table stands in a header so that the compiler reduces each question about it to a constant.
 */
#ifndef ERGON_RULES_H
#define ERGON_RULES_H

#include "cumulative/rules.h"
#include "support/arguments.h"
#include "support/bits.h"
#include "unary/rules.h"

typedef enum rule_stage {
  /* The rule finds every clash among fixed tasks, and a solver runs it after each change. */
  FIRST_STAGE,
  /* A solver runs it once the rest of its model is at a fixpoint. */
  SECOND_STAGE,
  /* Likewise, but in a paced call on a cumulative resource it runs only while it pays. */
  PACED_STAGE,
  /* It never runs by itself, and only strengthens other rules. */
  MODIFIER
} rule_stage;

/* Each form is the function of that name in packed/. */
typedef enum vector_form {
  NO_VECTOR_FORM,
  PACKED_TIME_TABLING,
  PACKED_OVERLOAD,
  PACKED_MAX_ENERGY,
  PACKED_DETECTABLE_PRECEDENCES,
  PACKED_EDGE_FINDING,
  PACKED_NOT_LAST,
  PACKED_ENERGETIC_REASONING
} vector_form;

/* A pass on n tasks costs per_task * n + per_pair * n * n / PAIRS_PER_UNIT, where a unit is what
 * one task costs the first stage. The figures are rough fits to the per-rule benchmarks. */
typedef struct rule_cost {
  uint32_t per_task, per_pair;
} rule_cost;

enum { PAIRS_PER_UNIT = 32 };

/* The rule on one kind of resource. */
typedef struct rule_forms {
  rule_fn *general; /* null if this kind of resource does not have the rule */
  vector_form vector;
} rule_forms;

typedef struct rule_row {
  uint32_t bit;
  const char *name;
  rule_forms cumulative, unary;
  rule_stage stage;
  /* The function treats both directions of time. Any other runs again on the mirrored tasks. */
  bool symmetric;
  /* The function reaches its own fixpoint, so its own prunings need not wake it. */
  bool idempotent;
  /* Only a paced rule needs these. A vector form may charge for more work as it finds the need. */
  rule_cost cost, vector_cost;
  /* The rule can find nothing beside any one of these rules: on all tasks, and on rigid ones. */
  uint32_t redundant_beside, redundant_if_rigid_beside;
} rule_row;

/* Row k describes the rule with bit 1 << k. A call runs the rules in this order. */
static const rule_row rule_table[] = {
    {.bit = ERGON_TIME_TABLING,
     .name = "time-tabling",
     .cumulative = {ergon_time_tabling, PACKED_TIME_TABLING},
     .unary = {ergon_time_tabling, PACKED_TIME_TABLING},
     .stage = FIRST_STAGE,
     .symmetric = true,
     .idempotent = true,
     .redundant_if_rigid_beside = ERGON_DETECTABLE_PRECEDENCES},

    {.bit = ERGON_OVERLOAD,
     .name = "overload",
     .cumulative = {ergon_overload, PACKED_OVERLOAD},
     .unary = {ergon_overload, PACKED_OVERLOAD},
     .stage = SECOND_STAGE,
     .symmetric = true,
     .idempotent = true,
     .redundant_beside = ERGON_MAX_ENERGY | ERGON_EDGE_FINDING | ERGON_ENERGETIC_REASONING},

    {.bit = ERGON_MAX_ENERGY,
     .name = "max-energy",
     .cumulative = {ergon_max_energy, PACKED_MAX_ENERGY},
     .stage = SECOND_STAGE,
     .symmetric = true,
     .redundant_if_rigid_beside = ERGON_OVERLOAD | ERGON_ENERGETIC_REASONING},

    {.bit = ERGON_DETECTABLE_PRECEDENCES,
     .name = "detectable-precedences",
     .unary = {ergon_detectable_precedences, PACKED_DETECTABLE_PRECEDENCES},
     .stage = FIRST_STAGE},

    {.bit = ERGON_TIME_TABLE_EDGE_FINDING,
     .name = "time-table-edge-finding",
     .cumulative = {ergon_time_table_edge_finding, NO_VECTOR_FORM},
     .stage = PACED_STAGE,
     .cost = {8, 4}},

    {.bit = ERGON_EDGE_FINDING,
     .name = "edge-finding",
     .cumulative = {ergon_cumulative_edge_finding, NO_VECTOR_FORM},
     .unary = {ergon_unary_edge_finding, PACKED_EDGE_FINDING},
     .stage = PACED_STAGE,
     .cost = {64, 0}},

    {.bit = ERGON_NOT_FIRST_NOT_LAST,
     .name = "not-first-not-last",
     .unary = {ergon_not_last, PACKED_NOT_LAST},
     .stage = SECOND_STAGE},

    {.bit = ERGON_EXTENDED_EDGE_FINDING,
     .name = "extended-edge-finding",
     .cumulative = {ergon_extended_edge_finding, NO_VECTOR_FORM},
     .stage = PACED_STAGE,
     .cost = {64, 0}},

    {.bit = ERGON_ENERGETIC_CHECK,
     .name = "energetic-check",
     .cumulative = {ergon_energetic_check, NO_VECTOR_FORM},
     .stage = PACED_STAGE,
     .cost = {8, 96}},

    {.bit = ERGON_ENERGETIC_RELAXED,
     .name = "energetic-relaxed",
     .cumulative = {ergon_energetic_relaxed, NO_VECTOR_FORM},
     .stage = PACED_STAGE,
     .cost = {8, 96}},

    {.bit = ERGON_ENERGETIC_REASONING,
     .name = "energetic-reasoning",
     .cumulative = {ergon_energetic_edge_finding, PACKED_ENERGETIC_REASONING},
     .stage = PACED_STAGE,
     .cost = {8, 96},
     .vector_cost = {2, 0}},

    {.bit = ERGON_ENERGETIC_DETECTION,
     .name = "energetic-detection",
     .cumulative = {ergon_energetic_detection, NO_VECTOR_FORM},
     .stage = PACED_STAGE,
     .cost = {8, 96}},

    {.bit = ERGON_ENERGETIC_EDGE_FINDING,
     .name = "energetic-edge-finding",
     .cumulative = {ergon_energetic_edge_finding, NO_VECTOR_FORM},
     .stage = PACED_STAGE,
     .cost = {8, 96}},

    {.bit = ERGON_ENERGETIC_PRECEDENCES, .name = "energetic-precedences", .stage = MODIFIER},

    /* The pace prefers later rows, and neither of these is a substitute for the rules above. */
    {.bit = ERGON_TIME_TABLE_EXTENDED_EDGE_FINDING,
     .name = "time-table-extended-edge-finding",
     .cumulative = {ergon_time_table_extended_edge_finding, NO_VECTOR_FORM},
     .stage = SECOND_STAGE},

    {.bit = ERGON_FLOW_CHECK,
     .name = "flow-check",
     .cumulative = {ergon_flow_check, NO_VECTOR_FORM},
     .stage = SECOND_STAGE,
     .symmetric = true},
};

enum { RULE_COUNT = sizeof rule_table / sizeof *rule_table };

/* Runs the statement that follows with `row` pointing at each row. The loop is unrolled, which lets
 * the compiler read the table. */
#define FOR_EACH_RULE(row)                                                                         \
  _Pragma("GCC unroll 32") for (const rule_row *(row) = rule_table;                                \
                                (row) < rule_table + RULE_COUNT; (row)++)

/* The index of a rule's row, and of its counters. */
static inline int slot_of(uint32_t rule) {
  int slot = lowest_bit(rule);
  assert(slot < RULE_COUNT && rule_table[slot].bit == rule);
  return slot;
}

static inline const rule_row *row_of(uint32_t rule) {
  return &rule_table[slot_of(rule)];
}

static inline rule_forms forms_on(resource_kind kind, const rule_row *row) {
  return kind == UNARY_RESOURCE ? row->unary : row->cumulative;
}

static inline bool is_priced_in_lanes(const rule_row *row) {
  return row->vector_cost.per_task > 0;
}

static inline uint32_t rules_in(rule_stage stage) {
  uint32_t rules = 0;
  FOR_EACH_RULE (row)
    rules |= row->stage == stage ? row->bit : 0;
  return rules;
}

/* The rules that a call on this kind of resource accepts. Only cumulative rules have modifiers. */
static inline uint32_t rules_of(resource_kind kind) {
  uint32_t cumulative = rules_in(MODIFIER), unary = 0;
  FOR_EACH_RULE (row) {
    cumulative |= row->cumulative.general ? row->bit : 0;
    unary |= row->unary.general ? row->bit : 0;
  }
  return kind == UNARY_RESOURCE ? unary : cumulative;
}

/* Those of them that the packed path has. */
static inline uint32_t vector_rules_of(resource_kind kind) {
  uint32_t cumulative = rules_in(MODIFIER), unary = 0;
  FOR_EACH_RULE (row) {
    cumulative |= row->cumulative.vector != NO_VECTOR_FORM ? row->bit : 0;
    unary |= row->unary.vector != NO_VECTOR_FORM ? row->bit : 0;
  }
  return kind == UNARY_RESOURCE ? unary : cumulative;
}

#endif
