// Dominance, cutsets and no-goods against complete searches, on projects large enough to need them.
#include "search/project.hh"

#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

namespace SearchTests {
namespace {

using namespace Gecode;

/// Few distinct durations and scarce resources make many partial schedules comparable. Some tasks
/// have a release date, a deadline or a fixed start, and some are milestones, of length 0 and with
/// no demand.
Project crowded_project(Reference::Dice &dice, int tasks, int longest) {
  Project p;
  const int sparsity = dice.integer(2, 5);
  for (int i = 0; i < tasks; i++) {
    p.duration.push_back(dice.one_in(4) ? 0 : dice.integer(1, longest));
    p.start_min.push_back(dice.one_in(3) ? dice.integer(0, tasks) : 0);
    p.start_max.push_back(dice.one_in(12) ? tasks * longest / 3 + p.start_min[i]
                                          : tasks * (longest + 1));
    p.presence.push_back(ERGON_PRESENT);
    if (i < 2 && dice.one_in(2))
      p.start_min[i] = p.start_max[i] = dice.integer(1, longest + 2) + i * longest;
    for (int other = std::max(0, i - 6); other < i; other++)
      if (dice.one_in(sparsity + 1)) {
        p.before.push_back(other);
        p.after.push_back(i);
      }
  }
  for (int r = dice.integer(1, 3); r > 0; r--) {
    p.capacity.push_back(dice.integer(3, 8));
    for (Values &demands = p.demand.emplace_back(); static_cast<int>(demands.size()) < tasks;)
      demands.push_back(p.duration[demands.size()] == 0 || dice.one_in(6)
                            ? 0
                            : dice.integer(1, p.capacity.back() * 3 / 4));
  }
  return p;
}

int makespan_of(const Project &p, const Values &start) {
  int makespan = 0;
  for (int i = 0; i < p.size(); i++)
    makespan = std::max(makespan, start[i] + p.duration[i]);
  return makespan;
}

enum class Method : std::uint8_t { bisection, postponing, dominance, pairs, failure_directed };

class ProjectModel : public IntMinimizeSpace {
public:
  ProjectModel(const Project &p, IntPropLevel level, Method method, int bound)
      : start(*this, p.size()), makespan(*this, 0, bound) {
    const IntArgs duration(p.duration);
    Ergon::Structure structure;
    const auto precede = [&](int task, const IntVar &time) {
      linear(*this, IntArgs({1, -1}), IntVarArgs({start[task], time}), IRT_LQ, -duration[task]);
    };
    for (int i = 0; i < p.size(); i++) {
      start[i] = IntVar(*this, p.start_min[i], p.start_max[i]);
      precede(i, makespan);
    }
    for (std::size_t k = 0; k < p.before.size(); k++) {
      precede(p.before[k], start[p.after[k]]);
      structure.precedence(p.before[k], p.after[k]);
    }
    for (std::size_t r = 0; r < p.capacity.size(); r++) {
      Ergon::cumulative(*this, p.capacity[r], start, duration, IntArgs(p.demand[r]), level);
      structure.cumulative(p.capacity[r], IntArgs::create(p.size(), 0), IntArgs(p.demand[r]));
    }
    const Ergon::Tasks tasks(start, duration);
    if (method == Method::bisection)
      branch(*this, start, INT_VAR_ACTION_SIZE_MAX(), INT_VAL_SPLIT_MIN());
    else if (method == Method::postponing)
      Ergon::schedule_or_postpone(*this, tasks);
    else if (method == Method::dominance)
      Ergon::schedule_or_postpone(*this, tasks, structure);
    else if (method == Method::pairs)
      Ergon::order_pairs(*this, tasks, structure);
    else
      Ergon::failure_directed(*this, tasks);
    assign(*this, makespan, INT_ASSIGN_MIN());
  }
  ProjectModel(ProjectModel &other) : IntMinimizeSpace(other) {
    start.update(*this, other.start);
    makespan.update(*this, other.makespan);
  }
  Space *copy() override { return new ProjectModel(*this); }
  IntVar cost() const override { return makespan; }

