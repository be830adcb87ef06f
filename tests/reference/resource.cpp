#include "resource.hh"

#include <utility>

namespace Reference {
namespace {

std::string describe(Range range) {
  return std::to_string(range.min) + (range.fixed() ? "" : ".." + std::to_string(range.max));
}

bool within(const Task &tight, const Task &loose) {
  if (loose.presence != Presence::optional && tight.presence != loose.presence)
    return false;
  return tight.absent() ||
         std::all_of(std::begin(task_ranges), std::end(task_ranges),
                     [&](auto range) { return (loose.*range).contains(tight.*range); });
}

} // namespace

Task task(Value est, Value lct, Value p, Value c, Presence presence) {
  return task({est, lct - p}, {p, p}, {c, c}, presence);
}

Task task(Range start, Range duration, Range demand, Presence presence) {
  return {start, {start.min + duration.min, start.max + duration.max}, duration, demand, presence};
}

void Resource::exclude(std::size_t i) {
  if (tasks[i].present())
    failed = true;
  else
    tasks[i].presence = Presence::absent;
}

Resource cumulative(Value capacity, std::vector<Task> tasks) {
  return {{capacity, capacity}, std::move(tasks)};
}

Resource unary(std::vector<Task> tasks) {
  return {{1, 1}, std::move(tasks), true};
}

Resource agreed(Resource resource) {
  for (std::size_t i = 0; i < resource.tasks.size(); i++) {
    Task &t = resource.tasks[i];
    const Task old = t;
    t.start.intersect({old.end.min - old.duration.max, old.end.max - old.duration.min});
    t.end.intersect({old.start.min + old.duration.min, old.start.max + old.duration.max});
    t.duration.intersect({old.end.min - old.start.max, old.end.max - old.start.min});
    if (t.start.empty() || t.end.empty() || t.duration.empty() || t.demand.empty())
      resource.exclude(i);
  }
  resource.failed = resource.failed || resource.capacity.empty();
  return resource;
}

Resource mirrored(Resource resource) {
  for (Task &t : resource.tasks) {
    const Range start = t.start;
    t.start = {-t.end.max, -t.end.min};
    t.end = {-start.max, -start.min};
  }
  return resource;
}

Resource stretched(Resource resource, Value factor, Value offset) {
  for (Task &t : resource.tasks) {
    t.start = {factor * t.start.min + offset, factor * t.start.max + offset};
    t.end = {factor * t.end.min + offset, factor * t.end.max + offset};
    t.duration = {factor * t.duration.min, factor * t.duration.max};
  }
  return resource;
}

Resource heightened(Resource resource, Value factor) {
  resource.capacity = {factor * resource.capacity.min, factor * resource.capacity.max};
  for (Task &t : resource.tasks)
    t.demand = {factor * t.demand.min, factor * t.demand.max};
  return resource;
}

bool within(const Resource &tight, const Resource &loose) {
  if (tight.failed || loose.failed)
    return tight.failed;
  return loose.capacity.contains(tight.capacity) &&
         std::equal(tight.tasks.begin(), tight.tasks.end(), loose.tasks.begin(), loose.tasks.end(),
                    [](const Task &a, const Task &b) { return within(a, b); });
}

bool operator==(const Resource &a, const Resource &b) {
  return within(a, b) && within(b, a);
}

std::string describe(const Resource &resource) {
  if (resource.failed)
    return "infeasible\n";
  std::string text = resource.unary ? "unary" : "capacity " + describe(resource.capacity);
  text += resource.zero_duration_free ? ", zero durations free\n" : "\n";
  for (const Task &t : resource.tasks) {
    if (t.absent()) {
      text += "  absent\n";
      continue;
    }
    text += "  start " + describe(t.start) + ", end " + describe(t.end) + ", duration " +
            describe(t.duration) + ", demand " + describe(t.demand);
    text += t.present() ? "\n" : ", optional\n";
  }
  return text;
}

} // namespace Reference
