// Each constraint from its definition, on tasks that are fixed and present, and random data for it.
// This shares no code with the libraries.
#ifndef ERGON_TESTS_CONSTRAINTS_DEFINITIONS_HH
#define ERGON_TESTS_CONSTRAINTS_DEFINITIONS_HH

#include <reference/generator.hh>

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

namespace Defined {

using Reference::Dice;

inline int roll(Dice &dice, int min, int max) {
  return static_cast<int>(dice.between(min, max));
}

/// The amount is the task's work, demand or change of level.
struct Placed {
  int start, end, amount;
};

/// An absent task has no run.
using Runs = std::vector<std::optional<Placed>>;

/// The times at which the definitions look. Every small case lies within them.
constexpr int first_time = -20, last_time = 60;

struct Setups {
  Setups(Dice &dice, int tasks, int kind_count, int longest) : kinds(kind_count) {
    for (int i = 0; i < tasks; i++)
      kind.push_back(roll(dice, 0, kinds - 1));
    const int least = dice.one_in(4) ? 1 : 0;
    for (int k = 0; k < kinds * kinds; k++)
      time.push_back(dice.one_in(3) ? least : roll(dice, least, longest));
  }

  int between(int i, int j) const { return time[kind[i] * kinds + kind[j]]; }

  bool operator()(const Runs &runs) const {
    std::vector<int> order;
    for (std::size_t i = 0; i < runs.size(); i++)
      if (runs[i])
        order.push_back(static_cast<int>(i));
    const auto too_close = [&](int i, int j) {
      return runs[i]->end + between(i, j) > runs[j]->start;
    };
    do
      if (std::adjacent_find(order.begin(), order.end(), too_close) == order.end())
        return true;
    while (std::next_permutation(order.begin(), order.end()));
    return false;
  }

  int kinds;
  std::vector<int> kind, time;
};

struct Breaks {
  /// Some breaks are empty, and some touch.
  Breaks(Dice &dice, int count) {
    for (int time = roll(dice, -4, 2); count > 0; count--) {
      from.push_back(time);
      to.push_back(time += roll(dice, 0, 3));
      time += roll(dice, 0, 4);
    }
  }

  bool contain(int time) const {
    for (std::size_t k = 0; k < from.size(); k++)
      if (from[k] <= time && time < to[k])
        return true;
    return false;
  }

  bool are_paused_in(const Placed &run) const {
    int time = run.start;
    for (int done = 0; done < run.amount; time++)
      done += contain(time) ? 0 : 1;
    return !contain(run.start) && time == run.end;
  }

  bool are_avoided_by(const Placed &run) const {
    for (int time = run.start; time < run.end; time++)
      if (contain(time))
        return false;
    return true;
  }

  std::vector<int> from, to;
};

struct Steps {
  explicit Steps(Dice &dice) {
    for (int count = roll(dice, 1, 4), time = roll(dice, -3, 2); count > 0; count--) {
      since.push_back(time);
      capacity.push_back(roll(dice, 0, 4));
      time += roll(dice, 1, 3);
    }
  }

  bool operator()(const Runs &runs) const {
    for (int time = first_time; time <= last_time; time++) {
      int room = capacity[0];
      for (std::size_t k = 0; k < since.size() && since[k] <= time; k++)
        room = capacity[k];
      for (const auto &run : runs)
        room -= run && run->start <= time && time < run->end ? run->amount : 0;
      if (room < 0)
        return false;
    }
    return true;
  }

  std::vector<int> since, capacity;
};

/// Each event happens at the start of a run.
struct Reservoir {
  bool operator()(const Runs &events) const {
    for (int time = first_time; time <= last_time; time++) {
      int level = 0;
      for (const auto &event : events)
        level += event && event->start <= time ? event->amount : 0;
      if (level < low || level > high)
        return false;
    }
    return true;
  }

  int low, high;
};

inline bool first_spans_the_rest(const Runs &runs) {
  std::optional<Placed> hull;
  for (std::size_t i = 1; i < runs.size(); i++)
    if (runs[i])
      hull =
          hull ? Placed{std::min(hull->start, runs[i]->start), std::max(hull->end, runs[i]->end), 0}
               : *runs[i];
  if (!hull || !runs[0])
    return !hull && !runs[0];
  return hull->start == runs[0]->start && hull->end == runs[0]->end;
}

/// From the first run to the last, which may be the same.
struct Lag {
  explicit Lag(Dice &dice)
      : from_end(dice.one_in(2)), to_end(dice.one_in(2)), exact(dice.one_in(2)),
        lag(roll(dice, -3, 3)) {}

  bool operator()(const Runs &runs) const {
    const auto &a = runs.front(), &b = runs.back();
    if (!a || !b)
      return true;
    const int distance = (to_end ? b->end : b->start) - (from_end ? a->end : a->start);
    return exact ? distance == lag : distance >= lag;
  }

  bool from_end, to_end, exact;
  int lag;
};

} // namespace Defined

#endif
