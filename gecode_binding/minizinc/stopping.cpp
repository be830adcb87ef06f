#include "stopping.hh"

#include <algorithm>
#include <csignal>
#include <utility>

namespace Ergon::MiniZinc {

using namespace std::chrono_literals;

namespace {

std::atomic<bool> signalled{false};

void note_signal(int /*number*/) {
  signalled = true;
}

} // namespace

Limits::Limits(const Flags &flags, std::function<void()> overdue) : flags_(flags) {
  const std::chrono::milliseconds allowed(static_cast<long long>(flags.time()));
  const Clock::time_point deadline =
      allowed > 0ms ? Clock::now() + allowed : Clock::time_point::max();
  watcher_ = std::thread(&Limits::watch, this, deadline, std::move(overdue));
  (void)std::signal(SIGTERM, note_signal);
  if (flags.interrupt())
    (void)std::signal(SIGINT, note_signal);
}

Limits::~Limits() {
  ended_.set_value();
  watcher_.join();
}

/// A signal handler cannot wake a thread, so this one looks now and then.
void Limits::watch(Clock::time_point deadline, const std::function<void()> &overdue) {
  while (!signalled && Clock::now() < deadline)
    if (end_.wait_until(std::min(deadline, Clock::now() + 50ms)) == std::future_status::ready)
      return;
  late_ = true;
  if (end_.wait_for(500ms) != std::future_status::ready)
    overdue();
}

bool Limits::stop(const Gecode::Search::Statistics &now,
                  const Gecode::Search::Options & /*options*/) {
  const auto passes = [](unsigned long long count, unsigned long long limit) {
    return limit > 0 && count > limit;
  };
  return signalled || late_ || passes(spent.node + now.node, flags_.node()) ||
         passes(spent.fail + now.fail, flags_.fail()) ||
         passes(spent.restart + now.restart, flags_.most_restarts());
}

} // namespace Ergon::MiniZinc
