#include "scheduler/tree.hh"

namespace Ergon::Detail {

using namespace Gecode;

void Tree::backtrack() {
  current_ = Copy();
  while (!path_.empty() && ++path_.back().alternative == path_.back().choice->alternatives())
    path_.pop_back();
  if (path_.empty())
    return;
  auto node = path_.end() - 1;
  while (!node->clone)
    --node;
  current_ = node->clone.clone();
  for (; node != path_.end(); ++node)
    current_.space().commit(*node->choice, node->alternative);
}

Copy Tree::step(ergon_literal bound, Search::Statistics &statistics) {
  current_.impose(bound);
  statistics.node++;
  const SpaceStatus status = current_.space().status(statistics);
  if (status == SS_BRANCH) {
    Node node{path_.size() % distance_ == 0 ? current_.clone() : Copy(), nullptr, 0};
    node.choice.reset(current_.space().choice());
    current_.space().commit(*node.choice, 0);
    path_.push_back(std::move(node));
    statistics.depth = std::max<decltype(statistics.depth)>(statistics.depth, path_.size());
    return {};
  }
  statistics.fail += status == SS_FAILED ? 1 : 0;
  Copy solution = status == SS_SOLVED ? std::move(current_) : Copy();
  backtrack();
  return solution;
}

} // namespace Ergon::Detail
