// One thread's scheduler of the core, and the Gecode spaces that serve it as its host.
#ifndef ERGON_SCHEDULER_WORKER_HH
#define ERGON_SCHEDULER_WORKER_HH

#include "scheduler/tree.hh"

#include <exception>

namespace Ergon::Detail {

class Worker {
public:
  /// `must_stop` is asked often, with this worker's statistics.
  Worker(const Root &root, const Gecode::Search::Options &options, unsigned seed, int member,
         int members, std::function<bool(const Gecode::Search::Statistics &)> must_stop);

  ergon_scheduler *core() const { return core_.get(); }
  ergon_progress progress() const;
  Gecode::Search::Statistics statistics() const;

  /// Takes a turn. Returns a solution if it is better than any that this worker knew.
  OwnedSpace turn();
  void share(const std::int32_t *solution, int bound);

private:
  /// Runs a method for the core, through which no exception may pass.
  template <auto method, class Result, class... Arguments>
  static Result guarded(void *context, Arguments... arguments);
  void finish_call(ergon_status status);

  int stop();
  ergon_verdict check(const std::int32_t *values);
  void forget();
  bool is_in_doubt(ergon_var var) const;
  int narrow(const ergon_literal *bounds, std::int32_t count);
  std::int32_t least(ergon_var var);
  ergon_verdict search(std::int64_t nodes, std::int32_t most, std::int32_t *values);
  ergon_verdict dive(const ergon_literal *bounds, std::int32_t count, std::int64_t *nodes,
                     std::int32_t *values);
  Tree own_tree(Copy top) const;
  ergon_verdict walk(Tree &tree, ergon_literal bound, std::int64_t &nodes, std::int32_t *values);

  const Root &root_;
  std::function<bool(const Gecode::Search::Statistics &)> must_stop_;
  unsigned distance_;
  Copy whole_, rest_, narrowed_, found_;
  std::vector<ergon_literal> withheld_; ///< the bounds that `narrowed_` has not had yet
  std::optional<Tree> own_search_;
  unsigned long long nodes_to_check_ = 1000; ///< it doubles whenever a check runs out of them
  Gecode::Search::Statistics in_gecode_;
  std::exception_ptr error_;
  std::unique_ptr<ergon_scheduler, void (*)(ergon_scheduler *)> core_{nullptr,
                                                                      ergon_scheduler_free};
};

} // namespace Ergon::Detail

#endif
