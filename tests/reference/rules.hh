// Every rule, written from its definition with no care for speed.
//
// A rule reads `before` and tightens `after`, in one direction of time. It sees a task as the
// papers do: a window, the least duration and the least demand. Optional tasks contribute nothing,
// and are cut as if they were present.
#ifndef ERGON_REFERENCE_RULES_HH
#define ERGON_REFERENCE_RULES_HH

#include "enumeration.hh"

namespace Reference {

using Rule = void (*)(const Resource &before, Resource &after);
using Rules = std::vector<Rule>;

/// Each rule once, in the direction in which it is written.
Resource forward_pass(const Resource &resource, const Rules &rules);
/// Each rule once in each direction, all on the same bounds.
Resource pass(const Resource &resource, const Rules &rules);
Resource fixpoint(Resource resource, const Rules &rules);

struct Job {
  std::size_t index;
  Value est, lct, p, c;
  bool present;

  Value ect() const { return est + p; }
  Value lst() const { return lct - p; }
  Value energy() const { return p * c; }
};
using Jobs = std::vector<Job>;

/// The tasks that are not absent.
Jobs jobs(const Resource &resource);
/// Where the present tasks, but for task `except`, are sure to run.
Schedule compulsory_parts(const Resource &resource, std::size_t except);

// Both resources.

/// A task needs a place beside the compulsory parts of the others.
void time_tabling(const Resource &before, Resource &after);
/// The present tasks inside a window must fit its energy.
void overload(const Resource &before, Resource &after);
/// So must they with any one optional task.
void optional_overload(const Resource &before, Resource &after);

// Cumulative resources.

/// Vilím: no task has more energy than causes no overload.
void max_energy(const Resource &before, Resource &after);
void edge_finding(const Resource &before, Resource &after);
/// Only the updates from subsets that end by the task's latest start.
void edge_finding_before_latest_start(const Resource &before, Resource &after);
/// Only the case that plain edge-finding lacks: a task that starts before the set.
void extended_edge_finding(const Resource &before, Resource &after);
/// On the intervals from an earliest start to a latest end.
void time_table_edge_finding(const Resource &before, Resource &after);
void time_table_edge_finding_everywhere(const Resource &before, Resource &after);
/// The present tasks must get their energy inside their windows, each at most c a unit of time.
void flow_check(const Resource &before, Resource &after);
/// No interval at all has more energy than room.
void energetic_check(const Resource &before, Resource &after);
/// Baptiste, Le Pape and Nuijten's O(n^3) algorithm: Tesch's rule (7) on T12, T13 and T23.
void energetic_reasoning(const Resource &before, Resource &after);
/// The same on T12 and T23 alone.
void energetic_detection(const Resource &before, Resource &after);
/// The same on every interval of the horizon.
void energetic_reasoning_everywhere(const Resource &before, Resource &after);
/// Tesch's rule (21): a task that energetic_detection moves starts after one of the others in the
/// interval has ended. An algorithm may use any interval that moves it; this takes the weakest.
void energetic_precedences(const Resource &before, Resource &after);

// Unary resources, after Vilím, Barták and Čepek.

void detectable_precedences(const Resource &before, Resource &after);
/// An optional task is absent if its detectable precedence would leave a present task no start.
void optional_precedences(const Resource &before, Resource &after);
void not_last(const Resource &before, Resource &after);
/// An optional task is absent if a present task could be neither last nor before another.
void optional_not_last(const Resource &before, Resource &after);
void unary_edge_finding(const Resource &before, Resource &after);

} // namespace Reference

#endif
