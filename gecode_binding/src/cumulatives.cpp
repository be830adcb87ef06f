// The overloads of Ergon::cumulatives.
#include <ergon/resources.hh>

#include "machines.hh"

namespace Ergon {

using namespace Gecode;

namespace {

constexpr const char *cumulatives_name = "Ergon::cumulatives";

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

template <class Machines, class Durations, class Demands>
void post(Home home, const Machines &machine, const IntVarArgs &s, const Durations &p,
          const IntVarArgs &e, const Demands &u, const IntArgs &c, bool at_most,
          const Options &options) {
  for (const int size : {machine.size(), p.size(), e.size(), u.size()})
    if (size != s.size())
      throw Int::ArgumentSizeMismatch(cumulatives_name);
  GECODE_POST;
  post_machines(home, {variables(home, machine), s, variables(home, p), e, variables(home, u)}, c,
                at_most, Detail::Settings::of(options));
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
