// What an Options value holds.
#ifndef ERGON_SETTINGS_HH
#define ERGON_SETTINGS_HH

#include <ergon/options.hh>

#include <array>
#include <atomic>

namespace Ergon::Detail {

struct Tally {
  struct Rule {
    std::atomic<std::uint64_t> calls{0}, prunings{0}, failures{0};
  };
  std::array<Rule, ERGON_RULE_SLOTS> rules;

  void add(const ergon_rule_counters *counters);
};

struct Settings {
  Gecode::IntPropLevel level = Gecode::IPL_DEF;
  std::uint32_t enabled = 0, disabled = 0;
  ZeroDuration zero_duration = ZeroDuration::strict;
  std::shared_ptr<Tally> tally;

  static const Settings &of(const Options &options) { return *options.settings_; }

  std::uint32_t unary_rules() const;
  std::uint32_t cumulative_rules() const;
  /// Whether the costly cumulative rules run only while they pay.
  bool paced() const;
  /// The flags of ergon_options.
  std::uint32_t flags() const;
};

} // namespace Ergon::Detail

#endif
