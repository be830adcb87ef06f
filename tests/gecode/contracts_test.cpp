// Intervals, precedences and searches under Gecode's contracts. The overloads of the resources go
// through them in differential_test.cpp.
#include "described.hh"

#include <gtest/gtest.h>

namespace {

using namespace Gecode;
using Contracts::Owned;
using Contracts::Subject;
using Contracts::Values;

/// An interval's window and durations.
struct Outline {
  int est, lct, shortest, longest;
  bool optional;
};

Outline random_outline(Reference::Dice &dice, bool optional) {
  const int est = dice.integer(-2, 2), shortest = dice.integer(0, 3);
  return {est, est + dice.integer(2, 6), shortest, shortest + dice.integer(0, 1), optional};
}

/// In Values, interval i then has its start, duration and end at 3i, and its presence at 3n + i.
std::function<Owned()> board_of(const std::vector<Outline> &outlines) {
  return [outlines] {
    auto board = std::make_unique<Board>();
    for (const Outline &o : outlines)
      board->watch({*board, o.est, o.lct, o.shortest, o.longest,
                    o.optional ? Ergon::Presence::optional : Ergon::Presence::required});
    return board;
  };
}

std::string check_all(const Subject &subject, Reference::Dice &dice) {
  return Contracts::check_propagator(subject, dice) + Contracts::check_description(subject, dice);
}

TEST(Contracts, OfPrecedences) {
  Reference::Dice dice(1);
  for (long left = Reference::cases(400); left > 0; left--) {
    const int n = dice.integer(1, 4);
    std::vector<std::array<int, 3>> arcs(dice.integer(1, 4)); // before, lag, after
    for (auto &arc : arcs)
      arc = {dice.integer(0, n - 1), dice.integer(-3, 2), dice.integer(0, n - 1)};
    Subject subject;
    subject.make = [n] {
      auto board = std::make_unique<Board>();
      board->several(n, 0, 4);
      return board;
    };
    subject.post = [&](const Home &home, Board &board) {
      IntVarArgs befores, afters;
      IntArgs lags;
      for (const auto &[before, lag, after] : arcs) {
        befores << board.integers[before];
        lags << lag;
        afters << board.integers[after];
      }
      Ergon::precedences(home, befores, lags, afters);
    };
    subject.holds = [&](const Values &v) {
      return std::all_of(arcs.begin(), arcs.end(),
                         [&](const auto &arc) { return v[arc[0]] + arc[1] <= v[arc[2]]; });
    };
    ASSERT_EQ(check_all(subject, dice), "") << "case " << left;
  }
}

TEST(Contracts, PrecedencesWakeAfterMissingTheirFirstRun) {
  Board home;
  PropagatorGroup group;
  Ergon::precedences(group(home), {home.integer(0, 3)}, IntArgs({2}), {home.integer(0, 3)});
  group.disable(home);
  ASSERT_TRUE(home.consistent());
  group.enable(home, false);
  EXPECT_EQ(home.count_solutions(), 3);
}

TEST(Contracts, OfEndBeforeStart) {
  Reference::Dice dice(2);
  for (long left = Reference::cases(400); left > 0; left--) {
    const int lag = dice.integer(-4, 2);
    const std::size_t b = dice.one_in(6) ? 0 : 1;
    Subject subject;
    subject.make =
        board_of({random_outline(dice, dice.one_in(2)), random_outline(dice, dice.one_in(2))});
    subject.post = [&](const Home &home, Board &board) {
      Ergon::end_before_start(home, board.intervals[0], board.intervals[b], lag);
    };
    subject.holds = [&](const Values &v) {
      return v[6] == 0 || v[6 + b] == 0 || v[2] + lag <= v[3 * b];
    };
    ASSERT_EQ(check_all(subject, dice), "") << "case " << left;
  }
}

TEST(Contracts, OfAlternative) {
  Reference::Dice dice(3);
  for (long left = Reference::cases(300); left > 0; left--) {
    const std::size_t n = 1 + dice.index(4);
    std::vector<Outline> outlines{{dice.integer(-2, 1), 6, 1, 3, dice.one_in(2)}};
    while (outlines.size() < n)
      outlines.push_back(random_outline(dice, !dice.one_in(8)));
    Subject subject;
    subject.make = board_of(outlines);
    subject.post = [](const Home &home, Board &board) {
      Ergon::alternative(home, board.intervals[0],
                         {board.intervals.begin() + 1, board.intervals.end()});
    };
    subject.holds = [n](const Values &v) {
      int chosen = 0;
      for (std::size_t i = 1; i < n; i++)
        if (v[3 * n + i] == 1)
          chosen += v[3 * i] == v[0] && v[3 * i + 2] == v[2] ? 1 : 2;
      return chosen == v[3 * n];
    };
    ASSERT_EQ(check_all(subject, dice), "") << "case " << left;
  }
}

// An optional interval posts its propagator as it is made, so here the variables come with it.
TEST(Contracts, OfALoneOptionalInterval) {
  Board home;
  PropagatorGroup group;
  const Ergon::Interval task = home.watch({group(home), 0, 6, 1, 3, Ergon::Presence::optional});
  const std::size_t places = 6 + 5 + 4;
  for (const bool reschedule : {true, false}) {
    group.disable(home);
    ASSERT_TRUE(home.consistent());
    group.enable(home, reschedule);
    EXPECT_EQ(Contracts::solutions_of(home, 1000).size(), places + 1);
  }
  group.kill(home);
  rel(home, task.start(), IRT_EQ, 5);
  ASSERT_TRUE(home.consistent());
  EXPECT_EQ(task.duration().max(), 3);
}

/// Tasks on one resource, of which the first may be absent and the second precedes the third.
struct Crew {
  explicit Crew(Reference::Dice &dice) : optional(dice.one_in(3)), stretchy(dice.one_in(3)) {
    for (int i = dice.integer(3, 4); i > 0; i--) {
      release << dice.integer(0, 2);
      duration << dice.integer(1, 3);
      demand << dice.integer(0, 3);
    }
  }

