// The searches that run on a Gecode model of the instance.
#include "io/check.hh"
#include "solve/problem.hh"
#include "solve/searches.hh"

#include <gecode/search.hh>

#include <algorithm>
#include <random>

namespace Tool {

namespace {

using Owned = std::unique_ptr<Problem>;

/// With a choice of modes, Ergon's own form of the model. Otherwise cumulative resources get this
/// level, and those of capacity 1 the unary rules.
Owned model_of(const Instance &instance, Gecode::IntPropLevel level, const Board &board) {
  if (has_mode_choices(instance))
    return std::make_unique<Problem>(instance, Ergon::Options(), board);
  const PostResource post = [&](Gecode::Space &home, ResourceTasks load) {
    load.machine = load.capacity == 1;
    ergon_resources(load.machine ? Gecode::IPL_DEF : level)(home, load);
  };
  return std::make_unique<Problem>(instance, post, board);
}

Owned copy_of(const Problem &problem) {
  return Owned(static_cast<Problem *>(problem.clone()));
}

/// A path is about as long as a copy is large, so large models copy rarely.
Gecode::Search::Options engine_options(const Ways &ways, Gecode::Search::Stop &stop) {
  const double size = ways.durations.size();
  Gecode::Search::Options options;
  options.stop = &stop;
  options.c_d = 2 + static_cast<unsigned>(size * size / 20'000);
  return options;
}

/// Stops an engine after a number of nodes or failures, or when the board is finished.
class Allowance : public Gecode::Search::Stop {
public:
  explicit Allowance(const Board &board) : board_(board) {}

  bool stop(const Gecode::Search::Statistics &spent, const Gecode::Search::Options &) override {
    return ran_out = spent.node >= nodes || spent.fail >= failures || board_.finished();
  }

  unsigned long long nodes = ~0ULL, failures = ~0ULL;
  /// An engine with restarts may say that it was stopped when its last restart ended the proof.
  bool ran_out = false;

private:
  const Board &board_;
};

/// A search on a model that is built when it is first needed.
class ModelSearch : public Search {
public:
  ModelSearch(Approach approach, Board &board)
      : approach_(std::move(approach)), board_(board), allowance_(board) {}

  bool advance(long nodes) final {
    if (!root_) {
      ways_.emplace(*approach_.instance, approach_.branching == Branching::pairs);
      root_ = build();
    }
    const int below = board_.upper() - 1;
    root_->end_by(below);
    if (root_->status() != Gecode::SS_FAILED)
      return run(nodes);
    refute(below);
    return false;
  }

protected:
  virtual Owned build() {
    Owned problem = model_of(*approach_.instance, Gecode::IPL_BASIC, board_);
    if (problem->failed())
      return problem;
    const Ergon::Tasks tasks = problem->tasks(*ways_);
    if (approach_.branching == Branching::chronological && has_mode_choices(*approach_.instance))
      Ergon::schedule_or_postpone(*problem, tasks);
    else if (approach_.branching == Branching::chronological)
      Ergon::schedule_or_postpone(*problem, tasks, ways_->structure);
    else if (approach_.branching == Branching::pairs)
      guide_ = Ergon::order_pairs(*problem, tasks, ways_->structure, approach_.seed);
    else
      Ergon::failure_directed(*problem, tasks, approach_.seed);
    return problem;
  }

  /// The root is propagated.
  virtual bool run(long nodes) = 0;

  /// A failure may be the Watchdog's.
  void refute(int makespan) const {
    if (!board_.finished())
      board_.refute(makespan);
  }

  Schedule translated(const Schedule &schedule) const {
    return approach_.reversed ? mirrored(*approach_.instance, schedule) : schedule;
  }

  void follow(const Schedule &schedule) const {
    Gecode::IntArgs start, present;
    for (std::size_t i = 0; i < schedule.size(); i++)
      for (int way = ways_->first[i]; way < ways_->first[i + 1]; way++) {
        start << schedule[i].start;
        present << (way - ways_->first[i] == schedule[i].mode ? 1 : 0);
      }
    for (const int i : ways_->stood_for) {
      start << schedule[i].start;
      present << 1;
    }
    guide_.follow(start, present);
  }

  const Approach approach_;
  Board &board_;
  Allowance allowance_;
  std::optional<Ways> ways_;
  Owned root_;
  Ergon::Guide guide_;
};

/// Searches all makespans up to a target: near the lower bound if ascending, or else all that beat
/// the best. A chronological search begins again when another has found a better schedule; the
/// others hear of it at their next restart.
class TreeSearch : public ModelSearch {
public:
  TreeSearch(const Approach &approach, Board &board, bool ascending)
      : ModelSearch(approach, board), ascending_(ascending) {}

private:
  bool run(long nodes) override {
    if (board_.upper() < known_upper_) {
      known_upper_ = board_.upper();
      follow(translated(*board_.best()));
      if (approach_.branching == Branching::chronological)
        engine_.reset();
    }
    if ((!engine_ || target_ < board_.lower()) && !begin()) {
      refute(target_);
      return true;
    }
    const Gecode::Search::Statistics before = engine_->statistics();
    allowance_.nodes = before.node + nodes;
    allowance_.ran_out = false;
    while (const Owned solution{static_cast<Problem *>(engine_->next())}) {
      board_.offer(translated(solution->schedule()));
      known_upper_ = std::min(known_upper_, makespan(*approach_.instance, solution->schedule()));
    }
    const Gecode::Search::Statistics after = engine_->statistics();
    board_.count(after.node - before.node, after.fail - before.fail);
    if (!allowance_.ran_out)
      refute(target_);
    return true;
  }

  /// False if propagation refutes the target.
  bool begin() {
    engine_.reset();
    const int lower = board_.lower(), upper = board_.upper();
    target_ = ascending_ && upper != Board::none ? lower + (upper - lower) / 8 : Board::none - 1;
    const Owned start = copy_of(*root_);
    start->end_by(std::min(target_, upper - 1));
    if (start->status() == Gecode::SS_FAILED)
      return false;
    Gecode::Search::Options options = engine_options(*ways_, allowance_);
    using Gecode::BAB; // on one thread: see "Threads" in docs/search.md
    if (approach_.branching == Branching::chronological) {
      engine_.reset(Gecode::Search::build<Problem, BAB>(start.get(), options));
      return true;
    }
    options.cutoff = Gecode::Search::Cutoff::geometric(100, 1.15);
    options.nogoods_limit = 128;
    engine_.reset(Gecode::Search::build<Problem, Gecode::RBS<Problem, BAB>>(start.get(), options));
    return true;
  }

  const bool ascending_;
  std::unique_ptr<Gecode::Search::Engine> engine_;
  int target_ = 0, known_upper_ = Board::none;
};

class Bisection : public ModelSearch {
public:
  using ModelSearch::ModelSearch;

private:
  Owned build() override {
    const bool small = ways_->durations.size() <= 300;
    return model_of(*approach_.instance, small ? Gecode::IPL_ADVANCED : Gecode::IPL_BASIC, board_);
  }

  bool run(long) override {
    refute(root_->makespan().min() - 1);
    for (int high = root_->makespan().max(); board_.lower() < high && !board_.finished();) {
      const int trial = (board_.lower() + high - 1) / 2;
      const Owned tighter = copy_of(*root_);
      tighter->end_by(trial);
      const bool refuted = tighter->status() == Gecode::SS_FAILED;
      board_.count(1, refuted ? 1 : 0);
      if (refuted)
        refute(trial);
      else
        high = trial;
    }
    return false;
  }
};

/// Half of the time a neighbour of equal length will do as the next centre, so as to cross
/// plateaus. The share of freed tasks grows when a neighbourhood is searched to its end, and
/// shrinks when it is not.
class Neighbourhoods : public Search {
public:
  Neighbourhoods(Approach approach, Board &board)
      : approach_(std::move(approach)), board_(board), random_(approach_.seed) {}

  bool advance(long nodes) override {
    if (board_.upper() == Board::none)
      return true;
    if (!root_) {
      ways_.emplace(*approach_.instance);
      root_ = model_of(*approach_.instance, Gecode::IPL_BASIC, board_);
    }
    for (credit_ += nodes; credit_ > 0 && !board_.finished();) {
      if (board_.upper() < length_)
        recentre();
      else
        explore();
    }
    return true;
  }

private:
  static constexpr int failures_each = 30, nodes_to_set_up = 10;

  void recentre() {
    const Schedule best = *board_.best();
    length_ = makespan(*approach_.instance, best);
    root_->end_by(length_);
    if (root_->status() == Gecode::SS_FAILED) // by the Watchdog
      return;
    centre_ = copy_of(*root_);
    centre_->fix(best);
    centre_->status();
  }

  void explore() {
    const Owned neighbourhood = copy_of(*root_);
    const Ergon::Tasks tasks = neighbourhood->tasks(*ways_);
    const bool sideways = random_() % 2 == 0;
    neighbourhood->end_by(length_ - (sideways ? 0 : 1));
    Ergon::keep_partial_order(*neighbourhood, tasks, centre_->tasks(*ways_), ways_->structure,
                              static_cast<int>(percent_), random_());
    Ergon::schedule_or_postpone(*neighbourhood, tasks);
    Allowance allowance(board_);
    allowance.failures = failures_each;
    Gecode::DFS<Problem> engine(neighbourhood.get(), engine_options(*ways_, allowance));
    if (Owned found{engine.next()}) {
      board_.offer(found->schedule());
      centre_ = std::move(found);
    }
    const Gecode::Search::Statistics spent = engine.statistics();
    board_.count(spent.node, spent.fail);
    credit_ -= nodes_to_set_up + static_cast<long>(spent.node);
    if (!sideways)
      percent_ = std::clamp(percent_ * (engine.stopped() ? 0.95 : 1.03), 1.0, 90.0);
  }

  const Approach approach_;
  Board &board_;
  std::mt19937 random_;
  std::optional<Ways> ways_;
  Owned root_, centre_;
  int length_ = Board::none;
  double percent_ = 15;
  long credit_ = 0;
};

} // namespace

std::unique_ptr<Search> proof(const Approach &approach, Board &board) {
  return std::make_unique<TreeSearch>(approach, board, false);
}

std::unique_ptr<Search> ascent(const Approach &approach, Board &board) {
  return std::make_unique<TreeSearch>(approach, board, true);
}

std::unique_ptr<Search> neighbourhoods(const Approach &approach, Board &board) {
  return std::make_unique<Neighbourhoods>(approach, board);
}

std::unique_ptr<Search> bisection(const Approach &approach, Board &board) {
  return std::make_unique<Bisection>(approach, board);
}

} // namespace Tool
