// The reader of each format. Each takes a scanner at the start of the text.
#ifndef ERGON_TOOL_IO_FORMATS_HH
#define ERGON_TOOL_IO_FORMATS_HH

#include "instance.hh"
#include "io/scanner.hh"

#include <optional>
#include <string_view>
#include <vector>

namespace Tool {

Instance read_patterson(Scanner in);
Instance read_reservoir(Scanner in);
Instance read_psplib(Scanner in);
Instance read_rcpsp_max(Scanner in);
Instance read_flexible_shop(Scanner in);
Instance read_open_shop(Scanner in);
Instance read_flow_shop(Scanner in);

/// A job shop in which every job has as many operations as there are machines.
Instance read_full_job_shop(Scanner in);
/// Any job shop.
Instance read_job_shop(Scanner in);
/// The same, but it refuses a file that could as well be a full job shop that is cut short.
Instance read_uncut_job_shop(Scanner in);

bool has_psplib_headings(Scanner in);
/// Whether the header is followed by the heading "Times" of Taillard's job shops.
bool has_taillard_headings(Scanner in);
/// The format that Taillard's heading "processing times" and what surrounds it stand for, if any.
std::optional<Format> matrix_format_by_headings(Scanner in);

/// Whether a heading with these letters stands between the header and the next row.
bool heading_follows_header(Scanner in, std::string_view letters);

/// The number of words in the first row.
int header_length(Scanner in);

/// Moves past any title to the first row, which holds the counts.
void begin_header(Scanner &in, Scanner::Layout layout);

/// Takes a task's number, which the file counts from `first`, and gives its index.
int read_successor(Scanner &in, int tasks, int first);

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
