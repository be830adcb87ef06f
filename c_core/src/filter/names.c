/* Names for messages and statistics. */
#include <ergon/filter.h>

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
  }
  return "unknown status";
}

const char *ergon_version(void) {
  return ERGON_VERSION;
}

const char *ergon_rule_name(uint32_t rule) {
  switch (rule) {
  case ERGON_TIME_TABLING:
    return "time-tabling";
  case ERGON_OVERLOAD:
    return "overload";
  case ERGON_EDGE_FINDING:
    return "edge-finding";
  case ERGON_DETECTABLE_PRECEDENCES:
    return "detectable-precedences";
  case ERGON_NOT_FIRST_NOT_LAST:
    return "not-first-not-last";
  case ERGON_MAX_ENERGY:
    return "max-energy";
  case ERGON_EXTENDED_EDGE_FINDING:
    return "extended-edge-finding";
  case ERGON_TIME_TABLE_EDGE_FINDING:
    return "time-table-edge-finding";
  case ERGON_ENERGETIC_CHECK:
    return "energetic-check";
  case ERGON_ENERGETIC_RELAXED:
    return "energetic-relaxed";
  case ERGON_ENERGETIC_DETECTION:
    return "energetic-detection";
  case ERGON_ENERGETIC_EDGE_FINDING:
    return "energetic-edge-finding";
  case ERGON_ENERGETIC_REASONING:
    return "energetic-reasoning";
  case ERGON_ENERGETIC_PRECEDENCES:
    return "energetic-precedences";
  default:
    return NULL;
  }
}
