// The shortest schedule of an instance, and the proof that it is.
#ifndef ERGON_TOOL_SOLVE_HH
#define ERGON_TOOL_SOLVE_HH

#include "outcome.hh"

#include <atomic>
#include <functional>
#include <optional>

namespace Tool {

struct SolveOptions {
  double time_limit = 0; // wall seconds; 0 is none
  int threads = 1;
  unsigned seed = 0;
  const std::atomic<bool> *interrupt = nullptr;
  /// Called when either moves: from any thread, one call at a time.
  std::function<void(int lower_bound, std::optional<int> makespan)> progress;
};

/// On one thread, every run with a seed takes the same steps for as long as it lasts.
Outcome solve(const Instance &instance, const SolveOptions &options);

} // namespace Tool

#endif
