// Definitions of Gecode's own scheduling functions, which take the place of those in libgecodeint
// when this library comes first. Nothing in Ergon calls these functions, so none of them recurses.
#include "environment.hh"

#include <ergon/resources.hh>

namespace Gecode {

using Ergon::Dropin::admit;
using Ergon::Dropin::Constraint;

void cumulative(Home home, int c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, u, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, u, m, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, int c, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
                const IntArgs &u, IntPropLevel ipl) {
  Ergon::cumulative(home, c, t, flex, fix, u, admit(Constraint::cumulative, flex.size(), ipl));
}

void cumulative(Home home, int c, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
                const IntArgs &u, const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::cumulative(home, c, t, flex, fix, u, m, admit(Constraint::cumulative, flex.size(), ipl));
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, e, u, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, int c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, e, u, m, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, u, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntArgs &p, const IntArgs &u,
                const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, u, m, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, IntVar c, const TaskTypeArgs &t, const IntVarArgs &flex,
                const IntArgs &fix, const IntArgs &u, IntPropLevel ipl) {
  Ergon::cumulative(home, c, t, flex, fix, u, admit(Constraint::cumulative, flex.size(), ipl));
}

void cumulative(Home home, IntVar c, const TaskTypeArgs &t, const IntVarArgs &flex,
                const IntArgs &fix, const IntArgs &u, const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::cumulative(home, c, t, flex, fix, u, m, admit(Constraint::cumulative, flex.size(), ipl));
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, e, u, admit(Constraint::cumulative, s.size(), ipl));
}

void cumulative(Home home, IntVar c, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                const IntArgs &u, const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::cumulative(home, c, s, p, e, u, m, admit(Constraint::cumulative, s.size(), ipl));
}

void unary(Home home, const IntVarArgs &s, const IntArgs &p, IntPropLevel ipl) {
  Ergon::unary(home, s, p, admit(Constraint::unary, s.size(), ipl));
}

void unary(Home home, const IntVarArgs &s, const IntArgs &p, const BoolVarArgs &m,
           IntPropLevel ipl) {
  Ergon::unary(home, s, p, m, admit(Constraint::unary, s.size(), ipl));
}

void unary(Home home, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
           IntPropLevel ipl) {
  Ergon::unary(home, t, flex, fix, admit(Constraint::unary, flex.size(), ipl));
}

void unary(Home home, const TaskTypeArgs &t, const IntVarArgs &flex, const IntArgs &fix,
           const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::unary(home, t, flex, fix, m, admit(Constraint::unary, flex.size(), ipl));
}

void unary(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
           IntPropLevel ipl) {
  Ergon::unary(home, s, p, e, admit(Constraint::unary, s.size(), ipl));
}

void unary(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
           const BoolVarArgs &m, IntPropLevel ipl) {
  Ergon::unary(home, s, p, e, m, admit(Constraint::unary, s.size(), ipl));
}

void cumulatives(Home home, const IntVarArgs &m, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntVarArgs &m, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntVarArgs &m, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntVarArgs &m, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntArgs &m, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntArgs &m, const IntVarArgs &s, const IntVarArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntArgs &m, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntVarArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

void cumulatives(Home home, const IntArgs &m, const IntVarArgs &s, const IntArgs &p,
                 const IntVarArgs &e, const IntArgs &u, const IntArgs &c, bool at_most,
                 IntPropLevel ipl) {
  Ergon::cumulatives(home, m, s, p, e, u, c, at_most,
                     admit(Constraint::cumulatives, s.size(), ipl));
}

} // namespace Gecode
