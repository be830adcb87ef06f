// The FlatZinc constraints that library/ergon.mzn declares.
#ifndef ERGON_MINIZINC_CONSTRAINTS_HH
#define ERGON_MINIZINC_CONSTRAINTS_HH

#include <ergon/options.hh>

#include <optional>

namespace Ergon::MiniZinc {

struct Defaults {
  Gecode::IntPropLevel level = Gecode::IPL_DEF; ///< for a constraint without an annotation
  std::optional<Counters> counters;
};

/// Makes the constraints known to Gecode's FlatZinc parser.
void register_constraints(const Defaults &defaults);

/// Its part for library/ergon_scheduling.mzn.
void register_scheduling();

} // namespace Ergon::MiniZinc

#endif
