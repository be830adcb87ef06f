// Ergon::data_transfer against the simulation, and against what Gecode expects of a propagator.
#include "simulation.hh"

#include <gecode/contracts.hh>

#include <gecode/minimodel.hh>
#include <gtest/gtest.h>

namespace Transfer {
namespace {

using namespace Gecode;

enum class Form : std::uint8_t { rigid, variables, intervals };

/// A mission as a model. A task's integers are its start, its duration, and its rate or, for an
/// interval, its end. The memories and the mass memory follow.
struct MissionModel {
  Mission mission;
  Form form;
  std::uint32_t rules;

  Contracts::Owned make() const {
    auto board = std::make_unique<Board>();
    const auto add = [&](Range r) {
      board->integer(static_cast<int>(r.min), static_cast<int>(r.max));
    };
    for (const Task &t : mission.tasks) {
      const bool optional = !t.present() && form != Form::rigid;
      if (form == Form::intervals) {
        board->watch({*board, static_cast<int>(t.start.min), static_cast<int>(t.end.max),
                      static_cast<int>(t.duration.min), static_cast<int>(t.duration.max),
                      optional ? Ergon::Presence::optional : Ergon::Presence::required});
        continue;
      }
      board->booleans.emplace_back(*board, optional ? 0 : 1, 1);
      for (const Range r : {t.start, t.duration, t.demand})
        add(r);
    }
    for (const Range size : mission.memory)
      add({std::max<Value>(0, size.max - (size.max % 2)), size.max});
    add({mission.capacity.min,
         form == Form::variables ? mission.capacity.max : mission.capacity.min});
    return board;
  }

  void post(Home home, Board &board) const {
    const int n = static_cast<int>(mission.tasks.size());
    IntVarArgs all(board.integers);
    IntVarArgs start, duration, rate;
    IntArgs least_duration, least_rate, from, to;
    for (int i = 0; i < n; i++) {
      start << all[3 * i];
      duration << all[3 * i + 1];
      rate << all[3 * i + 2];
      least_duration << static_cast<int>(mission.tasks[i].duration.min);
      least_rate << static_cast<int>(mission.tasks[i].demand.min);
    }
    for (const Window w : mission.windows) {
      from << static_cast<int>(w.from);
      to << static_cast<int>(w.to);
    }
    const IntVarArgs memory = all.slice(3 * n, 1, static_cast<int>(mission.memory.size()));
    const IntVar mass = board.integers.back();
    const IntArgs experiment(mission.experiment), bandwidth(mission.bandwidth);
    if (form == Form::rigid)
      Ergon::data_transfer(home, start, least_duration, least_rate, experiment, memory, mass.min(),
                           bandwidth, mission.dump, from, to, rules);
    else if (form == Form::variables)
      Ergon::data_transfer(home, start, duration, BoolVarArgs(board.booleans), rate, experiment,
                           memory, mass, bandwidth, mission.dump, from, to, rules);
    else
      Ergon::data_transfer(home, board.intervals, least_rate, experiment, memory, mass.min(),
                           bandwidth, mission.dump, from, to, rules);
  }

