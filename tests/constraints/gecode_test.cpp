// The calls of <ergon/constraints.hh>: solutions, Gecode's contracts, descriptions and errors.
#include "definitions.hh"

#include "gecode/contracts.hh"

#include <description.hh>

#include <gtest/gtest.h>

namespace {

using namespace Gecode;
using Contracts::Strength;
using Defined::Placed;
using Defined::roll;
using Defined::Runs;
using Reference::Dice;

enum class Form : std::uint8_t { rigid, flexible, intervals };

struct Limits {
  int min_tasks, max_tasks, longest, min_amount, max_amount;
};

/// Random tasks. On a board, task i has Boolean i and the integers from 4 i: start, duration, end
/// and amount.
class Tasks {
public:
  Tasks(Dice &dice, Form given, const Limits &limits)
      : form(given), optional(dice.one_in(2)), variable_amounts(dice.one_in(3)) {
    const int count = roll(dice, limits.min_tasks, limits.max_tasks);
    while (size() < count) {
      Task task{roll(dice, -2, 4), roll(dice, 0, count == 1 ? 9 : 3), roll(dice, 0, limits.longest),
                form == Form::rigid ? 0 : roll(dice, 0, count == 1 ? 7 : 1),
                roll(dice, limits.min_amount, limits.max_amount)};
      task.varies = variable_amounts && dice.one_in(2);
      task.optional = optional && dice.one_in(2);
      task.has_hole = dice.one_in(5) && task.slack > 1;
      task.shares_start = form != Form::intervals && size() > 0 && dice.one_in(10);
      tasks_.push_back(task);
    }
  }

  int size() const { return static_cast<int>(tasks_.size()); }

  std::unique_ptr<Board> make() const {
    auto board = std::make_unique<Board>();
    for (const Task &t : tasks_) {
      const int lct = t.est + t.slack + t.shortest + t.stretch;
      if (form == Form::intervals) {
        board->watch({*board, t.est, lct, t.shortest, t.shortest + t.stretch,
                      t.optional ? Ergon::Presence::optional : Ergon::Presence::required});
      } else {
        const IntVar s = t.shares_start ? board->integers.emplace_back(IntVar(board->integers[0]))
                                        : board->integer(t.est, t.est + t.slack);
        const IntVar p = board->integer(t.shortest, t.shortest + t.stretch);
        linear(*board, IntArgs({1, 1, -1}), IntVarArgs({s, p, board->integer(-9, 40)}), IRT_EQ, 0);
        if (t.has_hole && !t.shares_start)
          rel(*board, s, IRT_NQ, t.est + 1);
        rel(*board, board->boolean(), IRT_GQ, t.optional ? 0 : 1);
      }
      board->integer(t.amount, t.amount + (t.varies ? 2 : 0));
    }
    return board;
  }

  Runs runs(const Contracts::Values &values) const {
    Runs all(size());
    for (std::size_t i = 0; i < all.size(); i++)
      if (values[4 * all.size() + i] == 1)
        all[i] = Placed{values[4 * i], values[4 * i + 2], values[4 * i + 3]};
    return all;
  }

  Form form;
  bool optional, variable_amounts;

private:
  struct Task {
    int est, slack, shortest, stretch, amount;
    bool varies = false, optional = false, has_hole = false, shares_start = false;
  };
  std::vector<Task> tasks_;
};

/// The arguments that a board's tasks give.
struct Given {
  explicit Given(const Board &board) : m(board.booleans), tasks(board.intervals) {
    for (std::size_t v = 0; v < board.integers.size(); v += 4) {
      s << board.integers[v];
      p << board.integers[v + 1];
      e << board.integers[v + 2];
      u << board.integers[v + 3];
      fixed_p << board.integers[v + 1].min();
      fixed_u << board.integers[v + 3].min();
    }
  }

