// With upper limits and no negative value, each machine of `cumulatives` is a cumulative resource,
// on which a task is present if it chooses that machine. Every other case goes to Gecode's
// propagator, for as long as it is such a case.
#include "machines.hh"

#include "resource.hh"

#include <gecode/int/cumulatives.hh>

#include <algorithm>
#include <climits>
#include <map>

namespace Ergon::Detail {

using namespace Gecode;
using Int::IntView;

namespace {

template <class Values>
bool none_negative(const Values &values) {
  return std::all_of(values.begin(), values.end(),
                     [](const auto &x) { return Quantity(x).min >= 0; });
}

bool are_resources(const MachineTasks &tasks, const IntArgs &limits, bool at_most) {
  return at_most && none_negative(limits) && none_negative(tasks.p) && none_negative(tasks.u);
}

void post_resources(Home home, const MachineTasks &t, const IntArgs &limits, Settings settings) {
  settings.zero_duration = ZeroDuration::free;
  for (int r = 0; r < limits.size() && !home.failed(); r++) {
    std::vector<TaskSpec> tasks;
    for (int i = 0; i < t.s.size(); i++) {
      if (!t.machine[i].in(r) || t.u[i].max() == 0)
        continue;
      BoolVar here;
      if (!t.machine[i].assigned()) {
        here = BoolVar(home, 0, 1);
        rel(home, t.machine[i], IRT_EQ, r, here, IPL_DOM);
      }
      tasks.push_back({t.s[i], t.e[i], t.p[i], t.u[i], here});
    }
    post_cumulative(home, limits[r], std::move(tasks), Variables::borrowed, settings);
  }
}

/// Gecode's class serves here because its posting function may be the drop-in's, which would lead
/// back to Ergon.
class GecodeMachines : public Int::Cumulatives::Val<IntView, IntView, IntView, IntView> {
public:
  GecodeMachines(Home home, const MachineTasks &t, const IntArgs &limits, bool upper,
                 Settings settings)
      : Val(home, {home, t.machine}, {home, t.s}, {home, t.p}, {home, t.e}, {home, t.u},
            SharedArray<int>(limits), upper),
        settings_(std::move(settings)) {}
  GecodeMachines(Space &home, GecodeMachines &other)
      : Val(home, other), settings_(other.settings_) {}

  Actor *copy(Space &home) override { return new (home) GecodeMachines(home, *this); }

  std::size_t dispose(Space &home) override {
    settings_.~Settings();
    (void)Val::dispose(home);
    return sizeof(*this);
  }

  ExecStatus propagate(Space &home, const ModEventDelta &events) override {
    const MachineTasks tasks{variables(m), variables(s), variables(p), variables(e), variables(u)};
    const IntArgs limits(c);
    if (are_resources(tasks, limits, at_most)) {
      // A fresh home in the same group gives each machine a failure count of its own.
      post_resources(group()(home), tasks, limits, settings_);
      return home.failed() ? ES_FAILED : home.ES_SUBSUMED(*this);
    }
    if (sums_fit_32_bits())
      return Val::propagate(home, events);
    if (!m.assigned() || !s.assigned() || !p.assigned() || !e.assigned() || !u.assigned())
      return ES_FIX;
    return fixed_tasks_keep_limits() ? home.ES_SUBSUMED(*this) : ES_FAILED;
  }

private:
  static IntVarArgs variables(const ViewArray<IntView> &views) {
    IntVarArgs all(views.size());
    std::copy(views.begin(), views.end(), all.begin());
    return all;
  }

  /// Gecode adds up the most favourable demands in an int, and takes the sum from a limit. Where
  /// that can overflow it would accept overloads and lose solutions.
  bool sums_fit_32_bits() const {
    long long demands = 0;
    for (const IntView &demand : u)
      demands += std::abs(at_most ? demand.min() : demand.max());
    return std::all_of(c.begin(), c.end(),
                       [&](int limit) { return demands + std::abs(0LL + limit) <= INT_MAX; });
  }

  bool fixed_tasks_keep_limits() const {
    struct Load {
      long long demand = 0;
      int tasks = 0;
    };
    std::map<std::pair<int, int>, Load> changes; // by machine, and then by time
    for (int i = 0; i < s.size(); i++) {
      if (m[i].val() < 0 || m[i].val() >= c.size() || s[i].val() >= e[i].val())
        continue;
      for (const int sign : {1, -1}) {
        Load &change = changes[{m[i].val(), (sign > 0 ? s : e)[i].val()}];
        change.demand += static_cast<long long>(sign) * u[i].val();
        change.tasks += sign;
      }
    }
    Load load;
    for (const auto &[place, change] : changes) {
      load.demand += change.demand;
      load.tasks += change.tasks;
      const int limit = c[place.first];
      if (load.tasks > 0 && (at_most ? load.demand > limit : load.demand < limit))
        return false;
    }
    return true;
  }

  Settings settings_;
};

} // namespace

void post_machines(Home home, const MachineTasks &tasks, const IntArgs &limits, bool at_most,
                   const Settings &settings) {
  if (are_resources(tasks, limits, at_most)) {
    post_resources(home, tasks, limits, settings);
  } else if (tasks.s.size() > 0) {
    // Gecode's propagator loses solutions if two tasks have one machine variable.
    MachineTasks separate = tasks;
    unshare(home, separate.machine, IPL_DOM);
    (void)new (home) GecodeMachines(home, separate, limits, at_most, settings);
  }
}

} // namespace Ergon::Detail
