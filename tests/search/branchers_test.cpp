// The library's searches on small random models, against enumeration.
#include <ergon/gecode.hh>

#include <reference/generator.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>
#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <sstream>

namespace {

using namespace Gecode;

struct Job {
  int release, latest_start, shortest, longest;
  int hole; // a start that is ruled out
  std::vector<int> demands;
};

/// Of the first two jobs, if `alternative`, exactly one is present. A longer job needs no more
/// room, so that `least_work` makes durations a real choice.
struct Case {
  std::vector<Job> jobs;
  std::vector<int> capacities;
  std::vector<std::pair<int, int>> precedences;
  bool alternative, strict_zeros, native;
  int least_work;
  IntPropLevel level;

  int size() const { return static_cast<int>(jobs.size()); }
};

Case random_case(unsigned seed, bool holes) {
  Reference::Dice dice(seed);
  Case c{};
  c.alternative = dice.one_in(3);
  c.native = dice.one_in(4);
  c.strict_zeros = c.native || dice.one_in(2);
  const IntPropLevel levels[] = {IPL_DEF, IPL_BASIC, IPL_ADVANCED, IPL_DOM};
  c.level = levels[dice.integer(0, 3)];
  c.capacities.resize(dice.integer(1, 2));
  for (int &capacity : c.capacities)
    capacity = dice.integer(1, 3);
  const int n = dice.integer(2, 5), origin = dice.integer(-3, 1);
  const bool stretchy = n < 5 && dice.one_in(3), zeros = dice.one_in(2);
  for (int i = 0; i < n; i++) {
    Job job{};
    job.release = origin + (dice.one_in(2) ? 0 : dice.integer(0, 3));
    job.latest_start = job.release + dice.integer(1, n < 5 ? 6 : 4);
    job.shortest = dice.integer(zeros ? 0 : 1, 3);
    job.longest = job.shortest + (stretchy && dice.one_in(2) ? dice.integer(1, 2) : 0);
    job.hole = holes && dice.one_in(3) ? job.release + dice.integer(1, 3) : 99;
    for (const int capacity : c.capacities)
      job.demands.push_back(dice.integer(0, capacity));
    c.least_work += job.shortest + dice.integer(0, job.longest - job.shortest);
    c.jobs.push_back(job);
  }
  for (int k = dice.integer(0, n - 1); k > 0; k--)
    if (const int a = dice.integer(0, n - 1), b = dice.integer(0, n - 1); a < b)
      c.precedences.emplace_back(a, b);
  return c;
}

/// Starts, then durations, then presence.
using Solution = std::vector<int>;

std::optional<int> makespan_if_valid(const Case &c, const Solution &s) {
  const int n = c.size();
  const int *start = s.data(), *length = start + n, *present = length + n;
  int work = 0, makespan = -9;
  for (int i = 0; i < n; i++) {
    work += length[i];
    if (start[i] == c.jobs[i].hole)
      return std::nullopt;
    if (present[i] == 0)
      continue;
    makespan = std::max(makespan, start[i] + length[i]);
    for (std::size_t r = 0; r < c.capacities.size() && (length[i] > 0 || c.strict_zeros); r++) {
      int load = c.jobs[i].demands[r];
      for (int j = 0; j < n; j++)
        if (j != i && present[j] != 0 && start[j] + (length[i] == 0 ? 1 : 0) <= start[i] &&
            start[i] < start[j] + length[j])
          load += c.jobs[j].demands[r];
      if (load > c.capacities[r])
        return std::nullopt;
    }
  }
  for (const auto &[a, b] : c.precedences)
    if (present[a] != 0 && present[b] != 0 && start[a] + length[a] > start[b])
      return std::nullopt;
  return work >= c.least_work ? std::optional(makespan) : std::nullopt;
}

struct Truth {
  std::vector<Solution> solutions; // sorted
  std::optional<int> optimum;
};

void enumerate(const Case &c, Solution &s, int i, Truth &truth) {
  const int n = c.size();
  if (i < n) {
    const Job &job = c.jobs[i];
    for (s[i] = job.release; s[i] <= job.latest_start; s[i]++)
      for (s[n + i] = job.shortest; s[n + i] <= job.longest; s[n + i]++)
        enumerate(c, s, i + 1, truth);
  } else if (const auto makespan = makespan_if_valid(c, s)) {
    truth.solutions.push_back(s);
    truth.optimum = std::min(truth.optimum.value_or(*makespan), *makespan);
  }
}

Truth truth_of(const Case &c) {
  Truth truth;
  for (int absent = 0; absent < (c.alternative ? 2 : 1); absent++) {
    Solution s(3 * c.jobs.size(), 1);
    s[2 * c.size() + absent] = c.alternative ? 0 : 1;
    enumerate(c, s, 0, truth);
  }
  std::sort(truth.solutions.begin(), truth.solutions.end());
  return truth;
}

enum Strategy { postpone, undominated, pairs, failures, greedy_then_pairs };

class CaseModel : public IntMinimizeSpace {
public:
  CaseModel(const Case &c, Strategy strategy, unsigned seed) : makespan(*this, -9, 99) {
    const int n = c.size();
    start = IntVarArray(*this, n);
    length = IntVarArray(*this, n);
    present = BoolVarArray(*this, n);
    IntVarArgs end;
    for (int i = 0; i < n; i++) {
      start[i] = IntVar(*this, c.jobs[i].release, c.jobs[i].latest_start);
      length[i] = IntVar(*this, c.jobs[i].shortest, c.jobs[i].longest);
      present[i] = BoolVar(*this, c.alternative && i < 2 ? 0 : 1, 1);
      end << expr(*this, start[i] + length[i]);
      rel(*this, start[i], IRT_NQ, c.jobs[i].hole);
      rel(*this, end[i], IRT_LQ, makespan, imp(present[i]));
    }
    if (c.alternative)
      rel(*this, present[0], IRT_NQ, present[1]);
    linear(*this, length, IRT_GQ, c.least_work);
    for (const auto &[a, b] : c.precedences) {
      rel(*this, end[a], IRT_LQ, start[b], imp(expr(*this, present[a] && present[b])));
      structure.precedence(a, b);
    }
    for (std::size_t r = 0; r < c.capacities.size(); r++)
      post_resource(c, r, end);
    post_search(strategy, seed);
    assign(*this, makespan, INT_ASSIGN_MIN());
  }

