// ergon_data_transfer against the simulation, enumeration, and the rules' plain definitions.
#include "simulation.hh"

#include <ergon/ergon.h>

#include <gtest/gtest.h>

#include <array>

namespace Transfer {
namespace {

using Reference::cases;
using Reference::task;
using Numbers = std::vector<std::int32_t>;

constexpr std::uint32_t rule_sets[] = {0, ERGON_TRANSFER_RATE, ERGON_TRANSFER_VISIBILITY,
                                       ERGON_TRANSFER_ALL};

/// The arguments of one call, which a test may edit. The workspace is misaligned, dirty and of the
/// exact size.
class Call {
public:
  explicit Call(const Mission &mission) : given_(mission) {
    for (const Task &t : mission.tasks) {
      for (std::size_t r = 0; r < 4; r++)
        append(t.*Reference::task_ranges[r], r);
      presence_.push_back(static_cast<std::uint8_t>(t.presence));
    }
    for (const Range size : mission.memory)
      append(size, 4);
    for (const Window w : mission.windows)
      append({w.from, w.to}, 5);
    const auto narrow = [](auto value) { return static_cast<std::int32_t>(value); };
    tasks = {sizeof tasks,
             narrow(mission.tasks.size()),
             min_[0].data(),
             max_[0].data(),
             min_[1].data(),
             max_[1].data(),
             min_[2].data(),
             max_[2].data(),
             min_[3].data(),
             max_[3].data(),
             presence_.data(),
             narrow(mission.capacity.min),
             narrow(mission.capacity.max)};
    transfer = {sizeof transfer,
                narrow(mission.memory.size()),
                given_.experiment.data(),
                min_[4].data(),
                max_[4].data(),
                given_.bandwidth.data(),
                mission.dump,
                narrow(mission.windows.size()),
                min_[5].data(),
                max_[5].data()};
    bytes = ergon_transfer_workspace_size(tasks.count, transfer.experiment_count,
                                          transfer.window_count);
    memory_.assign(bytes + 1, 0xA5);
    workspace = memory_.data() + 1;
  }
  Call(const Call &) = delete;
  Call &operator=(const Call &) = delete;

  ergon_status run(std::uint32_t rules = ERGON_TRANSFER_ALL) {
    return ergon_data_transfer(&tasks, &transfer, rules, workspace, bytes);
  }
  ergon_status levels_at(Value time, std::int64_t *levels) {
    return ergon_transfer_levels(&tasks, &transfer, static_cast<std::int32_t>(time), levels,
                                 workspace, bytes);
  }

  Mission bounds() const {
    Mission now = given_;
    for (std::size_t i = 0; i < now.tasks.size(); i++) {
      for (std::size_t r = 0; r < 4; r++)
        now.tasks[i].*Reference::task_ranges[r] = {min_[r][i], max_[r][i]};
      now.tasks[i].presence = static_cast<Presence>(presence_[i]);
    }
    for (std::size_t k = 0; k < now.memory.size(); k++)
      now.memory[k] = {min_[4][k], max_[4][k]};
    return now;
  }

  ergon_tasks tasks;
  ergon_transfer transfer;
  void *workspace;
  std::size_t bytes;

private:
  void append(Range range, std::size_t column) {
    min_[column].push_back(static_cast<std::int32_t>(range.min));
    max_[column].push_back(static_cast<std::int32_t>(range.max));
  }

