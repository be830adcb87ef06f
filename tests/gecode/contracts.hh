// What Gecode expects of every propagator and brancher, as checks on one small model.
//
//     Contracts::Subject subject;
//     subject.make = [] { auto board = std::make_unique<Board>(); ...variables...; return board; };
//     subject.post = [](Gecode::Home home, Board &board) { Ergon::...(home, board.integers...); };
//     ASSERT_EQ(Contracts::check_propagator(subject, dice), "");
//
// Each check returns its first complaint, or nothing. It draws its steps from the dice, so call it
// on many models.
#ifndef ERGON_TESTS_GECODE_CONTRACTS_HH
#define ERGON_TESTS_GECODE_CONTRACTS_HH

#include "board.hh"

#include <reference/generator.hh>

#include <algorithm>
#include <climits>
#include <functional>
#include <sstream>
#include <string>

namespace Contracts {

using Owned = std::unique_ptr<Board>;
/// The board's integers and then its Booleans. The times of an absent interval read as 0.
using Values = std::vector<int>;

/// What a constraint promises of its fixpoints.
enum class Strength : std::uint8_t {
  varies, ///< nothing, as at the default level, where effort follows the history of the search
  stable, ///< running it again, or posting it again, prunes nothing more
  unique  ///< also, the same cuts lead to the same domains whenever it was posted or enabled
};

/// What a search finds.
enum class Finds : std::uint8_t {
  every_solution_once,
  every_solution,
  an_optimum ///< of the board's last integer
};

struct Subject {
  /// The variables, and every other constraint. Register optional intervals with Board::watch.
  std::function<Owned()> make;
  /// Posts into `home`, which is the board in a group. It is also called on clones, so it must take
  /// its variables from the board.
  std::function<void(Gecode::Home home, Board &board)> post;
  /// The constraint's definition. Without it, the solutions are those of a plain search.
  std::function<bool(const Values &)> holds;
  Strength strength = Strength::unique;
};

inline Owned clone_of(Board &board) {
  return Owned(static_cast<Board *>(board.clone()));
}

inline bool owns(const Ergon::Interval &task, const Gecode::IntVar &x) {
  return x.varimp() == task.start().varimp() || x.varimp() == task.duration().varimp() ||
         x.varimp() == task.end().varimp();
}

/// Whether the variable is a time of an interval that is absent or, if `or_optional`, may be.
inline bool is_arbitrary(const Board &board, const Gecode::IntVar &x, bool or_optional) {
  return std::any_of(board.intervals.begin(), board.intervals.end(), [&](const auto &task) {
    return (or_optional ? !task.present().one() : task.present().zero()) && owns(task, x);
  });
}

/// Propagates, and spells out the domains.
inline std::string fixpoint(Board &board) {
  if (!board.consistent())
    return "failure";
  std::ostringstream text;
  for (const Gecode::IntVar &x : board.integers)
    is_arbitrary(board, x, false) ? text << "absent " : text << x << ' ';
  for (const Gecode::BoolVar &x : board.booleans)
    text << x << ' ';
  return text.str();
}

inline Values values_of(const Board &solution) {
  Values values;
  for (const Gecode::IntVar &x : solution.integers)
    values.push_back(is_arbitrary(solution, x, false) ? 0 : x.val());
  for (const Gecode::BoolVar &x : solution.booleans)
    values.push_back(x.val());
  return values;
}

/// All solutions in sorted order, with a copy at every `distance` nodes. `visit` sees each.
inline std::vector<Values> solutions_of(Board &board, unsigned distance = 1,
                                        const std::function<void(Board &)> &visit = {}) {
  std::vector<Values> found;
  if (!board.consistent())
    return found;
  const Owned root = clone_of(board);
  root->add_branching();
  Gecode::Search::Options options;
  options.c_d = distance;
  options.a_d = distance;
  Gecode::DFS<Board> engine(root.get(), options);
  while (const Owned solution{engine.next()}) {
    found.push_back(values_of(*solution));
    if (visit)
      visit(*solution);
  }
  std::sort(found.begin(), found.end());
  return found;
}

/// A cut of one variable, which is numbered as in Values.
struct Cut {
  std::size_t variable;
  Gecode::IntRelType relation;
  int value;

