// Gecode's maxima, products and quotients.
#include "reading/readers.hh"

#include <gecode/int/arithmetic.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

struct MaximumOfTwo {
  template <class P>
  static void read(Builder &to, const P &p) {
    const std::vector<Term> terms{to.term(x0_of(p)), to.term(x1_of(p))};
    to.maximum(terms, to.term(x2_of(p)));
  }
};

struct MaximumOfMany {
  template <class P>
  static void read(Builder &to, const P &p) {
    std::vector<Term> terms;
    for (const auto &view : x_of(p))
      terms.push_back(to.term(view));
    to.maximum(terms, to.term(y_of(p)));
  }
};

struct Absolute {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Term x = to.term(x0_of(p));
    to.maximum({x, -x}, to.term(x1_of(p)));
  }
};

/// A product is linear for each value of the factor that has fewer, if those are few. In any case
/// it lies between the planes through the corners of the factors' bounds (McCormick).
template <class Few, class Other>
void post_product(Builder &to, Few few, Other other, Term product) {
  constexpr unsigned most_values = 32;
  const Term a = to.term(few), b = to.term(other);
  if (few.min() == 0 && few.max() == 1) {
    to.choice({!is_one(a), is_one(a)}, {constant(0), b}, product);
    return;
  }
  if (few.assigned() || other.assigned()) {
    to.linear(Sum(product).add(few.assigned() ? -few.val() : -other.val(), few.assigned() ? b : a),
              IRT_EQ, 0);
    return;
  }
  for (const long long corner_a : {few.min(), few.max()})
    for (const long long corner_b : {other.min(), other.max()}) {
      const bool below = (corner_a == few.min()) == (corner_b == other.min());
      to.linear(Sum(product).add(-corner_a, b).add(-corner_b, a), below ? IRT_GQ : IRT_LQ,
                -corner_a * corner_b);
    }
  to.exact = to.exact && few.size() <= most_values;
  for (ViewValues<Few> value(few); value() && to.exact; ++value)
    to.linear(Sum(product).add(-value.val(), b), IRT_EQ, 0, is_one(to.equals(a, value.val())));
}

struct Product {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Term product = to.term(x2_of(p));
    if (x0_of(p).size() <= x1_of(p).size())
      post_product(to, x0_of(p), x1_of(p), product);
    else
      post_product(to, x1_of(p), x0_of(p), product);
  }
};

/// x0 * x1 = x0.
struct ZeroOrOne {
  template <class P>
  static void read(Builder &to, const P &p) {
    to.clause({is_one(to.equals(to.term(x0_of(p)), 0)), is_one(to.equals(to.term(x1_of(p)), 1))});
  }
};

/// None of the three is negative.
struct Quotient {
  template <class P>
  static void read(Builder &to, const P &p) {
    to.exact = x1_of(p).assigned();
    if (!to.exact)
      return;
    Sum remainder = to.term(x0_of(p));
    remainder.add(-x1_of(p).val(), to.term(x2_of(p)));
    to.linear(remainder, IRT_GQ, 0);
    to.linear(remainder, IRT_LE, x1_of(p).val());
  }
};

/// It keeps only the sign and the size of a remainder, which the domains may already do.
struct Remainder {
  static void read(Builder &to, const Arithmetic::DivMod<IntView> &p) {
    to.exact = x0_of(p).min() >= 0 && x2_of(p).min() >= 0 && x2_of(p).max() < x1_of(p).min();
  }
};

template <class View>
void add_maxima(Readers &readers) {
  readers.add<Arithmetic::MaxBnd<View>, MaximumOfTwo>();
  readers.add<Arithmetic::MaxDom<View>, MaximumOfTwo>();
  readers.add<Arithmetic::NaryMaxBnd<View>, MaximumOfMany>();
  readers.add<Arithmetic::NaryMaxDom<View>, MaximumOfMany>();
}

template <class A, class B, class C>
void add_products(Readers &readers) {
  readers.add<Arithmetic::MultPlusBnd<A, B, C>, Product>();
  readers.add<Arithmetic::MultPlusDom<A, B, C>, Product>();
  readers.add<Arithmetic::DivPlusBnd<A, B, C>, Quotient>();
}

} // namespace

void add_arithmetic_readers(Readers &readers) {
  add_maxima<IntView>(readers);
  add_maxima<MinusView>(readers);
  readers.add<Arithmetic::AbsBnd<IntView>, Absolute>();
  readers.add<Arithmetic::AbsDom<IntView>, Absolute>();
  add_products<IntView, IntView, IntView>(readers);
  add_products<IntView, MinusView, MinusView>(readers);
  add_products<MinusView, IntView, MinusView>(readers);
  add_products<MinusView, MinusView, IntView>(readers);
  readers.add_as<TernaryPropagator<IntView, PC_INT_BND>, Product>(
      "N6Gecode3Int10Arithmetic7MultBndE");
  readers.add_as<TernaryPropagator<IntView, PC_INT_DOM>, Product>(
      "N6Gecode3Int10Arithmetic7MultDomE");
  readers.add<Arithmetic::MultZeroOne<IntView, PC_INT_BND>, ZeroOrOne>();
  readers.add<Arithmetic::MultZeroOne<IntView, PC_INT_DOM>, ZeroOrOne>();
  readers.add<Arithmetic::DivMod<IntView>, Remainder>();
}

#endif

} // namespace Ergon::Reading
