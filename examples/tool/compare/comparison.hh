// Several solvers on the same instances, each checked against the others.
#ifndef ERGON_TOOL_COMPARISON_HH
#define ERGON_TOOL_COMPARISON_HH

#include "compare/known_bounds.hh"
#include "model/bounds.hh"

#include <optional>
#include <string>
#include <vector>

namespace Tool {

inline bool is_closed(const Outcome &outcome) {
  return outcome.status == Status::optimal || outcome.status == Status::infeasible;
}

struct Totals {
  int closed = 0;
  long long sum_of_bounds = 0; // without the instances that some solver proved infeasible
  unsigned long long nodes = 0;
  double cpu_seconds = 0; // building the model and bounding at the root included

  double microseconds_per_node() const {
    return nodes == 0 ? 0 : 1e6 * cpu_seconds / static_cast<double>(nodes);
  }
};

struct Comparison {
  struct Row {
    std::string name;
    std::vector<Outcome> outcomes; // one a solver
    std::optional<KnownBounds> known;
    std::vector<std::string> contradictions;
  };

  std::vector<Solver> solvers;
  BoundOptions options; // for each instance and solver
  std::vector<Row> rows;

  /// Runs every solver and appends a row. If it is interrupted it appends none and returns false.
  bool add(const Instance &instance, const std::optional<KnownBounds> &known = std::nullopt);
  Totals totals(std::size_t solver) const;
};

/// In words: each invalid schedule, and each proof that a valid schedule or a known bound belies.
std::vector<std::string> find_contradictions(const Instance &instance,
                                             const std::vector<Solver> &solvers,
                                             const Comparison::Row &row);

/// An SVG document: for each solver, the instances that it closes within each CPU time.
std::string closed_over_time_svg(const Comparison &comparison);

} // namespace Tool

#endif
