// A search under a tight deadline, with Gecode's default options. Branch and bound would flatter
// Ergon: it spends its time deep in the tree, where Ergon has let go of nearly every task.
#ifndef ERGON_BENCHMARKS_TIGHT_SEARCH_HH
#define ERGON_BENCHMARKS_TIGHT_SEARCH_HH

#include "model/budget.hh"
#include "model/model.hh"
#include "model/shaving.hh"

#include <ergon/resources.hh>

#include <gecode/search.hh>

#include <map>

namespace Benchmarks {

/// Like Tool's resources, but each task has an end variable and may last up to two units longer.
/// The tasks of one model share these variables among their resources, so each needs its own call.
template <class Level>
Tool::PostResource with_variable_durations(Level level) {
  using namespace Gecode;
  using Made = std::map<const void *, std::pair<IntVar, IntVar>>; // by the start variable
  return [level, made = Made()](Space &home, const Tool::ResourceTasks &tasks) mutable {
    IntVarArgs p, e;
    for (int i = 0; i < tasks.starts.size(); i++) {
      const IntVar &start = tasks.starts[i];
      auto &[duration, end] = made[start.varimp()];
      if (duration.varimp() == nullptr || duration.min() != tasks.durations[i]) {
        duration = IntVar(home, tasks.durations[i], tasks.durations[i] + 2);
        end = IntVar(home, 0, start.max() + duration.max());
        linear(home, IntArgs({1, 1, -1}), IntVarArgs({start, duration, end}), IRT_EQ, 0);
      }
      p << duration;
      e << end;
    }
    // The type of the level picks between Gecode's functions and Ergon's.
    if (tasks.machine && tasks.present.size() > 0)
      unary(home, tasks.starts, p, e, tasks.present, level);
    else if (tasks.machine)
      unary(home, tasks.starts, p, e, level);
    else
      cumulative(home, tasks.capacity, tasks.starts, p, e, tasks.demands, level);
  };
}

/// Sums over several searches.
struct Effort {
  double seconds = 0;
  unsigned long nodes = 0;
  int closed = 0;

  double microseconds_per_node() const { return 1e6 * seconds / static_cast<double>(nodes); }
};

inline std::unique_ptr<Tool::Model> with_deadline(const Tool::Model &root, int deadline) {
  std::unique_ptr<Tool::Model> trial = Tool::clone_of(root);
  rel(*trial, trial->makespan(), Gecode::IRT_EQ, deadline);
  return trial;
}

/// Posts the branching, and returns the least deadline that propagation does not refute.
inline int prepare(Tool::Model &root) {
  branch_neutrally(root);
  if (root.status() == Gecode::SS_FAILED)
    throw std::invalid_argument(root.instance().name + " has no schedule");
  int refuted = root.makespan().min() - 1, open = root.makespan().max();
  for (int step = 1; open - refuted > 1; step *= step < open - refuted ? 2 : 1) {
    const int deadline = refuted + std::min(step, (open - refuted) / 2);
    (with_deadline(root, deadline)->status() == Gecode::SS_FAILED ? refuted : open) = deadline;
  }
  return open;
}

/// Stops after some CPU time or, if `nodes` is positive, after that many nodes instead.
struct Limit : Gecode::Search::Stop {
  Limit(double seconds, unsigned long nodes) : budget(nodes > 0 ? 0 : seconds), most(nodes) {}
  bool stop(const Gecode::Search::Statistics &so_far,
            const Gecode::Search::Options & /*options*/) override {
    return most > 0 ? earlier + so_far.node >= most : budget.spent();
  }

  Tool::Budget budget;
  unsigned long most, earlier = 0;
};

/// Tries each deadline in turn, until one has a schedule or the limit is reached.
inline void search_upwards(const Tool::Model &root, int deadline, Limit limit, Effort &sum) {
  Gecode::Search::Options options;
  options.stop = &limit;
  for (bool done = false; !done && deadline <= root.makespan().max(); deadline++) {
    Gecode::DFS<Tool::Model> engine(with_deadline(root, deadline).get(), options);
    const std::unique_ptr<Tool::Model> solution(engine.next());
    limit.earlier += std::max(engine.statistics().node, 1UL);
    sum.closed += solution ? 1 : 0;
    done = solution || engine.stopped();
  }
  sum.seconds += limit.budget.used();
  sum.nodes += limit.earlier;
}

} // namespace Benchmarks

#endif
