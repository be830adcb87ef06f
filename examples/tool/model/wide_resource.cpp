#include "model/wide_resource.hh"

#include <ergon/ergon.h>

#include <cassert>
#include <cstdint>
#include <numeric>
#include <vector>

namespace Tool {

using namespace Gecode;

namespace {

class WideTimeTabling : public Propagator {
public:
  WideTimeTabling(Home home, const ResourceTasks &load)
      : Propagator(home), starts_(home, load.starts), present_(home, load.present),
        durations_(load.durations), demands_(load.demands), capacity_(load.capacity) {
    home.notice(*this, AP_DISPOSE);
    starts_.subscribe(home, *this, Int::PC_INT_BND);
    present_.subscribe(home, *this, Int::PC_BOOL_VAL);
  }

  WideTimeTabling(Space &home, WideTimeTabling &other)
      : Propagator(home, other), durations_(other.durations_), demands_(other.demands_),
        capacity_(other.capacity_) {
    starts_.update(home, other.starts_);
    present_.update(home, other.present_);
  }

  Actor *copy(Space &home) override { return new (home) WideTimeTabling(home, *this); }

  PropCost cost(const Space & /*home*/, const ModEventDelta & /*events*/) const override {
    return PropCost::quadratic(PropCost::LO, starts_.size());
  }

  void reschedule(Space &home) override {
    starts_.reschedule(home, *this, Int::PC_INT_BND);
    present_.reschedule(home, *this, Int::PC_BOOL_VAL);
  }

  size_t dispose(Space &home) override {
    home.ignore(*this, AP_DISPOSE);
    starts_.cancel(home, *this, Int::PC_INT_BND);
    present_.cancel(home, *this, Int::PC_BOOL_VAL);
    durations_.~IntSharedArray();
    demands_.~IntSharedArray();
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

  ExecStatus propagate(Space &home, const ModEventDelta & /*events*/) override {
    std::vector<int> earliest, latest;
    std::vector<std::uint8_t> presence;
    for (int i = 0; i < starts_.size(); i++) {
      earliest.push_back(starts_[i].min());
      latest.push_back(starts_[i].max());
      presence.push_back(presence_of(i));
    }
    if (!filter(earliest, latest, presence))
      return ES_FAILED;
    for (int i = 0; i < starts_.size(); i++) {
      if (presence[i] == ERGON_ABSENT)
        GECODE_ME_CHECK(present_[i].zero(home));
      if (presence[i] != ERGON_PRESENT)
        continue;
      GECODE_ME_CHECK(starts_[i].gq(home, earliest[i]));
      GECODE_ME_CHECK(starts_[i].lq(home, latest[i]));
    }
    return ES_NOFIX;
  }

private:
  std::uint8_t presence_of(int task) const {
    if (present_.size() == 0 || present_[task].one())
      return ERGON_PRESENT;
    return present_[task].zero() ? ERGON_ABSENT : ERGON_OPTIONAL;
  }

  bool filter(std::vector<int> &earliest, std::vector<int> &latest,
              std::vector<std::uint8_t> &presence) {
    ergon_tasks tasks{};
    tasks.size = sizeof tasks;
    tasks.count = starts_.size();
    tasks.start_min = earliest.data();
    tasks.start_max = latest.data();
    tasks.duration_min = &durations_[0];
    tasks.demand_min = &demands_[0];
    tasks.presence = presence.data();
    tasks.capacity_min = capacity_;
    tasks.capacity_max = capacity_;
    ergon_options options{};
    options.size = sizeof options;
    options.rules = ERGON_TIME_TABLING;
    std::vector<char> workspace(ergon_workspace_size(tasks.count));
    const ergon_status status =
        ergon_cumulative(&tasks, &options, workspace.data(), workspace.size());
    assert(status >= 0);
    return status != ERGON_INFEASIBLE;
  }

  ViewArray<Int::IntView> starts_;
  ViewArray<Int::BoolView> present_;
  IntSharedArray durations_, demands_;
  int capacity_;
};

} // namespace

void wide_resource(Space &home, const ResourceTasks &load) {
  const long long total = std::accumulate(load.demands.begin(), load.demands.end(), 0LL);
  if (!home.failed() && total > load.capacity)
    (void)new (home) WideTimeTabling(home, load);
}

} // namespace Tool
