// What a solution is, and exhaustive search for one.
#ifndef ERGON_REFERENCE_ENUMERATION_HH
#define ERGON_REFERENCE_ENUMERATION_HH

#include "resource.hh"

#include <functional>
#include <optional>

namespace Reference {

/// A present task that holds its demand over [start, end).
struct Placement {
  Value start, end, demand;
};
using Schedule = std::vector<Placement>;

/// The demand of the tasks that run during [time, time + 1).
Value load(const Schedule &schedule, Value time);
/// The least capacity that the schedule needs.
Value peak(const Schedule &schedule, bool zero_duration_free);
/// The least capacity at which `added` has room among the others, and leaves room for them.
Value peak_with(const Schedule &others, Placement added, bool zero_duration_free);

/// Calls `visit` with every choice of presence, start and duration that has room at the least
/// demands, as a resource of fixed tasks, until it returns false.
void enumerate(const Resource &resource, const std::function<bool(const Resource &)> &visit);

/// A solution of `before` that `after` does not allow, if there is one.
std::optional<Resource> lost_solution(const Resource &before, const Resource &after);

} // namespace Reference

#endif
