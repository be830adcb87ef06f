#include "precedence/plain.hh"

#include <ergon/ergon.h>

#include <gtest/gtest.h>

#include <array>

namespace {

using namespace Plain;
using Set = std::vector<std::uint64_t>;

ergon_arcs arcs_of(const Network &n) {
  return {sizeof(ergon_arcs), n.times(), n.arcs(), n.before.data(), n.lag.data(), n.after.data()};
}

/// Its memory is misaligned and of exactly the stated size.
struct Graph {
  explicit Graph(const Network &network)
      : memory(1 + ergon_graph_size(network.times(), network.arcs())) {
    const ergon_arcs arcs = arcs_of(network);
    status = ergon_graph_build(&arcs, &memory[1], memory.size() - 1, &graph);
  }

  ergon_status filter(Network &network, std::uint64_t *raised = nullptr,
                      std::uint64_t *lowered = nullptr) const {
    if (status != ERGON_UNCHANGED)
      return status;
    std::vector<char> workspace(1 + ergon_graph_workspace_size(graph), '\xff');
    ergon_times times{sizeof times, network.min.data(), network.max.data(), raised, lowered};
    return ergon_graph_filter(graph, &times, &workspace[1], workspace.size() - 1);
  }

  std::vector<char> memory;
  const ergon_graph *graph = nullptr;
  ergon_status status;
};

Set differences(const std::vector<int> &a, const std::vector<int> &b) {
  Set set((a.size() + 63) / 64);
  for (std::size_t i = 0; i < a.size(); i++)
    set[i / 64] |= std::uint64_t{a[i] != b[i]} << i % 64;
  return set;
}

Network unbounded(int times) {
  return {std::vector<int>(times, -INT32_MAX), std::vector<int>(times, INT32_MAX), {}, {}, {}};
}

TEST(Graph, GivesTheHullOfTheSolutions) {
  Dice dice(1);
  int infeasible = 0;
  for (int round = 0; round < 4000; round++) {
    Network network = Plain::random_network(dice, dice.integer(1, 5), 3);
    std::vector<int> min(network.times(), INT32_MAX), max(network.times(), INT32_MIN);
    enumerate(network.min, network.max, [&](const std::vector<int> &values) {
      for (int i = 0; network.holds(values) && i < network.times(); i++) {
        min[i] = std::min(min[i], values[i]);
        max[i] = std::max(max[i], values[i]);
      }
    });
    const bool same = min == network.min && max == network.max;
    const ergon_status status = Graph(network).filter(network);
    if (min[0] > max[0]) {
      ASSERT_EQ(status, ERGON_INFEASIBLE) << round;
      infeasible++;
      continue;
    }
    ASSERT_EQ(status, same ? ERGON_UNCHANGED : ERGON_CHANGED) << round;
    ASSERT_EQ(network.min, min) << round;
    ASSERT_EQ(network.max, max) << round;
  }
  EXPECT_GT(infeasible, 200);
}

TEST(Graph, FollowsTheMovedTimesAndReportsThoseItMoves) {
  Dice dice(2);
  int changed = 0, failed = 0;
  for (int round = 0; round < 600; round++) {
    Network network = Plain::random_network(
        dice, round % 4 == 0 ? 64 * dice.integer(1, 3) : dice.integer(1, 200), 50);
    Network expected = network;
    const Graph graph(network);
    bool feasible = expected.filter();
    ASSERT_EQ(graph.filter(network) != ERGON_INFEASIBLE, feasible) << round;
    for (int step = 0; feasible && step < 20; step++) {
      ASSERT_EQ(network.min, expected.min) << round;
      ASSERT_EQ(network.max, expected.max) << round;
      for (int cuts = dice.integer(1, 4); cuts > 0; cuts--) {
        const int i = dice.integer(0, network.times() - 1);
        (dice.integer(0, 1) == 0 ? network.min : network.max)[i] =
            dice.integer(network.min[i], network.max[i]);
      }
      Set raised = differences(network.min, expected.min);
      Set lowered = differences(network.max, expected.max);
      const Network cut = expected = network;
      feasible = expected.filter();
      const ergon_status status = graph.filter(network, raised.data(), lowered.data());
      ASSERT_EQ(status != ERGON_INFEASIBLE, feasible) << round;
      changed += status == ERGON_CHANGED;
      failed += !feasible;
      ASSERT_TRUE(!feasible || raised == differences(cut.min, expected.min)) << round;
      ASSERT_TRUE(!feasible || lowered == differences(cut.max, expected.max)) << round;
    }
  }
  EXPECT_GT(changed, 1000);
  EXPECT_GT(failed, 20);
}

TEST(Graph, IsRefusedExactlyIfACycleIsPositive) {
  Dice dice(3);
  int refused = 0;
  for (int round = 0; round < 1500; round++) {
    Network network = Plain::random_network(dice, dice.integer(1, 80), 10);
    // Wider than any path is long, so that only a cycle can fail.
    network.min.assign(network.times(), 0);
    network.max.assign(network.times(), 40 * network.times());
    const Graph graph(network);
    ASSERT_EQ(graph.status, network.filter() ? ERGON_UNCHANGED : ERGON_INFEASIBLE) << round;
    refused += graph.graph == nullptr;
  }
  EXPECT_GT(refused, 100);
}

TEST(Graph, SettlesLongCyclesOverTheWholeRange) {
  const int n = 100'000;
  for (const int excess : {0, 1}) {
    Network ring = unbounded(n);
    for (int i = n - 1; i > 0; i--) {
      ring.add(i, 3, i - 1);
      ring.add(i - 1, -5, i);
    }
    ring.add(0, -3 * (n - 1) + excess, n - 1);
    ASSERT_EQ(Graph(ring).filter(ring), excess == 0 ? ERGON_CHANGED : ERGON_INFEASIBLE);
    EXPECT_TRUE(excess > 0 || ring.min[0] == -INT32_MAX + 3 * (n - 1));
  }
}

TEST(Graph, IsExactAtTheLimits) {
  Network network = unbounded(4);
  network.add(0, INT32_MAX, 1);
  network.add(1, INT32_MAX, 2);
  network.add(2, INT32_MIN, 3);
  ASSERT_EQ(Graph(network).filter(network), ERGON_CHANGED);
  EXPECT_EQ(network.min, (std::vector<int>{-INT32_MAX, 0, INT32_MAX, -1}));
  EXPECT_EQ(network.max, (std::vector<int>{-INT32_MAX, 0, INT32_MAX, INT32_MAX}));
  network.add(2, 1, 3);
  EXPECT_EQ(Graph(network).filter(network), ERGON_INFEASIBLE);
}

TEST(Graph, TakesNoTimesAndFailsOnEmptyBounds) {
  Network none;
  EXPECT_EQ(Graph(none).filter(none), ERGON_UNCHANGED);
  Network empty{{1}, {0}, {}, {}, {}};
  EXPECT_EQ(Graph(empty).filter(empty), ERGON_INFEASIBLE);
}

TEST(Graph, NamesBadArguments) {
  Network network = unbounded(2);
  network.add(0, 1, 1);
  Graph built(network);
  std::vector<char> memory(ergon_graph_size(2, 1));
  const auto build = [&](auto spoil, std::size_t missing = 0) {
    ergon_arcs arcs = arcs_of(network);
    spoil(arcs);
    return ergon_graph_build(&arcs, memory.data(), memory.size() - missing, &built.graph);
  };
  EXPECT_EQ(build([](ergon_arcs &) {}, 1), ERGON_ERROR_WORKSPACE);
  EXPECT_EQ(build([](ergon_arcs &arcs) { arcs.size = 0; }), ERGON_ERROR_SIZE);
  EXPECT_EQ(build([](ergon_arcs &arcs) { arcs.lag = nullptr; }), ERGON_ERROR_NULL);
  EXPECT_EQ(build([](ergon_arcs &arcs) { arcs.count = -1; }), ERGON_ERROR_RANGE);
  EXPECT_EQ(build([](ergon_arcs &arcs) { arcs.time_count = 1; }), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_graph_build(nullptr, memory.data(), 0, &built.graph), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_graph_size(ERGON_TASKS_MAX + 1, 0), 0U);
  EXPECT_EQ(ergon_graph_workspace_size(nullptr), 0U);

  ergon_times times{sizeof times, network.min.data(), nullptr, nullptr, nullptr};
  EXPECT_EQ(ergon_graph_filter(built.graph, &times, memory.data(), 999), ERGON_ERROR_NULL);
  times.max = network.max.data();
  EXPECT_EQ(ergon_graph_filter(nullptr, &times, memory.data(), 999), ERGON_ERROR_NULL);
  EXPECT_EQ(ergon_graph_filter(built.graph, &times, memory.data(), 1), ERGON_ERROR_WORKSPACE);
  times.size++;
  EXPECT_EQ(ergon_graph_filter(built.graph, &times, memory.data(), 999), ERGON_ERROR_SIZE);
  EXPECT_EQ(network.min[1], -INT32_MAX);
}

/// Bounds on the start, the duration and the end of two tasks, and their presence.
struct Pair {
  std::array<std::array<int, 2>, 3> min, max;
  std::array<std::uint8_t, 2> presence;

