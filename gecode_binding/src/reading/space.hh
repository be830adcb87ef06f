// Reading a whole space.
#ifndef ERGON_READING_SPACE_HH
#define ERGON_READING_SPACE_HH

#include "reading/builder.hh"

#include <unordered_set>

namespace Ergon::Reading {

struct Coverage {
  std::unordered_set<unsigned> read; ///< the ids of the propagators that the model has in full
  int unread = 0;
  int branchers = 0;
  /// Whether the branchers are of kinds that try every value of their variables.
  bool branchers_are_complete = true;
};

/// True if the model now has all that the propagator says. Fewer kinds can be read while the space
/// is not at its fixpoint.
bool read_propagator(Builder &to, const Gecode::Propagator &p, bool at_fixpoint);

/// Reads a space that is at its fixpoint: its constraints, and the variables of its branchers.
Coverage read_space(Builder &to, const Gecode::Space &home);

/// To be called first. The objective, which may be none, always gets a variable of its own.
void share_option_variables(Builder &to, const Gecode::Space &home,
                            const Gecode::IntVar &objective);

/// For a space that has not been propagated. Gecode's propagators go round a cycle of precedences
/// until the horizon, which can take minutes. This says at once whether such a cycle, or anything
/// else in the plain constraints, refutes the space. It is exported for fzn-ergon.
ERGON_API bool is_plainly_infeasible(const Gecode::Space &home);

} // namespace Ergon::Reading

#endif
