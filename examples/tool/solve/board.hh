// What all searches of one run share: the best schedule, the lower bound, and when to stop.
#ifndef ERGON_TOOL_SOLVE_BOARD_HH
#define ERGON_TOOL_SOLVE_BOARD_HH

#include "solve/solve.hh"

#include <chrono>
#include <mutex>

namespace Tool {

class Board {
public:
  /// The upper bound while there is no schedule, and the lower bound if there can be none.
  static constexpr int none = Instance::max_horizon + 1;

  Board(const Instance &instance, const SolveOptions &options)
      : instance_(instance), options_(options) {}

  int lower() const { return lower_; }
  int upper() const { return upper_; }
  std::optional<Schedule> best() const;

  /// Keeps the schedule if it is the shortest yet. Throws std::logic_error if that one is invalid.
  void offer(const Schedule &schedule);
  /// No schedule is this short, other than those offered so far.
  void refute(int makespan);
  void count(unsigned long long nodes, unsigned long long failures);

  /// The bounds have met, time is up, or the run was interrupted or abandoned. It stays so.
  bool finished() const;
  void abandon() { abandoned_ = true; }

  Outcome outcome() const;

private:
  void announce() const;

  const Instance &instance_;
  const SolveOptions &options_;
  const std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::atomic<int> lower_{0}, upper_{none};
  mutable std::atomic<bool> abandoned_{false};
  std::atomic<unsigned long long> nodes_{0}, failures_{0};
  mutable std::mutex mutex_;
  std::optional<Schedule> best_;
};

} // namespace Tool

#endif
