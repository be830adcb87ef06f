// The searches that take turns in `solve`. Each reads the bounds from a board and writes back to
// it.
#ifndef ERGON_TOOL_SOLVE_SEARCHES_HH
#define ERGON_TOOL_SOLVE_SEARCHES_HH

#include "solve/board.hh"

#include <memory>

namespace Tool {

class Search {
public:
  virtual ~Search() = default;
  /// Goes on for about the time of so many nodes, or until the board is finished. False if it has
  /// no more to give.
  virtual bool advance(long nodes) = 0;
};

/// Greedy schedules that are bred from each other, in one choice of modes. The first is on the
/// board on return, if such modes were found.
std::unique_ptr<Search> sampling(const Instance &instance, Board &board, unsigned seed);

/// Tabu search from the best schedule of a shop.
std::unique_ptr<Search> tabu(const Instance &instance, Board &board, unsigned seed);

enum class Branching { chronological, pairs, failure_directed };

/// How to model and branch. The instance has the same optimum as the board's, and its tasks.
struct Approach {
  std::shared_ptr<const Instance> instance;
  bool reversed = false;
  Branching branching = Branching::failure_directed;
  unsigned seed = 0;
};

/// Branch and bound, which ends in a proof.
std::unique_ptr<Search> proof(const Approach &approach, Board &board);

/// Refutes makespans near the lower bound.
std::unique_ptr<Search> ascent(const Approach &approach, Board &board);

/// Large neighbourhood search around the best schedule. The approach must not be reversed.
std::unique_ptr<Search> neighbourhoods(const Approach &approach, Board &board);

/// Refutes makespans by the strongest propagation that the size allows, without branching.
std::unique_ptr<Search> bisection(const Approach &approach, Board &board);

} // namespace Tool

#endif
