// Published bounds on makespans, from a CSV file with the columns instance,lower,upper.
#ifndef ERGON_TOOL_KNOWN_BOUNDS_HH
#define ERGON_TOOL_KNOWN_BOUNDS_HH

#include <map>
#include <optional>
#include <string>

namespace Tool {

struct KnownBounds {
  int lower = 0;
  std::optional<int> upper;
};

class KnownBoundsTable {
public:
  KnownBoundsTable() = default;
  /// Throws InputError.
  explicit KnownBoundsTable(const std::string &path);

  /// The entry that names the longest tail of this file's path, with or without its extension.
  std::optional<KnownBounds> find(const std::string &file) const;

private:
  void add(const std::string &line, bool may_be_heading);

  std::map<std::string, KnownBounds> entries_;
};

} // namespace Tool

#endif