  void apply(Board &board) const {
    if (variable < board.integers.size())
      rel(board, board.integers[variable], relation, value);
    else
      rel(board, board.booleans[variable - board.integers.size()], relation, value);
  }
};

/// The cuts that a model may make on a consistent board: one for each open variable.
inline std::vector<Cut> possible_cuts(const Board &board, Reference::Dice &dice) {
  using namespace Gecode;
  std::vector<Cut> cuts;
  for (std::size_t v = 0; v < board.integers.size(); v++) {
    const IntVar &x = board.integers[v];
    if (x.assigned() || is_arbitrary(board, x, true))
      continue;
    const int value = dice.integer(x.min(), x.max() - 1);
    const Cut kinds[] = {{v, IRT_LQ, value}, {v, IRT_GR, value}, {v, IRT_NQ, x.med()}};
    cuts.push_back(kinds[dice.index(3)]);
  }
  for (std::size_t v = 0; v < board.booleans.size(); v++)
    if (board.booleans[v].none())
      cuts.push_back({board.integers.size() + v, IRT_EQ, dice.integer(0, 1)});
  return cuts;
}

/// One run of the checks on a subject. A broken contract is thrown, and `complaint` catches it.
class Trial {
public:
  Trial(const Subject &subject, Reference::Dice &dice, Finds finds = Finds::every_solution_once)
      : subject_(subject), dice_(dice), finds_(finds) {}

  template <class... Checks>
  std::string complaint(Checks... checks) {
    try {
      ((this->*checks)(), ...);
    } catch (const Broken &broken) {
      return broken.what();
    }
    return {};
  }

  /// Goes down one random path. At each node it clones, runs the propagators again and posts again.
  void walk_down() {
    Owned board = posted();
    for (std::string now = fixpoint(*board); !board->failed(); now = fixpoint(*board)) {
      board = clone_of(*board);
      expect_equal(fixpoint(*board), now, "A clone differs");
      if (subject_.strength != Strength::varies) {
        const Owned rescheduled = clone_of(*board), reposted = clone_of(*board);
        group_.disable(*rescheduled);
        group_.enable(*rescheduled);
        expect_equal(fixpoint(*rescheduled), now, "Running again prunes more");
        subject_.post(*reposted, *reposted);
        expect_equal(fixpoint(*reposted), now, "Posting again prunes more");
      }
      const std::vector<Cut> cuts = possible_cuts(*board, dice_);
      if (cuts.empty())
        break;
      path_.push_back(cuts[dice_.index(cuts.size())]);
      path_.back().apply(*board);
    }
    path_.resize(dice_.index(path_.size() + 1));
  }

  /// Makes the first cuts of that path while the constraint is disabled, or not yet posted.
  void compare_histories() {
    if (subject_.strength != Strength::unique)
      return;
    const std::string expected = fixpoint(*after_cuts(posted()));
    expect_equal(fixpoint(*after_cuts_while_disabled()), expected, "Enabling does not catch up");
    const Owned late = after_cuts(subject_.make());
    subject_.post(*late, *late);
    expect_equal(fixpoint(*late), expected, "Posting later gives other domains");
  }

  /// After a kill, the rest of the path must go as on a board that never had the constraint.
  void kill_propagators() {
    Owned killed = after_cuts(posted());
    if (!killed->consistent())
      return;
    group_.kill(*killed);
    const Owned bare = with_domains_of(*killed);
    while (true) {
      expect_equal(fixpoint(*killed), fixpoint(*bare), "A killed constraint still prunes");
      const auto cuts = killed->failed() ? std::vector<Cut>() : possible_cuts(*killed, dice_);
      if (cuts.empty())
        return;
      killed = clone_of(*killed);
      const Cut cut = cuts[dice_.index(cuts.size())];
      cut.apply(*killed);
      cut.apply(*bare);
    }
  }

  void enumerate() {
    const Owned board = posted();
    const std::vector<Values> all = solutions_of(*board, 1, [&](Board &solution) {
      expect(group_.size(solution) == 0, "A propagator outlives a solution");
    });
    if (subject_.holds) {
      std::vector<Values> defined = solutions_of(*subject_.make());
      defined.erase(std::remove_if(defined.begin(), defined.end(), std::not_fn(subject_.holds)),
                    defined.end());
      expect(all == defined, "The solutions are not those of the definition");
    }
    expect(solutions_of(*board, 3) == all && solutions_of(*board, 1000) == all,
           "Recomputation changes the solutions");
    expect(solutions_of(*after_cuts_while_disabled()) == solutions_of(*after_cuts(posted())),
           "Disabling for a while changes the solutions");
    miss_the_first_run(all);
    miss_an_event();
  }

