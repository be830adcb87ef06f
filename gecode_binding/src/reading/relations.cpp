// Gecode's relations between two variables, along an array, and of a variable to a domain.
#include "reading/readers.hh"

#include <gecode/int/channel.hh>
#include <gecode/int/dom.hh>
#include <gecode/int/rel.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(min)
ERGON_FIELD(max)
ERGON_FIELD(is)
ERGON_FIELD(strict)

template <class P>
Sum difference_in(Builder &to, const P &p) {
  const Sum first = to.term(x0_of(p));
  return first - to.term(x1_of(p));
}

template <IntRelType relation>
struct Comparison {
  template <class P>
  static void read(Builder &to, const P &p) {
    to.linear(difference_in(to, p), relation, 0);
  }
};

template <IntRelType relation, ReifyMode mode>
struct ReifiedComparison {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Sum difference = difference_in(to, p);
    to.reified(difference, relation, 0, to.term(b_of(p)), mode);
  }
};

template <IntRelType relation, ReifyMode mode>
struct ReifiedBound {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Term x = to.term(x0_of(p));
    to.reified(x, relation, c_of(p), to.term(b_of(p)), mode);
  }
};

template <IntRelType relation>
struct Chain {
  template <class P>
  static void read(Builder &to, const P &p) {
    for (int i = 1; i < x_of(p).size(); i++) {
      const Sum previous = to.term(x_of(p)[i - 1]);
      to.linear(previous - to.term(x_of(p)[i]), relation, 0);
    }
  }
};

struct NotAllEqual {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Sum first = to.term(x_of(p)[0]);
    std::vector<Literal> differs;
    for (int i = 1; i < x_of(p).size(); i++)
      differs.push_back(!to.holds(first - to.term(x_of(p)[i]), IRT_EQ, 0));
    to.clause(differs);
  }
};

/// While all earlier places are equal, a place is at most the other, and less or else equal too.
struct Lexicographic {
  template <class P>
  static void read(Builder &to, const P &p) {
    Literal tied = always;
    for (int i = 0; i < x_of(p).size(); i++) {
      const Sum first = to.term(x_of(p)[i]);
      const Sum difference = first - to.term(y_of(p)[i]);
      const Literal still_tied = to.boolean();
      to.linear(difference, IRT_LQ, 0, tied);
      to.linear(difference, IRT_GQ, 0, still_tied);
      to.linear(difference, IRT_LE, 0, to.both(tied, !still_tied));
      to.clause({tied, !still_tied});
      tied = still_tied;
    }
    if (strict_of(p))
      to.clause({!tied});
  }
};

template <ReifyMode mode>
struct Membership {
  static void post(Builder &to, IntView x, const IntSet &set, BoolView inside) {
    const Term value = to.term(x);
    to.membership(value, x.min(), x.max(), set, to.literal(inside), mode);
  }
  static void read(Builder &to, const Dom::ReRange<IntView, mode> &p) {
    post(to, x0_of(p), IntSet(min_of(p), max_of(p)), b_of(p));
  }
  static void read(Builder &to, const Dom::ReIntSet<IntView, mode> &p) {
    post(to, x0_of(p), is_of(p), b_of(p));
  }
};

template <class A, class B>
void add_comparisons(Readers &readers) {
  readers.add<Rel::EqDom<A, B>, Comparison<IRT_EQ>>();
  readers.add<Rel::EqBnd<A, B>, Comparison<IRT_EQ>>();
  readers.add<Rel::Nq<A, B>, Comparison<IRT_NQ>>();
  readers.add<Rel::Lq<A, B>, Comparison<IRT_LQ>>();
  readers.add<Rel::Le<A, B>, Comparison<IRT_LE>>();
}

template <class View, class Control>
void add_reified_comparisons(Readers &readers) {
  for_each_mode([&](auto mode) {
    readers.add<Rel::ReEqDom<View, Control, mode>, ReifiedComparison<IRT_EQ, mode>>();
    readers.add<Rel::ReEqBnd<View, Control, mode>, ReifiedComparison<IRT_EQ, mode>>();
    readers.add<Rel::ReLq<View, Control, mode>, ReifiedComparison<IRT_LQ, mode>>();
    readers.add<Rel::ReEqDomInt<View, Control, mode>, ReifiedBound<IRT_EQ, mode>>();
    readers.add<Rel::ReEqBndInt<View, Control, mode>, ReifiedBound<IRT_EQ, mode>>();
    readers.add<Rel::ReLqInt<View, Control, mode>, ReifiedBound<IRT_LQ, mode>>();
  });
}

template <class View>
void add_relations_of(Readers &readers) {
  add_comparisons<View, View>(readers);
  add_comparisons<View, ConstIntView>(readers);
  add_reified_comparisons<View, BoolView>(readers);
  add_reified_comparisons<View, NegBoolView>(readers);
  readers.add<Rel::NaryNq<View>, NotAllEqual>();
  readers.add<Rel::LexLqLe<View, View>, Lexicographic>();
  readers.add<Rel::LexLqLe<View, ConstIntView>, Lexicographic>();
  readers.add<Rel::LexLqLe<ConstIntView, View>, Lexicographic>();
}

} // namespace

void add_relation_readers(Readers &readers) {
  add_relations_of<IntView>(readers);
  add_relations_of<BoolView>(readers);
  add_comparisons<NegBoolView, NegBoolView>(readers);
  add_comparisons<IntView, MinusView>(readers);
  add_comparisons<IntView, OffsetView>(readers);
  add_comparisons<MinusView, IntView>(readers);
  add_comparisons<MinusView, MinusView>(readers);
  add_comparisons<MinusView, OffsetView>(readers);
  add_comparisons<OffsetView, IntView>(readers);
  add_comparisons<OffsetView, OffsetView>(readers);
  readers.add<Rel::NaryEqBnd<IntView>, Chain<IRT_EQ>>();
  readers.add<Rel::NaryEqDom<IntView>, Chain<IRT_EQ>>();
  readers.add<Rel::NaryLqLe<IntView, 0>, Chain<IRT_LQ>>();
  readers.add<Rel::NaryLqLe<IntView, 1>, Chain<IRT_LE>>();
  readers
      .add_as<MixBinaryPropagator<BoolView, PC_BOOL_VAL, IntView, PC_INT_VAL>, Comparison<IRT_EQ>>(
          "N6Gecode3Int7Channel10LinkSingleE");
  for_each_mode([&](auto mode) {
    readers.add<Dom::ReRange<IntView, mode>, Membership<mode>>();
    readers.add<Dom::ReIntSet<IntView, mode>, Membership<mode>>();
  });
}

#endif

} // namespace Ergon::Reading
