/* The rules of a cumulative resource, each in a file of its own name. Time-tabling and overload
 * checking serve unary resources too. */
#ifndef ERGON_CUMULATIVE_RULES_H
#define ERGON_CUMULATIVE_RULES_H

#include "tasks/task_set.h"

rule_fn ergon_time_tabling;
rule_fn ergon_overload;
rule_fn ergon_max_energy;
rule_fn ergon_time_table_edge_finding;
rule_fn ergon_cumulative_edge_finding;
rule_fn ergon_extended_edge_finding;
rule_fn ergon_time_table_extended_edge_finding;
rule_fn ergon_flow_check;
rule_fn ergon_energetic_check;

/* These three variants share energetic_edge_finding.c. */
rule_fn ergon_energetic_relaxed;
rule_fn ergon_energetic_detection;
rule_fn ergon_energetic_edge_finding;

#endif
