// The C interface beside the rules: errors, counters, pace, and the calls for solvers.
#include "testing.hh"

#include <bitset>
#include <set>

namespace Reference {
namespace {

constexpr Value most = ERGON_VALUE_MAX;
using Counters = std::array<ergon_rule_counters, ERGON_RULE_SLOTS>;

/// Any rule that ran on it would move the second task.
Resource sample(bool is_unary) {
  const std::vector<Task> tasks{task(0, 3, 3), task(0, 9, 2)};
  return is_unary ? unary(tasks) : cumulative(1, tasks);
}

/// Both resources refuse the edited call, and leave its bounds as they were.
void expect_error(ergon_status error, const std::function<void(Call &)> &edit,
                  bool unary_too = true) {
  for (int variant = 0; variant < (unary_too ? 4 : 2); variant++) {
    const bool is_unary = variant >= 2;
    Call call(sample(is_unary), ERGON_BASIC);
    edit(call);
    // Again with only the arrays that the packed path takes, unless the edit was to another.
    if (variant % 2 == 1 && call.tasks.end_min != nullptr && call.tasks.end_max != nullptr &&
        call.bounds().tasks[1].end == sample(is_unary).tasks[1].end &&
        call.bounds().tasks[1].present()) {
      call.tasks.end_min = call.tasks.end_max = call.tasks.duration_max = call.tasks.demand_max =
          nullptr;
      call.tasks.presence = nullptr;
    }
    const std::string before = describe(call.bounds());
    EXPECT_EQ(call.run(), error) << (is_unary ? "unary" : "cumulative");
    EXPECT_EQ(describe(call.bounds()), before);
  }
}

TEST(Errors, NullPointers) {
  for (const auto array : {&ergon_tasks::start_min, &ergon_tasks::start_max, &ergon_tasks::end_min,
                           &ergon_tasks::end_max, &ergon_tasks::duration_min})
    expect_error(ERGON_ERROR_NULL, [&](Call &c) { c.tasks.*array = nullptr; });
  expect_error(ERGON_ERROR_NULL, [](Call &c) { c.workspace = nullptr; });
  Call c(sample(false), ERGON_BASIC);
  for (const auto filter : {ergon_cumulative, ergon_unary}) {
    EXPECT_EQ(filter(nullptr, &c.options, c.workspace, c.workspace_size), ERGON_ERROR_NULL);
    EXPECT_EQ(filter(&c.tasks, nullptr, c.workspace, c.workspace_size), ERGON_ERROR_NULL);
  }
  EXPECT_EQ(
      ergon_blocked_spans(&c.tasks, &c.options, nullptr, nullptr, c.workspace, c.workspace_size),
      ERGON_ERROR_NULL);
  std::uint8_t member[2];
  EXPECT_EQ(ergon_exclusive_tasks(nullptr, member), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_exclusive_tasks(&c.tasks, nullptr), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_alternative(nullptr, c.workspace, c.workspace_size), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_alternative(&c.tasks, nullptr, c.workspace_size), ERGON_ERROR_NULL);
}

TEST(Errors, Sizes) {
  expect_error(ERGON_ERROR_SIZE, [](Call &c) { c.tasks.size = 0; });
  expect_error(ERGON_ERROR_SIZE, [](Call &c) { c.tasks.size--; });
  expect_error(ERGON_ERROR_SIZE, [](Call &c) { c.options.size = 0; });
  expect_error(ERGON_ERROR_WORKSPACE, [](Call &c) { c.workspace_size = 0; });
  expect_error(ERGON_ERROR_WORKSPACE, [](Call &c) { c.workspace_size--; });
  Call c(sample(false));
  EXPECT_EQ(ergon_alternative(&c.tasks, c.workspace, 1), ERGON_ERROR_WORKSPACE);
  const auto ignore = [](void *, std::int32_t, std::int32_t, std::int32_t) {};
  EXPECT_EQ(ergon_blocked_spans(&c.tasks, &c.options, ignore, nullptr, c.workspace, 1),
            ERGON_ERROR_WORKSPACE);
}

TEST(Errors, ValuesOutOfRange) {
  expect_error(ERGON_ERROR_RANGE, [](Call &c) { c.tasks.count = -1; });
  expect_error(ERGON_ERROR_RANGE, [](Call &c) { c.tasks.count = ERGON_TASKS_MAX + 1; });
  for (const auto times : {&ergon_tasks::start_min, &ergon_tasks::start_max, &ergon_tasks::end_min,
                           &ergon_tasks::end_max})
    expect_error(ERGON_ERROR_RANGE, [&](Call &c) { (c.tasks.*times)[1] = INT32_MIN; });
  expect_error(ERGON_ERROR_RANGE, [](Call &c) { c.tasks.duration_min[1] = -1; });
  expect_error(ERGON_ERROR_RANGE, [](Call &c) { c.tasks.presence[1] = 3; });
  expect_error(
      ERGON_ERROR_RANGE, [](Call &c) { c.tasks.demand_min[1] = -1; }, false);
  expect_error(
      ERGON_ERROR_RANGE, [](Call &c) { c.tasks.capacity_min = -1; }, false);
}

TEST(Errors, UnknownRulesAndFlags) {
  expect_error(ERGON_ERROR_OPTION, [](Call &c) { c.options.flags = 1U << 31U; });
  for (const bool is_unary : {false, true})
    for (std::uint32_t rule = 1; rule != 0; rule <<= 1U) {
      const bool known = (rule & (is_unary ? unary_rules : cumulative_rules)) != 0;
      EXPECT_EQ(Call(sample(is_unary), rule).run() == ERGON_ERROR_OPTION, !known) << rule;
    }
}

TEST(Errors, EnergiesAreExactOrRefused) {
  // Capacity times horizon is 2^61 - 2^31, and the tasks have 2^31 of energy, or one less.
  const Value c = Value{1} << 30;
  const auto resource = [&](Value second) {
    return cumulative(c, {task(-c + 1, -c + 2, 1, c), task(-c + 1, c - 1, 1, second)});
  };
  for (std::uint32_t rule = ERGON_OVERLOAD; rule < ERGON_ENERGETIC_PRECEDENCES; rule <<= 1U)
    if ((rule & cumulative_rules) != 0) {
      Call refused(resource(c), rule | ERGON_TIME_TABLING);
      EXPECT_EQ(refused.run(), ERGON_ERROR_OVERFLOW) << ergon_rule_name(rule);
      EXPECT_EQ(refused.bounds(), resource(c));
      EXPECT_EQ(filtered(resource(c - 1), rule | ERGON_TIME_TABLING).tasks[1].start.min, -c + 2);
    }
}

TEST(Limits, TimeTablingTakesAnyValues) {
  const Task first = task(-most, 0, most, most);
  const Task any = task(-most, most, most, most);
  EXPECT_EQ(filtered(cumulative(most, {first, any}), ERGON_TIME_TABLING),
            cumulative(most, {first, task(0, most, most, most)}));
  EXPECT_TRUE(filtered(cumulative(most, {first, first, first}), ERGON_TIME_TABLING).failed);
}

TEST(Limits, UnaryRulesTakeAnyValues) {
  const Task first = task(-most, 0, most);
  for (const std::uint32_t rule : {ERGON_TIME_TABLING, ERGON_DETECTABLE_PRECEDENCES,
                                   ERGON_NOT_FIRST_NOT_LAST, ERGON_EDGE_FINDING})
    EXPECT_EQ(filtered(unary({first, task(-most, most, most)}), rule),
              unary({first, task(0, most, most)}));
  EXPECT_TRUE(
      filtered(unary(std::vector<Task>(5, task(-most, most, most))), ERGON_OVERLOAD).failed);
}

TEST(Limits, AUnaryResourceReadsNoDemand) {
  Resource resource = sample(true);
  resource.capacity = {-5, -7};
  resource.tasks[0].demand = {-1, 0};
  Call call(resource, unary_rules);
  EXPECT_EQ(call.run(), ERGON_CHANGED);
  EXPECT_EQ(call.tasks.start_min[1], 3);
}

TEST(Workspace, IsLinearInTheTasks) {
  EXPECT_EQ(ergon_workspace_size(-1), 0U);
  EXPECT_EQ(ergon_workspace_size(ERGON_TASKS_MAX + 1), 0U);
  for (std::int32_t count = 1; count < ERGON_TASKS_MAX; count += count / 8 + 1)
    EXPECT_LE(ergon_workspace_size(count - 1), ergon_workspace_size(count));
  EXPECT_LE(ergon_workspace_size(ERGON_TASKS_MAX),
            2048 * ergon_workspace_size(ERGON_TASKS_MAX / 1024));
}

TEST(Names, AreDistinct) {
  std::set<std::string> names;
  for (std::uint32_t rule = 1; rule != 0; rule <<= 1U) {
    const char *name = ergon_rule_name(rule);
    ASSERT_EQ(name != nullptr, (rule & (unary_rules | cumulative_rules)) != 0);
    EXPECT_TRUE(name == nullptr || names.insert(name).second);
  }
  EXPECT_EQ(ergon_rule_name(0), nullptr);
  EXPECT_EQ(ergon_rule_name(ERGON_BASIC), nullptr);
  EXPECT_EQ(ergon_rules(ERGON_CUMULATIVE_RULES), cumulative_rules);
  EXPECT_EQ(ergon_rules(ERGON_UNARY_RULES), unary_rules);
  EXPECT_EQ(ergon_rules(ERGON_FIRST_STAGE_RULES),
            ERGON_TIME_TABLING | ERGON_DETECTABLE_PRECEDENCES);
  EXPECT_EQ(ergon_rules(ERGON_PACED_RULES) & ERGON_CUMULATIVE_ADVANCED, ERGON_ENERGETIC_REASONING);
  for (int status = ERGON_ERROR_OVERFLOW; status <= ERGON_INFEASIBLE; status++)
    EXPECT_TRUE(names.insert(ergon_status_name(static_cast<ergon_status>(status))).second);
  EXPECT_STREQ(ergon_isa(ERGON_PORTABLE), "portable");
}

TEST(Counters, AddUpWhatTheChosenRulesDid) {
  Dice dice(1);
  for (const Claim &claim : claims())
    for (long left = cases(100); left > 0; left--) {
      const Resource resource =
          random_resource(dice, {claim.unary, static_cast<unsigned>(left % 2) * optional_tasks});
      Counters counters;
      counters.fill({1, 1, 1});
      Call call(resource, claim.rules, claim.flags);
      call.options.counters = counters.data();
      const ergon_status status = call.run();
      ASSERT_EQ(call.bounds(status), filtered(resource, claim.rules, claim.flags));
      std::uint64_t prunings = 0;
      std::uint64_t failures = 0;
      for (std::size_t k = 0; k < counters.size(); k++) {
        const ergon_rule_counters &counted = counters[k];
        ASSERT_TRUE((claim.rules >> k & 1U) != 0 || counted.calls == 1) << claim.name;
        ASSERT_TRUE(counted.calls > 1 || counted.prunings + counted.failures == 2) << claim.name;
        prunings += counted.prunings - 1;
        failures += counted.failures - 1;
      }
      ASSERT_EQ(failures, status == ERGON_INFEASIBLE ? 1U : 0U) << claim.name << describe(resource);
      ASSERT_TRUE(status == ERGON_INFEASIBLE || (prunings > 0) == (status == ERGON_CHANGED))
          << claim.name << " on " << describe(resource);
    }
}

TEST(Pace, KeepsTheCheapRulesAndEverySolution) {
  Dice dice(2);
  std::uint64_t pace = 0;
  for (long left = cases(3000); left > 0; left--) {
    const Resource resource =
        random_resource(dice, {false, dice.one_in(2) ? 0U : unsigned{every_feature}});
    Call call(resource, ERGON_CUMULATIVE_ADVANCED | ERGON_TIME_TABLE_EDGE_FINDING, null_arrays);
    call.options.pace = &pace;
    const Resource after = call.bounds(call.run());
    ASSERT_FALSE(lost_solution(resource, after)) << describe(resource);
    ASSERT_EQ(after, pass(after, {time_tabling, overload, optional_overload}))
        << describe(resource);
  }
}

/// Passes of energetic reasoning in 6,000 paced calls.
std::uint64_t paced_passes(const Resource &resource, std::uint32_t flags) {
  std::uint64_t pace = 0;
  Counters counters{};
  for (int round = 0; round < 6000; round++) {
    Call call(resource, ERGON_CUMULATIVE_ADVANCED, flags);
    call.options.pace = &pace;
    call.options.counters = counters.data();
    call.run();
  }
  return counters[std::bitset<32>(ERGON_ENERGETIC_REASONING - 1).count()].calls;
}

TEST(Pace, RunsACostlyRuleWhileItPays) {
  // Of these rules only energetic reasoning moves the last task.
  std::vector<Task> crowded(12, task(0, 12, 2));
  crowded.push_back(task(0, 40, 3));
  for (const std::uint32_t flags : {0U, null_arrays}) {
    EXPECT_GE(paced_passes(cumulative(2, crowded), flags), 6000U);
    const std::uint64_t idle =
        paced_passes(cumulative(2, std::vector<Task>(100, task(0, 104, 2))), flags);
    EXPECT_GT(idle, 0U);
    EXPECT_LT(idle, 4500U);
  }
}

TEST(BlockedSpans, AreTheTimesWithoutRoom) {
  Dice dice(3);
  for (long left = cases(3000); left > 0; left--) {
    const Shape shape{
        dice.one_in(3), static_cast<unsigned>(dice.between(0, every_feature)), {1, 7}};
    const Resource resource = agreed(loosened(dice, shape, random_schedule(dice, shape)));
    Call call(resource);
    std::vector<std::vector<Range>> spans(resource.tasks.size());
    const auto note = [](void *all, std::int32_t i, std::int32_t from, std::int32_t to) {
      static_cast<decltype(spans) *>(all)->at(static_cast<std::size_t>(i)).push_back({from, to});
    };
    ASSERT_EQ(ergon_blocked_spans(&call.tasks, &call.options, note, &spans, call.workspace,
                                  call.workspace_size),
              ERGON_UNCHANGED);
    ASSERT_EQ(call.bounds(), resource);
    for (const Job &job : jobs(resource)) {
      const std::vector<Range> &own = spans[job.index];
      ASSERT_TRUE(
          std::is_sorted(own.begin(), own.end(), [](Range a, Range b) { return a.min < b.min; }));
      for (const Range span : own)
        ASSERT_TRUE(job.est <= span.min && span.min < span.max && span.max <= job.lct);
      const Schedule others = compulsory_parts(resource, job.index);
      for (Value time = job.est; time < job.lct && job.p > 0; time++)
        ASSERT_EQ(std::any_of(own.begin(), own.end(),
                              [&](Range span) { return span.min <= time && time < span.max; }),
                  load(others, time) + job.c > resource.capacity.max)
            << "task " << job.index << " at " << time << " of " << describe(resource);
    }
  }
}

TEST(BlockedSpans, NoticeAnOverloadedProfile) {
  const Call call(cumulative(2, {task(0, 3, 2, 2), task(0, 3, 2, 1)}));
  const auto ignore = [](void *, std::int32_t, std::int32_t, std::int32_t) {};
  EXPECT_EQ(ergon_blocked_spans(&call.tasks, &call.options, ignore, nullptr, call.workspace,
                                call.workspace_size),
            ERGON_INFEASIBLE);
}

TEST(ExclusiveTasks, AreALargestSetThatPairwiseExceedsTheCapacity) {
  Dice dice(4);
  for (long left = cases(2000); left > 0; left--) {
    const Resource resource =
        random_resource(dice, {false, variable_demands | zeros, {2, 7}, 2, 9});
    const std::size_t count = resource.tasks.size();
    const auto exclusive = [&](std::bitset<8> set) {
      for (std::size_t i = 0; i < count; i++)
        for (std::size_t j = 0; j < i; j++)
          if (set[i] && set[j] &&
              resource.tasks[i].demand.min + resource.tasks[j].demand.min <= resource.capacity.max)
            return false;
      return true;
    };
    std::size_t largest = 0;
    for (unsigned set = 0; set < 1U << count; set++)
      largest = std::max(largest, exclusive(set) ? std::bitset<8>(set).count() : 0);
    std::vector<std::uint8_t> member(count, 7);
    const Call call(resource);
    const std::int32_t size = ergon_exclusive_tasks(&call.tasks, member.data());
    std::bitset<8> found;
    for (std::size_t i = 0; i < count; i++)
      found[i] = member[i] != 0;
    ASSERT_EQ(static_cast<std::size_t>(size), found.count());
    ASSERT_TRUE(exclusive(found)) << describe(resource);
    // A task by itself excludes nothing, so it need not be reported.
    ASSERT_EQ(std::max<std::size_t>(found.count(), 1), largest) << describe(resource);
  }
}

/// The tightest bounds that allow every solution of the alternative.
Resource alternative_hull(const Resource &resource) {
  Resource hull = resource;
  hull.failed = true;
  std::vector<bool> seen(resource.tasks.size()), missed(resource.tasks.size());
  const auto add = [&](std::size_t chosen, const Task *placed) {
    const auto runs = [&](std::size_t i) { return placed != nullptr && (i == 0 || i == chosen); };
    for (std::size_t i = 0; i < seen.size(); i++) {
      const Task &t = resource.tasks[i];
      if (runs(i) ? t.absent() || !t.start.contains(placed->start) ||
                        !t.end.contains(placed->end) || !t.duration.contains(placed->duration)
                  : t.present())
        return;
    }
    hull.failed = false;
    for (std::size_t i = 0; i < seen.size(); i++) {
      missed[i] = missed[i] || !runs(i);
      if (!runs(i))
        continue;
      hull.tasks[i] = seen[i] ? hull.tasks[i] : *placed;
      for (const auto range : task_ranges)
        (hull.tasks[i].*range).include(placed->*range);
      seen[i] = true;
    }
  };
  add(0, nullptr);
  const Task &main = resource.tasks[0];
  for (std::size_t chosen = seen.size() > 1 ? 1 : 0; chosen < seen.size(); chosen++)
    for (Value start = main.start.min; start <= main.start.max; start++)
      for (Value p = main.duration.min; p <= main.duration.max; p++) {
        const Task placed = task(start, start + p, p);
        add(chosen, &placed);
      }
  for (std::size_t i = 0; i < seen.size(); i++)
    hull.tasks[i].presence = !seen[i]    ? Presence::absent
                             : missed[i] ? Presence::optional
                                         : Presence::present;
  return hull;
}

TEST(Alternative, GivesTheTightestBounds) {
  Dice dice(5);
  const auto range = [&](Value min, Value max) {
    const Value first = dice.between(min, max);
    return Range{first, first + dice.between(0, 6)};
  };
  for (long left = cases(10000); left > 0; left--) {
    Resource resource = unary({});
    for (Value count = dice.between(1, 4); count > 0; count--) {
      const auto presence =
          dice.one_in(3) ? static_cast<Presence>(dice.between(0, 1)) : Presence::optional;
      resource.tasks.push_back({range(-4, 0), range(-2, 3), range(0, 3), {1, 1}, presence});
    }
    Call call(resource);
    const ergon_status status = ergon_alternative(&call.tasks, call.workspace, call.workspace_size);
    const Resource hull = alternative_hull(resource);
    ASSERT_EQ(call.bounds(status), hull) << describe(resource);
    ASSERT_EQ(status == ERGON_UNCHANGED, hull == resource) << describe(resource);
  }
}

} // namespace
} // namespace Reference
