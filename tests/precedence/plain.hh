// Precedences by their definition, and random cases to try them on.
#ifndef ERGON_TESTS_PRECEDENCE_PLAIN_HH
#define ERGON_TESTS_PRECEDENCE_PLAIN_HH

#include <reference/generator.hh>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace Plain {

using Reference::Dice;

struct Network {
  std::vector<std::int32_t> min, max;
  std::vector<std::int32_t> before, lag, after;

  int times() const { return static_cast<int>(min.size()); }
  int arcs() const { return static_cast<int>(lag.size()); }

  void add(int from, int by, int to) {
    before.push_back(from);
    lag.push_back(by);
    after.push_back(to);
  }

  bool holds(const std::vector<int> &values) const {
    for (int k = 0; k < arcs(); k++)
      if (values[before[k]] + lag[k] > values[after[k]])
        return false;
    return true;
  }

  /// Applies each arc until none changes a bound. False if one runs empty.
  bool filter() {
    for (bool changed = true; changed;) {
      changed = false;
      for (int k = 0; k < arcs(); k++) {
        const int i = before[k], j = after[k];
        changed = changed || min[i] + lag[k] > min[j] || max[j] - lag[k] < max[i];
        min[j] = std::max(min[j], min[i] + lag[k]);
        max[i] = std::min(max[i], max[j] - lag[k]);
        if (min[j] > max[j] || min[i] > max[i])
          return false;
      }
    }
    return true;
  }
};

/// Arcs that a hidden solution satisfies, apart from about one in every other network.
inline Network random_network(Dice &dice, int times, int spread) {
  Network network;
  std::vector<int> hidden;
  for (int i = 0; i < times; i++) {
    hidden.push_back(dice.integer(-spread, spread));
    network.min.push_back(hidden[i] - dice.integer(0, spread));
    network.max.push_back(hidden[i] + dice.integer(0, spread));
  }
  const bool acyclic = dice.integer(0, 2) == 0;
  const int arcs = dice.integer(0, 3 * times);
  for (int k = 0; k < arcs; k++) {
    const int i = dice.integer(0, times - 1), j = dice.integer(0, times - 1);
    const int excess =
        dice.integer(0, 2 * arcs) == 0 ? dice.integer(1, spread) : -dice.integer(0, 2);
    if (!acyclic || hidden[i] < hidden[j])
      network.add(i, hidden[j] - hidden[i] + excess, j);
  }
  return network;
}

/// Calls `visit` with every vector between the bounds.
template <class Visit>
void enumerate(const std::vector<int> &min, const std::vector<int> &max, Visit visit) {
  for (std::vector<int> values = min;;) {
    visit(values);
    std::size_t i = 0;
    for (; i < values.size() && values[i] == max[i]; i++)
      values[i] = min[i];
    if (i == values.size())
      return;
    values[i]++;
  }
}

} // namespace Plain

#endif