  Mission given_;
  std::array<Numbers, 6> min_, max_;
  std::vector<std::uint8_t> presence_, memory_;
};

bool same_bounds(const Mission &a, const Mission &b) {
  return a == b && (a.failed || a.memory == b.memory);
}

Mission filtered(const Mission &mission, std::uint32_t rules) {
  Call call(mission);
  const ergon_status status = call.run(rules);
  Mission after = call.bounds();
  after.failed = status == ERGON_INFEASIBLE;
  EXPECT_GE(status, 0) << mission;
  EXPECT_EQ(status == ERGON_UNCHANGED, same_bounds(after, mission)) << mission;
  return after;
}

/// Whether the bounds allow the schedule, with the least memories that it needs.
bool allows(const Mission &bounds, const Mission &schedule, const Simulation &run) {
  for (std::size_t k = 0; k < bounds.memory.size(); k++)
    if (bounds.memory[k].min > run.peak[k].ceil())
      return false;
  return within(schedule, bounds);
}

// NOLINTNEXTLINE(misc-no-recursion): one level a task
void each_schedule(const Mission &bounds, Mission &chosen, std::size_t i,
                   const std::function<void()> &visit) {
  if (i == bounds.tasks.size()) {
    for (Value size = bounds.capacity.min; size <= bounds.capacity.max; size++) {
      chosen.capacity = {size, size};
      visit();
    }
    return;
  }
  const Task &t = bounds.tasks[i];
  chosen.tasks[i].presence = Presence::absent;
  if (!t.present())
    each_schedule(bounds, chosen, i + 1, visit);
  for (Value start = t.start.min; start <= t.start.max; start++)
    for (Value length = t.duration.min; length <= t.duration.max; length++)
      for (Value rate = t.demand.min; rate <= t.demand.max; rate++) {
        chosen.tasks[i] = task(start, start + length, length, rate);
        each_schedule(bounds, chosen, i + 1, visit);
      }
}

/// The experiment and (est, lct, p, rate) of each task; the mass memory's size and then the others.
Mission mission_of(const std::vector<std::pair<int, Task>> &tasks, const std::vector<Value> &sizes,
                   int bandwidth, int dump = 0, std::vector<Window> windows = {}) {
  Mission mission;
  mission.zero_duration_free = true;
  for (const auto &[k, t] : tasks) {
    mission.experiment.push_back(k);
    mission.tasks.push_back(t);
  }
  mission.capacity = {sizes[0], sizes[0]};
  for (std::size_t k = 1; k < sizes.size(); k++)
    mission.memory.push_back({0, sizes[k]});
  mission.bandwidth.assign(sizes.size(), bandwidth);
  mission.dump = dump;
  mission.windows = std::move(windows);
  return mission;
}

void expect_exact_peaks(Mission schedule, const std::vector<Fraction> &peak) {
  for (std::size_t k = 0; k < peak.size(); k++)
    schedule.memory[k] = {0, peak[k].ceil()};
  for (const std::uint32_t rules : {0, +ERGON_TRANSFER_ALL}) {
    const Mission after = filtered(schedule, rules);
    ASSERT_FALSE(after.failed) << schedule;
    for (const Range size : after.memory)
      ASSERT_TRUE(size.fixed()) << schedule << after;
  }
  for (Range &size : schedule.memory)
    if (size.max > 0) {
      size.max--;
      ASSERT_TRUE(filtered(schedule, 0).failed) << schedule;
      size.max++;
    }
}

TEST(TransferSweep, HasTheSimulationsPeaksAndLevels) {
  Dice dice(1);
  for (long left = cases(12000); left > 0 && !HasFailure(); left--) {
    const Value span = dice.between(3, 30);
    const int rate = static_cast<int>(dice.between(2, dice.one_in(2) ? 12 : 120));
    const Mission schedule = random_schedule(dice, dice.between(0, 12), span, rate);
    expect_exact_peaks(schedule, Simulation(schedule).peak);

    const Value time = dice.between(-4, 2 * span);
    const Simulation run(schedule, time);
    std::vector<std::int64_t> expected, levels(schedule.memory.size() + 1, -1);
    for (const Fraction level : run.level)
      expected.push_back(level.floor());
    expected.push_back(run.mass.floor());
    ASSERT_EQ(Call(schedule).levels_at(time, levels.data()), ERGON_UNCHANGED);
    ASSERT_EQ(levels, expected) << schedule << "at " << time;
  }
}

/// Times are multiplied by `time` and rates by `rate`, so every amount is multiplied by both.
Mission scaled(Mission mission, Value time, Value rate) {
  static_cast<Resource &>(mission) = stretched(heightened(mission, rate), time, 0);
  mission.capacity = {mission.capacity.min * time, mission.capacity.max * time};
  for (Range &size : mission.memory)
    size.max = std::min<Value>(INT32_MAX, size.max * time * rate);
  for (int &bandwidth : mission.bandwidth)
    bandwidth *= static_cast<int>(rate);
  mission.dump *= static_cast<int>(rate);
  for (Window &w : mission.windows)
    w = {w.from * time, w.to * time};
  return mission;
}

TEST(TransferSweep, StaysExactUpToTheLargestValues) {
  Dice dice(2);
  for (long left = cases(4000); left > 0 && !HasFailure(); left--) {
    const Mission schedule = random_schedule(dice, dice.between(1, 7), 4, 12);
    std::vector<Fraction> peak = Simulation(schedule).peak;
    const Value largest = std::max<Value>(16, std::max_element(peak.begin(), peak.end())->ceil());
    const Value factor = INT32_MAX / largest - dice.between(0, 1000);
    for (Fraction &level : peak)
      level = level * factor;
    expect_exact_peaks(dice.one_in(2) ? scaled(schedule, factor, 1) : scaled(schedule, 1, factor),
                       peak);
  }
}

TEST(TransferRules, LoseNoSolution) {
  Dice dice(3);
  std::array<long, 4> cut{};
  for (long left = cases(12000); left > 0 && !HasFailure(); left--) {
    const Mission mission = small_mission(dice, 4, left % 4 != 0);
    std::vector<Mission> results;
    for (const std::uint32_t rules : rule_sets) {
      const Mission &after = results.emplace_back(filtered(mission, rules));
      ASSERT_TRUE(within(after, mission)) << mission;
      ASSERT_TRUE(after.failed || same_bounds(filtered(after, rules), after)) << mission << rules;
      cut[rules] += after == results[0] ? 0 : 1;
    }
    Mission chosen = mission;
    each_schedule(mission, chosen, 0, [&] {
      if (const Simulation run(chosen); run.fits(mission.memory) && !HasFailure()) {
        for (const Mission &after : results)
          ASSERT_TRUE(allows(after, chosen, run)) << mission << after << "lost " << chosen;
      }
    });
  }
  EXPECT_GT(cut[ERGON_TRANSFER_RATE], cases(12000) / 100);
  EXPECT_GT(cut[ERGON_TRANSFER_VISIBILITY], cases(12000) / 100);
}

TEST(TransferRules, KeepAPlantedScheduleOfAnySizeInAnyUnit) {
  Dice dice(4);
  for (long left = cases(4000); left > 0; left--) {
    const Value count = dice.between(3, left % 100 == 0 ? 300 : 25);
    Mission schedule = random_schedule(dice, count, 2 * count + 6, 9);
    for (Value more = left % 10 == 0 ? 3 * count : 0; more > 0; more -= 3)
      schedule.windows.push_back({more, more + 1});
    const Simulation run(schedule);
    const Mission mission = loosened(dice, schedule, dice.between(1, 12), dice.one_in(2));
    const std::uint32_t rules = rule_sets[dice.between(1, 3)];
    const Mission after = filtered(mission, rules);
    ASSERT_TRUE(allows(after, schedule, run)) << mission << after << "lost " << schedule;
    if (count <= 25) {
      ASSERT_TRUE(
          within(scaled(schedule, 100'000, 1), filtered(scaled(mission, 100'000, 1), rules)))
          << mission;
    }
  }
}

/// A memory that is too small by a unit or two calls for the smallest moves. If each took a pass,
/// this test would not end.
TEST(TransferRules, TakeNoPassForEachUnitOfTime) {
  Dice dice(7);
  for (long left = cases(6000); left > 0; left--) {
    Mission mission = scaled(small_mission(dice, 6, dice.one_in(2)), 10'000'000, 1);
    for (Task &t : mission.tasks)
      if (dice.one_in(4))
        t = task(t.start, {dice.between(1, 3), t.duration.max + 3}, t.demand, t.presence);
    for (Range &size : mission.memory)
      size.max = std::max<Value>(0, size.max + dice.between(-2, 1));
    ASSERT_TRUE(within(filtered(mission, rule_sets[dice.between(1, 3)]), mission)) << mission;
  }
  const Value long_ago = -2'000'000'000;
  const Mission starved = mission_of(
      {{0, task(long_ago, 0, -long_ago, 1)}, {1, task(long_ago, 9, 2, 2)}}, {INT32_MAX, 0, 1}, 2);
  EXPECT_EQ(filtered(starved, ERGON_TRANSFER_RATE).tasks[1].start.min, -1);
}

// The two rules as docs/data-transfer.md states them at their weakest, a unit of time at a time.

Value compulsory_rate(const Mission &mission, Value time, std::size_t experiments) {
  Value rate = 0;
  for (std::size_t i = 0; i < mission.tasks.size(); i++)
    if (const Task &t = mission.tasks[i]; t.present() && t.start.max <= time && time < t.end.min &&
                                          mission.experiment[i] < static_cast<int>(experiments))
      rate += t.demand.min;
  return rate;
}

/// Whether some set of one experiment's present tasks must span more time than the bounds show.
bool rate_rule_deduces(const Mission &mission, unsigned members) {
  const Value fastest = *std::max_element(mission.bandwidth.begin(), mission.bandwidth.end());
  std::vector<Task> set;
  std::set<int> experiments;
  Range all{INT32_MAX, INT32_MIN}, inner = all;
  Value data = 0;
  for (std::size_t i = 0; i < mission.tasks.size(); i++)
    if ((members >> i & 1U) != 0) {
      const Task &t = set.emplace_back(mission.tasks[i]);
      if (!t.present() || t.demand.min * t.duration.min == 0)
        return false;
      experiments.insert(mission.experiment[i]);
      all.include({t.start.min, t.end.max});
      inner.include({t.start.max, t.end.min});
      data += t.demand.min * t.duration.min;
    }
  if (experiments.size() > 1 || fastest == 0)
    return false;
  const auto k = static_cast<std::size_t>(*experiments.begin());
  for (Value time = inner.min; time < inner.max; time++)
    data += std::min(fastest, compulsory_rate(mission, time, k));
  const Value span = (Fraction(data - mission.memory[k].max) / fastest).ceil();
  const auto at_most_one = [&](auto can) { return std::count_if(set.begin(), set.end(), can) < 2; };
  return (inner.max < all.min + span &&
          at_most_one([&](const Task &t) { return t.end.max >= all.min + span; })) ||
         (inner.min > all.max - span &&
          at_most_one([&](const Task &t) { return t.start.min <= all.max - span; }));
}

/// Whether experiment k's tasks, or one of them at either end of its window, overfill [a, b).
bool visibility_rule_deduces(const Mission &mission, int k, Value a, Value b) {
  const Value slowest = *std::min_element(mission.bandwidth.begin(), mission.bandwidth.end());
  Value stored = 0;
  for (Value time = a - 1; time > -20 && mission.dump_at(time) == 0; time--)
    stored += std::min(slowest, compulsory_rate(mission, time, mission.memory.size()));
  Value room = mission.memory[k].max + std::max<Value>(0, mission.capacity.max - stored);
  for (Value time = a; time < b; time++)
    room += mission.dump_at(time);
  Value largest_gain = 0;
  for (std::size_t i = 0; i < mission.tasks.size(); i++)
    if (const Task &t = mission.tasks[i]; !t.absent() && mission.experiment[i] == k) {
      const auto data_from = [&](Value start) {
        const Value overlap = std::min(b, start + t.duration.min) - std::max(a, start);
        return t.demand.min * std::max<Value>(0, overlap);
      };
      const auto [least, most] = std::minmax({data_from(t.start.min), data_from(t.start.max)});
      room -= t.present() ? least : 0;
      largest_gain = std::max(largest_gain, most - (t.present() ? least : 0));
    }
  return largest_gain > room;
}

bool visibility_rule_deduces(const Mission &mission) {
  Range open{INT32_MAX, INT32_MIN};
  for (const Task &t : mission.tasks)
    if (!t.absent()) {
      const bool counts = t.demand.min * t.duration.min > 0 && !(t.present() && t.start.fixed());
      open.include({counts ? t.start.min : INT32_MAX, t.end.max});
    }
  for (Value a = open.min; a < open.max; a++)
    for (Value b = a + 1; b <= open.max; b++)
      if ((a == open.min || mission.dump_at(a) < mission.dump_at(a - 1)) &&
          (b == open.max || mission.dump_at(b) > mission.dump_at(b - 1)))
        for (int k = 0; k < static_cast<int>(mission.memory.size()); k++)
          if (visibility_rule_deduces(mission, k, a, b))
            return true;
  return false;
}

/// Whether task i overfills its memory by itself, at either end of its window.
bool overfills_alone(const Mission &mission, std::size_t i) {
  const Value fastest = *std::max_element(mission.bandwidth.begin(), mission.bandwidth.end());
  const Task &t = mission.tasks[i];
  const auto k = static_cast<std::size_t>(mission.experiment[i]);
  for (const Value start : {t.start.min, t.start.max}) {
    Value level = 0;
    for (Value time = start; time < start + t.duration.min; time++)
      level += t.demand.min - std::max<Value>(0, fastest - compulsory_rate(mission, time, k));
    if (!t.absent() && level > mission.memory[k].max)
      return true;
  }
  return false;
}

bool rate_rule_deduces(const Mission &mission) {
  for (std::size_t i = 0; i < mission.tasks.size(); i++)
    if (overfills_alone(mission, i))
      return true;
  for (unsigned members = 1; members >> mission.tasks.size() == 0; members++)
    if (rate_rule_deduces(mission, members))
      return true;
  return false;
}

TEST(TransferRules, LeaveNothingToTheirDefinitions) {
  Dice dice(5);
  long by_rate = 0, by_visibility = 0;
  for (long left = cases(20000); left > 0; left--) {
    const Mission mission = small_mission(dice, 6, true);
    by_rate += rate_rule_deduces(mission) ? 1 : 0;
    by_visibility += visibility_rule_deduces(mission) ? 1 : 0;
    const Mission rated = filtered(mission, ERGON_TRANSFER_RATE);
    ASSERT_TRUE(rated.failed || !rate_rule_deduces(rated)) << mission << rated;
    const Mission seen = filtered(mission, ERGON_TRANSFER_VISIBILITY);
    ASSERT_TRUE(seen.failed || !visibility_rule_deduces(seen)) << mission << seen;
  }
  EXPECT_GT(std::min(by_rate, by_visibility), cases(20000) / 50);
}

void expect_peaks(const Mission &schedule, const std::vector<Fraction> &peak) {
  EXPECT_EQ(Simulation(schedule).peak, peak) << schedule;
  expect_exact_peaks(schedule, peak);
}

TEST(TransferExamples, PeaksAreFractions) {
  const std::vector<std::pair<int, Task>> both{{0, task(0, 4, 4, 1)}, {1, task(0, 4, 4, 3)}};
  expect_peaks(mission_of(both, {6, 0, 0}, 3, 2, {{4, 8}}), {2, 8});
  expect_peaks(mission_of(both, {5, 0, 0}, 3, 2, {{4, 8}}), {Fraction(7) / 3, Fraction(26) / 3});
  expect_peaks(mission_of({{0, task(0, 1, 1, 3)}, {1, task(0, 2, 2, 1)}}, {9, 0, 0}, 2),
               {1, Fraction(3) / 2});
}

TEST(TransferExamples, EachRuleMovesATaskAtOnceInAnyUnit) {
  const Mission hidden = mission_of({{0, task(0, 20, 3, 2)}}, {2, 1}, 2, 2, {{4, 8}});
  const Mission hasty = mission_of(
      {{0, task(0, 9, 9, 1)}, {1, task(0, 2, 2, 2)}, {1, task(0, 20, 2, 2)}}, {99, 0, 2}, 2);
  const Mission blocked =
      mission_of({{0, task(0, 9, 9, 2)}, {1, task(0, 20, 1, 2)}}, {99, 0, 0}, 2);
  EXPECT_EQ(filtered(hidden, ERGON_TRANSFER_VISIBILITY).tasks[0].start.min, 3);
  EXPECT_EQ(filtered(hidden, ERGON_TRANSFER_RATE).tasks[0].start.min, 0);
  for (const Value unit : {1, 20'000'000}) {
    EXPECT_EQ(filtered(scaled(hasty, unit, 1), ERGON_TRANSFER_RATE).tasks[2].start.min, 4 * unit);
    EXPECT_EQ(filtered(scaled(blocked, unit, 1), ERGON_TRANSFER_RATE).tasks[1].start.min, 9 * unit);
  }
}

TEST(TransferExamples, LiteralReadingsOfTheSlidesWouldLoseThese) {
  Mission faster_together =
      mission_of({{1, task(0, 2, 2, 2)}, {0, task(0, 2, 1, 1)}}, {5, 0, 1}, 1);
  faster_together.bandwidth[2] = 3;
  for (const Mission &mission :
       {mission_of({{0, task(0, 1, 1, 2)}, {1, task(0, 1, 1, 1)}}, {1, 1, 1}, 1),
        mission_of({{1, task(0, 1, 1, 2)}, {0, task(1, 2, 1, 1)}}, {3, 0, 1}, 1),
        mission_of({{0, task(0, 1, 1, 1)}}, {1, 0}, 1), faster_together}) {
    EXPECT_TRUE(Simulation(mission).fits(mission.memory)) << mission;
    EXPECT_FALSE(filtered(mission, ERGON_TRANSFER_ALL).failed) << mission;
  }
}

TEST(TransferCall, NamesEachBadArgumentAndChangesNothing) {
  const Mission mission = mission_of({{0, task(0, 20, 3, 2)}}, {2, 1}, 2, 2, {{4, 8}});
  const auto expect = [&](ergon_status error, const std::function<void(Call &)> &spoil) {
    Call call(mission);
    spoil(call);
    const Mission before = call.bounds();
    EXPECT_EQ(call.run(), error);
    EXPECT_TRUE(same_bounds(call.bounds(), before));
  };
  std::array<std::int32_t, 2> negative{-1, -1}, one{1, 1}, least{INT32_MIN, 0};
  for (const auto array : {&ergon_transfer::experiment, &ergon_transfer::memory_max,
                           &ergon_transfer::bandwidth, &ergon_transfer::visible_to}) {
    expect(ERGON_ERROR_NULL, [&](Call &c) { c.transfer.*array = nullptr; });
    expect(ERGON_ERROR_RANGE, [&](Call &c) { c.transfer.*array = negative.data(); });
  }
  for (const auto number :
       {&ergon_transfer::experiment_count, &ergon_transfer::window_count, &ergon_transfer::dump})
    expect(ERGON_ERROR_RANGE, [&](Call &c) { c.transfer.*number = -1; });
  expect(ERGON_ERROR_NULL, [](Call &c) { c.transfer.memory_min = nullptr; });
  expect(ERGON_ERROR_NULL, [](Call &c) { c.transfer.visible_from = nullptr; });
  expect(ERGON_ERROR_NULL, [](Call &c) { c.workspace = nullptr; });
  expect(ERGON_ERROR_RANGE, [&](Call &c) { c.transfer.memory_min = negative.data(); });
  expect(ERGON_ERROR_RANGE, [&](Call &c) { c.transfer.experiment = one.data(); });
  expect(ERGON_ERROR_RANGE, [&](Call &c) { c.transfer.visible_from = least.data(); });
  expect(ERGON_ERROR_RANGE, [](Call &c) { c.tasks.demand_min[0] = -1; });
  expect(ERGON_ERROR_RANGE, [](Call &c) { c.tasks.capacity_min = -1; });
  expect(ERGON_ERROR_SIZE, [](Call &c) { c.transfer.size--; });
  expect(ERGON_ERROR_SIZE, [](Call &c) { c.tasks.size = 0; });
  expect(ERGON_ERROR_WORKSPACE, [](Call &c) { c.bytes--; });
  expect(ERGON_ERROR_OVERFLOW,
         [](Call &c) { c.tasks.start_max[0] = c.tasks.end_max[0] = c.transfer.dump = INT32_MAX; });
  expect(ERGON_ERROR_OVERFLOW, [](Call &c) {
    c.tasks.end_max[0] = c.tasks.duration_max[0] = c.tasks.demand_max[0] = INT32_MAX;
  });

  Call call(mission);
  std::array<std::int64_t, 2> levels{};
  EXPECT_EQ(call.run(ERGON_TRANSFER_ALL + 1), ERGON_ERROR_OPTION);
  EXPECT_EQ(ergon_data_transfer(&call.tasks, nullptr, 0, call.workspace, call.bytes),
            ERGON_ERROR_NULL);
  EXPECT_EQ(call.levels_at(0, levels.data()), ERGON_ERROR_RANGE);
  EXPECT_EQ(call.levels_at(0, nullptr), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_transfer_workspace_size(1, ERGON_TASKS_MAX + 1, 1), 0U);
}

TEST(TransferCall, FitsItsWorkspaceWhateverThereIsMostOf) {
  for (const auto &[tasks, experiments, windows] :
       {std::array{3000, 1, 0}, std::array{1, 3000, 0}, std::array{1, 1, 3000}}) {
    Mission mission = mission_of({}, std::vector<Value>(experiments + 1, 99), 9, 9);
    for (Value i = 0; i < tasks; i++) {
      mission.tasks.push_back(task(10 * i, 10 * i + 8, 5, 1));
      mission.experiment.push_back(0);
    }
    mission.windows.push_back({0, 10 * tasks});
    for (Value w = 0; w < windows; w++)
      mission.windows.push_back({20 + 2 * w, 21 + 2 * w});
    mission.tasks[0] = task(0, 9000, 1, 1);
    EXPECT_TRUE(same_bounds(filtered(mission, ERGON_TRANSFER_ALL), mission));
  }
}

} // namespace
} // namespace Transfer
