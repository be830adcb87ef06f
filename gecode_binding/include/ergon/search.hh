// Search for scheduling models; docs/branching.md compares the calls. Include <ergon/gecode.hh>.
//
// The three branchings fix every variable of the tasks, those of absent tasks last, and none of the
// model's others, such as its makespan. Every call throws Gecode::Int::OutOfLimits for a structure
// that names an unknown task or a task twice on one resource, and for more than ERGON_TASKS_MAX
// tasks or resources.
#ifndef ERGON_SEARCH_HH
#define ERGON_SEARCH_HH

#include <ergon/interval.hh>

#include <memory>

namespace Ergon {

namespace Branching {
struct Access;
struct Constraints;
class Memory;
} // namespace Branching

/// The variables of some tasks, numbered from 0. Like IntVarArgs, it is made for a call and not
/// kept in a space. With no `present` every task is. Throws Gecode::Int::ArgumentSizeMismatch, and
/// Gecode::Int::OutOfLimits for a negative duration; a search makes variable ones non-negative.
class ERGON_API Tasks {
public:
  Tasks(const Gecode::IntVarArgs &start, const Gecode::IntArgs &duration,
        const Gecode::BoolVarArgs &present = {});
  Tasks(const Gecode::IntVarArgs &start, const Gecode::IntVarArgs &duration,
        const Gecode::BoolVarArgs &present = {});
  Tasks(const IntervalArgs &intervals); // NOLINT(google-explicit-constructor)

private:
  friend struct Branching::Access;
  Gecode::IntVarArgs start_, duration_;
  Gecode::IntArgs fixed_duration_;
  Gecode::BoolVarArgs present_;
};

/// Tells a search of constraints that the model posts itself, by task number. A copy is cheap, so a
/// space may keep one. Editing a copy leaves the others as they were.
class ERGON_API Structure {
public:
  Structure();
  // There are no move operations, so a value that has been moved from keeps its content.
  Structure(const Structure &) = default;
  Structure &operator=(const Structure &) = default;
  ~Structure() = default;

  /// If both are present, `before` ends no later than `after` starts.
  Structure &precedence(int before, int after);
  Structure &unary(const Gecode::IntArgs &tasks);
  /// Throws Gecode::Int::ArgumentSizeMismatch, and Gecode::Int::OutOfLimits for a negative value.
  Structure &cumulative(int capacity, const Gecode::IntArgs &tasks, const Gecode::IntArgs &demands);

  /// For the calls of the C core. It is valid until the structure changes.
  ergon_structure describe(int task_count) const;

private:
  Branching::Constraints &edit();
  std::shared_ptr<Branching::Constraints> constraints_;
};

/// Decides presence and durations, and then builds schedules from left to right, skipping those in
/// which a task waits for nothing. It keeps an optimum at every propagation level if the model is
/// made of windows, precedences without negative lags and resources, and if starting a task earlier
/// never costs more.
ERGON_API void schedule_or_postpone(Gecode::Home home, const Tasks &tasks);

/// The same and much faster, for a model that minimises the makespan and, once presence and
/// durations are fixed, has no constraints but windows and `whole_model`. It remembers partial
/// schedules and skips those that are no better. Use it with BAB, without restarts. It inspects the
/// space first, and falls back on a slower search that keeps an optimum if there is more in it.
ERGON_API void schedule_or_postpone(Gecode::Home home, const Tasks &tasks,
                                    const Structure &whole_model);

/// Steers order_pairs towards a schedule that was found elsewhere, in all clones and threads.
/// Copies steer the same search.
class ERGON_API Guide {
public:
  /// A guide that steers no search.
  Guide() = default;
  // There are no move operations, so a value that has been moved from keeps its content.
  Guide(const Guide &) = default;
  Guide &operator=(const Guide &) = default;
  ~Guide() = default;

  /// `present` is empty, or has a 0 or 1 for each task. Throws Gecode::Int::ArgumentSizeMismatch.
  void follow(const Gecode::IntArgs &start, const Gecode::IntArgs &present = {}) const;

private:
  friend struct Branching::Access;
  std::shared_ptr<Branching::Memory> memory_;
};

/// Orders the pairs of tasks that exclude each other on a resource, first those that were part of
/// most failures, and each first as in the last solution. It keeps every solution, and is meant for
/// restarts with no-goods. Throws Gecode::Int::OutOfLimits for more than ERGON_PAIRS_MAX pairs.
ERGON_API Guide order_pairs(Gecode::Home home, const Tasks &tasks, const Structure &structure,
                            unsigned seed = 0);

/// Splits windows where that has failed most, so as to prove that no better schedule exists. It
/// keeps every solution, and is meant for restarts with no-goods.
ERGON_API void failure_directed(Gecode::Home home, const Tasks &tasks, unsigned seed = 0);

/// Post it before a branching: the search first tries the present tasks at the starts of the
/// shortest of `samples` greedy schedules, and then goes on without them. Each restart draws more.
/// Throws Gecode::Int::OutOfLimits if `samples` is not positive or the precedences have a cycle.
ERGON_API void start_greedily(Gecode::Home home, const Tasks &tasks, const Structure &structure,
                              int samples = 100, unsigned seed = 0);

/// For Space::slave: frees about `percent` in a hundred of the tasks that are present in the
/// solution `best`. The others stay present, with their durations and their order on resources.
/// Throws Gecode::Int::ArgumentSizeMismatch, and Gecode::Int::OutOfLimits if `percent` is not in
/// 0..100 or `best` overloads a resource.
ERGON_API void keep_partial_order(Gecode::Home home, const Tasks &tasks, const Tasks &best,
                                  const Structure &structure, int percent, unsigned seed);

} // namespace Ergon

#endif
