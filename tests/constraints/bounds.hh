// Bounds on tasks in the core's arrays, and what every filter must do to them.
#ifndef ERGON_TESTS_CONSTRAINTS_BOUNDS_HH
#define ERGON_TESTS_CONSTRAINTS_BOUNDS_HH

#include "definitions.hh"

#include <ergon/ergon.h>

#include <gtest/gtest.h>

#include <array>
#include <functional>

namespace Defined {

enum Column : std::uint8_t { start, end, duration, amount, column_count };

struct Span {
  int min, max;
};

struct Bounds {
  void add(Span starts, Span ends, Span durations, Span amounts, int present = ERGON_PRESENT) {
    const std::array<Span, column_count> spans{starts, ends, durations, amounts};
    for (int c = 0; c < column_count; c++) {
      min[c].push_back(spans[c].min);
      max[c].push_back(spans[c].max);
    }
    presence.push_back(static_cast<std::uint8_t>(present));
  }

  void add_rigid(Span starts, int length, int change = 1, int present = ERGON_PRESENT) {
    add(starts, {starts.min + length, starts.max + length}, {length, length}, {change, change},
        present);
  }

  int size() const { return static_cast<int>(presence.size()); }

  /// Leaves out the arrays that say nothing, if `sparse` is set.
  ergon_tasks tasks() {
    ergon_tasks t{sizeof t,
                  size(),
                  min[start].data(),
                  max[start].data(),
                  min[end].data(),
                  max[end].data(),
                  min[duration].data(),
                  max[duration].data(),
                  min[amount].data(),
                  max[amount].data(),
                  presence.data(),
                  0,
                  0};
    if (sparse) {
      t.end_min = t.end_max = t.duration_max = t.demand_max = nullptr;
      t.presence = nullptr;
    }
    return t;
  }

  bool allow(int i, const std::optional<Placed> &run) const {
    if (!run || presence[i] == ERGON_ABSENT)
      return !run && presence[i] != ERGON_PRESENT;
    const std::array values{run->start, run->end, run->end - run->start, run->amount};
    for (int c = 0; c < column_count; c++)
      if (values[c] < min[c][i] || values[c] > max[c][i])
        return false;
    return true;
  }

  Runs choices(int i) const {
    Runs all{std::nullopt};
    for (int s = min[start][i]; s <= max[start][i]; s++)
      for (int p = min[duration][i]; p <= max[duration][i]; p++)
        for (int a = min[amount][i]; a <= max[amount][i]; a++)
          all.emplace_back(Placed{s, s + p, a});
    all.erase(std::remove_if(all.begin(), all.end(), [&](auto &run) { return !allow(i, run); }),
              all.end());
    return all;
  }

  std::string text() const {
    std::string text;
    for (int i = 0; i < size(); i++) {
      for (int c = 0; c < column_count; c++)
        text += std::to_string(min[c][i]) + ".." + std::to_string(max[c][i]) + " ";
      text += "presence " + std::to_string(presence[i]) + "\n";
    }
    return text;
  }

