#include "task_views.hh"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace Ergon::Detail {

using namespace Gecode;
using Int::BoolView;
using Int::IntView;

namespace {

template <class View>
bool exists(const View &x) {
  return x.varimp() != nullptr;
}

PropCond condition(IntView /*x*/) {
  return Int::PC_INT_BND;
}

PropCond condition(BoolView /*x*/) {
  return Int::PC_BOOL_VAL;
}

template <class T>
T *allocate(Space &home, int count) {
  return static_cast<T *>(home.ralloc(sizeof(T) * std::max(count, 1)));
}

template <class T>
T *copy_values(Space &home, const T *from, int count) {
  return from != nullptr ? std::copy_n(from, count, allocate<T>(home, count)) - count : nullptr;
}

template <class View>
View *clone_views(Space &home, View *from, int count) {
  if (from == nullptr)
    return nullptr;
  View *views = allocate<View>(home, count);
  for (int i = 0; i < count; i++) {
    new (views + i) View();
    if (exists(from[i]))
      views[i].update(home, from[i]);
  }
  return views;
}

/// The same, for a column that has all of its views.
IntView *clone_all_views(Space &home, IntView *from, int count) {
  auto *views = allocate<IntView>(home, count);
  for (int i = 0; i < count; i++)
    (new (views + i) IntView)->update(home, from[i]);
  return views;
}

template <class T>
void move_entries(T *array, int from, int count, int to) {
  if (array != nullptr)
    std::copy(array + from, array + from + count, array + to);
}

int within_limits(long long value) {
  return static_cast<int>(std::clamp<long long>(value, Int::Limits::min, Int::Limits::max));
}

} // namespace

std::vector<TaskSpec> specs_of(const IntervalArgs &intervals, bool ends) {
  std::vector<TaskSpec> tasks;
  tasks.reserve(intervals.size());
  for (const Interval &task : intervals) {
    if (!exists(task.start()))
      throw Exception("Ergon::Interval", "Interval is not initialized");
    const bool with_end = ends || !task.duration().assigned();
    tasks.push_back(
        {task.start(), with_end ? task.end() : Quantity(), task.duration(), 1, task.present()});
  }
  return tasks;
}

template <class Visit>
void TaskViews::for_each_view(int from, int to, Visit visit) const {
  for (const Column &column : columns_)
    for (int i = from; column.views != nullptr && i < to; i++)
      if (exists(column.views[i]))
        visit(column.views[i]);
  for (int i = from; present_ != nullptr && i < to; i++)
    if (exists(present_[i]))
      visit(present_[i]);
}

void TaskViews::fill(Space &home, Name name, const std::vector<TaskSpec> &tasks) {
  const std::array members{&TaskSpec::start, &TaskSpec::end, &TaskSpec::duration,
                           &TaskSpec::demand};
  Column column{allocate<int>(home, size_), allocate<int>(home, size_),
                allocate<IntView>(home, size_)};
  bool variables = false, ranges = false, limits = false; // whether any task has such a thing
  for (int i = 0; i < size_; i++) {
    const Quantity &q = tasks[i].*members[name];
    const bool variable = exists(q.variable) && (q.min < q.max || name == start);
    column.min[i] = q.min;
    column.max[i] = exists(q.variable) && is_lower_limit_only(name) ? ERGON_VALUE_MAX : q.max;
    new (column.views + i) IntView(variable ? IntView(q.variable) : IntView());
    variables |= variable;
    ranges |= column.min[i] < column.max[i];
    limits |= column.min[i] > -ERGON_VALUE_MAX;
  }
  if (name == end && !limits)
    return;
  const bool constant = !ranges && ((name == duration && !loose_) || name == demand);
  columns_[name] = {column.min, constant ? nullptr : column.max,
                    variables ? column.views : nullptr};
}

