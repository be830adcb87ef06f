// Large neighbourhood search: a greedy schedule to start from, and the part of a schedule to keep.
#include "search/state.hh"

#include <exception>
#include <ostream>
#include <utility>

namespace Ergon {

using namespace Gecode;

namespace Branching {
namespace {

/// The first alternative sets these starts, and the last does nothing.
class Starts : public Choice {
public:
  Starts(const Brancher &brancher, std::vector<std::pair<int, int>> of_tasks)
      : Choice(brancher, of_tasks.empty() ? 1 : 2), starts(std::move(of_tasks)) {}

  void archive(Archive &archive) const override {
    Choice::archive(archive);
    archive << static_cast<int>(starts.size());
    for (const auto &[task, start] : starts)
      archive << task << start;
  }

  const std::vector<std::pair<int, int>> starts;
};

class GreedyBrancher : public Brancher {
public:
  GreedyBrancher(Home home, const StateHandle &state, int samples)
      : Brancher(home), state_(state), samples_(samples) {}

  GreedyBrancher(Space &home, GreedyBrancher &other)
      : Brancher(home, other), samples_(other.samples_), done_(other.done_) {
    state_.update(home, other.state_);
  }

  Actor *copy(Space &home) override { return new (home) GreedyBrancher(home, *this); }

  std::size_t dispose(Space &home) override {
    Brancher::dispose(home);
    return sizeof *this;
  }

  bool status(const Space &) const override { return !done_; }

  const Choice *choice(Space &) override {
    Region region;
    const ergon_tasks tasks = state_->bounds(region);
    auto *const start = region.alloc<std::int32_t>(tasks.count + 1);
    const ergon_status status =
        state_->memory->learn(ergon_greedy_schedule, &tasks, samples_, start);
    std::vector<std::pair<int, int>> starts;
    if (status == ERGON_CHANGED || status == ERGON_UNCHANGED)
      for (int i = 0; i < tasks.count; i++)
        if (tasks.presence == nullptr || tasks.presence[i] == ERGON_PRESENT)
          starts.emplace_back(i, start[i]);
    return new Starts(*this, std::move(starts));
  }

  const Choice *choice(const Space &, Archive &archive) override {
    int count = 0;
    archive >> count;
    std::vector<std::pair<int, int>> starts(count);
    for (auto &[task, start] : starts)
      archive >> task >> start;
    return new Starts(*this, std::move(starts));
  }

  ExecStatus commit(Space &home, const Choice &choice, unsigned alternative) override {
    done_ = true;
    if (alternative == 0)
      for (const auto &[task, start] : static_cast<const Starts &>(choice).starts)
        GECODE_ME_CHECK(state_->start[task].eq(home, start));
    return ES_OK;
  }

  void print(const Space &, const Choice &choice, unsigned alternative,
             std::ostream &out) const override {
    out << (alternative + 1 < choice.alternatives() ? "the greedy schedule" : "any schedule");
  }

private:
  StateHandle state_;
  int samples_;
  bool done_ = false;
};

/// The precedences that ergon_partial_order reports.
struct PartialOrder {
  std::vector<std::pair<int, int>> arcs;
  std::exception_ptr error; // must not unwind through C

  static void add(void *context, std::int32_t before, std::int32_t after) {
    auto &order = *static_cast<PartialOrder *>(context);
    try {
      order.arcs.emplace_back(before, after);
    } catch (...) {
      order.error = std::current_exception();
    }
  }
};

} // namespace
} // namespace Branching

void start_greedily(Home home, const Tasks &tasks, const Structure &structure, int samples,
                    unsigned seed) {
  using namespace Branching;
  const char *const call = "Ergon::start_greedily";
  if (samples <= 0)
    refuse(call, "samples must be positive");
  auto memory = std::make_shared<Memory>(tasks, structure, ERGON_GREEDY_SCHEDULE, seed, call);
  if (!home.failed())
    (void)new (home)
        GreedyBrancher(home, StateHandle(new (home) State(home, tasks, memory)), samples);
}

void keep_partial_order(Home home, const Tasks &tasks, const Tasks &best,
                        const Structure &structure, int percent, unsigned seed) {
  using namespace Branching;
  const char *const call = "Ergon::keep_partial_order";
  const int n = Access::start(tasks).size();
  if (Access::start(best).size() != n)
    throw Int::ArgumentSizeMismatch(call);
  if (percent < 0 || percent > 100)
    refuse(call, "percent must be in 0..100");
  Memory memory(best, structure, ERGON_PARTIAL_ORDER, seed, call);
  Region region;
  const ergon_tasks schedule = read_bounds(region, memory, Access::start(best),
                                           Access::duration(best), Access::present(best));
  std::vector<std::uint8_t> kept(n);
  PartialOrder order;
  const ergon_status status = checked(
      memory.learn(ergon_partial_order, &schedule, percent, kept.data(), PartialOrder::add, &order),
      call);
  if (order.error)
    std::rethrow_exception(order.error);
  if (status == ERGON_INFEASIBLE)
    refuse(call, "the best schedule overloads a resource");
  const IntVarArgs &start = Access::start(tasks);
  for (const auto &[before, after] : order.arcs)
    linear(home, IntArgs({1, -1}), IntVarArgs({start[before], start[after]}), IRT_LQ,
           -schedule.duration_min[before]);
  for (int i = 0; i < n; i++) {
    if (kept[i] != 0 && Access::present(tasks).size() > 0)
      rel(home, Access::present(tasks)[i], IRT_EQ, 1);
    if (kept[i] != 0 && Access::duration(tasks).size() > 0)
      rel(home, Access::duration(tasks)[i], IRT_EQ, schedule.duration_min[i]);
  }
}

} // namespace Ergon
