// Every claim of claims.cpp, on random resources.
#include "testing.hh"

namespace Reference {

void PrintTo(const Claim &claim, std::ostream *out) {
  *out << claim.name;
}

namespace {

class EachRule : public testing::TestWithParam<Claim> {
protected:
  static Shape shape(Dice &dice, Range count) {
    return {GetParam().unary, random_features(dice, GetParam()), count, dice.between(2, 6),
            dice.between(2, 8)};
  }

  static void check_all(Check check, Range count, long quick) {
    Dice dice(GetParam().rules + static_cast<std::uint64_t>(count.max));
    for (long left = cases(quick); left > 0; left--) {
      const Resource resource = random_resource(dice, shape(dice, count));
      const std::string complaint = fault(check, GetParam(), resource);
      ASSERT_TRUE(complaint.empty()) << complaint;
    }
  }
};

TEST_P(EachRule, LosesNoSolution) {
  check_all(check_solutions, {0, 5}, 1500);
}

TEST_P(EachRule, MatchesItsDefinition) {
  check_all(check_strength, {1, 6}, 1500);
  check_all(check_strength, {7, 18}, 60);
}

TEST_P(EachRule, GivesOneAnswerToEquivalentCalls) {
  check_all(check_equivalents, {0, 8}, 300);
  check_all(check_equivalents, {9, 40}, 30);
}

TEST_P(EachRule, TreatsLooseDurationsAsUnlimited) {
  check_all(check_loose_durations, {0, 8}, 200);
}

TEST_P(EachRule, SettlesOnlyTasksThatNoLongerMatter) {
  check_all(check_settled, {1, 4}, 300);
}

TEST_P(EachRule, LosesNothingInAStageOfItsOwn) {
  check_all(check_stages, {2, 9}, 300);
}

TEST_P(EachRule, SettlesNothingOnEndsThatItCannotKeep) {
  Claim claim = GetParam();
  claim.flags |= no_ends;
  Dice dice(claim.rules);
  for (long left = cases(150); left > 0; left--) {
    Resource resource = random_resource(dice, {claim.unary, variable_durations | zeros, {1, 3}});
    for (Task &t : resource.tasks)
      t = task(t.start, t.duration, t.demand);
    ASSERT_EQ(check_settled(claim, resource), "") << describe(resource);
  }
}

/// A schedule whose times and demands are of any size that the rules accept.
Resource large_schedule(Dice &dice, Shape &shape) {
  const auto factor = [&](Value limit) {
    const Value top = std::min(Value{1} << dice.between(1, 31), limit);
    return dice.between((top + 1) / 2, top);
  };
  const Resource schedule = random_schedule(dice, shape);
  const Value span = static_cast<Value>(schedule.tasks.size() + 20) * shape.duration + 16;
  const Value time = factor(ERGON_VALUE_MAX / span);
  const Value height = factor(
      std::min<Value>(ERGON_VALUE_MAX / 2, (Value{1} << 58) / (time * span)) / shape.capacity);
  shape.duration *= time;
  return magnified(dice, schedule, time, height);
}

/// The definitions whose cost does not grow with the horizon, in place of those whose cost does.
Claim for_any_horizon(Claim claim) {
  for (Rules *rules : {&claim.at_least, &claim.in_one_pass}) {
    std::replace(rules->begin(), rules->end(), energetic_reasoning_everywhere, energetic_reasoning);
    rules->erase(std::remove(rules->begin(), rules->end(), energetic_check), rules->end());
  }
  claim.at_most.clear();
  // Energy alone moves a short task past a long one only by its own length a pass.
  if (claim.rules >= ERGON_ENERGETIC_RELAXED) {
    claim.rules |= ERGON_TIME_TABLING;
    claim.in_one_pass.clear();
  }
  return claim;
}

TEST_P(EachRule, KeepsAPlantedScheduleAtAnyMagnitude) {
  const Claim claim = for_any_horizon(GetParam());
  Dice dice(claim.rules);
  for (long left = cases(200); left > 0; left--) {
    Shape large = shape(dice, {2, left % 10 == 0 ? 24 : 9});
    const Resource schedule = large_schedule(dice, large);
    const Resource resource = loosened(dice, large, schedule);
    ASSERT_TRUE(within(schedule, filtered(resource, claim.rules, claim.flags)))
        << describe(resource) << "lost " << describe(schedule);
    for (const Check check : {check_strength, check_equivalents}) {
      const std::string complaint = fault(check, claim, resource);
      ASSERT_TRUE(complaint.empty()) << complaint;
    }
  }
}

TEST_P(EachRule, KeepsAPlantedScheduleOfManyTasks) {
  Dice dice(GetParam().rules);
  for (long left = cases(6); left > 0; left--) {
    Shape many = shape(dice, {30, left % 3 == 0 ? 300 : 80});
    many.capacity = dice.between(2, 40);
    const Resource schedule = random_schedule(dice, many);
    const Resource resource = loosened(dice, many, schedule);
    const Resource after = filtered(resource, GetParam().rules, GetParam().flags);
    ASSERT_TRUE(within(schedule, after)) << describe(resource) << "lost " << describe(schedule);
    ASSERT_EQ(after, filtered(resource, GetParam().rules, GetParam().flags | ERGON_PORTABLE));
  }
}

INSTANTIATE_TEST_SUITE_P(Core, EachRule, testing::ValuesIn(claims()),
                         [](const auto &instance) { return instance.param.name; });

// The judges are judged too.

TEST(Definitions, LoseNoSolution) {
  Dice dice(1);
  for (const Claim &claim : claims())
    for (long left = cases(150); left > 0; left--) {
      const Resource resource = random_resource(dice, {claim.unary, random_features(dice, claim)});
      for (const Rules &rules : {claim.at_least, claim.at_most})
        ASSERT_FALSE(lost_solution(resource, fixpoint(resource, rules)))
            << claim.name << " on " << describe(resource);
    }
}

TEST(Definitions, TheRelevantIntervalsReachTheFixpointOfAll) {
  Dice dice(2);
  for (long left = cases(1000); left > 0; left--) {
    const Resource resource = random_resource(dice, {false, optional_tasks});
    ASSERT_EQ(fixpoint(resource, {energetic_reasoning}),
              fixpoint(resource, {energetic_reasoning_everywhere}))
        << describe(resource);
  }
}

TEST(Definitions, EnumerationNoticesEachKindOfLoss) {
  Resource before = cumulative(2, {task({0, 1}, {1, 2}, {1, 2}, Presence::optional)});
  before.capacity.min = 1;
  EXPECT_FALSE(lost_solution(before, before));
  std::vector<Resource> cuts(4, before);
  cuts[0].failed = true;
  cuts[1].capacity.min++;
  cuts[2].tasks[0].presence = Presence::absent;
  cuts[3].tasks[0].presence = Presence::present;
  for (const auto range : task_ranges) {
    (cuts.emplace_back(before).tasks[0].*range).min++;
    (cuts.emplace_back(before).tasks[0].*range).max--;
  }
  for (const Resource &cut : cuts)
    EXPECT_TRUE(lost_solution(before, cut)) << describe(cut);
}

const Claim &claim_named(const std::string &name) {
  return *std::find_if(claims().begin(), claims().end(),
                       [&](const Claim &c) { return c.name == name; });
}

void expect_claim(const Claim &claim, const Resource &resource) {
  for (const Check check : {check_solutions, check_strength}) {
    const std::string complaint = fault(check, claim, resource);
    ASSERT_TRUE(complaint.empty()) << complaint;
  }
}

TEST(MaxEnergy, MovesTheEdgeOfAWindowThatFollowsItsDuration) {
  Dice dice(6);
  for (long left = cases(5000); left > 0 && !HasFailure(); left--) {
    Resource resource = random_resource(dice, {false, 0, {2, 3}, 4, 3});
    Task &t = resource.tasks[0];
    t.start.max = t.start.min + dice.between(0, 2);
    t.duration = {1, 12};
    t.end = {t.start.min + dice.between(1, 6), t.start.max + 12};
    expect_claim(claim_named("MaxEnergy"), dice.one_in(2) ? resource : mirrored(resource));
  }
}

TEST(OptionalTasks, AreExcludedWhenOneUnitTooLong) {
  Dice dice(7);
  for (long left = cases(4000); left > 0 && !HasFailure(); left--) {
    Resource resource = unary({});
    for (Value count = dice.between(3, 4); count > 0; count--) {
      const Value est = dice.between(0, 4);
      const Value p = dice.between(1, 4);
      resource.tasks.push_back(task(est, est + p + dice.between(0, 5), p, 1,
                                    count == 1 ? Presence::optional : Presence::present));
    }
    for (const char *name : {"DetectablePrecedences", "NotFirstNotLast", "UnaryAdvancedPacked"})
      expect_claim(claim_named(name), resource);
  }
}

TEST(EnergeticPrecedences, MoveATaskPastTheFirstEndInItsInterval) {
  Dice dice(5);
  int beyond_energy = 0;
  for (long left = std::max(cases(6000), 6000L); left > 0; left--) { // the rule is seldom stronger
    const Resource resource =
        filtered(random_resource(
                     dice, {false, static_cast<unsigned>(left % 2) * optional_tasks, {3, 6}, 9, 4}),
                 ERGON_TIME_TABLING);
    const Resource least = forward_pass(resource, {energetic_precedences});
    beyond_energy += within(forward_pass(resource, {energetic_reasoning}), least) ? 0 : 1;
    for (const std::uint32_t rule : {ERGON_ENERGETIC_REASONING, ERGON_ENERGETIC_DETECTION})
      for (const std::uint32_t flags : {0U, null_arrays})
        ASSERT_TRUE(resource.failed || within(filtered(resource, rule | ERGON_ENERGETIC_PRECEDENCES,
                                                       flags | ERGON_ONE_PASS),
                                              least))
            << "flags " << flags << " on " << describe(resource) << "must give " << describe(least);
  }
  EXPECT_GT(beyond_energy, 0);
}

/// Fixed tasks with many common edges, and one or two open tasks that may have length 0.
Resource instants_among_fixed_tasks(Dice &dice) {
  const Value capacity = dice.between(2, 5);
  Resource resource{{dice.one_in(2) ? 0 : capacity, capacity}, {}};
  for (Value count = dice.between(1, 4); count > 0; count--) {
    const Value start = dice.between(0, 4);
    const Value p = dice.between(0, 4);
    resource.tasks.push_back(task(start, start + p, p, dice.between(1, 2)));
  }
  for (Value count = dice.between(1, 2); count > 0; count--) {
    const Value est = dice.between(0, 5);
    const Value c = dice.between(1, capacity);
    resource.tasks.push_back(task({est, est + dice.between(0, 3)}, {0, dice.between(0, 1)},
                                  {c, c + dice.between(0, 1)}));
  }
  return resource;
}

TEST(TasksOfLengthZero, NeedRoomAcrossTheirInstantAlone) {
  Dice dice(4);
  for (const Claim &claim : claims())
    if (claim.name == "TimeTabling" || claim.name == "Basic" || claim.name == "Advanced")
      for (long left = cases(3000); left > 0; left--) {
        const Resource resource = instants_among_fixed_tasks(dice);
        for (const Check check : {check_solutions, check_strength, check_settled}) {
          const std::string complaint = fault(check, claim, resource);
          ASSERT_TRUE(complaint.empty()) << complaint;
        }
      }
}

TEST(TimeTabling, DecidesFixedTasksAndSettlesThem) {
  Dice dice(3);
  for (long left = cases(4000); left > 0; left--) {
    Resource resource = random_resource(dice, {dice.one_in(3), zeros});
    Schedule schedule;
    for (Task &t : resource.tasks) {
      const Value start = dice.in(t.start);
      t = task(start, start + t.duration.min, t.duration.min, t.demand.min);
      schedule.push_back({start, t.end.min, t.demand.min});
    }
    const bool valid = peak(schedule, resource.zero_duration_free) <= resource.capacity.max;
    std::vector<std::uint8_t> settled(schedule.size());
    Call call(resource, ERGON_TIME_TABLING, left % 2 == 0 ? null_arrays : 0);
    call.options.settled = settled.data();
    ASSERT_EQ(call.run(), valid ? ERGON_UNCHANGED : ERGON_INFEASIBLE) << describe(resource);
    ASSERT_TRUE(!valid || std::count(settled.begin(), settled.end(), 0) == 0) << describe(resource);
  }
}

} // namespace
} // namespace Reference
