// Walking through the lines and numbers of a file, and saying where it is wrong.
#ifndef ERGON_TOOL_IO_SCANNER_HH
#define ERGON_TOOL_IO_SCANNER_HH

#include "io/read.hh"

#include <climits>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace Tool {

/// Throws InputError. Line 0 blames the whole file.
[[noreturn]] void refuse(std::string_view file, int line, const std::string &cause);

/// A reader's refusal, with what it tells about the file's format.
struct Misfit : InputError {
  Misfit(const std::string &message, int rows, bool general)
      : InputError(message), rows_read(rows), in_any_format(general) {}

  int rows_read;
  bool in_any_format; // as for a limit that is passed, or a word that is no whole number
};

/// Without blanks at either end.
std::string_view trimmed(std::string_view text);

/// The start of a word that may be too long for a message.
std::string shortened(std::string_view word);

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

  /// `lines_before` is the number of the file's lines that come before the text.
  Scanner(std::string_view text, std::string_view name, int lines_before = 0)
      : ahead(text), file(name), lines_passed(lines_before) {}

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
  /// The same for a number in square brackets, from -most to most.
  int bracketed(std::string_view what, int most);
  /// The same for a count that has a limit in Limits.
  int count(std::string_view what, int least, int limit);
  /// Refuses a total that has passed its limit. `things` reads like "modes".
  void limit(std::string_view things, long long total, int most) const;
  void end_row();
  /// Refuses any further row. `expected` reads like "32 tasks".
  void end_file(const std::string &expected);

  /// Throws Misfit for this line, or for the one given.
  [[noreturn]] void fail(const std::string &cause, bool in_any_format = false) const;
  [[noreturn]] void fail_at(int line, const std::string &cause, bool in_any_format = false) const;
  /// Throws Misfit for the text as a whole, at its first line.
  [[noreturn]] void fail_at_top(const std::string &cause) const;

private:
  void continue_row(std::string_view what);
  long long any_number(std::string_view what, std::string &shown);

  std::string_view current; // what is left of this line, without blanks at either end
  std::string_view ahead;   // the lines after it
  std::string_view file;
  int line_number = 0; // of the last line that was not empty
  int lines_passed;
  int top_line = lines_passed + 1;
  bool abrupt = false;

  std::string subject; // empty between rows
  int row_line = 0;
  int rows_read = 0;
  bool seen_wrapped = false;
  Layout layout = Layout::wrapped;
};

} // namespace Tool

#endif
