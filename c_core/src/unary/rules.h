/* The rules that only a unary resource has, each in a file of its own. */
#ifndef ERGON_UNARY_RULES_H
#define ERGON_UNARY_RULES_H

#include "tasks/task_set.h"

rule_fn ergon_detectable_precedences;
rule_fn ergon_unary_edge_finding;
rule_fn ergon_not_last;

#endif
