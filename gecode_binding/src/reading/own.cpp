// Ergon's own propagators, which describe themselves.
#include "description.hh"
#include "reading/readers.hh"

#include <algorithm>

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

  void setups(const std::vector<TaskSpec> &specs, const std::vector<int> &kind, int kind_count,
              const std::vector<int> &time, Detail::Variables /*variables*/) override {
    std::vector<ergon_task> tasks;
    for (const TaskSpec &spec : specs)
      tasks.push_back(task_of(spec));
    to_.posted(ergon_model_setups(to_.model(), tasks.data(), static_cast<int>(tasks.size()),
                                  kind.data(), kind_count, time.data()));
  }

  void calendar(const TaskSpec &spec, const Quantity & /*work*/, const std::vector<int> &from,
                const std::vector<int> &to, Detail::Variables /*variables*/) override {
    ergon_task task = times_of(spec);
    task.duration = task.demand;
    if (has_variable(spec.duration))
      to_.linear(Sum(task.duration) - to_.term(Int::IntView(spec.duration.variable)), IRT_LQ, 0,
                 task.present);
    to_.posted(ergon_model_calendar(to_.model(), &task, static_cast<int>(from.size()), from.data(),
                                    to.data()));
  }

  void avoid_breaks(const TaskSpec &spec, const std::vector<int> &from, const std::vector<int> &to,
                    Detail::Variables /*variables*/) override {
    const ergon_task task = task_of(spec);
    to_.posted(ergon_model_avoid_breaks(to_.model(), &task, static_cast<int>(from.size()),
                                        from.data(), to.data()));
  }

  void reservoir(const std::vector<TaskSpec> &specs, int low, int high,
                 Detail::Variables /*variables*/) override {
    std::vector<ergon_task> events;
    for (const TaskSpec &spec : specs)
      events.push_back(times_of(spec));
    to_.posted(ergon_model_reservoir(to_.model(), events.data(), static_cast<int>(events.size()),
                                     low, high));
  }

  void span(const std::vector<TaskSpec> &specs, Detail::Variables /*variables*/) override {
    const ergon_task whole = times_of(specs[0]);
    std::vector<Literal> present;
    std::vector<Term> negated_starts, ends;
    for (auto spec = specs.begin() + 1; spec != specs.end(); ++spec) {
      const ergon_task part = times_of(*spec);
      to_.clause({!part.present, whole.present});
      present.push_back(part.present);
      negated_starts.push_back(-part.start);
      ends.push_back(part.end);
    }
    largest_present(negated_starts, present, -whole.start, whole.present);
    largest_present(ends, present, whole.end, whole.present);
  }

  void time_lag(const TaskSpec &a, ergon_point from, const TaskSpec &b, ergon_point to, int lag,
                bool exact, Detail::Variables /*variables*/) override {
    const ergon_task first = times_of(a), second = times_of(b);
    to_.linear(Sum(to == ERGON_START ? second.start : second.end) -
                   (from == ERGON_START ? first.start : first.end),
               exact ? IRT_EQ : IRT_GQ, lag, to_.both(first.present, second.present));
  }

private:
  /// No present term exceeds `result`, and if `condition` holds, one of them equals it.
  void largest_present(const std::vector<Term> &terms, const std::vector<Literal> &present,
                       Term result, Literal condition) {
    const auto is_certain = [](Literal literal) { return literal.var <= 1 && literal.least <= 0; };
    if (!terms.empty() && std::all_of(present.begin(), present.end(), is_certain)) {
      to_.maximum(terms, result);
      return;
    }
    std::vector<Literal> one_is_largest{!condition};
    for (std::size_t k = 0; k < terms.size(); k++) {
      const Literal is_largest = one_is_largest.emplace_back(to_.boolean());
      to_.clause({!is_largest, present[k]});
      to_.linear(Sum(terms[k]) - result, IRT_LQ, 0, present[k]);
      to_.linear(Sum(terms[k]) - result, IRT_GQ, 0, is_largest);
    }
    to_.clause(one_is_largest);
  }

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

  /// Also posts what the description says of the task alone. The duration is left at 0.
  ergon_task times_of(const TaskSpec &spec) {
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
    bound(Sum(task.end) - task.start, spec.duration, task.present);
    return task;
  }

  ergon_task task_of(const TaskSpec &spec) {
    ergon_task task = times_of(spec);
    if (has_variable(spec.duration)) {
      task.duration = to_.term(Int::IntView(spec.duration.variable));
    } else if (spec.duration.min >= spec.duration.max) {
      task.duration = constant(spec.duration.min);
    } else {
      task.duration =
          to_.variable(spec.duration.min, std::min(spec.duration.max, Int::Limits::max));
      to_.linear(Sum(task.end) - task.start - task.duration, IRT_EQ, 0, task.present);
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
