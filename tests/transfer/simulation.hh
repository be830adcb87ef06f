// The data-transfer constraint from its definition. It shares no code and no formula with the core:
// it shares out the bandwidth, jumps to the next event, and keeps each level as a reduced fraction.
#ifndef ERGON_TESTS_TRANSFER_SIMULATION_HH
#define ERGON_TESTS_TRANSFER_SIMULATION_HH

#include <reference/generator.hh>

#include <set>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace Transfer {

using Reference::Dice;
using Reference::Presence;
using Reference::Range;
using Reference::Resource;
using Reference::Task;
using Reference::Value;

/// Throws if a result would not fit.
class Fraction {
public:
  Fraction(Value whole = 0) : above_(whole) {}

  Fraction operator+(Fraction b) const { return {cross(b) + b.cross(*this), below_ * b.below_}; }
  Fraction operator-(Fraction b) const { return {cross(b) - b.cross(*this), below_ * b.below_}; }
  Fraction operator*(Value factor) const { return {above_ * factor, below_}; }
  Fraction operator/(Value positive) const { return {above_, below_ * positive}; }
  bool operator<(Fraction b) const { return cross(b) < b.cross(*this); }
  bool operator==(Fraction b) const { return cross(b) == b.cross(*this); }
  Value floor() const {
    return static_cast<Value>(above_ / below_ - (above_ % below_ < 0 ? 1 : 0));
  }
  Value ceil() const { return -(Fraction() - *this).floor(); }

private:
  __extension__ using Wide = __int128;

  Fraction(Wide above, Wide below) {
    Wide divisor = below;
    for (Wide rest = above < 0 ? -above : above; rest != 0;)
      rest = std::exchange(divisor, rest) % rest;
    above_ = above / divisor;
    below_ = below / divisor;
    if (below_ >> 44 != 0 || above_ >> 82 != (above_ < 0 ? -1 : 0))
      throw std::overflow_error("The simulation's fractions have grown too large.");
  }
  Wide cross(Fraction b) const { return above_ * b.below_; }

  Wide above_, below_ = 1;
};

struct Window {
  Value from, to;
};

/// The tasks' demands are their rates, and the capacity is the size of the mass memory.
struct Mission : Resource {
  std::vector<int> experiment;
  std::vector<Range> memory;
  std::vector<int> bandwidth;
  int dump = 0;
  std::vector<Window> windows;

  Value dump_at(Value time) const {
    const auto open = [&](Window w) { return w.from <= time && time < w.to; };
    return std::any_of(windows.begin(), windows.end(), open) ? dump : 0;
  }
};

inline std::ostream &operator<<(std::ostream &out, const Mission &mission) {
  out << describe(mission) << "experiments";
  for (const int k : mission.experiment)
    out << ' ' << k;
  out << ", memories";
  for (const Range size : mission.memory)
    out << ' ' << size.min << ".." << size.max;
  out << ", bandwidths";
  for (const int rate : mission.bandwidth)
    out << ' ' << rate;
  out << ", dump " << mission.dump << " in";
  for (const Window w : mission.windows)
    out << " [" << w.from << ',' << w.to << ')';
  return out << '\n';
}

/// Runs the present tasks at their least starts, durations and rates, with the least mass memory.
class Simulation {
public:
  Simulation(const Mission &schedule, Value until)
      : level(schedule.memory.size()), peak(level), mission_(schedule) {
    std::set<Value> events{until};
    for (const Task &t : schedule.tasks)
      events.insert({t.start.min, t.start.min + t.duration.min});
    for (const Window w : schedule.windows)
      events.insert({w.from, w.to});
    for (auto event = events.begin(); *event < until; ++event)
      for (Fraction left = *std::next(event) - *event; Fraction() < left;)
        left = left - run_to_next_event(*event, left);
  }
  explicit Simulation(const Mission &schedule) : Simulation(schedule, Value{1} << 33) {}

  bool fits(const std::vector<Range> &memory) const {
    for (std::size_t k = 0; k < memory.size(); k++)
      if (peak[k].ceil() > memory[k].max)
        return false;
    return true;
  }

