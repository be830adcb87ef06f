// Writing a result without risking the file that is already there.
#ifndef ERGON_TOOL_IO_WRITE_HH
#define ERGON_TOOL_IO_WRITE_HH

#include <string>
#include <string_view>

namespace Tool {

/// Replaces the file in one step, keeping its permissions and any symbolic link to it. A device, a
/// pipe or a standard stream such as /dev/stdout is written in place. On failure, throws
/// std::runtime_error with the cause and leaves an existing file whole.
void write_file(const std::string &path, std::string_view content);

} // namespace Tool

#endif
