// Every branch of the dispatch: the general path, and the packed one at both lane widths with both
// instruction sets, on either side of each limit. Then the number of passes, and both
// forms of Tesch's detection.
#include "testing.hh"

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic" // the core's own headers are C, not C++
extern "C" {
#include <cumulative/slack_curve.h>
}
#pragma GCC diagnostic pop

namespace Reference {
namespace {

constexpr std::uint32_t energetic = ERGON_TIME_TABLING | ERGON_ENERGETIC_REASONING;

/// The packed path gives the general path's fixpoint, and one result with either instruction set.
std::string check_paths(const Claim &claim, const Resource &resource) {
  // The general path hands energetic reasoning to the packed one, so Tesch's algorithm stands in.
  const Resource general = filtered(
      resource,
      claim.rules == energetic ? ERGON_TIME_TABLING | ERGON_ENERGETIC_EDGE_FINDING : claim.rules);
  if (const Resource packed = filtered(resource, claim.rules, null_arrays); !(packed == general))
    return "Packed: " + describe(packed) + "General: " + describe(general);
  // A solver's second stage may skip work, and must still see that there is some.
  if (const Resource cheap = filtered(resource, ERGON_TIME_TABLING, null_arrays); !cheap.failed) {
    const Resource next =
        filtered(cheap, claim.rules, null_arrays | ERGON_ONE_PASS | ERGON_AFTER_TIME_TABLING);
    const Resource both = filtered(cheap, claim.rules | ERGON_TIME_TABLING);
    if ((next == cheap) != (both == cheap) || (claim.rules == energetic && !within(both, next)))
      return "After time-tabling: " + describe(next) + "General: " + describe(both);
  }
  const std::uint32_t rules = claim.rules | (claim.unary ? 0 : ERGON_ENERGETIC_PRECEDENCES);
  const Resource vector = filtered(resource, rules, null_arrays | ERGON_ONE_PASS);
  const Resource portable =
      filtered(resource, rules, null_arrays | ERGON_ONE_PASS | ERGON_PORTABLE);
  return vector == portable ? ""
                            : "Vector: " + describe(vector) + "Portable: " + describe(portable);
}

Claim random_rules(Dice &dice) {
  const bool is_unary = dice.one_in(3);
  const std::uint32_t on_unary[] = {ERGON_BASIC, ERGON_DETECTABLE_PRECEDENCES,
                                    ERGON_NOT_FIRST_NOT_LAST, ERGON_EDGE_FINDING,
                                    ERGON_UNARY_ADVANCED};
  const std::uint32_t on_cumulative[] = {ERGON_TIME_TABLING, ERGON_OVERLOAD, energetic, energetic,
                                         energetic};
  const std::uint32_t rules = (is_unary ? on_unary : on_cumulative)[dice.index(5)];
  return {"Rules " + std::to_string(rules), is_unary, rules, {}, {}, {}};
}

void expect_one_fixpoint(const Claim &claim, const Resource &resource) {
  const std::string complaint = fault(check_paths, claim, resource);
  ASSERT_TRUE(complaint.empty()) << complaint;
}

/// Optional or not, and feasible half of the time: many tasks would else nearly always fail.
Resource rigid(Dice &dice, Shape shape) {
  shape.features = static_cast<unsigned>(dice.between(0, optional_tasks));
  return dice.one_in(2) ? random_resource(dice, shape)
                        : loosened(dice, shape, random_schedule(dice, shape));
}

// Each needs a symmetric interval whose slack is just short of a task's gain. The far task makes
// the packed path take the axes of bounds.
TEST(Paths, FindTheSymmetricIntervalsThatBarelyOverload) {
  const Task far = task(1000, 1002, 1, 1);
  for (const Resource &resource :
       {cumulative(3, {task(17, 48, 11, 3), task(5, 38, 13, 3), task(17, 51, 16, 1), far}),
        cumulative(2, {task(12, 37, 6, 2), task(1, 23, 9, 2), task(15, 32, 7, 1),
                       task(15, 39, 14, 1), far}),
        cumulative(2, {task(7, 14, 2, 2), task(3, 16, 6, 1), task(4, 13, 4, 2)})}) {
    const Resource expected = fixpoint(resource, {energetic_reasoning});
    for (const std::uint32_t rule : {ERGON_ENERGETIC_REASONING, ERGON_ENERGETIC_DETECTION})
      EXPECT_TRUE(filtered(resource, rule, null_arrays) == expected) << describe(resource);
  }
}

// Only the symmetric interval [1, 16) is too full for the third task to start at 5.
TEST(Paths, FindASymmetricIntervalThatATaskStretchesIn) {
  const Task stretching{{5, 10}, {11, 11}, {1, 6}, {1, 1}};
  const Resource resource = cumulative(
      2, {task(1, 9, 2, 2), task(0, 18, 5, 1), stretching, task(6, 15, 4, 2), task(0, 17, 6, 2)});
  for (const Resource &direction : {resource, mirrored(resource)})
    for (const std::uint32_t flags : {0U, null_arrays})
      EXPECT_EQ(filtered(direction, ERGON_ENERGETIC_REASONING, flags).tasks[2].duration.max, 5);
}

// Past 256 tasks on a short span, the packed path checks overload by pouring energy into a table.
TEST(Paths, AgreeOnOverloadAmongManyTasks) {
  Dice dice(11);
  int failed = 0;
  const long count = std::max(cases(40), 20L);
  for (long left = count; left > 0; left--) {
    // Unit tasks that fill the resource exactly, each with a window around its place.
    const Value capacity = dice.between(5, 12), horizon = 300 / capacity + dice.between(0, 9);
    Resource resource = cumulative(capacity, {});
    for (Value k = 0; k < capacity * horizon; k++)
      resource.tasks.push_back(task(std::max<Value>(k / capacity - dice.between(0, 3), 0),
                                    std::min(k / capacity + 1 + dice.between(0, 3), horizon), 1));
    if (const Value est = dice.between(0, horizon - 1); left % 2 == 0)
      resource.tasks.push_back(task(est, dice.between(est + 1, horizon), 1));
    const Resource packed = filtered(resource, ERGON_OVERLOAD, null_arrays);
    ASSERT_TRUE(packed == filtered(resource, ERGON_OVERLOAD)) << describe(resource);
    failed += packed.failed ? 1 : 0;
  }
  EXPECT_EQ(failed, count / 2);
}

TEST(Paths, AgreeAtEveryNumberOfTasks) {
  Dice dice(1);
  for (long left = cases(600); left > 0 && !HasFailure(); left--) {
    const Claim claim = random_rules(dice);
    const Value count = left % 20 == 0 ? dice.between(254, 258) : dice.between(1, 70);
    const Shape shape{claim.unary, 0, {count, count}, dice.between(2, 9), dice.between(2, 30)};
    expect_one_fixpoint(
        claim, magnified(dice, rigid(dice, shape), dice.one_in(2) ? 1 : dice.between(2, 50), 1));
  }
}

TEST(Paths, AgreeAtTheLimitsOfTheLanes) {
  Dice dice(2);
  for (long left = cases(12000); left > 0 && !HasFailure(); left--) {
    const Claim claim = random_rules(dice);
    const Resource small = rigid(dice, {claim.unary, 0, {1, left % 8 == 0 ? 20 : 6}});
    Value span = 1;
    for (const Task &t : small.tasks)
      span = std::max({span, -2 * t.start.min, 2 * t.end.max});
    // One of the span, the sum of demands and the energy lies around the greatest value of a lane.
    const Value lane = Value{1} << (dice.one_in(2) ? 15 : 31);
    const Value target = dice.between(lane / 8, lane) << dice.between(0, 1);
    const Value capacity = small.capacity.max;
    Value time = dice.between(1, 20);
    Value height = 1;
    if (const Value limit = dice.between(0, 2); limit == 0 || claim.unary)
      time = target / span / capacity;
    else if (limit == 1)
      height = target / capacity / static_cast<Value>(small.tasks.size());
    else
      height = target / capacity / span / time;
    if (!claim.unary && dice.one_in(8))
      time = target / span;
    time = std::clamp<Value>(time, 1, ERGON_VALUE_MAX / span);
    height = std::clamp<Value>(
        height, 1, std::min<Value>(ERGON_VALUE_MAX, (Value{1} << 56) / (time * span)) / capacity);
    const Value offset = dice.one_in(4) ? dice.between(-1, 1) * (Value{1} << 29) : 0;
    expect_one_fixpoint(claim, stretched(magnified(dice, small, time, height), 1, offset));
  }
}

TEST(Paths, AgreeOnTheLongestWindowsAndHighestLoads) {
  for (const int bits : {13, 14, 15, 16, 28, 29, 30})
    for (const Value edge : {(Value{1} << bits) - 1, Value{1} << bits})
      for (const bool is_unary : {false, true}) {
        const Claim claim{"All", is_unary, is_unary ? unary_rules : energetic | ERGON_OVERLOAD,
                          {},    {},       {}};
        for (const std::size_t count : {2, 3, 5, 17}) {
          Resource wide =
              cumulative(1, std::vector<Task>(count, task({0, edge - 1}, {edge, edge}, {1, 1})));
          wide.unary = is_unary;
          expect_one_fixpoint(claim, wide);
          wide.tasks[1] = task({-edge, edge - 1}, {1, 1}, {1, 1});
          expect_one_fixpoint(claim, wide);
          if (!is_unary)
            expect_one_fixpoint(claim,
                                cumulative(edge, std::vector<Task>(count, task(0, 3, 2, edge))));
        }
      }
}

/// A planted schedule whose times and demands are of very different sizes.
std::pair<Resource, Resource> mixed_scales(Dice &dice, bool is_unary) {
  const Value large = dice.one_in(2) ? 1'000'000 : 200'000'000;
  const auto size = [&](Value largest) {
    const Value scales[] = {3, largest / 100, largest};
    return dice.between(1, std::max<Value>(1, scales[dice.index(3)]));
  };
  const Value capacity = is_unary ? 1 : size(100'000) + 1;
  Resource schedule{{capacity, capacity}, {}, is_unary};
  Resource resource = schedule;
  Schedule placed;
  const bool flexible = dice.one_in(2);
  for (Value count = dice.between(2, 6); count > 0; count--) {
    const Value p = size(large);
    const Value c = is_unary         ? 1
                    : dice.one_in(2) ? capacity - (size(capacity) - 1) % capacity
                                     : std::min(capacity, size(capacity));
    Value start = 0;
    for (const Placement &other : placed)
      if (peak_with(placed, {start, start + p, c}, false) > capacity)
        start = std::max(start, other.end);
    placed.push_back({start, start + p, c});
    schedule.tasks.push_back(task(start, start + p, p, c));
    Task t = task({start - size(large) + 1, start + size(large) - 1}, {p, p}, {c, c});
    if (flexible && dice.one_in(2)) {
      t.duration = {std::min(p, size(large)), dice.one_in(2) ? ERGON_VALUE_MAX : p + size(large)};
      if (dice.one_in(4)) {
        t.start.min = -2'000'000'000;
        t.end.max = 2'000'000'000;
      }
    }
    resource.tasks.push_back(t);
  }
  return {resource, schedule};
}

TEST(Passes, DoNotGrowWithTheHorizon) {
  Dice dice(4);
  for (long left = cases(20000); left > 0; left--) {
    const std::uint32_t choices[] = {ERGON_UNARY_ADVANCED, ERGON_BASIC | ERGON_MAX_ENERGY,
                                     ERGON_CUMULATIVE_ADVANCED};
    const std::uint32_t rules = choices[dice.index(3)];
    const auto [resource, schedule] = mixed_scales(dice, rules == ERGON_UNARY_ADVANCED);
    const std::uint32_t flags = ERGON_ONE_PASS | (dice.one_in(4) ? 0 : null_arrays);
    Resource after = resource;
    int passes = 0;
    for (Resource before; passes < 500 && !(after == before); passes++)
      after = filtered(before = after, rules, flags);
    ASSERT_TRUE(within(schedule, after)) << rules << " on " << describe(resource);
    ASSERT_LT(passes, 500) << rules << " on " << describe(resource);
  }
}

TEST(Passes, AreFewWhereBoundsCouldPushEachOtherByOneUnit) {
  const Value k = 1'000'000;
  const Task elastic{{0, 0}, {1, k}, {1, k}, {2, 2}};
  const Task first = task({0, 14 * k / 10}, {k, k}, {1, 1});
  const Task second = task({0, 18 * k / 10}, {1, 1}, {1, 1});
  for (const Resource &resource :
       {cumulative(2, {elastic, task(0, 10, 1)}), unary({first, first, second, second})})
    for (const Resource &direction : {resource, mirrored(resource)}) {
      std::array<ergon_rule_counters, ERGON_RULE_SLOTS> counters{};
      Call call(direction, resource.unary ? unary_rules : ERGON_BASIC | ERGON_MAX_ENERGY,
                null_arrays);
      call.options.counters = counters.data();
      EXPECT_EQ(call.run(), ERGON_CHANGED);
      for (const ergon_rule_counters &counted : counters)
        EXPECT_LT(counted.calls, 30U) << describe(direction);
    }
}

Value gain_at(const gain &g, Value t) {
  return t < g.from ? 0 : g.c * std::max<Value>(0, std::min({t - g.rise, g.height, g.fall - t}));
}

TEST(Detection, ConvexHullsFindWhatAPlainScanDoes) {
  Dice dice(3);
  std::vector<char> memory(ergon_workspace_size(100));
  for (long left = cases(3000); left > 0; left--) {
    const Value step = Value{1} << (dice.one_in(2) ? 2 : dice.between(2, 24));
    const Value highest = Value{1} << (dice.one_in(2) ? 2 : dice.between(2, 27));
    std::vector<point> points(1 + dice.index(60));
    Value last = 0;
    for (point &p : points)
      p = {last += dice.between(1, step), dice.between(0, 8 * step * highest)};
    std::vector<gain> gains(dice.index(20));
    for (gain &g : gains) {
      const Value height = dice.between(1, 8 * step);
      const Value fall = dice.between(0, last + step);
      g = {0, dice.between(1, highest), -UNBOUNDED, -UNBOUNDED, height, fall};
      if (dice.one_in(2))
        g.rise = fall - 2 * height - dice.between(0, 4 * step);
      else if (dice.one_in(2))
        g.from = dice.between(0, last);
    }
    for (const std::int64_t budget : {0, 10, INT32_MAX}) {
      std::vector<int> found(gains.size(), -7);
      ergon_find_overloads({static_cast<int>(points.size()), points.data()}, gains.data(),
                           static_cast<int>(gains.size()), found.data(), budget,
                           arena_over(memory.data(), memory.size()));
      for (std::size_t k = 0; k < gains.size(); k++) {
        const auto overloads = [&](point p) { return p.slack < gain_at(gains[k], p.t); };
        ASSERT_EQ(found[k] != -1, std::any_of(points.begin(), points.end(), overloads))
            << "case " << left << ", budget " << budget;
        ASSERT_TRUE(found[k] == -1 || overloads(points.at(static_cast<std::size_t>(found[k]))));
      }
    }
  }
}

} // namespace
} // namespace Reference
