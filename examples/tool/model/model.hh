// An instance as a Gecode space. Everything but the resources is plain Gecode, and lean, so that
// two models differ only in their resource constraints and spend most of their time there.
#ifndef ERGON_TOOL_MODEL_HH
#define ERGON_TOOL_MODEL_HH

#include "instance.hh"

#include <ergon/options.hh>

#include <gecode/int.hh>

#include <functional>

namespace Tool {

/// The tasks on one renewable resource. Durations and demands are positive, each demand fits the
/// capacity, and no start variable is repeated.
struct ResourceTasks {
  bool machine = false; // if so, the capacity and all demands are 1
  int capacity = 0;
  Gecode::IntVarArgs starts;
  Gecode::IntArgs durations, demands;
  Gecode::BoolVarArgs present; // empty if no task is optional
};

using PostResource = std::function<void(Gecode::Space &, const ResourceTasks &)>;

PostResource gecode_resources(Gecode::IntPropLevel level);
PostResource ergon_resources(const Ergon::Options &options);

/// Has no brancher until one is posted. The instance must outlive the model and its clones.
class Model : public Gecode::Space {
public:
  /// The form that any solver takes: each mode of a task with several is an optional task, and a
  /// stock is a cumulative resource.
  Model(const Instance &instance, const PostResource &post);
  /// Ergon's own form: a choice of machine is an alternative of intervals, a choice of mode is one
  /// task of variable duration and demand, the lags are one precedence graph, and a stock is a
  /// reservoir.
  Model(const Instance &instance, const Ergon::Options &options);
  Model(Model &other);
  Gecode::Space *copy() override;

  const Instance &instance() const { return *instance_; }
  const Gecode::IntVarArray &starts() const { return starts_; }
  /// One a task, or none if no task has a choice.
  const Gecode::IntVarArray &modes() const { return modes_; }
  /// No less than every task's end.
  Gecode::IntVar makespan() const { return makespan_; }

  /// The first mode that the task may still take.
  int mode(int task) const { return modes_.size() == 0 ? 0 : modes_[task].min(); }
  /// Every task at its earliest start: a schedule once the modes are fixed, and the starts of the
  /// tasks that take room on a resource.
  Schedule schedule() const;

private:
  class Builder;

  const Instance *instance_;
  Gecode::IntVarArray starts_, modes_;
  Gecode::IntVar makespan_;
};

/// Branches on modes, shortest first, and then on starts by a rule that needs nothing of the
/// propagators and keeps a shortest schedule. Model::schedule() is valid in each solution.
void branch_neutrally(Model &model);

} // namespace Tool

#endif
