#include "search/state.hh"

#include <algorithm>
#include <string>

namespace Ergon {

using namespace Gecode;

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

void refuse(const char *call, const char *cause) {
  throw Int::OutOfLimits((std::string(call) + ": " + cause).c_str());
}

ergon_status checked(ergon_status status, const char *call) {
  if (status < 0)
    refuse(call, ergon_status_name(status));
  return status;
}

Memory::Memory(const Tasks &tasks, const Structure &structure, ergon_strategy its_strategy,
               unsigned seed, const char *its_call)
    : strategy(its_strategy), call(its_call), task_count(Access::start(tasks).size()),
      fixed_duration(Access::fixed_duration(tasks).begin(), Access::fixed_duration(tasks).end()) {
  const ergon_structure description = structure.describe(task_count);
  std::size_t bytes = 0;
  if (task_count > ERGON_TASKS_MAX || description.resource_count > ERGON_TASKS_MAX)
    refuse(call, "more than ERGON_TASKS_MAX tasks or resources");
  if (ergon_search_size(&description, strategy, &bytes) < 0) {
    // Schedule-or-postpone has no limit of its own, so it refuses only a faulty structure.
    const bool sound = ergon_search_size(&description, ERGON_SCHEDULE_OR_POSTPONE, &bytes) >= 0;
    refuse(call, sound && strategy == ERGON_ORDER_PAIRS
                     ? "more than ERGON_PAIRS_MAX pairs of tasks"
                     : "the structure names an unknown task, or is too large");
  }
  block_.reset(new char[bytes]); // not zeroed, as much of it may never be touched
  if (ergon_search_init(&description, strategy, seed, block_.get(), bytes, &search_) < 0)
    refuse(call, strategy == ERGON_GREEDY_SCHEDULE
                     ? "the precedences have a cycle, or a resource names a task twice"
                     : "a resource names a task twice");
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
      node(home.alloc<std::uint64_t>(node_words)), has_decided_a_start(other.has_decided_a_start) {
  start.update(home, other.start);
  duration.update(home, other.duration);
  present.update(home, other.present);
  std::copy_n(other.node, node_words, node);
}

std::size_t State::dispose(Space &home) {
  if (awaits_status)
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
  has_decided_a_start |= kind <= ERGON_START_AT_LEAST;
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

} // namespace Branching
} // namespace Ergon