  IntVarArgs s, p, e, u;
  IntArgs fixed_p, fixed_u;
  BoolVarArgs m;
  Ergon::IntervalArgs tasks;
};

using Posting = std::function<void(Home, const Given &)>;

/// The Scheduler must read all of a board, and find the least value of its last integer.
void expect_scheduled(Board &board, std::optional<int> optimum) {
  Ergon::Scheduler<Board> engine(&board, Ergon::Objective::minimize(board.integers.back()));
  const std::string report = engine.report();
  EXPECT_TRUE(!board.consistent() || report.find(" 0 run as a black box") != std::string::npos ||
              report.find("refutes") != std::string::npos)
      << report;
  std::optional<int> best;
  while (const std::unique_ptr<Board> better{engine.next()})
    best = better->integers.back().val();
  EXPECT_EQ(best, optimum);
}

/// The cost is a random sum, in which the times of an absent interval count as 0.
void expect_optimum(Dice &dice, const Contracts::Subject &subject) {
  const std::unique_ptr<Board> board = subject.make();
  subject.post(*board, *board);
  const std::vector<Contracts::Values> solutions = Contracts::solutions_of(*board);
  IntArgs weights;
  IntVarArgs terms;
  for (std::size_t v = 0; v < board->integers.size(); v++) {
    const bool owned = !board->intervals.empty() && v % 4 < 3;
    terms << (owned ? Ergon::value_or(*board, board->integers[v], board->booleans[v / 4], 0)
                    : board->integers[v]);
  }
  for (const BoolVar &present : board->booleans) {
    terms << IntVar(*board, 0, 1);
    channel(*board, present, terms[terms.size() - 1]);
  }
  while (weights.size() < terms.size())
    weights << roll(dice, -4, 3);
  linear(*board, weights, terms, IRT_EQ, board->integer(-9999, 9999));
  std::optional<int> optimum;
  for (const Contracts::Values &values : solutions)
    optimum = std::min(optimum.value_or(INT_MAX),
                       std::inner_product(values.begin(), values.end(), weights.begin(), 0));
  expect_scheduled(*board, optimum);
}

void expect_contracts(Dice &dice, const Tasks &tasks,
                      const std::function<bool(const Runs &)> &holds, const Posting &post,
                      Strength strength = Strength::unique) {
  Contracts::Subject subject;
  subject.make = [&] { return tasks.make(); };
  subject.post = [&](Home home, Board &board) { post(home, Given(board)); };
  subject.holds = [&](const Contracts::Values &values) { return holds(tasks.runs(values)); };
  subject.strength = strength;
  EXPECT_EQ(Contracts::check_propagator(subject, dice), "");
  expect_optimum(dice, subject);
}

void for_each_form(long count, const std::function<void(Dice &, Form)> &check) {
  for (long seed = 0; seed < Reference::cases(count) && !testing::Test::HasFailure(); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    check(dice, static_cast<Form>(seed % 3));
  }
}

Ergon::Breaks native(const Defined::Breaks &breaks) {
  return {IntArgs(breaks.from), IntArgs(breaks.to)};
}

TEST(Setups, KeepTheContracts) {
  for_each_form(600, [](Dice &dice, Form form) {
    const Tasks tasks(dice, form, {0, form == Form::rigid ? 4 : 3, 2, 0, 0});
    const Defined::Setups setups(dice, tasks.size(), roll(dice, 1, 4), 3);
    const IntArgs kind(setups.kind), time(setups.time);
    const auto post = [&](Home home, const Given &g) {
      if (form == Form::intervals)
        Ergon::disjunctive_setup(home, g.tasks, kind, time);
      else if (form == Form::rigid && tasks.optional)
        Ergon::disjunctive_setup(home, g.s, g.fixed_p, kind, time, g.m);
      else if (form == Form::rigid)
        Ergon::disjunctive_setup(home, g.s, g.fixed_p, kind, time);
      else if (tasks.optional)
        Ergon::disjunctive_setup(home, g.s, g.p, g.e, kind, time, g.m);
      else
        Ergon::disjunctive_setup(home, g.s, g.p, g.e, kind, time);
    };
    expect_contracts(dice, tasks, setups, post);
  });
}

TEST(Calendar, KeepsTheContracts) {
  for_each_form(900, [](Dice &dice, Form form) {
    const Tasks tasks(dice, form, {1, 1, 4, 0, 4});
    const Defined::Breaks breaks(dice, roll(dice, 0, 5));
    const auto holds = [&](const Runs &runs) { return !runs[0] || breaks.are_paused_in(*runs[0]); };
    expect_contracts(dice, tasks, holds, [&](Home home, const Given &g) {
      if (form == Form::intervals && tasks.variable_amounts)
        Ergon::calendar(home, g.tasks[0], g.u[0], native(breaks));
      else if (form == Form::intervals)
        Ergon::calendar(home, g.tasks[0], g.fixed_u[0], native(breaks));
      else if (tasks.optional)
        Ergon::calendar(home, g.s[0], g.u[0], g.e[0], native(breaks), g.m[0]);
      else if (tasks.variable_amounts)
        Ergon::calendar(home, g.s[0], g.u[0], g.e[0], native(breaks));
      else
        Ergon::calendar(home, g.s[0], g.fixed_u[0], g.e[0], native(breaks));
    });
  });
}

TEST(AvoidBreaks, KeepsTheContracts) {
  for_each_form(600, [](Dice &dice, Form form) {
    const Tasks tasks(dice, form, {0, 2, 3, 0, 0});
    const Defined::Breaks breaks(dice, roll(dice, 0, 4));
    const auto holds = [&](const Runs &runs) {
      return std::all_of(runs.begin(), runs.end(),
                         [&](const auto &run) { return !run || breaks.are_avoided_by(*run); });
    };
    expect_contracts(dice, tasks, holds, [&](Home home, const Given &g) {
      if (form == Form::intervals)
        Ergon::avoid_breaks(home, g.tasks, native(breaks));
      else if (form == Form::rigid && tasks.optional)
        Ergon::avoid_breaks(home, g.s, g.fixed_p, native(breaks), g.m);
      else if (form == Form::rigid)
        Ergon::avoid_breaks(home, g.s, g.fixed_p, native(breaks));
      else if (tasks.optional)
        Ergon::avoid_breaks(home, g.s, g.p, g.e, native(breaks), g.m);
      else
        Ergon::avoid_breaks(home, g.s, g.p, g.e, native(breaks));
    });
  });
}

TEST(Steps, KeepTheContracts) {
  for_each_form(450, [](Dice &dice, Form form) {
    const Tasks tasks(dice, form, {0, 3, 3, 0, 2});
    const Defined::Steps steps(dice);
    const IntArgs since(steps.since), capacity(steps.capacity);
    const Ergon::Options level(dice.one_in(2) ? IPL_BASIC : IPL_BASIC_ADVANCED);
    const auto post = [&](Home home, const Given &g) {
      const auto with_presence = [&](const auto &...arguments) {
        if (tasks.optional)
          Ergon::cumulative_steps(home, arguments..., since, capacity, g.m, level);
        else
          Ergon::cumulative_steps(home, arguments..., since, capacity, level);
      };
      if (form == Form::intervals && tasks.variable_amounts)
        Ergon::cumulative_steps(home, g.tasks, g.u, since, capacity, level);
      else if (form == Form::intervals)
        Ergon::cumulative_steps(home, g.tasks, g.fixed_u, since, capacity, level);
      else if (form == Form::flexible)
        with_presence(g.s, g.p, g.e, g.u);
      else if (tasks.variable_amounts)
        with_presence(g.s, g.fixed_p, g.u);
      else
        with_presence(g.s, g.fixed_p, g.fixed_u);
    };
    expect_contracts(dice, tasks, steps, post, Strength::stable);
  });
}

TEST(Reservoir, KeepsTheContracts) {
  for_each_form(600, [](Dice &dice, Form form) {
    const bool intervals = form == Form::intervals;
    const Tasks tasks(dice, intervals ? form : Form::rigid, {0, 3, 2, -3, 2});
    const Defined::Reservoir limits{roll(dice, -3, 0), roll(dice, 0, 3)};
    const auto holds = [&](Runs events) {
      for (int i = 0; i < tasks.size() && intervals; i++)
        if (events[i])
          events.emplace_back(Placed{events[i]->end, 0, i - 1});
      return limits(events);
    };
    expect_contracts(dice, tasks, holds, [&](Home home, const Given &g) {
      const auto post = [&](const auto &change, const auto &at_end) {
        if (intervals)
          Ergon::reservoir(home, g.tasks, change, at_end, limits.low, limits.high);
        else if (tasks.optional)
          Ergon::reservoir(home, g.s, change, limits.low, limits.high, g.m);
        else
          Ergon::reservoir(home, g.s, change, limits.low, limits.high);
      };
      IntArgs at_end;
      IntVarArgs variables_at_end;
      for (int i = 0; i < tasks.size(); i++) {
        at_end << i - 1;
        variables_at_end << IntVar(home, i - 1, i - 1);
      }
      tasks.variable_amounts ? post(g.u, variables_at_end) : post(g.fixed_u, at_end);
    });
  });
}

TEST(Span, KeepsTheContracts) {
  for_each_form(900, [](Dice &dice, Form form) {
    const Tasks tasks(dice, form, {1, 3, 2, 0, 0});
    expect_contracts(dice, tasks, Defined::first_spans_the_rest, [&](Home home, Given g) {
      const auto rest = [](auto &all) {
        return all.size() > 1 ? all.slice(1) : decltype(all.slice(1))();
      };
      if (form == Form::intervals)
        Ergon::span(home, g.tasks[0], {g.tasks.begin() + 1, g.tasks.end()});
      else
        Ergon::span(home, g.s[0], g.e[0], g.m[0], rest(g.s), rest(g.e), rest(g.m));
    });
  });
}

TEST(Lags, KeepTheContracts) {
  const std::array calls{Ergon::start_before_start, Ergon::start_before_end,
                         Ergon::end_before_start,   Ergon::end_before_end,
                         Ergon::start_at_start,     Ergon::start_at_end,
                         Ergon::end_at_start,       Ergon::end_at_end};
  for_each_form(1200, [&](Dice &dice, Form form) {
    const Tasks tasks(dice, form, {1, 2, 2, 0, 0});
    const Defined::Lag lag(dice);
    expect_contracts(dice, tasks, lag, [&](Home home, const Given &g) {
      const int last = tasks.size() - 1;
      if (form == Form::intervals)
        calls[4 * lag.exact + 2 * lag.from_end + lag.to_end](home, g.tasks[0], g.tasks[last],
                                                             lag.lag);
      else
        (lag.exact ? Ergon::time_at : Ergon::time_before)(home, (lag.from_end ? g.e : g.s)[0],
                                                          g.m[0], (lag.to_end ? g.e : g.s)[last],
                                                          g.m[last], lag.lag);
    });
  });
}

TEST(ValueForAbsence, IsTheTasksOwnOnlyIfItIsPresent) {
  Board board;
  const Ergon::Interval task = board.watch({board, 1, 4, 2, 3, Ergon::Presence::optional});
  board.integers.insert(board.integers.end(),
                        {Ergon::start_or(board, task, -7), Ergon::length_or(board, task, 0),
                         Ergon::end_or(board, task, 9)});
  const std::vector<Contracts::Values> expected{
      {0, 0, 0, -7, 0, 9, 0}, {1, 2, 3, 1, 2, 3, 1}, {1, 3, 4, 1, 3, 4, 1}, {2, 2, 4, 2, 2, 4, 1}};
  EXPECT_EQ(Contracts::solutions_of(board), expected);
  EXPECT_EQ(board.integers.back().min(), 3);
  rel(board, board.integers[3], IRT_LE, 1);
  ASSERT_TRUE(board.consistent());
  EXPECT_TRUE(task.present().zero());
}

TEST(Constraints, TakeAllOfGecodesIntegers) {
  const int min = Int::Limits::min, max = Int::Limits::max;
  Board board;
  const IntVar s = board.integer(min, max - 2), e = board.integer(min, max);
  Ergon::calendar(board, s, max, e, {{min + 1}, {0}});
  Ergon::cumulative_steps(board, {s}, IntArgs({2}), IntArgs({2}), {min, -1}, {1, 2});
  Ergon::reservoir(board, {s, s, e, e}, IntArgs({max, -max, max, -max}), 0, 0);
  Ergon::disjunctive_setup(board, {s, board.integer(min, 0)}, {1, 0}, {0, 1}, {0, max, max, 0});
  EXPECT_EQ(Contracts::solutions_of(board), std::vector<Contracts::Values>({{0, max, min}}));
  expect_scheduled(board, min);
}

/// Jobs of two steps, each on one of two machines, under a random choice of the constraints. The
/// last integer is the makespan or the sum of the jobs' ends.
void post_flexible_shop(Dice &dice, Board &board) {
  const int horizon = 30, jobs = roll(dice, 2, 3);
  const Ergon::Breaks nights = native(Defined::Breaks(dice, roll(dice, 0, 6)));
  const Defined::Steps crew(dice);
  const bool pauses = dice.one_in(2);
  Ergon::IntervalArgs steps, on_machine[2];
  IntArgs taken, added, crew_sizes;
  IntVarArgs ends;
  for (int k = 0; k < 2 * jobs; k++) {
    const Ergon::Interval step = steps.emplace_back(board.watch({board, 0, horizon, 0, horizon}));
    for (Ergon::IntervalArgs &tasks : on_machine) {
      const int work = roll(dice, 1, 3);
      tasks.push_back(board.watch(
          {board, 0, horizon, work, pauses ? horizon : work, Ergon::Presence::optional}));
      if (pauses)
        Ergon::calendar(board, tasks.back(), work, nights);
      else if (dice.one_in(3))
        Ergon::avoid_breaks(board, {tasks.back()}, nights);
    }
    Ergon::alternative(board, step, {on_machine[0].back(), on_machine[1].back()});
    taken << -roll(dice, 0, 2);
    added << roll(dice, 0, 3);
    if (k % 2 == 0)
      continue;
    Ergon::end_before_start(board, steps[k - 1], step);
    ends << step.end();
  }
  for (const Ergon::IntervalArgs &tasks : on_machine) {
    const Defined::Setups setups(dice, 2 * jobs, 3, roll(dice, 1, 5));
    Ergon::disjunctive_setup(board, tasks, IntArgs(setups.kind), IntArgs(setups.time));
  }
  if (dice.one_in(2))
    Ergon::reservoir(board, steps, taken, added, -2, 9);
  for (std::size_t k = 0; k < crew.since.size(); k++)
    crew_sizes << (k + 1 < crew.since.size() ? crew.capacity[k] % 3 : 2);
  if (dice.one_in(2))
    Ergon::cumulative_steps(board, steps, IntArgs::create(2 * jobs, 1, 0), IntArgs(crew.since),
                            crew_sizes);
  if (dice.one_in(2))
    max(board, ends, board.integer(0, horizon));
  else
    linear(board, ends, IRT_EQ, board.integer(0, jobs * horizon));
}

TEST(Constraints, TogetherGiveTheSchedulerTheOptimumOfBranchAndBound) {
  for_each_form(90, [](Dice &dice, Form /*form*/) {
    Board board;
    post_flexible_shop(dice, board);
    std::optional<int> optimum;
    if (board.consistent()) {
      const Contracts::Owned plain = Contracts::clone_of(board);
      plain->add_branching();
      BAB<Board> engine(plain.get());
      while (const Contracts::Owned better{engine.next()})
        optimum = better->integers.back().val();
    }
    expect_scheduled(board, optimum);
  });
}

/// Takes no notice of the resources.
struct Reader : Ergon::Detail::Description {
  using Specs = std::vector<Ergon::Detail::TaskSpec>;
  using Spec = Ergon::Detail::TaskSpec;
  using Variables = Ergon::Detail::Variables;

