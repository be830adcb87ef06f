// The reader of each format. Each takes a scanner at the start of the text.
#ifndef ERGON_TOOL_IO_FORMATS_HH
#define ERGON_TOOL_IO_FORMATS_HH

#include "instance.hh"
#include "io/scanner.hh"

#include <vector>

namespace Tool {

Instance read_patterson(Scanner in);
Instance read_psplib(Scanner in);
Instance read_job_shop(Scanner in);
Instance read_flexible_shop(Scanner in);

/// Whether the text has the headings of PSPLIB, or the "Times" and "Machines" of Taillard.
bool has_psplib_headings(Scanner in);
bool has_taillard_headings(Scanner in);

/// Moves past any title to the first row, which holds the counts.
void begin_header(Scanner &in, Scanner::Layout layout);

/// Takes a count and that many task numbers, which the file counts from 1. Drops repeats.
std::vector<int> read_successors(Scanner &in, int tasks);

/// Takes a duration and a demand for each resource.
Mode read_mode(Scanner &in, int resources);

/// Each refuses an instance that breaks a promise of Instance. `lines` has a line for each task.
void refuse_cycle(const Scanner &in, const Instance &instance, const std::vector<int> &lines);
void refuse_long_horizon(const Scanner &in, const Instance &instance,
                         const std::vector<int> &lines);

} // namespace Tool

#endif
