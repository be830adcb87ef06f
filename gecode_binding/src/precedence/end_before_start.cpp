// The propagator of Ergon::end_before_start.
#include <ergon/precedence.hh>

#include "description.hh"
#include "workspace.hh"

namespace Ergon {

using namespace Gecode;
using Detail::TaskViews;
using Int::IntView;

namespace {

/// Over two intervals, or over one that precedes itself.
class EndBeforeStart : public Detail::Describable {
public:
  EndBeforeStart(Home home, const TaskViews &pair, int lag)
      : Describable(home), pair_(pair), lag_(lag) {
    pair_.subscribe(home, *this);
  }
  EndBeforeStart(Space &home, EndBeforeStart &other)
      : Describable(home, other), pair_(home, other.pair_), lag_(other.lag_) {}

  Actor *copy(Space &home) override { return new (home) EndBeforeStart(home, *this); }

  std::size_t dispose(Space &home) override {
    pair_.cancel(home, *this);
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

  PropCost cost(const Space & /*home*/, const ModEventDelta & /*events*/) const override {
    return PropCost::ternary(PropCost::HI);
  }

  void reschedule(Space &home) override { IntView::schedule(home, *this, Int::ME_INT_BND); }

  ExecStatus propagate(Space &home, const ModEventDelta & /*events*/) override {
    ergon_tasks tasks = pair_.read();
    const ergon_status status = Detail::checked(ergon_end_before_start(&tasks, lag_));
    if (status == ERGON_INFEASIBLE)
      return ES_FAILED;
    if (status == ERGON_UNCHANGED)
      return pair_.assigned() ? home.ES_SUBSUMED(*this) : ES_FIX;
    GECODE_ES_CHECK(pair_.write(home));
    return ES_NOFIX;
  }

  void describe(Detail::Description &description) const override {
    const std::vector<Detail::TaskSpec> tasks = pair_.specs();
    description.end_before_start(tasks.front(), tasks.back(), lag_);
  }

private:
  TaskViews pair_;
  int lag_;
};

} // namespace

void end_before_start(Home home, const Interval &a, const Interval &b, int lag) {
  Int::Limits::check(lag, "Ergon::end_before_start");
  const bool itself = a.start().varimp() == b.start().varimp();
  const std::vector<Detail::TaskSpec> tasks =
      Detail::specs_of(itself ? IntervalArgs{a} : IntervalArgs{a, b}, true);
  GECODE_POST;
  (void)new (home) EndBeforeStart(home, TaskViews(home, tasks, Detail::Variables::owned), lag);
}

} // namespace Ergon
