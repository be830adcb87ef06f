// Gecode's maxima, products, powers and quotients.
#include "reading/readers.hh"

#include <gecode/int/arithmetic.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(ops)

/// A factor or divisor with at most so many values is taken value by value.
constexpr unsigned most_values = 32;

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

/// Rounds toward zero. The divisor is not 0.
struct Quotient {
  template <class P>
  static void read(Builder &to, const P &p) {
    to.exact = x1_of(p).size() <= most_values;
    const Term dividend = to.term(x0_of(p)), quotient = to.term(x2_of(p));
    const Literal upward = x0_of(p).min() >= 0 ? !always : !at_least(dividend, 0);
    for (ViewValues value(x1_of(p)); value() && to.exact; ++value) {
      const Literal chosen = is_one(to.equals(to.term(x1_of(p)), value.val()));
      const Sum remainder = Sum(dividend).add(-value.val(), quotient);
      to.linear(remainder, IRT_LE, std::abs(value.val()), chosen);
      to.linear(remainder, IRT_GR, -std::abs(value.val()), chosen);
      to.linear(remainder, IRT_GQ, 0, to.both(chosen, !upward));
      to.linear(remainder, IRT_LQ, 0, to.both(chosen, upward));
    }
  }
};

/// It keeps only the sign and the size of the remainder x2. Other propagators do the rest.
struct Remainder {
  static void read(Builder &to, const Arithmetic::DivMod<IntView> &p) {
    const Term dividend = to.term(x0_of(p)), divisor = to.term(x1_of(p));
    const Term remainder = to.term(x2_of(p));
    to.clause({at_least(dividend, 0), !at_least(remainder, 1)});
    to.clause({!at_least(dividend, 0), at_least(remainder, 0)});
    for (const Term size : {remainder, -remainder}) {
      to.linear(Sum(size) - divisor, IRT_LE, 0, at_least(divisor, 0));
      to.linear(Sum(size) + divisor, IRT_LE, 0, !at_least(divisor, 0));
    }
  }
};

/// A power is looked up. A square of many values is only kept above some of its tangents.
struct Power {
  /// Any value beyond the limits of a variable stands for all of them.
  static long long power(long long base, int exponent) {
    if (std::abs(base) <= 1)
      return exponent % 2 == 0 ? base * base : base;
    long long result = 1;
    for (; exponent > 0 && Limits::valid(result); exponent--)
      result *= base;
    return Limits::valid(result) ? result : Limits::infinity;
  }

  template <class P>
  static void read(Builder &to, const P &p) {
    constexpr unsigned most_entries = 1000, tangents = 32;
    const auto &x = x0_of(p);
    const Term base = to.term(x), result = to.term(x1_of(p));
    to.exact = x.size() <= most_entries;
    if (to.exact) {
      std::vector<Literal> literals;
      std::vector<Term> powers;
      for (ViewValues value(x); value(); ++value) {
        literals.push_back(is_one(to.equals(base, value.val())));
        powers.push_back(constant(power(value.val(), ops_of(p).exp())));
      }
      to.choice(literals, powers, result);
    } else if (ops_of(p).exp() == 2 && Limits::valid(1LL * x.min() * x.min()) &&
               Limits::valid(1LL * x.max() * x.max())) {
      for (long long at = x.min(); at <= x.max(); at += x.width() / tangents)
        to.linear(Sum(result).add(-2 * at, base), IRT_GQ, -at * at);
    }
  }
};

template <class Exponent>
void add_powers(Readers &readers) {
  readers.add<Arithmetic::PowBnd<Exponent>, Power>();
  readers.add<Arithmetic::PowDom<Exponent>, Power>();
  readers.add<Arithmetic::PowPlusBnd<IntView, IntView, Exponent>, Power>();
  readers.add<Arithmetic::PowPlusDom<IntView, IntView, Exponent>, Power>();
  readers.add<Arithmetic::PowPlusBnd<MinusView, IntView, Exponent>, Power>();
  readers.add<Arithmetic::PowPlusDom<MinusView, IntView, Exponent>, Power>();
  readers.add<Arithmetic::PowPlusBnd<MinusView, MinusView, Exponent>, Power>();
  readers.add<Arithmetic::PowPlusDom<MinusView, MinusView, Exponent>, Power>();
}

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
  readers.add<Arithmetic::DivBnd<IntView>, Quotient>();
  readers.add<Arithmetic::DivMod<IntView>, Remainder>();
  add_powers<Arithmetic::SqrOps>(readers);
  add_powers<Arithmetic::PowOps>(readers);
}

#endif

} // namespace Ergon::Reading
