#include "compare/comparison.hh"

#include "io/check.hh"
#include "model/overrun.hh"

#include <algorithm>

namespace Tool {

namespace {

/// That some schedule is this short, or that none is shorter.
struct Statement {
  std::string source;
  std::optional<int> makespan; // for a lower bound, none means that there is no schedule
};

} // namespace

std::vector<std::string> find_contradictions(const Instance &instance,
                                             const std::vector<Solver> &solvers,
                                             const Comparison::Row &row) {
  std::vector<std::string> found;
  std::vector<Statement> lower, upper;
  if (row.known) {
    lower.push_back({"the table of known bounds", row.known->lower});
    upper.push_back({"the table of known bounds", row.known->upper});
  }
  for (std::size_t s = 0; s < solvers.size(); s++) {
    const Outcome &outcome = row.outcomes[s];
    lower.push_back({solvers[s].name, std::nullopt});
    if (outcome.status != Status::infeasible)
      lower.back().makespan = outcome.lower_bound;
    if (!outcome.schedule)
      continue;
    if (const auto violation = find_violation(instance, *outcome.schedule))
      found.push_back(solvers[s].name + " gives an invalid schedule: " + *violation);
    else
      upper.push_back({solvers[s].name, makespan(instance, *outcome.schedule)});
  }
  for (const Statement &proof : lower)
    for (const Statement &witness : upper)
      if (witness.makespan && (!proof.makespan || *proof.makespan > *witness.makespan))
        found.push_back(proof.source + " allows no schedule" +
                        (proof.makespan ? " below " + std::to_string(*proof.makespan) : "") +
                        ", but " + witness.source + " has one of makespan " +
                        std::to_string(*witness.makespan));
  return found;
}

bool Comparison::add(const Instance &instance, const std::optional<KnownBounds> &known) {
  Row row{instance.name, {}, known, {}};
  for (const Solver &solver : solvers) {
    row.outcomes.push_back(bound_in_time(instance, solver, options));
    if (options.interrupt != nullptr && *options.interrupt)
      return false;
  }
  row.contradictions = find_contradictions(instance, solvers, row);
  rows.push_back(std::move(row));
  return true;
}

Totals Comparison::totals(std::size_t solver) const {
  Totals sum;
  for (const Row &row : rows) {
    const Outcome &outcome = row.outcomes[solver];
    sum.closed += is_closed(outcome) ? 1 : 0;
    sum.nodes += outcome.nodes;
    sum.cpu_seconds += outcome.cpu_seconds;
    if (std::none_of(row.outcomes.begin(), row.outcomes.end(),
                     [](const Outcome &any) { return any.status == Status::infeasible; }))
      sum.sum_of_bounds += outcome.lower_bound;
  }
  return sum;
}

} // namespace Tool
