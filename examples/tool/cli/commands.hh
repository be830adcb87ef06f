// The tool's commands, apart from how a command line spells them.
#ifndef ERGON_TOOL_COMMANDS_HH
#define ERGON_TOOL_COMMANDS_HH

#include "io/read.hh"

#include <string>
#include <vector>

namespace Tool {

enum ExitStatus { exit_answered = 0, exit_failed = 1, exit_bad_input = 2 };

struct Request {
  std::vector<std::string> inputs; // one file, but any files and folders for `compare`
  Format format = Format::detect;
  std::string instance; // its name or number, in a file that holds several
  std::vector<int> alternatives;
  double time_limit = 0;
  bool json = false;
  bool quiet = false;

  int threads = 1;
  unsigned seed = 0;
  std::string gantt;

  bool shave = false;
  std::string solver = "ergon-advanced";

  std::vector<std::string> solvers{"gecode", "gecode-advanced", "ergon", "ergon-advanced"};
  std::string bounds;
  std::string plot;
};

/// Answers go to standard output, progress and messages to standard error. Each may throw
/// InputError, or another exception for a failure that is not the input's.
ExitStatus run_solve(const Request &request);
ExitStatus run_bound(const Request &request);
ExitStatus run_compare(const Request &request);
ExitStatus run_list(const Request &request);

} // namespace Tool

#endif