  /// The searches of a brancher: by copying, by recomputation, through archives, with its
  /// propagators disabled for a while, beside a second posting, and with restarts and no-goods.
  void search() {
    const std::vector<Values> all = solutions_of(*subject_.make());
    const auto check = [&](std::vector<Values> found, const std::string &how) {
      std::sort(found.begin(), found.end());
      if (finds_ != Finds::every_solution_once)
        found.erase(std::unique(found.begin(), found.end()), found.end());
      expect(std::includes(all.begin(), all.end(), found.begin(), found.end()),
             "A wrong or repeated solution " + how);
      expect(finds_ == Finds::an_optimum ? least(found) == least(all) : found == all,
             "A lost solution " + how);
    };
    for (const unsigned distance : {1U, 3U, 1000U})
      check(solutions_of(*posted(), distance), "at distance " + std::to_string(distance));
    std::vector<Values> found;
    const Owned root = posted();
    root->add_branching();
    search_through_archives(*root, found);
    check(found, "through archives");
    for (const bool reschedule : {true, false}) {
      const Owned board = posted();
      group_.disable(*board);
      if (board->consistent())
        group_.enable(*board, reschedule);
      check(solutions_of(*board), "after disabling");
    }
    const Owned twice = posted();
    subject_.post(*twice, *twice);
    check(solutions_of(*twice), "after posting twice");
    expect(least_with_restarts() == least(all), "Restarts with no-goods lose the optimum");
  }

  /// Kills the branchers some way down the tree. Those posted after them must finish the search.
  void kill_branchers() {
    Owned board = posted();
    while (board->status() == Gecode::SS_BRANCH && !dice_.one_in(3)) {
      const std::unique_ptr<const Gecode::Choice> choice(board->choice());
      board->commit(*choice, static_cast<unsigned>(dice_.index(choice->alternatives())));
    }
    if (!board->consistent())
      return;
    branchers_.kill(*board);
    group_.kill(*board);
    expect(Gecode::BrancherGroup::all.size(*board) == 0, "A brancher is not in its group");
    expect(solutions_of(*board) == solutions_of(*with_domains_of(*board)),
           "A killed brancher still has an effect");
  }

private:
  struct Broken : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  static void expect(bool kept, const std::string &complaint) {
    if (!kept)
      throw Broken(complaint + ".");
  }

  static void expect_equal(const std::string &found, const std::string &expected,
                           const std::string &complaint) {
    if (found != expected)
      throw Broken(complaint + ":\n  " + found + "\nin place of\n  " + expected);
  }

  Owned posted() {
    Owned board = subject_.make();
    subject_.post(Gecode::Home(*board, nullptr, group_, branchers_), *board);
    return board;
  }

  /// A cut of an interval's time was drawn while it was present, so the cut makes it present.
  Owned after_cuts(Owned board) const {
    for (const Cut &cut : path_) {
      if (!board->consistent())
        break;
      for (const Ergon::Interval &task : board->intervals)
        if (cut.variable < board->integers.size() && owns(task, board->integers[cut.variable]))
          rel(*board, task.present(), Gecode::IRT_EQ, 1);
      cut.apply(*board);
    }
    (void)board->status();
    return board;
  }

  Owned after_cuts_while_disabled() {
    Owned board = posted();
    if (dice_.one_in(2) && !board->consistent())
      return board;
    group_.disable(*board);
    board = after_cuts(std::move(board));
    if (board->failed())
      return board;
    board = clone_of(*board);
    group_.enable(*board);
    return board;
  }

  Owned with_domains_of(const Board &model) const {
    Owned board = subject_.make();
    for (std::size_t v = 0; v < model.booleans.size(); v++)
      dom(*board, board->booleans[v], model.booleans[v]);
    for (std::size_t v = 0; v < model.integers.size(); v++)
      if (!is_arbitrary(model, model.integers[v], false))
        dom(*board, board->integers[v], model.integers[v]);
    return board;
  }

  static std::vector<unsigned> open_degrees(const Board &board) {
    std::vector<unsigned> degrees;
    for (const Gecode::IntVar &x : board.integers)
      degrees.push_back(x.assigned() ? 0 : x.degree());
    for (const Gecode::BoolVar &x : board.booleans)
      degrees.push_back(x.assigned() ? 0 : x.degree());
    return degrees;
  }

