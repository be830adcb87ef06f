#include "cli/report.hh"

#include "io/check.hh"
#include "io/text.hh"

#include <nlohmann/json.hpp>

namespace Tool {

namespace {

using Json = nlohmann::ordered_json;

Json lower_bound_of(const Outcome &outcome) {
  return outcome.status == Status::infeasible ? Json() : Json(outcome.lower_bound);
}

Json statistics_of(const Outcome &outcome) {
  return {{"nodes", outcome.nodes},
          {"failures", outcome.failures},
          {"cpu_seconds", outcome.cpu_seconds}};
}

Json tasks_of(const Instance &instance, const Schedule &schedule) {
  Json tasks = Json::array();
  for (std::size_t i = 0; i < schedule.size(); i++) {
    const Task &task = instance.tasks[i];
    const Mode &mode = task.modes[schedule[i].mode];
    Json entry{{"name", printable(task.name)},
               {"start", schedule[i].start},
               {"end", schedule[i].start + mode.duration},
               {"mode", schedule[i].mode + 1}};
    if (task.job >= 0)
      entry["job"] = task.job + 1;
    if (const Resource *machine = machine_of(instance, mode))
      entry["machine"] = printable(machine->name);
    tasks.push_back(std::move(entry));
  }
  return tasks;
}

Json row_of(const Comparison &comparison, const Comparison::Row &row, const std::string &file) {
  Json results = Json::array();
  for (std::size_t s = 0; s < row.outcomes.size(); s++) {
    const Outcome &outcome = row.outcomes[s];
    results.push_back(
        {{"solver", comparison.solvers[s].name},
         {"status", status_name(outcome.status)},
         {"makespan", outcome.status == Status::optimal ? Json(outcome.lower_bound) : Json()},
         {"lower_bound", lower_bound_of(outcome)},
         {"statistics", statistics_of(outcome)}});
  }
  Json entry{{"instance", printable(row.name)},
             {"file", printable(file)},
             {"results", results},
             {"contradictions", row.contradictions}};
  if (row.known)
    entry["known"] = {{"lower", row.known->lower},
                      {"upper", row.known->upper ? Json(*row.known->upper) : Json()}};
  return entry;
}

std::string written(const Json &document) {
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace

std::string as_json(const Answer &answer) {
  const Outcome &outcome = answer.outcome;
  Json document{
      {"instance", printable(answer.instance.name)},
      {"status", status_name(outcome.status)},
      {"makespan", outcome.schedule ? Json(makespan(answer.instance, *outcome.schedule)) : Json()},
      {"lower_bound", lower_bound_of(outcome)},
      {"interrupted", answer.interrupted},
      {"tasks", tasks_of(answer.instance, outcome.schedule.value_or(Schedule()))},
      {"statistics", statistics_of(outcome)}};
  document["statistics"]["wall_seconds"] = answer.wall_seconds;
  document["statistics"]["isa"] = answer.isa;
  if (answer.reason)
    document["reason"] = printable(*answer.reason);
  return written(document);
}

std::string as_json(const ComparisonAnswer &answer) {
  const Comparison &comparison = answer.comparison;
  Json solvers = Json::array();
  for (std::size_t s = 0; s < comparison.solvers.size(); s++) {
    const Totals totals = comparison.totals(s);
    solvers.push_back({{"solver", comparison.solvers[s].name},
                       {"closed", totals.closed},
                       {"sum_of_bounds", totals.sum_of_bounds},
                       {"nodes", totals.nodes},
                       {"cpu_seconds", totals.cpu_seconds},
                       {"microseconds_per_node", totals.microseconds_per_node()}});
  }
  Json instances = Json::array();
  for (std::size_t i = 0; i < comparison.rows.size(); i++)
    instances.push_back(row_of(comparison, comparison.rows[i], answer.files[i]));
  return written({{"time_limit", comparison.options.time_limit},
                  {"isa", answer.isa},
                  {"interrupted", answer.interrupted},
                  {"solvers", solvers},
                  {"instances", instances},
                  {"errors", answer.errors}});
}

std::string as_json(const Listing &listing) {
  Json instances = Json::array();
  for (const Listing::Entry &entry : listing.entries)
    instances.push_back({{"number", entry.number},
                         {"instance", entry.name},
                         {"tasks", entry.tasks},
                         {"resources", entry.resources}});
  return written({{"instances", instances}, {"errors", listing.errors}});
}

} // namespace Tool
