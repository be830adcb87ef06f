// The command line of `ergon`.
#include "cli/commands.hh"
#include "io/text.hh"
#include "model/overrun.hh"
#include "model/solvers.hh"

#include <ergon/ergon.h>

#include <CLI/CLI.hpp>

#include <charconv>
#include <cstdlib>
#include <iostream>
#include <limits>
#include <map>

namespace {

using namespace Tool;

/// Takes decimal numbers only, where CLI11 would also read 010 as 8, -1 as unsigned, and "nan".
template <class Number>
CLI::Validator number_in(Number least, Number most, const std::string &expected) {
  return CLI::Validator(
      [=](std::string &text) -> std::string {
        Number value{};
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        const bool fits = value >= least && value <= most;
        if (error != std::errc() || end != text.data() + text.size() || !fits)
          return "'" + text + "' is not " + expected;
        if (std::numeric_limits<Number>::is_integer)
          text = std::to_string(value);
        return "";
      },
      "");
}

std::string check_not_empty(const std::string &path) {
  return path.empty() ? "the name is empty" : "";
}

CLI::App *add_reading_command(CLI::App &app, const std::string &name,
                              const std::string &description, Request &request) {
  std::map<std::string, Format> formats;
  for (const NamedFormat &named : named_formats)
    formats.emplace(named.name, named.format);
  CLI::App *command = app.add_subcommand(name, description);
  command
      ->add_option_function<std::string>(
          "--format",
          [formats, &request](const std::string &text) { request.format = formats.at(text); },
          "The format, if it is not to be recognised from the content")
      ->type_name("NAME")
      ->check(CLI::IsMember(formats));
  command->add_flag("--json", request.json, "Answer in JSON");
  return command;
}

CLI::App *add_command(CLI::App &app, const std::string &name, const std::string &description,
                      const std::string &time_limit, Request &request) {
  CLI::App *command = add_reading_command(app, name, description, request);
  command
      ->add_option("--instance", request.instance, "Which instance, in a file that holds several")
      ->type_name("NAME_OR_NUMBER")
      ->check(check_not_empty);
  command->add_option("--time-limit", request.time_limit, time_limit)
      ->type_name("SECONDS")
      ->check(number_in(0.0, 1e9, "a number of seconds from 0 to 1e9"));
  command
      ->add_option("--alternatives", request.alternatives,
                   "In each job of a shop, run exactly one of the operations at these positions")
      ->type_name("5,6")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->transform(number_in(1, std::numeric_limits<int>::max(), "a position from 1 up"));
  command->add_flag("-q,--quiet", request.quiet, "Show no progress");
  return command;
}

void add_path(CLI::App *command, const std::string &flag, std::string &path,
              const std::string &type, const std::string &description) {
  command->add_option(flag, path, description)->type_name(type)->check(check_not_empty);
}

void add_file(CLI::App *command, Request &request) {
  command
      ->add_option_function<std::string>(
          "FILE", [&request](const std::string &path) { request.inputs = {path}; },
          "A project or a shop")
      ->type_name("")
      ->required();
}

CLI::App *add_solve(CLI::App &app, Request &request) {
  CLI::App *command = add_command(app, "solve", "Find a shortest schedule",
                                  "Stop after this wall time (default 0: no limit)", request);
  add_file(command, request);
  command->add_option("--threads", request.threads, "Threads to search with (default 1)")
      ->type_name("N")
      ->transform(number_in(1, 256, "a number of threads from 1 to 256"));
  command->add_option("--seed", request.seed, "Seed of the random choices (default 0)")
      ->type_name("N")
      ->transform(number_in(0U, std::numeric_limits<unsigned>::max(), "a seed from 0 to 2^32 - 1"));
  add_path(command, "--gantt", request.gantt, "FILE.svg", "Draw the schedule");
  return command;
}

CLI::App *add_bound(CLI::App &app, Request &request) {
  CLI::App *command = add_command(app, "bound", "Bound the makespan from below, without search",
                                  "Stop after this CPU time (default 0: no limit)", request);
  add_file(command, request);
  command->add_flag("--shave", request.shave, "Shave starts and modes to the fixpoint");
  command->add_option("--solver", request.solver, "Whose filtering (default ergon-advanced)")
      ->type_name("NAME")
      ->check(CLI::IsMember(solver_names()));
  return command;
}

CLI::App *add_compare(CLI::App &app, Request &request) {
  CLI::App *command =
      add_command(app, "compare", "Run Gecode's own filtering beside Ergon's",
                  "CPU time for each instance and solver (default 1; 0: no limit)", request);
  command->preparse_callback([&request](std::size_t /*arguments*/) { request.time_limit = 1; });
  command->add_option("FILE_OR_FOLDER", request.inputs, "The instances")->type_name("")->required();
  command
      ->add_option("--solvers", request.solvers,
                   "Whom to compare (default gecode,gecode-advanced,ergon,ergon-advanced)")
      ->type_name("NAMES")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(solver_names()));
  add_path(command, "--bounds", request.bounds, "FILE.csv",
           "Check the answers against lines of instance,lower,upper");
  add_path(command, "--plot", request.plot, "FILE.svg", "Draw the instances closed over time");
  return command;
}

int run(int argc, char **argv) {
  Request request;
  CLI::App app("Schedules projects and shops with Ergon and Gecode.", "ergon");
  app.set_version_flag("--version", std::string("ergon ") + ergon_version());
  app.require_subcommand(0, 1);
  const CLI::App *solve = add_solve(app, request);
  const CLI::App *bound = add_bound(app, request);
  const CLI::App *compare = add_compare(app, request);
  CLI::App *list = add_reading_command(app, "list", "List the instances in a file", request);
  add_file(list, request);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success &success) {
    return app.exit(success);
  } catch (const CLI::ParseError &error) {
    throw InputError(printable(error.what()) + " (see ergon --help)");
  }
  if (solve->parsed())
    return run_solve(request);
  if (bound->parsed())
    return run_bound(request);
  if (compare->parsed())
    return run_compare(request);
  if (list->parsed())
    return run_list(request);
  throw InputError("expected a command: solve, bound, compare or list (see ergon --help)");
}

int run_and_report(int argc, char **argv) {
  try {
    const int status = run(argc, argv);
    if (!std::cout.flush())
      throw std::runtime_error("cannot write to standard output");
    return status;
  } catch (const InputError &error) {
    std::cerr << "ergon: " << error.what() << '\n';
    return exit_bad_input;
  } catch (const std::bad_alloc &) {
    std::cerr << "ergon: out of memory\n";
  } catch (const std::exception &error) {
    std::cerr << "ergon: " << printable(error.what()) << '\n';
  }
  return exit_failed;
}

} // namespace

int main(int argc, char **argv) {
  const int status = run_and_report(argc, argv);
  if (has_abandoned_runs())
    std::_Exit(status);
  return status;
}
