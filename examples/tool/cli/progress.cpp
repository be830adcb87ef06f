#include "cli/progress.hh"

#include <iomanip>
#include <iostream>
#include <sstream>
#include <utility>

namespace Tool {

Progress::Progress(bool quiet) {
  if (!quiet)
    printer_ = std::thread([this] { print_until_done(); });
}

Progress::~Progress() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    done_ = true;
  }
  finished_.notify_one();
  if (printer_.joinable())
    printer_.join();
}

void Progress::show(int lower_bound, std::optional<int> makespan) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(2) << std::setw(8) << clock_.seconds()
       << " s  lower bound " << lower_bound;
  if (makespan)
    text << "  makespan " << *makespan;
  const std::lock_guard<std::mutex> lock(mutex_);
  line_ = text.str() + '\n';
}

void Progress::print_until_done() {
  for (bool last = false; !last;) {
    std::unique_lock<std::mutex> lock(mutex_);
    last = finished_.wait_for(lock, std::chrono::milliseconds(100), [this] { return done_; });
    const std::string line = std::exchange(line_, "");
    lock.unlock();
    std::cerr << line;
  }
}

} // namespace Tool
