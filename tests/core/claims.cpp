#include "claims.hh"

#include <stdexcept>

namespace Reference {
namespace {

Rules operator+(Rules rules, const Rules &more) {
  rules.insert(rules.end(), more.begin(), more.end());
  return rules;
}

std::vector<Claim> all_claims() {
  const Rules table{time_tabling};
  const Rules loads{overload, optional_overload};
  const Rules edges{overload, edge_finding};
  const Rules extended = edges + Rules{extended_edge_finding};
  const Rules energetic{energetic_reasoning_everywhere};
  const Rules precedences{detectable_precedences, optional_precedences};
  const Rules last{not_last, optional_not_last};
  const Rules unary_edges{overload, unary_edge_finding};
  const Rules all_unary = table + loads + precedences + last + unary_edges;
  const Rules detection{energetic_detection};
  const Rules updates{edge_finding_before_latest_start};
  const std::uint32_t rule_21 = ERGON_ENERGETIC_PRECEDENCES;
  return {
      {"TimeTabling", false, ERGON_TIME_TABLING, table, table, {}},
      {"Overload", false, ERGON_OVERLOAD, loads, loads, loads},
      {"MaxEnergy", false, ERGON_MAX_ENERGY, {max_energy}, {max_energy}, {max_energy}},
      {"EdgeFinding", false, ERGON_EDGE_FINDING, edges, edges + loads, edges},
      {"ExtendedEdgeFinding", false, ERGON_EXTENDED_EDGE_FINDING, extended, extended + loads,
       extended},
      {"TimeTableEdgeFinding",
       false,
       ERGON_TIME_TABLE_EDGE_FINDING,
       {time_table_edge_finding},
       {time_table_edge_finding_everywhere},
       {}},
      {"TimeTableExtendedEdgeFinding",
       false,
       ERGON_TIME_TABLE_EXTENDED_EDGE_FINDING,
       {time_table_edge_finding},
       {time_table_edge_finding_everywhere},
       {}},
      {"FlowCheck", false, ERGON_FLOW_CHECK, {flow_check}, {flow_check}, {flow_check}},
      {"EnergeticCheck",
       false,
       ERGON_ENERGETIC_CHECK,
       {energetic_check},
       {energetic_check},
       {energetic_check}},
      {"EnergeticRelaxed", false, ERGON_ENERGETIC_RELAXED, edges, energetic, updates},
      {"EnergeticDetection", false, ERGON_ENERGETIC_DETECTION, energetic, energetic, detection},
      {"EnergeticEdgeFinding", false, ERGON_ENERGETIC_EDGE_FINDING, energetic, energetic,
       detection + updates},
      {"EnergeticReasoning", false, ERGON_ENERGETIC_REASONING, energetic, energetic, {}},
      {"RelaxedWithPrecedences", false, ERGON_ENERGETIC_RELAXED | rule_21, edges, {}, {}},
      {"DetectionWithPrecedences",
       false,
       ERGON_ENERGETIC_DETECTION | rule_21,
       energetic,
       {},
       detection},
      {"EdgeFindingWithPrecedences",
       false,
       ERGON_ENERGETIC_EDGE_FINDING | rule_21,
       energetic,
       {},
       detection},
      {"ReasoningWithPrecedences", false, ERGON_ENERGETIC_REASONING | rule_21, energetic, {}, {}},
      {"Basic", false, ERGON_BASIC, table + loads, table + loads, {}},
      {"Advanced",
       false,
       ERGON_CUMULATIVE_ADVANCED,
       table + loads + energetic + Rules{max_energy},
       {},
       {}},
      {"Everything",
       false,
       cumulative_rules,
       table + loads + energetic + Rules{max_energy},
       {},
       {}},
      {"UnaryTimeTabling", true, ERGON_TIME_TABLING, table, table, {}},
      {"UnaryOverload", true, ERGON_OVERLOAD, loads, loads, loads},
      {"DetectablePrecedences", true, ERGON_DETECTABLE_PRECEDENCES, precedences, precedences,
       precedences},
      {"NotFirstNotLast",
       true,
       ERGON_NOT_FIRST_NOT_LAST,
       last,
       last + Rules{optional_precedences},
       {}},
      {"UnaryEdgeFinding", true, ERGON_EDGE_FINDING, unary_edges, unary_edges + loads, unary_edges},
      {"UnaryBasic", true, ERGON_BASIC, table + loads, table + loads, {}},
      {"UnaryAdvanced", true, ERGON_UNARY_ADVANCED, all_unary, all_unary, {}},
  };
}

std::vector<Claim> with_packed(std::vector<Claim> all) {
  for (Claim claim : std::vector<Claim>(all))
    if (claim.unary || (claim.rules & ~std::uint32_t{ERGON_CUMULATIVE_ADVANCED}) == 0) {
      claim.name += "Packed";
      claim.flags = null_arrays;
      claim.in_one_pass.clear();
      all.push_back(claim);
    }
  return all;
}

Resource filtered(const Resource &resource, const Claim &claim, std::uint32_t other_flags = 0) {
  return Reference::filtered(resource, claim.rules, claim.flags ^ other_flags);
}

/// Whether the fixpoint is one, whatever the order in which deductions are made.
bool confluent(const Claim &claim) {
  return (claim.rules & ERGON_ENERGETIC_PRECEDENCES) == 0;
}

std::string contrast(const std::string &what, const Resource &core, const Resource &other) {
  return what + "\nThe core gives: " + describe(core) + "Against: " + describe(other);
}

/// Whether the tasks are those of the papers, optional or not.
bool classical(const Resource &resource) {
  return std::all_of(resource.tasks.begin(), resource.tasks.end(), [&](const Task &t) {
    return t.duration.fixed() && t.duration.min > 0 && t.demand.min > 0 &&
           t.demand.max <= resource.capacity.max;
  });
}

Range horizon(const Resource &resource) {
  Range all;
  for (const Task &t : resource.tasks)
    for (const Value time : {t.start.min, t.start.max, t.end.min, t.end.max})
      all.include({time, time});
  return all;
}

/// The least capacity for a choice of fixed tasks, at the greatest demands of those that are
/// `settled`, and with or without them.
Value need(const Resource &chosen, const Resource &bounds, const std::vector<std::uint8_t> &settled,
           bool with_settled, bool greatest) {
  Schedule schedule;
  for (std::size_t i = 0; i < settled.size(); i++) {
    const Task &t = chosen.tasks[i];
    const Range demand = bounds.tasks[i].demand;
    if (t.present() && (with_settled || settled[i] == 0))
      schedule.push_back(
          {t.start.min, t.end.min, greatest || settled[i] != 0 ? demand.max : demand.min});
  }
  return std::clamp(peak(schedule, bounds.zero_duration_free), bounds.capacity.min,
                    bounds.capacity.max + 1);
}

} // namespace

const std::vector<Claim> &claims() {
  static const std::vector<Claim> all = with_packed(all_claims());
  return all;
}

unsigned random_features(Dice &dice, const Claim &claim) {
  // The packed path has loops of its own for rigid tasks, and does not take durations of 0.
  if (claim.flags == null_arrays && !dice.one_in(5))
    return static_cast<unsigned>(dice.one_in(3) ? dice.between(0, optional_tasks)
                                                : dice.between(0, every_feature) & ~zeros);
  return static_cast<unsigned>(dice.between(0, dice.one_in(2) ? optional_tasks : every_feature));
}

std::string check_solutions(const Claim &claim, const Resource &resource) {
  for (const std::uint32_t flags : {0, +ERGON_ONE_PASS, +ERGON_AFTER_TIME_TABLING}) {
    const Resource after = filtered(resource, claim, flags);
    if (!within(after, resource))
      return contrast("A bound was loosened.", after, resource);
    if (!(agreed(after) == after))
      return contrast("The bounds are empty or disagree.", after, agreed(after));
    if (const auto lost = lost_solution(resource, after))
      return contrast("Flags " + std::to_string(flags) + " lost a solution.", after, *lost);
  }
  return {};
}

std::string check_strength(const Claim &claim, const Resource &resource) {
  const Resource after = filtered(resource, claim);
  if (const Resource next = pass(after, claim.at_least); !(next == after))
    return contrast("The definition deduces more.", after, next);
  const Resource once = filtered(resource, claim, ERGON_ONE_PASS);
  if (once == agreed(resource) && !(after == once))
    return contrast("One pass finds nothing, short of the fixpoint.", once, after);
  if (const Resource least = forward_pass(resource, claim.in_one_pass); !within(once, least))
    return contrast("One pass of the definition deduces more.", once, least);
  if (claim.at_most.empty() || !classical(resource))
    return {};
  const Resource most = fixpoint(resource, claim.at_most);
  if (!within(most, after))
    return contrast("The definition deduces less.", after, most);
  return within(most, once) ? "" : contrast("One pass goes beyond the fixpoint.", once, most);
}

std::string check_equivalents(const Claim &claim, const Resource &resource) {
  const Resource after = filtered(resource, claim);
  if (const Resource other = filtered(resource, claim, ERGON_PORTABLE); !(other == after))
    return contrast("The portable path differs.", after, other);
  const Resource once = filtered(resource, claim, ERGON_ONE_PASS);
  if (const Resource other = filtered(resource, claim, ERGON_ONE_PASS | ERGON_PORTABLE);
      !(other == once))
    return contrast("One portable pass differs.", once, other);
  if (const Resource other = filtered(resource, claim, null_arrays);
      confluent(claim) && !(other == after))
    return contrast("Null arrays make a difference.", after, other);
  if (const Resource other = Reference::filtered(resource, claim.rules, any_path);
      confluent(claim) && !(other == after))
    return contrast("Full arrays in lanes make a difference.", after, other);
  if (const Resource other = after.failed ? after : filtered(after, claim); !(other == after))
    return contrast("A second call deduces more.", after, other);
  const Range times = horizon(resource);
  for (const Value offset : {ERGON_VALUE_MAX - times.max, -ERGON_VALUE_MAX - times.min}) {
    const Resource moved = filtered(stretched(resource, 1, offset), claim);
    if (const Resource other = stretched(moved, 1, -offset);
        (confluent(claim) || claim.flags == 0) && !(other == after))
      return contrast("The result differs at the end of time.", after, other);
  }
  return {};
}

std::string check_loose_durations(const Claim &claim, const Resource &resource) {
  Resource unlimited = resource;
  for (Task &t : unlimited.tasks)
    t.duration.max = t.duration.empty() ? t.duration.max : ERGON_VALUE_MAX;
  const std::uint32_t rules = claim.rules & ~std::uint32_t{ERGON_ENERGETIC_PRECEDENCES};
  Resource expected = Reference::filtered(unlimited, rules);
  for (std::size_t i = 0; i < resource.tasks.size(); i++) {
    expected.tasks[i].duration.min = resource.tasks[i].duration.min;
    expected.tasks[i].duration.at_most(resource.tasks[i].duration.max);
  }
  const std::uint32_t path = claim.flags == null_arrays ? any_path : 0;
  const Resource after = Reference::filtered(resource, rules, path | ERGON_LOOSE_DURATIONS);
  return after == expected ? "" : contrast("Loose durations make a difference.", after, expected);
}

std::string check_stages(const Claim &claim, const Resource &resource) {
  const std::uint32_t first = claim.unary && (claim.rules & ERGON_DETECTABLE_PRECEDENCES) != 0
                                  ? ERGON_TIME_TABLING | ERGON_DETECTABLE_PRECEDENCES
                                  : ERGON_TIME_TABLING;
  Resource after = resource;
  for (bool changed = true; changed && !after.failed;) {
    const Resource cheap = filtered(after, first, claim.flags);
    after = cheap.failed ? cheap
                         : filtered(cheap, claim.rules & ~first,
                                    claim.flags | ERGON_ONE_PASS | ERGON_AFTER_TIME_TABLING);
    changed = !(after == cheap);
  }
  if (resource.tasks.size() <= 5)
    if (const auto lost = lost_solution(resource, after))
      return contrast("Filtering in stages lost a solution.", after, *lost);
  const Resource next = pass(after, claim.at_least);
  return next == after ? "" : contrast("Filtering in stages is weaker.", after, next);
}

std::string check_settled(const Claim &claim, const Resource &resource) {
  std::vector<std::uint8_t> settled(resource.tasks.size(), 7);
  Call call(resource, claim.rules, claim.flags);
  call.options.settled = settled.data();
  const ergon_status status = call.run();
  const Resource after = call.bounds(status);
  if (const auto lost = lost_solution(resource, after))
    return contrast("Asking for settled tasks lost a solution.", after, *lost);
  if ((status == ERGON_UNCHANGED) != (after == resource))
    return contrast("The status is wrong.", after, resource);
  const bool keeps_all = call.tasks.end_min != nullptr || call.tasks.duration_max == nullptr;
  if (const Resource next = pass(after, claim.at_least); keeps_all && !(next == after))
    return contrast("Asking for settled tasks weakens the rules.", after, next);
  if (after.failed)
    return {};
  std::string flags = "Settled:";
  for (const std::uint8_t flag : settled)
    flags += " " + std::to_string(flag);
  if (std::any_of(settled.begin(), settled.end(), [](std::uint8_t flag) { return flag > 1; }))
    return flags + " is not all 0 and 1.";
  if (std::count(settled.begin(), settled.end(), 1) == 0)
    return {};

  Resource unlimited = after;
  unlimited.capacity.max = ERGON_VALUE_MAX;
  std::string complaint;
  int budget = 2000;
  enumerate(unlimited, [&](const Resource &chosen) {
    for (const bool greatest : {false, true})
      if (need(chosen, after, settled, true, greatest) !=
          need(chosen, after, settled, false, greatest))
        complaint = contrast(flags + ", yet one of them matters.", after, chosen);
    return complaint.empty() && --budget > 0;
  });
  return complaint;
}

std::string fault(Check check, const Claim &claim, const Resource &resource) {
  const auto complaint = [&](const Resource &candidate) -> std::string {
    try {
      return check(claim, candidate);
    } catch (const std::logic_error &error) {
      return error.what();
    }
  };
  if (complaint(resource).empty())
    return {};
  const Resource small = shrunk(resource, [&](const Resource &r) { return !complaint(r).empty(); });
  return claim.name + " on " + describe(small) + complaint(small);
}

} // namespace Reference
