// A picture of a schedule.
#ifndef ERGON_TOOL_IO_GANTT_HH
#define ERGON_TOOL_IO_GANTT_HH

#include "instance.hh"

#include <string>

namespace Tool {

/// An SVG document for a valid schedule. A shop gets a row for each machine; a project gets its
/// tasks above a profile for each resource and stock.
std::string gantt_svg(const Instance &instance, const Schedule &schedule);

} // namespace Tool

#endif
