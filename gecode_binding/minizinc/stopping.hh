// When a run ends early: at a limit of nodes, failures or time, or on a signal.
#ifndef ERGON_MINIZINC_STOPPING_HH
#define ERGON_MINIZINC_STOPPING_HH

#include "flags.hh"

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <thread>

namespace Ergon::MiniZinc {

/// The limits of a whole run, which may use one engine after another. From its making on, SIGINT
/// and SIGTERM count as the time limit.
class Limits : public Gecode::Search::Stop {
public:
  /// An engine cannot be stopped inside a propagation. If half a second has passed since the time
  /// limit or a signal, and this object still exists, another thread calls `overdue`.
  Limits(const Flags &flags, std::function<void()> overdue);
  Limits(const Limits &) = delete;
  Limits &operator=(const Limits &) = delete;
  ~Limits() override;

  bool stop(const Gecode::Search::Statistics &now, const Gecode::Search::Options &options) override;

  Gecode::Search::Statistics spent; ///< by the engines before the present one

private:
  using Clock = std::chrono::steady_clock;

  void watch(Clock::time_point deadline, const std::function<void()> &overdue);

  const Flags &flags_;
  std::atomic<bool> late_{false};
  std::promise<void> ended_;
  std::future<void> end_ = ended_.get_future();
  std::thread watcher_;
};

} // namespace Ergon::MiniZinc

#endif
