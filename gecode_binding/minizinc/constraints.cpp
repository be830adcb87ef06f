#include "constraints.hh"

#include "arguments.hh"
#include "level_names.hh"

#include <ergon/resources.hh>
#include <ergon/transfer.hh>

#include <gecode/flatzinc.hh>
#include <gecode/flatzinc/registry.hh>

#include <algorithm>
#include <map>
#include <string>
#include <utility>

namespace Ergon::MiniZinc {
namespace {

Defaults registered; // the registry takes plain functions, with no room for a context

// For the start and presence of each option of an alternative, the start of its task.
std::map<std::pair<const void *, const void *>, IntVar> task_starts;

// ergon_cumulative(start, duration, present, strict, demand, capacity)
void post_cumulative(FlatZincSpace &home, const ConExpr &call, Node *annotations) {
  expect_arguments(call, 6);
  const Tasks tasks(home, call);
  const Options options = options_of(home, annotations, call[3]->getBool());
  const IntVarArgs demand = home.arg2intvarargs(call[4]);
  const IntVar capacity = home.arg2IntVar(call[5]);
  rel(home, demand, IRT_GQ, 0);
  rel(home, capacity, IRT_GQ, 0);
  if (home.failed())
    return;
  const auto post = [&](const auto &...arguments) {
    Ergon::cumulative(home, capacity, arguments..., options);
  };
  // The overloads with constant demands are Gecode's, and like them refuse unbounded tasks.
  if (demand.assigned() && tasks.bounded())
    tasks.pass_to(post, values_of(demand));
  else
    tasks.pass_to(post, demand);
}

// fzn_ergon_data_transfer(start, duration, present, rate, experiment, memory, mass, bandwidth,
// dump, visible_from, visible_to), where experiments count from 1
void post_data_transfer(FlatZincSpace &home, const ConExpr &call, Node * /*annotations*/) {
  expect_arguments(call, 11);
  IntArgs experiment = home.arg2intargs(call[4]);
  for (int &k : experiment)
    k--;
  Ergon::data_transfer(home, home.arg2intvarargs(call[0]), home.arg2intvarargs(call[1]),
                       home.arg2boolvarargs(call[2]), home.arg2intvarargs(call[3]), experiment,
                       home.arg2intvarargs(call[5]), home.arg2IntVar(call[6]),
                       home.arg2intargs(call[7]), call[8]->getInt(), home.arg2intargs(call[9]),
                       home.arg2intargs(call[10]));
}

// ergon_disjunctive(start, duration, present, strict)
void post_disjunctive(FlatZincSpace &home, const ConExpr &call, Node *annotations) {
  expect_arguments(call, 4);
  const Tasks tasks(home, call);
  const Options options = options_of(home, annotations, call[3]->getBool());
  if (!home.failed())
    tasks.pass_to([&](const auto &...arguments) { Ergon::unary(home, arguments..., options); });
}

// ergon_cumulatives(start, duration, demand, machine, limit, at_most)
void post_cumulatives(FlatZincSpace &home, const ConExpr &call, Node *annotations) {
  expect_arguments(call, 6);
  const IntVarArgs start = home.arg2intvarargs(call[0]), duration = home.arg2intvarargs(call[1]);
  if (duration.size() != start.size())
    throw FlatZinc::Error(call.id, "the arrays differ in length");
  IntVarArgs end;
  for (int i = 0; i < start.size(); i++) {
    end << IntVar(home, Int::Limits::min, Int::Limits::max);
    linear(home, IntArgs({1, 1, -1}), IntVarArgs({start[i], duration[i], end[i]}), IRT_EQ, 0);
  }
  Ergon::cumulatives(home, home.arg2intvarargs(call[3]), start, duration, end,
                     home.arg2intvarargs(call[2]), home.arg2intargs(call[4]), call[5]->getBool(),
                     options_of(home, annotations, false));
}

// ergon_starts_with(option, present, task). Gecode posts constraints with fewer arguments first, so
// the resources come later. In another order they would prune less, and still be right.
void post_starts_with(FlatZincSpace &home, const ConExpr &call, Node * /*annotations*/) {
  expect_arguments(call, 3);
  const IntVar option = home.arg2IntVar(call[0]), task = home.arg2IntVar(call[2]);
  const BoolVar present = home.arg2BoolVar(call[1]);
  rel(home, option, IRT_EQ, task, imp(present), IPL_BND);
  task_starts.emplace(std::pair(option.varimp(), present.varimp()), task);
}

} // namespace

// MiniZinc gives an absent task the start 0, so the bounds of an option's own start say nothing
// until it is present. Its task's start has the same value then, and useful bounds before.
IntVar best_start(const IntVar &start, const BoolVar &present) {
  const auto task = task_starts.find({start.varimp(), present.varimp()});
  return task == task_starts.end() ? start : task->second;
}

Options options_of(FlatZincSpace &home, Node *annotations, bool strict) {
  IntPropLevel level = registered.level;
  for (const auto &named : named_levels)
    if (annotations != nullptr && annotations->hasAtom(std::string("ergon_") + named.name))
      level = named.level;
  Options options(with_consistency(level, home.ann2ipl(annotations)));
  options.zero_duration(strict ? ZeroDuration::strict : ZeroDuration::free);
  if (registered.counters)
    options.count(*registered.counters);
  return options;
}

void register_constraints(const Defaults &defaults) {
  registered = defaults;
  register_scheduling();
  task_starts.clear();
  FlatZinc::registry().add("ergon_starts_with", &post_starts_with);
  FlatZinc::registry().add("ergon_cumulatives", &post_cumulatives);
  FlatZinc::registry().add("ergon_cumulative", &post_cumulative);
  FlatZinc::registry().add("ergon_disjunctive", &post_disjunctive);
  FlatZinc::registry().add("fzn_ergon_data_transfer", &post_data_transfer);
}

} // namespace Ergon::MiniZinc
