// Reads the arguments of a FlatZinc constraint.
#ifndef ERGON_MINIZINC_ARGUMENTS_HH
#define ERGON_MINIZINC_ARGUMENTS_HH

#include <ergon/options.hh>

#include <gecode/flatzinc.hh>

#include <algorithm>
#include <string>

namespace Ergon::MiniZinc {

using namespace Gecode;
using FlatZinc::ConExpr;
using FlatZinc::FlatZincSpace;
using FlatZinc::AST::Node;

/// What the annotations ask for, and otherwise the defaults of register_constraints.
Options options_of(FlatZincSpace &home, Node *annotations, bool strict);

/// The start with the best bounds among those that are equal to `start` if it is present.
IntVar best_start(const IntVar &start, const BoolVar &present);

inline void expect_arguments(const ConExpr &call, int count) {
  if (call.size() != count)
    throw FlatZinc::Error(call.id, "expected " + std::to_string(count) + " arguments");
}

inline IntArgs values_of(const IntVarArgs &variables) {
  IntArgs values;
  for (const IntVar &x : variables)
    values << x.val();
  return values;
}

// Tasks whose times all fit Gecode's integers. MiniZinc has no end variables and its variables may
// be unbounded, so the ends made here must rule out nothing but a present task ending past the
// largest integer.
class Tasks {
public:
  Tasks(FlatZincSpace &home, const ConExpr &call)
      : start_(home.arg2intvarargs(call[0])), duration_(home.arg2intvarargs(call[1])),
        present_(home.arg2boolvarargs(call[2])) {
    if (duration_.size() != start_.size() || present_.size() != start_.size())
      throw FlatZinc::Error(call.id, "the arrays differ in length");
    for (int i = 0; i < start_.size(); i++)
      start_[i] = best_start(start_[i], present_[i]);
    rel(home, duration_, IRT_GQ, 0);
    for (int i = 0; i < start_.size() && !home.failed(); i++)
      keep_within_limits(home, i);
    for (int i = 0; i < start_.size() && !home.failed() && !duration_.assigned(); i++)
      add_end(home, i);
  }

  /// Calls `post` with the task arguments of the cheapest overload that fits, and `between` placed
  /// where cumulative takes its demands.
  template <class Post, class... Between>
  void pass_to(const Post &post, const Between &...between) const {
    const bool all_present = std::all_of(present_.begin(), present_.end(),
                                         [](const BoolVar &present) { return present.one(); });
    const auto with_presence = [&](const auto &...arguments) {
      all_present ? post(arguments...) : post(arguments..., present_);
    };
    if (duration_.assigned())
      with_presence(start_, values_of(duration_), between...);
    else
      with_presence(start_, duration_, end_, between...);
  }

  /// Whether even the latest start and the longest duration of each task give an end that fits.
  bool bounded() const {
    for (int i = 0; i < start_.size(); i++)
      if (latest_end(i) > Int::Limits::max)
        return false;
    return true;
  }

private:
  long long latest_end(int i) const {
    return static_cast<long long>(start_[i].max()) + duration_[i].max();
  }

  void keep_within_limits(Space &home, int i) {
    if (latest_end(i) <= Int::Limits::max)
      return;
    if (!present_[i].one()) {
      // An absent task's start is free, so a stand-in takes its place: 0 leaves room for any end.
      const IntVar stand_in(home, std::min(start_[i].min(), 0), std::max(start_[i].max(), 0));
      ite(home, present_[i], start_[i], IntVar(home, 0, 0), stand_in);
      start_[i] = stand_in;
    }
    rel(home, start_[i], IRT_LQ, Int::Limits::max - duration_[i].min());
  }

  void add_end(Space &home, int i) {
    const IntVar end(home, start_[i].min() + duration_[i].min(),
                     static_cast<int>(std::min<long long>(latest_end(i), Int::Limits::max)));
    linear(home, IntArgs({1, 1, -1}), IntVarArgs({start_[i], duration_[i], end}), IRT_EQ, 0);
    end_ << end;
  }

  IntVarArgs start_, duration_, end_;
  BoolVarArgs present_;
};

} // namespace Ergon::MiniZinc

#endif
