// A model with one resource constraint, as plain values, and its solutions by definition.
#ifndef ERGON_TESTS_GECODE_MODEL_HH
#define ERGON_TESTS_GECODE_MODEL_HH

#include <reference/generator.hh>

namespace Reference {

enum class Constraint : std::uint8_t { cumulative, unary, cumulatives };
/// How tasks are passed: (s, p), (t, flex, fix), (s, p, e) with variable p, or as intervals.
enum class Form : std::uint8_t { fixed, typed, flexible, interval };

struct Overload {
  Constraint constraint;
  Form form;
  bool optional;
  bool variable_resource; ///< the capacity or, for cumulatives, the machines
  bool variable_demands;

  bool in_gecode() const;
  bool has_end_variables() const;
  std::string name() const;
};

std::vector<Overload> overloads();

/// The level's two parts, numbered as the tests' tables list them.
struct Level {
  std::size_t strength = 0;    ///< default, basic, advanced, both
  std::size_t consistency = 0; ///< default, value, bounds, domain
};

using Domain = std::vector<int>; ///< ascending
using Assignment = std::vector<int>;

struct Model {
  enum class Fixed : std::uint8_t { duration, start, end };
  /// Indices of variables, which tasks may share. A constant is a variable with one value. A task
  /// without end variables names only its two given times; the third is variable 0.
  struct Item {
    std::size_t presence, start, duration, end, demand, machine;
    Fixed fixed;
  };

  Overload overload;
  Level level;
  bool zero_duration_free = false;
  std::vector<Domain> variables;
  std::vector<Item> items;
  std::size_t capacity = 0;
  std::vector<int> limits; ///< of cumulatives' machines
  bool at_most = true;

  /// Whether Ergon leaves it to Gecode's cumulatives at first.
  bool falls_back() const;
  /// Whether it falls back with demands so high that Gecode's propagator may have to sit out.
  bool overflows_gecodes_sums() const;
  /// Whether the capacity is negative, or a start plus a duration passes Gecode's limits.
  bool out_of_limits() const;
  /// Whether it is so wide and high that the core may refuse to reason about energy.
  bool overflows_energies() const;
  /// The same solution with an absent interval's arbitrary times set to 0.
  Assignment canonical(Assignment values) const;
};

/// Few enough assignments to enumerate, with holes, repeated variables and extreme values.
Model small_model(Dice &dice, const Overload &overload);
/// A larger model, and a solution of it.
Model planted_model(Dice &dice, const Overload &overload, Assignment &planted);

/// All solutions, canonical and sorted.
std::vector<Assignment> solutions(const Model &model);

/// Drops tasks and values for as long as the model stays `faulty`.
Model shrunk(Model model, const std::function<bool(const Model &)> &faulty);
std::string describe(const Model &model);
std::string describe(const std::vector<int> &values);

} // namespace Reference

#endif
