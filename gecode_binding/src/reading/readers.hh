// How the constraints of a space are read back from its propagators.
//
// Gecode has no interface for that, but its propagators are templates in its public headers. So a
// reader is registered for each exact type, and reads the fields that a derived class could. A
// propagator of any other type is not lost: the scheduler runs it as a black box.
#ifndef ERGON_READING_READERS_HH
#define ERGON_READING_READERS_HH

#include "reading/builder.hh"

#include <string_view>
#include <typeinfo>

/// The fields of Gecode's propagators are known for these versions only.
#define ERGON_READS_GECODE (GECODE_VERSION_NUMBER >= 600200 && GECODE_VERSION_NUMBER < 600500)

namespace Ergon::Reading {

using Reader = void (*)(Builder &, const Gecode::Propagator &);

/// By the name that typeid gives a type, since each library has type information of its own.
class Readers {
public:
  /// `Read` has a static function `read(Builder &, const P &)`.
  template <class P, class Read>
  void add() {
    add_as<P, Read>(typeid(P).name());
  }

  /// For a class that is no template, whose type information Gecode's library keeps to itself. `P`
  /// is then the template that it derives from.
  template <class P, class Read>
  void add_as(std::string_view name) {
    by_name_[name] = [](Builder &to, const Gecode::Propagator &p) {
      Read::read(to, static_cast<const P &>(p));
    };
  }

  Reader find(const Gecode::Propagator &p) const {
    const auto found = by_name_.find(typeid(p).name());
    return found == by_name_.end() ? nullptr : found->second;
  }

private:
  std::unordered_map<std::string_view, Reader> by_name_;
};

/// These are right for a space in any state.
void add_linear_readers(Readers &readers);
void add_relation_readers(Readers &readers);
void add_boolean_readers(Readers &readers);
void add_arithmetic_readers(Readers &readers);
/// These rely on a space that is at its fixpoint.
void add_global_readers(Readers &readers);

/// False if the propagator is not one of Ergon's.
bool read_own(Builder &to, const Gecode::Propagator &p);
/// False if the propagator is not that of a table.
bool read_table(Builder &to, const Gecode::Propagator &p);

/// `name_of(p)` reads the protected field `name` of p.
#define ERGON_FIELD(name)                                                                          \
  template <class P>                                                                               \
  const auto &name##_of(const P &p) {                                                              \
    struct Open : P {                                                                              \
      using P::name;                                                                               \
    };                                                                                             \
    return p.*&Open::name;                                                                         \
  }

ERGON_FIELD(x)
ERGON_FIELD(x0)
ERGON_FIELD(x1)
ERGON_FIELD(x2)
ERGON_FIELD(y)
ERGON_FIELD(z)
ERGON_FIELD(b)
ERGON_FIELD(c)
ERGON_FIELD(n)

/// Calls `visit` with a constant for each mode of reification.
template <class Visit>
void for_each_mode(Visit visit) {
  visit(std::integral_constant<Gecode::ReifyMode, Gecode::RM_EQV>());
  visit(std::integral_constant<Gecode::ReifyMode, Gecode::RM_IMP>());
  visit(std::integral_constant<Gecode::ReifyMode, Gecode::RM_PMI>());
}

} // namespace Ergon::Reading

#endif
