// Which rules a resource's propagator runs, and in which of its two stages.
//
// The rules of the leading kind run on all tasks. A cumulative resource has rules of the other kind
// too, the unary ones, for its tasks that exclude each other. Once all of them do, the unary rules
// take the lead, and the cumulative rules that they do not cover become the other ones.
#ifndef ERGON_PLAN_HH
#define ERGON_PLAN_HH

#include "settings.hh"

#include <algorithm>

namespace Ergon::Detail {

enum class Kind : std::uint8_t { cumulative, unary };

struct Plan {
  /// What all clones of a propagator have in common.
  struct Shared {
    std::shared_ptr<Tally> tally;
    std::atomic<std::uint64_t> pace{0};
  };

  /// So many tasks fill one vector of 16-bit lanes.
  static constexpr int tasks_in_a_vector = 16;
  /// At the default level, fewer tasks than this do not repay a call of the unary rules.
  static constexpr int fewest_exclusive_tasks = 4;

  Plan(Kind of, const Settings &settings)
      : rules(of == Kind::unary ? settings.unary_rules() : settings.cumulative_rules()),
        other_rules(of == Kind::unary ? 0 : settings.unary_rules()), flags(settings.flags()),
        kind(of), paced(of == Kind::cumulative && settings.paced()),
        consistency(Gecode::vbd(settings.level)) {
    if (paced || settings.tally) {
      shared = std::make_shared<Shared>();
      shared->tally = settings.tally;
    }
  }

  /// The rules of the first stage. Overload checking on one vector of tasks is not worth a second
  /// stage, and the core is much faster on optional unary tasks if it gets their rules together.
  std::uint32_t cheap_rules(const ergon_tasks &tasks) const {
    const bool one_stage = rules == ERGON_BASIC ? tasks.count <= tasks_in_a_vector
                                                : kind == Kind::unary && tasks.presence != nullptr;
    return one_stage ? rules : rules & ~costly_rules();
  }

  std::uint32_t costly_rules() const { return rules & ~first_stage; }

  /// Whether so many of a cumulative resource's tasks exclude each other that they should get the
  /// unary rules. A part of the tasks gains too little from the basic rules.
  bool wants_unary(int exclusive, int tasks) const {
    if (exclusive < 2 || other_rules == 0)
      return false;
    if (exclusive == tasks)
      return true;
    const bool pays = exclusive >= fewest_exclusive_tasks && 2 * exclusive >= tasks;
    return (other_rules & ~ERGON_BASIC) != 0 && (pays || !paced);
  }

  /// As tasks leave, no more of them can come to exclude each other. So wants_unary can give a new
  /// answer that matters only once there are at most this many tasks.
  int most_tasks_to_review(int exclusive, int tasks) const {
    return paced && exclusive >= fewest_exclusive_tasks ? std::min(2 * exclusive, tasks)
                                                        : exclusive;
  }

  /// For a cumulative resource whose tasks all exclude each other, and each fit its capacity. A
  /// rule that both kinds have is then at least as strong in its unary form. On fixed durations
  /// max energy finds nothing but overloads.
  void let_unary_lead(bool fixed_durations) {
    std::swap(rules, other_rules);
    other_rules &= ~rules;
    if (fixed_durations && (rules & ERGON_OVERLOAD) != 0)
      other_rules &= ~ERGON_MAX_ENERGY;
    kind = Kind::unary;
  }

  bool removes_inner_values() const { return consistency == Gecode::IPL_DOM; }
  bool wants_distinct() const { return consistency == Gecode::IPL_BND || removes_inner_values(); }

  std::uint32_t rules, other_rules, flags;
  std::uint32_t first_stage = ergon_rules(ERGON_FIRST_STAGE_RULES);
  Kind kind;  ///< the leading one
  bool paced; ///< whether the costly cumulative rules run only while they pay
  Gecode::IntPropLevel consistency;
  std::shared_ptr<Shared> shared; ///< null if there is neither a pace nor a tally
};

} // namespace Ergon::Detail

#endif
