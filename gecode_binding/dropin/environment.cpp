#include "environment.hh"

#include "level_names.hh"
#include "one_gecode.hh"

#include <atomic>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <optional>
#include <string_view>

namespace Ergon::Dropin {
namespace {

// A bad value gets a message and is then ignored: every level has the same solutions, so the
// program can go on.

std::optional<Gecode::IntPropLevel> read_level() {
  const char *value = std::getenv("ERGON_LEVEL");
  if (value == nullptr || *value == '\0')
    return std::nullopt;
  for (const auto &[name, level] : named_levels)
    if (std::string_view(value) == name)
      return level;
  std::fprintf(stderr, "ergon: ignoring ERGON_LEVEL=%s: expected basic, default or advanced\n",
               value);
  return std::nullopt;
}

bool read_stats() {
  const char *set = std::getenv("ERGON_STATS");
  const std::string_view value = set != nullptr ? set : "";
  if (!value.empty() && value != "0" && value != "1")
    std::fprintf(stderr, "ergon: ignoring ERGON_STATS=%s: expected 0 or 1\n", set);
  return value == "1";
}

struct Report {
  struct Posted {
    const char *name;
    std::atomic<std::uint64_t> constraints{0}, tasks{0};
  };
  std::array<Posted, 3> posted{{{"cumulative"}, {"cumulatives"}, {"unary"}}}; // by Constraint
  Counters counters;

  void print() const {
    bool any = false;
    for (const auto &kind : posted)
      if (kind.constraints != 0) {
        std::fprintf(stderr, "ergon: posted %" PRIu64 " %s over %" PRIu64 " tasks\n",
                     kind.constraints.load(), kind.name, kind.tasks.load());
        any = true;
      }
    if (!any)
      std::fputs("ergon: loaded, but no cumulative, cumulatives or unary was posted\n", stderr);
    for (int slot = 0; slot < ERGON_RULE_SLOTS; slot++)
      if (const char *name = ergon_rule_name(1U << slot))
        print_rule(name, counters[static_cast<ergon_rule>(1U << slot)]);
  }

  static void print_rule(const char *name, const ergon_rule_counters &rule) {
    if (rule.calls != 0)
      std::fprintf(stderr,
                   "ergon: %-24s %10" PRIu64 " calls %10" PRIu64 " prunings %10" PRIu64
                   " failures\n",
                   name, rule.calls, rule.prunings, rule.failures);
  }
};

struct Environment {
  std::optional<Gecode::IntPropLevel> level = read_level();
  bool stats = read_stats();
  Report report;
};

// Never destroyed, since a model's threads may still be posting while the process exits.
Environment &environment() {
  static auto *const instance = new Environment;
  return *instance;
}

// Reads the environment when the library is loaded, and reports when it is unloaded.
const struct Lifetime {
  Lifetime() {
    require_one_gecode();
    environment();
  }
  ~Lifetime() {
    if (environment().stats)
      environment().report.print();
  }
} lifetime;

} // namespace

Options admit(Constraint constraint, int tasks, Gecode::IntPropLevel level) {
  static std::once_flag checked; // the program may have opened its Gecode after it started
  std::call_once(checked, require_one_gecode);
  auto &[forced, stats, report] = environment();
  Options options(forced ? with_consistency(*forced, level) : level);
  if (stats) {
    auto &kind = report.posted[static_cast<std::size_t>(constraint)];
    kind.constraints++;
    kind.tasks += tasks;
    options.count(report.counters);
  }
  return options;
}

} // namespace Ergon::Dropin
