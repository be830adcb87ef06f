// The propagator of both kinds of resource.
//
// It has two stages. A change to a variable wakes the cheap rules. When they are done it asks for
// the costly ones, at a cost that lets the rest of the model go first. The request is the event
// ME_INT_DOM, which no subscription of this propagator delivers and which any real event replaces.
// A resource whose costly rules have pruned lately goes before the others. It is the likeliest to
// prune or fail again, and either would waste the others' passes.
//
// Which rules apply follows from the constant arguments and from the tasks as they stand, never
// from the domains at posting. So a constraint that was posted earlier is as strong as one posted
// now.
#include "resource.hh"

#include "description.hh"
#include "plan.hh"
#include "task_subset.hh"
#include "workspace.hh"

#include <algorithm>
#include <cassert>

namespace Ergon::Detail {

using namespace Gecode;
using Int::IntView;

namespace {

/// Which tasks of a cumulative resource get the unary rules, because they exclude each other.
enum class Exclusive : std::uint8_t { unknown, none, some, all };

constexpr std::uint8_t early_turns_for_a_pruning = 32;

/// This thread's memory for one run: a flag for each task, and the core's workspace.
struct Memory {
  explicit Memory(int tasks)
      : bytes(ergon_workspace_size(tasks)), flags(thread_workspace(tasks + bytes)),
        workspace(flags + tasks) {}

  std::size_t bytes;
  std::uint8_t *flags;
  void *workspace;
};

class Resource : public Describable {
public:
  static void post(Home home, const std::vector<TaskSpec> &tasks, Variables variables,
                   const Quantity &capacity, const Plan &plan) {
    if (tasks.size() > ERGON_TASKS_MAX)
      throw Int::OutOfLimits("Ergon: more than ERGON_TASKS_MAX tasks on a resource");
    if (!tasks.empty())
      (void)new (home)
          Resource(home, TaskViews(home, tasks, variables, /*passes_flags=*/true), capacity, plan);
  }

  Actor *copy(Space &home) override { return new (home) Resource(home, *this); }

  PropCost cost(const Space & /*home*/, const ModEventDelta &events) const override {
    const int n = std::max(tasks_.size(), 4); // Gecode ranks smaller ones with binary constraints
    if (!is_costly_stage(events))
      return PropCost::linear(PropCost::HI, n);
    return early_turns_ > 0 ? PropCost::quadratic(PropCost::HI, n)
                            : PropCost::cubic(PropCost::LO, n);
  }

  void reschedule(Space &home) override { IntView::schedule(home, *this, Int::ME_INT_BND); }

  ExecStatus propagate(Space &home, const ModEventDelta &events) override;

  void describe(Description &description) const override;

