// The calling thread's CPU time, and a limit on it that is cheap enough to check at every node.
#ifndef ERGON_TOOL_BUDGET_HH
#define ERGON_TOOL_BUDGET_HH

#include <algorithm>
#include <atomic>
#include <chrono>
#include <ctime>

namespace Tool {

inline double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

class Budget {
public:
  /// A limit of 0 is none. Setting *interrupt spends the budget at once.
  explicit Budget(double seconds = 0, const std::atomic<bool> *interrupt = nullptr)
      : limit_(seconds), interrupt_(interrupt) {}

  double used() const { return thread_seconds() - begin_; }

  /// The CPU clock costs a system call and the wall clock does not. A thread cannot use more CPU
  /// time than wall time, so the former is read only when the latter says that time may be up.
  bool spent() {
    if (interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed))
      return true;
    if (limit_ <= 0 || Wall::now() < next_look_)
      return false;
    const std::chrono::duration<double> left(std::min(limit_ - used(), 1.0));
    next_look_ = Wall::now() + std::chrono::duration_cast<Wall::duration>(left);
    return left.count() <= 0;
  }

private:
  using Wall = std::chrono::steady_clock;

  static double thread_seconds() { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

  double limit_;
  const std::atomic<bool> *interrupt_;
  double begin_ = thread_seconds();
  Wall::time_point next_look_;
};

} // namespace Tool

#endif
