#include "solve/board.hh"

#include "io/check.hh"

#include <algorithm>
#include <stdexcept>

namespace Tool {

std::optional<Schedule> Board::best() const {
  const std::lock_guard<std::mutex> lock(mutex_);
  return best_;
}

void Board::offer(const Schedule &schedule) {
  const int length = makespan(instance_, schedule);
  const std::lock_guard<std::mutex> lock(mutex_);
  if (length >= upper_)
    return;
  if (const auto violation = find_violation(instance_, schedule))
    throw std::logic_error("a search gave an invalid schedule: " + *violation);
  if (length < lower_)
    throw std::logic_error("a search gave a schedule that another had refuted");
  best_ = schedule;
  upper_ = length;
  announce();
}

void Board::refute(int makespan) {
  const std::lock_guard<std::mutex> lock(mutex_);
  const int bound = std::min(makespan + 1, upper());
  if (bound <= lower_)
    return;
  lower_ = bound;
  if (bound != none)
    announce();
}

void Board::count(unsigned long long nodes, unsigned long long failures) {
  nodes_ += nodes;
  failures_ += failures;
}

bool Board::finished() const {
  if (options_.interrupt != nullptr && *options_.interrupt)
    abandoned_ = true;
  if (lower_ >= upper_ || abandoned_)
    return true;
  return options_.time_limit > 0 &&
         std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count() >=
             options_.time_limit;
}

Outcome Board::outcome() const {
  Outcome outcome;
  outcome.schedule = best();
  if (lower_ >= upper_)
    outcome.status = outcome.schedule ? Status::optimal : Status::infeasible;
  else
    outcome.status = outcome.schedule ? Status::feasible : Status::unknown;
  outcome.lower_bound = outcome.status == Status::infeasible ? 0 : lower();
  outcome.nodes = nodes_;
  outcome.failures = failures_;
  return outcome;
}

void Board::announce() const {
  if (options_.progress)
    options_.progress(lower_, best_ ? std::optional<int>(upper_) : std::nullopt);
}

} // namespace Tool
