// What is known about an instance after a run, and what the run cost.
#ifndef ERGON_TOOL_OUTCOME_HH
#define ERGON_TOOL_OUTCOME_HH

#include "instance.hh"

#include <optional>

namespace Tool {

enum class Status { optimal, feasible, infeasible, unknown };

inline const char *status_name(Status status) {
  switch (status) {
  case Status::optimal:
    return "optimal";
  case Status::feasible:
    return "feasible";
  case Status::infeasible:
    return "infeasible";
  case Status::unknown:
    break;
  }
  return "unknown";
}

struct Outcome {
  Status status = Status::unknown;
  int lower_bound = 0;              // no schedule is shorter; meaningless if infeasible
  std::optional<Schedule> schedule; // there if optimal or feasible
  unsigned long long nodes = 0;
  unsigned long long failures = 0;
  double cpu_seconds = 0;
};

} // namespace Tool

#endif
