#include "cli/files.hh"

#include "io/read.hh"
#include "io/text.hh"

#include <algorithm>
#include <filesystem>
#include <map>

namespace Tool {

namespace fs = std::filesystem;

namespace {

bool is_passed_over(const fs::path &path) {
  const std::string lower = lower_case(path.filename().string());
  const fs::path stem = fs::path(lower).stem(), extension = fs::path(lower).extension();
  return lower.front() == '.' || stem == "readme" || stem == "license" || extension == ".md" ||
         extension == ".csv" || extension == ".json" || extension == ".svg";
}

/// Pads each number with zeros, so that j30_2 sorts before j30_10.
std::string sort_key(const std::string &name) {
  constexpr std::size_t padded = 12;
  std::string key;
  for (std::size_t i = 0; i < name.size();) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789", i), name.size()) - i;
    if (digits > 0 && digits < padded)
      key.append(padded - digits, '0');
    key.append(name, i, std::max<std::size_t>(digits, 1));
    i += std::max<std::size_t>(digits, 1);
  }
  return key;
}

} // namespace

std::vector<std::string> instance_files(const std::string &path, std::vector<std::string> &errors) {
  std::error_code ignored;
  if (!fs::is_directory(path, ignored))
    return {path};
  const std::size_t earlier_errors = errors.size();
  std::multimap<std::string, std::string> sorted;
  for (std::vector<fs::path> folders{path}; !folders.empty();) {
    const fs::path folder = folders.back();
    folders.pop_back();
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      if (is_passed_over(entry->path()))
        continue;
      if (entry->is_directory(ignored)) {
        if (!entry->is_symlink(ignored))
          folders.push_back(entry->path());
      } else if (!entry->is_other(ignored)) { // a pipe would block; a broken link gets its message
        sorted.emplace(sort_key(entry->path().string()), entry->path().string());
      }
    }
    if (error)
      errors.push_back(printable(folder.string()) + ": " + error.message());
  }
  if (sorted.empty() && errors.size() == earlier_errors)
    errors.push_back(printable(path) + ": the folder has no instance files");
  std::vector<std::string> files;
  files.reserve(sorted.size());
  for (const auto &[key, file] : sorted)
    files.push_back(file);
  return files;
}

void refuse_overwriting(const std::string &output, const std::vector<std::string> &inputs) {
  std::error_code ignored;
  for (const std::string &input : inputs)
    if (fs::is_regular_file(output, ignored) && fs::equivalent(output, input, ignored))
      throw InputError(printable(output) + ": the picture would replace this input");
}

} // namespace Tool
