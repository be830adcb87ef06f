// The four ways to pass tasks to a posting function, checked as Gecode checks them.
#ifndef ERGON_ARGUMENTS_HH
#define ERGON_ARGUMENTS_HH

#include "task_views.hh"

namespace Ergon::Detail {

/// Constructors and setters throw, naming `function`, and change no variable. `m` may be null.
class Arguments {
public:
  Arguments(const char *function, const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
            const Gecode::BoolVarArgs *m = nullptr);
  Arguments(const char *function, const Gecode::TaskTypeArgs &t, const Gecode::IntVarArgs &flex,
            const Gecode::IntArgs &fix, const Gecode::BoolVarArgs *m = nullptr);
  Arguments(const char *function, const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
            const Gecode::IntVarArgs &e, const Gecode::BoolVarArgs *m = nullptr);
  Arguments(const char *function, const IntervalArgs &intervals);

  /// One of these three completes the tasks.
  void set_unary() const;
  void set_demands(const Gecode::IntArgs &u);
  void set_demands(const Gecode::IntVarArgs &u);

  /// Removes the negative values of durations and demands.
  Gecode::ExecStatus make_nonnegative(Gecode::Space &home);

  const std::vector<TaskSpec> &specs() const { return tasks_; }
  Variables variables() const { return variables_; }

private:
  Arguments(const char *function, int count, const Gecode::BoolVarArgs *m);
  void expect_size(int size) const;

  const char *function_;
  std::vector<TaskSpec> tasks_;
  Variables variables_ = Variables::borrowed;
  // Gecode's unary and cumulative reject slightly different values. The overloads with variable
  // demands have no counterpart in Gecode, and reject neither kind.
  bool out_of_unary_limits_ = false, out_of_cumulative_limits_ = false;
};

} // namespace Ergon::Detail

#endif
