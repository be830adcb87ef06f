// Which rules a resource's propagator runs, and in which of its two stages.
//
// The rules of the leading kind run on all tasks. A cumulative resource has rules of the other kind
// too, the unary ones, for its tasks that exclude each other. Once all of them do, the unary rules
// take the lead, and the cumulative rules that they do not cover become the other ones.
#ifndef ERGON_PLAN_HH
#define ERGON_PLAN_HH

#include "settings.hh"
#include "task_views.hh"

#include <algorithm>
#include <functional>
#include <vector>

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
  /// A part of a resource repays the unary rules if it has this many tasks, and half of them all.
  static constexpr int fewest_exclusive_tasks = 4;

  Plan(Kind of, const Settings &settings)
      : rules(of == Kind::unary ? settings.unary_rules() : settings.cumulative_rules()),
        other_rules(of == Kind::unary ? 0 : settings.unary_rules()), flags(settings.flags()),
        kind(of), paced(of == Kind::cumulative && settings.paced()), judges_open_tasks(paced),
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

  /// For a cumulative resource whose demands are positive constants. Whether a part of its tasks
  /// is worth the unary rules then depends on the capacity alone, and so not on the time of
  /// posting.
  void judge_parts_by(const std::vector<TaskSpec> &tasks) {
    judges_open_tasks = false;
    const int count = static_cast<int>(tasks.size());
    const int fewest = std::max(fewest_exclusive_tasks, (count + 1) / 2);
    most_capacity_for_part = -1;
    if (fewest > count)
      return;
    std::vector<int> demands(count);
    for (int i = 0; i < count; i++)
      demands[i] = tasks[i].demand.min;
    // The highest tasks exclude each other if the lowest two of them do.
    std::sort(demands.begin(), demands.end(), std::greater<>());
    most_capacity_for_part = demands[fewest - 2] - 1LL + demands[fewest - 1];
  }

  /// Whether the open tasks of a cumulative resource that exclude each other should get the unary
  /// rules. A part of the tasks gains too little from the basic rules.
  bool wants_unary(int exclusive, int tasks, int capacity) const {
    if (exclusive < 2 || other_rules == 0)
      return false;
    if (exclusive == tasks)
      return true;
    if ((other_rules & ~ERGON_BASIC) == 0 || capacity > most_capacity_for_part)
      return false;
    return !judges_open_tasks || (exclusive >= fewest_exclusive_tasks && 2 * exclusive >= tasks);
  }

  /// As tasks leave, no more of them can come to exclude each other. So wants_unary can give a new
  /// answer that matters only once there are at most this many tasks.
  int most_tasks_to_review(int exclusive, int tasks) const {
    return judges_open_tasks && exclusive >= fewest_exclusive_tasks ? std::min(2 * exclusive, tasks)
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
  /// Whether a part must be large among the open tasks. That can cease to hold as the domains
  /// narrow, so it suits only the default level, which promises no fixpoint.
  bool judges_open_tasks;
  Gecode::IntPropLevel consistency;
  /// Above this capacity, only all of the open tasks together get the unary rules.
  long long most_capacity_for_part = Gecode::Int::Limits::max;
  std::shared_ptr<Shared> shared; ///< null if there is neither a pace nor a tally
};

} // namespace Ergon::Detail

#endif
