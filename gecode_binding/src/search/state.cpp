// The description of a model for search, and the state that is built from it.
#include "search/state.hh"

#include <algorithm>
#include <deque>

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
    start_ << interval.start();
    duration_ << interval.duration();
    present_ << interval.present();
  }
}

struct Branching::Constraints {
  std::vector<std::int32_t> before, after;
  std::vector<ergon_resource> resources;
  std::deque<std::vector<std::int32_t>> lists; // what the resources point to

  const std::int32_t *keep(const IntArgs &list) {
    return lists.emplace_back(list.begin(), list.end()).data();
  }
};

Structure::Structure() : constraints_(std::make_shared<Branching::Constraints>()) {}

Structure &Structure::precedence(int before, int after) {
  constraints_->before.push_back(before);
  constraints_->after.push_back(after);
  return *this;
}

Structure &Structure::unary(const IntArgs &tasks) {
  constraints_->resources.push_back({1, tasks.size(), constraints_->keep(tasks), nullptr});
  return *this;
}

Structure &Structure::cumulative(int capacity, const IntArgs &tasks, const IntArgs &demands) {
  const char *const call = "Ergon::Structure::cumulative";
  if (tasks.size() != demands.size())
    throw Int::ArgumentSizeMismatch(call);
  Int::Limits::nonnegative(capacity, call);
  for (const int demand : demands)
    Int::Limits::nonnegative(demand, call);
  constraints_->resources.push_back(
      {capacity, tasks.size(), constraints_->keep(tasks), constraints_->keep(demands)});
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

void Guide::follow(const IntArgs &start, const IntArgs &present) const {
  if (!memory_)
    return;
  const int n = memory_->task_count;
  if (start.size() != n || (present.size() != 0 && present.size() != n))
    throw Int::ArgumentSizeMismatch("Ergon::Guide::follow");
  std::vector<std::int32_t> starts(start.begin(), start.end()), durations(n);
  std::vector<std::uint8_t> presence;
  for (const int flag : present)
    presence.push_back(flag != 0 ? ERGON_PRESENT : ERGON_ABSENT);
  ergon_tasks schedule{};
  schedule.size = sizeof schedule;
  schedule.count = n;
  schedule.start_min = schedule.start_max = starts.data();
  schedule.duration_min = durations.data();
  schedule.presence = presence.empty() ? nullptr : presence.data();
  Branching::checked(memory_->learn(ergon_search_guide, &schedule), "Ergon::Guide::follow");
}

namespace Branching {

ergon_status checked(ergon_status status, const char *call) {
  if (status < 0)
    throw Int::OutOfLimits(call);
  return status;
}

Memory::Memory(const Tasks &tasks, const Structure &structure, ergon_strategy its_strategy,
               unsigned seed, const char *its_call)
    : strategy(its_strategy), call(its_call), task_count(Access::start(tasks).size()),
      fixed_duration(Access::fixed_duration(tasks).begin(), Access::fixed_duration(tasks).end()) {
  const ergon_structure description = structure.describe(task_count);
  std::size_t bytes = 0;
  checked(ergon_search_size(&description, strategy, &bytes), call);
  block_.reset(new char[bytes]); // not zeroed, as much of it may never be touched
  checked(ergon_search_init(&description, strategy, seed, block_.get(), bytes, &search_), call);
}

State::State(Home home, const Tasks &tasks, std::shared_ptr<Memory> shared)
    : LocalObject(home), start(home, Access::start(tasks)), duration(home, Access::duration(tasks)),
      present(home, Access::present(tasks)), memory(std::move(shared)),
      node_words((ergon_search_node_size(memory->search()) + 7) / 8),
      node(static_cast<Space &>(home).alloc<std::uint64_t>(node_words)) {
  std::fill_n(node, node_words, 0);
  home.notice(*this, AP_DISPOSE);
  for (Int::IntView view : duration)
    GECODE_ME_FAIL(view.gq(home, 0));
}

State::State(Space &home, State &other)
    : LocalObject(home, other), memory(other.memory), node_words(other.node_words),
      node(home.alloc<std::uint64_t>(node_words)) {
  start.update(home, other.start);
  duration.update(home, other.duration);
  present.update(home, other.present);
  std::copy_n(other.node, node_words, node);
}

std::size_t State::dispose(Space &home) {
  if (on_trial)
    memory->learn(ergon_search_failed, node);
  home.ignore(*this, AP_DISPOSE);
  memory.~shared_ptr();
  return sizeof *this;
}

ExecStatus State::commit(Space &home, const ergon_decision &decision, int branch) {
  if (checked(ergon_search_commit(memory->search(), node, &decision, branch), memory->call) ==
      ERGON_INFEASIBLE)
    return ES_FAILED;
  const auto [kind, task, value] = decision.branch[branch];
  ModEvent event = Int::ME_INT_NONE;
  switch (kind) {
  case ERGON_START_AT:
    event = start[task].eq(home, value);
    break;
  case ERGON_START_AT_MOST:
    event = start[task].lq(home, value);
    break;
  case ERGON_START_AT_LEAST:
    event = start[task].gq(home, value);
    break;
  case ERGON_DURATION_AT_MOST:
    event = duration[task].lq(home, value);
    break;
  case ERGON_DURATION_AT_LEAST:
    event = duration[task].gq(home, value);
    break;
  case ERGON_PRESENCE_IS:
    event = present[task].eq(home, value == ERGON_PRESENT ? 1 : 0);
    break;
  default: { // ERGON_ENDS_BEFORE. If this changes a bound, the propagator wakes and does the rest.
    const long long length =
        duration.size() > 0 ? duration[task].min() : memory->fixed_duration[task];
    GECODE_ME_CHECK(start[value].gq(home, start[task].min() + length));
    event = start[task].lq(home, start[value].max() - length);
  }
  }
  return me_failed(event) ? ES_FAILED : ES_OK;
}

namespace {

class OrderPropagator : public Propagator {
public:
  OrderPropagator(Home home, const StateHandle &state) : Propagator(home), state_(state) {
    state_->start.subscribe(home, *this, Int::PC_INT_BND);
    state_->duration.subscribe(home, *this, Int::PC_INT_BND);
    state_->present.subscribe(home, *this, Int::PC_BOOL_VAL);
  }

  OrderPropagator(Space &home, OrderPropagator &other) : Propagator(home, other) {
    state_.update(home, other.state_);
  }

  Actor *copy(Space &home) override { return new (home) OrderPropagator(home, *this); }

  // One call does the work of many small propagators, so it goes with those.
  PropCost cost(const Space &, const ModEventDelta &) const override {
    return PropCost::unary(PropCost::LO);
  }

  void reschedule(Space &home) override {
    state_->start.reschedule(home, *this, Int::PC_INT_BND);
    state_->duration.reschedule(home, *this, Int::PC_INT_BND);
    state_->present.reschedule(home, *this, Int::PC_BOOL_VAL);
  }

  std::size_t dispose(Space &home) override {
    state_->start.cancel(home, *this, Int::PC_INT_BND);
    state_->duration.cancel(home, *this, Int::PC_INT_BND);
    state_->present.cancel(home, *this, Int::PC_BOOL_VAL);
    Propagator::dispose(home);
    return sizeof *this;
  }

  ExecStatus propagate(Space &home, const ModEventDelta &) override {
    State &state = *state_;
    Region region;
    ergon_tasks tasks = state.bounds(region);
    const ergon_search *search = state.memory->search();
    const std::size_t bytes = ergon_search_workspace_size(search);
    const ergon_status status =
        checked(ergon_search_propagate(search, state.node, &tasks, region.ralloc(bytes), bytes),
                state.memory->call);
    if (status != ERGON_CHANGED)
      return status == ERGON_INFEASIBLE ? ES_FAILED : ES_FIX;
    for (int i = 0; i < state.present.size(); i++)
      if (tasks.presence[i] == ERGON_ABSENT)
        GECODE_ME_CHECK(state.present[i].zero(home));
    for (int i = 0; i < tasks.count; i++) {
      GECODE_ME_CHECK(state.start[i].gq(home, tasks.start_min[i]));
      GECODE_ME_CHECK(state.start[i].lq(home, tasks.start_max[i]));
    }
    return went_further(tasks) ? ES_NOFIX : ES_FIX;
  }

private:
  /// Whether a hole or a repeated variable has cut a present task more than the core did.
  bool went_further(const ergon_tasks &tasks) const {
    const State &state = *state_;
    for (int i = 0; i < tasks.count; i++)
      if ((state.start[i].min() != tasks.start_min[i] ||
           state.start[i].max() != tasks.start_max[i] ||
           (state.duration.size() > 0 && state.duration[i].min() != tasks.duration_min[i])) &&
          (tasks.presence == nullptr || tasks.presence[i] == ERGON_PRESENT))
        return true;
    return false;
  }

  StateHandle state_;
};

} // namespace

void enforce_order(Home home, const StateHandle &state) {
  (void)new (home) OrderPropagator(home, state);
}

} // namespace Branching
} // namespace Ergon
