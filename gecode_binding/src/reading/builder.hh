// A model of the core, built from Gecode's variables and views.
#ifndef ERGON_READING_BUILDER_HH
#define ERGON_READING_BUILDER_HH

#include <ergon/ergon.h>

#include <gecode/int.hh>

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <vector>

namespace Ergon::Reading {

using Term = ergon_term;
using Literal = ergon_literal;

constexpr Literal always{0, 0};

inline Term constant(long long value) {
  return {0, value};
}

inline Term operator-(Term term) {
  return {term.var ^ 1, -term.offset};
}

inline Term operator+(Term term, long long more) {
  return {term.var, term.offset + more};
}

inline Literal operator!(Literal literal) {
  return {literal.var ^ 1, 1 - literal.least};
}

/// That a term which is 0 or 1 is 1.
inline Literal is_one(Term boolean) {
  return {boolean.var, static_cast<std::int32_t>(1 - boolean.offset)};
}

/// The converse, for a literal that says of a variable in 0..1 or of a constant that it is 1 or 0.
inline Term value_of(Literal boolean) {
  return boolean.var <= 1 ? constant(boolean.least <= 0 ? 1 : 0)
                          : Term{boolean.var, 1 - boolean.least};
}

inline Literal at_least(Term term, long long value) {
  const long long least =
      std::clamp<long long>(value - term.offset, 1 - ERGON_VALUE_MAX, ERGON_VALUE_MAX);
  return {term.var, static_cast<std::int32_t>(least)};
}

/// A constraint that needs more Booleans than this stays a black box.
constexpr unsigned long long most_booleans = 100'000;

/// A linear expression.
struct Sum {
  Sum() = default;
  Sum(Term term) { add(1, term); } // NOLINT(google-explicit-constructor)

  Sum &add(long long factor, Term term) {
    addends.push_back({factor, term.var});
    constant += factor * term.offset;
    return *this;
  }

  std::vector<ergon_addend> addends;
  long long constant = 0;
};

inline Sum operator+(Sum sum, Term term) {
  return sum.add(1, term);
}

inline Sum operator-(Sum sum, Term term) {
  return sum.add(-1, term);
}

class Builder {
public:
  Builder();

  ergon_model *model() const { return model_.get(); }

  /// The variables that have been met, and the core's for each.
  std::vector<Gecode::Int::IntView> ints;
  std::vector<Gecode::Int::BoolView> bools;
  std::vector<ergon_var> int_vars, bool_vars;
  /// The core's variable for one of Gecode's, by its implementation, or -1.
  ergon_var find(const void *implementation) const;
  /// Has a term stand for an IntVar that has not been met. Its value is then left to the space.
  void substitute(const void *implementation, Term value) { substitutes_[implementation] = value; }
  bool has(const void *implementation) const {
    return find(implementation) >= 0 || substitutes_.count(implementation) > 0;
  }

  /// Cleared by a reader that has posted less than its constraint says, and by any call here that
  /// the core refuses. What has been posted must still follow from the constraint.
  bool exact = true;
  /// Whether a reader may make so many Booleans. If not, its reading is not exact.
  bool affords(unsigned long long booleans) {
    exact = exact && booleans <= most_booleans;
    return booleans <= most_booleans;
  }

  Term term(Gecode::Int::IntView x);
  Term term(Gecode::Int::BoolView x);
  Term term(const Gecode::Int::NegBoolView &x) { return -term(x.base()) + 1; }
  Term term(const Gecode::Int::MinusView &x) { return -term(x.base()); }
  Term term(const Gecode::Int::OffsetView &x) { return term(x.base()) + x.offset(); }
  static Term term(const Gecode::Int::ConstIntView &x) { return constant(x.val()); }
  static Term term(const Gecode::Int::ZeroIntView & /*x*/) { return constant(0); }

  template <class View>
  Literal literal(const View &boolean) {
    return is_one(term(boolean));
  }

  Term variable(int min, int max);
  Literal boolean() { return is_one(variable(0, 1)); }
  /// A term that is 1 if `x` is `value`, and else 0.
  Term equals(Term x, long long value);
  /// Each of these gives a literal that holds exactly if its statement does.
  Literal both(Literal a, Literal b);
  Literal holds(const Sum &sum, Gecode::IntRelType relation, long long bound);
  template <class View>
  Literal within(const View &x, const Gecode::IntSet &set) {
    const Literal inside = boolean();
    membership(term(x), x.min(), x.max(), set, inside, Gecode::RM_EQV);
    return inside;
  }

  void clause(const std::vector<Literal> &literals);
  /// Ties `any` to the disjunction of the literals.
  void any_of(std::vector<Literal> literals, Literal any, Gecode::ReifyMode mode);
  /// Ties `inside` to the statement that x, which lies in min..max, is in the set.
  void membership(Term x, int min, int max, const Gecode::IntSet &set, Literal inside,
                  Gecode::ReifyMode mode);
  /// If `condition` holds, `sum relation bound`.
  void linear(const Sum &sum, Gecode::IntRelType relation, long long bound,
              Literal condition = always);
  void reified(const Sum &sum, Gecode::IntRelType relation, long long bound, Term boolean,
               Gecode::ReifyMode mode);
  void choice(const std::vector<Literal> &literals, const std::vector<Term> &terms, Term result);
  void maximum(const std::vector<Term> &terms, Term result);

  /// Takes the result of a call of the core. Throws if memory has run out.
  std::int32_t posted(std::int32_t result);

private:
  std::unique_ptr<ergon_model, void (*)(ergon_model *)> model_;
  std::unordered_map<const void *, ergon_var> known_;
  std::unordered_map<const void *, Term> substitutes_;
};

} // namespace Ergon::Reading

#endif
