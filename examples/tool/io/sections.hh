// Cutting a file that holds many instances into one section for each.
#ifndef ERGON_TOOL_IO_SECTIONS_HH
#define ERGON_TOOL_IO_SECTIONS_HH

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace Tool {

struct Section {
  std::string name; // printable; empty if its title gives none
  std::size_t begin = 0;
  std::size_t length = 0;
  int lines_before = 0;
};

/// A section runs from one title to the next: the OR-Library's "instance NAME", the line that names
/// Taillard's counts, or the first line of a PSPLIB file. A preface is left out. `text` comes from
/// plain_text. Throws InputError for more than Limits::instances.
std::vector<Section> sections_of(std::string_view text, std::string_view file);

} // namespace Tool

#endif
