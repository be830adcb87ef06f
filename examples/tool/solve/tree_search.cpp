// The searches that run on a Gecode model of the instance.
#include "io/check.hh"
#include "model/model.hh"
#include "solve/reformulation.hh"
#include "solve/searches.hh"

#include <ergon/gecode.hh>

#include <gecode/search.hh>

#include <algorithm>
#include <random>

namespace Tool {

namespace {

using Gecode::BoolVarArgs;
using Gecode::IntArgs;
using Gecode::IntVarArgs;
using Gecode::Space;

/// For the library's searches, every mode of a task is a task of its own.
struct Ways {
  explicit Ways(const Instance &instance) {
    std::vector<IntArgs> users(instance.resources.size()), demands(instance.resources.size());
    for (const Task &task : instance.tasks) {
      first.push_back(durations.size());
      for (const Mode &mode : task.modes) {
        for (const Use &use : mode.uses)
          if (mode.duration > 0) {
            users[use.resource] << durations.size();
            demands[use.resource] << use.amount;
          }
        durations << mode.duration;
      }
    }
    first.push_back(durations.size());
    for (std::size_t r = 0; r < users.size(); r++)
      if (instance.resources[r].renewable)
        structure.cumulative(instance.resources[r].capacity, users[r], demands[r]);
    for (std::size_t i = 0; i < instance.tasks.size(); i++)
      for (const int j : instance.tasks[i].successors)
        if (first[i + 1] - first[i] == 1 && first[j + 1] - first[j] == 1)
          structure.precedence(first[i], first[j]);
  }

  std::vector<int> first; // of each task
  IntArgs durations;
  Ergon::Structure structure;
};

/// The model, with a makespan that stays below the board's.
class Problem : public Model {
public:
  Problem(const Instance &instance, const PostResource &post, const Board &board)
      : Model(instance, post), board_(&board) {
    BoolVarArgs present;
    for (int i = 0; i < modes().size() && !failed(); i++) {
      const BoolVarArgs chosen(*this, static_cast<int>(instance.tasks[i].modes.size()), 0, 1);
      channel(*this, chosen, modes()[i]);
      present << chosen;
    }
    present_ = Gecode::BoolVarArray(*this, present);
  }

  Problem(Problem &other) : Model(other), board_(other.board_) {
    present_.update(*this, other.present_);
  }

  Space *copy() override { return new Problem(*this); }

  Ergon::Tasks tasks(const Ways &ways) const {
    IntVarArgs start;
    for (int i = 0; i < starts().size(); i++)
      for (int way = ways.first[i]; way < ways.first[i + 1]; way++)
        start << starts()[i];
    return {start, ways.durations, present_};
  }

  void end_by(int time) { rel(*this, makespan(), Gecode::IRT_LQ, time); }

  void fix(const Schedule &schedule) {
    for (int i = 0; i < starts().size(); i++) {
      rel(*this, starts()[i], Gecode::IRT_EQ, schedule[i].start);
      if (modes().size() > 0)
        rel(*this, modes()[i], Gecode::IRT_EQ, schedule[i].mode);
    }
  }

  void constrain(const Space &) override { end_by(board_->upper() - 1); }

