// The part of a solve item's annotations from which Gecode makes its branchers.
#ifndef ERGON_MINIZINC_ANNOTATIONS_HH
#define ERGON_MINIZINC_ANNOTATIONS_HH

#include <gecode/flatzinc.hh>

namespace Ergon::MiniZinc {

/// A flat list of the annotations, without those that are in order and that Gecode would warn of or
/// refuse: warm starts, `restart_none`, and every `relax_and_reconstruct` but the first. It borrows
/// them from the model.
class BranchingAnnotations {
public:
  /// `annotations` may be null.
  explicit BranchingAnnotations(Gecode::FlatZinc::AST::Array *annotations);
  BranchingAnnotations(const BranchingAnnotations &) = delete;
  BranchingAnnotations &operator=(const BranchingAnnotations &) = delete;
  ~BranchingAnnotations() { list_.a.clear(); } // an array deletes what it holds

  Gecode::FlatZinc::AST::Array *list() { return &list_; }

private:
  void add(Gecode::FlatZinc::AST::Node *annotation);

  Gecode::FlatZinc::AST::Array list_;
};

} // namespace Ergon::MiniZinc

#endif
