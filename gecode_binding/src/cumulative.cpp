// The overloads of Ergon::cumulative.
#include <ergon/resources.hh>

#include "arguments.hh"
#include "resource.hh"

namespace Ergon {

using namespace Gecode;
using Detail::Arguments;
using Detail::Quantity;

namespace {

constexpr const char *cumulative_name = "Ergon::cumulative";

template <class Capacity, class Demands>
void post(Home home, const Capacity &c, Arguments tasks, const Demands &u, const Options &options) {
  const Quantity given = c;
  if (given.min == given.max)
    Int::Limits::nonnegative(given.min, cumulative_name);
  tasks.set_demands(u);
  GECODE_POST;
  if constexpr (std::is_same_v<Capacity, IntVar>)
    GECODE_ME_FAIL(Int::IntView(c).gq(home, 0));
  GECODE_ES_FAIL(tasks.make_nonnegative(home));
  post_cumulative(home, c, tasks.specs(), tasks.variables(), Detail::Settings::of(options));
}

} // namespace

void cumulative(Home home, int c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, &m), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, &m), u, options);
}

void cumulative(Home home, int c, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
                const IntArgs &u, const Options &options) {
  post(home, c, Arguments(cumulative_name, t, flex, fix), u, options);
}

void cumulative(Home home, IntVar c, const TaskTypeArgs &t, const IntVarArgs &flex,
                const IntArgs &fix, const IntArgs &u, const Options &options) {
  post(home, c, Arguments(cumulative_name, t, flex, fix), u, options);
}

void cumulative(Home home, int c, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
                const IntArgs &u, const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, t, flex, fix, &m), u, options);
}

void cumulative(Home home, IntVar c, const TaskTypeArgs &t, const IntVarArgs &flex,
                const IntArgs &fix, const IntArgs &u, const BoolVarArgs &m,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, t, flex, fix, &m), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e, &m), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e, &m), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntArgs &p, const IntVarArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntArgs &p, const IntVarArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntArgs &p, const IntVarArgs &u,
                const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, &m), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntArgs &p, const IntVarArgs &u,
                const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, &m), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntVarArgs &u, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntVarArgs &u, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e), u, options);
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntVarArgs &u, const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e, &m), u, options);
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntVarArgs &u, const BoolVarArgs &m, const Options &options) {
  post(home, c, Arguments(cumulative_name, s, p, e, &m), u, options);
}

void cumulative(Home home, int c, const IntervalArgs &tasks, const IntArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, tasks), u, options);
}

void cumulative(Home home, IntVar c, const IntervalArgs &tasks, const IntArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, tasks), u, options);
}

void cumulative(Home home, int c, const IntervalArgs &tasks, const IntVarArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, tasks), u, options);
}

void cumulative(Home home, IntVar c, const IntervalArgs &tasks, const IntVarArgs &u,
                const Options &options) {
  post(home, c, Arguments(cumulative_name, tasks), u, options);
}

} // namespace Ergon