  IntVarArray start;
  IntVar makespan;
};

constexpr int no_schedule = 10'000;

struct Outcome {
  int makespan = no_schedule;
  bool proved = true;
};

template <class Engine>
Outcome best_by(Engine &&engine, const Project &p) {
  Outcome outcome;
  while (const std::unique_ptr<ProjectModel> found{engine.next()}) {
    Values start;
    for (const IntVar &x : found->start)
      start.push_back(x.val());
    EXPECT_TRUE(p.obeys_precedences(start) && p.fits_resources(start));
    outcome.makespan = makespan_of(p, start);
  }
  outcome.proved = !engine.stopped();
  return outcome;
}

Outcome minimise(const Project &p, IntPropLevel level, Method method, int bound) {
  const auto model = std::make_unique<ProjectModel>(p, level, method, bound);
  if (model->status() == SS_FAILED) // Gecode 6.2's restarts leak on a failed root
    return {};
  Search::NodeStop stop(3000);
  Search::Options options;
  options.stop = &stop;
  if (method != Method::pairs && method != Method::failure_directed)
    return best_by(BAB<ProjectModel>(model.get(), options), p);
  options.cutoff = Search::Cutoff::geometric(4, 1.3);
  options.nogoods_limit = 64;
  return best_by(RBS<ProjectModel, BAB>(model.get(), options), p);
}

// Gecode's bisection of the starts prunes nothing, so it is the judge of each proof. Where it runs
// out of nodes, a shorter schedule from any other search still refutes one.
TEST(Pruning, NoSearchProvesAWrongOptimumOnFifteenToThirtyTasks) {
  Reference::Dice dice(1);
  const long count = Reference::cases(100);
  long confirmed = 0;
  for (long k = 0; k < count; k++) {
    const Project p = crowded_project(dice, dice.integer(15, 30), 6);
    const IntPropLevel level = k % 2 == 0 ? IPL_BASIC : IPL_DEF;
    std::vector<Outcome> outcomes;
    int best = no_schedule;
    for (const Method method :
         {Method::dominance, Method::postponing, Method::pairs, Method::failure_directed}) {
      outcomes.push_back(minimise(p, level, method, std::min(best + 1, no_schedule - 1)));
      best = std::min(best, outcomes.back().makespan);
    }
    const Outcome shorter = minimise(p, IPL_ADVANCED, Method::bisection, best - 1);
    best = std::min(best, shorter.makespan);
    for (const Outcome &outcome : outcomes)
      ASSERT_TRUE(!outcome.proved || outcome.makespan == best)
          << "case " << k << ", search " << &outcome - outcomes.data();
    confirmed += shorter.proved && outcomes[0].proved ? 1 : 0;
  }
  EXPECT_GT(confirmed, count / 2);
}

/// Branch and bound over the core's calls. If it is `erratic`, a node starts from the bounds of any
/// of its ancestors and may skip propagation, as recomputation does beside a rule that is paced.
class CoreSolver {
public:
  CoreSolver(const Project &p, ergon_strategy strategy, Reference::Dice *erratic)
      : p_(p), built_(p, strategy), erratic_(erratic), workspace_(ergon_workspace_size(p.size())) {
    path_.push_back({p.start_min, p.start_max, {}});
    search(built_.node);
  }

  int best = no_schedule;
  long nodes_left = 20'000;

private:
  struct Level {
    Values start_min, start_max;
    ergon_branch taken;
  };

  bool propagate(Project &now) {
    ergon_tasks tasks = now.tasks();
    tasks.presence = nullptr;
    const ergon_options options{sizeof options, ERGON_TIME_TABLING, 0, nullptr, nullptr, nullptr};
    for (bool changed = true; changed;) {
      changed = false;
      for (std::size_t k = 0; k < now.before.size(); k++) { // they come in topological order
        const int a = now.before[k], b = now.after[k];
        now.start_min[b] = std::max(now.start_min[b], now.start_min[a] + now.duration[a]);
      }
      for (std::size_t k = now.before.size(); k-- > 0;) {
        const int a = now.before[k], b = now.after[k];
        now.start_max[a] = std::min(now.start_max[a], now.start_max[b] - now.duration[a]);
      }
      for (std::size_t r = 0; r < now.capacity.size(); r++) {
        tasks.demand_min = now.demand[r].data();
        tasks.capacity_min = tasks.capacity_max = now.capacity[r];
        const ergon_status status =
            ergon_cumulative(&tasks, &options, workspace_.data(), workspace_.size());
        if (status == ERGON_INFEASIBLE)
          return false;
        changed = changed || status == ERGON_CHANGED;
      }
    }
    return true;
  }

