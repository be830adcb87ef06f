// A model of <ergon/model.h> as plain data, with its meaning written from that header's words.
#ifndef ERGON_TESTS_SCHEDULER_PLAIN_MODEL_HH
#define ERGON_TESTS_SCHEDULER_PLAIN_MODEL_HH

#include <ergon/ergon.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <ostream>
#include <vector>

namespace Plain {

using Value = std::int64_t;
using Values = std::vector<Value>; ///< of variable v at index v / 2
using Term = ergon_term;
using Literal = ergon_literal;
using Addends = std::vector<ergon_addend>;
using Built = std::unique_ptr<ergon_model, void (*)(ergon_model *)>;

constexpr Literal always{0, 0};
constexpr Value no_solution = ERGON_VALUE_MAX;

inline Term constant(Value value) {
  return {0, value};
}
inline Term plus(Term term, Value more) {
  return {term.var, term.offset + more};
}
inline Term minus(Term term) {
  return {term.var ^ 1, -term.offset};
}
inline Literal negation(Literal literal) {
  return {literal.var ^ 1, 1 - literal.least};
}

inline Value value_of(const Values &values, Term term) {
  return (term.var % 2 == 0 ? 1 : -1) * values[term.var / 2] + term.offset;
}

inline bool is_true(const Values &values, Literal literal) {
  return value_of(values, {literal.var, 0}) >= literal.least;
}

inline Value sum_of(const Values &values, const Addends &addends) {
  Value sum = 0;
  for (const ergon_addend &addend : addends)
    sum += addend.factor * value_of(values, {addend.var, 0});
  return sum;
}

enum class Kind { clause, linear, choice, maximum, cumulative, strict_unary, free_unary };

struct Constraint {
  Kind kind = Kind::clause;
  std::vector<Literal> literals{};
  std::vector<Term> terms{};
  Term result{}; ///< or the capacity, or in its offset the bound of a sum
  Addends addends{};
  ergon_relation relation = ERGON_AT_MOST;
  Literal condition = always;
  std::vector<ergon_task> tasks{};

  /// The indices of its variables, in ascending order.
  std::vector<int> scope() const;
  bool holds(const Values &values) const;
  ergon_status post(ergon_model *m) const;

private:
  bool resource_holds(const Values &values) const;
};

struct Variable {
  Value min = 0, max = 0;
  Value step = 1; ///< clauses exclude the values between
  /// If it is there, the only value that enumeration needs to try, given the earlier variables.
  std::function<Value(const Values &)> definition{};
  std::optional<Term> flag_of{}; ///< it is 1 exactly if this is 0
};

struct Model {
  std::vector<Variable> variables{1};
  std::vector<Constraint> constraints;
  ergon_var cost = 0;
  Values planted{0}; ///< often a solution

  Value cost_of(const Values &values) const { return value_of(values, {cost, 0}); }
  bool holds(const Values &values) const;
  /// A best solution, or an empty one if there is none. Nothing if that takes too many nodes.
  std::optional<Values> enumerate(long nodes) const;
  /// Not yet prepared, and null after an error. It has the first `count` constraints.
  Built build(std::size_t count = SIZE_MAX) const;
};

std::ostream &operator<<(std::ostream &out, const Model &model);

} // namespace Plain

#endif
