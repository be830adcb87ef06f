// Ergon::disjunctive_setup: a plain unary resource, which is quick, and after it the rules that
// count the set-ups.
#include <ergon/constraints.hh>

#include "arguments.hh"
#include "constraints/filter.hh"
#include "resource.hh"

#include <algorithm>
#include <cmath>

namespace Ergon {

using namespace Gecode;
using Detail::Arguments;
using Detail::TaskSpec;

namespace {

constexpr const char *setup_name = "Ergon::disjunctive_setup";

/// Shared by all clones.
struct SetupTable {
  std::vector<int> kind, time;
  int kind_count = 0;
  std::vector<char> memory;
  const ergon_setups *setups = nullptr;
};

struct SetupRule {
  std::shared_ptr<const SetupTable> table;

  ergon_status filter(ergon_tasks &tasks) const {
    const std::size_t bytes = ergon_workspace_size(tasks.count);
    return ergon_disjunctive_setup(&tasks, table->setups, Detail::thread_workspace(bytes), bytes);
  }
  PropCost cost(int tasks) const { return PropCost::cubic(PropCost::HI, std::max(tasks, 4)); }
  void describe(Detail::Description &description, const std::vector<TaskSpec> &tasks,
                Detail::Variables variables) const {
    description.setups(tasks, table->kind, table->kind_count, table->time, variables);
  }
};

std::shared_ptr<SetupTable> checked_table(const IntArgs &kind, const IntArgs &setup) {
  auto table = std::make_shared<SetupTable>();
  table->kind = Detail::values_within_limits(setup_name, kind);
  table->time = Detail::values_within_limits(setup_name, setup);
  const int kinds = table->kind_count = static_cast<int>(std::sqrt(setup.size()));
  if (kinds * kinds != setup.size())
    Detail::refuse(setup_name, "the matrix of set-up times is not square");
  if (kinds > ERGON_KINDS_MAX)
    Detail::refuse(setup_name, "more than " + std::to_string(ERGON_KINDS_MAX) + " kinds");
  for (int i = 0; i < kind.size(); i++)
    if (kind[i] < 0 || kind[i] >= kinds)
      Detail::refuse(setup_name,
                     "the kind of task " + std::to_string(i) + " is no row of the matrix");
  for (int k = 0; k < setup.size(); k++)
    if (setup[k] < 0)
      Detail::refuse(setup_name, "the set-up time from kind " + std::to_string(k / kinds) +
                                     " to kind " + std::to_string(k % kinds) + " is negative");
  return table;
}

void build_setups(SetupTable &table, const std::vector<TaskSpec> &specs) {
  std::vector<std::int32_t> shortest;
  for (const TaskSpec &task : specs)
    shortest.push_back(task.duration.min);
  ergon_tasks tasks{};
  tasks.size = sizeof tasks;
  tasks.count = static_cast<std::int32_t>(specs.size());
  // Only the durations matter here, so they stand in for the starts too.
  tasks.start_min = tasks.start_max = tasks.duration_min = shortest.data();
  table.memory.resize(ergon_setups_size(tasks.count, table.kind_count));
  Detail::checked(ergon_setups_build(&tasks, table.kind.data(), table.kind_count, table.time.data(),
                                     table.memory.data(), table.memory.size(), &table.setups));
}

void post_setups(Home home, Arguments tasks, const IntArgs &kind, const IntArgs &setup) {
  tasks.set_unary();
  Detail::expect_same_size(setup_name, tasks.specs().size(), kind.size());
  const std::shared_ptr<SetupTable> table = checked_table(kind, setup);
  GECODE_POST;
  GECODE_ES_FAIL(tasks.make_nonnegative(home));
  post_unary(home, tasks.specs(), tasks.variables(), Detail::Settings());
  if (std::none_of(setup.begin(), setup.end(), [](int time) { return time > 0; }))
    return;
  build_setups(*table, tasks.specs());
  Detail::Filter<SetupRule>::post(home, tasks.specs(), tasks.variables(), {table});
}

} // namespace

void disjunctive_setup(Home home, const IntVarArgs &s, const IntArgs &p, const IntArgs &kind,
                       const IntArgs &setup) {
  post_setups(home, Arguments(setup_name, s, p), kind, setup);
}

void disjunctive_setup(Home home, const IntVarArgs &s, const IntArgs &p, const IntArgs &kind,
                       const IntArgs &setup, const BoolVarArgs &m) {
  post_setups(home, Arguments(setup_name, s, p, &m), kind, setup);
}

void disjunctive_setup(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                       const IntArgs &kind, const IntArgs &setup) {
  post_setups(home, Arguments(setup_name, s, p, e), kind, setup);
}

void disjunctive_setup(Home home, const IntVarArgs &s, const IntVarArgs &p, const IntVarArgs &e,
                       const IntArgs &kind, const IntArgs &setup, const BoolVarArgs &m) {
  post_setups(home, Arguments(setup_name, s, p, e, &m), kind, setup);
}

void disjunctive_setup(Home home, const IntervalArgs &tasks, const IntArgs &kind,
                       const IntArgs &setup) {
  post_setups(home, Arguments(setup_name, tasks), kind, setup);
}

} // namespace Ergon
