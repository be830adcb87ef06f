// What the branchers keep: a memory for the whole search, and a state in each space.
#ifndef ERGON_SEARCH_STATE_HH
#define ERGON_SEARCH_STATE_HH

#include <ergon/search.hh>

#include <mutex>
#include <vector>

namespace Ergon::Branching {

/// Throws Gecode::Int::OutOfLimits, with a message that names the call and the cause.
[[noreturn]] void refuse(const char *call, const char *cause);

/// Passes on an answer of the core, and refuses for an error.
ergon_status checked(ergon_status status, const char *call);

struct Access {
  static const Gecode::IntVarArgs &start(const Tasks &tasks) { return tasks.start_; }
  /// One of the two durations is empty.
  static const Gecode::IntVarArgs &duration(const Tasks &tasks) { return tasks.duration_; }
  static const Gecode::IntArgs &fixed_duration(const Tasks &tasks) { return tasks.fixed_duration_; }
  static const Gecode::BoolVarArgs &present(const Tasks &tasks) { return tasks.present_; }

  static Guide guide(std::shared_ptr<Memory> memory) {
    Guide made;
    made.memory_ = std::move(memory);
    return made;
  }
};

/// A search of the core, shared by all clones and threads.
class Memory {
public:
  Memory(const Tasks &tasks, const Structure &structure, ergon_strategy strategy, unsigned seed,
         const char *call);

  const ergon_search *search() const { return search_; }

  /// Calls a function of the core that changes the search.
  template <class Function, class... Arguments>
  ergon_status learn(Function function, Arguments... arguments) {
    const std::lock_guard<std::mutex> lock(mutex_);
    return function(search_, arguments...);
  }

  const ergon_strategy strategy;
  const char *const call;
  const int task_count;
  std::vector<std::int32_t> fixed_duration;

private:
  std::unique_ptr<char[]> block_;
  ergon_search *search_ = nullptr;
  std::mutex mutex_;
};

/// The bounds of variables or views, for the core. Durations and presence may be empty.
template <class Ints, class Bools>
ergon_tasks read_bounds(Gecode::Region &region, Memory &memory, const Ints &start,
                        const Ints &duration, const Bools &present) {
  const int n = start.size();
  ergon_tasks tasks{};
  tasks.size = sizeof tasks;
  tasks.count = n;
  const auto read = [&](const Ints &from, std::int32_t *&least, std::int32_t *&most) {
    std::int32_t *const low = least = region.alloc<std::int32_t>(2 * n + 1);
    std::int32_t *const high = most = low + n;
    for (int i = 0; i < n; i++) {
      low[i] = from[i].min();
      high[i] = from[i].max();
    }
  };
  read(start, tasks.start_min, tasks.start_max);
  tasks.duration_min = memory.fixed_duration.data();
  if (duration.size() > 0)
    read(duration, tasks.duration_min, tasks.duration_max);
  if (present.size() > 0)
    tasks.presence = region.alloc<std::uint8_t>(n);
  for (int i = 0; i < present.size(); i++)
    tasks.presence[i] = present[i].none()  ? ERGON_OPTIONAL
                        : present[i].one() ? ERGON_PRESENT
                                           : ERGON_ABSENT;
  return tasks;
}

/// The views of the tasks and the core's node, shared within a space by a brancher, its no-good
/// literals and its propagator.
class State : public Gecode::LocalObject {
public:
  State(Gecode::Home home, const Tasks &tasks, std::shared_ptr<Memory> shared);
  State(Gecode::Space &home, State &other);
  Gecode::Actor *copy(Gecode::Space &home) override { return new (home) State(home, *this); }
  std::size_t dispose(Gecode::Space &home) override;

  ergon_tasks bounds(Gecode::Region &region) const {
    return read_bounds(region, *memory, start, duration, present);
  }

  /// Takes one branch of a decision.
  Gecode::ExecStatus commit(Gecode::Space &home, const ergon_decision &decision, int branch);

  Gecode::ViewArray<Gecode::Int::IntView> start, duration;
  Gecode::ViewArray<Gecode::Int::BoolView> present;
  std::shared_ptr<Memory> memory;
  std::size_t node_words;
  std::uint64_t *node;
  /// Whether a branch has been committed and the brancher has not been asked since. Gecode does not
  /// tell a brancher of a failure, but a space that is deleted in this state has failed.
  bool awaits_status = false;
  bool has_decided_a_start = false;
};

class StateHandle : public Gecode::LocalHandle {
public:
  StateHandle() = default;
  explicit StateHandle(State *state) : LocalHandle(state) {}
  State *operator->() const { return static_cast<State *>(object()); }
  State &operator*() const { return *operator->(); }
};

/// Shows the core what the space's constraints are, for schedule-or-postpone with dominance.
void inspect(const Gecode::Space &home, State &state, const ergon_tasks &tasks);

/// Posts the propagator for the pairs that the state's node has ordered.
void enforce_order(Gecode::Home home, const StateHandle &state);

} // namespace Ergon::Branching

#endif
