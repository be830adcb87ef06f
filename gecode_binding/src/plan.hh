// Which rules a resource's propagator runs, and in which of its two stages.
#ifndef ERGON_PLAN_HH
#define ERGON_PLAN_HH

#include "settings.hh"

namespace Ergon::Detail {

enum class Kind : std::uint8_t { cumulative, unary };

struct Plan {
  /// What all clones of a propagator have in common.
  struct Shared {
    std::shared_ptr<Tally> tally;
    std::atomic<std::uint64_t> pace{0};
  };

  Plan(Kind of, const Settings &settings)
      : unary_rules(settings.unary_rules()),
        rules(of == Kind::unary ? unary_rules : settings.cumulative_rules()),
        flags(settings.flags()), kind(of), paced(of == Kind::cumulative && settings.paced()),
        inner_values(settings.removes_inner_values()) {
    if (paced || settings.tally) {
      shared = std::make_shared<Shared>();
      shared->tally = settings.tally;
    }
  }

  /// The rules of the first stage. Overload checking on one vector of tasks is not worth a second,
  /// and the core is much faster on optional unary tasks if it gets their rules together.
  std::uint32_t cheap_rules(const ergon_tasks &tasks) const {
    const bool one_stage =
        rules == ERGON_BASIC ? tasks.count <= 16 : kind == Kind::unary && tasks.presence != nullptr;
    return one_stage ? rules : rules & ~costly_rules();
  }

  std::uint32_t costly_rules() const {
    return rules & ~(ERGON_TIME_TABLING | ERGON_DETECTABLE_PRECEDENCES);
  }

  /// Whether so many of a cumulative resource's tasks exclude each other that they should get a
  /// unary resource. A part of the tasks gains too little from the basic rules.
  bool wants_unary(int exclusive, int tasks) const {
    if (exclusive == tasks)
      return tasks >= 2 && unary_rules != 0;
    return exclusive >= 4 && 2 * exclusive >= tasks && (unary_rules & ~ERGON_BASIC) != 0;
  }

  /// Whether a unary resource on all of the tasks can stand in for the cumulative one. It cannot
  /// for rules that were asked for by name.
  bool unary_suffices() const {
    const bool named = !paced && (rules & ~(ERGON_CUMULATIVE_ADVANCED | ERGON_EDGE_FINDING)) != 0;
    return !named && ((unary_rules & ~ERGON_BASIC) != 0 || (rules & ~ERGON_BASIC) == 0);
  }

  Plan as_unary() const {
    Plan plan = *this;
    plan.kind = Kind::unary;
    plan.rules = unary_rules;
    plan.paced = false;
    return plan;
  }

  std::uint32_t unary_rules, rules, flags;
  Kind kind;
  bool paced, inner_values;
  std::shared_ptr<Shared> shared; ///< null if there is neither a pace nor a tally
};

} // namespace Ergon::Detail

#endif
