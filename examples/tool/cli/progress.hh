// The bounds on standard error, as they move.
#ifndef ERGON_TOOL_PROGRESS_HH
#define ERGON_TOOL_PROGRESS_HH

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace Tool {

class Stopwatch {
public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin_).count();
  }

private:
  std::chrono::steady_clock::time_point begin_ = std::chrono::steady_clock::now();
};

/// Bounds move in bursts, so a thread of its own prints the latest, up to ten times a second.
class Progress {
public:
  explicit Progress(bool quiet);
  ~Progress();

  void show(int lower_bound, std::optional<int> makespan);

private:
  void print_until_done();

  Stopwatch clock_;
  std::mutex mutex_;
  std::condition_variable finished_;
  std::string line_; // not yet printed
  bool done_ = false;
  std::thread printer_;
};

} // namespace Tool

#endif