  ergon_status filter(int count, int lag, bool with_ends = true) {
    ergon_tasks tasks{};
    tasks.size = sizeof tasks;
    tasks.count = count;
    tasks.start_min = min[0].data();
    tasks.start_max = max[0].data();
    tasks.duration_min = min[1].data();
    tasks.duration_max = max[1].data();
    tasks.end_min = with_ends ? min[2].data() : nullptr;
    tasks.end_max = with_ends ? max[2].data() : nullptr;
    tasks.presence = presence.data();
    return ergon_end_before_start(&tasks, lag);
  }

  using Placings = std::vector<std::array<int, 3>>;

  Placings placings(int i) const {
    Placings all;
    enumerate({min[0][i], min[1][i]}, {max[0][i], max[1][i]}, [&](const std::vector<int> &v) {
      if (presence[i] != ERGON_ABSENT && v[0] + v[1] >= min[2][i] && v[0] + v[1] <= max[2][i])
        all.push_back({v[0], v[1], v[0] + v[1]});
    });
    std::sort(all.begin(), all.end());
    return all;
  }

  /// Those that the other task allows, by its absence or by a placing of its own.
  Placings supported(int i, int count, int lag) const {
    Placings kept;
    const Placings others = placings(1 - i);
    for (const auto &own : placings(i)) {
      const auto allows = [&](const auto &other) {
        return i == 0 ? own[2] + lag <= other[0] : other[2] + lag <= own[0];
      };
      if (count == 1 ? allows(own)
                     : presence[1 - i] != ERGON_PRESENT ||
                           std::any_of(others.begin(), others.end(), allows))
        kept.push_back(own);
    }
    return kept;
  }
};

Pair random_pair(Dice &dice, bool with_ends) {
  Pair pair{};
  for (int i = 0; i < 2; i++) {
    const int start = dice.integer(-3, 3), duration = dice.integer(0, 3);
    const std::array<int, 3> hidden{start, duration, start + duration};
    for (int part = 0; part < 3; part++) {
      const int room = part == 2 && !with_ends ? 99 : 0;
      pair.min[part][i] = hidden[part] - room - dice.integer(0, part == 1 ? duration : 3);
      pair.max[part][i] = hidden[part] + room + dice.integer(0, 3);
    }
    pair.presence[i] =
        dice.integer(0, 9) == 0 ? ERGON_ABSENT : dice.integer(ERGON_PRESENT, ERGON_OPTIONAL);
  }
  return pair;
}

TEST(EndBeforeStart, KeepsExactlyTheSupportedPlacings) {
  Dice dice(4);
  for (int round = 0; round < 30000; round++) {
    const bool with_ends = dice.integer(0, 1) == 0;
    const Pair given = random_pair(dice, with_ends);
    const int count = dice.integer(0, 5) == 0 ? 1 : 2, lag = dice.integer(-4, 4);
    Pair pair = given;
    const ergon_status status = pair.filter(count, lag, with_ends);
    bool feasible = true;
    for (int i = 0; i < count; i++)
      if (given.presence[i] == ERGON_PRESENT && given.supported(i, count, lag).empty())
        feasible = false;
    ASSERT_EQ(status != ERGON_INFEASIBLE, feasible) << round;
    if (!feasible)
      continue;
    const bool same =
        pair.min == given.min && pair.max == given.max && pair.presence == given.presence;
    ASSERT_EQ(status, same ? ERGON_UNCHANGED : ERGON_CHANGED) << round;
    for (int i = 0; i < count; i++) {
      const Pair::Placings kept = pair.placings(i), expected = given.supported(i, count, lag);
      ASSERT_EQ(pair.presence[i] == ERGON_ABSENT, expected.empty()) << round;
      if (with_ends || i == 1 || count == 1) // without ends, bounds cannot express a deadline
        ASSERT_EQ(kept, expected) << round;
      else
        ASSERT_TRUE(std::includes(kept.begin(), kept.end(), expected.begin(), expected.end()));
    }
  }
}

TEST(EndBeforeStart, IsExactAtTheLimitsAndNamesBadArguments) {
  const int most = INT32_MAX;
  const Pair wide{{{{-most, -most}, {most, 0}, {-most, -most}}},
                  {{{most, most}, {most, 0}, {most, most}}},
                  {ERGON_PRESENT, ERGON_PRESENT}};
  Pair pair = wide;
  ASSERT_EQ(pair.filter(2, most), ERGON_CHANGED);
  EXPECT_EQ(pair.min[0][1], most);
  EXPECT_EQ(pair.max[0][0], -most);
  pair = wide;
  pair.min[0][0]++;
  EXPECT_EQ(pair.filter(2, most), ERGON_INFEASIBLE);
  EXPECT_EQ(pair.filter(0, 0), ERGON_ERROR_RANGE);
  EXPECT_EQ(ergon_end_before_start(nullptr, 0), ERGON_ERROR_NULL);
}

} // namespace