TaskViews::TaskViews(Space &home, const std::vector<TaskSpec> &tasks, Variables variables,
                     bool passes_flags)
    : size_(static_cast<int>(tasks.size())), owned_(variables == Variables::owned) {
  const auto has_both = [](const TaskSpec &task) {
    return exists(task.duration.variable) && exists(task.end.variable);
  };
  loose_ = passes_flags && !owned_ && std::all_of(tasks.begin(), tasks.end(), has_both);
  for (const Name name : {start, end, duration, demand})
    fill(home, name, tasks);
  const auto optional = [](const TaskSpec &task) {
    return exists(task.present) && !task.present.one();
  };
  if (std::any_of(tasks.begin(), tasks.end(), optional)) {
    presence_ = allocate<std::uint8_t>(home, size_);
    present_ = allocate<BoolView>(home, size_);
    for (int i = 0; i < size_; i++) {
      presence_[i] = optional(tasks[i]) ? ERGON_OPTIONAL : ERGON_PRESENT;
      new (present_ + i) BoolView(optional(tasks[i]) ? BoolView(tasks[i].present) : BoolView());
    }
  }

  classify_columns();

  std::vector<const void *> seen;
  for_each_view(0, size_, [&](auto x) {
    if (!x.assigned())
      seen.push_back(x.varimp());
  });
  std::sort(seen.begin(), seen.end());
  repeats_ = std::adjacent_find(seen.begin(), seen.end()) != seen.end();
}

TaskViews::TaskViews(Space &home, TaskViews &other)
    : presence_(copy_values(home, other.presence_, other.size_)),
      present_(clone_views(home, other.present_, other.size_)), size_(other.size_),
      owned_(other.owned_), repeats_(other.repeats_), loose_(other.loose_), plain_(other.plain_),
      mirrors_(other.mirrors_), newly_present_(other.newly_present_) {
  for (int name = 0; name < column_count; name++) {
    const Column &from = other.columns_[name];
    if (is_mirror(name)) // these bounds are read anew before each use
      columns_[name] = {allocate<int>(home, size_), allocate<int>(home, size_),
                        clone_all_views(home, from.views, size_)};
    else if (from.min != nullptr)
      columns_[name] = {copy_values(home, from.min, size_), copy_values(home, from.max, size_),
                        clone_views(home, from.views, size_)};
  }
}

void TaskViews::classify_columns() {
  mirrors_ = 0;
  for (int name = 0; presence_ == nullptr && name < column_count; name++) {
    const IntView *views = columns_[name].views;
    if (views != nullptr && !is_lower_limit_only(name) &&
        std::all_of(views, views + size_, exists<IntView>))
      mirrors_ |= 1U << name;
  }
  plain_ = is_mirror(start) && columns_[end].min == nullptr && columns_[duration].max == nullptr &&
           columns_[demand].max == nullptr;
}

bool TaskViews::assigned() const {
  bool all = true;
  for_each_view(0, size_, [&](auto x) { all &= x.assigned(); });
  return all;
}

Quantity TaskViews::quantity(Name name, int i) const {
  const Column &column = columns_[name];
  if (column.min == nullptr)
    return name == demand ? Quantity(1) : Quantity();
  Quantity q; // a clone does not copy the bounds of a mirror
  if (!is_mirror(name))
    q = Quantity(column.min[i], column.max != nullptr ? column.max[i] : column.min[i]);
  if (column.views != nullptr && exists(column.views[i])) {
    q.variable = column.views[i];
    q.min = std::max(q.min, q.variable.min());
    if (!is_lower_limit_only(name))
      q.max = std::min(q.max, q.variable.max());
  }
  if (name == duration && loose_)
    q.max = ERGON_VALUE_MAX;
  return q;
}

std::vector<TaskSpec> TaskViews::specs() const {
  std::vector<TaskSpec> tasks;
  tasks.reserve(size_);
  for (int i = 0; i < size_; i++)
    tasks.push_back({quantity(start, i), quantity(end, i), quantity(duration, i),
                     quantity(demand, i), present_ != nullptr ? BoolVar(present_[i]) : BoolVar()});
  return tasks;
}

IntVarArgs TaskViews::starts_if_unit() const {
  const Column &starts = columns_[start], &durations = columns_[duration];
  IntVarArgs found;
  for (int i = 0; starts.views != nullptr && i < size_; i++) {
    const bool open =
        durations.views != nullptr && exists(durations.views[i]) && !durations.views[i].assigned();
    if (durations.min[i] != 1 || open || !exists(starts.views[i]) ||
        (presence_ != nullptr && presence_[i] != ERGON_PRESENT))
      return {};
    found << IntVar(starts.views[i]);
  }
  return found;
}

void TaskViews::subscribe(Space &home, Propagator &p) {
  for_each_view(0, size_, [&](auto x) { x.subscribe(home, p, condition(x)); });
  IntView::schedule(home, p, Int::ME_INT_BND);
}

void TaskViews::cancel(Space &home, Propagator &p) {
  for_each_view(0, size_, [&](auto x) { x.cancel(home, p, condition(x)); });
}