  bool holds(const Contracts::Values &values) const {
    Mission chosen = mission;
    const std::size_t n = chosen.tasks.size(), m = chosen.memory.size();
    for (std::size_t i = 0; i < n; i++) {
      const Value rate = form == Form::intervals ? chosen.tasks[i].demand.min : values[3 * i + 2];
      const bool present = values[3 * n + m + 1 + i] == 1;
      chosen.tasks[i] =
          Reference::task(values[3 * i], values[3 * i] + values[3 * i + 1], values[3 * i + 1], rate,
                          present ? Presence::present : Presence::absent);
    }
    for (std::size_t k = 0; k < m; k++)
      chosen.memory[k].max = values[3 * n + k];
    chosen.capacity.min = values[3 * n + m];
    return Simulation(chosen).fits(chosen.memory);
  }
};

TEST(DataTransfer, HasTheSimulationsSolutionsAndKeepsGecodesContracts) {
  Dice dice(6);
  for (long left = Reference::cases(900); left > 0; left--) {
    const auto form = static_cast<Form>(left % 3);
    const MissionModel model{small_mission(dice, form == Form::rigid ? 4 : 3, form == Form::rigid),
                             form, static_cast<std::uint32_t>(dice.between(0, ERGON_TRANSFER_ALL))};
    // The visibility rule picks its intervals by the bounds, so a fixpoint depends on its history.
    const Contracts::Subject subject{
        [&] { return model.make(); }, [&](Home home, Board &board) { model.post(home, board); },
        [&](const Contracts::Values &values) { return model.holds(values); },
        Contracts::Strength::stable};
    ASSERT_EQ(Contracts::check_propagator(subject, dice), "")
        << model.mission << "form " << left % 3 << ", rules " << model.rules;
  }
}

/// A task may have to wait for no other task, so the Scheduler must do without dominance here.
TEST(DataTransfer, LeavesTheSchedulerTheOptimum) {
  Dice dice(8);
  for (long left = Reference::cases(300); left > 0; left--) {
    MissionModel model{small_mission(dice, 4, true), Form::rigid, ERGON_TRANSFER_ALL};
    for (Task &t : model.mission.tasks)
      t.start = {0, 7};
    const Contracts::Owned board = model.make();
    model.post(*board, *board);
    const IntVar makespan = board->integer(0, 20);
    for (std::size_t i = 0; i < model.mission.tasks.size(); i++)
      rel(*board, board->integers[3 * i] + board->integers[3 * i + 1] <= makespan);
    board->add_branching();
    const auto optimum = [](auto &&engine) {
      int best = -1;
      while (const Contracts::Owned solution{engine.next()})
        best = solution->integers.back().val();
      return best;
    };
    const int expected = optimum(BAB<Board>(board.get()));
    ASSERT_EQ(optimum(Ergon::Scheduler<Board>(board.get(), Ergon::Objective::minimize(makespan))),
              expected)
        << model.mission;
  }
}

TEST(DataTransfer, LetsOneVariableStandInEveryPlace) {
  Board board;
  const IntVar x = board.integer(-2, 6);
  const BoolVar yes(board, 1, 1);
  // Two tasks produce 2 x x in all, of which the mass memory takes x. That leaves at most x for
  // 0..1.
  Ergon::data_transfer(board, {x, x}, {x, x}, {yes, yes}, {x, x}, {0, 0}, {x}, x, {9, 9}, 0, {},
                       {});
  EXPECT_EQ(board.count_solutions(), 2);
}

TEST(DataTransfer, MinimisesAPeak) {
  Board board;
  const IntVarArgs start = board.several(3, 0, 4);
  const IntVar peak = board.integer(0, 1000);
  Ergon::data_transfer(board, start, {2, 2, 2}, {5, 5, 5}, {0, 0, 0}, {peak}, 1000, {3, 3}, 0, {},
                       {});
  ASSERT_TRUE(board.consistent());
  EXPECT_EQ(peak.min(), 3 * 10 - 6 * 3);
  board.add_branching();
  BAB<Board> engine(&board);
  int best = -1;
  while (const Contracts::Owned solution{engine.next()})
    best = solution->integers.back().val();
  EXPECT_EQ(best, 12);
}

TEST(DataTransfer, LeavesAnAbsentTaskTheLargestValues) {
  Board board;
  const IntVar start = board.integer(Int::Limits::max - 1, Int::Limits::max);
  const IntVar duration = board.integer(1, 2), one(board, 1, 1);
  Ergon::data_transfer(board, {start}, {duration}, {board.boolean()}, {one}, {0}, {one}, one,
                       {1, 1}, 0, {}, {});
  EXPECT_EQ(board.count_solutions(), 4 + 1);
}

struct Posting {
  IntArgs duration{3}, rate{2}, experiment{0}, bandwidth{2, 2}, from{4}, to{8};
  int latest_start = 20, mass = 2, dump = 2;
  std::uint32_t rules = ERGON_TRANSFER_ALL;
};

TEST(DataTransfer, NamesTheCauseOfEachRefusal) {
  const auto expect = [](const std::string &cause, const std::function<void(Posting &)> &spoil) {
    Posting p;
    spoil(p);
    Board board;
    std::string message;
    try {
      Ergon::data_transfer(board, board.several(1, 0, p.latest_start), p.duration, p.rate,
                           p.experiment, board.several(1, 0, 9), p.mass, p.bandwidth, p.dump,
                           p.from, p.to, p.rules);
    } catch (const Exception &error) {
      message = error.what();
    }
    EXPECT_NE(message.find(cause), std::string::npos) << cause << " is not in: " << message;
    EXPECT_EQ(board.propagators(), 0U);
  };
  for (const auto array : {&Posting::duration, &Posting::rate, &Posting::experiment,
                           &Posting::bandwidth, &Posting::from})
    expect("Sizes of argument arrays", [&](Posting &p) { p.*array << 0; });
  expect("duration is negative", [](Posting &p) { p.duration[0] = -1; });
  expect("a rate is negative", [](Posting &p) { p.rate[0] = -1; });
  expect("has no memory", [](Posting &p) { p.experiment[0] = 1; });
  expect("has no memory", [](Posting &p) { p.experiment[0] = -1; });
  expect("bandwidth is negative", [](Posting &p) { p.bandwidth[1] = -1; });
  expect("dump rate is negative", [](Posting &p) { p.dump = -1; });
  expect("mass memory is negative", [](Posting &p) { p.mass = -1; });
  expect("ends before it begins", [](Posting &p) { p.to[0] = 3; });
  expect("unknown rule", [](Posting &p) { p.rules = 4; });
  expect("64 bits", [](Posting &p) { p.latest_start = p.dump = Int::Limits::max; });
}

} // namespace
} // namespace Transfer