  std::size_t dispose(Space &home) override {
    if (plan_.shared)
      home.ignore(*this, AP_DISPOSE);
    if (!home.failed()) {
      tasks_.cancel(home, *this);
      if (has_variable_capacity())
        capacity_view_.cancel(home, *this, Int::PC_INT_BND);
    }
    plan_.~Plan();
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

private:
  Resource(Home home, const TaskViews &tasks, const Quantity &capacity, Plan plan)
      : Describable(home), tasks_(tasks), capacity_(capacity.max), plan_(std::move(plan)) {
    plan_.flags |= tasks_.flags();
    if (plan_.shared)
      home.notice(*this, AP_DISPOSE);
    tasks_.subscribe(home, *this);
    if (capacity.min < capacity.max) {
      capacity_view_ = capacity.variable;
      capacity_view_.subscribe(home, *this, Int::PC_INT_BND);
    }
  }

  Resource(Space &home, Resource &other)
      : Describable(home, other), tasks_(home, other.tasks_), capacity_(other.capacity_),
        review_at_(other.review_at_), exclusive_(other.exclusive_),
        early_turns_(other.early_turns_), has_distinct_(other.has_distinct_), plan_(other.plan_) {
    if (other.has_variable_capacity())
      capacity_view_.update(home, other.capacity_view_);
  }

  static bool is_costly_stage(const ModEventDelta &events) {
    return events == IntView::med(Int::ME_INT_DOM);
  }

  bool has_variable_capacity() const { return capacity_view_.varimp() != nullptr; }
  bool has_other_rules_due() const {
    return plan_.kind == Kind::unary
               ? plan_.other_rules != 0
               : exclusive_ == Exclusive::some || exclusive_ == Exclusive::all;
  }

  ergon_tasks with_capacity(ergon_tasks tasks) const;
  ergon_status filter(Kind kind, ergon_tasks &tasks, ergon_options options,
                      const Memory &memory) const;
  ergon_status filter_by_other_rules(ergon_tasks &tasks, const Memory &memory) const;
  ExecStatus write(Space &home, const ergon_tasks &tasks);
  ExecStatus remove_inner_values(Space &home, const Memory &memory);
  bool review_exclusive_tasks(const Memory &memory);
  bool post_distinct(Space &home);
  ExecStatus run_cheap_stage(Space &home);
  ExecStatus run_costly_stage(Space &home);

  ExecStatus ask_for_cheap_stage(Space &home) {
    return home.ES_NOFIX_PARTIAL(*this, IntView::med(Int::ME_INT_BND));
  }

  TaskViews tasks_;
  IntView capacity_view_;
  int capacity_;
  int review_at_ = 0; ///< with more tasks than this, one that leaves cannot change exclusive_
  Exclusive exclusive_ = Exclusive::unknown;
  std::uint8_t early_turns_ = 0; ///< how many more costly stages go before other resources'
  bool has_distinct_ = false;
  bool costly_rules_due_ = false; ///< whether the last cheap stage left out any leading rule
  Plan plan_;
};

void Resource::describe(Description &description) const {
  std::vector<TaskSpec> tasks = tasks_.specs();
  const auto absent = [](const TaskSpec &task) {
    return task.present.varimp() != nullptr && task.present.zero();
  };
  tasks.erase(std::remove_if(tasks.begin(), tasks.end(), absent), tasks.end());
  const bool unary = plan_.kind == Kind::unary;
  Quantity capacity = has_variable_capacity() ? Quantity(IntVar(capacity_view_)) : capacity_;
  if (unary) { // a cumulative resource that has become one keeps its demands for the other rules
    capacity = 1;
    for (TaskSpec &task : tasks)
      task.demand = 1;
  }
  const bool free = (plan_.flags & ERGON_ZERO_DURATION_FREE) != 0;
  description.resource(tasks, capacity, unary, free ? ZeroDuration::free : ZeroDuration::strict,
                       tasks_.variables());
}

inline ergon_tasks Resource::with_capacity(ergon_tasks tasks) const {
  tasks.capacity_min = has_variable_capacity() ? capacity_view_.min() : capacity_;
  tasks.capacity_max = has_variable_capacity() ? capacity_view_.max() : capacity_;
  return tasks;
}

ergon_status Resource::filter(Kind kind, ergon_tasks &tasks, ergon_options options,
                              const Memory &memory) const {
  std::array<ergon_rule_counters, ERGON_RULE_SLOTS> counters; // NOLINT(*-member-init)
  Tally *tally = plan_.shared ? plan_.shared->tally.get() : nullptr;
  if (tally != nullptr) {
    counters = {};
    options.counters = counters.data();
  }
  // Threads may overwrite each other's pace. That is harmless, since it steers only the effort.
  std::uint64_t pace = 0;
  if (plan_.paced && kind == Kind::cumulative && (options.flags & ERGON_ONE_PASS) != 0) {
    pace = plan_.shared->pace.load(std::memory_order_relaxed);
    options.pace = &pace;
  }

  const auto run = kind == Kind::unary ? ergon_unary : ergon_cumulative;
  ergon_status status = run(&tasks, &options, memory.workspace, memory.bytes);
  if (status == ERGON_ERROR_OVERFLOW) { // the energy rules sit out while the domains are this wide
    options.rules &= ERGON_TIME_TABLING;
    status = run(&tasks, &options, memory.workspace, memory.bytes);
  }

  if (options.pace != nullptr)
    plan_.shared->pace.store(pace, std::memory_order_relaxed);
  if (tally != nullptr)
    tally->add(counters.data());
  return checked(status);
}

ergon_status Resource::filter_by_other_rules(ergon_tasks &tasks, const Memory &memory) const {
  ergon_options options{sizeof options, plan_.other_rules, plan_.flags | ERGON_ONE_PASS,
                        nullptr,        nullptr,           nullptr};
  if (plan_.kind == Kind::unary) {
    options.flags |= plan_.costly_rules() != plan_.rules ? ERGON_AFTER_TIME_TABLING : 0;
    return filter(Kind::cumulative, tasks, options, memory);
  }
  if (exclusive_ == Exclusive::all)
    return filter(Kind::unary, tasks, options, memory);
  if (checked(ergon_exclusive_tasks(&tasks, memory.flags)) < 2)
    return ERGON_UNCHANGED;
  TaskSubset subset(tasks, memory.flags);
  const ergon_status status = filter(Kind::unary, subset.tasks(), options, memory);
  if (status == ERGON_CHANGED)
    subset.store();
  return status;
}

ExecStatus Resource::write(Space &home, const ergon_tasks &tasks) {
  const ExecStatus status = tasks_.write(home);
  if (status == ES_FAILED || !has_variable_capacity())
    return status;
  const ModEvent event = capacity_view_.gq(home, tasks.capacity_min);
  GECODE_ME_CHECK(event);
  // The capacity may have become fixed, or be one of the tasks' variables too.
  return me_modified(event) || capacity_view_.max() < tasks.capacity_max ? ES_NOFIX : status;
}

ExecStatus Resource::remove_inner_values(Space &home, const Memory &memory) {
  struct Removal {
    Space &home;
    TaskViews &tasks;
    bool strict;
    ExecStatus status;
    std::exception_ptr error; // must not unwind through C
  } removal{home, tasks_, (plan_.flags & ERGON_ZERO_DURATION_FREE) == 0, ES_FIX, nullptr};
  const auto remove = [](void *context, std::int32_t task, std::int32_t from, std::int32_t to) {
    auto &r = *static_cast<Removal *>(context);
    if (r.status == ES_FAILED || r.error)
      return;
    try {
      const ExecStatus status = r.tasks.keep_out(r.home, task, from, to, r.strict);
      r.status = status == ES_FIX ? r.status : status;
    } catch (...) {
      r.error = std::current_exception();
    }
  };
  const ergon_tasks tasks = with_capacity(tasks_.read());
  const ergon_options options{sizeof options, 0, plan_.flags, nullptr, nullptr, nullptr};
  const ergon_status status = checked(
      ergon_blocked_spans(&tasks, &options, remove, &removal, memory.workspace, memory.bytes));
  if (removal.error)
    std::rethrow_exception(removal.error);
  return status == ERGON_INFEASIBLE ? ES_FAILED : removal.status;
}

/// Finds out which tasks of a cumulative resource exclude each other. Returns whether the unary
/// rules have taken the lead.
bool Resource::review_exclusive_tasks(const Memory &memory) {
  const ergon_tasks tasks = with_capacity(tasks_.arrays());
  const int count = checked(ergon_exclusive_tasks(&tasks, memory.flags));
  review_at_ = plan_.most_tasks_to_review(count, tasks.count);
  if (!plan_.wants_unary(count, tasks.count, tasks.capacity_max))
    exclusive_ = Exclusive::none;
  else
    exclusive_ = count < tasks.count ? Exclusive::some : Exclusive::all;
  if (exclusive_ != Exclusive::all || tasks.demand_max != nullptr ||
      *std::max_element(tasks.demand_min, tasks.demand_min + tasks.count) > tasks.capacity_min)
    return false;
  plan_.let_unary_lead(tasks.duration_max == nullptr);
  return true;
}

/// Gecode treats a unary resource of unit tasks as `distinct`, whose bounds and domain consistency
/// no scheduling rule matches. Returns whether this call has posted it.
bool Resource::post_distinct(Space &home) {
  if (has_distinct_ || (plan_.kind != Kind::unary && exclusive_ != Exclusive::all))
    return false;
  const IntVarArgs starts = tasks_.starts_if_unit();
  if (starts.size() == 0)
    return false;
  if (same(starts))
    home.fail();
  else
    distinct(group()(home), starts, plan_.consistency);
  has_distinct_ = true;
  return true;
}

ExecStatus Resource::run_cheap_stage(Space &home) {
  if (has_variable_capacity() && capacity_view_.assigned()) {
    capacity_ = capacity_view_.val();
    capacity_view_ = IntView();
    exclusive_ = Exclusive::unknown;
  }
  ergon_tasks tasks = with_capacity(tasks_.read());
  const Memory memory(tasks.count);
  std::uint8_t *const settled = memory.flags;
  ergon_options options{sizeof options, plan_.cheap_rules(tasks), plan_.flags, nullptr, settled,
                        nullptr};
  costly_rules_due_ = options.rules != plan_.rules;
  // Only time-tabling decides whether fixed tasks are a schedule, so it runs on them even if
  // disabled.
  if ((options.rules & ERGON_TIME_TABLING) == 0 && tasks_.assigned())
    options.rules |= ERGON_TIME_TABLING;

  const ergon_status result = filter(plan_.kind, tasks, options, memory);
  if (result == ERGON_INFEASIBLE)
    return ES_FAILED;
  ExecStatus status =
      result == ERGON_CHANGED || tasks_.has_newly_present_task() ? write(home, tasks) : ES_FIX;
  if (status == ES_FIX && plan_.removes_inner_values())
    status = remove_inner_values(home, memory);
  if (status != ES_FIX)
    return status == ES_FAILED ? ES_FAILED : ask_for_cheap_stage(home);

  tasks_.drop(home, *this, settled);
  if (tasks_.size() == 0)
    return home.ES_SUBSUMED(*this);
  const bool exclusive_may_differ = exclusive_ == Exclusive::unknown ||
                                    (tasks_.size() < tasks.count && tasks_.size() <= review_at_) ||
                                    tasks.demand_max != nullptr || has_variable_capacity();
  if (plan_.kind == Kind::cumulative && exclusive_may_differ && review_exclusive_tasks(memory))
    return ask_for_cheap_stage(home);
  if (plan_.wants_distinct() && post_distinct(home))
    return home.failed() ? ES_FAILED : ask_for_cheap_stage(home);
  if (!costly_rules_due_ && !has_other_rules_due())
    return ES_FIX;
  return home.ES_FIX_PARTIAL(*this, IntView::med(Int::ME_INT_DOM));
}

ExecStatus Resource::run_costly_stage(Space &home) {
  assert(costly_rules_due_ || has_other_rules_due());
  ergon_tasks tasks = with_capacity(tasks_.arrays());
  const Memory memory(tasks.count);
  ergon_status result = ERGON_UNCHANGED;
  if (costly_rules_due_) {
    ergon_options options{
        sizeof options, plan_.costly_rules(), plan_.flags | ERGON_ONE_PASS, nullptr, nullptr,
        nullptr};
    options.flags |= options.rules != plan_.rules ? ERGON_AFTER_TIME_TABLING : 0;
    result = filter(plan_.kind, tasks, options, memory);
  }
  if (result == ERGON_UNCHANGED && has_other_rules_due())
    result = filter_by_other_rules(tasks, memory);
  if (result == ERGON_UNCHANGED) {
    early_turns_ -= early_turns_ > 0 ? 1 : 0;
    return ES_FIX;
  }
  early_turns_ = early_turns_for_a_pruning;
  if (result == ERGON_INFEASIBLE || write(home, tasks) == ES_FAILED)
    return ES_FAILED;
  return ask_for_cheap_stage(home);
}

ExecStatus Resource::propagate(Space &home, const ModEventDelta &events) {
  return is_costly_stage(events) ? run_costly_stage(home) : run_cheap_stage(home);
}

/// An assigned variable is no constant, because an earlier posting may have seen it open.
bool has_constant_demand(const TaskSpec &task) {
  return task.demand.variable.varimp() == nullptr;
}

} // namespace

void post_unary(const Home &home, const std::vector<TaskSpec> &tasks, Variables variables,
                const Settings &settings) {
  Resource::post(home, tasks, variables, 1, Plan(Kind::unary, settings));
}

void post_cumulative(const Home &home, const Quantity &capacity, std::vector<TaskSpec> tasks,
                     Variables variables, const Settings &settings, TaskList list) {
  const auto unused = [](const TaskSpec &task) { return task.demand.max == 0; };
  tasks.erase(std::remove_if(tasks.begin(), tasks.end(), unused), tasks.end());
  Plan plan(Kind::cumulative, settings);
  if (list == TaskList::given && std::all_of(tasks.begin(), tasks.end(), has_constant_demand))
    plan.judge_parts_by(tasks);
  Resource::post(home, tasks, variables, capacity, plan);
}

} // namespace Ergon::Detail
