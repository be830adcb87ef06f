// How searches share the time. Turns are counted in nodes, so that no choice depends on the clock.
#ifndef ERGON_TOOL_SOLVE_TURNS_HH
#define ERGON_TOOL_SOLVE_TURNS_HH

#include "solve/searches.hh"

#include <vector>

namespace Tool {

/// A search's part of a round fades from `share` to `least_share` while it finds no better
/// schedule.
struct Turn {
  std::unique_ptr<Search> search;
  double share, least_share;
  double current_share = share;
};

using Team = std::vector<Turn>;

/// Runs each team in a thread of its own until the board is finished.
void take_turns(std::vector<Team> teams, Board &board);

} // namespace Tool

#endif
