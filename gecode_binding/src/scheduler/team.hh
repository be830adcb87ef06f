// The workers of a scheduler, and what they share: the best solution, the bound and when to stop.
#ifndef ERGON_SCHEDULER_TEAM_HH
#define ERGON_SCHEDULER_TEAM_HH

#include "scheduler/worker.hh"

#include <mutex>

namespace Ergon::Detail {

/// Costs are the core's here: they are minimised, and lack Root::fixed_cost.
class Team {
public:
  Team(Gecode::Space &home, const Objective &objective, const Gecode::Search::Options &given);

  OwnedSpace next();
  Gecode::Search::Statistics statistics() const;
  int bound() const { return as_given(bound_); }
  void suggest(const void *variable, int value);
  /// The names of the searches of all workers, each once.
  std::vector<std::string> search_names();

  const Gecode::Search::Options options;
  const Root root;
  unsigned seed = 0;
  std::function<void(const Progress &)> listener;
  bool stopped = false;

private:
  int as_given(int cost) const;
  bool is_over() const { return bound_ >= cost_; }
  void hire();
  bool must_stop(int member, const Gecode::Search::Statistics &its);
  void take_turn(int member);
  void work(int member) noexcept;

  const bool maximizes_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<ergon_var> suggested_vars_;
  std::vector<std::int32_t> suggested_values_;

  /// It guards all that follows, `stopped`, and the calls of the listener and of the Stop object.
  mutable std::mutex mutex_;
  int cost_ = ERGON_VALUE_MAX, bound_ = ERGON_VALUE_MAX;
  std::vector<std::int32_t> best_values_;
  OwnedSpace unreported_; ///< the best solution, until next() returns it
  std::vector<Gecode::Search::Statistics> statistics_;
  /// It stays, as a space is unusable after a failed clone, and a solution may have been lost.
  std::exception_ptr error_;
};

} // namespace Ergon::Detail

#endif
