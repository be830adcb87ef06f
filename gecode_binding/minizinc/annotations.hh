// What the annotations of a solve item ask of the search.
#ifndef ERGON_MINIZINC_ANNOTATIONS_HH
#define ERGON_MINIZINC_ANNOTATIONS_HH

#include <gecode/flatzinc.hh>

namespace Ergon::MiniZinc {

/// The integer and Boolean variables of all `warm_start` annotations, with their values.
struct WarmStart {
  Gecode::IntVarArgs ints;
  Gecode::BoolVarArgs bools;
  Gecode::IntArgs int_values, bool_values;
};

class BranchingAnnotations {
public:
  /// Annotations name variables by their places, so this must come before `shrinkArrays`.
  explicit BranchingAnnotations(const Gecode::FlatZinc::FlatZincSpace &model);
  BranchingAnnotations(const BranchingAnnotations &) = delete;
  BranchingAnnotations &operator=(const BranchingAnnotations &) = delete;
  ~BranchingAnnotations() { list_.a.clear(); } // an array deletes what it holds

  /// A flat list of the annotations, without those that are in order and that Gecode would warn of
  /// or refuse: warm starts, `restart_none`, and every `relax_and_reconstruct` but the first. It
  /// borrows them from the model.
  Gecode::FlatZinc::AST::Array *list() { return &list_; }

  const WarmStart &warm_start() const { return warm_start_; }
  /// Whether one of them says how to branch or when to restart.
  bool has_search() const { return has_search_; }
  bool has_neighbourhoods() const { return has_neighbourhoods_; }

private:
  void add(const Gecode::FlatZinc::FlatZincSpace &model, Gecode::FlatZinc::AST::Node *annotation);

  Gecode::FlatZinc::AST::Array list_;
  WarmStart warm_start_;
  bool has_search_ = false, has_neighbourhoods_ = false;
};

} // namespace Ergon::MiniZinc

#endif
