// Answers as text for people, and as JSON for programs.
#ifndef ERGON_TOOL_REPORT_HH
#define ERGON_TOOL_REPORT_HH

#include "compare/comparison.hh"

#include <string>
#include <vector>

namespace Tool {

/// The answer of `solve` or `bound`. Its schedule has been checked.
struct Answer {
  Instance instance;
  Outcome outcome;
  std::optional<std::string> reason; // for infeasibility that shows without search
  std::string isa;
  double wall_seconds = 0;
  bool interrupted = false;
};

struct ComparisonAnswer {
  Comparison comparison;
  std::vector<std::string> files;  // one a row
  std::vector<std::string> errors; // one for each input that has no row
  std::string isa;
  bool has_known_bounds = false;
  bool interrupted = false;
};

/// The answer of `list`.
struct Listing {
  struct Entry {
    std::size_t number;
    std::string name;
    std::size_t tasks, resources;
  };
  std::vector<Entry> entries;
  std::vector<std::string> errors; // one for each instance that cannot be read
};

std::string as_text(const Answer &answer);
std::string as_text(const ComparisonAnswer &answer);
std::string as_text(const Listing &listing);
std::string as_json(const Answer &answer);
std::string as_json(const ComparisonAnswer &answer);
std::string as_json(const Listing &listing);

/// One line of progress: what each solver made of the latest instance.
std::string latest_row_text(const Comparison &comparison);

/// The machine that a shop's task runs on in this mode, if any.
inline const Resource *machine_of(const Instance &instance, const Mode &mode) {
  return is_shop(instance.kind) && !mode.uses.empty() ? &instance.resources[mode.uses[0].resource]
                                                      : nullptr;
}

} // namespace Tool

#endif
