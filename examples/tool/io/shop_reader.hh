// What the formats of shops have in common.
#ifndef ERGON_TOOL_IO_SHOP_READER_HH
#define ERGON_TOOL_IO_SHOP_READER_HH

#include "instance.hh"
#include "io/scanner.hh"

#include <string>
#include <string_view>
#include <vector>

namespace Tool {

/// Collects operations job by job. Files number their machines from 0 or from 1, and which it is
/// shows only at the end.
class ShopReader {
public:
  /// Takes the two counts that open the header.
  explicit ShopReader(Scanner &scanner);

  [[nodiscard]] int jobs() const { return job_count; }
  [[nodiscard]] int machines() const { return machine_count; }

  /// Moves past a heading, which is known by its letters.
  void expect_heading(std::string_view letters, const std::string &shown);
  void begin_job(int job, Scanner::Layout layout = Scanner::Layout::wrapped);
  Mode read_machine_and_duration();
  /// Takes a table of durations. `row_name` is what a row stands for, such as "job".
  std::vector<int> read_durations(const std::string &row_name, int rows, int columns);
  /// Takes a table with the machine of each of these durations, a row a job, and adds them.
  void read_machines_of(const std::vector<int> &durations);

  /// The machines in the modes have the file's numbers.
  void add_operation(int job, int position, std::vector<Mode> modes);

  /// Refuses any further row. `usual` is the format's first machine, for a file that does not show
  /// its own.
  Instance finish(Kind kind, int usual);

private:
  /// How often the file names some machine, and where it first does.
  struct Mentions {
    int count = 0;
    int first_line = 0;
  };

  int read_duration();
  int read_machine();
  [[nodiscard]] int first_machine(int usual) const;
  void let_operations_run_in_any_order();

  Scanner &in;
  int job_count = 0;
  int machine_count = 0;
  int mode_count = 0;
  Mentions zero; // of machine 0
  Mentions top;  // of the machine whose number is the count
  Instance instance;
  std::vector<int> lines;
};

} // namespace Tool

#endif
