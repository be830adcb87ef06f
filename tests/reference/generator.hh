// Random resources that are the same on every platform.
#ifndef ERGON_REFERENCE_GENERATOR_HH
#define ERGON_REFERENCE_GENERATOR_HH

#include "resource.hh"

#include <functional>

namespace Reference {

/// How many random cases a test runs: `quick`, times ERGON_TEST_EFFORT if that is set. Without it a
/// sanitized build runs an eighth.
long cases(long quick);

/// Choices made from a seed, or read from a fuzzer's bytes (then the least once they run out).
class Dice {
public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}
  Dice(const std::uint8_t *bytes, std::size_t size) : bytes_(bytes), left_(size), seeded_(false) {}

  Value between(Value min, Value max);
  int integer(int min, int max) { return static_cast<int>(between(min, max)); }
  Value in(Range range) { return between(range.min, range.max); }
  bool one_in(Value odds) { return between(1, odds) == odds; }
  std::size_t index(std::size_t size) {
    return static_cast<std::size_t>(between(0, static_cast<Value>(size) - 1));
  }

private:
  std::uint64_t state_ = 0;
  const std::uint8_t *bytes_ = nullptr;
  std::size_t left_ = 0;
  bool seeded_ = true;
};

/// What a random resource may have beyond the papers' tasks.
enum Feature : std::uint8_t {
  optional_tasks = 1,
  variable_demands = 2, ///< and a variable capacity
  variable_durations = 4,
  zeros = 8,    ///< durations, in either meaning, and demands
  misfits = 16, ///< demands over the capacity, and bounds that disagree or are empty
  every_feature = 31
};

struct Shape {
  bool unary = false;
  unsigned features = 0;
  Range count{1, 5};
  Value duration = 4; ///< the longest
  Value capacity = 5; ///< the greatest
};

/// A dense schedule, as a resource of fixed tasks.
Resource random_schedule(Dice &dice, const Shape &shape);
/// Bounds that allow the schedule.
Resource loosened(Dice &dice, const Shape &shape, Resource schedule);
/// Bounds near a dense schedule, which they may or may not allow.
Resource random_resource(Dice &dice, const Shape &shape);

/// Multiplies times and demands, then shortens and lowers each task a little, so that all the low
/// bits are in use. A schedule stays one. Durations and demands must be fixed.
Resource magnified(Dice &dice, Resource resource, Value time, Value height);

/// Drops tasks and narrows bounds for as long as the resource stays `faulty`.
Resource shrunk(Resource resource, const std::function<bool(const Resource &)> &faulty);

} // namespace Reference

#endif
