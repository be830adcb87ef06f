// Tasks and Structure, the values by which a model describes itself to a search.
#include <ergon/search.hh>

#include <vector>

namespace Ergon {

using namespace Gecode;

namespace {

void require_sizes(int tasks, int durations, int presences) {
  if (durations != tasks || (presences != 0 && presences != tasks))
    throw Int::ArgumentSizeMismatch("Ergon::Tasks");
}

} // namespace

Tasks::Tasks(const IntVarArgs &start, const IntArgs &duration, const BoolVarArgs &present)
    : start_(start), fixed_duration_(duration), present_(present) {
  require_sizes(start.size(), duration.size(), present.size());
  for (const int value : duration)
    Int::Limits::nonnegative(value, "Ergon::Tasks");
}

Tasks::Tasks(const IntVarArgs &start, const IntVarArgs &duration, const BoolVarArgs &present)
    : start_(start), duration_(duration), present_(present) {
  require_sizes(start.size(), duration.size(), present.size());
}

Tasks::Tasks(const IntervalArgs &intervals) {
  for (const Interval &interval : intervals) {
    if (interval.start().varimp() == nullptr)
      throw Exception("Ergon::Tasks", "Interval is not initialized");
    start_ << interval.start();
    duration_ << interval.duration();
    present_ << interval.present();
  }
}

struct Branching::Constraints {
  std::vector<std::int32_t> before, after;
  std::vector<ergon_resource> resources;
  /// What the resources point to. A list never changes, so copies may share it.
  std::vector<std::shared_ptr<const std::vector<std::int32_t>>> lists;

  const std::int32_t *keep(const IntArgs &list) {
    return lists
        .emplace_back(std::make_shared<std::vector<std::int32_t>>(list.begin(), list.end()))
        ->data();
  }
};

Structure::Structure() : constraints_(std::make_shared<Branching::Constraints>()) {}

// Copies of a structure share their constraints until one of them is edited.
Branching::Constraints &Structure::edit() {
  if (constraints_.use_count() > 1)
    constraints_ = std::make_shared<Branching::Constraints>(*constraints_);
  return *constraints_;
}

Structure &Structure::precedence(int before, int after) {
  Branching::Constraints &constraints = edit();
  constraints.before.push_back(before);
  constraints.after.push_back(after);
  return *this;
}

Structure &Structure::unary(const IntArgs &tasks) {
  Branching::Constraints &constraints = edit();
  constraints.resources.push_back({1, tasks.size(), constraints.keep(tasks), nullptr});
  return *this;
}

Structure &Structure::cumulative(int capacity, const IntArgs &tasks, const IntArgs &demands) {
  const char *const call = "Ergon::Structure::cumulative";
  if (tasks.size() != demands.size())
    throw Int::ArgumentSizeMismatch(call);
  Int::Limits::nonnegative(capacity, call);
  for (const int demand : demands)
    Int::Limits::nonnegative(demand, call);
  Branching::Constraints &constraints = edit();
  constraints.resources.push_back(
      {capacity, tasks.size(), constraints.keep(tasks), constraints.keep(demands)});
  return *this;
}

ergon_structure Structure::describe(int task_count) const {
  ergon_structure structure{};
  structure.size = sizeof structure;
  structure.task_count = task_count;
  structure.precedence_count = static_cast<std::int32_t>(constraints_->after.size());
  structure.before = constraints_->before.data();
  structure.after = constraints_->after.data();
  structure.resource_count = static_cast<std::int32_t>(constraints_->resources.size());
  structure.resources = constraints_->resources.data();
  return structure;
}

} // namespace Ergon
