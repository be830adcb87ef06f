// Gecode's linear constraints, over integers and over Booleans.
#include "reading/readers.hh"

#include <gecode/int/linear.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(n_hs)

template <class View>
void add_views(Builder &to, Sum &sum, int sign, const ViewArray<View> &views) {
  for (const View &view : views)
    sum.add(sign, to.term(view));
}

template <class Val, class Unsigned>
void add_views(Builder &to, Sum &sum, int sign, const ViewArray<ScaleView<Val, Unsigned>> &views) {
  for (const ScaleView<Val, Unsigned> &view : views)
    sum.add(1LL * sign * view.scale(), to.term(view.base()));
}

void add_views(Builder & /*to*/, Sum & /*sum*/, int /*sign*/,
               const ViewArray<Linear::NoView> & /*none*/) {}

template <class ScaledBooleans>
void add_scaled(Builder &to, Sum &sum, int sign, const ScaledBooleans &array) {
  for (const Linear::ScaleBool *entry = array.fst(); entry != array.lst(); entry++)
    sum.add(1LL * sign * entry->a, to.term(entry->x));
}

// Each of these gives the sum that a family of propagators compares with its field c.

struct OfTwo {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    const Sum first = to.term(x0_of(p));
    return first + to.term(x1_of(p));
  }
};

struct OfThree {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    const Sum first = OfTwo::sum(to, p);
    return first + to.term(x2_of(p));
  }
};

struct OfArrays {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    Sum sum;
    add_views(to, sum, 1, x_of(p));
    add_views(to, sum, -1, y_of(p));
    return sum;
  }
};

/// The first n_hs Booleans have advisors, which have taken the fixed ones off c.
struct OfWatchedBooleans {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    Sum sum;
    for (int i = 0; i < x_of(p).size(); i++)
      if (i >= n_hs_of(p) || !x_of(p)[i].assigned())
        sum.add(1, to.term(x_of(p)[i]));
    return sum;
  }
};

/// Here all of them have.
struct OfOpenBooleans {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    Sum sum;
    for (const auto &view : x_of(p))
      if (!view.assigned())
        sum.add(1, to.term(view));
    return sum;
  }
};

struct OfTwoAndBooleans {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    Sum sum = OfTwo::sum(to, p);
    add_views(to, sum, 1, x_of(p));
    return sum;
  }
};

struct OfBooleansLessView {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    Sum sum = -to.term(y_of(p));
    add_views(to, sum, 1, x_of(p));
    return sum;
  }
};

struct OfScaledBooleansLessView {
  template <class P>
  static Sum sum(Builder &to, const P &p) {
    Sum sum = -to.term(x_of(p));
    add_scaled(to, sum, 1, p_of(p));
    add_scaled(to, sum, -1, n_of(p));
    return sum;
  }
};

template <class Of, IntRelType relation>
struct PlainSum {
  template <class P>
  static void read(Builder &to, const P &p) {
    to.linear(Of::sum(to, p), relation, c_of(p));
  }
};

template <class Of, IntRelType relation, ReifyMode mode>
struct ReifiedSum {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Sum sum = Of::sum(to, p);
    to.reified(sum, relation, c_of(p), to.term(b_of(p)), mode);
  }
};

template <class Val, class A, class B>
void add_binary_sums(Readers &readers) {
  readers.add<Linear::EqBin<Val, A, B>, PlainSum<OfTwo, IRT_EQ>>();
  readers.add<Linear::NqBin<Val, A, B>, PlainSum<OfTwo, IRT_NQ>>();
  readers.add<Linear::LqBin<Val, A, B>, PlainSum<OfTwo, IRT_LQ>>();
  readers.add<Linear::GqBin<Val, A, B>, PlainSum<OfTwo, IRT_GQ>>();
  for_each_mode([&](auto mode) {
    readers.add<Linear::ReLqBin<Val, A, B, mode>, ReifiedSum<OfTwo, IRT_LQ, mode>>();
    readers.add<Linear::ReEqBin<Val, A, B, BoolView, mode>, ReifiedSum<OfTwo, IRT_EQ, mode>>();
    readers.add<Linear::ReEqBin<Val, A, B, NegBoolView, mode>, ReifiedSum<OfTwo, IRT_EQ, mode>>();
  });
}

template <class Val, class A, class B, class C>
void add_ternary_sums(Readers &readers) {
  readers.add<Linear::EqTer<Val, A, B, C>, PlainSum<OfThree, IRT_EQ>>();
  readers.add<Linear::NqTer<Val, A, B, C>, PlainSum<OfThree, IRT_NQ>>();
  readers.add<Linear::LqTer<Val, A, B, C>, PlainSum<OfThree, IRT_LQ>>();
}

template <class Val, class P, class N>
void add_long_inequalities(Readers &readers) {
  readers.add<Linear::Lq<Val, P, N>, PlainSum<OfArrays, IRT_LQ>>();
  for_each_mode([&](auto mode) {
    readers.add<Linear::ReLq<Val, P, N, mode>, ReifiedSum<OfArrays, IRT_LQ, mode>>();
  });
}

