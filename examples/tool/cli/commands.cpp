#include "cli/commands.hh"

#include "cli/files.hh"
#include "cli/interrupt.hh"
#include "cli/progress.hh"
#include "cli/report.hh"
#include "io/alternatives.hh"
#include "io/check.hh"
#include "io/gantt.hh"
#include "io/text.hh"
#include "io/write.hh"
#include "solve/solve.hh"

#include <iomanip>
#include <iostream>

namespace Tool {

namespace {

std::string checked_instruction_set() {
  try {
    return instruction_set();
  } catch (const std::invalid_argument &error) {
    throw InputError(printable(error.what()));
  }
}

Instance load(const std::string &file, const Request &request) {
  Instance instance = read_instance(file, request.format);
  make_alternatives(instance, request.alternatives);
  return instance;
}

template <class AnyAnswer>
void print(const AnyAnswer &answer, const Request &request) {
  std::cout << (request.json ? as_json(answer) : as_text(answer)) << std::flush;
}

void check(const Instance &instance, const Outcome &outcome) {
  if (!outcome.schedule)
    return;
  if (const auto violation = find_violation(instance, *outcome.schedule))
    throw std::logic_error("internal error: the schedule is invalid: " + *violation);
  const int length = makespan(instance, *outcome.schedule);
  if (outcome.lower_bound > length ||
      (outcome.status == Status::optimal && outcome.lower_bound != length))
    throw std::logic_error("internal error: the lower bound " +
                           std::to_string(outcome.lower_bound) + " does not fit the makespan " +
                           std::to_string(length));
}

using Method = std::function<Outcome(const Instance &, const std::atomic<bool> *, Progress &)>;

/// Reads the request's file, applies the method, and checks and prints the answer.
Answer answer_by(const Request &request, const Method &method) {
  const Stopwatch clock;
  Answer answer;
  answer.isa = checked_instruction_set();
  answer.instance = load(request.inputs.front(), request);
  answer.reason = plain_infeasibility(answer.instance);
  if (answer.reason) {
    answer.outcome.status = Status::infeasible;
  } else {
    const std::atomic<bool> *interrupt = catch_interrupts();
    Progress progress(request.quiet);
    answer.outcome = method(answer.instance, interrupt, progress);
    answer.interrupted = *interrupt;
    check(answer.instance, answer.outcome);
  }
  answer.wall_seconds = clock.seconds();
  print(answer, request);
  return answer;
}

void complain(const std::string &message) {
  std::cerr << "ergon: " << printable(message) << '\n';
}

/// Adds the file's row or its error, and returns the exit status that the file calls for.
ExitStatus compare_on(const std::string &file, const Request &request,
                      const KnownBoundsTable &known, ComparisonAnswer &answer) {
  try {
    answer.interrupted = !answer.comparison.add(load(file, request), known.find(file));
  } catch (const InputError &error) {
    complain(answer.errors.emplace_back(error.what()));
    return exit_bad_input;
  } catch (const std::exception &error) {
    complain(answer.errors.emplace_back(printable(file + ": " + error.what())));
    return exit_failed;
  }
  if (answer.interrupted)
    return exit_answered;
  answer.files.push_back(file);
  const std::vector<std::string> &contradictions = answer.comparison.rows.back().contradictions;
  for (const std::string &contradiction : contradictions)
    complain(std::string(file).append(": ").append(contradiction));
  return contradictions.empty() ? exit_answered : exit_failed;
}

} // namespace

ExitStatus run_solve(const Request &request) {
  refuse_overwriting(request.gantt, request.inputs);
  const Answer answer = answer_by(
      request, [&](const Instance &instance, const std::atomic<bool> *interrupt, Progress &shown) {
        SolveOptions options;
        options.time_limit = request.time_limit;
        options.threads = request.threads;
        options.seed = request.seed;
        options.interrupt = interrupt;
        options.progress = [&](int lower_bound, std::optional<int> makespan) {
          shown.show(lower_bound, makespan);
        };
        return solve(instance, options);
      });
  if (request.gantt.empty())
    return exit_answered;
  if (answer.outcome.schedule)
    write_file(request.gantt, gantt_svg(answer.instance, *answer.outcome.schedule));
  else
    complain(request.gantt + ": not written, as there is no schedule");
  return exit_answered;
}

ExitStatus run_bound(const Request &request) {
  answer_by(request,
            [&](const Instance &instance, const std::atomic<bool> *interrupt, Progress &shown) {
              BoundOptions options;
              options.effort = request.shave ? Effort::shaving : Effort::propagation;
              options.time_limit = request.time_limit;
              options.interrupt = interrupt;
              options.progress = [&](int lower_bound) { shown.show(lower_bound, std::nullopt); };
              return destructive_bound(instance, strongest_solver(request.solver), options);
            });
  return exit_answered;
}

ExitStatus run_compare(const Request &request) {
  ComparisonAnswer answer;
  answer.isa = checked_instruction_set();
  answer.has_known_bounds = !request.bounds.empty();
  const KnownBoundsTable known =
      answer.has_known_bounds ? KnownBoundsTable(request.bounds) : KnownBoundsTable();
  std::vector<std::string> files;
  for (const std::string &input : request.inputs)
    for (std::string &file : instance_files(input, answer.errors))
      files.push_back(std::move(file));
  refuse_overwriting(request.plot, files);
  refuse_overwriting(request.plot, {request.bounds});
  for (const std::string &error : answer.errors)
    complain(error);

  Comparison &comparison = answer.comparison;
  for (const std::string &name : request.solvers)
    comparison.solvers.push_back(neutral_solver(name));
  comparison.options.effort = Effort::search;
  comparison.options.time_limit = request.time_limit;
  comparison.options.interrupt = catch_interrupts();

  bool failed = false;
  const std::string total = std::to_string(files.size());
  for (std::size_t i = 0; i < files.size() && !answer.interrupted; i++) {
    const std::size_t rows = comparison.rows.size();
    failed = compare_on(files[i], request, known, answer) == exit_failed || failed;
    if (!request.quiet && comparison.rows.size() > rows)
      std::cerr << '[' << std::setw(static_cast<int>(total.size())) << i + 1 << '/' << total << "] "
                << latest_row_text(comparison) << '\n';
  }
  if (request.json || !comparison.rows.empty() || answer.interrupted)
    print(answer, request);
  if (!request.plot.empty() && !comparison.rows.empty())
    write_file(request.plot, closed_over_time_svg(comparison));
  if (failed)
    return exit_failed;
  return answer.errors.empty() ? exit_answered : exit_bad_input;
}

} // namespace Tool
