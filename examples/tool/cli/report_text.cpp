#include "cli/report.hh"

#include "io/check.hh"
#include "io/text.hh"

#include <algorithm>
#include <iomanip>
#include <sstream>

namespace Tool {

namespace {

using Table = std::vector<std::vector<std::string>>;

/// The first column is set flush left and the others flush right.
std::string aligned(const Table &table) {
  std::vector<std::size_t> widths(table.front().size());
  for (const auto &row : table)
    for (std::size_t c = 0; c < row.size(); c++)
      widths[c] = std::max(widths[c], row[c].size());
  std::string text;
  for (const auto &row : table) {
    text += row[0] + std::string(widths[0] - row[0].size(), ' ');
    for (std::size_t c = 1; c < row.size(); c++)
      text += std::string(2 + widths[c] - row[c].size(), ' ') + row[c];
    text += '\n';
  }
  return text;
}

std::string decimal(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

std::string counted(unsigned long long count, const std::string &noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string size_text(const Instance &instance) {
  std::string text = counted(instance.tasks.size(), "task") + ", " +
                     counted(instance.resources.size(), "resource");
  if (!instance.lags.empty())
    text += ", " + counted(instance.lags.size(), "lag");
  if (!instance.stocks.empty())
    text += ", " + counted(instance.stocks.size(), "stock");
  return text;
}

std::string schedule_text(const Instance &instance, const Schedule &schedule) {
  Table table{{"task", "start", "end"}};
  if (instance.kind == Kind::multi_mode || is_shop(instance.kind))
    table[0].emplace_back(instance.kind == Kind::multi_mode ? "mode" : "machine");
  for (std::size_t i = 0; i < schedule.size(); i++) {
    const auto [start, chosen] = schedule[i];
    const Mode &mode = instance.tasks[i].modes[chosen];
    table.push_back({printable(instance.tasks[i].name), std::to_string(start),
                     std::to_string(start + mode.duration)});
    if (instance.kind == Kind::multi_mode)
      table.back().push_back(std::to_string(chosen + 1));
    else if (const Resource *machine = machine_of(instance, mode))
      table.back().push_back(printable(machine->name));
  }
  return aligned(table);
}

std::string totals_text(const Comparison &comparison) {
  Table table{{"solver", "closed", "sum of bounds", "nodes", "CPU s", "us/node", "node rate"}};
  const double first = comparison.totals(0).microseconds_per_node();
  for (std::size_t s = 0; s < comparison.solvers.size(); s++) {
    const Totals totals = comparison.totals(s);
    const double each = totals.microseconds_per_node();
    table.push_back({comparison.solvers[s].name, std::to_string(totals.closed),
                     std::to_string(totals.sum_of_bounds), std::to_string(totals.nodes),
                     decimal(totals.cpu_seconds, 2), decimal(each, 1),
                     each > 0 ? decimal(first / each, 2) + "x" : "-"});
  }
  return aligned(table);
}

} // namespace

std::string as_text(const Answer &answer) {
  const Instance &instance = answer.instance;
  const Outcome &outcome = answer.outcome;
  std::ostringstream text;
  if (outcome.schedule)
    text << schedule_text(instance, *outcome.schedule) << '\n';
  text << "instance     " << printable(instance.name) << " (" << size_text(instance) << ")\n"
       << "status       " << status_name(outcome.status)
       << (answer.interrupted ? " (interrupted)\n" : "\n");
  if (answer.reason)
    text << "reason       " << printable(*answer.reason) << '\n';
  if (outcome.schedule)
    text << "makespan     " << makespan(instance, *outcome.schedule) << '\n';
  if (outcome.status != Status::infeasible)
    text << "lower bound  " << outcome.lower_bound << '\n';
  text << "work         " << counted(outcome.nodes, "node") << ", "
       << counted(outcome.failures, "failure") << ", " << decimal(outcome.cpu_seconds, 2)
       << " s of CPU time, " << answer.isa << " instructions\n";
  return text.str();
}

std::string as_text(const ComparisonAnswer &answer) {
  const Comparison &comparison = answer.comparison;
  std::size_t known = 0, contradictions = 0;
  for (const Comparison::Row &row : comparison.rows) {
    known += row.known ? 1 : 0;
    contradictions += row.contradictions.size();
  }
  std::ostringstream text;
  text << counted(comparison.rows.size(), "instance") << ", ";
  if (comparison.options.time_limit > 0)
    text << "at most " << comparison.options.time_limit << " s of CPU time each, ";
  text << "Ergon on " << answer.isa << " instructions\n\n" << totals_text(comparison) << '\n';
  text << "Checking the schedules, and the bounds against them, found "
       << (contradictions == 0 ? "no contradiction" : counted(contradictions, "contradiction"))
       << ".\n";
  if (answer.has_known_bounds)
    text << "That includes known bounds for " << known << " of "
         << counted(comparison.rows.size(), "instance") << ".\n";
  if (!answer.errors.empty())
    text << counted(answer.errors.size(), "input") << " could not be used.\n";
  if (answer.interrupted)
    text << "Interrupted: the table has the instances that every solver had finished.\n";
  return text.str();
}

std::string as_text(const Listing &listing) {
  Table table{{"instance", "number", "tasks", "resources"}};
  for (const Listing::Entry &entry : listing.entries)
    table.push_back({entry.name, std::to_string(entry.number), std::to_string(entry.tasks),
                     std::to_string(entry.resources)});
  return aligned(table);
}

std::string latest_row_text(const Comparison &comparison) {
  const Comparison::Row &row = comparison.rows.back();
  std::ostringstream text;
  text << std::left << std::setw(14) << printable(row.name);
  for (std::size_t s = 0; s < row.outcomes.size(); s++) {
    const Outcome &outcome = row.outcomes[s];
    text << "  " << comparison.solvers[s].name << ' '
         << std::setw(s + 1 < row.outcomes.size() ? 7 : 0)
         << (outcome.status == Status::infeasible
                 ? "infeasible"
                 : (is_closed(outcome) ? " = " : ">= ") + std::to_string(outcome.lower_bound));
  }
  return text.str();
}

} // namespace Tool
