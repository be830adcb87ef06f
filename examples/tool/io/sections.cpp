#include "io/sections.hh"

#include "io/scanner.hh"
#include "io/text.hh"

#include <algorithm>
#include <optional>

namespace Tool {
namespace {

/// If the line is a title, the name that it gives, which may be empty.
std::optional<std::string> title_in(std::string_view line) {
  // JSPLIB puts the OR-Library's titles into comments.
  line.remove_prefix(std::min(line.find_first_not_of("# "), line.size()));
  Scanner in(line, "");
  if (!in.next_line() || !in.at_prose())
    return std::nullopt;
  const std::string letters = in.letters();
  for (const char *start : {"nbofjobs", "numberofjobs", "filewithbasedata"})
    if (letters.rfind(start, 0) == 0)
      return "";
  const std::string first = lower_case(in.word());
  if ((first == "instance" || first == "instance:") && in.words_left() == 1)
    return printable(in.word());
  return std::nullopt;
}

/// An instance has a header and at least one more row, where a preface may have a stray number.
bool holds_data(std::string_view text) {
  Scanner in(text, "");
  return in.next_clean_row() && in.next_clean_row();
}

} // namespace

std::vector<Section> sections_of(std::string_view text, std::string_view file) {
  std::vector<Section> sections;
  Section open;
  bool titled = false;
  const auto close_at = [&](std::size_t end) {
    open.length = end - open.begin;
    if (titled || holds_data(text.substr(open.begin, open.length)))
      sections.push_back(open);
    if (sections.size() > std::size_t{Limits::instances})
      refuse(file, open.lines_before + 1,
             "the file is over the limit of " + std::to_string(Limits::instances) + " instances");
  };
  int lines = 0;
  std::size_t last_title = 0;
  for (std::size_t at = 0; at < text.size(); ++lines) {
    const std::size_t end = std::min(text.find('\n', at), text.size());
    if (const auto name = title_in(text.substr(at, end - at))) {
      const std::string_view since = text.substr(last_title, at - last_title);
      // The OR-Library's preface has a line that starts as Taillard's titles do.
      if (!name->empty() && open.name.empty() && !holds_data(since))
        titled = false;
      // Titles with no numbers between them belong to the same instance.
      if (!titled || Scanner(since, "").next_clean_row()) {
        close_at(at);
        open = {"", at, 0, lines};
      }
      if (!name->empty())
        open.name = *name;
      titled = true;
      last_title = at;
    }
    at = end + 1;
  }
  close_at(text.size());
  return sections;
}

} // namespace Tool
