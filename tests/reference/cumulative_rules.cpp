// The rules that reason about energy. Overload checking serves unary resources too.
#include "rules.hh"

#include <limits>

namespace Reference {
namespace {

struct Span {
  Value a, b;

  Value length() const { return b - a; }
  bool holds(const Job &job) const { return a <= job.est && job.lct <= b; }
};
using Spans = std::vector<Span>;

/// For a divisor above 0.
Value divide_up(Value dividend, Value divisor) {
  return dividend / divisor + (dividend % divisor > 0 ? 1 : 0);
}

Value overlap(Span span, Value from, Value to) {
  return std::max<Value>(0, std::min(span.b, to) - std::max(span.a, from));
}

Value left_overlap(Span span, const Job &job) {
  return overlap(span, job.est, job.ect());
}

Value least_overlap(Span span, const Job &job) {
  return std::min(left_overlap(span, job), overlap(span, job.lst(), job.lct));
}

Jobs with_energy(const Resource &resource) {
  Jobs all = jobs(resource);
  all.erase(std::remove_if(all.begin(), all.end(), [](const Job &j) { return j.energy() == 0; }),
            all.end());
  return all;
}

Jobs present(Jobs all, const Job *except = nullptr) {
  const auto unwanted = [&](const Job &job) {
    return !job.present || (except != nullptr && job.index == except->index);
  };
  all.erase(std::remove_if(all.begin(), all.end(), unwanted), all.end());
  return all;
}

Value energy_inside(Span span, const Jobs &set) {
  Value sum = 0;
  for (const Job &job : set)
    sum += span.holds(job) ? job.energy() : 0;
  return sum;
}

/// The windows [est, lct] of all non-empty subsets. Of the subsets with one window, the one that
/// has every job inside it gives the strongest deduction by each rule.
Spans windows(const Jobs &set) {
  Spans spans;
  for (const Job &first : set)
    for (const Job &last : set)
      if (const Span span{first.est, last.lct}; span.holds(first) && span.holds(last))
        spans.push_back(span);
  return spans;
}

Spans every_span(const Jobs &set) {
  Spans spans;
  if (set.empty())
    return spans;
  Range horizon{set[0].est, set[0].lct};
  for (const Job &job : set)
    horizon.include({job.est, job.lct});
  for (Value a = horizon.min; a < horizon.max; a++)
    for (Value b = a + 1; b <= horizon.max; b++)
      spans.push_back({a, b});
  return spans;
}

Spans relevant_spans(const Jobs &set, bool with_t13) {
  Spans spans;
  const auto add = [&](Value a, Value b) {
    if (a < b)
      spans.push_back({a, b});
  };
  for (const Job &i : set)
    for (const Job &j : set) {
      for (const Value b : {j.lct, j.ect()}) {
        add(i.est, b);
        add(i.lst(), b);
        add(i.est + i.lct - b, b);
      }
      if (with_t13)
        for (const Value a : {i.est, i.lst()})
          add(a, j.est + j.lct - a);
    }
  return spans;
}

/// The most energy that `job` can have without an overload.
Value energy_limit(Value capacity, const Job &job, const Jobs &all) {
  const Jobs others = present(all, &job);
  Jobs both = others;
  both.push_back(job);
  Value limit = std::numeric_limits<Value>::max();
  for (const Span span : windows(both))
    if (span.holds(job))
      limit = std::min(limit, capacity * span.length() - energy_inside(span, others));
  return limit;
}

/// Where `detects` shows that a job ends after a set, the job starts after enough of each subset.
template <class Detects>
void find_edges(const Resource &before, Resource &after, Detects detects, bool before_lst = false) {
  const Value capacity = before.capacity.max;
  const Jobs all = with_energy(before);
  for (const Job &job : all) {
    const Jobs others = present(all, &job);
    const Spans sets = windows(others);
    for (const Span set : sets) {
      if (set.b >= job.lct || !detects(job, set, energy_inside(set, others)))
        continue;
      for (const Span subset : sets) {
        if (subset.a < set.a || subset.b > set.b || (before_lst && subset.b > job.lst()))
          continue;
        const Value rest = energy_inside(subset, others) - (capacity - job.c) * subset.length();
        if (rest > 0)
          after.tasks[job.index].start.at_least(subset.a + divide_up(rest, job.c));
      }
    }
  }
}

auto overloads_with(Value capacity) {
  return [capacity](const Job &job, Span set, Value energy) {
    return energy + job.energy() > capacity * (set.b - std::min(set.a, job.est));
  };
}

/// Each job must find room in each span beside what `share` counts for the other jobs.
template <class Share>
void shift_left(const Resource &before, Resource &after, const Jobs &all, const Spans &spans,
                Share share) {
  for (const Span span : spans) {
    Value slack = before.capacity.max * span.length();
    for (const Job &job : all)
      slack -= job.present ? job.c * share(span, job) : 0;
    if (slack < 0) {
      after.failed = true;
      return;
    }
    for (const Job &job : all) {
      const Value room = slack + (job.present ? job.c * share(span, job) : 0);
      if (job.c * left_overlap(span, job) > room)
        after.tasks[job.index].start.at_least(span.b - room / job.c);
    }
  }
}

Value whole_or_compulsory(Span span, const Job &job) {
  return span.holds(job) ? job.p : overlap(span, job.lst(), job.ect());
}

} // namespace

void overload(const Resource &before, Resource &after) {
  const Jobs set = present(jobs(before));
  for (const Span span : windows(set))
    if (energy_inside(span, set) > before.capacity.max * span.length())
      after.failed = true;
}

void optional_overload(const Resource &before, Resource &after) {
  const Jobs all = jobs(before);
  for (const Job &job : all)
    if (!job.present && job.energy() > energy_limit(before.capacity.max, job, all))
      after.exclude(job.index);
}

void max_energy(const Resource &before, Resource &after) {
  const Jobs all = jobs(before);
  for (const Job &job : all) {
    const Value limit = energy_limit(before.capacity.max, job, all);
    if (job.energy() > limit)
      after.exclude(job.index);
    if (job.p > 0)
      after.tasks[job.index].demand.at_most(limit / job.p);
    if (job.c > 0)
      after.tasks[job.index].duration.at_most(limit / job.c);
  }
}

void edge_finding(const Resource &before, Resource &after) {
  find_edges(before, after, overloads_with(before.capacity.max));
}

void edge_finding_before_latest_start(const Resource &before, Resource &after) {
  find_edges(before, after, overloads_with(before.capacity.max), true);
}

void extended_edge_finding(const Resource &before, Resource &after) {
  find_edges(before, after, [&](const Job &job, Span set, Value energy) {
    return job.est <= set.a && set.a < job.ect() &&
           energy + job.c * (job.ect() - set.a) > before.capacity.max * set.length();
  });
}

void time_table_edge_finding(const Resource &before, Resource &after) {
  const Jobs all = with_energy(before);
  const Jobs bounding = present(all);
  Spans spans;
  for (const Job &first : bounding)
    for (const Job &last : bounding)
      if (first.est < last.lct)
        spans.push_back({first.est, last.lct});
  shift_left(before, after, all, spans, whole_or_compulsory);
}

void time_table_edge_finding_everywhere(const Resource &before, Resource &after) {
  const Jobs all = with_energy(before);
  shift_left(before, after, all, every_span(all), whole_or_compulsory);
}

void energetic_check(const Resource &before, Resource &after) {
  Resource cut = before;
  energetic_reasoning_everywhere(before, cut);
  after.failed = after.failed || cut.failed;
}

void energetic_reasoning(const Resource &before, Resource &after) {
  const Jobs all = with_energy(before);
  shift_left(before, after, all, relevant_spans(all, true), least_overlap);
}

void energetic_detection(const Resource &before, Resource &after) {
  const Jobs all = with_energy(before);
  shift_left(before, after, all, relevant_spans(all, false), least_overlap);
}

void energetic_reasoning_everywhere(const Resource &before, Resource &after) {
  const Jobs all = with_energy(before);
  shift_left(before, after, all, every_span(all), least_overlap);
}

void energetic_precedences(const Resource &before, Resource &after) {
  const Jobs all = with_energy(before);
  Resource detected = before;
  energetic_detection(before, detected);
  for (const Job &job : all) {
    if (detected.tasks[job.index].start.min == job.est)
      continue;
    const Jobs others = present(all, &job);
    Value weakest = job.lst() + 1;
    for (const Span span : every_span(all)) {
      Value room = before.capacity.max * span.length();
      Value first_end = job.lst() + 1;
      for (const Job &other : others)
        if (least_overlap(span, other) > 0) {
          room -= other.c * least_overlap(span, other);
          first_end = std::min(first_end, other.ect());
        }
      if (job.c * left_overlap(span, job) > room)
        weakest = std::min(weakest, first_end);
    }
    after.tasks[job.index].start.at_least(weakest);
  }
}

} // namespace Reference
