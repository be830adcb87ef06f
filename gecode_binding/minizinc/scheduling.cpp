// The FlatZinc constraints that library/ergon_scheduling.mzn declares.
#include "arguments.hh"
#include "constraints.hh"

#include <ergon/constraints.hh>

#include <gecode/flatzinc/registry.hh>

namespace Ergon::MiniZinc {
namespace {

// fzn_ergon_disjunctive_setup(start, duration, present, kind, setup)
void post_setups(FlatZincSpace &home, const ConExpr &call, Node * /*annotations*/) {
  expect_arguments(call, 5);
  const Tasks tasks(home, call);
  const auto post = [&](const auto &...arguments) { disjunctive_setup(home, arguments...); };
  if (!home.failed())
    tasks.pass_to(post, home.arg2intargs(call[3]), home.arg2intargs(call[4]));
}

// fzn_ergon_calendar(start, work, end, present, from, to)
void post_calendar(FlatZincSpace &home, const ConExpr &call, Node * /*annotations*/) {
  expect_arguments(call, 6);
  const BoolVar present = home.arg2BoolVar(call[3]);
  calendar(home, best_start(home.arg2IntVar(call[0]), present), home.arg2IntVar(call[1]),
           home.arg2IntVar(call[2]), Breaks(home.arg2intargs(call[4]), home.arg2intargs(call[5])),
           present);
}

// fzn_ergon_avoid_breaks(start, duration, present, from, to)
void post_avoid_breaks(FlatZincSpace &home, const ConExpr &call, Node * /*annotations*/) {
  expect_arguments(call, 5);
  const Tasks tasks(home, call);
  const Breaks breaks(home.arg2intargs(call[3]), home.arg2intargs(call[4]));
  if (!home.failed())
    tasks.pass_to([&](const auto &...arguments) { avoid_breaks(home, arguments...); }, breaks);
}

// fzn_ergon_cumulative_steps(start, duration, present, demand, since, capacity)
void post_steps(FlatZincSpace &home, const ConExpr &call, Node *annotations) {
  expect_arguments(call, 6);
  const Tasks tasks(home, call);
  const Options options = options_of(home, annotations, false);
  const auto post = [&](const auto &...arguments) {
    cumulative_steps(home, arguments..., options);
  };
  if (!home.failed())
    tasks.pass_to(post, home.arg2intvarargs(call[3]), home.arg2intargs(call[4]),
                  home.arg2intargs(call[5]));
}

// fzn_ergon_reservoir(time, change, present, low, high)
void post_reservoir(FlatZincSpace &home, const ConExpr &call, Node * /*annotations*/) {
  expect_arguments(call, 5);
  reservoir(home, home.arg2intvarargs(call[0]), home.arg2intvarargs(call[1]), call[3]->getInt(),
            call[4]->getInt(), home.arg2boolvarargs(call[2]));
}

} // namespace

void register_scheduling() {
  FlatZinc::registry().add("fzn_ergon_disjunctive_setup", &post_setups);
  FlatZinc::registry().add("fzn_ergon_calendar", &post_calendar);
  FlatZinc::registry().add("fzn_ergon_avoid_breaks", &post_avoid_breaks);
  FlatZinc::registry().add("fzn_ergon_cumulative_steps", &post_steps);
  FlatZinc::registry().add("fzn_ergon_reservoir", &post_reservoir);
}

} // namespace Ergon::MiniZinc