  void resource(const Specs &, const Ergon::Detail::Quantity &, bool, Ergon::ZeroDuration,
                Variables) override {}
  void alternative(const Specs &) override {}
  void end_before_start(const Spec &, const Spec &, int) override {}
  void precedence(const IntVar &, int, const IntVar &) override {}
  void unknown() override { unknowns++; }
  void setups(const Specs &tasks, const std::vector<int> &kind, int kind_count,
              const std::vector<int> &time, Variables) override {
    heard.push_back(time[kind[0] * kind_count + kind[1]] + tasks[1].duration.min);
  }
  void calendar(const Spec &task, const Ergon::Detail::Quantity &work, const std::vector<int> &from,
                const std::vector<int> &to, Variables) override {
    heard.push_back(task.start.min + work.min + to[0] - from[0]);
  }

  int unknowns = 0;
  std::vector<int> heard;
};

TEST(Constraints, DescribeThemselvesOrSayThatTheyAreUnknown) {
  Board board;
  const IntVarArgs s = board.several(2, 0, 90);
  const Ergon::Breaks breaks({1}, {4});
  const Ergon::Interval a(board, 0, 50, 2, Ergon::Presence::optional), b(board, 0, 50, 1, 9);
  Ergon::disjunctive_setup(board, s, {1, 2}, {1, 0}, {0, 10, 20, 0});
  Ergon::calendar(board, s[0], 30, board.integer(0, 200), breaks);
  Ergon::avoid_breaks(board, {a}, breaks);
  Ergon::reservoir(board, s, IntArgs({1, -1}), -1, 1);
  Ergon::span(board, b, {a});
  Ergon::start_at_start(board, a, b);
  Reader reader;
  for (Propagators p(board, PropagatorGroup::all); p(); ++p)
    if (const auto *own = dynamic_cast<const Ergon::Detail::Describable *>(&p.propagator()))
      own->describe(reader);
  std::sort(reader.heard.begin(), reader.heard.end());
  EXPECT_EQ(reader.heard, std::vector<int>({22, 33}));
  EXPECT_EQ(reader.unknowns, 4);
}

void expect_refusal(const std::string &cause, const std::function<void()> &post) {
  try {
    post();
    ADD_FAILURE() << "No error says: " << cause;
  } catch (const Exception &error) {
    EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
  }
}

TEST(Constraints, RefuseBadArgumentsByName) {
  Board b;
  const IntVarArgs s = b.several(2, 0, 9);
  const IntArgs ones({1, 1});
  expect_refusal("not square", [&] { Ergon::disjunctive_setup(b, s, ones, {0, 0}, {0, 0, 0}); });
  expect_refusal("kind of task 1", [&] { Ergon::disjunctive_setup(b, s, ones, {0, 1}, {0}); });
  expect_refusal("from kind 1 to kind 0 is negative", [&] {
    Ergon::disjunctive_setup(b, s, ones, ones, {0, 0, -1, 0});
  });
  expect_refusal("mismatch", [&] { Ergon::disjunctive_setup(b, s, ones, {0}, {0}); });
  expect_refusal("break 1 ends before", [] { Ergon::Breaks({0, 5}, {1, 4}); });
  expect_refusal("overlapping: break 1", [] { Ergon::Breaks({0, 2}, {3, 4}); });
  expect_refusal("mismatch", [] { Ergon::Breaks({0, 2}, {3}); });
  expect_refusal("work is negative", [&] { Ergon::calendar(b, s[0], -1, s[1], {{0}, {1}}); });
  expect_refusal("no step", [&] { Ergon::cumulative_steps(b, s, ones, ones, {}, {}); });
  expect_refusal("step 1 is not after",
                 [&] { Ergon::cumulative_steps(b, s, ones, ones, ones, ones); });
  expect_refusal("step 0 is negative",
                 [&] { Ergon::cumulative_steps(b, s, ones, ones, {0}, {-1}); });
  expect_refusal("low is above high", [&] { Ergon::reservoir(b, s, ones, 1, 0); });
  expect_refusal("limits", [&] { Ergon::reservoir(b, s, IntArgs({1, INT_MIN}), 0, 1); });
  expect_refusal("not initialized", [&] { Ergon::end_or(b, {}, 0); });
  EXPECT_EQ(b.propagators(), 0U);
}

} // namespace
