#include "io/scanner.hh"

#include "io/text.hh"

#include <algorithm>
#include <utility>

namespace Tool {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

std::string_view without_comment(std::string_view line) {
  if (trimmed(line).substr(0, 1) == ";") // elsewhere it may be meant to separate numbers
    return {};
  for (std::size_t at = 0; at < line.size(); ++at)
    if (line[at] == '#' || line[at] == '%' || (line[at] == '/' && line.substr(at, 2) == "//"))
      return line.substr(0, at);
  return line;
}

std::string_view take_word(std::string_view &line) {
  const std::string_view word = line.substr(0, line.find(' '));
  line = trimmed(line.substr(word.size()));
  return word;
}

std::string_view without_sign(std::string_view word) {
  return word.substr(!word.empty() && (word[0] == '-' || word[0] == '+') ? 1 : 0);
}

/// Whether the word is meant as a number, even if not as one that can be used. A date is not.
bool is_numeric(std::string_view word) {
  word = without_sign(word);
  return !word.empty() && is_digit(word[0]) && word.find_first_not_of("0123456789.,") == npos &&
         word.find_first_of(".,") == word.find_last_of(".,");
}

std::string message_at(std::string_view file, int line, const std::string &cause) {
  const std::string place = line > 0 ? ":" + std::to_string(line) : "";
  return printable(std::string(file) + place + ": " + cause);
}

} // namespace

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string shortened(std::string_view word) {
  constexpr std::size_t most = 24;
  return std::string(word.substr(0, most)) + (word.size() > most ? "..." : "");
}

void refuse(std::string_view file, int line, const std::string &cause) {
  throw InputError(message_at(file, line, cause));
}

std::optional<long long> whole_number(std::string_view word) {
  std::string_view digits = without_sign(word);
  if (const std::size_t point = digits.find('.'); point != npos) {
    // In much of the world 2.000 is two thousand.
    const std::string_view fraction = digits.substr(point + 1);
    if (fraction.size() == 3 || fraction.find_first_not_of('0') != npos)
      return std::nullopt;
    digits = digits.substr(0, point);
  }
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit))
    return std::nullopt;
  long long value = 0;
  for (const char digit : digits)
    value = std::min((value * 10) + (digit - '0'), 2LL * INT_MAX);
  return word[0] == '-' ? -value : value;
}

bool Scanner::next_line() {
  current = {};
  while (current.empty() && !ahead.empty()) {
    const std::string_view whole = ahead.substr(0, ahead.find('\n'));
    abrupt = whole.size() == ahead.size() && is_digit(whole.back());
    ahead.remove_prefix(std::min(whole.size() + 1, ahead.size()));
    ++lines_passed;
    current = trimmed(without_comment(whole));
  }
  if (!current.empty())
    line_number = lines_passed;
  return !current.empty();
}

bool Scanner::next_row() {
  while (next_line())
    if (!at_prose())
      return true;
  return false;
}

bool Scanner::next_clean_row() {
  while (next_line()) {
    std::string_view words = current;
    while (is_numeric(take_word(words)))
      if (words.empty())
        return true;
  }
  return false;
}

std::string_view Scanner::word() {
  return take_word(current);
}

void Scanner::skip_past(char mark) {
  current = trimmed(current.substr(current.find(mark) + 1));
}

int Scanner::words_left() const {
  int words = 0;
  for (std::string_view left = current; !left.empty(); take_word(left))
    ++words;
  return words;
}

bool Scanner::at_prose() const {
  std::string_view words = current;
  const std::string_view first = without_sign(take_word(words));
  if (!first.empty() && is_digit(first[0]))
    return false;
  // A row whose first number is damaged is still a row.
  int numbers = 0;
  while (!words.empty() && is_numeric(take_word(words)))
    ++numbers;
  return !words.empty() || numbers < 2;
}

std::string Scanner::letters() const {
  std::string result;
  for (const char c : lower_case(current))
    if (c >= 'a' && c <= 'z')
      result += c;
  return result;
}

void Scanner::begin_row(std::string name, Layout how) {
  if (current.empty() && !next_row())
    fail("the file ends before " + name + ": it is cut short, or a count above is too large");
  subject = std::move(name);
  row_line = line_number;
  layout = how;
}