  bool master(const Gecode::MetaInfo &restart) override {
    constrain(*this);
    restart.nogoods().post(*this);
    return true;
  }

private:
  const Board *board_;
  Gecode::BoolVarArray present_;
};

using Owned = std::unique_ptr<Problem>;

PostResource resources_at(const Ergon::Options &cumulative, const Ergon::Options &unary) {
  return [=](Space &home, const Load &load) {
    Load posted = load;
    posted.machine = load.capacity == 1;
    ergon_resources(posted.machine ? unary : cumulative)(home, posted);
  };
}

PostResource resources_for(Branching branching) {
  const auto rules = [](unsigned r) { return Ergon::Options().only(r); };
  switch (branching) {
  case Branching::chronological:
    return resources_at(rules(3), rules(3));
  case Branching::pairs:
    if (31 == 0)
      return [](Space &, const Load &) {};
    return resources_at(rules(3), rules(31));
  case Branching::failure_directed:
    break;
  }
  return resources_at(rules(3), rules(31));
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

/// A model that is built when it is first needed, and the ways between it and the board.
class ModelSearch : public Search {
public:
  ModelSearch(Approach approach, Board &board)
      : approach_(std::move(approach)), board_(board), allowance_(board) {}

  bool advance(long nodes) final {
    if (!root_) {
      ways_.emplace(*approach_.instance);
      root_ = build();
    }
    const int below = board_.upper() - 1;
    root_->end_by(below);
    if (root_->status() != Gecode::SS_FAILED)
      return run(nodes);
    board_.refute(below);
    return false;
  }

protected:
  virtual Owned build() {
    auto problem =
        std::make_unique<Problem>(*approach_.instance, resources_for(approach_.branching), board_);
    if (problem->failed())
      return problem;
    const Ergon::Tasks tasks = problem->tasks(*ways_);
    if (approach_.branching == Branching::chronological)
      Ergon::schedule_or_postpone(*problem, tasks, ways_->structure);
    else if (approach_.branching == Branching::pairs)
      guide_ = Ergon::order_pairs(*problem, tasks, ways_->structure, approach_.seed);
    else
      Ergon::failure_directed(*problem, tasks, approach_.seed);
    return problem;
  }

  /// The root is propagated.
  virtual bool run(long nodes) = 0;

  Owned clone() const { return Owned(static_cast<Problem *>(root_->clone())); }

  Schedule translated(const Schedule &schedule) const {
    return approach_.reversed ? mirrored(*approach_.instance, schedule) : schedule;
  }

  void follow(const Schedule &schedule) const {
    IntArgs start, present;
    for (std::size_t i = 0; i < schedule.size(); i++)
      for (int way = ways_->first[i]; way < ways_->first[i + 1]; way++) {
        start << schedule[i].start;
        present << (way - ways_->first[i] == schedule[i].mode ? 1 : 0);
      }
    guide_.follow(start, present);
  }

  Gecode::Search::Options engine_options() {
    Gecode::Search::Options options;
    options.stop = &allowance_;
    options.c_d = static_cast<unsigned>(2 + ways_->durations.size() / 100);
    return options;
  }

  const Approach approach_;
  Board &board_;
  Allowance allowance_;
  std::optional<Ways> ways_;
  Owned root_;
  Ergon::Guide guide_;
};

/// Searches all makespans up to a target. For a proof that is any better than the best.
class TreeSearch : public ModelSearch {
public:
  TreeSearch(const Approach &approach, Board &board, bool ascending)
      : ModelSearch(approach, board), ascending_(ascending) {}

private:
  bool run(long nodes) override {
    if (!engine_ || target_ < board_.lower())
      begin();
    if (board_.upper() < known_upper_) {
      known_upper_ = board_.upper();
      follow(translated(*board_.best()));
      if (approach_.branching == Branching::chronological)
        begin();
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
      board_.refute(target_);
    return true;
  }

  void begin() {
    const int lower = board_.lower(), upper = board_.upper();
    target_ = ascending_ && upper != Board::none ? lower + (upper - lower) / 8 : Board::none - 1;
    const Owned start = clone();
    start->end_by(std::min(target_, upper - 1));
    Gecode::Search::Options options = engine_options();
    using Gecode::BAB;
    if (approach_.branching == Branching::chronological) {
      engine_.reset(Gecode::Search::build<Problem, BAB>(start.get(), options));
      return;
    }
    options.cutoff = Gecode::Search::Cutoff::geometric(100, 1.15);
    options.nogoods_limit = 128;
    engine_.reset(Gecode::Search::build<Problem, Gecode::RBS<Problem, BAB>>(start.get(), options));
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
    const Ergon::Options options(small ? Gecode::IPL_ADVANCED : Gecode::IPL_BASIC);
    return std::make_unique<Problem>(*approach_.instance, resources_at(options, Gecode::IPL_DEF),
                                     board_);
  }

  bool run(long) override {
    board_.refute(root_->makespan().min() - 1);
    for (int high = root_->makespan().max(); board_.lower() < high && !board_.finished();) {
      const int trial = (board_.lower() + high - 1) / 2;
      const Owned tighter = clone();
      tighter->end_by(trial);
      const bool refuted = tighter->status() == Gecode::SS_FAILED;
      board_.count(1, refuted ? 1 : 0);
      if (refuted)
        board_.refute(trial);
      else
        high = trial;
    }
    return false;
  }
};

/// Takes a neighbour that is no longer as the next centre, so as to cross plateaus. The share of
/// freed tasks grows when a neighbourhood is searched to its end, and shrinks when it is not.
class Neighbourhoods : public Search {
public:
  Neighbourhoods(Approach approach, Board &board)
      : approach_(std::move(approach)), board_(board), random_(approach_.seed) {}

  bool advance(long nodes) override {
    if (board_.upper() == Board::none)
      return true;
    if (!root_) {
      ways_.emplace(*approach_.instance);
      root_ = std::make_unique<Problem>(*approach_.instance, resources_for(approach_.branching),
                                        board_);
    }
    for (credit_ += nodes; credit_ > 0 && !board_.finished();) {
      if (board_.upper() < length_)
        recentre();
      explore();
    }
    return true;
  }

private:
  Owned clone() const { return Owned(static_cast<Problem *>(root_->clone())); }

  void recentre() {
    const Schedule best = *board_.best();
    length_ = makespan(*approach_.instance, best);
    root_->end_by(length_);
    root_->status();
    centre_ = clone();
    centre_->fix(best);
    centre_->status();
  }

  void explore() {
    const Owned neighbourhood = clone();
    const Ergon::Tasks tasks = neighbourhood->tasks(*ways_);
    const bool sideways = random_() % 100 < 50U;
    neighbourhood->end_by(length_ - (sideways ? 0 : 1));
    Ergon::keep_partial_order(*neighbourhood, tasks, centre_->tasks(*ways_), ways_->structure,
                              static_cast<int>(percent_), random_());
    credit_ -= 10;
    Allowance allowance(board_);
    allowance.failures = 100;
    Gecode::Search::Options options;
    options.stop = &allowance;
    if (neighbourhood->status() != Gecode::SS_FAILED) {
      if (approach_.branching == Branching::pairs)
        Ergon::order_pairs(*neighbourhood, tasks, ways_->structure, random_());
      else if (approach_.branching == Branching::chronological)
        Ergon::schedule_or_postpone(*neighbourhood, tasks);
      else
        Ergon::failure_directed(*neighbourhood, tasks, random_());
    }
    Gecode::DFS<Problem> engine(neighbourhood.get(), options);
    if (Owned found{engine.next()}) {
      board_.offer(found->schedule());
      centre_ = std::move(found);
    }
    const Gecode::Search::Statistics spent = engine.statistics();
    board_.count(spent.node, spent.fail);
    credit_ -= static_cast<long>(spent.node);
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
