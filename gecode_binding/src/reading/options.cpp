// The options of an alternative share the start and end of their task.
//
// An option's own variables mean something only while it is present, and then they equal the
// task's. So the model needs none of them, as long as nothing but Ergon's interval constraints has
// them. In a flexible shop that saves most of the variables. The space fills them in again when it
// checks a solution.
#include "description.hh"
#include "reading/space.hh"

#include <algorithm>

namespace Ergon::Reading {

using namespace Gecode;
using Detail::Quantity;
using Detail::TaskSpec;

namespace {

struct Survey : Detail::Description {
  void unknown() override { only_intervals = false; }
  void precedence(const IntVar & /*before*/, int /*lag*/, const IntVar & /*after*/) override {
    unknown();
  }
  void resource(const std::vector<TaskSpec> &tasks, const Quantity & /*capacity*/, bool unary,
                ZeroDuration /*zero*/, Detail::Variables variables) override {
    const auto is_plain = [](const TaskSpec &task) {
      return task.duration.min > 0 && task.demand.variable.varimp() == nullptr;
    };
    if (variables != Detail::Variables::owned ||
        !(unary || std::all_of(tasks.begin(), tasks.end(), is_plain)))
      unknown();
  }
  void alternative(const std::vector<TaskSpec> &task_and_options) override {
    if (task_and_options.size() > 1)
      alternatives.push_back(task_and_options);
  }
  void end_before_start(const TaskSpec & /*a*/, const TaskSpec & /*b*/, int /*lag*/) override {}

  bool only_intervals = true;
  std::vector<std::vector<TaskSpec>> alternatives;
};

void share(Builder &to, const std::unordered_set<unsigned> &on_intervals, const IntVar &own,
           const IntVar &shared, const BoolVar &present) {
  if (own.varimp() == nullptr || shared.varimp() == nullptr || present.varimp() == nullptr ||
      own.assigned() || !own.range() || to.has(own.varimp()))
    return;
  Int::IntView view(own);
  for (SubscribedPropagators subscribed(view); subscribed(); ++subscribed)
    if (on_intervals.count(subscribed.propagator().id()) == 0)
      return;
  const Term value = to.term(Int::IntView(shared));
  if (to.has(own.varimp())) // the task is its own option
    return;
  to.substitute(own.varimp(), value);
  to.linear(value, IRT_GQ, own.min(), to.literal(Int::BoolView(present)));
  to.linear(value, IRT_LQ, own.max(), to.literal(Int::BoolView(present)));
}

} // namespace

void share_option_variables(Builder &to, const Space &home, const IntVar &objective) {
  Survey survey;
  std::unordered_set<unsigned> on_intervals;
  for (Propagators all(home, PropagatorGroup::all); all(); ++all) {
    const auto *own = dynamic_cast<const Detail::Describable *>(&all.propagator());
    if (own == nullptr || own->disabled())
      continue;
    survey.only_intervals = true;
    own->describe(survey);
    if (survey.only_intervals)
      on_intervals.insert(own->id());
  }
  if (objective.varimp() != nullptr)
    to.term(Int::IntView(objective));
  for (const std::vector<TaskSpec> &specs : survey.alternatives)
    for (auto option = specs.begin() + 1; option != specs.end(); ++option) {
      share(to, on_intervals, option->start.variable, specs[0].start.variable, option->present);
      share(to, on_intervals, option->end.variable, specs[0].end.variable, option->present);
    }
}

} // namespace Ergon::Reading
