// Reads a space for schedule-or-postpone, whose dominance rules must know every constraint.
#include "reading/space.hh"
#include "search/state.hh"

#include <gecode/minimodel.hh>
#include <gecode/search/nogoods.hh>

#include <optional>

namespace Ergon::Branching {

using namespace Gecode;

namespace {

/// No-goods only shut out what an earlier run of the search has dealt with.
bool read_all(Reading::Builder &to, const Space &home) {
  for (Propagators all(home, PropagatorGroup::all); all(); ++all)
    if (dynamic_cast<const Search::NoGoodsProp *>(&all.propagator()) == nullptr &&
        !Reading::read_propagator(to, all.propagator(), true))
      return false;
  return true;
}

std::optional<ergon_var> cost_of(Reading::Builder &read, const Space &home) {
  if (const auto *minimizing = dynamic_cast<const IntMinimizeSpace *>(&home))
    return read.term(Int::IntView(minimizing->cost())).var;
  if (const auto *maximizing = dynamic_cast<const IntMaximizeSpace *>(&home))
    return read.term(Int::IntView(maximizing->cost())).var ^ 1;
  return std::nullopt;
}

} // namespace

void inspect(const Space &home, State &state, const ergon_tasks &tasks) {
  Reading::Builder read;
  std::vector<ergon_term> start;
  for (const Int::IntView &view : state.start)
    start.push_back(read.term(view));
  const std::optional<ergon_var> cost = cost_of(read, home);
  ergon_model *model = read_all(read, home) ? read.model() : nullptr;
  const ergon_status status = ergon_search_inspect(state.memory->search(), state.node, &tasks,
                                                   model, start.data(), cost ? &*cost : nullptr);
  if (status == ERGON_ERROR_MEMORY)
    throw MemoryExhausted();
  checked(status, state.memory->call);
}

} // namespace Ergon::Branching
