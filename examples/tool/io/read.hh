// Reading an instance from a file, in any of the formats of docs/formats.md.
#ifndef ERGON_TOOL_IO_READ_HH
#define ERGON_TOOL_IO_READ_HH

#include "instance.hh"
#include "io/sections.hh"

#include <array>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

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
constexpr int modes = 1'000'000;   // of all tasks together
constexpr int instances = 100'000; // in one file
} // namespace Limits

enum class Format {
  detect,
  patterson,
  psplib,
  jobshop,
  flexible,
  rcpsp_max,
  reservoir,
  openshop,
  flowshop
};

struct NamedFormat {
  Format format;
  const char *name;
};

constexpr std::array<NamedFormat, 8> named_formats{{{Format::patterson, "patterson"},
                                                    {Format::psplib, "psplib"},
                                                    {Format::rcpsp_max, "rcpsp-max"},
                                                    {Format::reservoir, "reservoir"},
                                                    {Format::jobshop, "jobshop"},
                                                    {Format::flexible, "flexible"},
                                                    {Format::openshop, "openshop"},
                                                    {Format::flowshop, "flowshop"}}};

/// A file of at most Limits::file_bytes. Throws InputError.
std::string read_bytes(const std::string &path);

/// The instances in a file. A single one is named after the file, without folder and extension.
/// Several are named by their titles, or else after the file and their numbers. Each function may
/// throw InputError.
class InstanceFile {
public:
  InstanceFile(std::string_view bytes, const std::string &path, Format format);

  [[nodiscard]] std::size_t size() const { return sections_.size(); }
  [[nodiscard]] const std::string &name(std::size_t index) const { return sections_[index].name; }
  /// The instance of this name in any letter case, or else of this number from 1. An empty choice
  /// stands for the only one.
  [[nodiscard]] std::size_t find(const std::string &choice) const;
  [[nodiscard]] Instance read(std::size_t index) const;

private:
  /// Reads like "2 instances (abz5, abz6)".
  [[nodiscard]] std::string contents() const;

  std::string path_;
  std::string text_;
  Format format_;
  std::vector<Section> sections_;
  std::string own_title_; // what a single instance calls itself, if anything
};

/// The only instance in a file. Throws InputError.
Instance read_instance(const std::string &path, Format format = Format::detect);

/// The same for a file's bytes. `name` stands for its path.
Instance parse_instance(std::string_view bytes, const std::string &name,
                        Format format = Format::detect);

} // namespace Tool

#endif
