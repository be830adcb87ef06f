#include "scheduler/team.hh"

#include "workspace.hh"

#include <algorithm>
#include <thread>

namespace Ergon::Detail {

using namespace Gecode;

Team::Team(Space &home, const Objective &objective, const Search::Options &given)
    : options(given.expand()), root(home, objective), maximizes_(objective.maximizes) {
  if (!root.infeasible())
    bound_ = root.cost <= 1 ? 0 : root.whole.least(root.cost);
}

int Team::as_given(int cost) const {
  if (cost < ERGON_VALUE_MAX)
    cost += root.fixed_cost;
  return maximizes_ ? -cost : cost;
}

void Team::suggest(const void *variable, int value) {
  if (const ergon_var var = root.model.find(variable); var >= 0) {
    suggested_vars_.push_back(var);
    suggested_values_.push_back(value);
  }
}

void Team::hire() {
  if (error_)
    std::rethrow_exception(error_);
  const int members = root.infeasible() ? 0 : std::max(static_cast<int>(options.threads), 1);
  statistics_.resize(members);
  try {
    for (int member = static_cast<int>(workers_.size()); member < members; member++)
      workers_.push_back(std::make_unique<Worker>(
          root, options, seed, member, members,
          [this, member](const Search::Statistics &its) { return must_stop(member, its); }));
  } catch (...) {
    error_ = std::current_exception();
    throw;
  }
}

std::vector<std::string> Team::search_names() {
  const bool hired = !workers_.empty();
  hire();
  std::vector<std::string> names;
  for (const auto &worker : workers_)
    for (int k = 0; const char *name = ergon_scheduler_search_name(worker->core(), k); k++)
      if (std::find(names.begin(), names.end(), name) == names.end())
        names.emplace_back(name);
  if (!hired) // so that a seed can still be set
    workers_.clear();
  return names;
}

Search::Statistics Team::statistics() const {
  Search::Statistics all;
  for (const Search::Statistics &each : statistics_)
    all += each;
  return all;
}

/// A solution of another thread ends the turn too, since next() is to return it.
bool Team::must_stop(int member, const Search::Statistics &its) {
  const std::lock_guard<std::mutex> lock(mutex_);
  statistics_[member] = its;
  stopped = stopped || (options.stop != nullptr && options.stop->stop(statistics(), options));
  return stopped || unreported_ || error_ || is_over();
}

void Team::take_turn(int member) {
  Worker &worker = *workers_[member];
  if (workers_.size() > 1) {
    std::unique_lock<std::mutex> lock(mutex_);
    const std::vector<std::int32_t> better =
        cost_ < worker.progress().cost ? best_values_ : std::vector<std::int32_t>();
    const int bound = bound_;
    lock.unlock();
    worker.share(better.empty() ? nullptr : better.data(), bound);
  }
  OwnedSpace solution = worker.turn();
  const ergon_progress now = worker.progress();

  const std::lock_guard<std::mutex> lock(mutex_);
  const bool improves = solution && now.cost < cost_, moved = improves || now.bound > bound_;
  if (improves) {
    cost_ = now.cost;
    best_values_.assign(now.best, now.best + root.variable_count);
    unreported_ = std::move(solution);
  }
  bound_ = std::max(bound_, now.bound);
  if (bound_ > cost_)
    checked(ERGON_ERROR_CONTRADICTION);
  if (moved && listener)
    listener({cost_ < ERGON_VALUE_MAX ? std::optional(as_given(cost_)) : std::nullopt, bound(),
              now.search != nullptr ? now.search : "preparation"});
}

void Team::work(int member) noexcept {
  try {
    while (!must_stop(member, workers_[member]->statistics()))
      take_turn(member);
  } catch (...) {
    const std::lock_guard<std::mutex> lock(mutex_);
    error_ = std::current_exception();
  }
}

/// The threads last for one call, so that nothing runs while the caller has the solution.
OwnedSpace Team::next() {
  stopped = false;
  if (is_over() && !error_)
    return nullptr;
  hire();
  checked(ergon_scheduler_suggest(workers_[0]->core(), suggested_vars_.data(),
                                  suggested_values_.data(),
                                  static_cast<int>(suggested_vars_.size())));
  suggested_vars_.clear();
  suggested_values_.clear();
  std::vector<std::thread> threads;
  threads.reserve(workers_.size());
  try {
    for (int member = 1; member < static_cast<int>(workers_.size()); member++)
      threads.emplace_back(&Team::work, this, member);
  } catch (const std::system_error &) {
    // The system has no more threads to give, and the first worker is complete on its own.
  }
  work(0);
  for (std::thread &thread : threads)
    thread.join();
  if (error_)
    std::rethrow_exception(error_);
  stopped = stopped && !unreported_ && !is_over();
  return std::move(unreported_);
}

} // namespace Ergon::Detail
