// The overloads of Ergon::cumulatives: a cumulative resource a machine, on which a task is present
// if it chooses that machine.
#include <ergon/resources.hh>

#include "resource.hh"

#include <gecode/int/cumulatives.hh>

#include <algorithm>

namespace Ergon {

using namespace Gecode;
using Int::IntView;

namespace {

constexpr const char *cumulatives_name = "Ergon::cumulatives";

struct MachineTasks {
  IntVarArgs machine, s, p, e, u;
};

IntVarArgs variables(Home /*home*/, const IntVarArgs &x) {
  return x;
}

IntVarArgs variables(Home home, const IntArgs &values) {
  IntVarArgs x;
  for (const int value : values) {
    Int::Limits::check(value, cumulatives_name);
    x << IntVar(home, value, value);
  }
  return x;
}

/// Posts Gecode's propagator class. Its function may be the drop-in's, which would lead back here.
void post_native(Home home, const MachineTasks &t, const IntArgs &c, bool at_most) {
  const auto views = [&](const IntVarArgs &x) { return ViewArray<IntView>(home, x); };
  using Native = Int::Cumulatives::Val<IntView, IntView, IntView, IntView>;
  GECODE_ES_FAIL(Native::post(home, views(t.machine), views(t.s), views(t.p), views(t.e),
                              views(t.u), SharedArray<int>(c), at_most));
}

void post_machines(Home home, const MachineTasks &t, const IntArgs &c, const Options &options) {
  Detail::Settings settings = Detail::Settings::of(options);
  settings.zero_duration = ZeroDuration::free;
  for (int r = 0; r < c.size() && !home.failed(); r++) {
    std::vector<Detail::TaskSpec> tasks;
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
    post_cumulative(home, c[r], std::move(tasks), Detail::Variables::borrowed, settings);
  }
}

template <class Machines, class Durations, class Demands>
void post(Home home, const Machines &machine, const IntVarArgs &s, const Durations &p,
          const IntVarArgs &e, const Demands &u, const IntArgs &c, bool at_most,
          const Options &options) {
  for (const int size : {machine.size(), p.size(), e.size(), u.size()})
    if (size != s.size())
      throw Int::ArgumentSizeMismatch(cumulatives_name);
  GECODE_POST;
  const MachineTasks tasks{variables(home, machine), s, variables(home, p), e, variables(home, u)};
  const auto nonnegative = [](const auto &values) {
    return std::all_of(values.begin(), values.end(),
                       [](const auto &x) { return Detail::Quantity(x).min >= 0; });
  };
  if (at_most && nonnegative(p) && nonnegative(u) && nonnegative(c))
    post_machines(home, tasks, c, options);
  else
    post_native(home, tasks, c, at_most);
}

} // namespace

void cumulatives(Home home, const IntVarArgs &machine, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntArgs &machine, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntVarArgs &machine, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntArgs &machine, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntVarArgs &machine, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntArgs &machine, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntVarArgs &machine, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

void cumulatives(Home home, const IntArgs &machine, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 const Options &options) {
  post(home, machine, s, p, e, u, c, at_most, options);
}

} // namespace Ergon
