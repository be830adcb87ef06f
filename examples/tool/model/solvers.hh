// The ways to turn an instance into a model, by name.
#ifndef ERGON_TOOL_SOLVERS_HH
#define ERGON_TOOL_SOLVERS_HH

#include "instance.hh"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace Tool {

class Model;

struct Solver {
  std::string name;
  std::function<std::unique_ptr<Model>(const Instance &)> build;
};

/// "gecode" and "ergon" at their default levels, and each with "-basic" and "-advanced".
std::vector<std::string> solver_names();

/// The solver on the model that all solvers take. Throws std::invalid_argument for another name.
Solver neutral_solver(const std::string &name);
/// The same, but Ergon gets its own form of the model.
Solver strongest_solver(const std::string &name);

/// The instruction set of Ergon's filters. Throws std::invalid_argument if ERGON_ISA names none.
std::string instruction_set();

} // namespace Tool

#endif
