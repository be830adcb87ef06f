// The overloads of Ergon::unary.
#include <ergon/resources.hh>

#include "arguments.hh"
#include "resource.hh"

namespace Ergon {

using namespace Gecode;
using Detail::Arguments;

namespace {

constexpr const char *unary_name = "Ergon::unary";

void post(Home home, Arguments tasks, const Options &options) {
  tasks.set_unary();
  GECODE_POST;
  GECODE_ES_FAIL(tasks.make_nonnegative(home));
  post_unary(home, tasks.specs(), tasks.variables(), Detail::Settings::of(options));
}

} // namespace

void unary(Home home, const IntVarArgs &s, const IntArgs &p, const Options &options) {
  post(home, Arguments(unary_name, s, p), options);
}

void unary(Home home, const IntVarArgs &s, const IntArgs &p, const BoolVarArgs &m,
           const Options &options) {
  post(home, Arguments(unary_name, s, p, &m), options);
}

void unary(Home home, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
           const Options &options) {
  post(home, Arguments(unary_name, t, flex, fix), options);
}

void unary(Home home, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
           const BoolVarArgs &m, const Options &options) {
  post(home, Arguments(unary_name, t, flex, fix, &m), options);
}

void unary(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
           const Options &options) {
  post(home, Arguments(unary_name, s, p, e), options);
}

void unary(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
           const BoolVarArgs &m, const Options &options) {
  post(home, Arguments(unary_name, s, p, e, &m), options);
}

void unary(Home home, const IntervalArgs &tasks, const Options &options) {
  post(home, Arguments(unary_name, tasks), options);
}

} // namespace Ergon
