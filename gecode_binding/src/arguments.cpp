#include "arguments.hh"

#include <algorithm>

namespace Ergon::Detail {

using namespace Gecode;

Arguments::Arguments(const char *function, int count, const BoolVarArgs *m)
    : function_(function), tasks_(count) {
  if (m == nullptr)
    return;
  expect_size(m->size());
  for (int i = 0; i < count; i++)
    tasks_[i].present = (*m)[i];
}

Arguments::Arguments(const char *function, const IntVarArgs &s, const IntArgs &p,
                     const BoolVarArgs *m)
    : Arguments(function, s.size(), m) {
  expect_size(p.size());
  for (int i = 0; i < s.size(); i++) {
    Int::Limits::nonnegative(p[i], function);
    Int::Limits::check(static_cast<long long>(s[i].max()) + p[i], function);
    tasks_[i].start = s[i];
    tasks_[i].duration = p[i];
  }
}

Arguments::Arguments(const char *function, const TaskTypeArgs &t, const IntVarArgs &flex,
                     const IntArgs &fix, const BoolVarArgs *m)
    : Arguments(function, flex.size(), m) {
  expect_size(t.size());
  expect_size(fix.size());
  for (int i = 0; i < flex.size(); i++) {
    if (t[i] == TT_FIXP)
      Int::Limits::nonnegative(fix[i], function);
    Int::Limits::check(fix[i], function);
    Int::Limits::check(static_cast<long long>(flex[i].max()) + fix[i], function);
    out_of_cumulative_limits_ |= fix[i] < 0;
    TaskSpec &task = tasks_[i];
    task.start = t[i] == TT_FIXS ? Quantity(fix[i]) : flex[i];
    task.duration = t[i] == TT_FIXP ? Quantity(fix[i]) : Quantity(0, ERGON_VALUE_MAX);
    if (t[i] != TT_FIXP)
      task.end = t[i] == TT_FIXE ? Quantity(fix[i]) : flex[i];
  }
}

Arguments::Arguments(const char *function, const IntVarArgs &s, const IntVarArgs &p,
                     const IntVarArgs &e, const BoolVarArgs *m)
    : Arguments(function, s.size(), m) {
  expect_size(p.size());
  expect_size(e.size());
  for (int i = 0; i < s.size(); i++)
    out_of_cumulative_limits_ |=
        !Int::Limits::valid(static_cast<long long>(s[i].max()) + std::max(p[i].max(), 0));
  // Like Gecode, look only at the starts if every task is present and has a known duration.
  const auto one = [](const BoolVar &x) { return x.one(); };
  const bool known = p.assigned() && (m == nullptr || std::all_of(m->begin(), m->end(), one));
  out_of_unary_limits_ = known && out_of_cumulative_limits_;
  const bool starts_suffice = known && !out_of_cumulative_limits_;
  for (int i = 0; i < s.size(); i++) {
    tasks_[i].start = s[i];
    tasks_[i].duration = starts_suffice ? Quantity(p[i].val()) : p[i];
    if (!starts_suffice)
      tasks_[i].end = e[i];
  }
}

Arguments::Arguments(const char *function, const IntervalArgs &intervals)
    : function_(function), tasks_(specs_of(intervals, false)), variables_(Variables::owned) {}

void Arguments::expect_size(int size) const {
  if (static_cast<std::size_t>(size) != tasks_.size())
    throw Int::ArgumentSizeMismatch(function_);
}

void Arguments::set_unary() const {
  if (out_of_unary_limits_)
    throw Int::OutOfLimits(function_);
}

void Arguments::set_demands(const IntArgs &u) {
  expect_size(u.size());
  if (out_of_cumulative_limits_)
    throw Int::OutOfLimits(function_);
  for (int i = 0; i < u.size(); i++) {
    Int::Limits::nonnegative(u[i], function_);
    tasks_[i].demand = u[i];
  }
}

void Arguments::set_demands(const IntVarArgs &u) {
  expect_size(u.size());
  for (int i = 0; i < u.size(); i++)
    tasks_[i].demand = u[i];
}

ExecStatus Arguments::make_nonnegative(Space &home) {
  for (TaskSpec &task : tasks_)
    for (Quantity *q : {&task.duration, &task.demand}) {
      if (q->max < 0)
        return ES_FAILED;
      if (q->variable.varimp() != nullptr)
        GECODE_ME_CHECK(Int::IntView(q->variable).gq(home, 0));
    }
  // A variable that has just been cut may stand in other places too, so all bounds are read again.
  for (TaskSpec &task : tasks_)
    for (Quantity *q : {&task.start, &task.end, &task.duration, &task.demand})
      if (q->variable.varimp() != nullptr)
        *q = q->variable;
  return ES_OK;
}

} // namespace Ergon::Detail
