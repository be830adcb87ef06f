// Which format a file without headings resembles, going by the shapes of its first rows.
#ifndef ERGON_TOOL_IO_RESEMBLANCE_HH
#define ERGON_TOOL_IO_RESEMBLANCE_HH

#include "io/scanner.hh"

namespace Tool {

struct Resemblance {
  Format format;
  bool close; // at least half of the rows have that format's shape
};

/// The text must have a row of numbers, as for the functions below.
Resemblance closest_format(const Scanner &in);

/// Whether the file opens as a flexible shop does. Its header of three numbers could also open a
/// Patterson file that is one stream of numbers.
bool opens_as_flexible_shop(const Scanner &in);

/// A damaged header passes for a title, and the row after it for the header. For a file that no
/// reader takes, this blames the last title if it looks more like a header than that row does.
void refuse_damaged_header(Scanner in);

} // namespace Tool

#endif
