// libFuzzer target: any rules, on any small resource, against enumeration and the definitions.
#include <core/claims.hh>

#include <cstdio>
#include <cstdlib>

using namespace Reference;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *bytes, std::size_t size) {
  Dice dice(bytes, size);
  Claim claim = claims()[dice.index(claims().size())];
  if (dice.one_in(4)) {
    // More rules only deduce more.
    claim.rules |= static_cast<std::uint32_t>(dice.between(0, UINT16_MAX)) &
                   (claim.unary ? unary_rules : cumulative_rules);
    claim.at_most.clear();
    claim.in_one_pass.clear();
  }
  const unsigned features = random_features(dice, claim);
  const Resource resource = random_resource(dice, {claim.unary, features, {0, 6}, 5, 7});
  double placements = 1;
  for (const Task &t : resource.tasks)
    placements *= static_cast<double>((t.start.max - t.start.min + 1) *
                                      (t.duration.max - t.duration.min + 1));
  if (placements > 1e6) // too many to enumerate
    return 0;
  for (const Check check : {check_solutions, check_strength, check_equivalents,
                            check_loose_durations, check_stages, check_settled})
    if (const std::string complaint = fault(check, claim, resource); !complaint.empty()) {
      std::fprintf(stderr, "rules %#x: %s\n", claim.rules, complaint.c_str());
      std::abort();
    }
  return 0;
}
