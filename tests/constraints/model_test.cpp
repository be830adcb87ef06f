// The constraints in a model of the core, solved by a scheduler with no host, against enumeration.
#include "definitions.hh"

#include <ergon/ergon.h>

#include <gtest/gtest.h>

#include <climits>
#include <functional>
#include <memory>

namespace Modelled {
namespace {

using Defined::Placed;
using Defined::roll;
using Defined::Runs;
using Reference::Dice;

using OwnedModel = std::unique_ptr<ergon_model, void (*)(ergon_model *)>;
using Definition = std::function<bool(const Runs &)>;

struct Sizes {
  int tasks, slack, longest, stretch, min_amount, max_amount;
};

/// Random tasks, and a cost that is their makespan or a sum that pulls each variable either way.
class Scene {
public:
  Scene(Dice &dice, const Sizes &sizes) : makespan_(dice.one_in(3)) {
    const bool optional = dice.one_in(2);
    for (int i = 0; i < sizes.tasks; i++) {
      const ergon_var start = variable(dice, roll(dice, -2, 3), roll(dice, 0, sizes.slack));
      const ergon_var length = variable(dice, roll(dice, 0, sizes.longest),
                                        sizes.stretch > 1 || dice.one_in(4) ? sizes.stretch : 0);
      const ergon_var amount = variable(dice, roll(dice, sizes.min_amount, sizes.max_amount),
                                        sizes.max_amount > 0 && dice.one_in(4) ? 2 : 0);
      const int may_lack = optional && dice.one_in(2) ? 1 : 0;
      const ergon_var present = variable(dice, 1 - may_lack, may_lack);
      tasks.push_back({{start, 0}, {}, {length, 0}, {amount, 0}, {present, 1}});
    }
    const ergon_var cost = ergon_model_variable(model(), -9999, 9999);
    std::vector<ergon_addend> sum{{-1, cost}};
    for (std::size_t v = 0; v < ranges_.size(); v++)
      sum.push_back({ranges_[v].weight, static_cast<ergon_var>(2 * v + 2)});
    if (!makespan_)
      linear(sum, ERGON_EQUAL, 0);
    for (ergon_task &task : tasks) {
      task.end.var = ergon_model_variable(model(), -9, 50);
      linear({{1, task.start.var}, {1, task.duration.var}, {-1, task.end.var}}, ERGON_EQUAL, 0);
      if (makespan_)
        linear({{1, task.end.var}, {-1, cost}}, ERGON_AT_MOST, 0);
    }
    ergon_model_minimize(model(), cost);
  }

  ergon_model *model() const { return model_.get(); }
  int size() const { return static_cast<int>(tasks.size()); }

  void linear(const std::vector<ergon_addend> &sum, ergon_relation relation, int bound,
              ergon_literal condition = {0, 0}) const {
    EXPECT_EQ(ergon_model_linear(model(), sum.data(), static_cast<int>(sum.size()), relation, bound,
                                 condition),
              ERGON_UNCHANGED);
  }

  void expect_optimum(const Definition &holds) const {
    ASSERT_GE(ergon_model_prepare(model()), 0);
    ergon_scheduler *made = nullptr;
    ASSERT_EQ(ergon_scheduler_new(model(), nullptr, 0, 0, 1, &made), ERGON_UNCHANGED);
    const std::unique_ptr<ergon_scheduler, void (*)(ergon_scheduler *)> team(made,
                                                                             ergon_scheduler_free);
    ergon_progress progress{};
    progress.size = sizeof progress;
    for (ergon_status status = ERGON_UNCHANGED; status != ERGON_INFEASIBLE;) {
      ASSERT_GE(status = ergon_scheduler_turn(made), 0);
      ergon_scheduler_progress(made, &progress);
      ASSERT_TRUE(progress.best == nullptr || holds(runs_of(progress.best + 1)));
    }
    std::vector<int> values(ranges_.size());
    int best = ERGON_VALUE_MAX;
    enumerate(holds, values, 0, best);
    EXPECT_EQ(progress.cost, best);
  }

  std::vector<ergon_task> tasks;

private:
  struct Range {
    int min, max, weight;
  };

  ergon_var variable(Dice &dice, int min, int width) {
    ranges_.push_back({min, min + width, roll(dice, -4, 3)});
    return ergon_model_variable(model(), min, min + width);
  }

  /// Each task has four values: its start, length, amount and presence.
  Runs runs_of(const int *values) const {
    Runs runs(tasks.size());
    for (std::size_t i = 0; i < runs.size(); i++, values += 4)
      if (values[3] == 1)
        runs[i] = Placed{values[0], values[0] + values[1], values[2]};
    return runs;
  }