void Scanner::continue_row(std::string_view what) {
  if (current.empty() && layout == Layout::one_line)
    fail("the line ends before " + std::string(what));
  if (current.empty() && !next_row())
    fail("the file ends before " + std::string(what) +
         ": it is cut short, or a count is too large");
}

long long Scanner::any_number(std::string_view what, std::string &shown) {
  continue_row(what);
  const std::string_view text = word();
  shown = shortened(text);
  const auto value = whole_number(text);
  if (!value)
    fail(std::string(what) + " must be a whole number in plain digits, not \"" + shown + "\"",
         true);
  return *value;
}

int Scanner::number(std::string_view what, int least, int most) {
  std::string shown;
  const long long value = any_number(what, shown);
  if (value < 0)
    fail(std::string(what) + " is negative: " + shown);
  if (value < least || value > most)
    fail(std::string(what) + " is " + shown + ", but must be " + std::to_string(least) +
         (least < most ? " to " + std::to_string(most) : ""));
  return static_cast<int>(value);
}

int Scanner::bracketed(std::string_view what, int most) {
  // A wrapped row may go on with a bracket, which elsewhere would open a remark.
  for (bool more = current.empty(); more;)
    more = next_line() && current[0] != '[' && at_prose();
  continue_row(what);
  const std::size_t close = current.find(']');
  const bool enclosed = current[0] == '[' && close != npos;
  const std::string shown = shortened(current.substr(0, enclosed ? close + 1 : current.find(' ')));
  const auto value = enclosed ? whole_number(trimmed(current.substr(1, close - 1))) : std::nullopt;
  if (!value)
    fail(std::string(what) + " must be one whole number in square brackets, not \"" + shown + "\"");
  if (*value < -most || *value > most)
    fail(std::string(what) + " is " + shown + ", but must be " + std::to_string(-most) + " to " +
         std::to_string(most));
  skip_past(']');
  return static_cast<int>(*value);
}

int Scanner::count(std::string_view what, int least, int limit) {
  std::string shown;
  const long long value = any_number(what, shown);
  if (value < least)
    fail(std::string(what) + " is " + shown + ", but must be at least " + std::to_string(least),
         true);
  if (value > limit)
    fail(std::string(what) + " is " + shown + ", over the limit of " + std::to_string(limit), true);
  return static_cast<int>(value);
}

void Scanner::limit(std::string_view things, long long total, int most) const {
  if (total > most)
    fail("that makes " + std::to_string(total) + " " + std::string(things) +
             ", over the limit of " + std::to_string(most),
         true);
}

void Scanner::end_row() {
  if (!current.empty() && layout != Layout::flowing) {
    if (line_number == row_line)
      fail("the row goes on after its last number, with \"" + shortened(current) +
           "\": a count is too small, or there is a number too many");
    fail_at(row_line, subject + ": the row is shorter than its counts say (or too long, if line " +
                          std::to_string(line_number) + " continues it)");
  }
  seen_wrapped = seen_wrapped || line_number != row_line;
  subject.clear();
  ++rows_read;
}

void Scanner::end_file(const std::string &expected) {
  if (!current.empty() || next_row())
    fail("more data follows the " + expected +
         " announced: that count is too small, or the file holds a second instance");
}

void Scanner::fail(const std::string &cause, bool in_any_format) const {
  if (subject.empty())
    fail_at(line_number, cause, in_any_format);
  // In a file that has had one row a line, a row that runs on is most likely a number short.
  if (line_number != row_line && layout == Layout::wrapped && !seen_wrapped)
    fail_at(row_line, subject + ": the row is shorter than its counts say; if line " +
                          std::to_string(line_number) + " continues it, then " + cause);
  fail_at(line_number, subject + ": " + cause, in_any_format);
}

void Scanner::fail_at(int line, const std::string &cause, bool in_any_format) const {
  throw Misfit(message_at(file, line, cause), rows_read, in_any_format);
}

void Scanner::fail_at_top(const std::string &cause) const {
  fail_at(top_line, cause);
}

} // namespace Tool
