// Finding the reader that fits the text of one instance.
#ifndef ERGON_TOOL_IO_RECOGNISE_HH
#define ERGON_TOOL_IO_RECOGNISE_HH

#include "instance.hh"
#include "io/scanner.hh"

namespace Tool {

/// Reads in the given format, or in the one that the content shows. Throws InputError.
Instance read_as(const Scanner &in, Format format);

} // namespace Tool

#endif
