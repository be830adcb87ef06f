// Tasks as Gecode views, beside the arrays of bounds that the core works on.
//
// The arrays are part of the propagator's state. For a present task they mirror its views. For an
// optional one they hold the "if present" bounds, which reach the views only once it is present,
// unless the task owns its variables.
#ifndef ERGON_TASK_VIEWS_HH
#define ERGON_TASK_VIEWS_HH

#include <ergon/interval.hh>

#include <array>
#include <cstdint>
#include <vector>

namespace Ergon::Detail {

/// A variable, or a range of values that no variable stands for.
struct Quantity {
  Quantity() = default;
  Quantity(int value) : min(value), max(value) {}
  Quantity(int least, int most) : min(least), max(most) {}
  Quantity(const Gecode::IntVar &x) : variable(x), min(x.min()), max(x.max()) {}

  Gecode::IntVar variable;
  int min = -ERGON_VALUE_MAX, max = ERGON_VALUE_MAX;
};

struct TaskSpec {
  Quantity start, end, duration, demand = 1;
  Gecode::BoolVar present; ///< none: the task is present
};

enum class Variables {
  /// The model's own. It links start, duration and end itself, so a duration variable only says
  /// that the task is at least that long, and is cut only from above.
  borrowed,
  /// Those of Intervals.
  owned
};

/// The tasks of these intervals. With `ends`, even those of fixed duration have their end variable.
std::vector<TaskSpec> specs_of(const IntervalArgs &intervals, bool ends);

class TaskViews {
public:
  /// A caller that sets `passes_flags` must give flags() to the core with every call.
  TaskViews(Gecode::Space &home, const std::vector<TaskSpec> &tasks, Variables variables,
            bool passes_flags = false);
  /// For cloning.
  TaskViews(Gecode::Space &home, TaskViews &other);

  int size() const { return size_; }
  bool assigned() const;
  /// The flags of ergon_options that go with these arrays.
  std::uint32_t flags() const { return loose_ ? ERGON_LOOSE_DURATIONS : 0; }
  Variables variables() const { return owned_ ? Variables::owned : Variables::borrowed; }
  /// The tasks as they stand, in the meaning that description.hh gives.
  std::vector<TaskSpec> specs() const;
  /// The start variables if every task is present and known to last 1, and otherwise none.
  Gecode::IntVarArgs starts_if_unit() const;

  void subscribe(Gecode::Space &home, Gecode::Propagator &p);
  void cancel(Gecode::Space &home, Gecode::Propagator &p);

  /// Brings the arrays up to date, and points the core at them.
  ergon_tasks read() {
    plain_ ? read_mirror(columns_[start]) : read_columns();
    return arrays();
  }
  /// The same, when no view has changed since the last read or write.
  ergon_tasks arrays() const {
    const auto &[s, e, p, u] = columns_;
    return {sizeof(ergon_tasks), size_, s.min, s.max, e.min, e.max, p.min, p.max, u.min, u.max,
            presence_,           1,     1};
  }
  /// Whether a task has become present since the last write. Its bounds are then to be written even
  /// if the core changes none.
  bool has_newly_present_task() const { return newly_present_; }
  /// ES_FIX if the views now have the arrays' bounds, ES_NOFIX if one may have gone further through
  /// a hole or a repeated variable, or ES_FAILED.
  Gecode::ExecStatus write(Gecode::Space &home);
  /// Gives the variables of absent tasks, which they must own, any one value.
  Gecode::ExecStatus fix_absent(Gecode::Space &home);
  /// Removes the starts and ends with which task i would run during [from, to) or, under the
  /// `strict` meaning, have length 0 inside it.
  Gecode::ExecStatus keep_out(Gecode::Space &home, int i, int from, int to, bool strict);
  /// Lets go of the settled tasks, but not of one whose "if present" bounds are still to be
  /// applied. The others keep their order, by which rules break ties.
  void drop(Gecode::Space &home, Gecode::Propagator &p, const std::uint8_t *settled);

private:
  enum Name { start, end, duration, demand, column_count };

  /// Each array is null if no task needs it, and a view is empty if its task has no such variable.
  struct Column {
    int *min = nullptr, *max = nullptr;
    Gecode::Int::IntView *views = nullptr;
  };

  void fill(Gecode::Space &home, Name name, const std::vector<TaskSpec> &tasks);
  template <class Visit>
  void for_each_view(int from, int to, Visit visit) const;
  /// A borrowed duration variable says only that its task is at least that long. Unless the core
  /// knows that (see loose_), the arrays bound the time from start to end and not the variable.
  bool is_lower_limit_only(int name) const { return name == duration && !owned_ && !loose_; }
  bool is_mirror(int name) const { return (mirrors_ >> name & 1U) != 0; }
  void classify_columns();
  void drop_tasks(Gecode::Space &home, Gecode::Propagator &p, const std::uint8_t *settled);
  void forget_decided_columns();
  /// Whether a bound of task i, which holds only if it is present, may be written to the variable.
  bool may_cut(int name, int i) const;
  bool has_unapplied_bounds(int i) const;
  Quantity quantity(Name name, int i) const;
  void move_tasks(int from, int count, int to);
  void read_mirror(Column column) const;
  void read_columns();
  Gecode::ExecStatus write_mirror(Gecode::Space &home, Column column) const;
  Gecode::ExecStatus write_column(Gecode::Space &home, int name);

  std::array<Column, column_count> columns_;
  std::uint8_t *presence_ = nullptr;
  Gecode::Int::BoolView *present_ = nullptr;
  int size_;
  bool owned_;
  bool repeats_ = false; ///< whether a variable stands in two places, so that one write moves both
  /// Every task has a borrowed duration variable, which the arrays mirror. The core then spends no
  /// time on limits that are above the variables' own.
  bool loose_ = false;
  /// Every task is present, and has a start variable and no other. This case has loops of its own,
  /// because search spends most of its time in them.
  bool plain_ = false;
  /// A bit for each column whose arrays only mirror its views: every task is present and has the
  /// variable, and both bounds apply to it.
  std::uint8_t mirrors_ = 0;
  bool newly_present_ = false;
};

} // namespace Ergon::Detail

#endif