  std::array<std::vector<std::int32_t>, column_count> min, max;
  std::vector<std::uint8_t> presence;
  bool sparse = false; ///< only for tasks that are rigid and present
};

struct Ranges {
  Span tasks, starts, durations, amounts;
};

/// A few bounds are empty, or disagree with each other.
inline Bounds random_bounds(Dice &dice, const Ranges &ranges) {
  const auto within = [&](Span all, int widest) {
    const int min = roll(dice, all.min, all.max);
    return Span{min, std::min(all.max, min + roll(dice, 0, widest))};
  };
  Bounds bounds;
  bounds.sparse = dice.one_in(4);
  const int count = roll(dice, ranges.tasks.min, ranges.tasks.max);
  const int widest = count == 1 ? 20 : count < 4 ? 5 : 3;
  while (bounds.size() < count) {
    const Span s = within(ranges.starts, widest);
    const Span p = within(ranges.durations, dice.one_in(2) ? widest - 2 : 0);
    const Span a = within(ranges.amounts, dice.one_in(3) ? widest / 2 : 0);
    const Span e{s.min + p.min + (dice.one_in(6) ? 1 : 0),
                 s.max + p.max - (dice.one_in(6) ? 1 : 0)};
    if (bounds.sparse)
      bounds.add_rigid(s, p.min, a.min);
    else
      bounds.add(s, e, p, a, dice.one_in(2) ? ERGON_PRESENT : dice.one_in(6) ? 0 : ERGON_OPTIONAL);
  }
  return bounds;
}

inline Bounds fixed_at(const Runs &runs) {
  Bounds bounds;
  for (const auto &given : runs) {
    const Placed run = given.value_or(Placed{0, 0, 0});
    bounds.add_rigid({run.start, run.start}, run.end - run.start, run.amount, given ? 1 : 0);
  }
  return bounds;
}

// NOLINTNEXTLINE(misc-no-recursion): one level a task
inline void for_each_assignment(const std::vector<Runs> &choices, Runs &runs,
                                const std::function<void()> &visit) {
  if (runs.size() == choices.size())
    return visit();
  for (const auto &run : choices[runs.size()]) {
    runs.push_back(run);
    for_each_assignment(choices, runs, visit);
    runs.pop_back();
  }
}

using Definition = std::function<bool(const Runs &)>;
using Filtering = std::function<ergon_status(ergon_tasks &)>;

struct Verdict {
  Bounds left;
  bool feasible;
  std::vector<Runs> solutions;
};

inline ergon_status run_filter(const Filtering &filter, Bounds &bounds) {
  ergon_tasks tasks = bounds.tasks();
  return filter(tasks);
}

/// Expects the filter to lose no solution, to tell whether it changed anything, to reach a
/// fixpoint, and to decide fixed tasks as the definition does.
inline Verdict expect_sound(const Bounds &given, const Definition &holds, const Filtering &filter) {
  Verdict verdict{given, true, {}};
  const ergon_status status = run_filter(filter, verdict.left);
  EXPECT_GE(status, 0);
  verdict.feasible = status != ERGON_INFEASIBLE;
  if (verdict.feasible) {
    EXPECT_EQ(status == ERGON_CHANGED, verdict.left.text() != given.text());
    Bounds again = verdict.left;
    EXPECT_EQ(run_filter(filter, again), ERGON_UNCHANGED) << given.text();
  }
  std::vector<Runs> choices;
  for (int i = 0; i < given.size(); i++)
    choices.push_back(given.choices(i));
  Runs runs;
  int seen = 0;
  for_each_assignment(choices, runs, [&] {
    const bool solution = holds(runs);
    if (seen++ % 23 == 0) {
      Bounds fixed = fixed_at(runs);
      ASSERT_EQ(run_filter(filter, fixed) != ERGON_INFEASIBLE, solution) << fixed_at(runs).text();
    }
    if (solution)
      verdict.solutions.push_back(runs);
  });
  for (const Runs &solution : verdict.solutions)
    for (int i = 0; i < given.size(); i++)
      if (!verdict.feasible || !verdict.left.allow(i, solution[i])) {
        ADD_FAILURE() << "From\n" << given.text() << "it loses\n" << fixed_at(solution).text();
        return verdict;
      }
  return verdict;
}

/// Expects both bounds of these columns, for each task that is not absent, to be in a solution.
inline void expect_supported(const Verdict &verdict, const std::vector<Column> &columns) {
  const Bounds &left = verdict.left;
  for (int i = 0; i < left.size() && verdict.feasible; i++)
    for (const Column c : columns)
      for (const int bound : {left.min[c][i], left.max[c][i]}) {
        const auto reaches = [&](const Runs &runs) {
          const auto &r = runs[i];
          return r && std::array{r->start, r->end, r->end - r->start, r->amount}[c] == bound;
        };
        EXPECT_TRUE(left.presence[i] == ERGON_ABSENT || (left.sparse && c == end) ||
                    std::any_of(verdict.solutions.begin(), verdict.solutions.end(), reaches))
            << "No solution has " << bound << " in column " << int{c} << " of\n"
            << left.text();
      }
}

/// Memory of an exact size, which is dirty and not aligned.
class Memory {
public:
  explicit Memory(std::size_t bytes) : bytes_(bytes + 1, '\x5a') {}
  void *data() { return bytes_.data() + 1; }
  std::size_t size() const { return bytes_.size() - 1; }

private:
  std::vector<char> bytes_;
};

} // namespace Defined

#endif
