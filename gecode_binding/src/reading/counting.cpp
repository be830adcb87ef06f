// Gecode's constraints that count or weigh the variables with a value: count, global cardinality,
// number of values and bin packing.
#include "reading/readers.hh"

#include <gecode/int/bin-packing.hh>
#include <gecode/int/count.hh>
#include <gecode/int/gcc.hh>
#include <gecode/int/nvalues.hh>

#include <map>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(k)
ERGON_FIELD(l)
ERGON_FIELD(bs)

/// The number of variables that match y, against c, or against z + c.
template <IntRelType relation>
struct Occurrences {
  template <class View, class Value>
  static Term matches(Builder &to, const View &x, const Value &y) {
    const Term entry = to.term(x);
    return y.assigned() ? to.equals(entry, y.val())
                        : value_of(to.holds(Sum(entry) - to.term(y), IRT_EQ, 0));
  }
  static Term matches(Builder &to, IntView x, const IntSet &y) { return value_of(to.within(x, y)); }

  template <class P>
  static void post(Builder &to, const P &p, Sum sum) {
    for (const auto &view : x_of(p))
      sum.add(1, matches(to, view, y_of(p)));
    to.linear(sum, relation, c_of(p));
  }
  template <class X, class Y>
  static void read(Builder &to, const Count::IntBase<X, Y> &p) {
    post(to, p, Sum());
  }
  template <class X, class Y, class Z>
  static void read(Builder &to, const Count::ViewBase<X, Y, Z> &p) {
    post(to, p, -to.term(z_of(p)));
  }
};

/// Each value of a variable is among those that are counted.
struct Cardinalities {
  static void bound(Builder &to, const Sum &count, const GCC::CardConst &by) {
    to.linear(count, IRT_GQ, by.min());
    to.linear(count, IRT_LQ, by.max());
  }
  static void bound(Builder &to, const Sum &count, const GCC::CardView &by) {
    to.linear(count - to.term(by.base()), IRT_EQ, 0);
  }

  /// If some fixed variables have left `x`, each value has a counter of its own.
  template <class Card>
  static void post(Builder &to, const ViewArray<IntView> &x, const ViewArray<Card> &cards,
                   bool some_have_left) {
    if (!to.affords(value_count(x)))
      return;
    for (const Card &card : cards) {
      Sum count = constant(some_have_left ? card.counter() : 0);
      for (const IntView &view : x)
        if (view.in(card.card()))
          count.add(1, to.equals(to.term(view), card.card()));
      bound(to, count, card);
    }
  }
  template <class Card>
  static void read(Builder &to, const GCC::Val<Card> &p) {
    post(to, x_of(p), k_of(p), true);
  }
  template <class Card>
  static void read(Builder &to, const GCC::Bnd<Card> &p) {
    post(to, x_of(p), k_of(p), false);
  }
  template <class Card>
  static void read(Builder &to, const GCC::Dom<Card> &p) {
    post(to, y_of(p), k_of(p), false);
  }
};

/// The values of the fixed variables have moved to the set `vs`.
template <IntRelType relation>
struct NumberOfValues {
  template <class Count>
  static void read(Builder &to, const NValues::IntBase<Count> &p) {
    if (!to.affords(value_count(x_of(p))))
      return;
    const IntSet taken = set_of(vs_of(p));
    std::map<int, std::vector<Literal>> takers;
    for (const IntView &view : x_of(p))
      for (ViewValues<IntView> value(view); value(); ++value)
        if (!taken.in(value.val()))
          takers[value.val()].push_back(is_one(to.equals(to.term(view), value.val())));
    Sum count = constant(taken.size());
    for (const auto &entry : takers) {
      const Literal used = to.boolean();
      to.any_of(entry.second, used, RM_EQV);
      count.add(1, value_of(used));
    }
    to.linear(count - to.term(y_of(p)), relation, 0);
  }
};

/// The sizes of the items that are packed have been taken off the loads.
struct Packing {
  static void read(Builder &to, const BinPacking::Pack &p) {
    if (!to.affords(1ULL * bs_of(p).size() * l_of(p).size()))
      return;
    Sum all_loads;
    for (int bin = 0; bin < l_of(p).size(); bin++) {
      const Term load = to.term(l_of(p)[bin]);
      Sum packed;
      for (const BinPacking::Item &item : bs_of(p))
        if (item.bin().in(bin))
          packed.add(item.size(), to.equals(to.term(item.bin()), bin));
      to.linear(packed - load, IRT_EQ, 0);
      all_loads.add(1, load);
    }
    to.linear(all_loads, IRT_EQ, t_of(p));
  }
};

template <class X, class Y, class Z, bool shared>
void add_variable_occurrences(Readers &readers) {
  readers.add<Count::EqView<X, Y, Z, shared, false>, Occurrences<IRT_EQ>>();
  readers.add<Count::EqView<X, Y, Z, shared, true>, Occurrences<IRT_EQ>>();
  readers.add<Count::GqView<X, Y, Z, shared, false>, Occurrences<IRT_GQ>>();
  readers.add<Count::GqView<X, Y, Z, shared, true>, Occurrences<IRT_GQ>>();
  readers.add<Count::LqView<X, Y, Z, shared>, Occurrences<IRT_LQ>>();
}

template <class X, class Y>
void add_occurrences(Readers &readers) {
  readers.add<Count::EqInt<X, Y>, Occurrences<IRT_EQ>>();
  readers.add<Count::GqInt<X, Y>, Occurrences<IRT_GQ>>();
  readers.add<Count::LqInt<X, Y>, Occurrences<IRT_LQ>>();
  add_variable_occurrences<X, Y, IntView, false>(readers);
  add_variable_occurrences<X, Y, IntView, true>(readers);
}

template <class Card>
void add_cardinalities(Readers &readers) {
  readers.add<GCC::Val<Card>, Cardinalities>();
  readers.add<GCC::Bnd<Card>, Cardinalities>();
  readers.add<GCC::Dom<Card>, Cardinalities>();
}

template <class Count>
void add_numbers_of_values(Readers &readers) {
  readers.add<NValues::EqInt<Count>, NumberOfValues<IRT_EQ>>();
  readers.add<NValues::LqInt<Count>, NumberOfValues<IRT_LQ>>();
  readers.add<NValues::GqInt<Count>, NumberOfValues<IRT_GQ>>();
}

} // namespace

void add_counting_readers(Readers &readers) {
  add_occurrences<IntView, IntView>(readers);
  add_occurrences<IntView, ConstIntView>(readers);
  add_occurrences<IntView, IntSet>(readers);
  add_occurrences<OffsetView, ZeroIntView>(readers);
  add_variable_occurrences<IntView, IntView, ConstIntView, false>(readers);
  add_cardinalities<GCC::CardConst>(readers);
  add_cardinalities<GCC::CardView>(readers);
  add_numbers_of_values<IntView>(readers);
  add_numbers_of_values<OffsetView>(readers);
  add_numbers_of_values<ConstIntView>(readers);
  readers.add_as<BinPacking::Pack, Packing>("N6Gecode3Int10BinPacking4PackE");
}

#endif

} // namespace Ergon::Reading
