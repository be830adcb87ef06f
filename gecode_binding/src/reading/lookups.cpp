// Gecode's constraints between an array and a place or a value in it: element, channel to Booleans,
// member, argmax and value precedence.
#include "reading/readers.hh"

#include <gecode/int/arithmetic.hh>
#include <gecode/int/channel.hh>
#include <gecode/int/element.hh>
#include <gecode/int/member.hh>
#include <gecode/int/precede.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(iv)
ERGON_FIELD(w)

struct Lookup {
  template <class Index, class Entry>
  static void post(Builder &to, Index index, Term result, Entry entry_at) {
    if (!to.affords(index.size()))
      return;
    std::vector<Literal> literals;
    std::vector<Term> terms;
    for (ViewValues<Index> value(index); value(); ++value) {
      literals.push_back(is_one(to.equals(to.term(index), value.val())));
      terms.push_back(entry_at(value.val()));
    }
    to.choice(literals, terms, result);
  }

  template <class Index, class Result, class Place, class Value>
  static void read(Builder &to, const Element::Int<Index, Result, Place, Value> &p) {
    post(to, x0_of(p), to.term(x1_of(p)), [&](int i) { return constant(c_of(p)[i]); });
  }

  /// The entries that are left ascend, and include every value of the index.
  template <class Entry, class Index, class Result, PropCond condition>
  static void read(Builder &to, const Element::View<Entry, Index, Result, condition> &p) {
    int at = 0;
    post(to, x0_of(p), to.term(x1_of(p)), [&](int i) {
      while (iv_of(p)[at].idx < i)
        at++;
      return to.term(iv_of(p)[at].view);
    });
  }
};

/// The place of column x0 and row x1 in a matrix of width w.
struct MatrixPlace {
  template <class P>
  static void read(Builder &to, const P &p) {
    Sum place = to.term(x0_of(p));
    place.add(w_of(p), to.term(x1_of(p)));
    to.linear(place - to.term(x2_of(p)), IRT_EQ, 0);
  }
};

/// The first Boolean that is not 0 stands for the least value.
struct OneBooleanAValue {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Term index = to.term(y_of(p));
    int first = 0;
    while (x_of(p)[first].zero())
      first++;
    Sum ones;
    for (int i = first; i < x_of(p).size(); i++) {
      const Term boolean = to.term(x_of(p)[i]);
      to.reified(index, IRT_EQ, 0LL + y_of(p).min() + i - first, boolean, RM_EQV);
      ones.add(1, boolean);
    }
    to.linear(ones, IRT_EQ, 1);
  }
};

/// The entries that are fixed have moved to the set `vs`.
struct AmongEntries {
  template <class View>
  static void post(Builder &to, const Member::Prop<View> &p, Literal member, ReifyMode mode) {
    const Term sought = to.term(y_of(p));
    std::vector<Literal> ways{to.within(y_of(p), set_of(vs_of(p)))};
    for (const View &entry : x_of(p))
      ways.push_back(to.holds(Sum(sought) - to.term(entry), IRT_EQ, 0));
    to.any_of(ways, member, mode);
  }
  template <class View>
  static void read(Builder &to, const Member::Prop<View> &p) {
    post(to, p, always, RM_IMP);
  }
  template <class View, ReifyMode mode>
  static void read(Builder &to, const Member::ReProp<View, mode> &p) {
    post(to, p, to.literal(b_of(p)), mode);
  }
};

/// The entries that have left the propagator are less than the largest.
struct PlaceOfMaximum {
  template <class View, class Index, bool takes_first>
  static void read(Builder &to, const Arithmetic::ArgMax<View, Index, takes_first> &p) {
    const auto &entries = x_of(p);
    std::vector<Term> terms;
    int least = Limits::min, most = Limits::min;
    for (int k = 0; k < entries.size(); k++) {
      terms.push_back(to.term(entries[k].view));
      least = std::max(least, entries[k].view.min());
      most = std::max(most, entries[k].view.max());
    }
    const Term place = to.term(y_of(p)), largest = to.variable(least, most);
    to.maximum(terms, largest);
    for (int k = 0; k < entries.size(); k++) {
      const Sum excess = Sum(terms[k]) - largest;
      to.linear(excess, IRT_GQ, 0, is_one(to.equals(place, entries[k].idx)));
      if (takes_first)
        to.linear(excess, IRT_LE, 0, at_least(place, entries[k].idx + 1LL));
    }
  }
};

/// The value t comes only after the value s has.
struct ValuePrecedence {
  static void read(Builder &to, const Precede::Single<IntView> &p) {
    Literal seen = !always;
    for (const IntView &view : x_of(p)) {
      const Term x = to.term(view);
      to.clause({!is_one(to.equals(x, t_of(p))), seen});
      seen = !to.both(!seen, !is_one(to.equals(x, s_of(p))));
    }
  }
};

template <class Index, class Result>
void add_lookups(Readers &readers) {
  readers.add<Element::Int<Index, Result, signed char, signed char>, Lookup>();
  readers.add<Element::Int<Index, Result, signed char, short>, Lookup>();
  readers.add<Element::Int<Index, Result, short, short>, Lookup>();
  readers.add<Element::Int<Index, Result, int, int>, Lookup>();
  readers.add<Element::ViewBnd<Result, Index, Result>, Lookup>();
  readers.add<Element::ViewBnd<Result, Index, ConstIntView>, Lookup>();
  readers.add<Element::ViewDom<Result, Index, Result>, Lookup>();
  readers.add<Element::ViewDom<Result, Index, ConstIntView>, Lookup>();
}

template <class View>
void add_memberships(Readers &readers) {
  readers.add<Member::Prop<View>, AmongEntries>();
  for_each_mode([&](auto mode) { readers.add<Member::ReProp<View, mode>, AmongEntries>(); });
}

template <class... Views>
void add_places_of_maxima(Readers &readers) {
  (readers.add<Arithmetic::ArgMax<Views, IntView, false>, PlaceOfMaximum>(), ...);
  (readers.add<Arithmetic::ArgMax<Views, IntView, true>, PlaceOfMaximum>(), ...);
  (readers.add<Arithmetic::ArgMax<Views, OffsetView, false>, PlaceOfMaximum>(), ...);
  (readers.add<Arithmetic::ArgMax<Views, OffsetView, true>, PlaceOfMaximum>(), ...);
}

} // namespace

void add_lookup_readers(Readers &readers) {
  add_lookups<IntView, IntView>(readers);
  add_lookups<IntView, BoolView>(readers);
  add_lookups<OffsetView, IntView>(readers); // Gecode 6.2 has no indices with an offset
  add_lookups<OffsetView, BoolView>(readers);
  readers.add<Element::Pair, MatrixPlace>();
#if GECODE_VERSION_NUMBER >= 600400
  readers.add<Element::PairWithOffsets, MatrixPlace>();
#endif
  readers
      .add_as<MixNaryOnePropagator<BoolView, PC_BOOL_NONE, IntView, PC_INT_DOM>, OneBooleanAValue>(
          "N6Gecode3Int7Channel9LinkMultiE");
  add_memberships<IntView>(readers);
  add_memberships<BoolView>(readers);
  add_places_of_maxima<IntView, MinusView, BoolView, NegBoolView>(readers);
  readers.add<Precede::Single<IntView>, ValuePrecedence>();
}

#endif

} // namespace Ergon::Reading