  std::vector<Fraction> level, peak;
  Fraction mass;

private:
  /// Returns the time that has passed.
  Fraction run_to_next_event(Value time, Fraction step) {
    std::vector<Value> slope(level.size());
    std::set<int> running;
    for (std::size_t i = 0; i < mission_.tasks.size(); i++)
      if (const Task &t = mission_.tasks[i];
          t.present() && t.start.min <= time && time < t.start.min + t.duration.min) {
        slope[mission_.experiment[i]] += t.demand.min;
        running.insert(mission_.experiment[i]);
      }
    const Fraction size = mission_.capacity.min;
    const Value dump = mission_.dump_at(time);
    Value unused = mission_.bandwidth[running.size()];
    if (mass == size)
      unused = std::min(unused, dump);
    Value mass_slope = -dump;
    for (std::size_t k = 0; k < level.size(); k++) {
      const Value taken = level[k] == 0 ? std::min(unused, slope[k]) : unused;
      unused -= taken;
      slope[k] -= taken;
      mass_slope += taken;
      if (slope[k] < 0)
        step = std::min(step, level[k] / -slope[k]);
    }
    if (mass_slope > 0)
      step = std::min(step, (size - mass) / mass_slope);
    for (std::size_t k = 0; k < level.size(); k++) {
      level[k] = level[k] + step * slope[k];
      peak[k] = std::max(peak[k], level[k]);
    }
    mass = std::max(Fraction(), mass + step * mass_slope);
    return step;
  }

  const Mission &mission_;
};

/// Fixed tasks over about `span` units of time, with rates up to about `rate`. The memories are as
/// large as the core allows.
inline Mission random_schedule(Dice &dice, Value task_count, Value span, int rate) {
  Mission mission;
  mission.zero_duration_free = true;
  const auto pick = [&](Value min, Value max) { return static_cast<int>(dice.between(min, max)); };
  mission.memory.assign(dice.between(1, task_count > 6 ? 6 : 3), {0, INT32_MAX});
  const bool varies = dice.one_in(2);
  mission.bandwidth.assign(mission.memory.size() + 1, pick(1, rate));
  for (int &bandwidth : mission.bandwidth)
    bandwidth = varies ? pick(0, rate) : bandwidth;
  mission.dump = pick(0, rate);
  mission.capacity.min = mission.capacity.max = dice.between(0, rate * span / 3);
  const Value origin = dice.between(-3, 3);
  for (Value count = dice.between(0, 3); count > 0; count--) {
    const Value from = origin + dice.between(-1, span);
    mission.windows.push_back({from, from + dice.between(0, span / 2)});
  }
  for (Value count = task_count; count > 0; count--) {
    const Value start = origin + dice.between(0, span);
    const Value length = dice.between(dice.one_in(8) ? 0 : 1, std::max<Value>(3, span / 3));
    const Value most = dice.one_in(2) ? rate : rate / 2;
    mission.tasks.push_back(Reference::task(start, start + length, length, dice.between(0, most)));
    mission.experiment.push_back(static_cast<int>(dice.index(mission.memory.size())));
  }
  return mission;
}

/// Bounds that allow the schedule, with memories that leave it little or no room.
inline Mission loosened(Dice &dice, Mission mission, Value slack, bool rigid) {
  const Simulation run(mission);
  for (std::size_t k = 0; k < mission.memory.size(); k++)
    mission.memory[k] = {0, run.peak[k].ceil() + (dice.one_in(3) ? dice.between(0, slack) : 0)};
  const auto widened = [&](Range value, Value by, Value floor) -> Range {
    return {std::max(floor, value.min - dice.between(0, by)), value.max + dice.between(0, by)};
  };
  for (Task &t : mission.tasks)
    t = Reference::task(widened(t.start, dice.one_in(3) ? 0 : slack, INT32_MIN),
                        widened(t.duration, !rigid && dice.one_in(3) ? 1 : 0, 0),
                        widened(t.demand, !rigid && dice.one_in(5) ? 1 : 0, 0),
                        dice.one_in(5) ? Presence::optional : Presence::present);
  mission.capacity = widened(mission.capacity, !rigid && dice.one_in(5) ? 1 : 0, 0);
  return mission;
}

/// A mission that is small enough to enumerate, and may have no solution.
inline Mission small_mission(Dice &dice, Value most_tasks, bool rigid) {
  const int rate = static_cast<int>(dice.between(2, 5));
  Mission mission =
      loosened(dice, random_schedule(dice, dice.between(0, most_tasks), 6, rate), 3, rigid);
  for (Range &size : mission.memory)
    size.max = std::max<Value>(0, size.max - (dice.one_in(3) ? dice.between(1, 2) : 0));
  return mission;
}

} // namespace Transfer

#endif
