// A depth-first search by a space's own branchers, which can be paused and given a tighter bound.
#ifndef ERGON_SCHEDULER_TREE_HH
#define ERGON_SCHEDULER_TREE_HH

#include "scheduler/root.hh"

namespace Ergon::Detail {

class Tree {
public:
  /// It keeps a clone at every `distance` levels, and recomputes the nodes between.
  Tree(Copy root, unsigned distance) : current_(std::move(root)), distance_(distance) {}

  /// Explores one node under a bound that only ever tightens. Returns it if it is a solution.
  Copy step(ergon_literal bound, Gecode::Search::Statistics &statistics);
  bool exhausted() const { return !current_ && path_.empty(); }

private:
  struct Node {
    Copy clone; ///< may be empty, but not at the root
    std::unique_ptr<const Gecode::Choice> choice;
    unsigned alternative;
  };

  void backtrack();

  Copy current_;
  std::vector<Node> path_;
  unsigned distance_;
};

} // namespace Ergon::Detail

#endif
