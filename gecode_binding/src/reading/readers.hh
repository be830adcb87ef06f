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

/// The fields of Gecode's propagators are known for these versions only. To try the readers on a
/// later one, define this as 1 and run their tests.
#ifndef ERGON_READS_GECODE
#define ERGON_READS_GECODE (GECODE_VERSION_NUMBER >= 600200 && GECODE_VERSION_NUMBER <= 600400)
#endif

/// The check of a downcast needs type information, which Gecode's library keeps to itself for some
/// classes.
#if defined(__GNUC__)
#define ERGON_UNCHECKED_CAST __attribute__((no_sanitize("vptr")))
#else
#define ERGON_UNCHECKED_CAST
#endif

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
  /// is that class or one of its bases.
  template <class P, class Read>
  void add_as(std::string_view name) {
    by_name_[name] = read_as<P, Read>;
  }

  Reader find(const Gecode::Propagator &p) const {
    const auto found = by_name_.find(typeid(p).name());
    return found == by_name_.end() ? nullptr : found->second;
  }

private:
  template <class P, class Read>
  ERGON_UNCHECKED_CAST static void read_as(Builder &to, const Gecode::Propagator &p) {
    Read::read(to, static_cast<const P &>(p));
  }

  std::unordered_map<std::string_view, Reader> by_name_;
};

/// These are right for a space in any state.
void add_linear_readers(Readers &readers);
void add_relation_readers(Readers &readers);
void add_boolean_readers(Readers &readers);
void add_arithmetic_readers(Readers &readers);
/// These rely on a space that is at its fixpoint.
void add_resource_readers(Readers &readers);
void add_lookup_readers(Readers &readers);
void add_permutation_readers(Readers &readers);
void add_counting_readers(Readers &readers);
void add_extensional_readers(Readers &readers);

/// False if the propagator is not one of Ergon's.
bool read_own(Builder &to, const Gecode::Propagator &p);

/// `reader(p)` reads the protected field `name` of p.
#define ERGON_FIELD_AS(reader, name)                                                               \
  template <class P>                                                                               \
  ERGON_UNCHECKED_CAST const auto &reader(const P &p) {                                            \
    struct Open : P {                                                                              \
      using P::name;                                                                               \
    };                                                                                             \
    return p.*&Open::name;                                                                         \
  }
#define ERGON_FIELD(name) ERGON_FIELD_AS(name##_of, name)

ERGON_FIELD(x)
ERGON_FIELD(x0)
ERGON_FIELD(x1)
ERGON_FIELD(x2)
ERGON_FIELD(y)
ERGON_FIELD(z)
ERGON_FIELD(b)
ERGON_FIELD(c)
ERGON_FIELD(c0)
ERGON_FIELD(c1)
ERGON_FIELD(n)
ERGON_FIELD(o)
ERGON_FIELD(p)
ERGON_FIELD(s)
ERGON_FIELD(t)
ERGON_FIELD(vs)

/// The sum of the sizes of some views' domains.
template <class Views>
unsigned long long value_count(const Views &views) {
  unsigned long long count = 0;
  for (const auto &view : views)
    count += view.size();
  return count;
}

template <class ValSet>
Gecode::IntSet set_of(const ValSet &values) {
  typename ValSet::Ranges ranges(values);
  return Gecode::IntSet(ranges);
}

/// Calls `visit` with a constant for each mode of reification.
template <class Visit>
void for_each_mode(Visit visit) {
  visit(std::integral_constant<Gecode::ReifyMode, Gecode::RM_EQV>());
  visit(std::integral_constant<Gecode::ReifyMode, Gecode::RM_IMP>());
  visit(std::integral_constant<Gecode::ReifyMode, Gecode::RM_PMI>());
}

} // namespace Ergon::Reading

#endif
