// Turning a shop into a shop with alternatives.
#ifndef ERGON_TOOL_IO_ALTERNATIVES_HH
#define ERGON_TOOL_IO_ALTERNATIVES_HH

#include "instance.hh"

#include <vector>

namespace Tool {

/// In each job, merges the operations at these consecutive positions (counted from 1, in any order)
/// into one task that has all their modes, so that exactly one of them runs. The result is a
/// flexible shop. No positions, no change. Throws InputError and leaves the instance as it was if
/// it is not a shop or the positions do not fit.
void make_alternatives(Instance &instance, const std::vector<int> &positions);

} // namespace Tool

#endif
