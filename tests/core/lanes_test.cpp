// Both sides of every threshold at which the packed path widens its lanes, changes its method or
// hands over, against the general path. packed/tasks.h lists the ranges.
#include "testing.hh"

namespace Reference {
namespace {

constexpr std::uint32_t with_energy = ERGON_BASIC | ERGON_MAX_ENERGY | ERGON_ENERGETIC_REASONING;

/// Returns the one fixpoint that all paths must reach.
Resource on_every_path(const Resource &resource, std::uint32_t rules) {
  const Resource general = filtered(resource, rules);
  for (const std::uint32_t flags : {null_arrays, null_arrays | ERGON_PORTABLE, any_path})
    EXPECT_TRUE(filtered(resource, rules, flags) == general)
        << "rules " << rules << ", flags " << flags << " on "
        << (resource.tasks.size() <= 40 ? describe(resource)
                                        : std::to_string(resource.tasks.size()) + " tasks");
  return general;
}

/// Tasks for which a lane's sum matters: they fill [0, length) exactly, and one more can start
/// there.
Resource full_block(Value capacity, Value length, Value count) {
  Resource resource = cumulative(capacity, {});
  for (Value k = 0; k < count; k++)
    resource.tasks.push_back(task(0, length, length / count, capacity));
  resource.tasks.push_back(task(0, length + 2, 1, 1));
  return resource;
}

TEST(Lanes, HoldAnyNumberOfTasks) {
  for (const std::size_t count : {256, 257, 8192, 8193, 16384, 32769}) {
    // Every short task is pushed to time 100, where they all gain a compulsory part at once.
    Resource resource = cumulative(1, std::vector<Task>(count, task(0, 101, 1)));
    resource.tasks[0] = task(0, 100, 100);
    EXPECT_TRUE(on_every_path(resource, ERGON_BASIC).failed) << count;
    resource.tasks.assign(count, task(0, 100 + static_cast<Value>(count), 1));
    resource.tasks[0] = task(0, 100, 100);
    EXPECT_EQ(on_every_path(resource, ERGON_BASIC).tasks.back().start.min, 100) << count;
  }
}

/// How many paths have run a pass of time-tabling.
std::uint64_t paths_taken(const Resource &resource) {
  std::array<ergon_rule_counters, ERGON_RULE_SLOTS> counters{};
  Call call(resource, ERGON_TIME_TABLING, null_arrays);
  call.options.counters = counters.data();
  EXPECT_EQ(call.run(), ERGON_CHANGED);
  return counters[0].calls;
}

TEST(Lanes, HandOverWhenCompulsoryPartsGrowTooManyForTheirTime) {
  for (const Value parts : {256, 257, 3000})
    for (const Value length : {Value{1}, 16 * parts, 16 * parts + 1}) {
      // The first task pushes the others to time 10, where only the last has no compulsory part.
      Resource resource = cumulative(parts, std::vector<Task>(parts, task(0, 11, 1)));
      resource.tasks[0] = task(0, 10, 10, parts);
      resource.tasks[1] = task(length - 1, length, 1);
      resource.tasks.push_back(task(0, 5000, 2, 3));
      if (length == 1)
        resource.tasks[1] = resource.tasks[2];
      EXPECT_EQ(on_every_path(resource, ERGON_TIME_TABLING).tasks.back().start.min, 11);
      EXPECT_EQ(paths_taken(resource), parts <= 256 || length <= 16 * parts ? 1U : 2U);
    }
}

TEST(Lanes, HandOverWhenTooManyStepsAreHigh) {
  for (const Value steps : {512, 513}) {
    Resource resource = cumulative(1, {});
    for (Value k = 0; k < steps; k++)
      resource.tasks.push_back(task(2 * k, 2 * k + 1, 1));
    resource.tasks.push_back(task(0, 2000, 2));
    EXPECT_EQ(on_every_path(resource, ERGON_TIME_TABLING).tasks.back().start.min, 2 * steps - 1);
  }
}

// The number of parts and their length choose how the profile is built. With many steps, each
// vector of tasks takes only those under its windows.
TEST(Lanes, AgreeOnProfilesOfManyParts) {
  Dice dice(5);
  for (long left = cases(240); left > 0 && !HasFailure(); left--) {
    const auto features =
        static_cast<unsigned>(dice.between(0, every_feature) & ~(zeros | misfits));
    const Shape shape{false, features, {8, left % 40 == 0 ? 600 : 70}, dice.between(2, 40), 12};
    const Resource schedule = random_schedule(dice, shape);
    Resource resource = loosened(dice, shape, schedule);
    for (std::size_t i = 0; i < schedule.tasks.size(); i++)
      if (!dice.one_in(3))
        resource.tasks[i].start = schedule.tasks[i].start;
    on_every_path(resource, ERGON_TIME_TABLING);
  }
}

TEST(Lanes, HoldTheLoadOfAllCompulsoryParts) {
  for (const Value lane : {Value{INT16_MAX}, Value{INT32_MAX}})
    for (const std::size_t count : {2, 3, 7, 256, 257, 600})
      for (const Value beyond : {0, 1}) {
        const Value capacity = lane / std::min<Value>(static_cast<Value>(count), 256) + beyond;
        Resource resource = cumulative(capacity, std::vector<Task>(count, task(0, 1, 1, capacity)));
        EXPECT_TRUE(on_every_path(resource, ERGON_TIME_TABLING).failed);
        // Open tasks of the full height must not look as if they fitted side by side.
        resource.tasks.assign(count, task(0, 1000, 1, capacity));
        std::vector<std::uint8_t> settled(count, 1);
        Call call(resource, ERGON_TIME_TABLING, null_arrays);
        call.options.settled = settled.data();
        EXPECT_EQ(call.run(), ERGON_UNCHANGED);
        EXPECT_EQ(std::count(settled.begin(), settled.end(), 1), 0);
      }
}

TEST(Lanes, HoldEveryEnergyUpToTheirLimit) {
  // The span's energy and the tasks' are 2 * capacity * (length + 1) + 1 together.
  for (const Value lane : {Value{INT16_MAX}, Value{INT32_MAX}})
    for (const Value capacity : {3, 7, 100})
      for (const Value beyond : {-4, 0, 4, 8}) {
        const Value length = (lane / (2 * capacity) - 1) / 4 * 4 + beyond;
        Resource resource = full_block(capacity, length, 4);
        EXPECT_EQ(on_every_path(resource, with_energy).tasks.back().start.min, length);
        resource.tasks.back() = task(0, length, 1, 1);
        EXPECT_TRUE(on_every_path(resource, ERGON_OVERLOAD).failed);
      }
}

TEST(Lanes, HoldTimesAroundAnyFirstStart) {
  for (const Value reach : {Value{1} << 13, Value{1} << 28})
    for (const Value first : {Value{0}, Value{1} << 29, -(Value{1} << 29)})
      for (const Value step : {-1, 0, 1}) {
        const Value now = first + (first < 0 ? -step : step), far = reach + step;
        Resource resource = cumulative(1, {task(now, now + 2, 2), task(now - far, now + 3, far),
                                           task({now, now + far - 1}, {2, 2}, {1, 1})});
        EXPECT_EQ(on_every_path(resource, with_energy).tasks[2].start.min, now + 2);
        resource.unary = true;
        EXPECT_EQ(on_every_path(resource, unary_rules).tasks[1].start.max, now - far);
      }
}

/// A planted schedule with windows around it, stretched so that its span is exactly `length`.
Resource spanning(Dice &dice, const Shape &shape, Value length) {
  Resource resource = loosened(dice, shape, random_schedule(dice, shape));
  Range all = resource.tasks[0].start;
  for (const Task &t : resource.tasks)
    all.include({t.start.min, t.end.max});
  resource = stretched(stretched(resource, 1, -all.min),
                       std::max<Value>(length / (all.max - all.min), 1), 0);
  resource.tasks.push_back(task(0, length, 1, 1));
  return resource;
}

TEST(Lanes, AgreeOnEitherSideOfEachChoiceOfGrid) {
  Dice dice(1);
  for (long left = cases(40); left > 0 && !HasFailure(); left--)
    for (const Value beyond : {0, 1}) {
      const auto features = static_cast<unsigned>(dice.between(0, optional_tasks));
      on_every_path(spanning(dice, {false, features, {9, 9}, 6, 6}, 8 * 10 + beyond), with_energy);
      on_every_path(spanning(dice, {false, features, {35, 35}, 6, 6}, 256 + beyond), with_energy);
      if (left % 20 == 0) {
        const Shape many{false, features, {255 + beyond, 255 + beyond}, 5, 30};
        on_every_path(spanning(dice, many, dice.one_in(2) ? 400 : 100'000), with_energy);
        const Shape more{false, 0, {299, 299}, 5, 30};
        on_every_path(spanning(dice, more, 8 * 300 + beyond), ERGON_BASIC);
      }
    }
}

// Most slices are clear here, so the grid has wide gaps, and a tight block lies anywhere among
// them.
TEST(Lanes, FindATightBlockAmongLooseTasks) {
  Dice dice(2);
  int beyond_time_tabling = 0;
  for (long left = std::max(cases(1200), 200L); left > 0 && !HasFailure(); left--) {
    const Shape shape{false, static_cast<unsigned>(dice.between(0, optional_tasks)), {3, 7}, 9, 4};
    Resource resource = magnified(dice, random_resource(dice, shape), dice.between(1, 12), 1);
    const Value reach = dice.between(50, 2000);
    for (Value count = left % 200 == 0  ? 260
                       : left % 10 == 0 ? 62
                                        : dice.between(1, 5);
         count > 0; count--)
      resource.tasks.push_back(task(-dice.between(20, reach), 400 + dice.between(0, reach), 1, 1));
    const Resource after = on_every_path(resource, with_energy);
    beyond_time_tabling += after == filtered(resource, ERGON_BASIC) ? 0 : 1;
  }
  EXPECT_GT(beyond_time_tabling, 0);
}

// Here the block fills the span, so that each of its tasks lies across several slices. The tasks
// that make up the number use nothing.
TEST(Lanes, FindTightIntervalsThatCrossManySlices) {
  Dice dice(7);
  int beyond_time_tabling = 0;
  for (long left = std::max(cases(1500), 300L); left > 0 && !HasFailure(); left--) {
    const Shape shape{false, 0, {5, 14}, 9, 4};
    const Resource block = magnified(dice, random_resource(dice, shape), dice.between(50, 900), 1);
    const Resource expected = filtered(block, with_energy);
    beyond_time_tabling += expected == filtered(block, ERGON_BASIC) ? 0 : 1;
    Resource padded = block;
    const Value time = block.tasks[0].start.min;
    padded.tasks.resize(dice.one_in(2) ? 65 : 257, task(time, time + 1, 1, 0));
    for (const std::uint32_t flags : {null_arrays, null_arrays | ERGON_PORTABLE}) {
      Resource after = filtered(padded, with_energy, flags);
      after.tasks.resize(block.tasks.size());
      EXPECT_TRUE(after == expected) << padded.tasks.size() << " tasks with " << describe(block);
    }
  }
  EXPECT_GT(beyond_time_tabling, 0);
}

TEST(Lanes, AgreeOnElasticTasksOfAnySize) {
  Dice dice(3);
  for (long left = cases(3000); left > 0 && !HasFailure(); left--) {
    const bool is_unary = dice.one_in(3);
    const auto features = static_cast<unsigned>(dice.between(0, optional_tasks) |
                                                dice.between(1, 3) * variable_demands);
    const Value count = left % 500 == 0 ? dice.between(256, 257) : dice.between(2, 20);
    const Shape shape{is_unary, features, {count, count}, 5, count > 20 ? 30 : 6};
    const Resource small = loosened(dice, shape, random_schedule(dice, shape));
    Value span = 1;
    for (const Task &t : small.tasks)
      span = std::max({span, -2 * t.start.min, 2 * t.end.max, t.duration.max});
    const Value lane = Value{1} << (dice.one_in(2) ? 15 : 30);
    const Value factor =
        std::max<Value>(dice.between(lane / 8, lane) / span / small.capacity.max, 1);
    on_every_path(is_unary || dice.one_in(2) ? stretched(small, factor, 0)
                                             : heightened(small, factor),
                  is_unary                       ? unary_rules
                  : count <= 20 && left % 2 == 0 ? with_energy
                                                 : ERGON_BASIC | ERGON_MAX_ENERGY);
  }
}

/// Adds tasks that are too small and too free to matter, up to this count.
Resource among_loose_tasks(Dice &dice, Resource resource, std::size_t count, Value reach) {
  while (resource.tasks.size() < count)
    resource.tasks.push_back(
        task(-dice.between(reach / 2, reach), dice.between(reach / 2, reach), 1, 1));
  return resource;
}

// Short tasks take the grid of all times, and long ones the grid of bounds. Past 64 tasks and past
// 256, slices choose among the bounds.
TEST(Lanes, AgreeOnEnergeticReasoningWhereTasksStretch) {
  Dice dice(6);
  int beyond_reasoning = 0, beyond_max_energy = 0;
  for (long left = std::max(cases(3000), 600L); left > 0 && !HasFailure(); left--) {
    const auto features =
        static_cast<unsigned>(dice.between(0, 3) | static_cast<Value>(variable_durations));
    const Value longest = std::array<Value, 3>{4, 40, 4000}[dice.index(3)];
    Resource resource = random_resource(dice, {false, features, {3, 8}, longest, 6});
    if (left % 25 == 0)
      resource = among_loose_tasks(dice, resource, left % 100 == 0 ? 257 : 64 + dice.index(2),
                                   300 + 20 * longest);
    const Resource after = on_every_path(resource, with_energy);
    const std::uint32_t energetic = ERGON_TIME_TABLING | ERGON_ENERGETIC_REASONING;
    beyond_reasoning += after == on_every_path(resource, energetic) ? 0 : 1;
    beyond_max_energy += after == filtered(resource, ERGON_BASIC | ERGON_MAX_ENERGY) ? 0 : 1;
  }
  EXPECT_GT(beyond_reasoning, 0);
  EXPECT_GT(beyond_max_energy, 0);
}

TEST(Lanes, FindMaxEnergyInABlockAmongManyLooseTasks) {
  Dice dice(4);
  int beyond_time_tabling = 0;
  for (long left = std::max(cases(400), 100L); left > 0 && !HasFailure(); left--) {
    Resource resource =
        random_resource(dice, {false, variable_durations | variable_demands, {3, 6}});
    resource.tasks.resize(257, task(-dice.between(300, 900), 600, 1, 1));
    const Resource after = on_every_path(resource, ERGON_BASIC | ERGON_MAX_ENERGY);
    beyond_time_tabling += after == filtered(resource, ERGON_BASIC) ? 0 : 1;
  }
  EXPECT_GT(beyond_time_tabling, 0);
}

/// Each task may move by its own length, and together they fill the resource. So nearly every
/// interval is tight.
Resource tight_everywhere(Value count) {
  Resource resource = cumulative(1, {});
  for (Value k = 0; k < count; k++)
    resource.tasks.push_back(task(std::max<Value>(2 * k - 1, 0), 2 * k + 3, 2));
  return resource;
}

TEST(Lanes, HandOverWhenTooManyIntervalsAreTight) {
  for (const Value count : {200, 600}) {
    Resource resource = tight_everywhere(count);
    on_every_path(resource, with_energy);
    resource.tasks.push_back(task(0, 2 * count + 4, 3));
    EXPECT_FALSE(on_every_path(resource, with_energy) == resource);
  }
}

TEST(Lanes, LeaveAPacedCallItsOverloadCheckWhenTheGridIsTooLarge) {
  for (const Value count : {1000, 3000}) {
    Resource resource = cumulative(1, {});
    for (Value k = 0; k < count; k++)
      resource.tasks.push_back(
          task(std::max<Value>(2 * k - 3, 0), std::min(2 * k + 5, 2 * count), 2));
    resource.tasks.push_back(task(0, 2 * count, 1));
    std::uint64_t pace = 0;
    Call call(resource, ERGON_CUMULATIVE_ADVANCED, null_arrays);
    call.options.pace = &pace;
    EXPECT_EQ(call.run(), ERGON_INFEASIBLE) << count;
  }
}

TEST(Limits, TheMostTasksAreTaken) {
  if (cases(8) < 8)
    GTEST_SKIP() << "a sanitizer would shadow 3 GB of workspace";
  const std::size_t count = ERGON_TASKS_MAX;
  std::vector<std::int32_t> est(count, 0), lst(count, ERGON_VALUE_MAX - 1), p(count, 1);
  lst[0] = 0;
  // Absent tasks count towards the limit, and keep the call from touching most of its workspace.
  std::vector<std::uint8_t> presence(count, ERGON_ABSENT);
  presence.front() = presence.back() = ERGON_PRESENT;
  ergon_tasks tasks{};
  tasks.size = sizeof tasks;
  tasks.count = ERGON_TASKS_MAX;
  tasks.start_min = est.data();
  tasks.start_max = lst.data();
  tasks.duration_min = p.data();
  tasks.presence = presence.data();
  const ergon_options options{sizeof options, ERGON_TIME_TABLING, 0, nullptr, nullptr, nullptr};
  const std::size_t bytes = ergon_workspace_size(tasks.count);
  const std::unique_ptr<void, void (*)(void *)> workspace(std::malloc(bytes), std::free);
  if (!workspace)
    GTEST_SKIP() << "this machine does not lend " << bytes << " bytes";
  ASSERT_EQ(ergon_unary(&tasks, &options, workspace.get(), bytes), ERGON_CHANGED);
  EXPECT_EQ(est.back(), 1);
  tasks.count++;
  EXPECT_EQ(ergon_unary(&tasks, &options, workspace.get(), bytes), ERGON_ERROR_RANGE);
}

} // namespace
} // namespace Reference
