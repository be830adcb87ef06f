// Posting the propagators of `cumulatives`, once the arguments have been checked.
#ifndef ERGON_MACHINES_HH
#define ERGON_MACHINES_HH

#include "settings.hh"

namespace Ergon::Detail {

struct MachineTasks {
  Gecode::IntVarArgs machine, s, p, e, u;
};

/// Whenever a task runs on machine r, the demands there sum to at most, or at least, limits[r].
void post_machines(Gecode::Home home, const MachineTasks &tasks, const Gecode::IntArgs &limits,
                   bool at_most, const Settings &settings);

} // namespace Ergon::Detail

#endif
