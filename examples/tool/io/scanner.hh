// Walking through the lines and numbers of a file, and saying where it is wrong.
#ifndef ERGON_TOOL_IO_SCANNER_HH
#define ERGON_TOOL_IO_SCANNER_HH

#include <climits>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace Tool {

/// Throws InputError. Line 0 blames the whole file.
[[noreturn]] void refuse(std::string_view file, int line, const std::string &cause);

/// The value of a word such as 7, +7, -7 or 7.0; values beyond an int's range stay beyond it.
std::optional<long long> whole_number(std::string_view word);

/// A position in the result of plain_text. It never sees empty lines or comments. A copy looks
/// ahead without moving the original.
class Scanner {
public:
  /// How a row of numbers lies on the lines.
  enum class Layout {
    one_line, // it fills exactly one
    wrapped,  // it starts a line and may go on over more
    flowing,  // line ends mean nothing
  };

  Scanner(std::string_view text, std::string_view name) : ahead(text), file(name) {}

  /// Each moves on to a later line, or returns false at the end of the text.
  bool next_line();
  bool next_row();       // passes over prose
  bool next_clean_row(); // passes over all that is not purely numbers, as titles are

  /// Takes the next word of this line; it is empty if there is none.
  std::string_view word();
  /// Drops this line up to and including the mark, if it has one.
  void skip_past(char mark);
  void skip_line() { current = {}; }

  [[nodiscard]] int line() const { return line_number; }
  [[nodiscard]] std::string_view rest() const { return current; }
  [[nodiscard]] int words_left() const;
  /// Whether the rest of this line is a heading, a rule or a remark rather than data.
  [[nodiscard]] bool at_prose() const;
  /// The rest of this line's letters in lower case, by which a heading is known however it is
  /// typed.
  [[nodiscard]] std::string letters() const;
  /// Whether the text stops at a digit of this line, with no line end.
  [[nodiscard]] bool ends_abruptly() const { return abrupt; }

  /// Starts a row at the next number. Messages name its subject, such as "task 5".
  void begin_row(std::string name, Layout how = Layout::wrapped);
  /// Takes the row's next number. `what` reads like "the duration".
  int number(std::string_view what, int least = 0, int most = INT_MAX);
  /// The same for a count that has a limit in Limits.
  int count(std::string_view what, int least, int limit);
  /// Refuses a total that has passed its limit. `things` reads like "modes".
  void limit(std::string_view things, long long total, int most) const;
  void end_row();
  /// Refuses any further row. `expected` reads like "32 tasks".
  void end_file(const std::string &expected);

  /// Refuses the file at this line, or at the one given.
  [[noreturn]] void fail(const std::string &cause) const;
  [[noreturn]] void fail_at(int line, const std::string &cause) const;

private:
  long long any_number(std::string_view what, std::string &shown);

  std::string_view current; // what is left of this line, without blanks at either end
  std::string_view ahead;   // the lines after it
  std::string_view file;
  int line_number = 0; // of the last line that was not empty
  int lines_passed = 0;
  bool abrupt = false;

  std::string subject; // empty between rows
  int row_line = 0;
  bool seen_wrapped = false;
  Layout layout = Layout::wrapped;
};

} // namespace Tool

#endif
