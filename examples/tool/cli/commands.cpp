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
#include "model/overrun.hh"
#include "model/solve.hh"

#include <iostream>

namespace Tool {

namespace {

/// How long a single propagation may hold up the answer after the time limit or an interrupt.
constexpr double grace_seconds = 1;

std::string checked_instruction_set() {
  try {
    return instruction_set();
  } catch (const std::invalid_argument &error) {
    throw InputError(printable(error.what()));
  }
}

InstanceFile open_file(const std::string &path, const Request &request) {
  return {read_bytes(path), path, request.format};
}

Instance load(const InstanceFile &file, std::size_t index, const Request &request) {
  Instance instance = file.read(index);
  make_alternatives(instance, request.alternatives);
  return instance;
}

Instance load_chosen(const Request &request) {
  const InstanceFile file = open_file(request.inputs.front(), request);
  return load(file, file.find(request.instance), request);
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
  answer.instance = load_chosen(request);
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

/// Adds a row or an error to the answer for each instance in the files that it is given.
class FileComparer {
public:
  FileComparer(const Request &request, const KnownBoundsTable &known, ComparisonAnswer &answer)
      : request_(request), known_(known), answer_(answer) {}

  /// `place` reads like "3/40".
  void add_file(const std::string &path, const std::string &place) {
    guarded(path, [&] {
      const InstanceFile file = open_file(path, request_);
      const bool all = request_.instance.empty();
      const std::size_t first = all ? 0 : file.find(request_.instance);
      const std::size_t end = all ? file.size() : first + 1;
      for (std::size_t index = first; index < end && !answer_.interrupted; index++)
        guarded(path, [&] { add_instance(path, file, index, place); });
    });
  }

  /// Whether anything went wrong that is not the input's fault.
  bool failed() const { return failed_; }

private:
  template <class Action>
  void guarded(const std::string &path, Action action) {
    try {
      action();
    } catch (const InputError &error) {
      complain(answer_.errors.emplace_back(error.what()));
    } catch (const std::exception &error) {
      complain(answer_.errors.emplace_back(printable(path + ": " + error.what())));
      failed_ = true;
    }
  }

  void add_instance(const std::string &path, const InstanceFile &file, std::size_t index,
                    const std::string &place) {
    // A file of several instances counts as a folder of them.
    const std::string full_name = file.size() > 1 ? path + "/" + file.name(index) : path;
    Comparison &comparison = answer_.comparison;
    answer_.interrupted = !comparison.add(load(file, index, request_), known_.find(full_name));
    if (answer_.interrupted)
      return;
    answer_.files.push_back(path);
    for (const std::string &contradiction : comparison.rows.back().contradictions) {
      complain(std::string(full_name).append(": ").append(contradiction));
      failed_ = true;
    }
    if (!request_.quiet)
      std::cerr << '[' << place << "] " << latest_row_text(comparison) << '\n';
  }

  const Request &request_;
  const KnownBoundsTable &known_;
  ComparisonAnswer &answer_;
  bool failed_ = false;
};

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
              options.grace = grace_seconds;
              return bound_in_time(instance, strongest_solver(request.solver), options);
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
  comparison.options.grace = grace_seconds;
  comparison.options.interrupt = catch_interrupts();

  FileComparer comparer(request, known, answer);
  const std::string total = std::to_string(files.size());
  for (std::size_t i = 0; i < files.size() && !answer.interrupted; i++) {
    std::string place = std::to_string(i + 1);
    place.insert(0, total.size() - place.size(), ' ').append("/").append(total);
    comparer.add_file(files[i], place);
  }
  if (request.json || !comparison.rows.empty() || answer.interrupted)
    print(answer, request);
  if (!request.plot.empty() && !comparison.rows.empty())
    write_file(request.plot, closed_over_time_svg(comparison));
  if (comparer.failed())
    return exit_failed;
  return answer.errors.empty() ? exit_answered : exit_bad_input;
}

ExitStatus run_list(const Request &request) {
  const InstanceFile file = open_file(request.inputs.front(), request);
  Listing listing;
  for (std::size_t index = 0; index < file.size(); index++) {
    try {
      const Instance instance = file.read(index);
      listing.entries.push_back(
          {index + 1, instance.name, instance.tasks.size(), instance.resources.size()});
    } catch (const InputError &error) {
      complain(listing.errors.emplace_back(error.what()));
    }
  }
  if (request.json || !listing.entries.empty())
    print(listing, request);
  return listing.errors.empty() ? exit_answered : exit_bad_input;
}

} // namespace Tool
