// The propagator of both kinds of resource.
//
// It has two stages. A change to a variable wakes the cheap rules. When they are done it asks for
// the costly ones, at a cost that lets the rest of the model go first. The request is the event
// ME_INT_DOM, which no subscription of this propagator delivers and which any real event replaces.
#include "resource.hh"

#include "description.hh"
#include "plan.hh"
#include "workspace.hh"

#include <algorithm>

namespace Ergon::Detail {

using namespace Gecode;
using Int::IntView;

namespace {

/// How much of a cumulative resource has been given to a unary one.
enum class Exclusive : std::uint8_t { not_all_tasks, all_tasks, everything };

struct Memory {
  void *workspace;
  std::size_t bytes;
};

class Resource : public Describable {
public:
  static ExecStatus post(Home home, const TaskViews &tasks, const Quantity &capacity,
                         const Plan &plan) {
    if (tasks.size() > ERGON_TASKS_MAX)
      throw Int::OutOfLimits("Ergon: number of tasks");
    if (tasks.size() > 0)
      (void)new (home) Resource(home, tasks, capacity, plan);
    return ES_OK;
  }

  /// Gives the tasks that exclude each other a unary resource, if the plan wants one.
  static Exclusive post_exclusive(Home home, TaskViews &tasks, const Quantity &capacity,
                                  const Plan &plan);

  Actor *copy(Space &home) override { return new (home) Resource(home, *this); }

