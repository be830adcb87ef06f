// fzn-ergon: Gecode's FlatZinc interpreter with Ergon's constraints and its scheduler.
#include "constraints.hh"
#include "run.hh"

#include <gecode/flatzinc.hh>

#include <cctype>
#include <fstream>
#include <iostream>
#include <memory>
#include <string>
#include <string_view>

namespace {

namespace FlatZinc = Gecode::FlatZinc;
using Ergon::MiniZinc::Flags;
using Ergon::MiniZinc::print_statistic;

constexpr int exit_failure = 1, exit_usage = 2;

/// "time-tabling" as it stands in a statistic's name: "TimeTabling".
std::string camel_case(std::string_view words) {
  std::string name;
  bool starts_word = true;
  for (const unsigned char letter : words) {
    if (std::isalnum(letter) != 0)
      name += static_cast<char>(starts_word ? std::toupper(letter) : letter);
    starts_word = std::isalnum(letter) == 0;
  }
  return name;
}

void print_statistics(std::ostream &out, const Ergon::Counters &counters) {
  bool any = false;
  for (int slot = 0; slot < ERGON_RULE_SLOTS; slot++) {
    const char *name = ergon_rule_name(1U << slot);
    if (name == nullptr)
      continue;
    const ergon_rule_counters rule = counters[static_cast<ergon_rule>(1U << slot)];
    if (rule.calls == 0)
      continue;
    const std::string prefix = "ergon" + camel_case(name);
    print_statistic(out, prefix + "Calls", rule.calls);
    print_statistic(out, prefix + "Prunings", rule.prunings);
    print_statistic(out, prefix + "Failures", rule.failures);
    any = true;
  }
  if (any)
    out << "%%%mzn-stat-end\n";
}

int solve(const std::string &path, Flags &flags, Gecode::Support::Timer &timer) {
  Ergon::MiniZinc::Defaults defaults{flags.level(), std::nullopt};
  if (flags.mode() == Gecode::SM_STAT)
    defaults.counters.emplace();
  Ergon::MiniZinc::register_constraints(defaults);

  FlatZinc::Printer printer;
  Gecode::Rnd random(flags.seed());
  const std::unique_ptr<FlatZinc::FlatZincSpace> model(
      path == "-" ? FlatZinc::parse(std::cin, printer, std::cerr, nullptr, random)
                  : FlatZinc::parse(path, printer, std::cerr, nullptr, random));
  if (!model) // the parser has said why
    return exit_usage;

  std::ofstream file;
  if (flags.output() != nullptr)
    file.open(flags.output());
  std::ostream &out = flags.output() != nullptr ? file : std::cout;
  if (out)
    Ergon::MiniZinc::run(*model, printer, flags, out, timer);
  if (defaults.counters)
    print_statistics(out, *defaults.counters);
  if (out.flush())
    return 0;
  std::cerr << "fzn-ergon: cannot write to "
            << (flags.output() != nullptr ? flags.output() : "standard output") << '\n';
  return exit_failure;
}

int report(const std::string &cause, int status) {
  std::cerr << "fzn-ergon: " << cause << '\n';
  return status;
}

} // namespace

int main(int argc, char **argv) {
  Gecode::Support::Timer timer;
  timer.start();
  Flags flags;
  flags.parse(argc, argv); // leaves the arguments that it does not know
  for (int i = 1; i < argc; i++)
    if (argv[i][0] == '-' && argv[i][1] != '\0')
      return report("unknown option " + std::string(argv[i]) + " (-help lists them)", exit_usage);
  if (argc != 2)
    return report("expected one FlatZinc file, or - for standard input, after the options",
                  exit_usage);
  try {
    return solve(argv[1], flags, timer);
  } catch (const FlatZinc::Error &error) {
    return report(error.toString(), exit_usage);
  } catch (FlatZinc::AST::TypeError &error) {
    return report("type error: " + error.what(), exit_usage);
  } catch (const std::exception &error) {
    return report(error.what(), exit_failure);
  }
}
