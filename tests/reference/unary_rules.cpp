// The rules of Vilím, Barták and Čepek, by their numbers in the paper.
#include "rules.hh"

#include <limits>

namespace Reference {
namespace {

/// The jobs that no other may run across.
Jobs exclusive(const Resource &resource) {
  Jobs all;
  for (const Job &job : jobs(resource))
    if (job.p > 0 || !resource.zero_duration_free)
      all.push_back(job);
  return all;
}

/// The present jobs, other than `job`, that are `wanted`.
template <class Wanted>
Jobs others(const Jobs &all, const Job &job, Wanted wanted) {
  Jobs set;
  for (const Job &other : all)
    if (other.present && other.index != job.index && wanted(other))
      set.push_back(other);
  return set;
}

/// (1): the greatest est + p of any subset.
Value completion(const Jobs &set) {
  Value latest = std::numeric_limits<Value>::min();
  for (const Job &first : set) {
    Value end = first.est;
    for (const Job &job : set)
      end += job.est >= first.est ? job.p : 0;
    latest = std::max(latest, end);
  }
  return latest;
}

Value completion(Jobs set, const Job &added) {
  set.push_back(added);
  return completion(set);
}

/// Excludes each optional job that, with the present ones that start before `time`, would delay
/// the present `job` past its latest start.
void exclude_delaying(const Jobs &all, const Job &job, Value time, Resource &after) {
  const auto early = [&](const Job &other) { return other.lst() < time; };
  for (const Job &optional : all)
    if (job.present && !optional.present && early(optional) &&
        completion(others(all, job, early), optional) > job.lst())
      after.exclude(optional.index);
}

} // namespace

// (8)
void detectable_precedences(const Resource &before, Resource &after) {
  const Jobs all = exclusive(before);
  for (const Job &job : all)
    after.tasks[job.index].start.at_least(
        completion(others(all, job, [&](const Job &other) { return job.ect() > other.lst(); })));
}

void optional_precedences(const Resource &before, Resource &after) {
  const Jobs all = exclusive(before);
  for (const Job &job : all)
    exclude_delaying(all, job, job.ect(), after);
}

// (6) and (7)
void not_last(const Resource &before, Resource &after) {
  const Jobs all = exclusive(before);
  for (const Job &job : all)
    for (const Job &last : all) {
      const Jobs set = others(all, job, [&](const Job &j) { return j.lst() <= last.lst(); });
      if (completion(set) > job.lst())
        after.tasks[job.index].end.at_most(last.lst());
    }
}

// Section 9, lines 21 to 26.
void optional_not_last(const Resource &before, Resource &after) {
  const Jobs all = exclusive(before);
  for (const Job &job : all)
    if (std::none_of(all.begin(), all.end(), [&](const Job &other) {
          return job.ect() <= other.lst() && other.lst() < job.lct;
        }))
      exclude_delaying(all, job, job.lct, after);
}

// (11)
void unary_edge_finding(const Resource &before, Resource &after) {
  const Jobs all = exclusive(before);
  for (const Job &job : all)
    for (const Job &last : all) {
      const Jobs set = others(all, job, [&](const Job &other) { return other.lct <= last.lct; });
      if (last.present && last.lct < job.lct && completion(set, job) > last.lct)
        after.tasks[job.index].start.at_least(completion(set));
    }
}

} // namespace Reference
