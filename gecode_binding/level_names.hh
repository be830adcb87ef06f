// The levels as a user names them to the drop-in and to fzn-ergon.
#ifndef ERGON_LEVEL_NAMES_HH
#define ERGON_LEVEL_NAMES_HH

#include <gecode/int.hh>

#include <array>

namespace Ergon {

struct NamedLevel {
  const char *name;
  Gecode::IntPropLevel level;
};

inline constexpr std::array<NamedLevel, 3> named_levels{{{"basic", Gecode::IPL_BASIC},
                                                         {"default", Gecode::IPL_DEF},
                                                         {"advanced", Gecode::IPL_BASIC_ADVANCED}}};

/// `level`, with the value, bounds or domain consistency that the model asked for.
inline Gecode::IntPropLevel with_consistency(Gecode::IntPropLevel level,
                                             Gecode::IntPropLevel asked) {
  return static_cast<Gecode::IntPropLevel>(level | Gecode::vbd(asked));
}

} // namespace Ergon

#endif