void TaskViews::read_mirror(Column column) const {
  for (int i = 0, n = size_; i < n; i++) {
    const int min = column.views[i].min(), max = column.views[i].max();
    column.min[i] = min;
    column.max[i] = max;
  }
}

void TaskViews::read_columns() {
  const int n = size_;
  for (int name = 0; name < column_count; name++) {
    const Column column = columns_[name];
    if (is_mirror(name)) {
      read_mirror(column);
      continue;
    }
    const bool upper = !is_lower_limit_only(name);
    for (int i = 0; column.views != nullptr && i < n; i++) {
      const IntView x = column.views[i];
      if (!exists(x))
        continue;
      column.min[i] = std::max(column.min[i], x.min());
      if (upper)
        column.max[i] = std::min(column.max[i], x.max());
    }
  }
  for (int i = 0; present_ != nullptr && i < n; i++)
    if (exists(present_[i]) && present_[i].assigned()) {
      newly_present_ |= present_[i].one() && presence_[i] != ERGON_PRESENT;
      presence_[i] = present_[i].one() ? ERGON_PRESENT : ERGON_ABSENT;
    }
}

inline bool TaskViews::may_cut(int name, int i) const {
  return presence_ == nullptr || presence_[i] == ERGON_PRESENT ||
         (presence_[i] == ERGON_OPTIONAL && owned_ && name != demand);
}

ExecStatus TaskViews::write_column(Space &home, int name) {
  const Column column = columns_[name];
  const bool lower = !is_lower_limit_only(name);
  bool further = false;
  for (int i = 0, n = size_; i < n; i++) {
    IntView x = column.views[i];
    if (!exists(x))
      continue;
    const int min = lower ? column.min[i] : x.min(), max = std::min(column.max[i], x.max());
    if ((min <= x.min() && max >= x.max()) || !may_cut(name, i))
      continue;
    if (min > x.max() || me_failed(x.gq(home, min)) || max < x.min()) {
      if (presence_ == nullptr || presence_[i] == ERGON_PRESENT)
        return ES_FAILED;
      presence_[i] = ERGON_ABSENT;
      further = true;
      continue;
    }
    GECODE_ME_CHECK(x.lq(home, max));
    further |= repeats_ || x.min() != min || x.max() != max;
  }
  return further ? ES_NOFIX : ES_FIX;
}

ExecStatus TaskViews::write_mirror(Space &home, Column column) const {
  bool further = false;
  for (int i = 0, n = size_; i < n; i++) {
    IntView x = column.views[i];
    if (x.min() == column.min[i] && x.max() == column.max[i])
      continue;
    GECODE_ME_CHECK(x.gq(home, column.min[i]));
    GECODE_ME_CHECK(x.lq(home, column.max[i]));
    further |= repeats_ || x.min() != column.min[i] || x.max() != column.max[i];
  }
  return further ? ES_NOFIX : ES_FIX;
}

ExecStatus TaskViews::write(Space &home) {
  if (plain_)
    return write_mirror(home, columns_[start]);
  newly_present_ = false;
  bool further = false;
  for (int name = 0; name < column_count; name++) {
    if (columns_[name].views == nullptr)
      continue;
    const ExecStatus status =
        is_mirror(name) ? write_mirror(home, columns_[name]) : write_column(home, name);
    if (status == ES_FAILED)
      return ES_FAILED;
    further |= status == ES_NOFIX;
  }
  for (int i = 0; present_ != nullptr && i < size_; i++)
    if (exists(present_[i]) && presence_[i] != ERGON_OPTIONAL) {
      const ModEvent event = present_[i].eq(home, presence_[i] == ERGON_PRESENT ? 1 : 0);
      GECODE_ME_CHECK(event);
      further |= repeats_ && me_modified(event);
    }
  return further ? ES_NOFIX : ES_FIX;
}

ExecStatus TaskViews::fix_absent(Space &home) {
  bool failed = false;
  for (int i = 0; presence_ != nullptr && i < size_; i++)
    if (presence_[i] == ERGON_ABSENT)
      for_each_view(i, i + 1, [&](auto x) { failed |= me_failed(x.eq(home, x.min())); });
  return failed ? ES_FAILED : ES_FIX;
}

