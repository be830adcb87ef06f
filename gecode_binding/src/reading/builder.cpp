#include "reading/builder.hh"

namespace Ergon::Reading {

using namespace Gecode;

Builder::Builder() : model_(ergon_model_new(), ergon_model_free) {
  if (!model_)
    throw MemoryExhausted();
}

std::int32_t Builder::posted(std::int32_t result) {
  if (result == ERGON_ERROR_MEMORY)
    throw MemoryExhausted();
  exact = exact && result >= 0;
  return result;
}

ergon_var Builder::find(const void *implementation) const {
  const auto found = known_.find(implementation);
  return found == known_.end() ? -1 : found->second;
}

Term Builder::variable(int min, int max) {
  const ergon_var var = posted(ergon_model_variable(model(), min, max));
  if (var < 0)
    throw Int::OutOfLimits("Ergon::Scheduler");
  return {var, 0};
}

Term Builder::term(Int::IntView x) {
  if (x.assigned())
    return constant(x.val());
  if (const ergon_var var = find(x.varimp()); var >= 0)
    return {var, 0};
  if (const auto found = substitutes_.find(x.varimp()); found != substitutes_.end())
    return found->second;
  const Term added = variable(x.min(), x.max());
  known_.emplace(x.varimp(), added.var);
  ints.push_back(x);
  int_vars.push_back(added.var);
  Int::ViewRanges<Int::IntView> range(x);
  for (int below = range.max(); ++range, range(); below = range.max())
    clause({{added.var ^ 1, -below}, {added.var, range.min()}});
  return added;
}

Term Builder::term(Int::BoolView x) {
  if (x.assigned())
    return constant(x.val());
  if (const ergon_var var = find(x.varimp()); var >= 0)
    return {var, 0};
  const Term added = variable(0, 1);
  known_.emplace(x.varimp(), added.var);
  bools.push_back(x);
  bool_vars.push_back(added.var);
  return added;
}

Term Builder::equals(Term x, long long value) {
  value -= x.offset;
  if (x.var <= 1 || !Int::Limits::valid(value))
    return constant(value == 0 ? 1 : 0);
  const ergon_var flag = posted(ergon_model_equals(model(), x.var, static_cast<int>(value)));
  return {flag, 0};
}

Literal Builder::both(Literal a, Literal b) {
  if (a.var <= 1 || b.var <= 1)
    return (a.var <= 1 ? a.least <= 0 : b.least > 0) ? b : a;
  const Literal conjunction = boolean();
  clause({!a, !b, conjunction});
  clause({a, !conjunction});
  clause({b, !conjunction});
  return conjunction;
}

Literal Builder::holds(const Sum &sum, IntRelType relation, long long bound) {
  const Literal statement = boolean();
  reified(sum, relation, bound, value_of(statement), RM_EQV);
  return statement;
}

void Builder::clause(const std::vector<Literal> &literals) {
  posted(ergon_model_clause(model(), literals.data(), static_cast<int>(literals.size())));
}

void Builder::any_of(std::vector<Literal> literals, Literal any, ReifyMode mode) {
  if (mode != RM_IMP)
    for (const Literal each : literals)
      clause({!each, any});
  literals.push_back(!any);
  if (mode != RM_PMI)
    clause(literals);
}

/// Each stretch of values outside the set is a clause if the Boolean holds, and each inside if not.
void Builder::membership(Term x, int min, int max, const IntSet &set, Literal inside,
                         ReifyMode mode) {
  const auto exclude = [&](long long from, long long until, Literal unless) {
    from = std::max<long long>(from, min);
    until = std::min<long long>(until, max);
    if (from <= until)
      clause({unless, !at_least(x, from), at_least(x, until + 1)});
  };
  long long gap = min;
  for (IntSetRanges range(set); range(); gap = range.max() + 1LL, ++range) {
    if (mode != RM_PMI)
      exclude(gap, range.min() - 1LL, !inside);
    if (mode != RM_IMP)
      exclude(range.min(), range.max(), inside);
  }
  if (mode != RM_PMI)
    exclude(gap, max, !inside);
}

void Builder::linear(const Sum &sum, IntRelType relation, long long bound, Literal condition) {
  std::vector<ergon_addend> addends = sum.addends;
  bound -= sum.constant;
  if (relation == IRT_GQ || relation == IRT_GR) {
    for (ergon_addend &addend : addends)
      addend.var ^= 1;
    bound = -bound;
  }
  if (relation == IRT_LE || relation == IRT_GR)
    bound--;
  const ergon_relation kind = relation == IRT_EQ   ? ERGON_EQUAL
                              : relation == IRT_NQ ? ERGON_NOT_EQUAL
                                                   : ERGON_AT_MOST;
  posted(ergon_model_linear(model(), addends.data(), static_cast<int>(addends.size()), kind, bound,
                            condition));
}

void Builder::reified(const Sum &sum, IntRelType relation, long long bound, Term boolean,
                      ReifyMode mode) {
  // All Booleans for one value of a variable should become one.
  if (relation == IRT_EQ && sum.addends.size() == 1 && sum.addends[0].factor == 1) {
    const Term flag = equals({sum.addends[0].var, sum.constant}, bound);
    linear(Sum(boolean) - flag, mode == RM_EQV ? IRT_EQ : mode == RM_IMP ? IRT_LQ : IRT_GQ, 0);
    return;
  }
  if (mode != RM_PMI)
    linear(sum, relation, bound, is_one(boolean));
  if (mode != RM_IMP)
    linear(sum, neg(relation), bound, !is_one(boolean));
}

void Builder::choice(const std::vector<Literal> &literals, const std::vector<Term> &terms,
                     Term result) {
  posted(ergon_model_choice(model(), literals.data(), terms.data(), static_cast<int>(terms.size()),
                            result));
}

void Builder::maximum(const std::vector<Term> &terms, Term result) {
  posted(ergon_model_maximum(model(), terms.data(), static_cast<int>(terms.size()), result));
}

} // namespace Ergon::Reading
