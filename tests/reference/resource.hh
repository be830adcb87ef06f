// A resource and the bounds of its tasks, as plain values.
#ifndef ERGON_REFERENCE_RESOURCE_HH
#define ERGON_REFERENCE_RESOURCE_HH

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace Reference {

using Value = std::int64_t;

/// Inclusive bounds.
struct Range {
  Value min = 0, max = 0;

  bool empty() const { return min > max; }
  bool fixed() const { return min == max; }
  bool contains(Value value) const { return min <= value && value <= max; }
  bool contains(Range other) const { return min <= other.min && other.max <= max; }
  void at_least(Value value) { min = std::max(min, value); }
  void at_most(Value value) { max = std::min(max, value); }
  void intersect(Range other) { *this = {std::max(min, other.min), std::min(max, other.max)}; }
  void include(Range other) { *this = {std::min(min, other.min), std::max(max, other.max)}; }
  bool operator==(Range other) const { return min == other.min && max == other.max; }
};

enum class Presence : std::uint8_t { absent, present, optional };

/// The bounds of an optional task hold if it is present.
struct Task {
  Range start, end, duration, demand;
  Presence presence = Presence::present;

  bool absent() const { return presence == Presence::absent; }
  bool present() const { return presence == Presence::present; }
};

/// The four ranges of a task, for code that treats them alike.
inline constexpr Range Task::*task_ranges[] = {&Task::start, &Task::end, &Task::duration,
                                               &Task::demand};

/// The papers' task (est, lct, p, c).
Task task(Value est, Value lct, Value p, Value c = 1, Presence presence = Presence::present);
/// A task whose end has no bounds but those of start + duration.
Task task(Range start, Range duration, Range demand, Presence presence = Presence::present);

struct Resource {
  Range capacity{1, 1};
  std::vector<Task> tasks;
  bool unary = false; ///< then the capacity and all demands are 1
  bool zero_duration_free = false;
  bool failed = false;

  /// Task i cannot be present.
  void exclude(std::size_t i);
};

Resource cumulative(Value capacity, std::vector<Task> tasks);
Resource unary(std::vector<Task> tasks);

/// Makes each task's bounds agree with start + duration = end, and excludes the empty tasks.
Resource agreed(Resource resource);
/// Time t becomes -t, so that starts and ends change places.
Resource mirrored(Resource resource);
/// Time t becomes factor * t + offset.
Resource stretched(Resource resource, Value factor, Value offset);
/// Demands and capacity are multiplied.
Resource heightened(Resource resource, Value factor);

/// Whether `tight` allows nothing that `loose` does not.
bool within(const Resource &tight, const Resource &loose);
/// Equality, but for the bounds of absent tasks and of failed resources.
bool operator==(const Resource &a, const Resource &b);
std::string describe(const Resource &resource);

} // namespace Reference

#endif
