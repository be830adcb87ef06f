// Applying rules, and the rules that both resources share.
#include "rules.hh"

namespace Reference {
namespace {

Resource forwards(const Resource &before, Resource after, const Rules &rules) {
  if (!before.failed)
    for (const Rule rule : rules)
      rule(before, after);
  return agreed(after);
}

Resource backwards(const Resource &before, const Resource &after, const Rules &rules) {
  return mirrored(forwards(mirrored(before), mirrored(after), rules));
}

/// The greatest duration and demand of a job among its places beside `others`.
void limit_size(const Resource &before, const Job &job, const Schedule &others, Task &task) {
  const auto room = [&](Value start, Value end) {
    return before.capacity.max - peak_with(others, {start, end, 0}, before.zero_duration_free);
  };
  std::vector<Value> starts{job.est}, ends{job.lct};
  for (const Placement &other : others) {
    starts.push_back(std::max(other.end, job.est));
    ends.push_back(std::min(other.start, job.lct));
  }
  if (!task.duration.fixed() && job.c > 0) {
    Value longest = 0;
    for (const Value start : starts)
      for (const Value end : ends)
        if (end - start > longest && room(start, end) >= job.c)
          longest = end - start;
    task.duration.at_most(longest);
  }
  if (!task.demand.fixed() && (job.p > 0 || !before.zero_duration_free)) {
    Value highest = 0;
    for (const Value start : starts)
      if (start <= job.lst())
        highest = std::max(highest, room(start, start + job.p));
    task.demand.at_most(highest);
  }
}

} // namespace

Resource forward_pass(const Resource &resource, const Rules &rules) {
  const Resource before = agreed(resource);
  return forwards(before, before, rules);
}

Resource pass(const Resource &resource, const Rules &rules) {
  return backwards(agreed(resource), forward_pass(resource, rules), rules);
}

Resource fixpoint(Resource resource, const Rules &rules) {
  for (;;) {
    Resource next = pass(resource, rules);
    if (next == resource)
      return next;
    resource = std::move(next);
  }
}

Jobs jobs(const Resource &resource) {
  Jobs all;
  for (std::size_t i = 0; i < resource.tasks.size(); i++)
    if (const Task &t = resource.tasks[i]; !t.absent())
      all.push_back({i, t.start.min, t.end.max, t.duration.min, t.demand.min, t.present()});
  return all;
}

Schedule compulsory_parts(const Resource &resource, std::size_t except) {
  Schedule parts;
  for (std::size_t i = 0; i < resource.tasks.size(); i++) {
    const Task &t = resource.tasks[i];
    const bool instant = t.start.fixed() && t.duration.max == 0;
    if (i != except && t.present() && (t.start.max < t.end.min || instant))
      parts.push_back({t.start.max, t.end.min, t.demand.min});
  }
  return parts;
}

void time_tabling(const Resource &before, Resource &after) {
  const bool free = before.zero_duration_free;
  after.capacity.at_least(peak(compulsory_parts(before, before.tasks.size()), free));
  for (const Job &job : jobs(before)) {
    const Schedule others = compulsory_parts(before, job.index);
    const auto fits = [&](Value start) {
      return peak_with(others, {start, start + job.p, job.c}, free) <= before.capacity.max;
    };
    // The first place is at the earliest start, or where a compulsory part ends.
    Value first = fits(job.est) ? job.est : job.lst() + 1;
    for (const Placement &other : others)
      if (job.est < other.end && other.end < first && fits(other.end))
        first = other.end;
    after.tasks[job.index].start.at_least(first);
    if (job.present && (job.p > 0 || !free))
      after.capacity.at_least(job.c);
    limit_size(before, job, others, after.tasks[job.index]);
  }
}

} // namespace Reference
