// Text from outside: its encoding, and making it safe to show.
#ifndef ERGON_TOOL_IO_TEXT_HH
#define ERGON_TOOL_IO_TEXT_HH

#include <string>
#include <string_view>

namespace Tool {

/// Valid UTF-8 for a terminal, JSON or XML: control characters, marks that reorder text, and bytes
/// that are not UTF-8 each become U+FFFD.
std::string printable(std::string_view text);

/// Changes only the letters A to Z.
std::string lower_case(std::string_view text);

/// A file's bytes as UTF-8. Reads UTF-8, UTF-16 and UTF-32 in either byte order, with or without a
/// byte-order mark, and takes any other byte as Latin-1. Line ends become '\n', every kind of
/// blank becomes ' ', and invisible marks are dropped.
std::string plain_text(std::string_view bytes);

} // namespace Tool

#endif
