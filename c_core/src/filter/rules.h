/* Every rule's entry point. Each has a file of its own name, and a case in filter.c.
 *
 * A rule returns false if it proves the tasks infeasible; so does t->failed, which a bound that
 * runs empty sets. */
#ifndef ERGON_RULES_H
#define ERGON_RULES_H

#include "tasks/task_set.h"

typedef bool rule_fn(task_set *t, arena scratch);

/* These work in both directions of time at once. */
rule_fn ergon_time_tabling;
rule_fn ergon_overload;
rule_fn ergon_max_energy;
rule_fn ergon_energetic_reasoning;

/* These work in one direction, and are run again on the mirrored tasks. */
rule_fn ergon_cumulative_edge_finding;
rule_fn ergon_extended_edge_finding;
rule_fn ergon_time_table_edge_finding;
rule_fn ergon_energetic_check;
rule_fn ergon_energetic_relaxed;
rule_fn ergon_energetic_detection;
rule_fn ergon_energetic_edge_finding;
rule_fn ergon_detectable_precedences;
rule_fn ergon_not_last;
rule_fn ergon_unary_edge_finding;

#endif
