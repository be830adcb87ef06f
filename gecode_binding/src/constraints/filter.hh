// The propagator of every constraint that is one call into the core, and the checks on arguments
// that those constraints share.
#ifndef ERGON_CONSTRAINTS_FILTER_HH
#define ERGON_CONSTRAINTS_FILTER_HH

#include "description.hh"
#include "workspace.hh"

#include <string>
#include <type_traits>

namespace Ergon::Detail {

[[noreturn]] inline void refuse(const char *function, const std::string &cause) {
  throw Gecode::Exception(function, cause.c_str());
}

inline void expect_same_size(const char *function, std::size_t a, std::size_t b) {
  if (a != b)
    throw Gecode::Int::ArgumentSizeMismatch(function);
}

inline std::vector<int> values_within_limits(const char *function, const Gecode::IntArgs &given) {
  std::vector<int> values;
  for (const int value : given) {
    Gecode::Int::Limits::check(value, function);
    values.push_back(value);
  }
  return values;
}

/// A Rule is the constant part of a constraint, which clones copy. It has
///
///     ergon_status filter(ergon_tasks &) const;   // to its fixpoint
///     Gecode::PropCost cost(int tasks) const;
///     void describe(Description &, const std::vector<TaskSpec> &, Variables) const;
template <class Rule>
class Filter : public Describable {
public:
  static void post(Gecode::Home home, const std::vector<TaskSpec> &tasks, Variables variables,
                   const Rule &rule) {
    if (tasks.size() > ERGON_TASKS_MAX)
      throw Gecode::Int::OutOfLimits("Ergon: number of tasks");
    if (!tasks.empty() && !home.failed())
      (void)new (home) Filter(home, TaskViews(home, tasks, variables), rule);
  }

  Gecode::Actor *copy(Gecode::Space &home) override { return new (home) Filter(home, *this); }

  Gecode::PropCost cost(const Gecode::Space & /*home*/,
                        const Gecode::ModEventDelta & /*events*/) const override {
    return rule_.cost(tasks_.size());
  }

  void reschedule(Gecode::Space &home) override {
    Gecode::Int::IntView::schedule(home, *this, Gecode::Int::ME_INT_BND);
  }

  Gecode::ExecStatus propagate(Gecode::Space &home,
                               const Gecode::ModEventDelta & /*events*/) override {
    ergon_tasks tasks = tasks_.read();
    const ergon_status result = checked(rule_.filter(tasks));
    if (result == ERGON_INFEASIBLE)
      return Gecode::ES_FAILED;
    // Even with no change, a task that has just become present has bounds to apply.
    if (result == ERGON_CHANGED || tasks.presence != nullptr) {
      const Gecode::ExecStatus status = tasks_.write(home);
      if (status != Gecode::ES_FIX)
        return status;
    }
    return tasks_.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

  void describe(Description &description) const override {
    rule_.describe(description, tasks_.specs(), tasks_.variables());
  }

  std::size_t dispose(Gecode::Space &home) override {
    if (holds_memory)
      home.ignore(*this, Gecode::AP_DISPOSE);
    if (!home.failed())
      tasks_.cancel(home, *this);
    rule_.~Rule();
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

private:
  static constexpr bool holds_memory = !std::is_trivially_destructible_v<Rule>;

  Filter(Gecode::Home home, const TaskViews &tasks, const Rule &rule)
      : Describable(home), tasks_(tasks), rule_(rule) {
    if (holds_memory)
      home.notice(*this, Gecode::AP_DISPOSE);
    tasks_.subscribe(home, *this);
  }
  Filter(Gecode::Space &home, Filter &other)
      : Describable(home, other), tasks_(home, other.tasks_), rule_(other.rule_) {}

  TaskViews tasks_;
  Rule rule_;
};

} // namespace Ergon::Detail

#endif
