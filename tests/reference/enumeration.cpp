#include "enumeration.hh"

namespace Reference {
namespace {

/// The demand of the tasks that run strictly across an instant.
Value load_across(const Schedule &schedule, Value instant) {
  Value sum = 0;
  for (const Placement &p : schedule)
    if (p.start < instant && instant < p.end)
      sum += p.demand;
  return sum;
}

/// What is in use when `p`, one of the schedule's tasks, starts.
Value use_at_start(const Schedule &schedule, Placement p, bool zero_duration_free) {
  if (p.start < p.end)
    return load(schedule, p.start);
  return zero_duration_free ? 0 : p.demand + load_across(schedule, p.start);
}

struct Search {
  const Resource &resource;
  const std::function<bool(const Resource &)> &visit;
  Resource chosen = resource;
  Schedule schedule{};

  // NOLINTNEXTLINE(misc-no-recursion): one level a task
  bool from(std::size_t i) {
    if (i == resource.tasks.size())
      return visit(chosen);
    const Task &t = resource.tasks[i];
    chosen.tasks[i].presence = Presence::absent;
    if (!t.present() && !from(i + 1))
      return false;
    if (t.absent() || t.demand.empty())
      return true;
    for (Value start = t.start.min; start <= t.start.max; start++)
      for (Value p = t.duration.min; p <= t.duration.max; p++) {
        const Placement placed{start, start + p, t.demand.min};
        if (!t.end.contains(placed.end) ||
            peak_with(schedule, placed, resource.zero_duration_free) > resource.capacity.max)
          continue;
        chosen.tasks[i] = task(start, placed.end, p, placed.demand);
        schedule.push_back(placed);
        if (!from(i + 1))
          return false;
        schedule.pop_back();
      }
    return true;
  }
};

/// The parts of `before` that lie outside `after`. They may overlap.
std::vector<Resource> removed_parts(const Resource &before, const Resource &after) {
  if (after.failed)
    return {before};
  std::vector<Resource> parts;
  const auto add_cuts = [&](Resource part, Range kept, auto range_of) {
    const Range old = range_of(part);
    for (const Range cut : {Range{old.min, kept.min - 1}, Range{kept.max + 1, old.max}})
      if (!cut.empty()) {
        range_of(part) = cut;
        parts.push_back(part);
      }
  };
  add_cuts(before, after.capacity, [](Resource &r) -> Range & { return r.capacity; });
  for (std::size_t i = 0; i < before.tasks.size(); i++) {
    if (before.tasks[i].absent())
      continue;
    Resource part = before;
    if (after.tasks[i].present() && !before.tasks[i].present()) {
      part.tasks[i].presence = Presence::absent;
      parts.push_back(part);
    }
    part.tasks[i].presence = Presence::present;
    if (after.tasks[i].absent())
      parts.push_back(part);
    else
      for (const auto range : task_ranges)
        add_cuts(part, after.tasks[i].*range,
                 [&](Resource &r) -> Range & { return r.tasks[i].*range; });
  }
  return parts;
}

} // namespace

Value load(const Schedule &schedule, Value time) {
  Value sum = 0;
  for (const Placement &p : schedule)
    if (p.start <= time && time < p.end)
      sum += p.demand;
  return sum;
}

Value peak(const Schedule &schedule, bool zero_duration_free) {
  Value most = 0;
  for (const Placement &p : schedule)
    most = std::max(most, use_at_start(schedule, p, zero_duration_free));
  return most;
}

Value peak_with(const Schedule &others, Placement added, bool zero_duration_free) {
  if (added.start == added.end)
    return use_at_start(others, added, zero_duration_free);
  Value most = load(others, added.start);
  for (const Placement &p : others)
    if (added.start < p.start && p.start < added.end)
      most = std::max(most, use_at_start(others, p, zero_duration_free));
  return most + added.demand;
}

void enumerate(const Resource &resource, const std::function<bool(const Resource &)> &visit) {
  if (!agreed(resource).failed)
    Search{resource, visit}.from(0);
}

std::optional<Resource> lost_solution(const Resource &before, const Resource &after) {
  std::optional<Resource> lost;
  for (const Resource &part : removed_parts(before, after))
    enumerate(part, [&](const Resource &solution) {
      lost = solution;
      return false;
    });
  return lost;
}

} // namespace Reference
