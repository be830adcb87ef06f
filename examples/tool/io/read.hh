// Reading an instance from a file, in any of the formats of docs/formats.md.
#ifndef ERGON_TOOL_IO_READ_HH
#define ERGON_TOOL_IO_READ_HH

#include "instance.hh"

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace Tool {

/// Input that cannot be used. The message is "FILE:LINE: cause", or "FILE: cause" when no line is
/// to blame, and is safe to print.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Larger input is refused as soon as that shows. Nothing is allocated on the word of a count.
namespace Limits {
constexpr std::size_t file_bytes = std::size_t{64} << 20U;
constexpr int tasks = 250'000;
constexpr int resources = 10'000;
constexpr int modes = 1'000'000; // of all tasks together
} // namespace Limits

enum class Format { detect, patterson, psplib, jobshop, flexible };

/// The instance is named after the file, without folder and extension. Throws InputError.
Instance read_instance(const std::string &path, Format format = Format::detect);

/// The same for a file's bytes. `name` stands for its path.
Instance parse_instance(std::string_view bytes, const std::string &name,
                        Format format = Format::detect);

} // namespace Tool

#endif