ExecStatus TaskViews::keep_out(Space &home, int i, int from, int to, bool strict) {
  long long length = columns_[duration].min[i];
  if (loose_) // the core does not raise such a duration to the length of the compulsory part
    length = std::max(length, 0LL + columns_[end].min[i] - columns_[start].max[i]);
  if ((length == 0 && !strict) || (presence_ != nullptr && presence_[i] != ERGON_PRESENT))
    return ES_FIX;
  bool bounds_moved = false;
  for (const Name name : {start, end}) {
    if (columns_[name].views == nullptr || !exists(columns_[name].views[i]))
      continue;
    // These are the values of the variable with which the task would meet the span.
    const long long shift = name == end ? length : 0;
    const long long first = from - length + 1 + shift, last = to - 1LL + shift;
    if (first > last || first > Int::Limits::max || last < Int::Limits::min)
      continue;
    Iter::Ranges::Singleton values(within_limits(first), within_limits(last));
    const ModEvent event = columns_[name].views[i].minus_r(home, values, false);
    GECODE_ME_CHECK(event);
    bounds_moved |= me_modified(event) && event != Int::ME_INT_DOM;
  }
  return bounds_moved ? ES_NOFIX : ES_FIX;
}

bool TaskViews::has_unapplied_bounds(int i) const {
  if (presence_ == nullptr || presence_[i] != ERGON_OPTIONAL)
    return false;
  for (int name = 0; name < column_count; name++) {
    const Column &column = columns_[name];
    if (column.views != nullptr && exists(column.views[i]) &&
        ((column.min[i] > column.views[i].min() && !is_lower_limit_only(name)) ||
         column.max[i] < column.views[i].max()))
      return true;
  }
  return false;
}

void TaskViews::move_tasks(int from, int count, int to) {
  assert(to < from && from + count <= size_);
  for (const Column &column : columns_) {
    move_entries(column.min, from, count, to);
    move_entries(column.max, from, count, to);
    move_entries(column.views, from, count, to);
  }
  move_entries(presence_, from, count, to);
  move_entries(present_, from, count, to);
}

/// A search tends to choose modes first. From then on the tasks need no presences or ranges of
/// demand, and cost what they would if they had been posted without.
void TaskViews::forget_decided_columns() {
  const auto present = [](std::uint8_t presence) { return presence == ERGON_PRESENT; };
  if (presence_ != nullptr && std::all_of(presence_, presence_ + size_, present)) {
    presence_ = nullptr;
    present_ = nullptr;
    classify_columns();
  }
  Column &demands = columns_[demand];
  const auto decided = [](IntView x) { return !exists(x) || x.assigned(); };
  if (demands.views != nullptr && std::equal(demands.min, demands.min + size_, demands.max) &&
      std::all_of(demands.views, demands.views + size_, decided)) {
    demands = {demands.min, nullptr, nullptr};
    classify_columns();
  }
}

void TaskViews::drop(Space &home, Propagator &p, const std::uint8_t *settled) {
  const auto *first = static_cast<const std::uint8_t *>(std::memchr(settled, 1, size_));
  if (!plain_) {
    if (first != nullptr)
      drop_tasks(home, p, settled);
    forget_decided_columns();
    return;
  }
  if (first == nullptr)
    return;
  // Plain tasks have few arrays, and one loop over them costs less than a call for each.
  const Column starts = columns_[start];
  int *const durations = columns_[duration].min, *const demands = columns_[demand].min;
  int kept = static_cast<int>(first - settled);
  for (int i = kept, n = size_; i < n; i++) {
    if (settled[i] != 0) {
      starts.views[i].cancel(home, p, Int::PC_INT_BND);
      continue;
    }
    starts.views[kept] = starts.views[i];
    starts.min[kept] = starts.min[i];
    starts.max[kept] = starts.max[i];
    durations[kept] = durations[i];
    demands[kept] = demands[i];
    kept++;
  }
  size_ = kept;
}

void TaskViews::drop_tasks(Space &home, Propagator &p, const std::uint8_t *settled) {
  // The tasks between two that leave move down together.
  int kept = 0, run_start = 0;
  const auto keep_run = [&](int run_end) {
    if (kept < run_start && run_start < run_end)
      move_tasks(run_start, run_end - run_start, kept);
    kept += run_end - run_start;
    run_start = run_end + 1;
  };
  for (int i = 0, n = size_; i < n; i++) {
    if (settled[i] == 0 || has_unapplied_bounds(i))
      continue;
    for_each_view(i, i + 1, [&](auto x) { x.cancel(home, p, condition(x)); });
    keep_run(i);
  }
  keep_run(size_);
  size_ = kept;
}

} // namespace Ergon::Detail