  /// A propagator that is enabled without being scheduled must wake at the next event. One is sure
  /// to come if it is the only propagator, and has subscribed to an open variable.
  void miss_the_first_run(const std::vector<Values> &all) {
    const Owned board = subject_.make();
    if (!board->consistent())
      return;
    const std::string domains = fixpoint(*board);
    const std::vector<unsigned> degrees = open_degrees(*board);
    subject_.post(group_(*board), *board);
    group_.disable(*board);
    if (fixpoint(*board) != domains || group_.size(*board) != 1 || open_degrees(*board) == degrees)
      return;
    group_.enable(*board, false);
    expect(solutions_of(*board) == all, "It sleeps for good after missing its first run");
  }

  /// Likewise, another event is sure to come on each variable that a missed cut has left open.
  void miss_an_event() {
    const Owned board = posted();
    const auto cuts = board->consistent() ? possible_cuts(*board, dice_) : std::vector<Cut>();
    if (cuts.empty())
      return;
    const auto assigned = [&] {
      const auto is_assigned = [](const auto &x) { return x.assigned(); };
      return std::count_if(board->integers.begin(), board->integers.end(), is_assigned) +
             std::count_if(board->booleans.begin(), board->booleans.end(), is_assigned);
    };
    const auto assigned_before = assigned();
    const Owned awake = clone_of(*board);
    const Cut cut = cuts[dice_.index(cuts.size())];
    group_.disable(*board);
    cut.apply(*board);
    cut.apply(*awake);
    if (!board->consistent() || assigned() != assigned_before)
      return;
    group_.enable(*board, false);
    expect(solutions_of(*board) == solutions_of(*awake), "It sleeps for good after missing a cut");
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level a choice
  static void search_through_archives(Board &node, std::vector<Values> &found) {
    const Gecode::SpaceStatus status = node.status();
    if (status == Gecode::SS_SOLVED)
      found.push_back(values_of(node));
    if (status != Gecode::SS_BRANCH)
      return;
    const Owned before = clone_of(node);
    Gecode::Archive archive;
    std::unique_ptr<const Gecode::Choice>(node.choice())->archive(archive);
    const std::unique_ptr<const Gecode::Choice> choice(before->choice(archive));
    for (unsigned alternative = 0; alternative < choice->alternatives(); alternative++) {
      std::ostringstream text;
      before->print(*choice, alternative, text);
      expect(!text.str().empty(), "A choice prints nothing");
      const Owned child = clone_of(*before);
      child->commit(*choice, alternative);
      search_through_archives(*child, found);
    }
  }

  int least(const std::vector<Values> &solutions) const {
    const std::size_t cost = subject_.make()->integers.size() - 1;
    int best = INT_MAX;
    for (const Values &values : solutions)
      best = std::min(best, values[cost]);
    return best;
  }

  int least_with_restarts() {
    const Owned board = posted();
    board->add_branching();
    int best = INT_MAX;
    if (!board->consistent()) // Gecode 6.2's restarts leak on a failed root
      return best;
    Gecode::Search::Options options;
    options.cutoff = Gecode::Search::Cutoff::linear(1);
    options.nogoods_limit = 64;
    Gecode::RBS<Board, Gecode::BAB> engine(board.get(), options);
    while (const Owned solution{engine.next()})
      best = solution->integers.back().val();
    return best;
  }

  const Subject &subject_;
  Reference::Dice &dice_;
  Finds finds_;
  Gecode::PropagatorGroup group_;
  Gecode::BrancherGroup branchers_;
  std::vector<Cut> path_;
};

/// The contracts that need no search, for models of any size.
inline std::string check_fixpoints(const Subject &subject, Reference::Dice &dice) {
  return Trial(subject, dice)
      .complaint(&Trial::walk_down, &Trial::compare_histories, &Trial::kill_propagators);
}

/// Every contract of a constraint, on a model that is small enough to enumerate.
inline std::string check_propagator(const Subject &subject, Reference::Dice &dice) {
  return Trial(subject, dice)
      .complaint(&Trial::walk_down, &Trial::compare_histories, &Trial::kill_propagators,
                 &Trial::enumerate);
}

/// Every contract of a search, which `post` posts. Board::add_branching finishes its solutions.
inline std::string check_brancher(const Subject &subject, Finds finds, Reference::Dice &dice) {
  return Trial(subject, dice, finds).complaint(&Trial::search, &Trial::kill_branchers);
}

} // namespace Contracts

#endif
