// The propagator of order_pairs: the structure's precedences, and the pairs that a node has
// ordered.
#include "search/state.hh"

namespace Ergon::Branching {

using namespace Gecode;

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

  // One call does the work of many binary propagators, so it runs as early as they would.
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
      return status == ERGON_INFEASIBLE ? ES_FAILED : at_fixpoint(home);
    for (int i = 0; i < state.present.size(); i++)
      if (tasks.presence[i] == ERGON_ABSENT)
        GECODE_ME_CHECK(state.present[i].zero(home));
    for (int i = 0; i < tasks.count; i++) {
      GECODE_ME_CHECK(state.start[i].gq(home, tasks.start_min[i]));
      GECODE_ME_CHECK(state.start[i].lq(home, tasks.start_max[i]));
    }
    return went_further(tasks) ? ES_NOFIX : at_fixpoint(home);
  }

private:
  ExecStatus at_fixpoint(Space &home) {
    const State &state = *state_;
    const bool done =
        state.start.assigned() && state.duration.assigned() && state.present.assigned();
    return done ? home.ES_SUBSUMED(*this) : ES_FIX;
  }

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

} // namespace Ergon::Branching