  CaseModel(CaseModel &other) : IntMinimizeSpace(other), structure(other.structure) {
    start.update(*this, other.start);
    length.update(*this, other.length);
    present.update(*this, other.present);
    makespan.update(*this, other.makespan);
  }

  Space *copy() override { return new CaseModel(*this); }
  IntVar cost() const override { return makespan; }

  Ergon::Tasks tasks() const {
    const BoolVarArgs flags = present[0].assigned() && present[0].one() && present[1].one()
                                  ? BoolVarArgs()
                                  : BoolVarArgs(present);
    if (!length.assigned())
      return {start, IntVarArgs(length), flags};
    IntArgs fixed;
    for (const IntVar &variable : length)
      fixed << variable.val();
    return {start, fixed, flags};
  }

  Solution solution() const {
    Solution values;
    for (const IntVar &variable : start + length)
      values.push_back(variable.val());
    for (const BoolVar &variable : present)
      values.push_back(variable.val());
    return values;
  }

  IntVarArray start, length;
  BoolVarArray present;
  IntVar makespan;
  Ergon::Structure structure;

private:
  void post_resource(const Case &c, std::size_t r, const IntVarArgs &end) {
    IntArgs demands;
    for (const Job &job : c.jobs)
      demands << job.demands[r];
    structure.cumulative(c.capacities[r], IntArgs::create(c.size(), 0), demands);
    const auto zeros = c.strict_zeros ? Ergon::ZeroDuration::strict : Ergon::ZeroDuration::free;
    const bool has_zero =
        std::any_of(c.jobs.begin(), c.jobs.end(), [](const Job &job) { return job.shortest == 0; });
    if (c.native && !has_zero)
      cumulative(*this, c.capacities[r], start, length, end, demands, present, c.level);
    else
      Ergon::cumulative(*this, c.capacities[r], start, length, end, demands, present,
                        Ergon::Options(c.level).zero_duration(zeros));
  }

