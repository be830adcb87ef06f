#include "annotations.hh"

#include <algorithm>

namespace Ergon::MiniZinc {

namespace AST = Gecode::FlatZinc::AST;
using Gecode::FlatZinc::FlatZincSpace;

namespace {

/// A warm start is only a hint, so whatever is no variable with a value is passed over.
void add_hints(WarmStart &to, const FlatZincSpace &model, AST::Node *arguments) {
  if (model.failed() || !arguments->isArray())
    return;
  const std::vector<AST::Node *> &both = arguments->getArray()->a;
  if (both.size() != 2 || !both[0]->isArray() || !both[1]->isArray())
    return;
  const std::vector<AST::Node *> &variables = both[0]->getArray()->a;
  const std::vector<AST::Node *> &values = both[1]->getArray()->a;
  for (std::size_t i = 0; i < std::min(variables.size(), values.size()); i++) {
    if (variables[i]->isIntVar() && values[i]->isInt()) {
      to.ints << model.iv[variables[i]->getIntVar()];
      to.int_values << values[i]->getInt();
    } else if (variables[i]->isBoolVar() && values[i]->isBool()) {
      to.bools << model.bv[variables[i]->getBoolVar()];
      to.bool_values << (values[i]->getBool() ? 1 : 0);
    }
  }
}

bool is_search(AST::Node *annotation) {
  const auto names = {"int_search",         "bool_search",          "set_search",
                      "float_search",       "int_default_search",   "bool_default_search",
                      "set_default_search", "float_default_search", "int_assign",
                      "gecode_search",      "restart_constant",     "restart_linear",
                      "restart_luby",       "restart_geometric",    "relax_and_reconstruct"};
  return std::any_of(names.begin(), names.end(),
                     [&](const char *name) { return annotation->isCall(name); });
}

} // namespace

BranchingAnnotations::BranchingAnnotations(const FlatZincSpace &model) {
  if (model.solveAnnotations() != nullptr)
    add(model, model.solveAnnotations());
}

void BranchingAnnotations::add(const FlatZincSpace &model, AST::Node *annotation) {
  const bool relaxes = annotation->isCall("relax_and_reconstruct");
  if (annotation->isArray()) {
    for (AST::Node *inner : annotation->getArray()->a)
      add(model, inner);
  } else if (annotation->isCall("seq_search") || annotation->isCall("warm_start_array")) {
    add(model, annotation->getCall()->args);
  } else if (annotation->isCall("warm_start")) {
    add_hints(warm_start_, model, annotation->getCall()->args);
  } else if (!(relaxes && has_neighbourhoods_) && !annotation->hasAtom("restart_none")) {
    list_.a.push_back(annotation);
    has_search_ = has_search_ || is_search(annotation);
    has_neighbourhoods_ = has_neighbourhoods_ || relaxes;
  }
}

} // namespace Ergon::MiniZinc
