/* Names for messages and statistics, and what a solver may ask about the table of rules. */
#include "filter/rules.h"

const char *ergon_status_name(ergon_status status) {
  switch (status) {
  case ERGON_UNCHANGED:
    return "unchanged";
  case ERGON_CHANGED:
    return "changed";
  case ERGON_INFEASIBLE:
    return "infeasible";
  case ERGON_ERROR_NULL:
    return "null argument";
  case ERGON_ERROR_SIZE:
    return "unknown struct size";
  case ERGON_ERROR_WORKSPACE:
    return "workspace too small";
  case ERGON_ERROR_RANGE:
    return "value out of range";
  case ERGON_ERROR_OPTION:
    return "unknown rule or flag";
  case ERGON_ERROR_OVERFLOW:
    return "energy overflow";
  case ERGON_ERROR_ORDER:
    return "not in ascending order";
  case ERGON_ERROR_MEMORY:
    return "out of memory";
  case ERGON_ERROR_CONTRADICTION:
    return "internal error: a solution beats a proved bound";
  }
  return "unknown status";
}

const char *ergon_version(void) {
  return ERGON_VERSION;
}

const char *ergon_rule_name(uint32_t rule) {
  FOR_EACH_RULE (row)
    if (row->bit == rule)
      return row->name;
  return NULL;
}

uint32_t ergon_rules(ergon_rule_group group) {
  switch (group) {
  case ERGON_CUMULATIVE_RULES:
    return rules_of(CUMULATIVE_RESOURCE);
  case ERGON_UNARY_RULES:
    return rules_of(UNARY_RESOURCE);
  case ERGON_FIRST_STAGE_RULES:
    return rules_in(FIRST_STAGE);
  case ERGON_PACED_RULES:
    return rules_in(PACED_STAGE);
  }
  return 0;
}
