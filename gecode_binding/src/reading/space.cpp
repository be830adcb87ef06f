#include "reading/space.hh"

#include "reading/readers.hh"

#include <algorithm>

namespace Ergon::Reading {

using namespace Gecode;

namespace {

Readers make_readers([[maybe_unused]] bool at_fixpoint) {
  Readers readers;
#if ERGON_READS_GECODE
  add_linear_readers(readers);
  add_relation_readers(readers);
  add_boolean_readers(readers);
  add_arithmetic_readers(readers);
  if (at_fixpoint) {
    add_resource_readers(readers);
    add_lookup_readers(readers);
    add_permutation_readers(readers);
    add_counting_readers(readers);
    add_extensional_readers(readers);
  }
#endif
  return readers;
}

#if ERGON_READS_GECODE
/// A variable that no propagator has is left to the brancher.
template <class Kind>
void read_brancher_as(Builder &to, const Brancher &brancher) {
  if (const auto *typed = dynamic_cast<const Kind *>(&brancher))
    for (const auto &view : x_of(*typed))
      if (view.degree() > 0)
        to.term(view);
}

template <class View, int... tie_breakers>
void read_brancher(Builder &to, const Brancher &brancher) {
  (read_brancher_as<ViewBrancher<View, BrancherNoFilter<View>, tie_breakers>>(to, brancher), ...);
  (read_brancher_as<ViewBrancher<View, BrancherFilter<View>, tie_breakers>>(to, brancher), ...);
}
#endif

/// `assign` posts the first of these too, but with 1 for its number of alternatives.
bool is_complete(const Brancher &brancher) {
  const std::string_view name = typeid(brancher).name();
  for (const char *kind :
       {"N6Gecode15ViewValBrancher", "N6Gecode3Int6Branch18ViewValuesBrancher",
        "N6Gecode8FlatZinc15IntBoolBrancher", "N6Gecode8FlatZinc14AuxVarBrancher"})
    if (name.rfind(kind, 0) == 0)
      return name.find("Lj1ENS_16BrancherNoFilter") == std::string_view::npos &&
             name.find("Lj1ENS_14BrancherFilter") == std::string_view::npos;
  return false;
}

} // namespace

bool read_propagator(Builder &to, const Propagator &p, bool at_fixpoint) {
  static const Readers any_state = make_readers(false), fixpoint = make_readers(true);
  if (p.disabled())
    return false;
  to.exact = true;
  if (const Reader read = (at_fixpoint ? fixpoint : any_state).find(p)) {
    read(to, p);
    return to.exact;
  }
  return read_own(to, p) && to.exact;
}

Coverage read_space(Builder &to, const Space &home) {
  Coverage coverage;
  for (Propagators all(home, PropagatorGroup::all); all(); ++all)
    if (read_propagator(to, all.propagator(), true))
      coverage.read.insert(all.propagator().id());
    else
      coverage.unread++;
  for (Branchers all(home, BrancherGroup::all); all(); ++all) {
#if ERGON_READS_GECODE
    read_brancher<Int::IntView, 1, 2, 3, 4>(to, all.brancher());
    read_brancher<Int::BoolView, 1, 2, 3, 4>(to, all.brancher());
#endif
    coverage.branchers++;
    coverage.branchers_are_complete &= is_complete(all.brancher());
  }
  return coverage;
}

bool is_plainly_infeasible(const Space &home) {
  constexpr unsigned short_horizon = 20'000; // Gecode goes round a cycle so often in no time
  Builder plain;
  for (Propagators all(home, PropagatorGroup::all); all(); ++all)
    read_propagator(plain, all.propagator(), false);
  const auto is_wide = [](const Int::IntView &x) { return x.width() > short_horizon; };
  return std::any_of(plain.ints.begin(), plain.ints.end(), is_wide) &&
         plain.posted(ergon_model_refute(plain.model())) == ERGON_INFEASIBLE;
}

} // namespace Ergon::Reading
