// Random projects for samples and benchmarks, the same for a seed on every platform.
#ifndef ERGON_TOOL_IO_GENERATE_HH
#define ERGON_TOOL_IO_GENERATE_HH

#include "instance.hh"

namespace Tool {

/// A project in the style of PSPLIB: durations and demands from 1 to 10, four resources, at most
/// three successors a task. The tasks form layers of sqrt(2 tasks), and the capacities
/// grow with a layer but hold only part of one. There is no dummy source or sink.
Instance generate_project(int tasks, unsigned seed);

/// Replaces each positive duration d by a random one within factor / 2 of d * factor. Throws
/// std::invalid_argument if the factor is not positive or could pass Instance::max_horizon.
void refine_durations(Instance &instance, int factor, unsigned seed);

} // namespace Tool

#endif
