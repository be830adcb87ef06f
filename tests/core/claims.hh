// What the core promises of each rule, as checks that the tests and the fuzzer share.
#ifndef ERGON_TESTS_CORE_CLAIMS_HH
#define ERGON_TESTS_CORE_CLAIMS_HH

#include "call.hh"

#include <reference/generator.hh>
#include <reference/rules.hh>

namespace Reference {

struct Claim {
  std::string name;
  bool unary;
  std::uint32_t rules;
  /// At the core's fixpoint these deduce nothing more.
  Rules at_least;
  /// On the papers' tasks the core deduces nothing beyond their fixpoint. None: no such limit.
  Rules at_most;
  /// One pass of the core deduces all that one forward pass of these does.
  Rules in_one_pass;
  std::uint32_t flags = 0;
};

/// Rules that have a packed form appear twice, the second time with null arrays.
const std::vector<Claim> &claims();
/// Features of resources to try the claim on.
unsigned random_features(Dice &dice, const Claim &claim);

// A check returns what is wrong, or the empty string.

/// Against exhaustive enumeration, so only for small resources.
std::string check_solutions(const Claim &claim, const Resource &resource);
/// Against the definitions.
std::string check_strength(const Claim &claim, const Resource &resource);
/// Equivalent calls: portable, with or without null arrays, repeated, and far from time 0.
std::string check_equivalents(const Claim &claim, const Resource &resource);
/// Loose durations give the bounds that durations with no upper limit do.
std::string check_loose_durations(const Claim &claim, const Resource &resource);
/// Time-tabling and single passes of the other rules, in turn, as a solver would call them.
std::string check_stages(const Claim &claim, const Resource &resource);
/// Leaving settled tasks out changes no answer. Exhaustive too.
std::string check_settled(const Claim &claim, const Resource &resource);

using Check = std::string (*)(const Claim &, const Resource &);

/// The empty string, or the check's complaint about the smallest resource found that has one.
std::string fault(Check check, const Claim &claim, const Resource &resource);

} // namespace Reference

#endif
