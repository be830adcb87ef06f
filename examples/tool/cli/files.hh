// The files that a command line names.
#ifndef ERGON_TOOL_FILES_HH
#define ERGON_TOOL_FILES_HH

#include <string>
#include <vector>

namespace Tool {

/// A file itself, or the files in and below a folder, with numbers in their names in order. Hidden
/// files, notes, tables and pictures in a folder are passed over, and links to other folders. A
/// folder that is empty or cannot be listed gets a message in `errors`.
std::vector<std::string> instance_files(const std::string &path, std::vector<std::string> &errors);

/// Throws InputError if writing `output` would replace one of the inputs.
void refuse_overwriting(const std::string &output, const std::vector<std::string> &inputs);

} // namespace Tool

#endif
