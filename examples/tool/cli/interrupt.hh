// Ctrl-C as a request to stop and answer.
#ifndef ERGON_TOOL_INTERRUPT_HH
#define ERGON_TOOL_INTERRUPT_HH

#include <atomic>

namespace Tool {

/// From now on SIGINT and SIGTERM set the flag that this returns. One that comes two seconds or
/// more after the first ends the program.
const std::atomic<bool> *catch_interrupts();

} // namespace Tool

#endif