  void post_search(Strategy strategy, unsigned seed) {
    if (strategy == greedy_then_pairs)
      Ergon::start_greedily(*this, tasks(), structure, 2, seed);
    if (strategy == postpone)
      Ergon::schedule_or_postpone(*this, tasks());
    else if (strategy == undominated)
      Ergon::schedule_or_postpone(*this, tasks(), structure);
    else if (strategy == failures)
      Ergon::failure_directed(*this, tasks(), seed);
    else
      Ergon::order_pairs(*this, tasks(), structure, seed);
  }
};

using Owned = std::unique_ptr<CaseModel>;

/// Mixes copying with long recomputation.
Search::Options engine_options(unsigned seed) {
  Search::Options options;
  options.c_d = seed % 3 == 0 ? 1 : 20;
  options.a_d = seed % 2 == 0 ? 2 : 20;
  return options;
}

template <class Engine>
std::optional<int> best_of(const Case &c, Strategy strategy, unsigned seed,
                           Search::Options options) {
  std::optional<int> best;
  const auto model = std::make_unique<CaseModel>(c, strategy, seed);
  if (model->status() == SS_FAILED) // Gecode 6.2's restarts leak on a failed root
    return best;
  if (std::is_same_v<Engine, RBS<CaseModel, BAB>>)
    options.cutoff = Search::Cutoff::linear(1);
  Engine engine(model.get(), options);
  while (const Owned found{engine.next()}) {
    best = found->makespan.val();
    EXPECT_EQ(makespan_if_valid(c, found->solution()), best);
  }
  return best;
}

/// Depth-first search in which every choice goes through an archive, into a copy made before it.
void walk(CaseModel &node, std::vector<Solution> &found) {
  const SpaceStatus status = node.status();
  if (status == SS_SOLVED)
    found.push_back(node.solution());
  if (status != SS_BRANCH)
    return;
  const Owned before(static_cast<CaseModel *>(node.clone()));
  Archive archive;
  std::unique_ptr<const Choice>(node.choice())->archive(archive);
  const std::unique_ptr<const Choice> choice(before->choice(archive));
  for (unsigned a = 0; a < choice->alternatives(); a++) {
    const Owned child(static_cast<CaseModel *>(before->clone()));
    child->commit(*choice, a);
    walk(*child, found);
  }
}

TEST(Branchers, PairsAndFailuresFindEverySolutionOnce) {
  for (unsigned seed = 1; seed <= Reference::cases(80); seed++) {
    const Case c = random_case(seed, true);
    const Truth truth = truth_of(c);
    for (const Strategy strategy : {pairs, failures}) {
      CaseModel model(c, strategy, seed);
      std::vector<Solution> found;
      if (seed % 4 == 0) {
        walk(model, found);
      } else {
        DFS<CaseModel> engine(&model, engine_options(seed));
        while (const Owned solution{engine.next()})
          found.push_back(solution->solution());
      }
      std::sort(found.begin(), found.end());
      ASSERT_EQ(found, truth.solutions) << "seed " << seed << ", strategy " << strategy;
    }
  }
}

TEST(Branchers, EveryStrategyKeepsAnOptimum) {
  for (unsigned seed = 1; seed <= Reference::cases(500); seed++) {
    const Case c = random_case(seed, false);
    const std::optional<int> optimum = truth_of(c).optimum;
    for (const Strategy strategy : {postpone, undominated, pairs, failures, greedy_then_pairs}) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", strategy " + std::to_string(strategy));
      Search::Options options = engine_options(seed);
      ASSERT_EQ(best_of<BAB<CaseModel>>(c, strategy, seed, options), optimum);
      options.nogoods_limit = 64;
      ASSERT_EQ((best_of<RBS<CaseModel, BAB>>(c, strategy, seed, options)), optimum);
    }
  }
}

// What work stealing does to a brancher, without its timing: open nodes are taken in any order.
TEST(Branchers, AnyOrderOfNodesKeepsAnOptimum) {
  for (unsigned seed = 1; seed <= Reference::cases(150); seed++) {
    const Case c = random_case(seed, false);
    const std::optional<int> optimum = truth_of(c).optimum;
    for (const Strategy strategy : {undominated, pairs, failures}) {
      Reference::Dice dice(seed);
      std::optional<int> best;
      std::vector<Owned> open;
      open.push_back(std::make_unique<CaseModel>(c, strategy, seed));
      while (!open.empty()) {
        if (dice.one_in(4))
          std::swap(open.back(), open[dice.integer(0, static_cast<int>(open.size()) - 1)]);
        const Owned node = std::move(open.back());
        open.pop_back();
        rel(*node, node->makespan, IRT_LE, best.value_or(99));
        const SpaceStatus status = node->status();
        if (status == SS_SOLVED)
          best = node->makespan.val();
        if (status != SS_BRANCH)
          continue;
        const std::unique_ptr<const Choice> choice(node->choice());
        for (unsigned a = choice->alternatives(); a-- > 0;)
          open.emplace_back(static_cast<CaseModel *>(node->clone()))->commit(*choice, a);
      }
      ASSERT_EQ(best, optimum) << "seed " << seed << ", strategy " << strategy;
    }
  }
}

