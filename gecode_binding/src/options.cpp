#include "settings.hh"

#include <cstdlib>
#include <string_view>

namespace Ergon {
namespace {

std::uint32_t every_rule() {
  return ergon_rules(ERGON_CUMULATIVE_RULES) | ergon_rules(ERGON_UNARY_RULES);
}

std::uint32_t checked(std::uint32_t rules) {
  if ((rules & ~every_rule()) != 0)
    throw Gecode::Int::OutOfLimits("Ergon::Options");
  return rules;
}

std::uint32_t isa_flag() {
  const char *set = std::getenv("ERGON_ISA");
  const std::string_view name = set != nullptr ? set : "";
  if (name == "portable")
    return ERGON_PORTABLE;
  if (name.empty() || name == "auto")
    return 0;
  throw Gecode::Exception("Ergon", "ERGON_ISA must be 'portable' or 'auto'");
}

} // namespace

const char *isa() {
  return ergon_isa(isa_flag());
}

Counters::Counters() : tally_(std::make_shared<Detail::Tally>()) {}

ergon_rule_counters Counters::operator[](ergon_rule rule) const {
  for (int slot = 0; slot < ERGON_RULE_SLOTS; slot++)
    if (static_cast<std::uint32_t>(rule) == 1U << slot) {
      const auto &counted = tally_->rules[slot];
      return {counted.calls, counted.prunings, counted.failures};
    }
  throw Gecode::Int::OutOfLimits("Ergon::Counters");
}

Options::Options(Gecode::IntPropLevel level) : settings_(std::make_shared<Detail::Settings>()) {
  settings_->level = level;
}

// Copies of an Options value share their settings until one of them is edited.
Detail::Settings &Options::edit() {
  settings_ = std::make_shared<Detail::Settings>(*settings_);
  return *settings_;
}

Options &Options::enable(std::uint32_t rules) {
  auto &settings = edit();
  settings.enabled |= checked(rules);
  settings.disabled &= ~rules;
  return *this;
}

Options &Options::disable(std::uint32_t rules) {
  auto &settings = edit();
  settings.disabled |= checked(rules);
  settings.enabled &= ~rules;
  return *this;
}

Options &Options::only(std::uint32_t rules) {
  return enable(rules).disable(every_rule() & ~rules);
}

Options &Options::zero_duration(ZeroDuration meaning) {
  edit().zero_duration = meaning;
  return *this;
}

Options &Options::count(const Counters &counters) {
  edit().tally = counters.tally_;
  return *this;
}

namespace Detail {

void Tally::add(const ergon_rule_counters *counters) {
  for (int slot = 0; slot < ERGON_RULE_SLOTS; slot++)
    if (counters[slot].calls != 0) {
      rules[slot].calls.fetch_add(counters[slot].calls, std::memory_order_relaxed);
      rules[slot].prunings.fetch_add(counters[slot].prunings, std::memory_order_relaxed);
      rules[slot].failures.fetch_add(counters[slot].failures, std::memory_order_relaxed);
    }
}

std::uint32_t Settings::unary_rules() const {
  const bool basic = Gecode::ba(level) == Gecode::IPL_BASIC;
  const std::uint32_t rules = basic ? ERGON_BASIC : ERGON_UNARY_ADVANCED;
  return (rules | enabled) & ~disabled & ergon_rules(ERGON_UNARY_RULES);
}

std::uint32_t Settings::cumulative_rules() const {
  const bool basic = Gecode::ba(level) == Gecode::IPL_BASIC;
  const std::uint32_t rules = basic ? ERGON_BASIC : ERGON_CUMULATIVE_ADVANCED;
  // The pace falls back on this rule for many tasks that do not fit the lanes.
  const std::uint32_t fallback = paced() ? ERGON_TIME_TABLE_EDGE_FINDING : 0;
  return (rules | fallback | enabled) & ~disabled & ergon_rules(ERGON_CUMULATIVE_RULES);
}

bool Settings::paced() const {
  // A costly rule that was asked for by name always runs, and so does one that it strengthens.
  const std::uint32_t rationed = ergon_rules(ERGON_PACED_RULES) | ERGON_ENERGETIC_PRECEDENCES;
  return Gecode::ba(level) == Gecode::IPL_DEF && (enabled & rationed) == 0;
}

std::uint32_t Settings::flags() const {
  return isa_flag() | (zero_duration == ZeroDuration::free ? ERGON_ZERO_DURATION_FREE : 0);
}

} // namespace Detail
} // namespace Ergon
