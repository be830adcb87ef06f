// Gecode's Boolean constraints.
#include "reading/readers.hh"

#include <gecode/int/bool.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(x3)
ERGON_FIELD(pm2)

void append(Builder &to, std::vector<Literal> &literals, BoolView view) {
  literals.push_back(to.literal(view));
}

void append(Builder &to, std::vector<Literal> &literals, NegBoolView view) {
  literals.push_back(to.literal(view));
}

template <class View>
void append(Builder &to, std::vector<Literal> &literals, const ViewArray<View> &views) {
  for (const View &view : views)
    append(to, literals, view);
}

/// The literals of some views and arrays of views.
template <class... Parts>
std::vector<Literal> literals_of(Builder &to, const Parts &...parts) {
  std::vector<Literal> literals;
  (append(to, literals, parts), ...);
  return literals;
}

template <class Result, class... Parts>
void post_disjunction(Builder &to, const Result &result, const Parts &...parts) {
  const std::vector<Literal> literals = literals_of(to, parts...);
  to.any_of(literals, to.literal(result), RM_EQV);
}

void post_equivalence(Builder &to, Literal a, Literal b, Literal same) {
  to.clause({a, b, same});
  to.clause({!a, !b, same});
  to.clause({a, !b, !same});
  to.clause({!a, b, !same});
}

struct Logic {
  template <class A, class B>
  static void read(Builder &to, const Bool::Eq<A, B> &p) {
    const Sum first = to.term(x0_of(p));
    to.linear(first - to.term(x1_of(p)), IRT_EQ, 0);
  }
  static void read(Builder &to, const Bool::Lq<BoolView> &p) {
    to.clause({!to.literal(x0_of(p)), to.literal(x1_of(p))});
  }
  static void read(Builder &to, const Bool::NaryLq<BoolView> &p) {
    for (int i = 1; i < x_of(p).size(); i++)
      to.clause({!to.literal(x_of(p)[i - 1]), to.literal(x_of(p)[i])});
  }
  template <class A, class B>
  static void read(Builder &to, const Bool::BinOrTrue<A, B> &p) {
    to.clause(literals_of(to, x0_of(p), x1_of(p)));
  }
  template <class A>
  static void read(Builder &to, const Bool::TerOrTrue<A> &p) {
    to.clause(literals_of(to, x0_of(p), x1_of(p), x2_of(p)));
  }
  template <class A>
  static void read(Builder &to, const Bool::QuadOrTrue<A> &p) {
    to.clause(literals_of(to, x0_of(p), x1_of(p), x2_of(p), x3_of(p)));
  }
  template <class A>
  static void read(Builder &to, const Bool::NaryOrTrue<A> &p) {
    to.clause(literals_of(to, x0_of(p), x1_of(p), x_of(p)));
  }
  template <class A, class B>
  static void read(Builder &to, const Bool::ClauseTrue<A, B> &p) {
    to.clause(literals_of(to, x0_of(p), x1_of(p), x_of(p), y_of(p)));
  }
  /// What a clause turns into when it is cloned with a true literal.
  template <class A>
  static void read(Builder & /*to*/, const Bool::OrTrueSubsumed<A> & /*p*/) {}
  template <class A, class B, class C>
  static void read(Builder &to, const Bool::Or<A, B, C> &p) {
    post_disjunction(to, x2_of(p), x0_of(p), x1_of(p));
  }
  template <class A, class B>
  static void read(Builder &to, const Bool::NaryOr<A, B> &p) {
    post_disjunction(to, y_of(p), x_of(p));
  }
  template <class A, class B>
  static void read(Builder &to, const Bool::Clause<A, B> &p) {
    post_disjunction(to, z_of(p), x_of(p), y_of(p));
  }
  template <class A, class B, class C>
  static void read(Builder &to, const Bool::Eqv<A, B, C> &p) {
    const std::vector<Literal> three = literals_of(to, x0_of(p), x1_of(p), x2_of(p));
    post_equivalence(to, three[0], three[1], three[2]);
  }
  static void read(Builder &to, const Bool::NaryEq<BoolView> &p) {
    const Sum first = to.term(x_of(p)[0]);
    for (const BoolView &other : x_of(p))
      to.linear(first - to.term(other), IRT_EQ, 0);
  }
  /// The Booleans and pm2 have an odd sum.
  static void read(Builder &to, const Bool::NaryEqv &p) {
    Literal odd = !always;
    for (const Literal next : literals_of(to, x0_of(p), x1_of(p), x_of(p))) {
      const Literal even = to.boolean();
      post_equivalence(to, odd, next, even);
      odd = !even;
    }
    to.clause({pm2_of(p) == 0 ? odd : !odd});
  }
  template <class A, class B, class C, PropCond condition>
  static void read(Builder &to, const Bool::IteBase<A, B, C, condition> &p) {
    const Literal chosen = to.literal(b_of(p));
    const std::vector<Term> terms{to.term(x0_of(p)), to.term(x1_of(p))};
    to.choice({chosen, !chosen}, terms, to.term(x2_of(p)));
  }
};

template <class A, class B>
void add_logic_of(Readers &readers) {
  readers.add<Bool::Eq<A, B>, Logic>();
  readers.add<Bool::BinOrTrue<A, B>, Logic>();
  readers.add<Bool::ClauseTrue<A, B>, Logic>();
  readers.add<Bool::Or<A, B, BoolView>, Logic>();
  readers.add<Bool::Or<A, B, NegBoolView>, Logic>();
  readers.add<Bool::NaryOr<A, B>, Logic>();
  readers.add<Bool::Clause<A, B>, Logic>();
  readers.add<Bool::Eqv<BoolView, A, B>, Logic>();
}

template <class A>
void add_logic_of(Readers &readers) {
  add_logic_of<A, BoolView>(readers);
  add_logic_of<A, NegBoolView>(readers);
  readers.add<Bool::TerOrTrue<A>, Logic>();
  readers.add<Bool::QuadOrTrue<A>, Logic>();
  readers.add<Bool::NaryOrTrue<A>, Logic>();
  readers.add<Bool::OrTrueSubsumed<A>, Logic>();
}

} // namespace

void add_boolean_readers(Readers &readers) {
  add_logic_of<BoolView>(readers);
  add_logic_of<NegBoolView>(readers);
  readers.add<Bool::Lq<BoolView>, Logic>();
  readers.add<Bool::NaryLq<BoolView>, Logic>();
  readers.add<Bool::NaryEq<BoolView>, Logic>();
  readers.add_as<Bool::NaryEqv, Logic>("N6Gecode3Int4Bool7NaryEqvE");
  readers.add<Bool::IteBnd<BoolView, BoolView, BoolView>, Logic>();
  readers.add<Bool::IteBnd<IntView, IntView, IntView>, Logic>();
  readers.add<Bool::IteDom<IntView, IntView, IntView>, Logic>();
  readers.add<Bool::IteDom<IntView, ConstIntView, IntView>, Logic>();
}

#endif

} // namespace Ergon::Reading