// Gecode 6.2's work stealing may end early, so this cannot ask for the optimum.
TEST(Branchers, ThreadsThatShareAMemoryGiveValidSolutions) {
  int solved = 0;
  for (unsigned seed = 1; seed <= 25; seed++) {
    const Case c = random_case(seed, false);
    Search::Options options = engine_options(seed);
    options.threads = 3;
    solved += best_of<BAB<CaseModel>>(c, static_cast<Strategy>(seed % 5), seed, options) ? 1 : 0;
  }
  EXPECT_GT(solved, 5);
}

TEST(Branchers, ArchivedChoicesKeepAnOptimum) {
  for (unsigned seed = 1; seed <= Reference::cases(100); seed++) {
    const Case c = random_case(seed, false);
    const std::optional<int> optimum = truth_of(c).optimum;
    for (const Strategy strategy : {postpone, undominated, greedy_then_pairs}) {
      CaseModel model(c, strategy, seed);
      rel(model, model.makespan, IRT_LQ, optimum.value_or(99));
      std::vector<Solution> found;
      walk(model, found);
      ASSERT_EQ(found.empty(), !optimum) << "seed " << seed << ", strategy " << strategy;
    }
  }
}

TEST(Branchers, NeighbourhoodHoldsItsCentreAndShrinksWithTheShare) {
  std::size_t tight = 0, loose = 0, all = 0;
  for (unsigned seed = 1; seed <= Reference::cases(60); seed++) {
    const Case c = random_case(seed, true);
    CaseModel first(c, failures, seed);
    const Owned centre(dfs(&first));
    if (!centre)
      continue;
    const auto neighbours = [&](int percent) {
      CaseModel model(c, failures, seed);
      Ergon::keep_partial_order(model, model.tasks(), centre->tasks(), model.structure, percent,
                                seed);
      std::vector<Solution> found;
      walk(model, found);
      EXPECT_EQ(std::count(found.begin(), found.end(), centre->solution()), 1) << "seed " << seed;
      return found.size();
    };
    tight += neighbours(0);
    loose += neighbours(30);
    const std::size_t everything = neighbours(100);
    EXPECT_EQ(everything, truth_of(c).solutions.size());
    all += everything;
  }
  EXPECT_LT(tight, loose);
  EXPECT_LT(loose, all);
}

/// Tasks of length 2 on one machine, over a horizon of a billion.
class Line : public Space {
public:
  explicit Line(int n) : start(*this, n, 0, 1'000'000'000), length(IntArgs::create(n, 2, 0)) {
    Ergon::unary(*this, start, length);
    structure.unary(IntArgs::create(n, 0));
  }
  Line(Line &other) : Space(other) { start.update(*this, other.start); }
  Space *copy() override { return new Line(*this); }

  std::vector<int> first_solution() {
    const std::unique_ptr<Line> found(dfs(this));
    std::vector<int> starts;
    for (int i = 0; found && i < start.size(); i++)
      starts.push_back(found->start[i].val());
    return starts;
  }

  IntVarArray start;
  IntArgs length;
  Ergon::Structure structure;
};

TEST(Branchers, PairsFollowTheGuide) {
  Line line(4);
  Ergon::order_pairs(line, {line.start, line.length}, line.structure).follow({50, 10, 70, 30});
  EXPECT_EQ(line.first_solution(), (std::vector{4, 0, 6, 2}));
}

TEST(Branchers, GreedyScheduleComesFirst) {
  Line line(3);
  line.structure.precedence(2, 1).precedence(1, 0);
  Ergon::start_greedily(line, {line.start, line.length}, line.structure);
  branch(line, line.start, INT_VAR_NONE(), INT_VAL_MAX());
  EXPECT_EQ(line.first_solution(), (std::vector{4, 2, 0}));
}

