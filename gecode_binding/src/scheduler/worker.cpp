#include "scheduler/worker.hh"

#include "workspace.hh"

#include <algorithm>
#include <utility>

namespace Ergon::Detail {

using namespace Gecode;

/// After an exception the core hears only answers from which it can deduce nothing, and is told to
/// stop.
template <auto method, class Result, class... Arguments>
Result Worker::guarded(void *context, Arguments... arguments) {
  auto &self = *static_cast<Worker *>(context);
  try {
    if (!self.error_)
      return (self.*method)(arguments...);
  } catch (...) {
    self.error_ = std::current_exception();
  }
  if constexpr (std::is_same_v<Result, ergon_verdict>)
    return ERGON_UNDECIDED;
  else if constexpr (std::is_same_v<decltype(method), decltype(&Worker::least)>)
    return -ERGON_VALUE_MAX;
  else if constexpr (!std::is_void_v<Result>)
    return 1;
}

Worker::Worker(const Root &root, const Search::Options &options, unsigned seed, int member,
               int members, std::function<bool(const Search::Statistics &)> must_stop)
    : root_(root), must_stop_(std::move(must_stop)),
      // A path is about as long as a clone is large, so a large model clones rarely.
      distance_(std::max({options.c_d, 1U, static_cast<unsigned>(root.places.size()) / 25})),
      whole_(root.whole.clone()) {
  ergon_host host{};
  host.size = sizeof host;
  host.context = this;
  host.stop = guarded<&Worker::stop, int>;
  host.check = guarded<&Worker::check, ergon_verdict, const std::int32_t *>;
  std::vector<ergon_var> watched;
  if (root.rest) {
    rest_ = root.rest.clone();
    watched = rest_.watched();
    host.forget = guarded<&Worker::forget, void>;
    host.narrow = guarded<&Worker::narrow, int, const ergon_literal *, std::int32_t>;
    host.least = guarded<&Worker::least, std::int32_t, ergon_var>;
    host.watched = watched.data();
    host.watched_count = static_cast<int>(watched.size());
  }
  if (root.coverage.branchers > 0) {
    host.dive = guarded<&Worker::dive, ergon_verdict, const ergon_literal *, std::int32_t,
                        std::int64_t *, std::int32_t *>;
    host.search =
        guarded<&Worker::search, ergon_verdict, std::int64_t, std::int32_t, std::int32_t *>;
  }
  ergon_scheduler *made = nullptr;
  finish_call(ergon_scheduler_new(root.model.model(), &host, seed, member, members, &made));
  core_.reset(made);
}

void Worker::finish_call(ergon_status status) {
  if (error_)
    std::rethrow_exception(std::exchange(error_, nullptr));
  if (status == ERGON_ERROR_MEMORY)
    throw MemoryExhausted();
  checked(status);
}

ergon_progress Worker::progress() const {
  ergon_progress now{};
  now.size = sizeof now;
  checked(ergon_scheduler_progress(core(), &now));
  return now;
}

Search::Statistics Worker::statistics() const {
  const ergon_progress now = progress();
  Search::Statistics all = in_gecode_;
  all.node += now.decisions;
  all.fail += now.conflicts;
  all.restart += now.restarts;
  return all;
}

OwnedSpace Worker::turn() {
  const ergon_status status = ergon_scheduler_turn(core());
  finish_call(status);
  return status == ERGON_CHANGED ? std::exchange(found_, {}).release() : nullptr;
}

void Worker::share(const std::int32_t *solution, int bound) {
  finish_call(ergon_scheduler_share(core(), solution, bound));
}

int Worker::stop() {
  return must_stop_(statistics()) ? 1 : 0;
}

/// All values are set before any propagator runs, so that those of absent intervals stay as given.
ergon_verdict Worker::check(const std::int32_t *values) {
  Copy trial = whole_.clone();
  for (int v = 1; v < root_.places.size(); v++) {
    trial.impose({2 * v, values[v]});
    trial.impose({2 * v + 1, -values[v]});
  }
  Tree completion(std::move(trial), distance_);
  for (unsigned long long nodes = 1; !completion.exhausted(); nodes++) {
    if (Copy solution = completion.step(Reading::always, in_gecode_)) {
      found_ = std::move(solution);
      return ERGON_SOLVED;
    }
    if (!completion.exhausted() && (nodes >= nodes_to_check_ || stop() != 0)) {
      nodes_to_check_ += nodes;
      return ERGON_UNDECIDED;
    }
  }
  return ERGON_REFUTED;
}

void Worker::forget() {
  narrowed_ = rest_.clone();
  withheld_.clear();
}

/// Ergon's propagators cut an optional interval as if it were present, but the core takes each
/// bound for a fact. So until it is present, none of its bounds passes in either direction.
bool Worker::is_in_doubt(ergon_var var) const {
  const ergon_var present = root_.presence[var / 2];
  return present >= 0 && narrowed_.least(present) < 1;
}

int Worker::narrow(const ergon_literal *bounds, std::int32_t count) {
  withheld_.insert(withheld_.end(), bounds, bounds + count);
  const auto must_wait = [this](ergon_literal bound) { return is_in_doubt(bound.var); };
  do {
    const auto ready = std::partition(withheld_.begin(), withheld_.end(), must_wait);
    std::for_each(ready, withheld_.end(), [this](ergon_literal bound) { narrowed_.impose(bound); });
    withheld_.erase(ready, withheld_.end());
    if (narrowed_.space().status(in_gecode_) == SS_FAILED)
      return 0;
  } while (!std::all_of(withheld_.begin(), withheld_.end(), must_wait));
  return 1;
}

std::int32_t Worker::least(ergon_var var) {
  return is_in_doubt(var) ? -ERGON_VALUE_MAX : narrowed_.least(var);
}

Tree Worker::own_tree(Copy top) const {
  top.branch_on_all(root_.cost);
  return {std::move(top), distance_};
}

ergon_verdict Worker::walk(Tree &tree, ergon_literal bound, std::int64_t &nodes,
                           std::int32_t *values) {
  for (; nodes > 0 && !tree.exhausted() && stop() == 0; nodes--)
    if (Copy solution = tree.step(bound, in_gecode_)) {
      std::fill_n(values, root_.variable_count, INT32_MIN);
      values[0] = 0;
      solution.read_values(values);
      found_ = std::move(solution);
      return ERGON_SOLVED;
    }
  if (!tree.exhausted())
    return ERGON_UNDECIDED;
  return root_.coverage.branchers_are_complete ? ERGON_REFUTED : ERGON_GIVEN_UP;
}

ergon_verdict Worker::search(std::int64_t nodes, std::int32_t most, std::int32_t *values) {
  if (!own_search_)
    own_search_ = own_tree(whole_.clone());
  return walk(*own_search_, {root_.cost ^ 1, -most}, nodes, values);
}

ergon_verdict Worker::dive(const ergon_literal *bounds, std::int32_t count, std::int64_t *nodes,
                           std::int32_t *values) {
  Copy top = whole_.clone();
  for (int k = 0; k < count; k++)
    top.impose(bounds[k]);
  Tree tree = own_tree(std::move(top));
  return walk(tree, Reading::always, *nodes, values);
}

} // namespace Ergon::Detail
