#include <ergon/base.h>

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