TEST(Branchers, ChoicesArePrintedInWords) {
  Line line(2);
  Ergon::schedule_or_postpone(line, {line.start, line.length});
  ASSERT_EQ(line.status(), SS_BRANCH);
  const std::unique_ptr<const Choice> choice(line.choice());
  std::ostringstream text;
  line.print(*choice, 0, text);
  line.print(*choice, 1, text << "; ");
  EXPECT_EQ(text.str(), "task 0 starts at 0; task 0 starts from 2");
}

TEST(Branchers, BadArgumentsThrow) {
  Line line(2);
  const Ergon::Tasks tasks(line.start, line.length);
  EXPECT_THROW(Ergon::Tasks(line.start, IntArgs({1})), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Ergon::Tasks(line.start, IntArgs({1, -1})), Int::OutOfLimits);
  EXPECT_THROW(Ergon::Structure().cumulative(2, {0, 1}, {1}), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Ergon::order_pairs(line, tasks, Ergon::Structure().unary({0, 2})), Int::OutOfLimits);
  EXPECT_THROW(Ergon::order_pairs(line, tasks, Ergon::Structure().unary({1, 1})), Int::OutOfLimits);
  EXPECT_THROW(Ergon::order_pairs(line, tasks, {}).follow({1}), Int::ArgumentSizeMismatch);
  EXPECT_THROW(Ergon::start_greedily(line, tasks, {}, 0), Int::OutOfLimits);
  EXPECT_THROW(Ergon::start_greedily(line, tasks, Ergon::Structure().precedence(0, 0)),
               Int::OutOfLimits);
  EXPECT_THROW(Ergon::keep_partial_order(line, tasks, tasks, {}, 101, 0), Int::OutOfLimits);
  EXPECT_THROW(Ergon::keep_partial_order(line, tasks, tasks, line.structure, 0, 0),
               Int::OutOfLimits);
}

/// Jobs with a choice between two machines, as intervals.
class Choices : public IntMinimizeSpace {
public:
  Choices(const std::vector<std::pair<int, int>> &durations, Strategy strategy)
      : makespan(*this, 0, 50) {
    Ergon::IntervalArgs all, machine[2];
    IntArgs numbers[2];
    for (const auto &[on_first, on_second] : durations) {
      const Ergon::Interval job(*this, 0, 50, 0, 50);
      for (int m = 0; m < 2; m++) {
        numbers[m] << static_cast<int>(all.size());
        all.emplace_back(*this, 0, 50, m == 0 ? on_first : on_second, Ergon::Presence::optional);
        machine[m].push_back(all.back());
      }
      Ergon::alternative(*this, job, {machine[0].back(), machine[1].back()});
      rel(*this, job.end(), IRT_LQ, makespan);
    }
    Ergon::unary(*this, machine[0]);
    Ergon::unary(*this, machine[1]);
    if (strategy == postpone)
      Ergon::schedule_or_postpone(*this, all);
    else if (strategy == failures)
      Ergon::failure_directed(*this, all);
    else
      Ergon::order_pairs(*this, all, Ergon::Structure().unary(numbers[0]).unary(numbers[1]));
    assign(*this, makespan, INT_ASSIGN_MIN());
  }
  Choices(Choices &other) : IntMinimizeSpace(other) { makespan.update(*this, other.makespan); }
  Space *copy() override { return new Choices(*this); }
  IntVar cost() const override { return makespan; }

  IntVar makespan;
};

TEST(Branchers, OptionalIntervalsKeepAnOptimum) {
  for (unsigned seed = 1; seed <= Reference::cases(50); seed++) {
    Reference::Dice dice(seed);
    std::vector<std::pair<int, int>> durations(dice.integer(1, 5));
    for (auto &[on_first, on_second] : durations) {
      on_first = dice.integer(0, 6);
      on_second = dice.integer(1, 6);
    }
    int optimum = 99;
    for (unsigned second = 0; second < 1U << durations.size(); second++) {
      int load[2] = {0, 0};
      for (std::size_t j = 0; j < durations.size(); j++)
        load[second >> j & 1] += (second >> j & 1) != 0 ? durations[j].second : durations[j].first;
      optimum = std::min(optimum, std::max(load[0], load[1]));
    }
    for (const Strategy strategy : {postpone, pairs, failures}) {
      Choices model(durations, strategy);
      const std::unique_ptr<Choices> best(bab(&model));
      ASSERT_TRUE(best);
      ASSERT_EQ(best->makespan.val(), optimum) << "seed " << seed << ", strategy " << strategy;
    }
  }
}

} // namespace
