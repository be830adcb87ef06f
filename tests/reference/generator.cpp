#include "generator.hh"

#include "enumeration.hh"

#include <cstdlib>

namespace Reference {
namespace {

bool sometimes(Dice &dice, const Shape &shape, Feature feature, Value odds) {
  return (shape.features & feature) != 0 && dice.one_in(odds);
}

/// The first start at which a task has room: 0, or the end of another.
Value first_start(const Resource &resource, const Schedule &placed, Value p, Value c) {
  std::vector<Value> starts{0};
  for (const Placement &other : placed)
    starts.push_back(other.end);
  std::sort(starts.begin(), starts.end());
  return *std::find_if(starts.begin(), starts.end(), [&](Value start) {
    return peak_with(placed, {start, start + p, c}, resource.zero_duration_free) <=
           resource.capacity.max;
  });
}

std::vector<Resource> smaller(const Resource &resource) {
  std::vector<Resource> all;
  for (std::size_t i = 0; i < resource.tasks.size(); i++) {
    all.push_back(resource);
    all.back().tasks.erase(all.back().tasks.begin() + static_cast<std::ptrdiff_t>(i));
  }
  for (std::size_t i = 0; i < resource.tasks.size(); i++) {
    const Task &t = resource.tasks[i];
    if (t.presence == Presence::optional) {
      all.push_back(resource);
      all.back().tasks[i].presence = Presence::present;
    }
    for (const auto range : task_ranges) {
      const Range old = t.*range;
      const Value half = (old.max - old.min + 1) / 2;
      if (half > 0)
        for (const Range cut : {Range{old.min + half, old.max}, Range{old.min, old.max - half}}) {
          all.push_back(resource);
          all.back().tasks[i].*range = cut;
          all.back() = agreed(all.back());
        }
    }
  }
  return all;
}

} // namespace

long cases(long quick) {
  const char *effort = std::getenv("ERGON_TEST_EFFORT");
  if (effort != nullptr)
    return quick * std::max(1L, std::strtol(effort, nullptr, 10));
#ifdef ERGON_FEW_CASES
  return (quick + 7) / 8;
#else
  return quick;
#endif
}

Value Dice::between(Value min, Value max) {
  const std::uint64_t size = static_cast<std::uint64_t>(max - min) + 1;
  std::uint64_t bits = 0;
  if (seeded_) {
    // Steele, Lea and Flood's SplitMix64.
    bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    bits ^= bits >> 31U;
  } else {
    for (std::uint64_t needed = size - 1; needed > 0 && left_ > 0; needed >>= 8U, left_--)
      bits = bits << 8U | *bytes_++;
  }
  return min + static_cast<Value>(bits % size);
}

Resource random_schedule(Dice &dice, const Shape &shape) {
  Resource resource = shape.unary ? unary({}) : cumulative(dice.between(1, shape.capacity), {});
  resource.zero_duration_free = sometimes(dice, shape, zeros, 2);
  const Value highest = dice.one_in(3) ? (resource.capacity.max + 1) / 2 : resource.capacity.max;
  Schedule placed;
  for (Value left = dice.in(shape.count); left > 0; left--) {
    const Value p = sometimes(dice, shape, zeros, 4) ? 0 : dice.between(1, shape.duration);
    const Value c =
        !shape.unary && sometimes(dice, shape, zeros, 10) ? 0 : dice.between(1, highest);
    const Value start = first_start(resource, placed, p, c);
    placed.push_back({start, start + p, c});
  }
  // Tasks of length 0 would all sit at time 0, and the order of the tasks would follow time.
  for (std::size_t i = 0; i < placed.size(); i++) {
    const Value time = placed[dice.index(placed.size())].end;
    const Placement moved{time, time, placed[i].demand};
    if (placed[i].start == placed[i].end &&
        peak_with(placed, moved, resource.zero_duration_free) <= resource.capacity.max)
      placed[i] = moved;
    std::swap(placed[i], placed[dice.index(i + 1)]);
  }
  for (const Placement &p : placed)
    resource.tasks.push_back(task(p.start, p.end, p.end - p.start, p.demand));
  return stretched(dice.one_in(2) ? mirrored(resource) : resource, 1, dice.between(-5, 5));
}

Resource loosened(Dice &dice, const Shape &shape, Resource schedule) {
  const bool far = schedule.tasks.size() > 6 && dice.one_in(4);
  const Value slack = dice.between(1, (far ? 8 : 2) * shape.duration);
  // As in a search, the tasks on one side of some time may be fixed already.
  const bool searching = !schedule.tasks.empty() && dice.one_in(4);
  const Value now = searching ? schedule.tasks[dice.index(schedule.tasks.size())].start.min : 0;
  const bool forwards = !dice.one_in(4);
  const auto widen = [&](Range &range, Value most, Value floor) {
    range.min = std::max(floor, range.min - (dice.one_in(4) ? 0 : dice.between(0, most)));
    range.max += dice.one_in(4) ? 0 : dice.between(0, most);
  };
  const Value least = (shape.features & zeros) != 0 ? 0 : 1;
  if (!shape.unary && sometimes(dice, shape, variable_demands, 3))
    schedule.capacity.min = dice.between(0, schedule.capacity.min);
  for (Task &t : schedule.tasks) {
    if (searching && t.start.min != now && (t.start.min < now) == forwards)
      continue;
    widen(t.start, slack, searching && forwards ? now : t.start.min - slack);
    t.end = {t.start.min + t.duration.min, t.start.max + t.duration.max};
    if (sometimes(dice, shape, variable_durations, 3)) {
      widen(t.duration, shape.duration, least);
      widen(t.start, 1, t.start.min - 1);
      widen(t.end, 2, t.end.min - 2);
    }
    if (!shape.unary && sometimes(dice, shape, variable_demands, 3)) {
      widen(t.demand, schedule.capacity.max / 2 + 1, least);
      if ((shape.features & misfits) == 0)
        t.demand.at_most(schedule.capacity.max);
    }
    if (sometimes(dice, shape, optional_tasks, 4))
      t.presence = Presence::optional;
  }
  return schedule;
}

Resource random_resource(Dice &dice, const Shape &shape) {
  Resource resource = random_schedule(dice, shape);
  const auto count = static_cast<Value>(resource.tasks.size());
  for (Task &t : resource.tasks)
    if (dice.one_in(count + 1)) {
      const Value start = resource.tasks[dice.index(resource.tasks.size())].start.min;
      t = task(start, start + t.duration.min, t.duration.min, t.demand.min);
    }
  resource = loosened(dice, shape, resource);
  for (Task &t : resource.tasks) {
    if (sometimes(dice, shape, optional_tasks, 20))
      t.presence = Presence::absent;
    if (sometimes(dice, shape, misfits, 4 * count))
      t.end = {t.end.min + dice.between(-2, 2), t.end.max + dice.between(-2, 2)};
    if (!shape.unary && sometimes(dice, shape, misfits, 8 * count))
      t.demand = {resource.capacity.max + 1, resource.capacity.max + dice.between(1, 2)};
  }
  return resource;
}

Resource magnified(Dice &dice, Resource resource, Value time, Value height) {
  resource = heightened(stretched(resource, time, 0), resource.unary ? 1 : height);
  for (Task &t : resource.tasks) {
    const Value shorter = dice.between(0, std::min(time, t.duration.min) / 2);
    const Value p = t.duration.min - shorter;
    const Value c = t.demand.min - dice.between(0, std::min(height, t.demand.min) / 2);
    const Value wider = t.start.fixed() ? 0 : dice.between(0, shorter);
    t = task({t.start.min, t.start.max + wider}, {p, p}, {c, c}, t.presence);
  }
  return resource;
}

Resource shrunk(Resource resource, const std::function<bool(const Resource &)> &faulty) {
  for (;;) {
    const std::vector<Resource> tries = smaller(resource);
    const auto found = std::find_if(tries.begin(), tries.end(),
                                    [&](const Resource &r) { return !r.failed && faulty(r); });
    if (found == tries.end())
      return resource;
    resource = *found;
  }
}

} // namespace Reference
