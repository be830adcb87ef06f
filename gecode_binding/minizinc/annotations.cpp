#include "annotations.hh"

namespace Ergon::MiniZinc {

namespace AST = Gecode::FlatZinc::AST;

BranchingAnnotations::BranchingAnnotations(AST::Array *annotations) {
  if (annotations != nullptr)
    add(annotations);
}

void BranchingAnnotations::add(AST::Node *annotation) {
  if (annotation->isArray()) {
    for (AST::Node *inner : annotation->getArray()->a)
      add(inner);
    return;
  }
  if (annotation->isCall("seq_search") || annotation->isCall("warm_start_array")) {
    add(annotation->getCall()->args);
    return;
  }
  const char *const relax = "relax_and_reconstruct";
  const bool repeated = annotation->isCall(relax) && list_.hasCall(relax);
  if (!repeated && !annotation->isCall("warm_start") && !annotation->hasAtom("restart_none"))
    list_.a.push_back(annotation);
}

} // namespace Ergon::MiniZinc
