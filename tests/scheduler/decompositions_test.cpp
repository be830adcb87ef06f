// Cumulative resources that a model writes as one sum for each time, or for each start.
#include "written.hh"

namespace Plain {
namespace {

using Reference::cases;
using Reference::Dice;

/// Tasks on one resource. As a compiler would, it leaves out what the bounds decide. The cost is
/// the peak load, negated, so that any capacity that is too low changes the optimum.
class SummedResource {
public:
  /// One step in `odds` has a flaw, or none if that is 0.
  SummedResource(Dice &dice, int tasks, Value horizon, bool by_time, int odds)
      : dice_(dice), odds_(odds), capacity_(dice.between(4, 5)) {
    for (int k = 0; k < tasks; k++)
      jobs_.push_back(
          {model.variable(dice.between(0, horizon / 3), horizon - dice.between(0, horizon / 3)),
           dice.between(k == 0 ? 2 : 1, 3), dice.between(odds == 0 ? 2 : 1, 3)});
    for (Value time = 0; by_time && time < horizon + 3; time++)
      limit_load_at(constant(time));
    for (int k = 0; !by_time && k < tasks; k++)
      limit_load_at(jobs_[k].start);
    reward_peak(horizon);
  }

  Written model;

private:
  struct Job {
    Term start;
    Value duration, demand;
  };

  bool flaw() { return odds_ > 0 && dice_.one_in(odds_); }
  Value slip() { return flaw() ? 2 * dice_.between(0, 1) - 1 : 0; }
  Value low(Term of) const { return model.variables[of.var / 2].min + of.offset; }
  Value high(Term of) const { return model.variables[of.var / 2].max + of.offset; }

  /// A Boolean that is 0 wherever it can be, which is where it is not forced or does not hold.
  Literal boolean(bool is_forced, const std::function<bool(const Values &)> &holds) {
    return {model.defined(0, 1, [=](const Values &at) { return is_forced && holds(at); }).var, 1};
  }

  Literal at_most(Term a, Term b) {
    if (high(a) <= low(b) || low(a) > high(b))
      return low(a) > high(b) ? negation(always) : always;
    const bool is_forced = !flaw();
    const Literal holds =
        boolean(is_forced, [=](const Values &at) { return value_of(at, a) <= value_of(at, b); });
    if (is_forced)
      model.before(plus(b, 1), a, negation(holds));
    if (dice_.one_in(2))
      model.before(a, b, holds);
    return holds;
  }

  Literal both(Literal a, Literal b) {
    const bool is_forced = !flaw();
    const Literal holds =
        boolean(is_forced, [=](const Values &at) { return is_true(at, a) && is_true(at, b); });
    if (is_forced)
      model.constraints.push_back({Kind::clause, {negation(a), holds, negation(b)}});
    if (dice_.one_in(2)) {
      model.constraints.push_back({Kind::clause, {a, negation(holds)}});
      model.constraints.push_back({Kind::clause, {b, negation(holds)}});
    }
    return holds;
  }

  void limit_load_at(Term moment) {
    Addends load;
    Value room = capacity_ + slip();
    for (const Job &job : jobs_) {
      const Term first = plus(job.start, slip()), last = plus(job.start, job.duration - 1 + slip());
      if (job.start.var == moment.var)
        room -= job.demand;
      else if (low(first) <= high(moment) && low(moment) <= high(last) && !flaw())
        load.push_back(
            {job.demand + slip(), both(at_most(first, moment), at_most(moment, last)).var});
    }
    post(load, room);
  }

  void post(Addends load, Value room) {
    Value total = 0, least = room + 1;
    std::vector<Literal> one_is_off;
    for (const ergon_addend &each : load) {
      total += each.factor;
      least = std::min(least, each.factor);
      one_is_off.push_back(negation({each.var, 1}));
      if (each.factor > room)
        model.constraints.push_back({Kind::clause, {one_is_off.back()}});
    }
    if (total <= room || flaw())
      return;
    if (total - least <= room || flaw())
      model.constraints.push_back({Kind::clause, one_is_off});
    else
      model.linear(load, ERGON_AT_MOST, room, flaw() ? boolean(false, {}) : always);
  }

  static bool runs(const Values &at, const Job &job, Value time) {
    return value_of(at, job.start) <= time && time < value_of(at, job.start) + job.duration;
  }

  static Value time_of_peak(const Values &at, const std::vector<Job> &jobs) {
    std::pair<Value, Value> peak;
    for (const Job &starting : jobs) {
      Value load = 0;
      for (const Job &job : jobs)
        load += runs(at, job, value_of(at, starting.start)) ? job.demand : 0;
      peak = std::max(peak, {load, value_of(at, starting.start)});
    }
    return peak.second;
  }

  void reward_peak(Value horizon) {
    const Term peak = model.defined(
        0, horizon, [jobs = jobs_](const Values &at) { return time_of_peak(at, jobs); });
    Addends load;
    for (const Job &job : jobs_) {
      const Literal counts =
          boolean(true, [=](const Values &at) { return runs(at, job, value_of(at, peak)); });
      model.before(job.start, peak, counts);
      model.before(peak, plus(job.start, job.duration - 1), counts);
      load.push_back({job.demand, counts.var});
    }
    model.cost = model.defined(-100, 0, [=](const Values &at) { return -sum_of(at, load); }).var;
    load.push_back({1, model.cost});
    model.linear(load, ERGON_EQUAL, 0);
  }

  Dice &dice_;
  const int odds_;
  const Value capacity_;
  std::vector<Job> jobs_;
};

TEST(SummedResources, AreFoundByTimeAndByTask) {
  for (long seed = 0; seed < 20; seed++) {
    Dice dice(seed);
    const ergon_summary found =
        summary_of(prepared(SummedResource(dice, 12, 30, seed % 2 == 0, 0).model));
    EXPECT_EQ(found.cumulative_resources, 1) << "seed " << seed;
    EXPECT_EQ(found.tasks, 12) << "seed " << seed;
  }
}

TEST(SummedResources, KeepTheOptimumOfEnumeration) {
  long found = 0;
  for (long seed = 0; seed < cases(300); seed++) {
    Dice dice(seed);
    const Model model = SummedResource(dice, 4, 4, seed % 2 == 0, dice.integer(20, 100)).model;
    found += summary_of(prepared(model)).cumulative_resources > 0 ? 1 : 0;
    ASSERT_EQ(optimum_of(model), enumerated_optimum(model, 100'000'000)) << "seed " << seed << '\n'
                                                                         << model;
  }
  EXPECT_GT(found, cases(300) / 4);
}

} // namespace
} // namespace Plain
