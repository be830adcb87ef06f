// A depth-first search on several threads, in place of Gecode's, which can end early and report the
// search complete (docs/branching.md).
//
// Each thread searches a subtree of its own, and gives its highest open branch away when another
// has none. Subtrees change hands under one lock, which also guards the count of those unfinished.
#ifndef ERGON_MINIZINC_SHARED_TREE_HH
#define ERGON_MINIZINC_SHARED_TREE_HH

#include <gecode/search.hh>

namespace Ergon::MiniZinc {

/// If it `optimises`, each solution is better than the last, by the space's `constrain`.
Gecode::Search::Engine *shared_tree(Gecode::Space *root, const Gecode::Search::Options &options,
                                    bool optimises);

template <class Model, bool optimises>
class SharedTree : public Gecode::Search::Base<Model> {
public:
  static const bool best = optimises;

  SharedTree(Model *root, const Gecode::Search::Options &options)
      : Gecode::Search::Base<Model>(shared_tree(root, options, optimises)) {}
};

template <class Model>
using SharedDFS = SharedTree<Model, false>;
template <class Model>
using SharedBAB = SharedTree<Model, true>;

} // namespace Ergon::MiniZinc

#endif
