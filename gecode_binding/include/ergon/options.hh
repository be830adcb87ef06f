// How a resource is filtered. Include <ergon/gecode.hh>.
#ifndef ERGON_OPTIONS_HH
#define ERGON_OPTIONS_HH

#include <ergon/ergon.h>

#include <gecode/int.hh>

#include <cstdint>
#include <memory>

namespace Ergon {

namespace Detail {
struct Settings;
struct Tally;
} // namespace Detail

/// What a present task of length 0 needs.
enum class ZeroDuration {
  strict, ///< room beside the tasks that run strictly across its instant, as in Gecode
  free    ///< nothing, as in MiniZinc's `cumulative` and `disjunctive`
};

/// What each rule has done, over all clones and threads. Copies share their figures.
class ERGON_API Counters {
public:
  Counters();
  // There are no move operations, so a value that has been moved from keeps its content.
  Counters(const Counters &) = default;
  Counters &operator=(const Counters &) = default;
  ~Counters() = default;

  ergon_rule_counters operator[](ergon_rule rule) const;

private:
  friend class Options;
  std::shared_ptr<Detail::Tally> tally_;
};

/// A propagation level and changes to it. Every call that takes Options takes a plain level too.
///
///     Ergon::Options(IPL_BASIC).enable(ERGON_TIME_TABLE_EDGE_FINDING).count(counters)
class ERGON_API Options {
public:
  Options(Gecode::IntPropLevel level = Gecode::IPL_DEF); // NOLINT(google-explicit-constructor)
  // There are no move operations, so a value that has been moved from keeps its content.
  Options(const Options &) = default;
  Options &operator=(const Options &) = default;
  ~Options() = default;

  /// Adds or removes ergon_rule bits; the later call wins. A cumulative resource uses the unary
  /// rules on its tasks that exclude each other, and a unary one ignores the cumulative rules.
  /// Time-tabling, even if disabled, checks the tasks once they are fixed.
  /// Throws Gecode::Int::OutOfLimits for a bit that is no rule.
  Options &enable(std::uint32_t rules);
  Options &disable(std::uint32_t rules);
  /// These rules and no others.
  Options &only(std::uint32_t rules);

  Options &zero_duration(ZeroDuration meaning);
  Options &count(const Counters &counters);

private:
  friend struct Detail::Settings;
  Detail::Settings &edit();
  std::shared_ptr<Detail::Settings> settings_;
};

/// The instruction set in use: "avx2", or "portable" if the processor lacks it or the environment
/// has ERGON_ISA=portable. This call and the posting functions throw Gecode::Exception if
/// ERGON_ISA is set to anything but "portable", "auto" or the empty string.
ERGON_API const char *isa();

} // namespace Ergon

#endif
