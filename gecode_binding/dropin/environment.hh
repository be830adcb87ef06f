// What ERGON_LEVEL and ERGON_STATS ask of the drop-in.
#ifndef ERGON_DROPIN_ENVIRONMENT_HH
#define ERGON_DROPIN_ENVIRONMENT_HH

#include <ergon/options.hh>

namespace Ergon::Dropin {

enum class Constraint { cumulative, cumulatives, unary };

/// The options for a constraint that the model posts at `level`. Counts it for the report.
Options admit(Constraint constraint, int tasks, Gecode::IntPropLevel level);

} // namespace Ergon::Dropin

#endif
