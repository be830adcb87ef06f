#include "shared_tree.hh"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace Ergon::MiniZinc {

using namespace Gecode;

namespace {

using Node = std::unique_ptr<Space>;

/// The part of the tree that one thread has yet to search.
class Subtree {
public:
  bool empty() const { return !current_; }
  void start(Node root) { current_ = std::move(root); }

  /// Explores one node, and returns it if it is a solution. `best` may be null.
  Node step(const std::shared_ptr<const Space> &best, unsigned distance,
            Search::Statistics &statistics) {
    if (best && best != imposed_)
      current_->constrain(*best);
    imposed_ = best;
    statistics.node++;
    const SpaceStatus status = current_->status(statistics);
    if (status == SS_BRANCH) {
      descend(distance);
      statistics.depth = std::max<decltype(statistics.depth)>(statistics.depth, path_.size());
      return nullptr;
    }
    statistics.fail += status == SS_FAILED ? 1 : 0;
    Node solution = status == SS_SOLVED ? std::move(current_) : nullptr;
    backtrack();
    return solution;
  }

  /// Gives up the open branch that is nearest to the root, if there is one.
  Node split() {
    const auto open = std::find_if(path_.begin(), path_.end(),
                                   [](const Fork &fork) { return fork.taken < fork.last; });
    return open == path_.end() ? nullptr : recompute(open, open->last--);
  }

private:
  struct Fork {
    Node clone; ///< may be null, but not at the root
    std::unique_ptr<const Choice> choice;
    unsigned taken, last; ///< alternatives; those after `last` have been given away
  };

  void descend(unsigned distance) {
    Node clone(path_.size() % distance == 0 ? current_->clone() : nullptr);
    std::unique_ptr<const Choice> choice(current_->choice());
    current_->commit(*choice, 0);
    const unsigned last = choice->alternatives() - 1;
    path_.push_back({std::move(clone), std::move(choice), 0, last});
  }

  void backtrack() {
    while (!path_.empty() && path_.back().taken == path_.back().last)
      path_.pop_back();
    current_ = path_.empty() ? nullptr : recompute(path_.end() - 1, ++path_.back().taken);
    imposed_ = nullptr;
  }

  static Node recompute(std::vector<Fork>::iterator fork, unsigned alternative) {
    auto above = fork;
    while (!above->clone)
      --above;
    Node node(above->clone->clone());
    for (; above != fork; ++above)
      node->commit(*above->choice, above->taken);
    node->commit(*fork->choice, alternative);
    return node;
  }

  Node current_;
  std::vector<Fork> path_;
  std::shared_ptr<const Space> imposed_; ///< the solution that `current_` has been told to beat
};

class SharedEngine : public Search::Engine {
public:
  SharedEngine(Space *root, const Search::Options &options, bool optimises)
      : options_(options.expand()), optimises_(optimises) {
    if (options.clone && root != nullptr)
      root = root->status() == SS_FAILED ? nullptr : root->clone();
    begin(root);
  }

  Space *next() override;
  Search::Statistics statistics() const override { return statistics_; }
  bool stopped() const override { return stopped_; }
  void reset(Space *root) override { begin(root); }

private:
  void begin(Space *root);
  bool must_pause() const { return unfinished_ == 0 || !solutions_.empty() || stopped_ || error_; }
  void accept(Node solution);
  void step(Subtree &own, std::unique_lock<std::mutex> &lock);
  void work(Subtree &own, unsigned long long nodes) noexcept;

  const Search::Options options_;
  const bool optimises_;
  std::vector<Subtree> subtrees_;

  std::mutex mutex_; ///< guards all that follows
  std::condition_variable changed_;
  std::vector<Node> spare_;
  std::size_t unfinished_ = 0, waiting_ = 0; ///< subtrees, spare or not; threads without one
  std::deque<Node> solutions_;
  std::shared_ptr<const Space> best_;
  Search::Statistics statistics_;
  bool stopped_ = false;
  std::exception_ptr error_;
};

void SharedEngine::begin(Space *root) {
  subtrees_ = std::vector<Subtree>(std::max(static_cast<int>(options_.threads), 1));
  subtrees_[0].start(Node(root));
  unfinished_ = root != nullptr ? 1 : 0;
  spare_.clear();
  solutions_.clear();
  best_ = nullptr;
  statistics_.reset();
  stopped_ = false;
}

/// Another thread may have found a better solution meanwhile.
void SharedEngine::accept(Node solution) {
  if (best_)
    solution->constrain(*best_);
  if (solution->status() == SS_FAILED)
    return;
  if (optimises_)
    best_.reset(solution->clone());
  solutions_.push_back(std::move(solution));
}

void SharedEngine::step(Subtree &own, std::unique_lock<std::mutex> &lock) {
  const std::shared_ptr<const Space> best = best_;
  const bool is_asked = waiting_ > spare_.size();
  Search::Statistics used;
  lock.unlock();
  Node given = is_asked ? own.split() : nullptr;
  Node solution = own.step(best, std::max(options_.c_d, 1U), used);
  lock.lock();
  statistics_ += used;
  if (given) {
    spare_.push_back(std::move(given));
    unfinished_++;
    changed_.notify_one();
  }
  if (solution)
    accept(std::move(solution));
  unfinished_ -= own.empty() ? 1 : 0;
  stopped_ = stopped_ || (options_.stop != nullptr && options_.stop->stop(statistics_, options_));
}

void SharedEngine::work(Subtree &own, unsigned long long nodes) noexcept {
  std::unique_lock<std::mutex> lock(mutex_);
  try {
    for (; nodes > 0 && !must_pause(); nodes--) {
      if (!own.empty()) {
        step(own, lock);
      } else if (!spare_.empty()) {
        own.start(std::move(spare_.back()));
        spare_.pop_back();
      } else {
        waiting_++;
        changed_.wait(lock);
        waiting_--;
      }
    }
  } catch (...) {
    if (!lock)
      lock.lock();
    error_ = std::current_exception();
  }
  changed_.notify_all();
}

/// The threads last for one call, so that nothing runs while the caller has a solution. Where
/// solutions lie close together, the caller's thread finds the next before it pays to start them.
Space *SharedEngine::next() {
  constexpr unsigned long long alone = 32, all = ~0ULL;
  stopped_ = false;
  std::partition(subtrees_.begin(), subtrees_.end(), [](const Subtree &s) { return !s.empty(); });
  for (unsigned long long nodes = 0; nodes < alone && !subtrees_[0].empty(); nodes++)
    work(subtrees_[0], 1);
  std::vector<std::thread> threads;
  threads.reserve(subtrees_.size());
  const std::size_t members = must_pause() ? 1 : subtrees_.size();
  try {
    for (std::size_t k = 1; k < members; k++)
      threads.emplace_back(&SharedEngine::work, this, std::ref(subtrees_[k]), all);
  } catch (const std::system_error &) {
    const std::lock_guard<std::mutex> lock(mutex_);
    error_ = std::current_exception();
    changed_.notify_all();
  }
  work(subtrees_[0], all);
  for (std::thread &thread : threads)
    thread.join();
  if (error_)
    std::rethrow_exception(error_);
  stopped_ = stopped_ && solutions_.empty() && unfinished_ > 0;
  if (solutions_.empty())
    return nullptr;
  Node first = std::move(solutions_.front());
  solutions_.pop_front();
  return first.release();
}

} // namespace

Search::Engine *shared_tree(Space *root, const Search::Options &options, bool optimises) {
  return new SharedEngine(root, options, optimises);
}

} // namespace Ergon::MiniZinc