  int cost_of(const std::vector<int> &values) const {
    int sum = 0, makespan = INT_MIN;
    for (std::size_t v = 0; v < values.size(); v++)
      sum += ranges_[v].weight * values[v];
    for (std::size_t v = 0; v < values.size(); v += 4)
      makespan = std::max(makespan, values[v] + values[v + 1]);
    return makespan_ ? makespan : sum;
  }

  void enumerate(const Definition &holds, std::vector<int> &values, std::size_t v,
                 int &best) const {
    if (v < values.size())
      for (values[v] = ranges_[v].min; values[v] <= ranges_[v].max; values[v]++)
        enumerate(holds, values, v + 1, best);
    else if (cost_of(values) < best && holds(runs_of(values.data())))
      best = cost_of(values);
  }

  OwnedModel model_{ergon_model_new(), ergon_model_free};
  std::vector<Range> ranges_;
  bool makespan_;
};

void for_each_seed(long count, const std::function<void(Dice &)> &check) {
  for (long seed = 0; seed < Reference::cases(count) && !testing::Test::HasFailure(); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Dice dice(seed);
    check(dice);
  }
}

/// Short tasks and long set-ups make shortcuts, and tasks of length 0 make ties.
TEST(ModelledSetups, HaveTheOptimumOfEnumeration) {
  for_each_seed(1500, [](Dice &dice) {
    const int count = roll(dice, 1, 5);
    const Scene scene(dice, {count, count > 3 ? 5 : 9, roll(dice, 0, 2), 1, 0, 0});
    const Defined::Setups setups(dice, count, roll(dice, 1, 5), roll(dice, 1, 4));
    if (dice.one_in(2))
      ergon_model_unary(scene.model(), scene.tasks.data() + 1, count - 1, 0);
    if (dice.one_in(4))
      ergon_model_cumulative(scene.model(), scene.tasks.data(), count, {0, 1});
    ASSERT_EQ(ergon_model_setups(scene.model(), scene.tasks.data(), count, setups.kind.data(),
                                 setups.kinds, setups.time.data()),
              ERGON_UNCHANGED);
    scene.expect_optimum(setups);
  });
}

TEST(ModelledSetups, MayBeWrittenPairByPair) {
  for_each_seed(500, [](Dice &dice) {
    const int count = roll(dice, 2, 4);
    Scene scene(dice, {count, 12, 2, 1, 0, 0});
    const Defined::Setups setups(dice, count, count, 2);
    for (int i = 0; i < count; i++) {
      ergon_model_clause(scene.model(), &scene.tasks[i].present, 1);
      for (int j = 0; j < i; j++) {
        const ergon_var first = ergon_model_variable(scene.model(), 0, 1);
        scene.linear({{1, scene.tasks[i].end.var}, {-1, scene.tasks[j].start.var}}, ERGON_AT_MOST,
                     -setups.between(i, j), {first, 1});
        scene.linear({{1, scene.tasks[j].end.var}, {-1, scene.tasks[i].start.var}}, ERGON_AT_MOST,
                     -setups.between(j, i), {first ^ 1, 0});
      }
    }
    if (dice.one_in(2))
      ergon_model_unary(scene.model(), scene.tasks.data(), count, 0);
    scene.expect_optimum([&](const Runs &runs) {
      for (int i = 0; i < count; i++)
        for (int j = 0; j <= i; j++)
          if (!runs[i] || (j < i && runs[i]->end + setups.between(i, j) > runs[j]->start &&
                           runs[j]->end + setups.between(j, i) > runs[i]->start))
            return false;
      return true;
    });
  });
}

TEST(ModelledCalendars, HaveTheOptimumOfEnumeration) {
  for_each_seed(1000, [](Dice &dice) {
    const int count = roll(dice, 1, 3);
    const Scene scene(dice, {count, count > 2 ? 5 : 12, 1, count > 2 ? 4 : 8, 0, 3});
    const Defined::Setups machine(dice, count, 1, 1);
    const Defined::Breaks common(dice, roll(dice, 0, 5));
    std::vector<Defined::Breaks> breaks;
    std::vector<bool> pauses;
    for (ergon_task task : scene.tasks) {
      const auto &own = breaks.emplace_back(dice.one_in(4) ? Defined::Breaks(dice, 3) : common);
      pauses.push_back(!dice.one_in(3));
      task.duration = pauses.back() ? task.demand : task.duration;
      ASSERT_EQ((pauses.back() ? ergon_model_calendar : ergon_model_avoid_breaks)(
                    scene.model(), &task, static_cast<int>(own.from.size()), own.from.data(),
                    own.to.data()),
                ERGON_UNCHANGED);
    }
    ergon_model_setups(scene.model(), scene.tasks.data(), count, machine.kind.data(), 1,
                       machine.time.data());
    scene.expect_optimum([&](const Runs &runs) {
      for (int i = 0; i < count; i++)
        if (runs[i] &&
            !(pauses[i] ? breaks[i].are_paused_in(*runs[i]) : breaks[i].are_avoided_by(*runs[i])))
          return false;
      return machine(runs);
    });
  });
}

TEST(ModelledReservoirs, HaveTheOptimumOfEnumeration) {
  for_each_seed(1000, [](Dice &dice) {
    const int count = roll(dice, 1, 5);
    const Scene scene(dice, {count, 5, 2, 0, -3, 2});
    const Defined::Reservoir limits{roll(dice, -4, 0), roll(dice, 0, 4)};
    const Defined::Setups machine(dice, count, 1, 1);
    const bool on_machine = dice.one_in(2);
    if (on_machine)
      ergon_model_setups(scene.model(), scene.tasks.data(), count, machine.kind.data(), 1,
                         machine.time.data());
    ASSERT_EQ(
        ergon_model_reservoir(scene.model(), scene.tasks.data(), count, limits.low, limits.high),
        ERGON_UNCHANGED);
    scene.expect_optimum(
        [&](const Runs &runs) { return limits(runs) && (!on_machine || machine(runs)); });
  });
}

/// Whichever of two orders is chosen, stock is taken that can only be added later. The takers wait
/// either each for the other, or together for one addition.
TEST(ModelledReservoirs, RefuteADeadlockWhateverTheHorizon) {
  for (const bool together : {false, true}) {
    const OwnedModel model(ergon_model_new(), ergon_model_free);
    const auto event = [&](int change) {
      const ergon_term time{ergon_model_variable(model.get(), 0, 2'000'000'000), 0};
      return ergon_task{time, time, {}, {0, change}, {}};
    };
    const ergon_var choice = ergon_model_variable(model.get(), 0, 1);
    const std::vector<ergon_task> events{event(-1), event(-1), event(1), event(together ? 0 : 1)};
    for (const ergon_literal side : {ergon_literal{choice, 1}, ergon_literal{choice ^ 1, 0}})
      for (int taker = 0; taker < 2; taker++) {
        const ergon_addend gap[] = {{1, events[taker].start.var},
                                    {-1, events[together ? 2 : 2 + taker].start.var}};
        ergon_model_linear(model.get(), gap, 2, ERGON_AT_MOST, -1 - side.least, side);
      }
    ergon_model_reservoir(model.get(), events.data(), 4, together ? -1 : 0, 9);
    ASSERT_EQ(ergon_model_prepare(model.get()), ERGON_UNCHANGED);
    ergon_scheduler *team = nullptr;
    ASSERT_EQ(ergon_scheduler_new(model.get(), nullptr, 0, 0, 1, &team), ERGON_UNCHANGED);
    ergon_status status = ERGON_UNCHANGED;
    for (int turn = 0; turn < 5 && status == ERGON_UNCHANGED; turn++)
      status = ergon_scheduler_turn(team);
    ergon_scheduler_free(team);
    EXPECT_EQ(status, ERGON_INFEASIBLE) << together;
  }
}

enum Feature : std::uint8_t { setups = 1, breaks = 2, stock = 4, steps = 8 };

/// A job shop with a wide horizon. Each job holds some of a scarce stock from first to last.
OwnedModel shop_with(Dice &dice, int features, int jobs, int machines) {
  OwnedModel model(ergon_model_new(), ergon_model_free);
  ergon_model *m = model.get();
  const auto time = [&] { return ergon_term{ergon_model_variable(m, 0, 100'000), 0}; };
  const auto relate = [&](std::vector<ergon_addend> sum, ergon_relation relation, int bound) {
    ergon_model_linear(m, sum.data(), static_cast<int>(sum.size()), relation, bound, {});
  };
  const Defined::Breaks nights(dice, 40);
  const ergon_term makespan = time();
  std::vector<std::vector<ergon_task>> on_machine(machines);
  std::vector<ergon_task> events, crew;
  for (int job = 0; job < jobs; job++) {
    const int amount = roll(dice, 1, 3);
    for (int k = 0; k < machines; k++) {
      ergon_task task{time(), time(), {0, roll(dice, 1, 9)}, {0, 1}, {}};
      if ((features & breaks) != 0) {
        ergon_model_calendar(m, &task, 40, nights.from.data(), nights.to.data());
        task.duration = time();
      }
      relate({{1, task.end.var}, {-1, task.start.var}, {-1, task.duration.var}}, ERGON_EQUAL,
             static_cast<int>(task.duration.offset));
      if (k > 0)
        relate({{1, crew.back().end.var}, {-1, task.start.var}}, ERGON_AT_MOST, 0);
      else
        events.push_back({task.start, {}, {}, {0, -amount}, {}});
      on_machine[(job + k) % machines].push_back(crew.emplace_back(task));
    }
    events.push_back({crew.back().end, {}, {}, {0, amount}, {}});
    relate({{1, crew.back().end.var}, {-1, makespan.var}}, ERGON_AT_MOST, 0);
  }
  for (const std::vector<ergon_task> &tasks : on_machine) {
    const Defined::Setups table(dice, jobs, 4, 12);
    if ((features & setups) != 0)
      ergon_model_setups(m, tasks.data(), jobs, table.kind.data(), 4, table.time.data());
    else
      ergon_model_unary(m, tasks.data(), jobs, 0);
  }
  if ((features & stock) != 0)
    ergon_model_reservoir(m, events.data(), 2 * jobs, -5, 0);
  // Two crews have shifts that begin together and end apart.
  for (int length = 5; length < 7 && (features & steps) != 0; length++) {
    std::vector<ergon_task> tasks = crew;
    for (int from = 0; from < 400; from += 20)
      tasks.push_back({{0, from}, {0, from + length}, {0, length}, {0, 2}, {}});
    ergon_model_cumulative(m, tasks.data(), static_cast<int>(tasks.size()), {0, 3});
  }
  ergon_model_minimize(m, makespan.var);
  return model;
}

/// A proposal that broke a constraint would take conflicts, or at least decisions, to repair.
TEST(ModelledProposals, AreSchedulesAsTheyStand) {
  for (const int features : {+setups, +breaks, +stock, +steps, setups | stock | steps}) {
    SCOPED_TRACE("features " + std::to_string(features));
    for_each_seed(16, [&](Dice &dice) {
      const OwnedModel model = shop_with(dice, features, 10, 4);
      ASSERT_EQ(ergon_model_prepare(model.get()), ERGON_UNCHANGED);
      ergon_scheduler *team = nullptr;
      ASSERT_EQ(ergon_scheduler_new(model.get(), nullptr, 0, 0, 1, &team), ERGON_UNCHANGED);
      EXPECT_EQ(ergon_scheduler_turn(team), ERGON_CHANGED);
      ergon_progress progress{};
      progress.size = sizeof progress;
      ergon_scheduler_progress(team, &progress);
      EXPECT_STREQ(progress.search, "sampling");
      EXPECT_EQ(progress.conflicts, 0U);
      if ((features & setups) == 0) { // direct set-ups that are not needed are left to decide
        EXPECT_LE(progress.decisions, 1U);
      }
      ergon_scheduler_free(team);
    });
  }
}

TEST(ModelledConstraints, RefuseBadArgumentsAndLeaveTheModelAsItWas) {
  Dice dice(1);
  const Scene scene(dice, {2, 3, 2, 0, 0, 0});
  ergon_model *m = scene.model();
  const ergon_task *tasks = scene.tasks.data();
  const std::vector<int> zeros(1449), rising{0, 1}, falling{1, 0}, negative{-1};
  const std::vector<ergon_task> too_many(zeros.size(), tasks[0]);
  EXPECT_EQ(ergon_model_setups(m, tasks, 2, rising.data(), 1, zeros.data()), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_model_setups(m, tasks, 2, zeros.data(), 1, negative.data()), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_model_setups(m, tasks, 2, nullptr, 1, zeros.data()), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_model_setups(m, too_many.data(), 1449, zeros.data(), 1, zeros.data()),
            ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_model_calendar(m, tasks, 2, falling.data(), falling.data()), ERGON_ERROR_ORDER);
  EXPECT_EQ(ergon_model_calendar(m, nullptr, 0, nullptr, nullptr), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_model_avoid_breaks(m, tasks, 1, rising.data(), nullptr), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_model_avoid_breaks(m, tasks, -1, nullptr, nullptr), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_model_reservoir(m, tasks, 2, 1, 0), ERGON_ERROR_ORDER);
  EXPECT_EQ(ergon_model_reservoir(m, nullptr, 2, 0, 0), ERGON_ERROR_NULL);
  scene.expect_optimum([](const Runs &) { return true; });
}

} // namespace
} // namespace Modelled