  /// Sets the bounds of the path's last node. Returns false if they are empty.
  bool recompute() {
    const bool weak = erratic_ != nullptr && erratic_->one_in(2);
    const std::size_t from = weak ? erratic_->index(path_.size()) : path_.size() - 1;
    p_.start_min = path_[from].start_min;
    p_.start_max = path_[from].start_max;
    for (std::size_t level = from + 1; level < path_.size(); level++)
      impose(path_[level].taken, p_.start_min, p_.start_max);
    for (int i = 0; i < p_.size(); i++) {
      p_.start_max[i] = std::min(p_.start_max[i], best - 1 - p_.duration[i]);
      if (p_.start_min[i] > p_.start_max[i])
        return false;
    }
    if ((!weak || p_.start_min == p_.start_max) && !propagate(p_))
      return false;
    path_.back().start_min = p_.start_min;
    path_.back().start_max = p_.start_max;
    return true;
  }

  static void impose(const ergon_branch &branch, Values &start_min, Values &start_max) {
    if (branch.kind != ERGON_START_AT_MOST)
      start_min[branch.task] = std::max(start_min[branch.task], branch.value);
    if (branch.kind != ERGON_START_AT_LEAST)
      start_max[branch.task] = std::min(start_max[branch.task], branch.value);
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level a decision
  void search(const std::vector<std::uint64_t> &node) {
    if (--nodes_left < 0 || !recompute()) {
      ergon_search_failed(built_.search, node.data());
      return;
    }
    const ergon_tasks tasks = p_.tasks();
    ergon_decision decision{};
    if (ergon_search_decide(built_.search, node.data(), &tasks, &decision) == ERGON_UNCHANGED) {
      EXPECT_TRUE(p_.obeys_precedences(p_.start_min) && p_.fits_resources(p_.start_min));
      best = makespan_of(p_, p_.start_min);
    }
    for (int branch = 0; branch < decision.count; branch++) {
      std::vector<std::uint64_t> child = node;
      ergon_search_commit(built_.search, child.data(), &decision, branch);
      Level level = path_.back();
      level.taken = decision.branch[branch];
      impose(level.taken, level.start_min, level.start_max);
      path_.push_back(std::move(level));
      search(child);
      path_.pop_back();
    }
  }

  Project p_;
  Built built_;
  Reference::Dice *erratic_;
  std::vector<char> workspace_;
  std::vector<Level> path_;
};

/// Returns how many of the projects both searches have finished.
long expect_the_complete_optimum(long count, int fewest, int most, bool erratic) {
  Reference::Dice dice(2);
  long compared = 0;
  for (long k = 0; k < count; k++) {
    const Project p = crowded_project(dice, dice.integer(fewest, most), dice.integer(3, 9));
    const CoreSolver pruned(p, ERGON_SCHEDULE_UNDOMINATED, erratic ? &dice : nullptr);
    if (pruned.nodes_left < 0)
      continue;
    Project shorter = p;
    for (int i = 0; i < p.size(); i++)
      shorter.start_max[i] = std::min(p.start_max[i], pruned.best - 1 - p.duration[i]);
    const CoreSolver complete(shorter, ERGON_FAILURE_DIRECTED, nullptr);
    EXPECT_EQ(complete.best, no_schedule) << "case " << k << " has " << pruned.best;
    compared += complete.nodes_left >= 0 ? 1 : 0;
  }
  return compared;
}

TEST(Pruning, DominanceKeepsTheOptimumOfACompleteSearch) {
  const long count = Reference::cases(400);
  EXPECT_GT(expect_the_complete_optimum(count, 15, 22, false), count / 2);
}

TEST(Pruning, DominanceKeepsItWhenRecomputationPrunesLess) {
  const long count = Reference::cases(10000);
  EXPECT_GT(expect_the_complete_optimum(count, 5, 12, true), count / 2);
}

} // namespace
} // namespace SearchTests