template <class Val, class P, class N>
void add_long_sums(Readers &readers) {
  add_long_inequalities<Val, P, N>(readers);
  readers.add<Linear::Eq<Val, P, N>, PlainSum<OfArrays, IRT_EQ>>();
  readers.add<Linear::Nq<Val, P, N>, PlainSum<OfArrays, IRT_NQ>>();
  for_each_mode([&](auto mode) {
    readers.add<Linear::ReEq<Val, P, N, BoolView, mode>, ReifiedSum<OfArrays, IRT_EQ, mode>>();
    readers.add<Linear::ReEq<Val, P, N, NegBoolView, mode>, ReifiedSum<OfArrays, IRT_EQ, mode>>();
  });
}

template <class Val, class View>
void add_sums_of(Readers &readers) {
  add_long_sums<Val, View, View>(readers);
  add_long_sums<Val, View, Linear::NoView>(readers);
  add_long_inequalities<Val, Linear::NoView, View>(readers);
}

template <class Val, class Scaled>
void add_integer_sums(Readers &readers) {
  add_binary_sums<Val, IntView, IntView>(readers);
  add_binary_sums<Val, IntView, MinusView>(readers);
  add_binary_sums<Val, MinusView, MinusView>(readers);
  add_ternary_sums<Val, IntView, IntView, IntView>(readers);
  add_ternary_sums<Val, IntView, IntView, MinusView>(readers);
  add_ternary_sums<Val, IntView, MinusView, MinusView>(readers);
  add_ternary_sums<Val, MinusView, MinusView, MinusView>(readers);
  add_sums_of<Val, IntView>(readers);
  add_sums_of<Val, Scaled>(readers);
  readers.add<Linear::DomEq<Val, Scaled>, PlainSum<OfArrays, IRT_EQ>>();
}

template <class Boolean>
void add_counts_of(Readers &readers) {
  readers.add<Linear::EqBoolInt<Boolean>, PlainSum<OfWatchedBooleans, IRT_EQ>>();
  readers.add<Linear::GqBoolInt<Boolean>, PlainSum<OfWatchedBooleans, IRT_GQ>>();
  readers.add<Linear::NqBoolInt<Boolean>, PlainSum<OfTwoAndBooleans, IRT_NQ>>();
  for_each_mode([&](auto mode) {
    readers.add<Linear::ReGqBoolInt<Boolean, BoolView, mode>,
                ReifiedSum<OfOpenBooleans, IRT_GQ, mode>>();
    readers.add<Linear::ReEqBoolInt<BoolView, Boolean, mode>,
                ReifiedSum<OfOpenBooleans, IRT_EQ, mode>>();
  });
}

template <class Positive, class Negative, class View>
void add_scaled_counts(Readers &readers) {
  using Of = OfScaledBooleansLessView;
  readers.add<Linear::EqBoolScale<Positive, Negative, View>, PlainSum<Of, IRT_EQ>>();
  readers.add<Linear::NqBoolScale<Positive, Negative, View>, PlainSum<Of, IRT_NQ>>();
  readers.add<Linear::LqBoolScale<Positive, Negative, View>, PlainSum<Of, IRT_LQ>>();
}

template <class View>
void add_counts_against(Readers &readers) {
  using Linear::EmptyScaleBoolArray;
  using Linear::ScaleBoolArray;
  readers.add<Linear::EqBoolView<BoolView, View>, PlainSum<OfBooleansLessView, IRT_EQ>>();
  readers.add<Linear::NqBoolView<BoolView, View>, PlainSum<OfBooleansLessView, IRT_NQ>>();
  readers.add<Linear::GqBoolView<BoolView, View>, PlainSum<OfBooleansLessView, IRT_GQ>>();
  readers.add<Linear::GqBoolView<NegBoolView, View>, PlainSum<OfBooleansLessView, IRT_GQ>>();
  add_scaled_counts<ScaleBoolArray, ScaleBoolArray, View>(readers);
  add_scaled_counts<ScaleBoolArray, EmptyScaleBoolArray, View>(readers);
  add_scaled_counts<EmptyScaleBoolArray, ScaleBoolArray, View>(readers);
  add_scaled_counts<EmptyScaleBoolArray, EmptyScaleBoolArray, View>(readers);
}

} // namespace

void add_linear_readers(Readers &readers) {
  add_integer_sums<int, IntScaleView>(readers);
  add_integer_sums<long long, LLongScaleView>(readers);
  add_counts_of<BoolView>(readers);
  add_counts_of<NegBoolView>(readers);
  add_counts_against<IntView>(readers);
  add_counts_against<MinusView>(readers);
  add_counts_against<ZeroIntView>(readers);
}

#endif

} // namespace Ergon::Reading