  PropCost cost(const Space & /*home*/, const ModEventDelta &events) const override {
    const int n = std::max(tasks_.size(), 4); // Gecode ranks smaller ones with binary constraints
    return is_costly_stage(events) ? PropCost::cubic(PropCost::LO, n)
                                   : PropCost::linear(PropCost::HI, n);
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
        plan_(other.plan_) {
    if (other.has_variable_capacity())
      capacity_view_.update(home, other.capacity_view_);
  }

  static bool is_costly_stage(const ModEventDelta &events) {
    return events == IntView::med(Int::ME_INT_DOM);
  }

  bool has_variable_capacity() const { return capacity_view_.varimp() != nullptr; }
  ergon_tasks with_capacity(ergon_tasks tasks) const;
  ergon_status filter(ergon_tasks &tasks, ergon_options options, Memory memory) const;
  ExecStatus write(Space &home, const ergon_tasks &tasks);
  ExecStatus remove_inner_values(Space &home, Memory memory);

  TaskViews tasks_;
  IntView capacity_view_;
  int capacity_;
  Plan plan_;
};

Exclusive Resource::post_exclusive(Home home, TaskViews &tasks, const Quantity &capacity,
                                   const Plan &plan) {
  ergon_tasks bounds = tasks.read();
  bounds.capacity_min = bounds.capacity_max = capacity.max;
  std::vector<std::uint8_t> member(tasks.size());
  const int count = checked(ergon_exclusive_tasks(&bounds, member.data()));
  const std::uint8_t *presence = bounds.presence;
  const auto absent =
      presence != nullptr ? std::count(presence, presence + bounds.count, ERGON_ABSENT) : 0;
  const int possible = bounds.count - static_cast<int>(absent);
  if (!plan.wants_unary(count, possible))
    return Exclusive::not_all_tasks;
  (void)post(home, TaskViews(home, tasks, member.data()), 1, plan.as_unary());
  if (count < possible)
    return Exclusive::not_all_tasks;
  const bool each_fits =
      tasks.has_fixed_demands() &&
      *std::max_element(bounds.demand_min, bounds.demand_min + bounds.count) <= capacity.min;
  return each_fits && plan.unary_suffices() ? Exclusive::everything : Exclusive::all_tasks;
}

void Resource::describe(Description &description) const {
  std::vector<TaskSpec> tasks = tasks_.specs();
  const auto absent = [](const TaskSpec &task) {
    return task.present.varimp() != nullptr && task.present.zero();
  };
  tasks.erase(std::remove_if(tasks.begin(), tasks.end(), absent), tasks.end());
  const Quantity capacity = has_variable_capacity() ? Quantity(IntVar(capacity_view_)) : capacity_;
  const bool free = (plan_.flags & ERGON_ZERO_DURATION_FREE) != 0;
  description.resource(tasks, capacity, plan_.kind == Kind::unary,
                       free ? ZeroDuration::free : ZeroDuration::strict, tasks_.variables());
}

inline ergon_tasks Resource::with_capacity(ergon_tasks tasks) const {
  tasks.capacity_min = has_variable_capacity() ? capacity_view_.min() : capacity_;
  tasks.capacity_max = has_variable_capacity() ? capacity_view_.max() : capacity_;
  return tasks;
}

ergon_status Resource::filter(ergon_tasks &tasks, ergon_options options, Memory memory) const {
  std::array<ergon_rule_counters, ERGON_RULE_SLOTS> counters; // NOLINT(*-member-init)
  Tally *tally = plan_.shared ? plan_.shared->tally.get() : nullptr;
  if (tally != nullptr) {
    counters = {};
    options.counters = counters.data();
  }
  // Threads may overwrite each other's pace. It only steers effort, never correctness.
  std::uint64_t pace = 0;
  if (plan_.paced && (options.flags & ERGON_ONE_PASS) != 0) {
    pace = plan_.shared->pace.load(std::memory_order_relaxed);
    options.pace = &pace;
  }

  const auto run = plan_.kind == Kind::unary ? ergon_unary : ergon_cumulative;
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

ExecStatus Resource::write(Space &home, const ergon_tasks &tasks) {
  const ExecStatus status = tasks_.write(home);
  if (status == ES_FAILED || !has_variable_capacity())
    return status;
  const ModEvent event = capacity_view_.gq(home, tasks.capacity_min);
  GECODE_ME_CHECK(event);
  // The capacity may have become fixed, or be one of the tasks' variables too.
  return me_modified(event) || capacity_view_.max() < tasks.capacity_max ? ES_NOFIX : status;
}

ExecStatus Resource::remove_inner_values(Space &home, Memory memory) {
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

ExecStatus Resource::propagate(Space &home, const ModEventDelta &events) {
  const bool costly = is_costly_stage(events);
  if (has_variable_capacity() && capacity_view_.assigned()) {
    const bool lowered = capacity_view_.val() < capacity_;
    capacity_ = capacity_view_.val();
    capacity_view_ = IntView();
    if (lowered && post_exclusive(home(*this), tasks_, capacity_, plan_) == Exclusive::everything)
      return home.ES_SUBSUMED(*this);
  }

  ergon_tasks tasks = with_capacity(costly ? tasks_.arrays() : tasks_.read());
  const std::size_t bytes = ergon_workspace_size(tasks.count);
  std::uint8_t *settled = thread_workspace(tasks.count + bytes);
  const Memory memory{settled + tasks.count, bytes};
  const std::uint32_t cheap = plan_.cheap_rules(tasks);
  ergon_options options{sizeof options, cheap, plan_.flags, nullptr, settled, nullptr};
  if (costly) {
    options.rules = plan_.costly_rules();
    options.flags |= ERGON_ONE_PASS | (options.rules != plan_.rules ? ERGON_AFTER_TIME_TABLING : 0);
    options.settled = nullptr;
  } else if ((options.rules & ERGON_TIME_TABLING) == 0 && tasks_.assigned()) {
    options.rules |= ERGON_TIME_TABLING;
  }

  const ergon_status result = filter(tasks, options, memory);
  if (result == ERGON_INFEASIBLE)
    return ES_FAILED;
  if (costly && result == ERGON_UNCHANGED)
    return ES_FIX;
  // Even with no change, a task that has just become present has bounds to apply.
  ExecStatus status =
      result == ERGON_CHANGED || tasks.presence != nullptr ? write(home, tasks) : ES_FIX;
  if (status == ES_FIX && !costly && plan_.inner_values)
    status = remove_inner_values(home, memory);
  if (status == ES_FAILED)
    return ES_FAILED;
  if (status == ES_NOFIX || costly)
    return home.ES_NOFIX_PARTIAL(*this, IntView::med(Int::ME_INT_BND));

  tasks_.drop(home, *this, settled);
  if (tasks_.size() == 0)
    return home.ES_SUBSUMED(*this);
  return cheap != plan_.rules ? home.ES_FIX_PARTIAL(*this, IntView::med(Int::ME_INT_DOM)) : ES_FIX;
}

/// Gecode treats a unary resource of unit tasks as `distinct`, whose bounds and domain consistency
/// no scheduling rule matches.
void post_distinct(const Home &home, const std::vector<TaskSpec> &tasks, IntPropLevel level) {
  IntVarArgs starts;
  for (const TaskSpec &task : tasks) {
    if (task.duration.min != 1 || task.duration.max != 1 ||
        task.start.variable.varimp() == nullptr ||
        (task.present.varimp() != nullptr && !task.present.one()))
      return;
    starts << task.start.variable;
  }
  if ((vbd(level) == IPL_BND || vbd(level) == IPL_DOM) && !same(starts))
    distinct(home, starts, vbd(level));
}

} // namespace

void post_unary(Home home, const std::vector<TaskSpec> &tasks, Variables variables,
                const Settings &settings) {
  const Plan plan(Kind::unary, settings);
  GECODE_ES_FAIL(Resource::post(home, TaskViews(home, tasks, variables), 1, plan));
  post_distinct(home, tasks, settings.level);
}

void post_cumulative(Home home, const Quantity &capacity, std::vector<TaskSpec> tasks,
                     Variables variables, const Settings &settings) {
  const Plan plan(Kind::cumulative, settings);
  const auto unused = [](const TaskSpec &task) { return task.demand.max == 0; };
  tasks.erase(std::remove_if(tasks.begin(), tasks.end(), unused), tasks.end());
  TaskViews views(home, tasks, variables);
  const Exclusive exclusive = Resource::post_exclusive(home, views, capacity, plan);
  if (exclusive != Exclusive::everything)
    GECODE_ES_FAIL(Resource::post(home, views, capacity, plan));
  if (exclusive != Exclusive::not_all_tasks)
    post_distinct(home, tasks, settings.level);
}

} // namespace Ergon::Detail
