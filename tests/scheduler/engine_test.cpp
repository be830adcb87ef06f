// Ergon::Scheduler as one of Gecode's engines. Where the build has the drop-in, it serves the calls
// of Gecode::cumulative here.
#include <ergon/gecode.hh>

#include <gecode/driver.hh>
#include <gecode/minimodel.hh>
#include <gtest/gtest.h>

#include <atomic>
#include <random>
#include <sstream>

namespace {

using namespace Gecode;
using Ergon::Scheduler;

/// While it is positive, it counts down the copies until one throws.
std::atomic<int> copies_until_throw{0};

/// A space with some variables, on which a function posts the constraints.
template <class Base>
class Posted : public Base {
public:
  template <class... Arguments>
  explicit Posted(const std::function<IntVar(Home, IntVarArgs &)> &post,
                  const Arguments &...arguments)
      : Base(arguments...) {
    IntVarArgs made;
    goal = post(*this, made);
    x = IntVarArray(*this, made);
  }
  Posted(Posted &other) : Base(other) {
    x.update(*this, other.x);
    goal.update(*this, other.goal);
  }
  // NOLINTBEGIN(modernize-use-override): a plain Space has no cost, and Clang wants both or neither
  Space *copy() {
    if (copies_until_throw > 0 && --copies_until_throw == 0)
      throw std::runtime_error("copy");
    return new Posted(*this);
  }
  IntVar cost() const { return goal; }
  // NOLINTEND(modernize-use-override)

