// From a path to bytes, and from bytes to the instances that they hold.
#include "io/read.hh"

#include "io/recognise.hh"
#include "io/text.hh"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace Tool {
namespace {

void refuse_large(const std::string &name, std::uintmax_t bytes) {
  if (bytes > Limits::file_bytes)
    refuse(name, 0,
           "the file is over the limit of " + std::to_string(Limits::file_bytes >> 20U) + " MiB");
}

std::string checked_text(std::string_view bytes, const std::string &name) {
  refuse_large(name, bytes.size());
  std::string text = plain_text(bytes);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    const std::string_view before = std::string_view(text).substr(0, zero);
    refuse(name, 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
           "not text: it holds a zero byte (unpack the file if it is compressed)");
  }
  if (text.find_first_not_of(" \n") == std::string::npos)
    refuse(name, 1, "the file is empty");
  return text;
}

bool is_one_instance(const Scanner &in, Format format) {
  try {
    read_as(in, format);
    return true;
  } catch (const InputError &) {
    return false;
  }
}

} // namespace

std::string read_bytes(const std::string &path) {
  const auto refuse_unreadable = [&path] {
    refuse(path, 0, "cannot read: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE *)> file(std::fopen(path.c_str(), "rb"),
                                                              std::fclose);
  if (!file)
    refuse_unreadable();
  std::error_code no_size; // as for a pipe
  if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size)
    refuse_large(path, size);
  std::string bytes;
  std::array<char, std::size_t{1} << 16U> block{};
  while (std::feof(file.get()) == 0) {
    const std::size_t got = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0)
      refuse_unreadable();
    refuse_large(path, bytes.size() + got);
    bytes.append(block.data(), got);
  }
  return bytes;
}

InstanceFile::InstanceFile(std::string_view bytes, const std::string &path, Format format)
    : path_(path), text_(checked_text(bytes, path)), format_(format),
      sections_(sections_of(text_, path)) {
  const std::string stem = printable(std::filesystem::path(path).stem().string());
  // The remarks within a single instance may look like the titles of further ones.
  if (sections_.size() < 2 || is_one_instance(Scanner(text_, path_), format)) {
    own_title_ = sections_.empty() ? "" : sections_[0].name;
    sections_ = {{stem, 0, text_.size(), 0}};
  }
  for (std::size_t k = 0; k < sections_.size(); ++k)
    if (sections_[k].name.empty() && sections_.size() > 1)
      sections_[k].name = stem + "-" + std::to_string(k + 1);
}

std::string InstanceFile::contents() const {
  constexpr std::size_t most_shown = 100;
  std::string names;
  for (std::size_t k = 0; k < std::min(size(), most_shown); ++k)
    names += (k > 0 ? ", " : "") + shortened(name(k));
  return std::to_string(size()) + (size() == 1 ? " instance (" : " instances (") + names +
         (size() > most_shown ? ", ...)" : ")");
}

std::size_t InstanceFile::find(const std::string &choice) const {
  if (size() == 1 && (choice.empty() || lower_case(choice) == lower_case(own_title_)))
    return 0;
  if (choice.empty())
    refuse(path_, sections_[1].lines_before + 1,
           "the file holds " + contents() + "; choose with --instance NAME or --instance NUMBER");
  std::vector<std::size_t> named;
  for (std::size_t k = 0; k < size(); ++k)
    if (lower_case(name(k)) == lower_case(choice))
      named.push_back(k);
  if (named.size() == 1)
    return named[0];
  if (const long long number = whole_number(choice).value_or(0);
      number >= 1 && number <= static_cast<long long>(size()))
    return static_cast<std::size_t>(number - 1);
  if (named.size() > 1)
    refuse(path_, 0,
           "instances " + std::to_string(named[0] + 1) + " and " + std::to_string(named[1] + 1) +
               " are both named " + shortened(choice) + "; choose by number");
  refuse(path_, 0, "there is no instance " + shortened(choice) + "; the file holds " + contents());
}

Instance InstanceFile::read(std::size_t index) const {
  const Section &section = sections_.at(index);
  const std::string_view text = std::string_view(text_).substr(section.begin, section.length);
  Instance instance = read_as(Scanner(text, path_, section.lines_before), format_);
  instance.name = section.name;
  return instance;
}

Instance parse_instance(std::string_view bytes, const std::string &name, Format format) {
  const InstanceFile file(bytes, name, format);
  return file.read(file.find(""));
}

Instance read_instance(const std::string &path, Format format) {
  return parse_instance(read_bytes(path), path, format);
}

} // namespace Tool
