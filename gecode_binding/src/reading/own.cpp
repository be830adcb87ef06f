// Ergon's own propagators, which describe themselves.
#include "description.hh"
#include "reading/readers.hh"

namespace Ergon::Reading {

using namespace Gecode;
using Detail::Quantity;
using Detail::TaskSpec;

namespace {

class OwnReader : public Detail::Description {
public:
  explicit OwnReader(Builder &to) : to_(to) {}

  void unknown() override { to_.exact = false; }

  void precedence(const IntVar &before, int lag, const IntVar &after) override {
    const Sum first = to_.term(Int::IntView(before));
    to_.linear(first - to_.term(Int::IntView(after)), IRT_LQ, -lag);
  }

  void resource(const std::vector<TaskSpec> &specs, const Quantity &capacity, bool unary,
                ZeroDuration zero, Detail::Variables /*variables*/) override {
    std::vector<ergon_task> tasks;
    for (const TaskSpec &spec : specs) {
      tasks.push_back(task_of(spec));
      // The core's cumulative resource gives a task of length 0 no room.
      if (!unary && zero == ZeroDuration::strict && spec.duration.min <= 0 && spec.demand.max > 0)
        unknown();
    }
    const int count = static_cast<int>(tasks.size());
    const std::uint32_t flags = zero == ZeroDuration::free ? ERGON_ZERO_DURATION_FREE : 0;
    to_.posted(unary ? ergon_model_unary(to_.model(), tasks.data(), count, flags)
                     : ergon_model_cumulative(to_.model(), tasks.data(), count,
                                              bounded(capacity, always)));
  }

  void alternative(const std::vector<TaskSpec> &specs) override {
    const ergon_task whole = task_of(specs[0]);
    if (specs.size() == 1) {
      to_.linear(Sum(whole.start) + whole.duration - whole.end, IRT_EQ, 0, whole.present);
      return;
    }
    Sum chosen = -presence_of(specs[0]);
    std::vector<Literal> literals{!whole.present};
    std::vector<Term> durations{whole.duration};
    for (auto spec = specs.begin() + 1; spec != specs.end(); ++spec) {
      const ergon_task option = task_of(*spec);
      chosen.add(1, presence_of(*spec));
      literals.push_back(option.present);
      durations.push_back(option.duration);
      to_.linear(Sum(option.start) - whole.start, IRT_EQ, 0, option.present);
      to_.linear(Sum(option.end) - whole.end, IRT_EQ, 0, option.present);
    }
    to_.linear(chosen, IRT_EQ, 0);
    to_.choice(literals, durations, whole.duration);
  }

  void end_before_start(const TaskSpec &a, const TaskSpec &b, int lag) override {
    const ergon_task first = task_of(a), second = task_of(b);
    to_.linear(Sum(first.end) - second.start, IRT_LQ, -lag,
               to_.both(first.present, second.present));
  }

private:
  static bool has_variable(const Quantity &quantity) {
    return quantity.variable.varimp() != nullptr;
  }

  Term presence_of(const TaskSpec &spec) {
    return spec.present.varimp() == nullptr ? constant(1) : to_.term(Int::BoolView(spec.present));
  }

  /// Keeps a sum within a quantity's bounds, where its variable does not.
  void bound(const Sum &sum, const Quantity &by, Literal present) {
    if (by.min > (has_variable(by) ? by.variable.min() : -ERGON_VALUE_MAX))
      to_.linear(sum, IRT_GQ, by.min, present);
    if (by.max < (has_variable(by) ? by.variable.max() : ERGON_VALUE_MAX))
      to_.linear(sum, IRT_LQ, by.max, present);
  }

  Term bounded(const Quantity &quantity, Literal present) {
    const Term value =
        has_variable(quantity) ? to_.term(Int::IntView(quantity.variable)) : constant(quantity.min);
    bound(value, quantity, present);
    return value;
  }

  /// Also posts what the description says of the task alone.
  ergon_task task_of(const TaskSpec &spec) {
    ergon_task task{};
    task.present = is_one(presence_of(spec));
    task.start = bounded(spec.start, task.present);
    task.demand = bounded(spec.demand, task.present);
    if (has_variable(spec.end) || spec.end.min == spec.end.max) {
      task.end = bounded(spec.end, task.present);
    } else {
      task.end = task.start + spec.duration.min;
      bound(task.end, spec.end, task.present);
    }
    const Sum length = Sum(task.end) - task.start;
    bound(length, spec.duration, task.present);
    if (has_variable(spec.duration)) {
      task.duration = to_.term(Int::IntView(spec.duration.variable));
    } else if (spec.duration.min >= spec.duration.max) {
      task.duration = constant(spec.duration.min);
    } else {
      task.duration =
          to_.variable(spec.duration.min, std::min(spec.duration.max, Int::Limits::max));
      to_.linear(length - task.duration, IRT_EQ, 0, task.present);
    }
    return task;
  }

  Builder &to_;
};

} // namespace

bool read_own(Builder &to, const Propagator &p) {
  const auto *describable = dynamic_cast<const Detail::Describable *>(&p);
  if (describable == nullptr)
    return false;
  OwnReader reader(to);
  describable->describe(reader);
  return true;
}

} // namespace Ergon::Reading
