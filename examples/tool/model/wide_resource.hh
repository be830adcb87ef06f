// A resource whose numbers are too large for a solver's own `cumulative`.
#ifndef ERGON_TOOL_WIDE_RESOURCE_HH
#define ERGON_TOOL_WIDE_RESOURCE_HH

#include "model/model.hh"

namespace Tool {

/// Posts the core's time-tabling, which is exact for every capacity and demand that fits an int.
/// Gecode's integers end one short of that. Posts nothing if all tasks fit side by side.
void wide_resource(Gecode::Space &home, const ResourceTasks &load);

} // namespace Tool

#endif
