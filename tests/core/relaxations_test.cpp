// The relaxations of Hebrard's slides, from their definitions, against the rules that decide them.
#include "testing.hh"

#include <set>

namespace Reference {
namespace {

enum class Relaxation : std::uint8_t { fully_elastic, partially_elastic, flow, preemptive };

/// Tries every way to share out the capacity, a unit of time after another.
class RelaxedSearch {
public:
  RelaxedSearch(const Resource &resource, Relaxation kind)
      : jobs_(jobs(resource)), capacity_(resource.capacity.max), kind_(kind), given_(jobs_.size()) {
    for (const Job &job : jobs_)
      horizon_.include({job.est, job.lct});
  }

  bool finds_a_schedule() { return share_out(horizon_.min, 0, capacity_); }

private:
  /// Whether the job may get `usage` during [time, time + 1), and so reach `given` in all.
  bool allows(const Job &job, Value time, Value usage, Value given) const {
    if (time < job.est || time >= job.lct)
      return usage == 0;
    const Value left = job.energy() - given;
    if (left < 0 || (time + 1 == job.lct && left > 0))
      return false;
    if (kind_ == Relaxation::partially_elastic)
      return given <= job.c * (time + 1 - job.est) && left <= job.c * (job.lct - time - 1);
    if (kind_ == Relaxation::preemptive)
      return usage == 0 || usage == job.c;
    return kind_ == Relaxation::fully_elastic || usage <= job.c;
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level a job and unit of time
  bool share_out(Value time, std::size_t next, Value unused) {
    if (time == horizon_.max)
      return true;
    if (next == jobs_.size())
      return tried_.insert({time, given_}).second && share_out(time + 1, 0, capacity_);
    for (Value usage = unused; usage >= 0; usage--) {
      given_[next] += usage;
      if (allows(jobs_[next], time, usage, given_[next]) &&
          share_out(time, next + 1, unused - usage))
        return true;
      given_[next] -= usage;
    }
    return false;
  }

  Jobs jobs_;
  Value capacity_;
  Relaxation kind_;
  Range horizon_;
  std::vector<Value> given_;
  std::set<std::pair<Value, std::vector<Value>>> tried_;
};

bool is_satisfiable(Relaxation kind, const Resource &resource) {
  return RelaxedSearch(resource, kind).finds_a_schedule();
}

bool passes(std::uint32_t rules, const Resource &resource) {
  return !filtered(resource, rules).failed;
}

Resource crowded_resource(Dice &dice, Value greatest_demand) {
  Resource resource = cumulative(dice.between(2, 4), {});
  for (Value count = dice.between(2, greatest_demand == 1 ? 6 : 4); count > 0; count--) {
    const Value est = dice.between(0, 2);
    const Value p = dice.between(1, 3);
    const Value c = dice.between(1, std::min(greatest_demand, resource.capacity.max));
    resource.tasks.push_back(task(est, est + p + dice.between(0, 2), p, c));
  }
  return resource;
}

TEST(Relaxations, TheElasticOnesFindNothingBeyondTheCheckers) {
  Dice dice(16);
  long only_partially = 0, only_checker = 0;
  for (long left = cases(4000); left > 0; left--) {
    const Resource resource = crowded_resource(dice, 4);
    const bool fully = is_satisfiable(Relaxation::fully_elastic, resource);
    const bool partially = is_satisfiable(Relaxation::partially_elastic, resource);
    const bool checked = passes(ERGON_ENERGETIC_CHECK, resource);
    ASSERT_EQ(fully, passes(ERGON_OVERLOAD, resource)) << describe(resource);
    ASSERT_TRUE(partially || !checked) << describe(resource);
    only_partially += fully && !partially ? 1 : 0;
    only_checker += partially && !checked ? 1 : 0;
  }
  EXPECT_GT(only_partially, 0);
  EXPECT_GT(only_checker, 0);
}

TEST(Relaxations, TheFlowCheckDecidesTheFlowAndWithUnitDemandsPreemption) {
  Dice dice(17);
  for (long left = cases(2000); left > 0; left--) {
    const Resource any = crowded_resource(dice, 4);
    ASSERT_EQ(passes(ERGON_FLOW_CHECK, any), is_satisfiable(Relaxation::flow, any))
        << describe(any);
    const Resource unit = crowded_resource(dice, 1);
    ASSERT_EQ(passes(ERGON_FLOW_CHECK, unit), is_satisfiable(Relaxation::preemptive, unit))
        << describe(unit);
  }
}

TEST(Relaxations, TheFlowIsMoreThanOverloadChecking) {
  const Resource resource = cumulative(2, {task(0, 2, 2, 1), task(0, 1, 1, 2)});
  EXPECT_TRUE(passes(ERGON_OVERLOAD, resource));
  EXPECT_FALSE(passes(ERGON_FLOW_CHECK, resource));
}

TEST(Relaxations, TheFlowSeesAnOverloadOnTwoIntervals) {
  const Task wide = task(0, 3, 2, 1);
  const Resource small = cumulative(4, {task(0, 1, 1, 3), task(2, 3, 1, 3), wide, wide, wide});
  for (const Value unit : {1, 700'000'000}) {
    const Resource resource = stretched(small, unit, 0);
    EXPECT_EQ(filtered(resource, ERGON_CUMULATIVE_ADVANCED), resource);
    EXPECT_FALSE(passes(ERGON_FLOW_CHECK, resource));
  }
}

TEST(Relaxations, PreemptionIsMoreThanTheFlow) {
  const Resource resource = cumulative(3, {task(0, 2, 1, 2), task(0, 2, 1, 2), task(0, 2, 1, 2)});
  EXPECT_TRUE(passes(cumulative_rules, resource));
  EXPECT_FALSE(is_satisfiable(Relaxation::preemptive, resource));
}

/// Task i is fixed on [i, count + i), so all of them run at once, on count * count arcs.
Resource staircase(Value count, Value capacity) {
  Resource resource = cumulative(capacity, {});
  for (Value i = 0; i < count; i++)
    resource.tasks.push_back(task(i, count + i, count, 1));
  return resource;
}

TEST(Relaxations, TheFlowCheckStaysSoundWhenItsArcsRunOut) {
  for (const Value count : {31, 32, 33, 200})
    EXPECT_TRUE(passes(ERGON_FLOW_CHECK, staircase(count, count))) << count;
  EXPECT_FALSE(passes(ERGON_FLOW_CHECK, staircase(32, 31)));
  EXPECT_FALSE(passes(ERGON_FLOW_CHECK, staircase(200, 20)));
}

} // namespace
} // namespace Reference