  IntVarArray x;
  IntVar goal;
};

using Least = Posted<IntMinimizeSpace>;

/// Weighted completion times on one resource, with a constraint that only Gecode knows.
IntVar workshop(Home home, IntVarArgs &starts) {
  const IntArgs durations{3, 5, 2, 4, 3, 6}, demands{2, 1, 2, 3, 1, 2}, weights{1, 4, 2, 5, 3, 2};
  starts = IntVarArgs(home, 6, 0, 20);
  Ergon::cumulative(home, 3, starts, durations, demands);
  rel(home, starts[0] + 3 <= starts[3]);
  nvalues(home, starts, IRT_LQ, 4);
  branch(home, starts, INT_VAR_NONE(), INT_VAL_MIN());
  return expr(home, sum(weights, starts));
}

template <class Model, class Engine>
std::vector<int> costs_from(Engine &engine) {
  std::vector<int> costs;
  while (const std::unique_ptr<Model> better{engine.next()})
    costs.push_back(better->goal.val());
  return costs;
}

template <class Model, class Engine>
int last_cost(Engine &engine) {
  const std::vector<int> costs = costs_from<Model>(engine);
  return costs.empty() ? -1 : costs.back();
}

const Least &best_workshop() {
  static const std::unique_ptr<Least> best = [] {
    Least model(workshop);
    return std::unique_ptr<Least>(bab(&model));
  }();
  return *best;
}

int optimum() {
  return best_workshop().goal.val();
}

Search::Options with(Search::Stop *stop, int threads = 1) {
  Search::Options options;
  options.stop = stop;
  options.threads = threads;
  return options;
}

TEST(Engine, TakesItsGoalFromTheClassOfTheSpace) {
  Least least(workshop);
  Scheduler<Least> minimizing(&least);
  EXPECT_EQ(last_cost<Least>(minimizing), optimum());
  EXPECT_EQ(minimizing.bound(), optimum());
  EXPECT_EQ(minimizing.next(), nullptr);

  using Most = Posted<IntMaximizeSpace>;
  Most most([](Home home, IntVarArgs &x) { return expr(home, 1000 - workshop(home, x)); });
  Scheduler<Most> maximizing(&most);
  EXPECT_EQ(last_cost<Most>(maximizing), 1000 - optimum());
  EXPECT_EQ(maximizing.bound(), 1000 - optimum());

  Posted<Space> any(workshop);
  Scheduler<Posted<Space>> satisfying(&any);
  EXPECT_EQ(costs_from<Posted<Space>>(satisfying).size(), 1U);
  EXPECT_FALSE(satisfying.stopped());
}

TEST(Engine, FindsNothingInAFailedOrNullSpace) {
  Least model(workshop);
  model.fail();
  for (Least *given : {&model, static_cast<Least *>(nullptr)}) {
    Scheduler<Least> engine(given);
    engine.warm_start(model.x, IntArgs::create(6, 0));
    EXPECT_EQ(engine.next(), nullptr);
    EXPECT_FALSE(engine.stopped());
    EXPECT_EQ(engine.bound(), Int::Limits::infinity);
    EXPECT_EQ(engine.report(), "Propagation refutes the model.\n");
  }
}

TEST(Engine, GoesOnAfterEachStop) {
  for (const int threads : {1, 3}) {
    Least model(workshop);
    Search::NodeStop stop(0);
    Scheduler<Least> engine(&model, with(&stop, threads));
    int stops = -1, last = -1;
    do {
      stop.limit(engine.statistics().node + 20);
      const int cost = last_cost<Least>(engine);
      last = cost >= 0 ? cost : last;
      ASSERT_LE(engine.bound(), optimum());
      ASSERT_LT(++stops, 10'000);
    } while (engine.stopped());
    EXPECT_GT(stops, 0);
    EXPECT_EQ(last, optimum());
  }
}

TEST(Engine, HonoursEachKindOfStop) {
  const auto market_split = [](Home home, IntVarArgs &x) { // far too hard for any of the searches
    x = IntVarArgs(home, 60, 0, 1);
    std::minstd_rand random;
    for (int row = 0; row < 8; row++) {
      IntArgs weights(x.size());
      for (int &weight : weights)
        weight = static_cast<int>(random() % 100);
      linear(home, weights, x, IRT_EQ, 1500);
    }
    return x[0];
  };
  Search::FailStop failures(50);
  Search::TimeStop time(20);
  for (Search::Stop *stop : std::initializer_list<Search::Stop *>{&time, &failures}) {
    Least model(market_split);
    Scheduler<Least> engine(&model, with(stop, 2));
    EXPECT_EQ(engine.next(), nullptr);
    EXPECT_TRUE(engine.stopped());
  }
}

TEST(Engine, RepeatsWithItsSeed) {
  const auto trace = [](unsigned seed) {
    Least model(workshop);
    Scheduler<Least> engine(&model);
    (void)engine.report();
    engine.seed(seed);
    std::ostringstream text;
    while (const std::unique_ptr<Least> better{engine.next()})
      text << better->x << engine.statistics().node << ' ' << engine.bound();
    return text.str() + std::to_string(engine.statistics().fail);
  };
  EXPECT_EQ(trace(1), trace(1));
  EXPECT_NE(trace(1), trace(2));
}

TEST(Engine, TakesAnyWarmStart) {
  IntArgs best;
  for (const IntVar &start : best_workshop().x)
    best << start.val();
  for (const IntArgs &values :
       {best, best.slice(0, 1, 3), IntArgs::create(6, 0, 0), IntArgs({-7, 99})}) {
    Least model(workshop);
    Scheduler<Least> engine(&model);
    engine.warm_start(model.x.slice(0, 1, values.size()), values);
    const std::vector<int> costs = costs_from<Least>(engine);
    ASSERT_FALSE(costs.empty());
    EXPECT_EQ(std::equal(values.begin(), values.end(), best.begin(), best.end()) ? costs.front()
                                                                                 : costs.back(),
              optimum());
    EXPECT_THROW(engine.warm_start(model.x, {1}), Int::ArgumentSizeMismatch);
  }
}

TEST(Engine, TellsItsListenerOfEachMove) {
  for (const int threads : {1, 3}) {
    Least model(workshop);
    Scheduler<Least> engine(&model, with(nullptr, threads));
    std::pair last{Int::Limits::infinity, engine.bound()};
    engine.on_progress([&](const Ergon::Progress &now) {
      const std::pair next{now.best.value_or(Int::Limits::infinity), now.bound};
      EXPECT_TRUE(next != last && next.first <= last.first && next.second >= last.second);
      EXPECT_STRNE(now.search, "");
      last = next;
    });
    EXPECT_EQ(last_cost<Least>(engine), optimum());
    EXPECT_EQ(last, std::pair(optimum(), optimum()));
  }
}

TEST(Engine, ReportsWhatItFound) {
  Least model([](Home home, IntVarArgs &x) {
    x = IntVarArgs(home, 3, 0, 20);
    Gecode::cumulative(home, 4, x, {3, 4, 5}, {2, 2, 2});
    return expr(home, max(max(x[0] + 3, x[1] + 4), x[2] + 5));
  });
  Scheduler<Least> engine(&model);
#ifdef ERGON_WITH_DROPIN
  EXPECT_EQ(engine.summary().tasks, 3);
  EXPECT_EQ(engine.summary().cumulative_resources, 1);
  EXPECT_NE(engine.report().find(" 0 run as a black box"), std::string::npos) << engine.report();
#endif
  EXPECT_NE(engine.report().find("learning"), std::string::npos);
  EXPECT_EQ(last_cost<Least>(engine), 7);
}

/// A search that has lost a solution to an exception must never look complete.
TEST(Engine, PassesOnAnExceptionAgainAndAgain) {
  for (const int threads : {1, 3})
    for (const int copies : {0, 1, 2, 4}) {
      Least model(workshop);
      Scheduler<Least> engine(&model, with(nullptr, threads));
      if (copies == 0)
        engine.on_progress([](const Ergon::Progress &now) {
          if (now.best == optimum())
            throw std::runtime_error("listener");
        });
      (void)optimum();
      copies_until_throw = copies;
      EXPECT_THROW(costs_from<Least>(engine), std::runtime_error);
      EXPECT_THROW(costs_from<Least>(engine), std::runtime_error);
      copies_until_throw = 0;
    }
}

TEST(Engine, OwnsASpaceThatItIsNotToClone) {
  Search::Options options;
  options.clone = false;
  Scheduler<Least> engine(new Least(workshop), options);
  EXPECT_EQ(last_cost<Least>(engine), optimum());
}

TEST(Engine, LeavesTheSpaceAsItWasAndOutlivesIt) {
  PropagatorGroup group;
  auto model =
      std::make_unique<Least>([&](Home home, IntVarArgs &x) { return workshop(group(home), x); });
  ASSERT_EQ(model->status(), SS_BRANCH);
  const auto state = [&] {
    std::ostringstream text;
    text << model->x << group.size(*model) << ' ' << PropagatorGroup::all.size(*model) << ' '
         << BrancherGroup::all.size(*model);
    return text.str();
  };
  const std::string before = state();
  Scheduler<Least> engine(model.get());
  const std::unique_ptr<Least> first(engine.next());
  EXPECT_EQ(PropagatorGroup::all.size(*first), 0U);
  EXPECT_EQ(state(), before);
  BAB<Least> plain(model.get());
  EXPECT_EQ(last_cost<Least>(plain), optimum());
  model.reset();
  (void)costs_from<Least>(engine);
  EXPECT_EQ(engine.bound(), optimum());
}

TEST(Engine, RunsUnderRestarts) {
  const auto model = std::make_unique<Least>(workshop);
  Search::Options options;
  options.cutoff = Search::Cutoff::geometric(20, 2);
  RBS<Least, Scheduler> engine(model.get(), options);
  EXPECT_EQ(last_cost<Least>(engine), optimum());
  EXPECT_FALSE(engine.stopped());
}

struct Scripted : Posted<IntMinimizeScript> {
  explicit Scripted(const Gecode::Options &options) : Posted(workshop, options) {}
  Scripted(Scripted &other) = default;
  Space *copy() override { return new Scripted(*this); }
  void print(std::ostream &out) const override { out << "cost " << goal << '\n'; }
};

TEST(Engine, RunsUnderTheDriver) {
  Gecode::Options options("workshop");
  options.solutions(0);
  testing::internal::CaptureStdout();
  IntMinimizeScript::run<Scripted, Scheduler, Gecode::Options>(options);
  const std::string out = testing::internal::GetCapturedStdout();
  EXPECT_NE(out.find("cost " + std::to_string(optimum()) + '\n'), std::string::npos) << out;
}

/// Models on which a search by times takes a number of nodes that grows with the unit of time.
class InAnyUnit : public testing::TestWithParam<int> {
protected:
  const int unit = GetParam();

  /// The optimum in units, or -1 if there is none.
  int solve(const std::function<IntVar(Home, IntVarArgs &)> &post, unsigned long nodes) const {
    Least model([&](Home home, IntVarArgs &x) {
      const IntVar goal = post(home, x);
      branch(home, x, INT_VAR_NONE(), INT_VAL_MIN());
      return goal;
    });
    Search::NodeStop stop(nodes);
    Scheduler<Least> engine(&model, with(&stop));
    const int cost = last_cost<Least>(engine);
    EXPECT_FALSE(engine.stopped());
    EXPECT_LE(engine.statistics().propagate, 100 * nodes);
    EXPECT_TRUE(cost < 0 || cost % unit == 0) << cost;
    return cost < 0 ? -1 : cost / unit;
  }
};

TEST_P(InAnyUnit, AMaximalLagAgainstAResource) {
  const auto post = [&](Home home, IntVarArgs &x) {
    x = IntVarArgs(home, 2, 0, 168 * unit);
    rel(home, x[0] <= x[1] && x[1] <= x[0] + 2 * unit);
    Ergon::unary(home, x, {3 * unit, 3 * unit});
    return x[1];
  };
  EXPECT_EQ(solve(post, 20), -1);
}

TEST_P(InAnyUnit, ALoopOfPrecedences) {
  const auto post = [&](Home home, IntVarArgs &x) {
    x = IntVarArgs(home, 3, 0, 500'000 * unit);
    linear(home, IntArgs({1, -1}), IntVarArgs({x[0], x[1]}), IRT_LQ, -2 * unit);
    linear(home, IntArgs({1, -1}), IntVarArgs({x[1], x[2]}), IRT_LQ, -3 * unit);
    linear(home, IntArgs({1, -1}), IntVarArgs({x[2], x[0]}), IRT_LQ, 5 * unit - 1);
    return x[0];
  };
  EXPECT_EQ(solve(post, 20), -1);
}

TEST_P(InAnyUnit, TasksTiedToEachOther) {
  const auto post = [&](Home home, IntVarArgs &x) {
    x = IntVarArgs(home, 4, 0, 168 * unit);
    rel(home, x[0] == 0 && x[2] == x[3] && x[3] == x[1] + 7);
    Ergon::cumulative(home, 2, x, {24 * unit, 7, 7, 7}, {1, 1, 1, 1});
    return x[3];
  };
  EXPECT_EQ(solve(post, 100), 24);
}

TEST_P(InAnyUnit, Alternatives) {
  const auto post = [&](Home home, IntVarArgs &x) {
    const int lengths[6][2] = {{3, 5}, {4, 2}, {2, 6}, {5, 3}, {4, 4}, {1, 3}};
    std::vector<Ergon::IntervalArgs> machines(2);
    IntVarArgs ends;
    for (int k = 0; k < 6; k++) {
      const Ergon::Interval operation(home, 0, 168 * unit, unit, 6 * unit);
      for (int m = 0; m < 2; m++)
        machines[m].emplace_back(home, 0, 168 * unit, lengths[k][m] * unit,
                                 Ergon::Presence::optional);
      Ergon::alternative(home, operation, {machines[0].back(), machines[1].back()});
      if (k % 3 > 0)
        rel(home, ends[k - 1] <= operation.start());
      x << operation.start();
      ends << operation.end();
    }
    Ergon::unary(home, machines[0]);
    Ergon::unary(home, machines[1]);
    return expr(home, max(ends));
  };
  EXPECT_EQ(solve(post, 3000), 10);
}

TEST_P(InAnyUnit, SetUpTimes) {
  const IntArgs lengths{3, 5, 2, 4, 3, 6, 1};
  const auto gap = [](int i, int j) { return 3 + (5 * i + 3 * j) % 4; }; // no detour is shorter
  const auto post = [&](Home home, IntVarArgs &x) {
    x = IntVarArgs(home, 7, 0, 168 * unit);
    IntVarArgs ends;
    for (int j = 0; j < 7; j++) {
      ends << expr(home, x[j] + lengths[j] * unit);
      for (int i = 0; i < j; i++)
        rel(home, ends[i] + gap(i, j) * unit <= x[j] || ends[j] + gap(j, i) * unit <= x[i]);
    }
    return expr(home, max(ends));
  };
  std::array order{0, 1, 2, 3, 4, 5, 6};
  int shortest = INT_MAX;
  do {
    int length = lengths[order[0]];
    for (int k = 1; k < 7; k++)
      length += gap(order[k - 1], order[k]) + lengths[order[k]];
    shortest = std::min(shortest, length);
  } while (std::next_permutation(order.begin(), order.end()));
  EXPECT_EQ(solve(post, 10'000), shortest);
}

TEST_P(InAnyUnit, Breaks) {
  for (const bool as_tasks :
       {true, false}) { // a day has 8 hours of work, so two of these tasks fit
    const auto post = [&](Home home, IntVarArgs &x) {
      x = IntVarArgs(home, 5, 0, 164 * unit);
      const IntArgs lengths = IntArgs::create(5, 3 * unit, 0);
      const IntArgs from = IntArgs::create(7, 8 * unit, 24 * unit),
                    to = IntArgs::create(7, 24 * unit, 24 * unit);
      IntVarArgs pauses;
      for (const int time : from)
        pauses << IntVar(home, time, time);
      if (as_tasks) {
        Ergon::unary(home, x + pauses, lengths + IntArgs::create(7, 16 * unit, 0));
      } else {
        Ergon::unary(home, x, lengths);
        Ergon::avoid_breaks(home, x, lengths, Ergon::Breaks(from, to));
      }
      return expr(home, max(x) + 3 * unit);
    };
    EXPECT_EQ(solve(post, 1000), 51);
  }
}

INSTANTIATE_TEST_SUITE_P(Scheduler, InAnyUnit, testing::Values(1, 60, 3600));

} // namespace