  Owned board() const {
    auto home = std::make_unique<Board>();
    const int n = release.size();
    for (int i = 0; i < n; i++)
      home->integer(release[i], release[i] + 3);
    IntVarArgs end;
    for (int i = 0; i < n; i++)
      home->integer(duration[i], duration[i] + (stretchy && i == 1 ? 1 : 0));
    for (int i = 0; i < n; i++) {
      home->booleans.emplace_back(*home, optional && i == 0 ? 0 : 1, 1);
      end << expr(*home, home->integers[i] + home->integers[n + i]);
    }
    rel(*home, end[1], IRT_LQ, home->integers[2]);
    Ergon::cumulative(*home, 3, part(*home, 0), part(*home, 1), end, demand,
                      BoolVarArgs(home->booleans));
    max(*home, end.slice(optional ? 1 : 0), home->integer(0, 20));
    return home;
  }

  IntVarArgs part(const Board &home, int which) const {
    return IntVarArgs(home.integers).slice(which * release.size(), 1, release.size());
  }

  Ergon::Tasks tasks(const Board &home) const {
    const BoolVarArgs present = optional ? BoolVarArgs(home.booleans) : BoolVarArgs();
    return stretchy ? Ergon::Tasks(part(home, 0), part(home, 1), present)
                    : Ergon::Tasks(part(home, 0), duration, present);
  }

  Ergon::Structure structure() const {
    return Ergon::Structure().precedence(1, 2).cumulative(3, IntArgs::create(demand.size(), 0),
                                                          demand);
  }

  IntArgs release, duration, demand;
  bool optional, stretchy;
};

TEST(Contracts, OfTheBranchers) {
  using Contracts::Finds;
  using Post = void (*)(const Home &, const Ergon::Tasks &, const Ergon::Structure &);
  const std::pair<Post, Finds> searches[] = {
      {[](auto &home, auto &tasks, auto &) { Ergon::schedule_or_postpone(home, tasks); },
       Finds::an_optimum},
      {[](auto &home, auto &tasks, auto &all) { Ergon::schedule_or_postpone(home, tasks, all); },
       Finds::an_optimum},
      {[](auto &home, auto &tasks, auto &all) { Ergon::order_pairs(home, tasks, all); },
       Finds::every_solution_once},
      {[](auto &home, auto &tasks, auto &) { Ergon::failure_directed(home, tasks); },
       Finds::every_solution_once},
      {[](auto &home, auto &tasks, auto &all) { Ergon::start_greedily(home, tasks, all, 2); },
       Finds::every_solution}};
  Reference::Dice dice(4);
  for (long left = Reference::cases(40); left > 0; left--) {
    const Crew crew(dice);
    for (const auto &search : searches) {
      Subject subject;
      subject.make = [&] { return crew.board(); };
      subject.post = [&](const Home &home, Board &board) {
        search.first(home, crew.tasks(board), crew.structure());
      };
      ASSERT_EQ(Contracts::check_brancher(subject, search.second, dice), "")
          << "case " << left << ", search " << &search - searches;
    }
  }
}

// With its brancher gone, order_pairs leaves a propagator of the structure's precedences and pairs.
TEST(Contracts, OfThePropagatorOfOrderedPairs) {
  Reference::Dice dice(5);
  for (long left = Reference::cases(100); left > 0; left--) {
    const Crew crew(dice);
    Subject subject;
    subject.make = [&] { return crew.board(); };
    subject.post = [&](const Home &home, Board &board) {
      Ergon::order_pairs(home, crew.tasks(board), crew.structure());
      BrancherGroup::all.kill(board);
    };
    subject.holds = [](const Values &) { return true; };
    subject.strength = Contracts::Strength::varies; // the crew's resource is at the default level
    ASSERT_EQ(Contracts::check_propagator(subject, dice), "") << "case " << left;
  }
}

} // namespace
