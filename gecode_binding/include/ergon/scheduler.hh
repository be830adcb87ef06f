// A search engine for scheduling models; docs/scheduler.md explains it. Include <ergon/gecode.hh>.
#ifndef ERGON_SCHEDULER_HH
#define ERGON_SCHEDULER_HH

#include <ergon/ergon.h>

#include <gecode/int.hh>
#include <gecode/search.hh>

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace Ergon {

/// The variable to optimise, for a space that is no IntMinimizeSpace or IntMaximizeSpace.
struct Objective {
  static Objective minimize(const Gecode::IntVar &cost) { return {cost, false}; }
  static Objective maximize(const Gecode::IntVar &value) { return {value, true}; }

  Gecode::IntVar variable; ///< none: any solution will do
  bool maximizes = false;
};

struct Progress {
  std::optional<int> best; ///< the cost of the best solution so far
  int bound;               ///< as Scheduler::bound
  const char *search;      ///< the name of the search that has just moved one of them
};

namespace Detail {

class Team;

/// The engine behind Scheduler, which documents its calls.
class ERGON_API SchedulerEngine : public Gecode::Search::Engine {
public:
  SchedulerEngine(Gecode::Space *model, const std::optional<Objective> &objective,
                  const Gecode::Search::Options &options);
  ~SchedulerEngine() override;

  Gecode::Space *next() override;
  Gecode::Search::Statistics statistics() const override;
  bool stopped() const override;
  void constrain(const Gecode::Space &best) override;
  void reset(Gecode::Space *model) override;

  int bound() const;
  void seed(unsigned seed);
  void warm_start(const Gecode::IntVarArgs &variables, const Gecode::IntArgs &values);
  void warm_start(const Gecode::BoolVarArgs &variables, const Gecode::IntArgs &values);
  void on_progress(std::function<void(const Progress &)> listener);
  ergon_summary summary() const;
  std::string report() const;

private:
  std::unique_ptr<Gecode::Space> owned_; ///< the model, if the options say not to clone it
  std::unique_ptr<Team> team_;
};

} // namespace Detail

/// Write it in place of Gecode::BAB<Model>. It finds the tasks, resources and precedences in the
/// space, and searches with all of Ergon's methods and the model's own branchers.
///
///     Ergon::Scheduler<Model> engine(&model, options);
///     while (Model *better = engine.next())
///       ...
///
/// next() returns ever better solutions, which the caller deletes. If it returns null and stopped()
/// is false, the last one is optimal or there is none. A space with no cost gives one solution.
/// Of the options it reads `stop`, `threads`, `clone` and `c_d`. Like BAB, the constructor
/// propagates the space. Once next() has passed on an exception, it throws that one again.
template <class Model>
class Scheduler : public Gecode::Search::Base<Model> {
public:
  static const bool best = true;

  explicit Scheduler(Model *model, const Gecode::Search::Options &options = {})
      : Gecode::Search::Base<Model>(new Detail::SchedulerEngine(model, std::nullopt, options)) {}
  Scheduler(Model *model, const Objective &objective, const Gecode::Search::Options &options = {})
      : Gecode::Search::Base<Model>(new Detail::SchedulerEngine(model, objective, options)) {}

  /// No solution is better than this, at any time. If there is none at all it becomes
  /// Gecode::Int::Limits::infinity, or the negation of that when maximising.
  int bound() const { return engine().bound(); }

  /// On one thread, a seed repeats a search exactly. It is 0 unless set before the first next().
  void seed(unsigned seed) { engine().seed(seed); }

  /// Has the search look first near these values, for variables of the space that the constructor
  /// got. They may be few, and need not be part of a solution. Calls between two of next() add up.
  /// Throws Gecode::Int::ArgumentSizeMismatch.
  void warm_start(const Gecode::IntVarArgs &variables, const Gecode::IntArgs &values) {
    engine().warm_start(variables, values);
  }
  void warm_start(const Gecode::BoolVarArgs &variables, const Gecode::IntArgs &values) {
    engine().warm_start(variables, values);
  }

  /// The listener is called when the best cost or the bound moves: during next(), from any of its
  /// threads, and one call at a time. It must not call the engine.
  void on_progress(std::function<void(const Progress &)> listener) {
    engine().on_progress(std::move(listener));
  }

  /// What it has found in the model, as counts, and in words with the searches that it runs.
  ergon_summary summary() const { return engine().summary(); }
  std::string report() const { return engine().report(); }

private:
  Detail::SchedulerEngine &engine() const {
    return *static_cast<Detail::SchedulerEngine *>(this->e);
  }
};

} // namespace Ergon

#endif
