#include "compare/known_bounds.hh"

#include "io/read.hh"
#include "io/scanner.hh"
#include "io/text.hh"

#include <charconv>
#include <filesystem>
#include <sstream>
#include <vector>

namespace Tool {

namespace {

/// A field in double quotes may hold commas, and a doubled quote stands for one.
std::vector<std::string> fields_of(const std::string &line) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); i++) {
    if (quoted && line.compare(i, 2, "\"\"") == 0)
      fields.back() += line[i++];
    else if (line[i] == '"')
      quoted = !quoted;
    else if (line[i] == ',' && !quoted)
      fields.emplace_back();
    else
      fields.back() += line[i];
  }
  for (std::string &field : fields)
    field = std::string(trimmed(field));
  return fields;
}

std::optional<int> bound_in(const std::string &field) {
  if (field.empty())
    return std::nullopt;
  int value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  if (error != std::errc() || end != field.data() + field.size() || value < 0)
    throw InputError("'" + field.substr(0, 40) + "' is not a makespan");
  return value;
}

} // namespace

KnownBoundsTable::KnownBoundsTable(const std::string &path) {
  std::istringstream lines(plain_text(read_bytes(path)));
  int number = 0;
  bool first = true;
  for (std::string line; std::getline(lines, line);) {
    number++;
    line = std::string(trimmed(line));
    if (line.empty() || line[0] == '#')
      continue;
    try {
      add(line, first);
    } catch (const InputError &error) {
      refuse(path, number, error.what());
    }
    first = false;
  }
  if (entries_.empty())
    refuse(path, 0, "the table has no bounds");
}

void KnownBoundsTable::add(const std::string &line, bool may_be_heading) {
  const std::vector<std::string> fields = fields_of(line);
  if (fields.size() != 3)
    throw InputError("expected three fields: instance,lower,upper");
  if (may_be_heading && (fields[1] + fields[2]).find_first_of("0123456789") == std::string::npos)
    return;
  const KnownBounds bounds{bound_in(fields[1]).value_or(0), bound_in(fields[2])};
  if (bounds.upper && bounds.lower > *bounds.upper)
    throw InputError("the lower bound is above the upper bound");
  const std::string name = std::filesystem::path(fields[0]).lexically_normal().string();
  if (!entries_.emplace(name, bounds).second)
    throw InputError("'" + name.substr(0, 80) + "' is listed twice");
}

std::optional<KnownBounds> KnownBoundsTable::find(const std::string &file) const {
  const std::filesystem::path path = std::filesystem::absolute(file).lexically_normal();
  const std::string whole = path.string();
  const std::string bare = (path.parent_path() / path.stem()).string();
  for (std::size_t from = 0; from < bare.size(); from++)
    if (from == 0 || bare[from - 1] == '/')
      for (const std::string &name : {whole, bare})
        if (const auto entry = entries_.find(name.substr(from)); entry != entries_.end())
          return entry->second;
  return std::nullopt;
}

} // namespace Tool
