#include "cli/interrupt.hh"

#include <csignal>
#include <ctime>

namespace Tool {

namespace {

std::atomic<bool> interrupted{false};
std::atomic<std::time_t> first_signal{0};

// One request may arrive twice in a row: timeout(1) signals both the process and its group.
void on_signal(int number) {
  const std::time_t now = std::time(nullptr);
  if (!interrupted) {
    first_signal = now;
    interrupted = true;
  } else if (now - first_signal >= 2) {
    (void)std::signal(number, SIG_DFL);
    (void)std::raise(number);
  }
}

} // namespace

const std::atomic<bool> *catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return &interrupted;
}

} // namespace Tool
